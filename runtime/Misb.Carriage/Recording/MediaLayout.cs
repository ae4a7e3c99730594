namespace Misb.Carriage.Checking;

/// <summary>What the links of a Security set can name in an input.</summary>
/// <param name="Streams">The container's streams.</param>
/// <param name="PesIds">The PES stream id of each, where the container has such ids.</param>
/// <param name="TransportStreamId">That of the PAT.</param>
/// <param name="IsMpeg">Whether it is a transport or program stream, so that a link to a stream can be judged.</param>
internal sealed record MediaLayout(
    IReadOnlyList<StreamInfo> Streams,
    IReadOnlyDictionary<int, int> PesIds,
    int? TransportStreamId,
    bool IsMpeg
)
{
    private readonly Dictionary<MarkingLinkKind, HashSet<int?>> _byUmidKind = Streams
        .GroupBy(UmidKindOf)
        .ToDictionary(kind => kind.Key, kind => kind.Select(stream => stream.Id).ToHashSet());

    public static bool IsWhole(MarkingLink link, int? transportStreamId) =>
        link.Id != MarkingLink.Malformed
        && link.Kind switch
        {
            MarkingLinkKind.None or MarkingLinkKind.SystemUmid => true,
            MarkingLinkKind.TransportStream => transportStreamId is not { } id || link == MarkingLink.ToTransportStream(id),
            _ => false,
        };

    public bool IsWhole(MarkingLink link) => IsWhole(link, TransportStreamId);

    /// <summary>The streams that a UMID link could mean. MPEG-2 streams do not state their UMIDs, so only the kind can be matched.</summary>
    public HashSet<int?> StreamsOf(MarkingLink link) =>
        link.Id == MarkingLink.Malformed ? [] : _byUmidKind.GetValueOrDefault(link.Kind) ?? [];

    private static MarkingLinkKind UmidKindOf(StreamInfo stream) =>
        stream.Kind switch
        {
            StreamKind.Video => MarkingLinkKind.VideoUmid,
            StreamKind.Audio => MarkingLinkKind.AudioUmid,
            _ => MarkingLinkKind.DataUmid,
        };
}
