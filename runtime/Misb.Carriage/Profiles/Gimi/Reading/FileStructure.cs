namespace Misb.Carriage.Gimi;

/// <summary>Walks the top level of a file and gathers its brands, items and tracks.</summary>
internal sealed class FileStructure
{
    private readonly BoxSource _source;
    private FragmentReader? _fragments;

    private FileStructure(BoxSource source) => _source = source;

    public string MajorBrand { get; private set; } = "";

    public List<string> CompatibleBrands { get; } = [];

    /// <summary>The 'meta' boxes of the file, the movie and its fragments.</summary>
    public List<MetaBox> Metas { get; } = [];

    public MetaBox? FileMeta { get; private set; }

    public List<GimiTrack> Tracks { get; } = [];

    public HashSet<uint> TrackGroupIds { get; } = [];

    public static FileStructure Read(BoxSource source)
    {
        if (source.Boxes(0, source.Length).FirstOrDefault() is not { Type: "ftyp", PayloadSize: >= 8 })
        {
            throw new InvalidDataException("This is not a GIMI or other ISOBMFF file: it does not start with an 'ftyp' box.");
        }

        source.Findings.Clear();
        var structure = new FileStructure(source);
        foreach (Box box in source.Boxes(0, source.Length))
        {
            source.Attempt(GimiRules.DamagedBox, () => structure.ReadTopLevel(box));
        }

        if (structure.FileMeta is null && structure._fragments is null)
        {
            source.Report(
                GimiRules.DamagedBox,
                new BoxException(source.Length, "The file has no index: neither a 'meta' nor a 'moov' box. It may be cut short.")
            );
        }

        foreach (GimiTrack track in structure.Tracks)
        {
            TrackIdentity.Read(track);
            ReportMissingSamples(track);
        }

        return structure;
    }

    private static void ReportMissingSamples(GimiTrack track)
    {
        int missing = track.ExternalLocation is null ? track.Samples.Count(sample => !sample.IsAvailable) : 0;
        if (missing > 0)
        {
            track.Source.Report(
                GimiRules.DamagedTrack,
                new BoxException(track.Box.Offset, $"{track} has {missing} samples past the end of the file.")
            );
        }

        int oversized = track.Key is null ? 0 : track.Samples.Count(sample => sample.IsAvailable && sample.Size > KlvValues.MaxSize);
        if (oversized > 0)
        {
            track.Source.Findings.Add(
                new(
                    GimiRules.KlvTooLarge,
                    track.Box.Offset,
                    $"{track} has {oversized} KLV samples over the limit of {KlvValues.MaxSize} bytes."
                )
            );
        }
    }

    private void ReadTopLevel(Box box)
    {
        switch (box.Type)
        {
            case "ftyp" when box.Offset == 0:
                ReadBrands(_source.Open(box));
                break;
            case "meta" when FileMeta is null:
                Metas.Add(FileMeta = MetaBox.Read(_source, box, GimiScope.File));
                break;
            case "moov" when _fragments is null:
                ReadMovie(box);
                break;
            case "meta" or "moov":
                throw box.Damaged("is the second of its type, and is not read");
            case "moof":
                (_fragments ?? throw box.Damaged("comes before the 'moov' box")).Read(box, Metas);
                break;
        }
    }

    private void ReadBrands(BoxCursor box)
    {
        MajorBrand = box.FourCC();
        box.Skip(4);
        while (box.Remaining >= 4)
        {
            CompatibleBrands.Add(box.FourCC());
        }
    }

    private void ReadMovie(Box movie)
    {
        List<Box> boxes = _source.Children(movie);
        uint timescale = 0;
        _source.Attempt(GimiRules.DamagedTrack, () => timescale = TrackReader.ReadAfterDates(_source.Open(boxes.Require("mvhd", movie))));
        foreach (Box track in boxes.OfType("trak"))
        {
            _source.Attempt(GimiRules.DamagedTrack, () => Tracks.Add(TrackReader.Read(_source, track, timescale, TrackGroupIds)));
        }

        if (boxes.Find("meta") is { } meta)
        {
            Metas.Add(MetaBox.Read(_source, meta, GimiScope.Movie));
        }

        _fragments = new FragmentReader(_source, Tracks, boxes.Find("mvex"));
    }
}
