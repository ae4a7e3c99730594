using Misb.Carriage.Gimi;
using Misb.Carriage.Markings;
using Misb.Carriage.Recording;
using Misb.Carriage.Transport;
using Misb.Klv;

namespace Misb.Carriage.Checking;

/// <summary>Whether the Security XML of a GIMI file covers the Security sets in the KLV under it. It observes after the timeline.</summary>
internal sealed class SecurityXmlChecks(RecordingReader recording, MarkingTimeline timeline, CheckProfile profile, FindingGroups findings)
    : RecordingObserver
{
    private const int MaxKlvTracks = 64;

    private (Marking Xml, Marking Klv)? _lastCovered;

    public override void OnPacket(in DecodedPacket packet)
    {
        if (timeline.LastSets.Count == 0 || !timeline.OfContainer.ClaimsIsm)
        {
            return;
        }

        CarriedPacket carried = packet.Carried;
        Marking xml = timeline.OfContainer.ForPacket(carried.StreamId, carried.Offset);
        foreach (LinkedSet set in timeline.LastSets)
        {
            if (set.MarksHolder || set.Origin.Link.NamesWhole(transportStreamId: null))
            {
                _ = Compare(xml, set.Marking.Value, carried.Offset, $"a packet of stream {carried.StreamId}", carried.StreamId);
            }
        }
    }

    public override void OnEnd()
    {
        if (recording.Find<GimiFile>() is not { Security.FileMarking: { } ofFile } file)
        {
            return;
        }

        _ = Compare(Marking.Of(ofFile), timeline.ReadInKlv, 0, $"the file", subject: "file");
        HashSet<int?> marking = [.. timeline.Sources.Select(source => source.Origin.StreamId)];
        foreach (GimiTrack klv in file.Tracks.Where(track => track.Key is not null && marking.Contains((int)track.Id)).Take(MaxKlvTracks))
        {
            // The tracks of a file lie in chunks, so only the times tell which set is in force for a sample.
            TimedMarkings timed = timeline.OnClock(change =>
                change.StreamId == (int)klv.Id && change.Pts is { } pts ? TickRange.At(pts) : null
            );
            foreach (GimiTrack track in file.Tracks.Where(track => track.Timescale > 0 && IsUnder(klv, track)))
            {
                CompareSamples(track, timed);
            }
        }
    }

    /// <summary>A KLV track speaks for itself, for the tracks that it describes and their other KLV, or else for all.</summary>
    private static bool IsUnder(GimiTrack klv, GimiTrack track) =>
        klv == track
        || klv.References.Count == 0
        || klv.References.Any(link => link.TargetId == track.Id || (track.Key is not null && track.References.Contains(link)));

    private void CompareSamples(GimiTrack track, TimedMarkings timed)
    {
        var target = new MarkingTarget { StreamId = (int)track.Id };
        foreach (GimiSample sample in track.Samples)
        {
            long ticks = long.CreateSaturating((Int128)sample.PresentationTime * PtsClock.TicksPerSecond / track.Timescale);
            Marking xml = timeline.OfContainer.ForPacket(target.StreamId, sample.Offset);
            if (
                !Compare(
                    xml,
                    timed.During(target, ticks, ticks)[0],
                    sample.Offset,
                    $"sample {sample.Number} of track {track.Id}",
                    target.StreamId
                )
            )
            {
                return;
            }
        }
    }

    /// <summary>False if it reports. Other rules tell of a marking that is missing or cannot be read.</summary>
    private bool Compare(Marking xml, Marking klv, long offset, FormattableString content, object? subject)
    {
        if (xml.State != MarkingState.Marked || klv.State != MarkingState.Marked || _lastCovered == (xml, klv))
        {
            return true;
        }

        if (xml.Covers(klv))
        {
            _lastCovered = (xml, klv);
            return true;
        }

        FormattableString message = $"The Security XML marks {content} [{xml}], but the KLV under it says [{klv}].";
        KlvFinding finding = FindingGroups.Create(CheckRules.XmlMarkedLower, offset, message);
        findings.Add(profile == CheckProfile.GimiNsg ? finding with { Severity = KlvSeverity.Error } : finding, subject);
        return false;
    }
}
