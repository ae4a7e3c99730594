using System.Buffers;
using Misb.Carriage.Transport;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Keeps the packets of one set from one stream, and tells which values are in force at a time, so that a frame can be matched to its telemetry.</summary>
/// <remarks>
/// In a set that reports on change, a value stays until it changes, is sent with zero length, or has not been sent for 30 s.
/// In other sets, and for items that may repeat, only the latest packet counts. Packets may come out of order.
/// </remarks>
/// <param name="set">The set to follow. ST 0601, unless given.</param>
public sealed class TelemetryTimeline(KlvSetDescriptor? set = null)
{
    internal const ulong ExpiryMicroseconds = 30_000_000;

    private readonly KlvSetDescriptor _set = set ?? ShippedSets.UasDatalink;
    private readonly List<Entry> _entries = [];
    private readonly Reconciliations _reconciliations = new();
    private readonly Dictionary<string, Held> _held = [];
    private readonly List<(long Pts, MispTime Time)> _ptsTimes = [];
    private long _lastPts;

    // _held is what the entries between these indexes leave behind. Frames are asked for in order, so it usually only moves on.
    private int _appliedFrom;
    private int _applied;

    /// <summary>How far back from the latest packet <see cref="At"/> must still answer. Set it for a live feed, so that memory stays bounded.</summary>
    public TimeSpan? History { get; init; }

    private KlvForm Form => _set.HasLocalForm ? KlvForm.Local : KlvForm.Universal;

    /// <summary>Takes the stream's next packet. A Timing Reconciliation set (STANAG 4609 4.3) corrects the time of the next packet or items that it names.</summary>
    /// <returns>False if it was not used: it is of another set, fails its checksum, or has no time.</returns>
    public bool Add(CarriedPacket packet)
    {
        if (_reconciliations.TryAdd(packet.Bytes.Span))
        {
            return true;
        }

        if (!KlvSet.TryDecode(_set, packet.Bytes.Span, out KlvSet read, out KlvError error))
        {
            // A correction that was meant for a damaged packet must not fall to the next.
            if (error.Rule != KlvRules.WrongKey)
            {
                _reconciliations.Clear();
            }

            return false;
        }

        MispTime? stated = PacketTime.Of(read);
        MispTime? time = _reconciliations.Correct(packet.Key, stated);
        bool isUsed = (read.Form == Form || TryConvert(ref read)) && AddEntries(read, stated, time);
        _reconciliations.Clear();
        if (isUsed && time is { } whole)
        {
            AddPts(packet.Pts, stated ?? whole);
            Forget(whole);
        }

        return isUsed;
    }

    /// <summary>The values in force, as one set without a checksum. A generated decoder's <c>TryDecodeValue</c> reads its <see cref="KlvSet.Value"/>.</summary>
    public KlvSet At(MispTime time)
    {
        ulong oldest = time.Microseconds - Math.Min(time.Microseconds, ExpiryMicroseconds);
        int first = oldest == 0 ? 0 : CountUntil(oldest - 1);
        int end = CountUntil(time.Microseconds);
        if (_applied > end || _applied <= first || _appliedFrom > first)
        {
            _held.Clear();
            _applied = _appliedFrom = first;
        }

        while (_applied < end)
        {
            Apply(_entries[_applied++]);
        }

        var value = new ArrayBufferWriter<byte>();
        foreach (KlvItemDescriptor item in _set.Items)
        {
            if (_held.TryGetValue(item.Name, out Held held) && held.Time >= oldest)
            {
                value.Write(held.Bytes.Span);
            }
        }

        _ = KlvSet.TryDecodeValue(_set, value.WrittenSpan, out KlvSet values, out _, Form);
        return values;
    }

    /// <summary>The time of a frame that has no time stamp of its own, reckoned from the packet with the nearest PTS; null if no packet had one.</summary>
    public MispTime? TimeOf(long pts)
    {
        if (_ptsTimes.Count == 0)
        {
            return null;
        }

        pts = PtsClock.Unwrap(pts, _lastPts);
        int after = CountPtsUntil(pts);
        int nearest =
            after == _ptsTimes.Count || (after > 0 && pts - _ptsTimes[after - 1].Pts <= _ptsTimes[after].Pts - pts) ? after - 1 : after;
        return Reconciliations.Shift(_ptsTimes[nearest].Time, PtsClock.ToMicroseconds(pts - _ptsTimes[nearest].Pts));
    }

    private static Range RangeOf(ReadOnlySpan<byte> value, scoped in KlvItem item) =>
        item.Offset..(value.Overlaps(item.Bytes, out int start) ? start + item.Bytes.Length : item.Offset);

    private static int CountWhere(int count, Func<int, bool> isBefore)
    {
        int low = 0;
        for (int high = count; low < high; )
        {
            int middle = (low + high) / 2;
            (low, high) = isBefore(middle) ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private int CountUntil(ulong time) => CountWhere(_entries.Count, index => _entries[index].Time <= time);

    private int CountPtsUntil(long pts) => CountWhere(_ptsTimes.Count, index => _ptsTimes[index].Pts <= pts);

    private bool TryConvert(ref KlvSet read)
    {
        var converted = new ArrayBufferWriter<byte>();
        return read.TryConvert(Form, converted, out _) && KlvSet.TryDecode(_set, converted.WrittenSpan, out read, out _);
    }

    private bool AddEntries(scoped in KlvSet read, MispTime? stated, MispTime? time)
    {
        // An item with a time of its own becomes an entry of its own.
        Dictionary<string, MispTime>? ownTimes = _reconciliations.CorrectItems(_set, stated);
        byte[] value = read.Value.ToArray();
        if (time is { } whole)
        {
            Insert(new Entry(whole.Microseconds, value, Only: null, ownTimes));
        }

        foreach ((string name, MispTime own) in ownTimes ?? [])
        {
            Insert(new Entry(own.Microseconds, value, name, Except: null));
        }

        return time is not null || ownTimes is not null;
    }

    private void Insert(Entry entry)
    {
        int index = CountUntil(entry.Time);
        _entries.Insert(index, entry);
        _applied = index < _applied ? 0 : _applied;
    }

    private void AddPts(long? stored, MispTime time)
    {
        if (stored is { } pts)
        {
            _lastPts = _ptsTimes.Count == 0 ? pts : PtsClock.Unwrap(pts, _lastPts);
            _ptsTimes.Insert(CountPtsUntil(_lastPts), (_lastPts, time));
        }
    }

    private void Forget(MispTime now)
    {
        ulong kept = History is { } history
            ? (ulong)Math.Max(0, history.Ticks / TimeSpan.TicksPerMicrosecond) + ExpiryMicroseconds
            : ulong.MaxValue;

        // Two packets in a row must agree that much time has passed, so that one absurd time stamp cannot empty the timeline.
        ulong horizon = Math.Min(now.Microseconds, _entries.Count > 1 ? _entries[^2].Time : 0);
        if (horizon > kept && CountUntil(horizon - kept - 1) is int old && old > _entries.Count / 2)
        {
            _entries.RemoveRange(0, old);
            _ptsTimes.RemoveAll(pair => pair.Time.Microseconds < horizon - kept);
            _applied = 0;
        }
    }

    private void Apply(Entry entry)
    {
        foreach ((string name, Held held) in _held)
        {
            if (entry.Only is null && !held.Persists && entry.Except?.ContainsKey(name) != true)
            {
                _held.Remove(name);
            }
        }

        _ = KlvSet.TryDecodeValue(_set, entry.Value, out KlvSet values, out _, Form);
        Dictionary<string, ArrayBufferWriter<byte>>? repeats = null;
        foreach (KlvItem item in values)
        {
            // A repeating item with a codec describes the items that lie before it, and would describe others here.
            if (
                item.Descriptor is not { IsChecksum: false } known
                || known is { Repeats: true, Type: KlvType.Codec }
                || !entry.Covers(known.Name)
            )
            {
                continue;
            }

            ReadOnlyMemory<byte> bytes = entry.Value.AsMemory(RangeOf(entry.Value, item));
            if (known.Repeats || (_held.TryGetValue(known.Name, out Held before) && ReferenceEquals(before.Source, entry)))
            {
                // An item that is sent twice against the rules stays so, for the decoder to judge.
                repeats ??= [];
                if (repeats.TryAdd(known.Name, new ArrayBufferWriter<byte>()) && !known.Repeats)
                {
                    repeats[known.Name].Write(_held[known.Name].Bytes.Span);
                }

                repeats[known.Name].Write(bytes.Span);
                bytes = repeats[known.Name].WrittenMemory;
            }

            _held[known.Name] = new Held(entry, bytes, _set.ReportsOnChange && !known.Repeats);
        }
    }

    private sealed record Entry(ulong Time, byte[] Value, string? Only, Dictionary<string, MispTime>? Except)
    {
        public bool Covers(string item) => Only is null ? Except?.ContainsKey(item) != true : Only == item;
    }

    /// <summary>An item with its tag and length; no bytes if it was sent with zero length.</summary>
    private readonly record struct Held(Entry Source, ReadOnlyMemory<byte> Bytes, bool Persists)
    {
        public ulong Time => Source.Time;
    }
}
