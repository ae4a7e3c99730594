using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>Reads one 'trak' box.</summary>
internal static class TrackReader
{
    private const int SampleEntrySize = 8;
    private const int VisualSampleEntrySize = 78;
    private const int AudioSampleEntrySize = 28;

    public static GimiTrack Read(BoxSource source, Box box, uint movieTimescale, HashSet<uint> groupIds)
    {
        List<Box> boxes = source.Children(box);
        var track = new GimiTrack(source, box, ReadAfterDates(source.Open(boxes.Require("tkhd", box))));
        source.Attempt(GimiRules.DamagedTrack, () => ReadMedia(track, boxes.Require("mdia", box)));
        Step("tref", list => ReadReferences(track, list));
        Step("trgr", list => groupIds.UnionWith(source.Children(list).Select(group => source.OpenStart(group, 8).Full().U32())));
        Step("edts", edits => ReadEdits(track, edits, movieTimescale));
        Step("meta", meta => track.ItemList.AddRange(MetaBox.Read(source, meta, GimiScope.Track, track).Items));
        track.Kind = track switch
        {
            { IsVisual: true } when GimiNames.Resembles(track.Name, GimiNames.Supplemental) => GimiTrackKind.SupplementalArray,
            { Handler: "vide" } => GimiTrackKind.Video,
            { Handler: "pict" } => GimiTrackKind.ImageSequence,
            { Handler: "soun" } => GimiTrackKind.Audio,
            _ => GimiNames.IsKeyUrn(track.Uri) ? GimiTrackKind.Klv : GimiTrackKind.Other,
        };
        return track;

        void Step(string type, Action<Box> read)
        {
            if (boxes.Find(type) is { } child)
            {
                source.Attempt(GimiRules.DamagedTrack, () => read(child));
            }
        }
    }

    /// <summary>The field after the two dates of a header: the timescale of 'mvhd' and 'mdhd', the ID of 'tkhd'.</summary>
    public static uint ReadAfterDates(BoxCursor header) => header.Skip(header.Full().Version == 1 ? 16 : 8).U32();

    private static void ReadMedia(GimiTrack track, Box media)
    {
        BoxSource source = track.Source;
        List<Box> boxes = source.Children(media);
        BoxCursor handler = source.Open(boxes.Require("hdlr", media));
        track.Handler = handler.Skip(8).FourCC();
        track.Name = handler.Skip(12).Text();
        track.Timescale = ReadAfterDates(source.Open(boxes.Require("mdhd", media)));
        if (track.Timescale == 0)
        {
            source.Report(GimiRules.DamagedTrack, media.Damaged("has a timescale of 0"));
        }

        Box information = boxes.Require("minf", media);
        List<Box> informationBoxes = source.Children(information);
        Box table = informationBoxes.Require("stbl", information);
        List<Box> tables = source.Children(table);
        List<Box> entries = source.Children(tables.Require("stsd", table), skip: 8);
        track.EntryCount = entries.Count;
        if (entries.Count > 0)
        {
            FindData(track, entries, DataReferences.Read(source, informationBoxes.Find("dinf")));
            source.Attempt(GimiRules.DamagedTrack, () => ReadEntry(track, entries[0]));
        }

        SampleTableReader.Read(track, table, tables);
    }

    private static void FindData(GimiTrack track, List<Box> entries, List<string?> references)
    {
        string? anyExternal = references.Find(location => location is not null);
        foreach (Box entry in entries)
        {
            int index = track.Source.OpenStart(entry, SampleEntrySize).Skip(6).U16();
            bool isKnown = index >= 1 && index <= references.Count;

            // libheif leaves the index of a 'urim' entry unset.
            track.ExternalLocation ??= isKnown ? references[index - 1] : anyExternal;
            if (!isKnown)
            {
                track.Source.Findings.Add(
                    new KlvFinding(
                        GimiRules.UnknownDataReference,
                        entry.Offset,
                        $"{track} names data reference {index}, but has {references.Count}."
                    )
                );
            }
        }
    }

    private static void ReadEntry(GimiTrack track, Box entry)
    {
        BoxSource source = track.Source;
        track.Entry = entry;
        int? fieldsSize =
            track.IsVisual ? VisualSampleEntrySize
            : entry.Type == "urim" ? SampleEntrySize
            : track.Handler == "soun" ? AudioSampleEntrySize
            : null;
        if (fieldsSize is null)
        {
            return;
        }

        track.EntryBoxes = source.Children(entry, skip: fieldsSize.Value);
        if (track.IsVisual)
        {
            BoxCursor fields = source.OpenStart(entry, VisualSampleEntrySize).Skip(24);
            List<CodingBox> configuration = [];
            source.Attempt(GimiRules.DamagedTrack, () =>
                configuration.AddRange(track.EntryBoxes.Select(box => CodingBox.Read(source, box)).OfType<CodingBox>())
            );
            track.Coding = new ImageCoding(entry.Type, fields.U16(), fields.U16(), configuration);
        }
        else if (entry.Type == "urim")
        {
            track.Uri = source.Open(track.EntryBoxes.Require("uri ", entry)).Full().Text();
            track.Key = GimiNames.KeyOf(track.Uri);
        }

        track.Clock = track.EntryBoxes.Find("taic") is { } clock ? TaiClock.Read(source.Open(clock)) : null;
    }

    private static void ReadReferences(GimiTrack track, Box list)
    {
        foreach (BoxCursor reference in track.Source.Children(list).Select(track.Source.Open))
        {
            while (reference.Remaining >= 4)
            {
                track.ReferenceList.Add(new GimiReference(reference.Box.Type, reference.U32()));
            }
        }
    }

    /// <summary>Takes the delay and the starting point from the edit list. Later edits do not move samples.</summary>
    private static void ReadEdits(GimiTrack track, Box edits, uint movieTimescale)
    {
        if (track.Source.Children(edits).Find("elst") is not { } box || movieTimescale == 0)
        {
            return;
        }

        BoxCursor list = track.Source.Open(box).Full();
        int size = list.Version == 1 ? 8 : 4;
        Int128 delay = 0;
        for (int count = list.Count((2 * size) + 4); count > 0; count--)
        {
            ulong duration = list.Number(size);
            long mediaTime = size == 8 ? (long)list.Number(8) : (int)list.U32();
            list.Skip(4);
            if (mediaTime >= 0)
            {
                track.EditShift = long.CreateSaturating((delay * track.Timescale / movieTimescale) - mediaTime);
                return;
            }

            delay += duration;
        }
    }
}
