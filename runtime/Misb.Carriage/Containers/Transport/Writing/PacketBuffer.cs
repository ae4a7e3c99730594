using System.Buffers.Binary;

namespace Misb.Carriage.Transport;

/// <summary>What becomes of a packet when the end of an output is taken back.</summary>
internal enum Retraction
{
    Remove,
    Keep,

    /// <summary>It stays, and so do all before it.</summary>
    Stop,
}

internal delegate Retraction RetractionJudge(TransportPacket packet);

/// <summary>
/// The slots of an output that are not yet written, each with one transport packet. In M2TS a slot has an arrival time too, and one that
/// is given none gets a time between those of its neighbours.
/// </summary>
internal sealed class PacketBuffer(Stream output) : IPacketSink
{
    private const int Capacity = 256 * 1024;

    // Above the arrival time, in ticks of 27 MHz, lie two bits of copy permission.
    private const uint TimeMask = 0x3FFF_FFFF;

    private readonly byte[] _bytes = new byte[Capacity];

    /// <summary>Where the null packets lie that may still be taken out.</summary>
    private readonly List<int> _spareNulls = [];
    private int _length;
    private int _untimed;
    private uint? _lastPrefix;
    private uint _lastStep = 1;

    /// <summary>Whether each packet gets an M2TS arrival time stamp.</summary>
    public bool HasPrefix { get; set; }

    /// <summary>How many slots the output has so far.</summary>
    public long Count { get; private set; }

    private int SlotSize => HasPrefix ? PacketSync.PrefixedSize : TransportPacket.Size;

    public void Add(ReadOnlySpan<byte> packet, long? pts) => packet.CopyTo(Next());

    /// <summary>Adds a slot, and returns the room for its packet.</summary>
    public Span<byte> Next()
    {
        if (Capacity - _length < SlotSize)
        {
            MakeRoom();
        }

        Count++;
        _untimed += HasPrefix ? 1 : 0;
        _length += SlotSize;
        return _bytes.AsSpan(_length - TransportPacket.Size, TransportPacket.Size);
    }

    /// <summary>Adds packets of 188 bytes to an output without prefixes.</summary>
    public void AddRun(ReadOnlySpan<byte> packets)
    {
        Count += packets.Length / TransportPacket.Size;
        while (!packets.IsEmpty)
        {
            if (Capacity - _length < TransportPacket.Size)
            {
                MakeRoom();
            }

            int size = Math.Min(packets.Length, (Capacity - _length) / TransportPacket.Size * TransportPacket.Size);
            packets[..size].CopyTo(_bytes.AsSpan(_length));
            _length += size;
            packets = packets[size..];
        }
    }

    /// <summary>Gives the last slot an M2TS prefix, moved on by some ticks, unless it has one.</summary>
    public void TimeLast(uint prefix, long delay)
    {
        if (_untimed == 0)
        {
            return;
        }

        prefix = Later(prefix, delay);
        uint before = _lastPrefix ?? Later(prefix, -_untimed);
        long interval = (prefix - before) & TimeMask;
        _lastStep = (uint)Math.Max(1, interval / _untimed);
        TimeEvenly(before, interval);
        BinaryPrimitives.WriteUInt32BigEndian(_bytes.AsSpan(_length - SlotSize), prefix);
        _lastPrefix = prefix;
    }

    /// <summary>Notes that the last packet is a null packet, which a later one may take the room of.</summary>
    public void SpareLast() => _spareNulls.Add(_length - TransportPacket.Size);

    /// <summary>Lets no packet so far move, as one with a clock reference must not.</summary>
    public void Pin() => _spareNulls.Clear();

    /// <summary>Adds a packet without a new slot, by taking out the last spare null packet. Those behind that move up.</summary>
    public bool TryAddForNull(ReadOnlySpan<byte> packet)
    {
        if (_spareNulls.Count == 0)
        {
            return false;
        }

        int at = _spareNulls[^1];
        _spareNulls.RemoveAt(_spareNulls.Count - 1);
        for (; at + SlotSize < _length; at += SlotSize)
        {
            _bytes.AsSpan(at + SlotSize, TransportPacket.Size).CopyTo(_bytes.AsSpan(at));
        }

        packet.CopyTo(_bytes.AsSpan(at));
        return true;
    }

    /// <summary>Takes slots out again, from the last backwards, as far as they have not been written.</summary>
    public void TakeBack(RetractionJudge judge)
    {
        Pin();
        TimeEvenly(_lastPrefix ?? 0, _untimed);
        for (int end = _length; end > 0; end -= SlotSize)
        {
            Retraction verdict = judge(new TransportPacket(_bytes.AsSpan(end - TransportPacket.Size, TransportPacket.Size)));
            if (verdict == Retraction.Stop)
            {
                return;
            }

            if (verdict == Retraction.Remove)
            {
                _bytes.AsSpan(end.._length).CopyTo(_bytes.AsSpan(end - SlotSize));
                _length -= SlotSize;
                Count--;
            }
        }
    }

    /// <summary>Writes everything out, though more may follow.</summary>
    public void Flush()
    {
        // The next arrival time is unknown, so these stay as close to the last as they can.
        TimeEvenly(_lastPrefix ?? 0, _untimed);
        WriteOut(_length);
        output.Flush();
    }

    /// <summary>Writes everything out at the end.</summary>
    public void Complete()
    {
        TimeEvenly(_lastPrefix ?? 0, (long)_untimed * _lastStep);
        Flush();
    }

    private static uint Later(uint prefix, long ticks) => (prefix & ~TimeMask) | (uint)((prefix + ticks) & TimeMask);

    private void TimeEvenly(uint before, long interval)
    {
        for (int step = 1; step <= _untimed; step++)
        {
            _lastPrefix = Later(before, interval * step / _untimed);
            BinaryPrimitives.WriteUInt32BigEndian(_bytes.AsSpan(_length - ((_untimed - step + 1) * SlotSize)), _lastPrefix.Value);
        }

        _untimed = 0;
    }

    // The newest slots stay, since they may still change.
    private void MakeRoom()
    {
        const int KeptSlots = 64;
        if (_untimed > KeptSlots)
        {
            TimeEvenly(_lastPrefix ?? 0, _untimed);
        }

        WriteOut(_length - (KeptSlots * SlotSize));
    }

    private void WriteOut(int size)
    {
        if (size == 0)
        {
            return;
        }

        output.Write(_bytes, 0, size);
        _bytes.AsSpan(size.._length).CopyTo(_bytes);
        _length -= size;
        _spareNulls.RemoveAll(at => at < size);
        for (int index = 0; index < _spareNulls.Count; index++)
        {
            _spareNulls[index] -= size;
        }
    }
}
