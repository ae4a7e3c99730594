using System.Buffers;
using Misb.Carriage.Video;

namespace Misb.Carriage.Transport;

/// <summary>Takes a packet of the input with its M2TS prefix. If it starts a unit, the head is as much of the unit as is known.</summary>
internal delegate void LookedAtPacketHandler(TransportPacket packet, long offset, uint? prefix, ReadOnlySpan<byte> head);

/// <summary>
/// Holds packets back, in their order, from the start of a PES packet until its header is whole, and for some video until its first slice.
/// </summary>
/// <param name="onPacket">Takes the packets.</param>
/// <param name="codecToLookInto">The coding of a PID whose first slices are waited for.</param>
internal sealed class FrameLookahead(LookedAtPacketHandler onPacket, Func<int, VideoCodec?> codecToLookInto)
{
    private const int MaxHeld = 512;

    // A start code may lie across two packets.
    private const int Overlap = 4;

    private readonly ByteWriter _packets = new();
    private readonly List<(long Offset, uint? Prefix)> _places = [];
    private readonly ByteWriter _head = new();

    // Among the held packets: the first that has not been handed on, and the first that has not been searched for its head.
    private int _next;
    private int _searched;
    private int _counter;

    public bool IsHolding => _places.Count > 0;

    public void Push(TransportPacket packet, long offset, uint? prefix)
    {
        if (!IsHolding && !MustWait(packet))
        {
            onPacket(packet, offset, prefix, StartsReadableUnit(packet) ? packet.Payload : []);
            return;
        }

        _packets.Bytes(packet.Bytes);
        _places.Add((offset, prefix));
        HandOn(mayWait: _places.Count < MaxHeld);
    }

    /// <summary>Hands on all that is held, as before damage and at the end.</summary>
    public void Release() => HandOn(mayWait: false);

    private static bool StartsReadableUnit(TransportPacket packet) => packet is { StartsUnit: true, IsDamaged: false, IsScrambled: false };

    private bool MustWait(TransportPacket packet) => StartsReadableUnit(packet) && !IsEnough(packet.Pid, packet.Payload, searched: 0);

    private bool IsEnough(int pid, ReadOnlySpan<byte> head, int searched) =>
        PesHeader.Read(head, out PesHeader header) switch
        {
            OperationStatus.NeedMoreData => false,
            OperationStatus.Done when codecToLookInto(pid) is { } codec => head.Length - header.Size >= header.PayloadSize
                || CodedPicture.Of(codec, head[Math.Max(header.Size, searched - Overlap)..]) is not null,
            _ => true,
        };

    private TransportPacket At(int index) => new(_packets.Written.Slice(index * TransportPacket.Size, TransportPacket.Size));

    private void HandOn(bool mayWait)
    {
        while (_next < _places.Count)
        {
            TransportPacket packet = At(_next);
            if (StartsReadableUnit(packet) && !GatherHead(packet.Pid) && mayWait)
            {
                return;
            }

            onPacket(packet, _places[_next].Offset, _places[_next].Prefix, _head.Written);
            _head.Clear();
            _next++;
            _searched = _next;
        }

        _packets.Clear();
        _places.Clear();
        _next = _searched = 0;
    }

    /// <summary>Adds to the head of the next packet's unit, and tells whether there is no more to wait for.</summary>
    private bool GatherHead(int pid)
    {
        for (; _searched < _places.Count; _searched++)
        {
            TransportPacket packet = At(_searched);
            if (packet.Pid != pid || !packet.HasPayload)
            {
                continue;
            }

            bool goesOn =
                packet is { StartsUnit: false, IsDamaged: false, IsScrambled: false }
                && packet.Counter == ((_counter + 1) & TransportPacket.CounterMask);
            if (_searched > _next && !goesOn)
            {
                return true;
            }

            int searched = _head.Length;
            _head.Bytes(packet.Payload);
            _counter = packet.Counter;
            if (IsEnough(pid, _head.Written, searched))
            {
                return true;
            }
        }

        return false;
    }
}
