using System.Runtime.CompilerServices;

namespace Misb.Carriage.Transport;

internal enum PacketOrder
{
    Next,
    Duplicate,

    /// <summary>Packets are missing before this one.</summary>
    AfterLoss,

    /// <summary>The multiplexer never advances the counter, so nothing is known to be missing.</summary>
    Stalled,
}

/// <summary>Follows the continuity counter of one PID.</summary>
internal sealed class Continuity
{
    private byte[]? _lastPayload;
    private int _lastSize;
    private int _counter = -1;
    private bool _hasAdvanced;

    // The counter of the last damaged packet that fitted, and that of the last sound one before it.
    private (int Counter, int Behind)? _damaged;

    public bool HasStarted => _counter >= 0;

    private int NextCounter
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (_counter + 1) & TransportPacket.CounterMask;
    }

    /// <summary>Counts a packet whose payload is not read, if it is the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAdvance(int counter)
    {
        bool isNext = _hasAdvanced && counter == NextCounter;
        _counter = isNext ? counter : _counter;
        return isNext;
    }

    /// <summary>
    /// Places a packet with a payload. Only where the payload is read is it worth keeping, to tell a duplicate for certain.
    /// </summary>
    public PacketOrder Place(TransportPacket packet, bool isRead)
    {
        PacketOrder order = PacketOrder.Next;
        if (packet.Counter == NextCounter && HasStarted)
        {
            _hasAdvanced = true;
        }
        else if (packet.Counter == _counter && RepeatsLast(packet, isRead))
        {
            order = PacketOrder.Duplicate;
        }
        else if (HasStarted && !packet.IsDiscontinuous)
        {
            order = packet.Counter == _counter && !_hasAdvanced ? PacketOrder.Stalled : PacketOrder.AfterLoss;
        }

        _counter = packet.Counter;
        if (isRead)
        {
            packet.Payload.CopyTo(_lastPayload ??= new byte[TransportPacket.MaxPayloadSize]);
            _lastSize = packet.Payload.Length;
        }

        return order;
    }

    /// <summary>Whether the header of a damaged packet has the counter that is due. Its gap is still to be found.</summary>
    public bool Fits(TransportPacket header)
    {
        int last = _damaged is { } damaged && damaged.Behind == _counter ? damaged.Counter : _counter;
        bool fits = HasStarted && header.Counter == ((last + (header.HasPayload ? 1 : 0)) & TransportPacket.CounterMask);
        _damaged = fits ? (header.Counter, _counter) : _damaged;
        return fits;
    }

    private bool RepeatsLast(TransportPacket packet, bool isRead) =>
        isRead ? packet.Payload.SequenceEqual(_lastPayload.AsSpan(0, _lastSize)) : !packet.IsDiscontinuous;
}
