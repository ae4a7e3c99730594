using System.Buffers;
using Misb.Carriage.Reading;
using Misb.Klv;

namespace Misb.Carriage.Sdp;

/// <summary>The tokens of a session description. A packet's stream is its media section, and its offset is its token's.</summary>
internal sealed class SdpCarrier(CarrierOutput output) : PushCarrier, IDocumentSource<SessionDescription>
{
    public static readonly CarrierFormat Format = new("SDP", Recognize, output => new SdpCarrier(output));

    // Room for a title or for the headers of RTSP or SIP above the description.
    private const int SearchSize = 4096;

    private readonly ArrayBufferWriter<byte> _bytes = new();

    /// <summary>The description, once the input has ended.</summary>
    public SessionDescription? Description { get; private set; }

    SessionDescription? IDocumentSource<SessionDescription>.Document => Description;

    public override ContainerLayout Layout { get; } = new(ContainerKind.SessionDescription);

    public override void Push(ReadOnlySpan<byte> chunk, long offset)
    {
        SessionDescription.ThrowIfTooLarge(offset + chunk.Length);
        _bytes.Write(chunk);
    }

    public override void Complete(long length)
    {
        Description = SessionDescription.Parse(_bytes.WrittenSpan);
        foreach (KlvFinding finding in Description.Findings)
        {
            output.Report(finding);
        }

        foreach (SdpToken token in Description.Tokens)
        {
            for (ReadOnlyMemory<byte> rest = token.Klv; WholePackets.SizeOfFirst(rest.Span) is int size; rest = rest[size..])
            {
                output.Deliver(new CarriedPacket(rest[..size]) { StreamId = token.MediaIndex, Offset = token.Offset });
            }
        }
    }

    public override ContainerInfo Describe()
    {
        if (Description is null)
        {
            return new ContainerInfo(Format.Name, []);
        }

        List<StreamInfo> streams =
        [
            .. Description.Media.Select(
                (media, index) => new StreamInfo(index, KindOf(media), FormattableString.Invariant($"{media.Type} on port {media.Port}"))
            ),
        ];
        if (Description.Tokens.Any(token => token.MediaIndex is null))
        {
            streams.Insert(0, new StreamInfo(null, StreamKind.Klv, "KLV in the session's keywords"));
        }

        return new ContainerInfo(Format.Name, streams)
        {
            Details =
                Description.Keywords.Count == 0
                    ? []
                    : [new("Keywords", string.Join(' ', Description.Keywords.Select(keyword => keyword.Text)))],
        };
    }

    private static StreamKind KindOf(SdpMedia media) =>
        media.Type.ToUpperInvariant() switch
        {
            _ when media.KlvPayloadType is not null => StreamKind.Klv,
            "VIDEO" => StreamKind.Video,
            "AUDIO" => StreamKind.Audio,
            _ => StreamKind.Other,
        };

    private static Recognition Recognize(ReadOnlySpan<byte> head, bool isFinal) =>
        SdpParser.IsDescription(new SdpText(head[..Math.Min(head.Length, SearchSize)].ToArray())) ? Recognition.Yes : Recognition.No;
}
