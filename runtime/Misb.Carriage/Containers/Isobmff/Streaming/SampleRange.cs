namespace Misb.Carriage.Isobmff;

/// <summary>Samples of a track that follow each other in decoding order.</summary>
/// <param name="Track">The track, whose timescale is not 0.</param>
/// <param name="Start">How many of its samples come before them.</param>
/// <param name="Count">How many they are.</param>
internal readonly record struct SampleRange(IsoTrack Track, int Start, int Count)
{
    public IEnumerable<IsoSample> Samples => Track.Samples.Skip(Start).Take(Count);

    public IsoSample this[int index] => new(Track, Start + index + 1);

    public static SampleRange All(IsoTrack track) => new(track, 0, track.Index.Count);

    /// <summary>The samples that the edit list shows, with those that they cannot be decoded without. It may be empty.</summary>
    /// <param name="track">A track whose edit list is one stretch.</param>
    /// <param name="overlap">How many samples a decoder needs before the one at which it starts.</param>
    public static SampleRange Needed(IsoTrack track, int overlap = 0)
    {
        SampleRange all = All(track);
        int end = all.Count;
        while (end > 0 && IsAfterEdit(all[end - 1]))
        {
            end--;
        }

        if (!all.Samples.Take(end).Any(IsShown))
        {
            return new SampleRange(track, 0, 0);
        }

        // A key frame that is shown later than the edit starts may be followed by pictures that refer back past it.
        int start = 0;
        for (int index = 0; index < end; index++)
        {
            IsoSample sample = all[index];
            start = sample.Indexed.IsSync && sample.PresentationTime <= track.Edits.ShownFrom ? index : start;
        }

        start = Math.Max(0, start - overlap);
        return new SampleRange(track, start, end - start);
    }

    /// <summary>Whether a sample starts inside its track's edit.</summary>
    public static bool IsShown(IsoSample sample) => sample.PresentationTime >= sample.Track.Edits.ShownFrom && !IsAfterEdit(sample);

    /// <summary>An edit list is written before the fragments that follow it, so its end does not count for those.</summary>
    private static bool IsAfterEdit(IsoSample sample) =>
        sample.Indexed.Fragment == 0 && sample.PresentationTime >= sample.Track.Edits.ShownUntil;
}
