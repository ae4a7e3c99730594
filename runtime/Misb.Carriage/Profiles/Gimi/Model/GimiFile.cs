using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>A GIMI file, or any ISOBMFF or HEIF file, open for reading. Only its index is held in memory.</summary>
/// <remarks>Reading moves the position of one stream, so use a file from one thread at a time.</remarks>
public sealed class GimiFile : IDisposable
{
    private readonly Stream? _owned;

    private GimiFile(Stream stream, bool leaveOpen)
    {
        Source = new BoxSource(stream);
        Structure = FileStructure.Read(Source);
        Items = [.. Structure.Metas.SelectMany(meta => meta.Items)];
        RefuseEndlessContent();
        SecurityItems = [.. AllItems.Where(item => item.Kind == GimiItemKind.Security)];
        Security = SecurityXmlReader.Read(SecurityItems, Source.Findings);
        _owned = leaveOpen ? null : stream;
    }

    /// <summary>The brand of the file's main use.</summary>
    public string MajorBrand => Structure.MajorBrand;

    /// <summary>The brands that the file claims to conform to.</summary>
    public IReadOnlyList<string> CompatibleBrands => Structure.CompatibleBrands;

    /// <summary>Whether the file claims to be GIMI, by the brand <c>geo1</c>.</summary>
    public bool IsGimi => HasBrand("geo1");

    /// <summary>The items of the file, the movie and its fragments. Each track lists its own.</summary>
    public IReadOnlyList<GimiItem> Items { get; }

    /// <summary>The item to show first, if the file names one.</summary>
    public GimiItem? PrimaryItem => Structure.FileMeta is { PrimaryId: { } id } meta ? meta.Find(id) : null;

    /// <summary>The tracks.</summary>
    public IReadOnlyList<GimiTrack> Tracks => Structure.Tracks;

    /// <summary>The markings; null when there is no Security XML, or it cannot be read.</summary>
    public GimiSecurity? Security { get; }

    /// <summary>Whether the file has or promises Security XML. With a null <see cref="Security"/>, its markings are unreadable, not absent.</summary>
    public bool ClaimsSecurity => SecurityItems.Count > 0 || HasBrand("sm01");

    /// <summary>Damage that reading got past. <see cref="GimiChecker"/> reports it too.</summary>
    public IReadOnlyList<KlvFinding> Findings => Source.Findings;

    internal BoxSource Source { get; }

    internal FileStructure Structure { get; }

    internal List<GimiItem> SecurityItems { get; }

    internal IEnumerable<GimiItem> AllItems => Items.Concat(Tracks.SelectMany(track => track.Items));

    /// <summary>Opens a file and reads its index.</summary>
    /// <exception cref="InvalidDataException">It is not an ISOBMFF file, or is past a limit.</exception>
    public static GimiFile Open(string path)
    {
        FileStream stream = File.OpenRead(path);
        try
        {
            return Open(stream);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>Reads the index of the file that starts at the position of a seekable stream.</summary>
    /// <exception cref="InvalidDataException">It is not an ISOBMFF file, or is past a limit.</exception>
    public static GimiFile Open(Stream stream, bool leaveOpen = false)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return stream.CanSeek
            ? new GimiFile(stream, leaveOpen)
            : throw new ArgumentException(
                "A GIMI file is read through its index, so the stream must be seekable. Save it to a file first.",
                nameof(stream)
            );
    }

    /// <summary>The marking of an item; a track's item has the track's. Null means unknown, never unclassified.</summary>
    public IsmMarking? GetMarking(GimiItem item)
    {
        ArgumentNullException.ThrowIfNull(item);
        if (item.Track is { } track)
        {
            return GetMarking(track);
        }

        return Security?.GetMarking(item.ContentId)
            ?? item.Kind switch
            {
                GimiItemKind.Security => Security?.FileMarking,

                // Regions are marked as part of their image (6.8.4).
                GimiItemKind.Region when item.Described.Take(2).ToList() is [var image] => Security?.GetMarking(
                    item.Meta.Find(image)?.ContentId
                ),
                _ => null,
            };
    }

    /// <summary>The marking of a whole track. Null means unknown, never unclassified.</summary>
    public IsmMarking? GetMarking(GimiTrack track)
    {
        ArgumentNullException.ThrowIfNull(track);
        return Security?.GetMarking(track.ContentId);
    }

    /// <summary>The marking of a sample's portion, or of its track where that has no portions. Null means unknown, never unclassified.</summary>
    public IsmMarking? GetMarking(GimiSample sample) =>
        sample.Track.Portions.Count == 0 && sample.Track.PortionFault is null
            ? GetMarking(sample.Track)
            : Security?.GetMarking(sample.Portion?.ContentId);

    /// <summary>The KLV, Turtle and supplemental items that apply to an item (6.4.2). Where they conflict, the earlier wins.</summary>
    public IReadOnlyList<GimiItem> GetMetadata(GimiItem item)
    {
        ArgumentNullException.ThrowIfNull(item);
        return MetadataScoping.For(this, item);
    }

    /// <summary>The metadata items that apply to a track, as its last fragment leaves them (6.4.2). Where they conflict, the earlier wins.</summary>
    public IReadOnlyList<GimiItem> GetMetadata(GimiTrack track)
    {
        ArgumentNullException.ThrowIfNull(track);
        return MetadataScoping.For(this, track, int.MaxValue);
    }

    /// <summary>The metadata items that apply to a sample, as its fragment leaves them (6.4.2). Where they conflict, the earlier wins.</summary>
    public IReadOnlyList<GimiItem> GetMetadata(GimiSample sample) => MetadataScoping.For(this, sample.Track, sample.Indexed.Fragment);

    /// <summary>Reads every available KLV item and sample as a whole packet, in file order.</summary>
    public IEnumerable<GimiKlvPacket> ReadKlv() => KlvValues.ReadAll(this);

    /// <summary>Closes the stream, unless it was to be left open.</summary>
    public void Dispose() => _owned?.Dispose();

    internal bool HasBrand(string brand) => MajorBrand == brand || CompatibleBrands.Contains(brand);

    // Images are left out: nothing here reads them all, and the tiles of one may well share their bytes.
    private void RefuseEndlessContent()
    {
        double size =
            AllItems.Where(item => item.Kind is not (GimiItemKind.Image or GimiItemKind.SupplementalArray)).Sum(item => (double)item.Size)
            + Tracks.SelectMany(track => track.Samples).Where(sample => sample.IsAvailable).Sum(sample => (double)sample.Size);
        long limit = GimiLimits.MaxContentSize(Source.Length);
        if (size > limit)
        {
            throw new InvalidDataException(
                $"The samples and items share their bytes so often that they add up to more than {limit} bytes, which is the limit for a file of this size."
            );
        }
    }
}
