using Misb.Carriage.Markings;
using Misb.Carriage.Recording;
using Misb.Klv;
using Misb.St0102;

namespace Misb.Carriage.Checking;

/// <summary>Whether the whole is marked as high as each of its parts. It observes after the timeline.</summary>
internal sealed class WholeMarkingChecks(RecordingReader recording, MarkingTimeline timeline, FindingGroups findings) : RecordingObserver
{
    // The sets of the whole and of a part are separate packets, so one of them changes first.
    private const double SecondsToAgree = 1;

    private Understatement? _understatement;
    private int _changesSeen;

    public override void OnPacket(in DecodedPacket packet)
    {
        if (recording.Clock.Seconds - _understatement?.SinceSeconds > SecondsToAgree)
        {
            ReportOnce();
        }

        if (_changesSeen == timeline.Changes.Count || recording.IsDescription)
        {
            return;
        }

        _changesSeen = timeline.Changes.Count;
        if (CompareWholeWithParts(packet.Carried.Offset) is { } finding)
        {
            _understatement ??= new Understatement(finding, recording.Clock.Seconds);
        }
        else
        {
            _understatement = null;
        }
    }

    public override void OnEnd() => ReportOnce();

    private static string NameOf(MarkingOrigin part) =>
        part is { Link.Kind: MarkingLinkKind.None, Holder: { } holder } ? $"its {holder.Name} set" : part.Link.ToString();

    private KlvFinding? CompareWholeWithParts(long offset)
    {
        int? transportStreamId = recording.Layout.TransportStreamId;
        List<MarkingSource> marked = [.. timeline.Sources.Where(source => source.Current.State == MarkingState.Marked)];
        List<MarkingSource> ofWhole = marked.FindAll(source => source.Origin.Link.NamesWhole(transportStreamId));

        // A nested set without links speaks for the whole only where no set is sent for that purpose.
        List<MarkingSource> stated = ofWhole.FindAll(source => source.Origin is not { Holder: not null, Link.Kind: MarkingLinkKind.None });
        Classification? level = (stated.Count > 0 ? stated : ofWhole).Max(source => source.Current.Classification);

        // A set for another transport stream marks no part of this one.
        MarkingSource? highest = marked
            .Where(source => source.Origin.Link.Kind != MarkingLinkKind.TransportStream || ofWhole.Contains(source))
            .MaxBy(source => source.Current.Classification);
        if (highest?.Current.Classification > level)
        {
            FormattableString message = $"The whole is marked {level}, but {NameOf(highest.Origin)} is {highest.Current.Classification}.";
            return FindingGroups.Create(CheckRules.WholeMarkedLower, offset, message);
        }

        return null;
    }

    private void ReportOnce()
    {
        if (_understatement is { IsReported: false })
        {
            findings.Add(_understatement.Finding);
            _understatement = _understatement with { IsReported = true };
        }
    }

    /// <summary>A stretch of the input in which the whole is marked lower than a part.</summary>
    private sealed record Understatement(KlvFinding Finding, double SinceSeconds, bool IsReported = false);
}
