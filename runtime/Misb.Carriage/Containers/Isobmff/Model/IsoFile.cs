namespace Misb.Carriage.Isobmff;

/// <summary>The index of an ISO base media file (ISO/IEC 14496-12), such as MP4, MOV or HEIF. Data is read on demand.</summary>
internal sealed class IsoFile(BoxSource source)
{
    public BoxSource Source => source;

    public long Length => source.Length;

    public string MajorBrand { get; set; } = "";

    public List<string> CompatibleBrands { get; } = [];

    /// <summary>The 'meta' boxes of the file, the movie and its fragments. Each track has its own.</summary>
    public List<MetaBox> Metas { get; } = [];

    public MetaBox? FileMeta { get; set; }

    public List<IsoTrack> Tracks { get; } = [];

    public HashSet<uint> TrackGroupIds { get; } = [];

    /// <summary>Whether it has a 'moov' box, which a recorder writes last.</summary>
    public bool HasMovie { get; set; }

    /// <summary>The 'emsg' boxes between its fragments, unread.</summary>
    public List<Box> EventMessages { get; } = [];

    /// <summary>Damage that reading got past, in the order in which it was met.</summary>
    public IReadOnlyList<IsoFault> Faults => source.Faults;

    /// <summary>Whether the first bytes of an input are those of an 'ftyp' box.</summary>
    public static bool IsStart(ReadOnlySpan<byte> head) => head.Length >= BoxLayout.HeaderSize && head[sizeof(uint)..].StartsWith("ftyp"u8);

    /// <summary>Whether they may start a movie. QuickTime files from before 'ftyp' start with one of its other top-level boxes.</summary>
    public static bool IsMovieStart(ReadOnlySpan<byte> head) =>
        head.Length >= BoxLayout.HeaderSize
        && BoxCursor.FourCC(head[sizeof(uint)..]) is "ftyp" or "moov" or "mdat" or "wide" or "free" or "skip" or "pnot";

    /// <summary>Reads the index of the file at the position of a seekable stream; null unless it starts with an 'ftyp' box.</summary>
    /// <exception cref="InvalidDataException">The file is past one of the <see cref="IsoLimits"/>.</exception>
    public static IsoFile? Read(Stream stream, BoxExtensions? extensions = null) =>
        FileReader.Read(new BoxSource(stream), extensions ?? BoxExtensions.None);

    /// <summary>Reads the index of what <see cref="IsMovieStart"/> accepts, without the samples of sound that is not MPEG-4.</summary>
    /// <exception cref="InvalidDataException">The file is past one of the <see cref="IsoLimits"/>.</exception>
    public static IsoFile ReadMovie(Stream stream, BoxExtensions extensions) =>
        new FileReader(new BoxSource(stream), extensions) { SkipsOtherSound = true }.ReadAll();
}

/// <summary>A range of bytes.</summary>
internal readonly record struct Extent(long Offset, long Length)
{
    public long End => Offset + Length;
}

/// <summary>A link from an item or track to another, of one of the <see cref="ReferenceTypes"/> or any other.</summary>
internal readonly record struct IsoReference(string Type, uint TargetId);

/// <summary>The size of an image in pixels, from an 'ispe' property or a visual sample entry.</summary>
internal readonly record struct ImageSize(uint Width, uint Height);
