namespace Misb.Carriage.Isobmff;

/// <summary>Walks the top level of a file and gathers its brands, items and tracks.</summary>
internal sealed class FileReader(BoxSource source, BoxExtensions extensions)
{
    /// <summary>The major_brand and minor_version of 'ftyp'.</summary>
    private const int LeastFileTypeSize = BoxLayout.FourCCSize + sizeof(uint);

    private readonly IsoFile _file = new(source);

    /// <summary>Null until the 'moov' box has been read.</summary>
    private FragmentReader? _fragments;

    /// <inheritdoc cref="TrackReader.SkipsOtherSound"/>
    public bool SkipsOtherSound { get; init; }

    public static IsoFile? Read(BoxSource source, BoxExtensions extensions)
    {
        if (source.TopLevel().FirstOrDefault() is not { Type: "ftyp", PayloadSize: >= LeastFileTypeSize })
        {
            return null;
        }

        // The walk meets the first box again, and its damage with it.
        source.Faults.Clear();
        return new FileReader(source, extensions).ReadAll();
    }

    public IsoFile ReadAll()
    {
        foreach (Box box in source.TopLevel())
        {
            source.Attempt(IsoFaultKind.DamagedBox, () => ReadTopLevel(box));
        }

        if (_file.FileMeta is null && _fragments is null)
        {
            const string NoIndex = "The file has no index: neither a 'meta' nor a 'moov' box. It may be cut short.";
            source.Report(IsoFaultKind.DamagedBox, source.Length, NoIndex);
        }

        foreach (IsoTrack track in _file.Tracks.Where(track => track.ExternalLocation is null))
        {
            int missing = track.Samples.Count(sample => !sample.IsAvailable);
            if (missing > 0)
            {
                source.Report(IsoFaultKind.DamagedTrack, track.Box.Offset, $"{track} has {missing} samples past the end of the file.");
            }
        }

        return _file;
    }

    private void ReadTopLevel(Box box)
    {
        switch (box.Type)
        {
            case "ftyp" when box.Offset == 0:
                ReadBrands(source.Open(box));
                break;
            case "meta" when _file.FileMeta is null:
                _file.FileMeta = MetaBoxReader.Read(source, extensions, new MetaBox(box, MetaLevel.File));
                _file.Metas.Add(_file.FileMeta);
                break;
            case "moov" when _fragments is null:
                ReadMovie(box);
                break;
            case "meta" or "moov":
                throw box.Damaged("is the second of its type, and is not read");
            case "moof" when _fragments is null:
                throw box.Damaged("comes before the 'moov' box");
            case "moof":
                _fragments.Read(box);
                break;
            case "emsg":
                source.Reserve(1, box);
                _file.EventMessages.Add(box);
                break;
        }
    }

    private void ReadBrands(BoxCursor fields)
    {
        _file.MajorBrand = fields.FourCC();
        fields.Skip(sizeof(uint)); // minor_version
        while (fields.Remaining >= BoxLayout.FourCCSize)
        {
            _file.CompatibleBrands.Add(fields.FourCC());
        }
    }

    private void ReadMovie(Box movie)
    {
        List<Box> boxes = source.Children(movie);
        _file.HasMovie = true;
        uint timescale = 0;
        source.Attempt(IsoFaultKind.DamagedTrack, () => timescale = source.OpenFull(boxes.Require("mvhd", movie)).SkipDates().U32());

        var tracks = new TrackReader(source, extensions, timescale, _file.TrackGroupIds) { SkipsOtherSound = SkipsOtherSound };
        foreach (Box track in boxes.OfType("trak"))
        {
            source.Attempt(IsoFaultKind.DamagedTrack, () => _file.Tracks.Add(tracks.Read(track)));
        }

        if (boxes.Find("meta") is { } meta)
        {
            _file.Metas.Add(MetaBoxReader.Read(source, extensions, new MetaBox(meta, MetaLevel.Movie)));
        }

        _fragments = new FragmentReader(source, extensions, _file, boxes.Find("mvex"));
    }
}
