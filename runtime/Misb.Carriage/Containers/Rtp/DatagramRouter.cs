using Misb.Carriage.Reading;
using Misb.Carriage.Transport;
using Misb.Klv;

namespace Misb.Carriage.Rtp;

/// <summary>Where a datagram was sent. A port of 0 is an unknown one.</summary>
internal readonly record struct Destination(UInt128 Address, ushort Port);

/// <summary>
/// Sorts datagrams into streams, and reads those that show KLV or transport packets, in RTP or straight in UDP. All others are left alone.
/// </summary>
internal sealed class DatagramRouter(CarrierOutput output)
{
    private const int MaxStreams = 256;
    private const int MaxUnclaimed = 32;

    private readonly Dictionary<(Destination, uint Ssrc), RtpSource> _rtp = [];
    private readonly Dictionary<Destination, PushCarrier> _plain = [];
    private readonly UnreadDatagrams _unread = new(output);

    // The tail of a source's first unit may overtake the key that shows it to be KLV.
    private readonly Unclaimed?[] _unclaimed = new Unclaimed?[MaxUnclaimed];
    private int _nextUnclaimed;
    private bool _isFull;

    /// <summary>Whether a payload is whole transport packets. Its last <paramref name="missing"/> bytes are not at hand.</summary>
    public static bool IsTransport(ReadOnlySpan<byte> payload, int missing = 0)
    {
        for (int i = 0; i < payload.Length; i += TransportPacket.Size)
        {
            if (payload[i] != TransportPacket.SyncByte)
            {
                return false;
            }
        }

        return payload.Length >= TransportPacket.Size && (payload.Length + missing) % TransportPacket.Size == 0;
    }

    public void Add(Destination destination, ReadOnlySpan<byte> datagram, long offset)
    {
        if (datagram.IsEmpty)
        {
            return;
        }

        if (_plain.TryGetValue(destination, out PushCarrier? carrier))
        {
            carrier.Push(datagram, offset);
        }
        else if (RtpPacket.TryRead(datagram, offset, out RtpPacket packet, out ReadOnlySpan<byte> payload))
        {
            AddRtp(destination, packet, payload);
        }
        else if (Admits(datagram, offset))
        {
            carrier = StartsAsTransport(datagram) ? new TransportCarrier(output) : new BareKlvCarrier(output);
            _plain[destination] = carrier;
            _unread.NoteStream(destination);
            carrier.Push(datagram, offset);
        }
        else if (KeyTraces.HasIntact(datagram))
        {
            _unread.Add(destination, offset);
        }
    }

    /// <summary>Takes note of a datagram that is not all there.</summary>
    public void AddIncomplete(Destination destination, long offset) => _unread.Add(destination, offset);

    /// <inheritdoc cref="RtpSequencer.Tick"/>
    public void Tick()
    {
        foreach (RtpSource source in _rtp.Values)
        {
            source.Sequencer.Tick();
        }
    }

    public void Complete(long length)
    {
        foreach (RtpSource source in _rtp.Values)
        {
            source.Sequencer.Complete();
        }

        foreach (PushCarrier carrier in _plain.Values)
        {
            carrier.Complete(length);
        }
    }

    public List<StreamInfo> Describe()
    {
        List<StreamInfo> streams = [];
        foreach (((Destination destination, uint ssrc), RtpSource source) in _rtp)
        {
            AddStreams(
                source.Reader.Describe(),
                FormattableString.Invariant($"RTP type {source.PayloadType}, SSRC 0x{ssrc:X8}"),
                destination
            );
        }

        foreach ((Destination destination, PushCarrier carrier) in _plain)
        {
            AddStreams(carrier.Describe().Streams, "UDP", destination);
        }

        return streams;

        void AddStreams(IEnumerable<StreamInfo> inner, string protocol, Destination destination)
        {
            string port = destination.Port == 0 ? "" : FormattableString.Invariant($", port {destination.Port}");
            streams.AddRange(inner.Select(stream => stream with { Description = $"{stream.Description}, over {protocol}{port}" }));
        }
    }

    // FFmpeg fills its datagrams without regard to where packets end.
    public static bool StartsAsTransport(ReadOnlySpan<byte> payload)
    {
        const int ConvincingSize = 3 * TransportPacket.Size;
        int wholeSize = payload.Length - (payload.Length % TransportPacket.Size);
        return IsTransport(payload.Length >= ConvincingSize ? payload[..wholeSize] : payload);
    }

    private void AddRtp(Destination destination, in RtpPacket packet, ReadOnlySpan<byte> payload)
    {
        if (_rtp.TryGetValue((destination, packet.Ssrc), out RtpSource source))
        {
            source.Sequencer.Add(packet, payload);
            return;
        }

        if (!Admits(payload, packet.PayloadOffset))
        {
            HeldPacket oldest = _unclaimed[_nextUnclaimed]?.Held ?? new HeldPacket();
            oldest.Fill(packet, payload);
            _unclaimed[_nextUnclaimed] = new Unclaimed(destination, oldest);
            _nextUnclaimed = (_nextUnclaimed + 1) % MaxUnclaimed;
            return;
        }

        IRtpPayloadReader reader = StartsAsTransport(payload) ? new TransportPayloadReader(output) : new KlvUnitAssembler(output);
        var sequencer = new RtpSequencer(reader, output, holdsFirstPackets: true);
        _rtp[(destination, packet.Ssrc)] = new RtpSource(reader, sequencer, packet.PayloadType);
        _unread.NoteStream(destination);
        sequencer.Add(packet, payload);
        foreach ((Destination to, HeldPacket held) in _unclaimed.OfType<Unclaimed>())
        {
            bool isOfSource = to == destination && held.Packet.Ssrc == packet.Ssrc;
            if (isOfSource && Math.Abs(RtpPacket.Distance(held.Packet.Sequence, packet.Sequence)) < MaxUnclaimed)
            {
                sequencer.Add(held.Packet, held.Payload);
            }
        }
    }

    private bool Admits(ReadOnlySpan<byte> payload, long offset)
    {
        if (_isFull || !(payload.StartsWith(KlvKey.Prefix) || KeyTraces.StartsWithDamaged(payload) || StartsAsTransport(payload)))
        {
            return false;
        }

        _isFull = _rtp.Count + _plain.Count == MaxStreams;
        if (_isFull)
        {
            output.ReportLoss(
                RtpRules.TooManyStreams,
                offset,
                "The input has more than the limit of 256 streams. The rest are passed over."
            );
        }

        return !_isFull;
    }

    private readonly record struct RtpSource(IRtpPayloadReader Reader, RtpSequencer Sequencer, byte PayloadType);

    private readonly record struct Unclaimed(Destination To, HeldPacket Held);
}
