namespace Misb.Carriage.Gimi;

/// <summary>Adds the samples and items of each 'moof' box to the tracks.</summary>
internal sealed class FragmentReader
{
    private const uint HasBaseOffset = 0x1,
        HasEntryIndex = 0x2,
        HasDefaultDuration = 0x8,
        HasDefaultSize = 0x10,
        HasDefaultFlags = 0x20,
        BaseIsFragment = 0x20000;
    private const uint HasDataOffset = 0x1,
        HasFirstFlags = 0x4,
        HasDurations = 0x100,
        HasSizes = 0x200,
        HasFlags = 0x400,
        HasCompositionOffsets = 0x800;
    private const uint NotSync = 0x10000;

    private readonly BoxSource _source;
    private readonly Dictionary<uint, GimiTrack> _tracks = [];
    private readonly Dictionary<uint, Defaults> _defaults = [];
    private int _fragment;
    private long _dataEnd;

    public FragmentReader(BoxSource source, List<GimiTrack> tracks, Box? movieExtends)
    {
        _source = source;
        tracks.ForEach(track => _tracks.TryAdd(track.Id, track));
        foreach (Box box in movieExtends is null ? [] : source.Children(movieExtends).OfType("trex"))
        {
            BoxCursor fields = source.Open(box);
            source.Attempt(GimiRules.DamagedTrack, () =>
                _defaults[fields.Full().U32()] = new Defaults(fields.Skip(4).U32(), fields.U32(), fields.U32())
            );
        }
    }

    public void Read(Box fragment, List<MetaBox> metas)
    {
        _fragment++;
        _dataEnd = fragment.Offset;
        List<Box> boxes = _source.Children(fragment);
        foreach (Box trackFragment in boxes.OfType("traf"))
        {
            _source.Attempt(GimiRules.DamagedTrack, () => ReadTrackFragment(fragment, trackFragment));
        }

        if (boxes.Find("meta") is { } meta)
        {
            metas.Add(MetaBox.Read(_source, meta, GimiScope.MovieFragment, fragment: _fragment));
        }
    }

    private void ReadTrackFragment(Box fragment, Box box)
    {
        List<Box> boxes = _source.Children(box);
        BoxCursor header = _source.Open(boxes.Require("tfhd", box)).Full();
        uint id = header.U32();
        GimiTrack track = _tracks.GetValueOrDefault(id) ?? throw box.Damaged($"belongs to track {id}, which the movie does not declare");
        long baseOffset =
            header.Has(HasBaseOffset) ? header.Position(8)
            : header.Has(BaseIsFragment) ? fragment.Offset
            : _dataEnd;
        header.Skip(header.Has(HasEntryIndex) ? 4 : 0);
        Defaults inherited = _defaults.GetValueOrDefault(id);
        var defaults = new Defaults(
            header.Has(HasDefaultDuration) ? header.U32() : inherited.Duration,
            header.Has(HasDefaultSize) ? header.U32() : inherited.Size,
            header.Has(HasDefaultFlags) ? header.U32() : inherited.Flags
        );
        long time = track.Index is [.., var last] ? last.DecodeTime + last.Duration : 0;
        if (boxes.Find("tfdt") is { } start && _source.Open(start).Full() is var fields)
        {
            time = fields.Position(fields.Version == 1 ? 8 : 4);
        }

        int firstSample = track.Index.Count;
        List<int> runs = [];
        _dataEnd = baseOffset;
        foreach (Box run in boxes.OfType("trun"))
        {
            runs.Add(ReadRun(track, _source.Open(run).Full(), defaults, baseOffset, ref time));
        }

        AuxiliaryReader.Read(track, boxes, firstSample, runs, baseOffset);
        if (boxes.Find("meta") is { } meta)
        {
            track.ItemList.AddRange(MetaBox.Read(_source, meta, GimiScope.TrackFragment, track, _fragment).Items);
        }
    }

    private int ReadRun(GimiTrack track, BoxCursor run, Defaults defaults, long baseOffset, ref long time)
    {
        uint count = run.U32();
        _source.Reserve(count, run.Box);
        _dataEnd = run.Has(HasDataOffset) ? baseOffset + (int)run.U32() : _dataEnd;
        uint firstFlags = run.Has(HasFirstFlags) ? run.U32() : defaults.Flags;
        for (int i = 0; i < count; i++)
        {
            var sample = new IndexedSample
            {
                Offset = _dataEnd,
                DecodeTime = time,
                Fragment = _fragment,
                Duration = run.Has(HasDurations) ? run.U32() : defaults.Duration,
                Size = run.Has(HasSizes) ? run.U32() : defaults.Size,
                IsSync =
                    (
                        (
                            run.Has(HasFlags) ? run.U32()
                            : i == 0 ? firstFlags
                            : defaults.Flags
                        ) & NotSync
                    ) == 0,
                CompositionOffset = run.Has(HasCompositionOffsets) ? (int)run.U32() : 0,
            };
            track.Index.Add(sample);
            _dataEnd += sample.Size;
            time += sample.Duration;
        }

        return (int)count;
    }

    private readonly record struct Defaults(uint Duration, uint Size, uint Flags);
}
