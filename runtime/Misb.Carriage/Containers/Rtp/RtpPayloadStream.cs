using System.Buffers;
using System.Buffers.Binary;
using Misb.Carriage.Reading;
using Misb.Klv;
using static System.FormattableString;

namespace Misb.Carriage.Rtp;

/// <summary>The transport stream or the KLV that one sender puts into RTP, in order and without the headers.</summary>
internal sealed class RtpPayloadStream : ForwardStream, IRtpPayloadReader, IStoppableInput
{
    private const int MaxWaiting = 4096;
    private const int MaxUnrecognized = 256;

    private readonly Stream _frames;
    private readonly CarrierOutput _output;
    private readonly RtpSequencer _sequencer;
    private readonly byte[] _datagram = new byte[ushort.MaxValue];
    private readonly ArrayBufferWriter<byte> _ready = new();

    // Packets of another source, which takes over if the one that is followed has stopped.
    private readonly List<HeldPacket> _waiting = [];
    private uint? _source;
    private bool _isHeardSinceTick;
    private int _unrecognized;
    private int _taken;
    private long _offset;
    private bool _hasEnded;

    /// <param name="frames">What an <see cref="RtpStream"/> gives. It is closed with this stream.</param>
    /// <param name="onFinding">Told of packets that are lost or passed over.</param>
    public RtpPayloadStream(Stream frames, Action<KlvFinding>? onFinding)
    {
        _frames = frames;
        _output = new CarrierOutput(_ => { }, new MediaReadOptions { OnFinding = onFinding });
        _sequencer = new RtpSequencer(this, _output, holdsFirstPackets: false);
    }

    public bool WasEndedEarly => true;

    public bool IsLive => true;

    /// <exception cref="InvalidDataException">The payloads are something else.</exception>
    public override int Read(Span<byte> buffer)
    {
        while (_taken == _ready.WrittenCount && !_hasEnded)
        {
            _ready.ResetWrittenCount();
            _taken = 0;
            ReadFrame();
        }

        int size = Math.Min(buffer.Length, _ready.WrittenCount - _taken);
        _ready.WrittenSpan.Slice(_taken, size).CopyTo(buffer);
        _taken += size;
        return size;
    }

    void IRtpPayloadReader.Add(in RtpPacket packet, ReadOnlySpan<byte> payload, int lost) => _ready.Write(payload);

    void IRtpPayloadReader.Complete() { }

    IEnumerable<StreamInfo> IRtpPayloadReader.Describe() => [];

    protected override void Dispose(bool disposing)
    {
        _frames.Dispose();
        base.Dispose(disposing);
    }

    private void ReadFrame()
    {
        Span<byte> length = stackalloc byte[FramedRtpCarrier.LengthSize];
        if (_frames.ReadAtLeast(length, length.Length, throwOnEndOfStream: false) < length.Length)
        {
            _hasEnded = true;
            _sequencer.Complete();
            return;
        }

        Span<byte> datagram = _datagram.AsSpan(0, BinaryPrimitives.ReadUInt16BigEndian(length));
        _frames.ReadExactly(datagram);
        if (RtpPacket.TryRead(datagram, _offset, out RtpPacket packet, out ReadOnlySpan<byte> payload))
        {
            Add(packet, payload);
        }
        else
        {
            Tick();
        }

        _offset += datagram.Length;
    }

    private void Add(in RtpPacket packet, ReadOnlySpan<byte> payload)
    {
        if (_source is null && !Recognize(payload))
        {
            return;
        }

        _source ??= packet.Ssrc;
        if (packet.Ssrc == _source)
        {
            PassOverWaiting();
            _isHeardSinceTick = true;
            _sequencer.Add(packet, payload);
        }
        else if (_waiting.Count < MaxWaiting)
        {
            var held = new HeldPacket();
            held.Fill(packet, payload);
            _waiting.Add(held);
        }
    }

    // A feed of KLV may be joined in the middle of a packet.
    private bool Recognize(ReadOnlySpan<byte> payload)
    {
        if (payload.StartsWith(KlvKey.Prefix) || DatagramRouter.StartsAsTransport(payload))
        {
            return true;
        }

        _unrecognized++;
        if (_unrecognized >= MaxUnrecognized)
        {
            throw new InvalidDataException("The RTP packets hold neither a transport stream nor KLV.");
        }

        return false;
    }

    private void Tick()
    {
        _sequencer.Tick();
        if (!_isHeardSinceTick && _waiting.Count > 0)
        {
            HeldPacket[] packets = [.. _waiting];
            RtpPacket first = packets[0].Packet;
            _waiting.Clear();
            _sequencer.Complete();
            _source = first.Ssrc;
            _output.Report(RtpRules.SequenceJump, first.PayloadOffset, Invariant($"The feed goes on from source 0x{first.Ssrc:X8}."));
            Array.ForEach(packets, held => Add(held.Packet, held.Payload));
        }

        _isHeardSinceTick = false;
    }

    private void PassOverWaiting()
    {
        if (_waiting is [{ Packet: var first }, ..])
        {
            string message = Invariant($"Source 0x{first.Ssrc:X8} sends to the same port as 0x{_source:X8}, and is passed over.");
            _output.Report(RtpRules.TooManyStreams, first.PayloadOffset, message);
            _waiting.Clear();
        }
    }
}
