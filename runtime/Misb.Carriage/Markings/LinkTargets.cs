using Misb.Carriage.Reading;

namespace Misb.Carriage.Markings;

/// <summary>What the links of a Security set can name in an input that has been read.</summary>
internal sealed class LinkTargets
{
    private readonly Dictionary<int, MarkingLink> _linkToStream = [];
    private readonly Dictionary<MarkingLinkKind, HashSet<int?>> _streamsByUmidKind;
    private readonly int? _transportStreamId;

    public LinkTargets(IReadOnlyList<StreamInfo> streams, ContainerLayout layout)
    {
        _transportStreamId = layout.TransportStreamId;
        _streamsByUmidKind = streams.GroupBy(UmidKindOf, stream => stream.Id).ToDictionary(ids => ids.Key, ids => ids.ToHashSet());
        foreach (int id in streams.Select(stream => stream.Id).OfType<int>())
        {
            if (layout.StreamOf(id).PesId is { } pesId)
            {
                _linkToStream[id] = MarkingLink.ToStream(pesId);
            }
        }
    }

    public bool IsWhole(MarkingLink link) => link.NamesWhole(_transportStreamId);

    /// <summary>The link that names a stream by its PES id; null if it has none.</summary>
    public MarkingLink? LinkToStream(int? streamId) =>
        streamId is { } id && _linkToStream.TryGetValue(id, out MarkingLink link) ? link : null;

    /// <summary>
    /// The streams that a UMID link could mean. MPEG-2 streams do not state their UMIDs, so only the kind can be matched.
    /// </summary>
    public HashSet<int?> StreamsWithUmid(MarkingLink link) => link.IsMalformed ? [] : _streamsByUmidKind.GetValueOrDefault(link.Kind) ?? [];

    /// <summary>Whether a link names the whole, or at least one stream.</summary>
    public bool HasWholeOrStream(MarkingLink link) => IsWhole(link) || _linkToStream.ContainsValue(link) || StreamsWithUmid(link).Count > 0;

    private static MarkingLinkKind UmidKindOf(StreamInfo stream) =>
        stream.Kind switch
        {
            StreamKind.Video => MarkingLinkKind.VideoUmid,
            StreamKind.Audio => MarkingLinkKind.AudioUmid,
            _ => MarkingLinkKind.DataUmid,
        };
}
