namespace Misb.Carriage.Gimi;

/// <summary>Writes the 'moov' box.</summary>
internal static class MovieWriter
{
    private const int Timescale = 90_000;
    private const int One = 0x10000;
    private const int UndeterminedLanguage = 0x55C4;
    private const uint Enabled = 1,
        InMovie = 2;

    public static void Write(BoxWriter writer, List<GimiTrackWriter> tracks, List<TrackTiming> timings, uint nextId)
    {
        using BoxWriter.Scope movie = writer.Box("moov");
        using (writer.FullBox("mvhd", version: 1))
        {
            writer.Zeros(16).U32(Timescale).U64(tracks.Zip(timings, Duration).Max()).U32(One).U16(0x100).Zeros(10);
            WriteIdentityMatrix(writer).Zeros(24).U32(nextId);
        }

        foreach ((GimiTrackWriter track, TrackTiming timing) in tracks.Zip(timings))
        {
            WriteTrack(writer, track, timing);
        }
    }

    private static long Rescale(long time, GimiTrackWriter track) =>
        (long)((((Int128)time * Timescale) + track.Timescale - 1) / track.Timescale);

    private static long Duration(GimiTrackWriter track, TrackTiming timing) =>
        Rescale(timing.Start, track) + Rescale(timing.ShownDuration, track);

    private static BoxWriter WriteIdentityMatrix(BoxWriter writer) => writer.U32(One).Zeros(12).U32(One).Zeros(12).U32(0x40000000);

    private static void WriteTrack(BoxWriter writer, GimiTrackWriter track, TrackTiming timing)
    {
        using BoxWriter.Scope box = writer.Box("trak");
        using (writer.FullBox("tkhd", version: 1, flags: track.Kind == GimiTrackKind.SupplementalArray ? Enabled : Enabled | InMovie))
        {
            writer.Zeros(16).U32(track.Id).U32(0).U64(Duration(track, timing)).Zeros(16);
            WriteIdentityMatrix(writer).U32((track.Coding?.Width ?? 0) * One).U32((track.Coding?.Height ?? 0) * One);
        }

        if (track.Described.Count > 0)
        {
            using BoxWriter.Scope references = writer.Box("tref"),
                describes = writer.Box("cdsc");
            track.Described.ForEach(id => writer.U32(id));
        }

        if (timing.Start > 0 || timing.Delay > 0)
        {
            using BoxWriter.Scope edits = writer.Box("edts"),
                list = writer.FullBox("elst", version: 1);
            writer.U32(timing.Start > 0 ? 2 : 1);
            if (timing.Start > 0)
            {
                writer.U64(Rescale(timing.Start, track)).U64(-1).U32(One);
            }

            writer.U64(Rescale(timing.ShownDuration, track)).U64(timing.Delay).U32(One);
        }

        WriteMedia(writer, track, timing);
        MetaBoxWriter.Write(writer, IdentityItems(track));
    }

    private static void WriteMedia(BoxWriter writer, GimiTrackWriter track, TrackTiming timing)
    {
        using BoxWriter.Scope media = writer.Box("mdia");
        using (writer.FullBox("mdhd", version: 1))
        {
            writer.Zeros(16).U32(track.Timescale).U64(timing.MediaDuration).U16(UndeterminedLanguage).U16(0);
        }

        writer.Handler(track.Handler, track.Kind == GimiTrackKind.SupplementalArray ? GimiNames.Supplemental : "");
        using BoxWriter.Scope information = writer.Box("minf");
        using (track.Coding is null ? writer.FullBox("nmhd") : writer.FullBox("vmhd", flags: 1))
        {
            writer.Zeros(track.Coding is null ? 0 : 8);
        }

        using (writer.Box("dinf"))
        using (writer.FullBox("dref"))
        {
            writer.U32(1).Leaf("url ", [0, 0, 0, 1]);
        }

        SampleTableWriter.Write(writer, track, timing);
    }

    private static List<ItemDeclaration> IdentityItems(GimiTrackWriter track)
    {
        List<ItemDeclaration> items = [];
        Add(GimiNames.TrackContentId, new BoxWriter().Text(track.ContentId));
        if (track.HasPortionList)
        {
            var list = new BoxWriter().U32(track.Portions.Count);
            track.Portions.ForEach(portion => list.Text(portion.ContentId).U32(portion.FirstIndex + 1));
            Add(GimiNames.TrackPortionList, list);
        }

        if (track.Coding is not null)
        {
            Add(GimiNames.TrackComponentList, new BoxWriter().U32(1).U32(1).Texts(track.ComponentContentIds));
        }

        return items;

        void Add(string uri, BoxWriter payload) =>
            items.Add(new ItemDeclaration((uint)items.Count + 1, "uri ") { TypeDetails = [uri], InlineData = payload.ToArray() });
    }
}
