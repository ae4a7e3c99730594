using Misb.Carriage.Gimi;
using Misb.Carriage.Markings;
using Misb.Carriage.Recording;
using Misb.Klv;

namespace Misb.Carriage.Checking;

/// <summary>Tests any supported input against the standards: its container, packets, markings, times and video headers.</summary>
public static class MediaChecker
{
    /// <summary>Reads the input once, to its end. It need not seek, and stays open.</summary>
    /// <exception cref="InvalidDataException">The input is in no supported format, or too damaged to go on.</exception>
    public static CheckResult Check(Stream input, CheckOptions? options = null) => Check(input, options, alsoObserve: null);

    internal static CheckResult Check(Stream input, CheckOptions? options, Func<RecordingReader, RecordingObserver>? alsoObserve)
    {
        options ??= new CheckOptions();
        var findings = new FindingGroups(options);
        RecordingReader? started = null;
        using var recording = new RecordingReader(
            input,
            new RecordingOptions
            {
                Content = MarkingLog.Needs,
                Catalog = options.Catalog,
                OnFinding = finding =>
                {
                    // The GIMI checker repeats what its reader finds.
                    if (started?.Gimi is null)
                    {
                        findings.Add(finding);
                    }
                },
            }
        );
        started = recording;
        var log = new MarkingLog(recording, KlvDecodeOptions.None);
        var markingChecks = new MarkingChecks(recording, log, findings);
        RecordingObserver[] stanag = findings.IsStanag
            ? [new MinimumItemChecks(recording.Clock, findings), new VideoFormatChecks(recording, findings)]
            : [];
        RecordingObserver[] others = alsoObserve is null ? [] : [alsoObserve(recording)];
        recording.Run([
            new PacketChecks(recording, findings),
            log,
            markingChecks,
            new TimeStampChecks(findings),
            new ReconciliationChecks(findings),
            .. stanag,
            .. others,
        ]);

        var markings = new MediaMarkings(log, recording);
        markingChecks.Finish(markings);
        if (recording.Gimi is { } file)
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
            recording.Container,
            markings,
            findings,
            recording.Description is null ? null
                : markings.Changes.Count > 0 ? markings.Changes[0].Offset
                : 0
        );
    }
}
