namespace Misb.Carriage.Isobmff;

/// <summary>Reads the 'edts' box of a track.</summary>
internal static class EditListReader
{
    /// <summary>A media_rate_integer of 1, and no media_rate_fraction.</summary>
    private const uint NormalRate = 0x1_0000;

    public static EditList Read(IsoTrack track, Box container, uint movieTimescale)
    {
        if (track.Source.Children(container).Find("elst") is not { } box || movieTimescale == 0)
        {
            return EditList.None;
        }

        List<Edit> edits = ReadEdits(track.Source.OpenFull(box));
        int first = edits.FindIndex(edit => !edit.IsEmpty);
        if (first < 0)
        {
            return EditList.None;
        }

        int last = edits.FindLastIndex(edit => !edit.IsEmpty);
        Int128 position = edits[..first].Aggregate(Int128.Zero, (sum, edit) => sum + edit.Duration);
        long from = InTrackUnits(position);
        long shift = from - Limited(edits[first].MediaTime);

        // Durations are rounded to the movie's timescale, so edits that join up may miss each other by one unit of that.
        long tolerance = InTrackUnits(1) + 1;
        bool isOneStretch = true;
        foreach (Edit edit in edits[first..(last + 1)])
        {
            long jump = Limited(edit.MediaTime) + shift - InTrackUnits(position);
            isOneStretch &= !edit.IsEmpty && edit.Rate == NormalRate && Math.Abs(jump) <= tolerance;
            position += edit.Duration;
        }

        // A writer that does not know the length yet gives a duration of 0.
        return new EditList(shift, from, edits[last].Duration == 0 ? long.MaxValue : InTrackUnits(position), isOneStretch);

        long InTrackUnits(Int128 movieTime) => Limited(movieTime * track.Timescale / movieTimescale);
    }

    private static long Limited(Int128 time) => (long)Int128.Clamp(time, 0, IsoLimits.MaxPosition);

    private static List<Edit> ReadEdits(BoxCursor list)
    {
        List<Edit> edits = [];
        for (int count = list.Count(leastEntrySize: (2 * list.TimeSize) + sizeof(uint)); count > 0; count--)
        {
            ulong duration = list.Number(list.TimeSize);
            long mediaTime = list.TimeSize == sizeof(long) ? (long)list.U64() : list.I32();
            edits.Add(new Edit(duration, mediaTime, Rate: list.U32()));
        }

        return edits;
    }

    private readonly record struct Edit(ulong Duration, long MediaTime, uint Rate)
    {
        public bool IsEmpty => MediaTime < 0;
    }
}
