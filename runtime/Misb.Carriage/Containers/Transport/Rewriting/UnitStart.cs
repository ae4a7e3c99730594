using Misb.Carriage.Video;

namespace Misb.Carriage.Transport;

/// <summary>The start of a PES packet of video, sound or other data than KLV.</summary>
internal readonly ref struct UnitStart
{
    /// <summary>The transport packet in which it starts.</summary>
    public TransportPacket Packet { get; init; }

    public int Pid => Packet.Pid;

    /// <summary>Where that packet lies in the input.</summary>
    public long Offset { get; init; }

    public PesHeader Header { get; init; }

    public bool IsVideo { get; init; }

    public VideoCodec? Codec { get; init; }

    /// <summary>
    /// The first bytes behind the header. For a job that wants frame heads they reach into the first slice, if that is near and no
    /// damage lies before it.
    /// </summary>
    public ReadOnlySpan<byte> Head { get; init; }

    /// <summary>Whether the head shows that a decoder can start here.</summary>
    public bool IsKeyFrame =>
        Codec switch
        {
            null => false,
            VideoCodec.Mpeg2 => Head.IndexOf<byte>([.. NalUnits.StartCode, Mpeg2StartCode.SequenceHeader]) >= 0,
            { } codec => CodedPicture.Of(codec, Head)?.IsEntryPoint == true,
        };
}
