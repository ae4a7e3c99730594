namespace Misb.Carriage.Gimi;

/// <summary>A transport stream has no place for ISM, so each sample's marking must be in the ST 0102 sets that go with it.</summary>
internal sealed class ExportedMarkings(GimiFile file, ExportedTracks tracks, MarkingPolicy policy)
{
    /// <exception cref="MarkingException">A marking would be lost.</exception>
    public void RequireInKlv(CancellationToken cancellationToken)
    {
        if (!file.ClaimsSecurity)
        {
            return;
        }

        List<MarkingEvent> events = ReadSets(cancellationToken);
        if (events.Count == 0)
        {
            throw new MarkingException("The file is marked, but its KLV has no ST 0102 set to say so in a transport stream.");
        }

        var timeline = new IsmTimeline(events, policy, ImportedMarkings.RepetitionLimit);
        foreach (GimiTrack track in tracks.All)
        {
            cancellationToken.ThrowIfCancellationRequested();
            long[] times = [.. track.Samples.Select(ExportedTracks.PresentationTicks)];
            Func<int, bool>? canStartRun = track == tracks.Video ? index => track.Samples[index].IsSync : null;
            foreach ((int start, int end, IsmMarking stated) in timeline.MarkRuns(times, canStartRun))
            {
                RequireCovered(track, start, end, stated);
            }
        }
    }

    private List<MarkingEvent> ReadSets(CancellationToken cancellationToken)
    {
        var packetMarkings = new PacketMarkings();
        List<MarkingEvent> events = [];
        foreach (GimiSample sample in tracks.Klv.SelectMany(track => track.Samples).Where(sample => sample.IsAvailable))
        {
            cancellationToken.ThrowIfCancellationRequested();
            var packet = new CarriedPacket(sample.ReadKlv()) { StreamId = (int)sample.Track.Id };
            long time = ExportedTracks.PresentationTicks(sample);
            foreach ((string source, MappedMarking mapped, _) in packetMarkings.Of(packet))
            {
                if (mapped.IsIdentified)
                {
                    events.Add(new MarkingEvent(source, time, mapped.Complete(null), Overlap: 1));
                }
            }
        }

        return events;
    }

    private void RequireCovered(GimiTrack track, int start, int end, IsmMarking stated)
    {
        IEnumerable<IsmMarking?> markings = Enumerable.Range(start, end - start).Select(index => file.GetMarking(track.Samples[index]));
        foreach (IsmMarking? marking in markings.Distinct())
        {
            if (marking is null || !policy.Covers(stated, marking))
            {
                throw new MarkingException(
                    $"{track.Samples[start]} is marked [{marking?.ToString() ?? "unreadably"}], "
                        + $"but the ST 0102 sets in the KLV say [{stated}], so a transport stream would lose the marking."
                );
            }
        }
    }
}
