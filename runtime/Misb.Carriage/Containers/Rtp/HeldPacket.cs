using System.Buffers;

namespace Misb.Carriage.Rtp;

/// <summary>A copy of a packet that must wait, in a buffer that is used again.</summary>
internal sealed class HeldPacket
{
    private readonly ArrayBufferWriter<byte> _payload = new();

    public bool IsFull { get; set; }

    public RtpPacket Packet { get; private set; }

    public ReadOnlySpan<byte> Payload => _payload.WrittenSpan;

    public void Fill(in RtpPacket packet, ReadOnlySpan<byte> payload)
    {
        IsFull = true;
        Packet = packet;
        _payload.ResetWrittenCount();
        _payload.Write(payload);
    }
}
