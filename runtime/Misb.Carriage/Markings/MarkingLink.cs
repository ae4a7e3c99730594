using System.Globalization;
using Misb.Klv;
using Misb.St0102;

namespace Misb.Carriage;

/// <summary>The ways in which a Security set names what it marks (ST 0102.6 4.4.1).</summary>
public enum MarkingLinkKind
{
    /// <summary>No link: the set marks everything.</summary>
    None = 0,

    /// <summary>A <c>transport_stream_id</c>.</summary>
    TransportStream = 1,

    /// <summary>The PES <c>stream_id</c> of elementary streams.</summary>
    Stream = 2,

    /// <summary>The key of an element, a set or a pack.</summary>
    Item = 3,

    /// <summary>The UMID of video.</summary>
    VideoUmid = 4,

    /// <summary>The UMID of audio.</summary>
    AudioUmid = 5,

    /// <summary>The UMID of data.</summary>
    DataUmid = 6,

    /// <summary>The UMID of a whole transport or program stream.</summary>
    SystemUmid = 7,
}

/// <summary>One link of a Security set. The default value is no link.</summary>
/// <param name="Kind">What it names.</param>
/// <param name="Id">
/// A transport stream id in decimal, a stream id such as <c>0xE0</c>, a key with 00 as its registry version, or a UMID in hex.
/// </param>
public readonly record struct MarkingLink(MarkingLinkKind Kind, string? Id)
{
    private const string Malformed = "(malformed)";

    internal bool IsMalformed => Id == Malformed;

    /// <summary>What it names, in words.</summary>
    public override string ToString() =>
        Kind switch
        {
            MarkingLinkKind.None => "everything",
            MarkingLinkKind.TransportStream => $"transport stream {Id}",
            MarkingLinkKind.Stream => $"stream id {Id}",
            MarkingLinkKind.Item => $"item {Id}",
            MarkingLinkKind.VideoUmid => $"video UMID {Id}",
            MarkingLinkKind.AudioUmid => $"audio UMID {Id}",
            MarkingLinkKind.DataUmid => $"data UMID {Id}",
            _ => $"system UMID {Id}",
        };

    internal static MarkingLink ToTransportStream(long id) =>
        new(MarkingLinkKind.TransportStream, id.ToString(CultureInfo.InvariantCulture));

    internal static MarkingLink ToStream(long id) => new(MarkingLinkKind.Stream, FormattableString.Invariant($"0x{id:X2}"));

    internal static MarkingLink ToItem(KlvKey key) => new(MarkingLinkKind.Item, key.WithoutRegistryVersion.ToString());

    internal static List<MarkingLink> Of(scoped in KlvSet security) => Of(security, out _);

    /// <summary>The links of a Security set. Some encoders fill a link that they do not use with zeros, and that is no link.</summary>
    internal static List<MarkingLink> Of(scoped in KlvSet security, out MarkingLinkKind? emptyLink)
    {
        List<MarkingLink> links = [];
        emptyLink = null;
        foreach (KlvItem item in security)
        {
            MarkingLinkKind kind = KindOf(item.Descriptor);
            if (kind == MarkingLinkKind.None)
            {
                continue;
            }

            // A transport stream may well have the id 0.
            if (kind != MarkingLinkKind.TransportStream && !item.Bytes.IsEmpty && !item.Bytes.ContainsAnyExcept((byte)0))
            {
                emptyLink ??= kind;
            }
            else
            {
                links.Add(Read(kind, item));
            }
        }

        return links;
    }

    /// <summary>Whether it names the whole of an input, which may or may not have a transport stream id.</summary>
    internal bool NamesWhole(int? transportStreamId) =>
        Kind switch
        {
            _ when IsMalformed => false,
            MarkingLinkKind.None or MarkingLinkKind.SystemUmid => true,
            MarkingLinkKind.TransportStream => transportStreamId is not { } id || this == ToTransportStream(id) || Id == "0",
            _ => false,
        };

    private static MarkingLinkKind KindOf(KlvItemDescriptor? item) =>
        item?.Name switch
        {
            nameof(SecurityDecoder.TransportStreamId) => MarkingLinkKind.TransportStream,
            nameof(SecurityDecoder.StreamId) => MarkingLinkKind.Stream,
            nameof(SecurityDecoder.ItemDesignatorId) => MarkingLinkKind.Item,
            nameof(SecurityDecoder.UmidVideo) => MarkingLinkKind.VideoUmid,
            nameof(SecurityDecoder.UmidAudio) => MarkingLinkKind.AudioUmid,
            nameof(SecurityDecoder.UmidData) => MarkingLinkKind.DataUmid,
            nameof(SecurityDecoder.UmidSystem) => MarkingLinkKind.SystemUmid,
            _ => MarkingLinkKind.None,
        };

    // A malformed link is kept, and matches nothing: dropping it would stretch the set over everything.
    private static MarkingLink Read(MarkingLinkKind kind, scoped in KlvItem item)
    {
        bool isUmid = kind >= MarkingLinkKind.VideoUmid && item.Bytes.Length == MarkingTarget.UmidSize;
        return kind switch
        {
            MarkingLinkKind.TransportStream when item.AsInt64() is { } id => ToTransportStream(id),
            MarkingLinkKind.Stream when item.AsInt64() is { } id => ToStream(id),
            MarkingLinkKind.Item when item.AsKey() is { } key => ToItem(key),
            _ => new MarkingLink(kind, isUmid ? Convert.ToHexString(item.Bytes) : Malformed),
        };
    }
}
