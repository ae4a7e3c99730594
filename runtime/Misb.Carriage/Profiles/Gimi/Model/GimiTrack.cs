using System.Collections;
using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>Timed samples: video, images, KLV or sound.</summary>
public sealed class GimiTrack
{
    internal GimiTrack(BoxSource source, Box box, uint id)
    {
        (Source, Box, Id) = (source, box, id);
        Samples = new SampleList(this);
    }

    /// <summary>The track ID.</summary>
    public uint Id { get; }

    /// <summary>What the track holds.</summary>
    public GimiTrackKind Kind { get; internal set; }

    /// <summary>The four-character handler type, such as <c>vide</c>, <c>pict</c> or <c>meta</c>.</summary>
    public string Handler { get; internal set; } = "";

    /// <summary>The handler's name.</summary>
    public string Name { get; internal set; } = "";

    /// <summary>The four-character type of the sample entry, such as <c>avc1</c> or <c>urim</c>.</summary>
    public string Type => Entry?.Type ?? "";

    /// <summary>How many units of the samples' times make a second.</summary>
    public uint Timescale { get; internal set; }

    /// <summary>How the images of a visual track are coded.</summary>
    public ImageCoding? Coding { get; internal set; }

    /// <summary>The key of a KLV track.</summary>
    public KlvKey? Key { get; internal set; }

    /// <summary>The clock behind the samples' time stamps.</summary>
    public TaiClock? Clock { get; internal set; }

    /// <summary>The TrackContentID, as stored.</summary>
    public string? ContentId { get; internal set; }

    /// <summary>The TrackComponentContentIDs, in the codec's order.</summary>
    public IReadOnlyList<string> ComponentContentIds { get; internal set; } = [];

    /// <summary>The track's portions; empty when it has none.</summary>
    public IReadOnlyList<GimiPortion> Portions { get; internal set; } = [];

    /// <summary>The track's links to other tracks.</summary>
    public IReadOnlyList<GimiReference> References => ReferenceList;

    /// <summary>The items declared in the track and its fragments.</summary>
    public IReadOnlyList<GimiItem> Items => ItemList;

    /// <summary>The samples in decoding order, those of fragments included.</summary>
    public IReadOnlyList<GimiSample> Samples { get; }

    /// <summary>Where the samples lie when they are outside the file. It is never fetched.</summary>
    public string? ExternalLocation { get; internal set; }

    internal BoxSource Source { get; }

    internal Box Box { get; }

    internal Box? Entry { get; set; }

    internal int EntryCount { get; set; }

    internal List<Box> EntryBoxes { get; set; } = [];

    internal string? Uri { get; set; }

    /// <summary>What the edit list adds to composition times.</summary>
    internal long EditShift { get; set; }

    /// <summary>Why the portion list does not give each sample one portion, if it does not.</summary>
    internal string? PortionFault { get; set; }

    internal List<GimiReference> ReferenceList { get; } = [];

    internal List<GimiItem> ItemList { get; } = [];

    internal List<IndexedSample> Index { get; } = [];

    internal bool IsVisual => Handler is "vide" or "pict" or "auxv";

    /// <summary>Names the track, as messages do.</summary>
    public override string ToString() => $"Track {Id}";

    internal GimiPortion? PortionOf(int sampleNumber) =>
        PortionFault is null && Portions.Count > 0
            ? Portions[Sorted.LastAtOrBefore(Portions, sampleNumber, portion => portion.FirstSample)]
            : null;

    private sealed class SampleList(GimiTrack track) : IReadOnlyList<GimiSample>
    {
        public int Count => track.Index.Count;

        public GimiSample this[int index] =>
            (uint)index < (uint)Count ? new GimiSample(track, index + 1) : throw new ArgumentOutOfRangeException(nameof(index));

        public IEnumerator<GimiSample> GetEnumerator() =>
            Enumerable.Range(1, Count).Select(number => new GimiSample(track, number)).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}

/// <summary>All that is kept in memory of one sample.</summary>
internal record struct IndexedSample
{
    public long Offset;
    public long DecodeTime;
    public long TimestampOffset;
    public long ContentIdOffset;
    public uint Size;
    public uint Duration;
    public int CompositionOffset;

    /// <summary>The number of the movie fragment, from 1; 0 for a sample of the movie box.</summary>
    public int Fragment;
    public byte TimestampSize;
    public byte ContentIdSize;
    public bool IsSync;
}
