namespace Misb.Carriage.Isobmff;

/// <summary>Reads the 'trak' boxes of one movie, and gathers the IDs of their groups.</summary>
internal sealed class TrackReader(BoxSource source, BoxExtensions extensions, uint movieTimescale, HashSet<uint> groupIds)
{
    // The fields that each class of sample entry has before its boxes.
    private const int SampleEntrySize = SampleEntry.ReservedSize + sizeof(ushort);
    private const int VisualSampleEntrySize = SampleEntrySize + 70;
    private const int AudioSampleEntrySize = SampleEntrySize + 20;

    /// <summary>The media_rate_integer and media_rate_fraction of an edit.</summary>
    private const int MediaRateSize = 2 * sizeof(short);

    public IsoTrack Read(Box box)
    {
        List<Box> boxes = source.Children(box);
        uint id = source.OpenFull(boxes.Require("tkhd", box)).SkipDates().U32();
        var track = new IsoTrack(source, box, id) { Auxiliary = [.. extensions.AuxiliaryTypes.Select(type => new AuxiliaryTable(type))] };
        source.Attempt(IsoFaultKind.DamagedTrack, () => ReadMedia(track, boxes.Require("mdia", box)));
        ReadIfPresent("tref", references => ReadReferences(track, references));
        ReadIfPresent("trgr", groups => groupIds.UnionWith(GroupIds.Read(source, groups)));
        ReadIfPresent("edts", edits => ReadEdits(track, edits));
        ReadIfPresent("meta", meta => ReadMeta(track, meta));
        return track;

        void ReadIfPresent(string type, Action<Box> read) => source.AttemptIfPresent(IsoFaultKind.DamagedTrack, boxes.Find(type), read);
    }

    /// <summary>Null for a class of entry whose fields are not known here.</summary>
    private static int? SizeOfFields(IsoTrack track, SampleEntry entry) =>
        track switch
        {
            { IsVisual: true } => VisualSampleEntrySize,
            _ when entry.Type == SampleEntry.UriMetaType => SampleEntrySize,
            { Handler: Handlers.Sound } => AudioSampleEntrySize,
            _ => null,
        };

    private void ReadMedia(IsoTrack track, Box media)
    {
        List<Box> boxes = source.Children(media);
        BoxCursor handler = source.Open(boxes.Require("hdlr", media));
        track.Handler = handler.HandlerType();
        track.HandlerName = handler.Skip(Handlers.ReservedSize).Text();
        track.Timescale = source.OpenFull(boxes.Require("mdhd", media)).SkipDates().U32();
        if (track.Timescale == 0)
        {
            source.Report(IsoFaultKind.DamagedTrack, media.Damaged("has a timescale of 0"));
        }

        ReadMediaInformation(track, boxes.Require("minf", media));
    }

    private void ReadMediaInformation(IsoTrack track, Box information)
    {
        List<Box> boxes = source.Children(information);
        Box sampleTable = boxes.Require("stbl", information);
        List<Box> tables = source.Children(sampleTable);
        List<Box> entries = source.Children(tables.Require("stsd", sampleTable), skip: BoxLayout.ListHeadSize);
        track.EntryCount = entries.Count;
        if (entries.Count > 0)
        {
            FindData(track, entries, DataReferences.Read(source, boxes.Find("dinf")));
            track.Entry = new SampleEntry(entries[0]);
            source.Attempt(IsoFaultKind.DamagedTrack, () => ReadEntry(track, track.Entry));
        }

        SampleTableReader.Read(track, sampleTable, tables);
    }

    private void FindData(IsoTrack track, List<Box> entries, List<string?> references)
    {
        string? anyExternal = references.Find(location => location is not null);
        foreach (Box entry in entries)
        {
            int index = source.OpenStart(entry, SampleEntrySize).Skip(SampleEntry.ReservedSize).U16();
            bool isKnown = index >= 1 && index <= references.Count;

            // libheif leaves the index of a 'urim' entry unset.
            track.ExternalLocation ??= isKnown ? references[index - 1] : anyExternal;
            if (!isKnown)
            {
                string message = $"{track} names data reference {index}, but has {references.Count}.";
                source.Report(IsoFaultKind.UnknownDataReference, entry.Offset, message);
            }
        }
    }

    private void ReadEntry(IsoTrack track, SampleEntry entry)
    {
        if (SizeOfFields(track, entry) is not { } sizeOfFields)
        {
            return;
        }

        entry.Boxes = source.Children(entry.Box, skip: sizeOfFields);
        if (track.IsVisual)
        {
            BoxCursor fields = source.OpenStart(entry.Box, sizeOfFields).Skip(SampleEntrySize + SampleEntry.VisualReservedSize);
            entry.Size = new ImageSize(Width: fields.U16(), Height: fields.U16());
            entry.CodingBoxes.AddRange(entry.Boxes.Select(box => CodingBox.Read(source, box)).OfType<CodingBox>());
        }
        else if (entry.Type == SampleEntry.UriMetaType)
        {
            entry.Uri = source.OpenFull(entry.Boxes.Require("uri ", entry.Box)).Text();
        }

        entry.Extension = extensions.ReadSampleEntry(source, entry);
    }

    private void ReadReferences(IsoTrack track, Box references)
    {
        foreach (BoxCursor targets in source.Children(references).Select(source.Open))
        {
            while (targets.Remaining >= sizeof(uint))
            {
                track.References.Add(new IsoReference(targets.Box.Type, targets.U32()));
            }
        }
    }

    /// <summary>Takes the delay and the starting point from the edit list. Later edits do not move samples.</summary>
    private void ReadEdits(IsoTrack track, Box edits)
    {
        if (source.Children(edits).Find("elst") is not { } box || movieTimescale == 0)
        {
            return;
        }

        BoxCursor list = source.OpenFull(box);
        Int128 delay = 0;
        for (int count = list.Count(leastEntrySize: (2 * list.TimeSize) + MediaRateSize); count > 0; count--)
        {
            ulong segmentDuration = list.Number(list.TimeSize);
            long mediaTime = list.TimeSize == sizeof(long) ? (long)list.U64() : list.I32();
            list.Skip(MediaRateSize);
            bool isEmptyEdit = mediaTime < 0;
            if (!isEmptyEdit)
            {
                track.EditShift = long.CreateSaturating((delay * track.Timescale / movieTimescale) - mediaTime);
                return;
            }

            delay += segmentDuration;
        }
    }

    private void ReadMeta(IsoTrack track, Box meta) =>
        track.Metas.Add(MetaBoxReader.Read(source, extensions, new MetaBox(meta, MetaLevel.Track) { Track = track }));
}
