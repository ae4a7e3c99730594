using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>
/// The samples of a conversion that are in no fragment yet. It gives them their links, times and markings: once at the end for a file
/// without fragments, and otherwise before each fragment.
/// </summary>
internal sealed class ImportWindow(
    GimiWriter writer,
    MediaImports media,
    KlvImport klv,
    ImportedMarkings markings,
    UnmarkedTracks unmarked,
    ProgramChoice choice,
    GimiConversionOptions options
)
{
    private readonly TaiStamper _stamper = new(options);

    /// <summary>Whether all that has been read has been placed, and the changes of marking with it.</summary>
    private bool _isSettling;

    private List<MediaImport> Streams => [.. media.Videos, .. media.Sounds];

    /// <summary>Whether what has come would be refused, for want of a marking or a time that may still come.</summary>
    public bool AwaitsMore() => !_stamper.KnowsTime(Streams, klv.Packets) || (markings.NeedsSets && AwaitsFirstSet());

    /// <summary>Makes all samples ready for the end of the file.</summary>
    public void SettleAll(Action<KlvFinding> warn)
    {
        Settle(() => ImportCut.All(klv.Packets));
        foreach (KlvFinding frozen in media.Videos.Select(video => video.Frozen.Finding).OfType<KlvFinding>())
        {
            warn(frozen);
        }
    }

    /// <summary>Writes what <see cref="ImportCut.Before"/> says as a fragment.</summary>
    public void WriteBefore(long horizon, long overdue) => Write(() => ImportCut.Before(horizon, overdue, klv.Packets, Streams));

    /// <summary>Raises the markings of the fragments, if what has been read since calls for that.</summary>
    public void Revise() => Write(() => ImportCut.Nothing);

    /// <summary>After a refusal, cuts the file back to the fragments whose markings are beyond doubt.</summary>
    public void TakeBackDoubtful()
    {
        if (writer.Fragments is not { HasBegun: true } fragments)
        {
            return;
        }

        if (!_isSettling)
        {
            Place();
        }

        try
        {
            if (fragments.TakeBack(markings.CountBeyondDoubt))
            {
                markings.RollUpTracks();
                fragments.Publish();
            }
        }
        catch (MarkingException)
        {
            fragments.TakeBack(_ => 0);
        }
    }

    /// <summary>A stream may pause while the others go on, and a sample's duration has 31 bits.</summary>
    private static void RequireStorablePauses(GimiTrackWriter track)
    {
        long[] times = [.. track.Samples.Select(sample => sample.PresentationTime).Order()];
        if (times.Zip(times.Skip(1)).Any(pair => pair.Second - pair.First > int.MaxValue))
        {
            throw new InvalidDataException(
                $"A stream ({track.Kind}) pauses for over {int.MaxValue / track.Timescale} s, which a track cannot hold."
            );
        }
    }

    private bool AwaitsFirstSet()
    {
        Place();
        return markings.AwaitsFirstSet(Streams, klv.Packets);
    }

    /// <summary>Places all that waits, and dates the changes of marking by it.</summary>
    private List<ImportedProgram> Place()
    {
        List<ImportedProgram> programs = ImportedProgram.Group(media, klv, choice);
        foreach (ImportedProgram program in programs)
        {
            bool hasKlvTime = program.Telemetry.Any(packet => packet.Time is not null) || program.LastWritten?.Stamp is not null;
            program.Videos.ForEach(video => video.Frozen.Remove(video.Frames, hasKlvTime));
        }

        markings.DateChanges(klv.Packets, ImportedTimes.Place(programs));
        return programs;
    }

    /// <param name="findCut">Says what is written next, of all that waits at the time.</param>
    private ImportCut Settle(Func<ImportCut> findCut)
    {
        List<ImportedProgram> programs;
        ImportCut cut;
        do
        {
            programs = Place();
            cut = findCut();
        } while (unmarked.Leave(programs, cut));

        ImportedProgram.Link(programs, klv, choice, writer);
        foreach (VideoImport video in media.Videos)
        {
            video.UpdateCoding();
        }

        _isSettling = true;
        _stamper.StampAll(programs);
        markings.Apply(klv.Packets, [.. programs.SelectMany(program => program.Media)], cut);
        foreach (SoundImport sound in media.Sounds)
        {
            sound.Rescale();
        }

        writer.Tracks.ForEach(RequireStorablePauses);
        return cut;
    }

    private void Write(Func<ImportCut> findCut)
    {
        ImportCut cut = Settle(findCut);
        List<MediaImport> streams = Streams;
        Dictionary<GimiTrackWriter, int> counts = klv
            .Packets.Take(cut.Packets)
            .GroupBy(packet => packet.Track)
            .ToDictionary(track => track.Key, track => track.Count());
        streams.ForEach(stream => counts[stream.Track!] = cut.FramesOf(stream));
        GimiFragments fragments = writer.Fragments!;
        if (!fragments.HasBegun && counts.Values.Sum() == 0)
        {
            return;
        }

        // The entries go first, since they need their samples for that.
        _stamper.Keep(counts);
        klv.Forget(cut.Packets);
        streams.ForEach(stream => stream.Forget(counts[stream.Track!]));
        fragments.Write(counts.GetValueOrDefault);
        markings.Confirm(cut);
        _isSettling = false;
    }
}
