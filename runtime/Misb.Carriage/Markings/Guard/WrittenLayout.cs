using Misb.Carriage.Reading;
using Misb.Klv;

namespace Misb.Carriage.Markings;

/// <summary>What the links of Security sets can name in a program that is being written: its video, and KLV streams.</summary>
/// <param name="transportStreamId">That of the output.</param>
/// <param name="videoPesId">The PES stream id of the video, which goes by <see cref="Video"/>.</param>
/// <param name="klvPesId">The PES stream id of every other stream.</param>
internal sealed class WrittenLayout(int? transportStreamId, int? videoPesId, int? klvPesId) : ContainerLayout(ContainerKind.TransportStream)
{
    /// <summary>No container gives a stream this id, so packets can keep the ids that they came with.</summary>
    public const int Video = -1;

    private static readonly StreamInfo[] Streams = [new(Video, StreamKind.Video, "video")];

    public override int? TransportStreamId => transportStreamId;

    public override StreamLayout StreamOf(int streamId) => new(PesId: streamId == Video ? videoPesId : klvPesId);

    /// <summary>The same video, with KLV that has no id, in a whole that any transport stream id names: as bare KLV reads.</summary>
    public WrittenLayout WithVideoOnly() => new(transportStreamId: null, videoPesId, klvPesId: null);

    public MarkingTimeline NewTimeline(KlvCatalog catalog, bool keepsPackets = false) =>
        new(catalog, this, () => Streams) { KeepsPackets = keepsPackets };
}
