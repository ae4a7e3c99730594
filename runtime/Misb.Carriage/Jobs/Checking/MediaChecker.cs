using Misb.Carriage.Gimi;
using Misb.Carriage.Markings;
using Misb.Klv;

namespace Misb.Carriage.Checking;

/// <summary>Tests any supported input against the standards: its container, packets, markings, times and video headers.</summary>
public static class MediaChecker
{
    /// <summary>Reads the input once, to its end. It need not seek, and stays open.</summary>
    /// <exception cref="InvalidDataException">The input is in no supported format, or too damaged to go on.</exception>
    public static CheckResult Check(Stream input, CheckOptions? options = null) => Check(input, options, alsoObserve: null);

    internal static CheckResult Check(Stream input, CheckOptions? options, Func<MediaScan, ScanObserver>? alsoObserve)
    {
        options ??= new CheckOptions();
        var findings = new FindingGroups(options);
        MediaScan? started = null;
        using var scan = new MediaScan(input, options.Catalog, onFinding: finding =>
        {
            // The GIMI checker repeats what its reader finds.
            if (started?.Gimi is null)
            {
                findings.Add(finding);
            }
        });
        started = scan;
        var log = new MarkingLog(scan, KlvDecodeOptions.None);
        var markingChecks = new MarkingChecks(scan, log, findings);
        ScanObserver[] stanag = findings.IsStanag
            ? [new MinimumItemChecks(scan.Clock, findings), new VideoFormatChecks(scan, findings)]
            : [];
        ScanObserver[] others = alsoObserve is null ? [] : [alsoObserve(scan)];
        scan.Run([
            new PacketChecks(scan, findings),
            log,
            markingChecks,
            new TimeStampChecks(findings),
            new ReconciliationChecks(findings),
            .. stanag,
            .. others,
        ]);

        var markings = new MediaMarkings(log, scan);
        markingChecks.Finish(markings);
        if (scan.Gimi is { } file)
        {
            foreach (
                KlvFinding finding in GimiChecker.Check(
                    file,
                    new GimiCheckOptions { RequireSecurity = options.Profile == CheckProfile.GimiNsg }
                )
            )
            {
                findings.Add(finding);
            }
        }

        return new CheckResult(
            scan.Container,
            markings,
            findings,
            scan.Description is null ? null
                : markings.Changes.Count > 0 ? markings.Changes[0].Offset
                : 0
        );
    }
}
