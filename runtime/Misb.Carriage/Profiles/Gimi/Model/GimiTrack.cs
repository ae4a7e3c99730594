using System.Collections;
using Misb.Carriage.Isobmff;
using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>Timed samples: video, images, KLV or sound.</summary>
public sealed class GimiTrack
{
    private readonly TrackIdentity _identity;

    internal GimiTrack(IsoTrack stored, ExpansionBudget budget)
    {
        Stored = stored;
        Kind = KindOf(stored);
        Key = GimiNames.KeyOf(stored.Entry?.Uri);
        Coding = stored.Entry is { Size: { } size } entry ? new ImageCoding(entry.Type, size.Width, size.Height, entry.CodingBoxes) : null;
        References = GimiReference.ListOf(stored.References);
        Samples = new SampleList(this);
        Items = [.. stored.Metas.SelectMany(meta => new GimiMeta(meta, this, budget).Items)];
        _identity = new TrackIdentity(this);
    }

    /// <summary>The track ID.</summary>
    public uint Id => Stored.Id;

    /// <summary>What the track holds.</summary>
    public GimiTrackKind Kind { get; }

    /// <summary>The four-character handler type, such as <c>vide</c>, <c>pict</c> or <c>meta</c>.</summary>
    public string Handler => Stored.Handler;

    /// <summary>The handler's name.</summary>
    public string Name => Stored.HandlerName;

    /// <summary>The four-character type of the sample entry, such as <c>avc1</c> or <c>urim</c>.</summary>
    public string Type => Stored.Entry?.Type ?? "";

    /// <summary>How many units of the samples' times make a second.</summary>
    public uint Timescale => Stored.Timescale;

    /// <summary>How the images of a visual track are coded.</summary>
    public ImageCoding? Coding { get; }

    /// <summary>The key of a KLV track.</summary>
    public KlvKey? Key { get; }

    /// <summary>The clock behind the samples' time stamps.</summary>
    public TaiClock? Clock => Stored.Entry?.Extension as TaiClock;

    /// <summary>The TrackContentID, as stored.</summary>
    public string? ContentId => _identity.ContentId;

    /// <summary>The TrackComponentContentIDs, in the codec's order.</summary>
    public IReadOnlyList<string> ComponentContentIds => _identity.ComponentContentIds;

    /// <summary>The track's portions; empty when it has none.</summary>
    public IReadOnlyList<GimiPortion> Portions => _identity.Portions;

    /// <summary>The track's links to other tracks.</summary>
    public IReadOnlyList<GimiReference> References { get; }

    /// <summary>The items declared in the track and its fragments.</summary>
    public IReadOnlyList<GimiItem> Items { get; }

    /// <summary>The samples in decoding order, those of fragments included.</summary>
    public IReadOnlyList<GimiSample> Samples { get; }

    /// <summary>Where the samples lie when they are outside the file. It is never fetched.</summary>
    public string? ExternalLocation => Stored.ExternalLocation;

    internal IsoTrack Stored { get; }

    /// <summary>Where it is declared in the file.</summary>
    internal long Offset => Stored.Box.Offset;

    internal int EntryCount => Stored.Entries.Count;

    /// <summary>Why the portion list does not give each sample one portion, if it does not.</summary>
    internal string? PortionFault => _identity.PortionFault;

    /// <summary>Names the track, as messages do.</summary>
    public override string ToString() => Stored.ToString();

    internal GimiPortion? PortionOf(int sampleNumber) =>
        PortionFault is null && Portions.Count > 0
            ? Portions[Sorted.LastAtOrBefore(Portions, sampleNumber, portion => portion.FirstSample)]
            : null;

    /// <summary>The track's items whose type is this URI.</summary>
    internal List<GimiItem> ItemsOf(string uri) => [.. Items.Where(item => GimiNames.Resembles(item.UriType, uri))];

    private static GimiTrackKind KindOf(IsoTrack track) =>
        track switch
        {
            { IsVisual: true } when GimiNames.Resembles(track.HandlerName, GimiNames.Supplemental) => GimiTrackKind.SupplementalArray,
            { Handler: Handlers.Video } => GimiTrackKind.Video,
            { Handler: Handlers.Picture } => GimiTrackKind.ImageSequence,
            { Handler: Handlers.Sound } => GimiTrackKind.Audio,
            _ => GimiNames.IsKeyUrn(track.Entry?.Uri) ? GimiTrackKind.Klv : GimiTrackKind.Other,
        };

    private sealed class SampleList(GimiTrack track) : IReadOnlyList<GimiSample>
    {
        public int Count => track.Stored.Index.Count;

        public GimiSample this[int index] =>
            (uint)index < (uint)Count ? new GimiSample(track, index + 1) : throw new ArgumentOutOfRangeException(nameof(index));

        public IEnumerator<GimiSample> GetEnumerator() =>
            Enumerable.Range(1, Count).Select(number => new GimiSample(track, number)).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
