using System.Buffers;
using Misb.Carriage.Gimi;
using Misb.Carriage.Recording;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>
/// Keeps the packets of one set from one stream, and tells which values are in force at a time, so that a frame can be matched to its
/// telemetry.
/// </summary>
/// <remarks>
/// In a set that reports on change, a value stays until it changes, is sent with zero length, or has not been sent for 30 s.
/// In other sets, and for items that may repeat, only the latest packet counts. Packets may come out of order.
/// Amendments are applied unless they have a marking of their own, and a list that is spread over packets is merged.
/// </remarks>
/// <param name="set">The set to follow. ST 0601, unless given.</param>
public sealed class TelemetryTimeline(KlvSetDescriptor? set = null)
{
    private readonly KlvSetDescriptor _set = set ?? ShippedSets.UasDatalink;
    private readonly ItemsInForce _items = new(set ?? ShippedSets.UasDatalink);
    private readonly List<TimelineEntry> _entries = [];
    private readonly Reconciliations _reconciliations = new();
    private readonly PtsTimes _ptsTimes = new();

    // _items is what the entries between these indexes leave behind. Frames are asked for in order, so it usually only moves on.
    private int _appliedStart;
    private int _appliedEnd;

    /// <summary>
    /// How far back from the latest packet <see cref="At"/> must still answer. Set it for a live feed, so that memory stays bounded.
    /// </summary>
    public TimeSpan? History { get; init; }

    /// <summary>The sets that are known. The packets of one that extends the followed set count too, whatever their key.</summary>
    public KlvCatalog Catalog { get; init; } = ShippedSets.Catalog;

    /// <summary>
    /// Takes the stream's next packet. A Timing Reconciliation set (STANAG 4609 4.3) corrects the time of the next packet or items that it
    /// names.
    /// </summary>
    /// <returns>False if it was not used: it is of another set, fails its checksum, or has no time.</returns>
    public bool Add(CarriedPacket packet)
    {
        if (_reconciliations.TryAdd(packet.Bytes.Span, Catalog))
        {
            return true;
        }

        bool isRead = KlvSet.TryDecode(Catalog.FindAs(_set, packet.Bytes.Span), packet.Bytes.Span, out KlvSet read, out KlvError error);
        bool isUsed = isRead && TryAdd(packet, read);

        // A correction that was meant for a damaged packet must not fall to the next.
        if (isRead || error.Rule != KlvRules.WrongKey)
        {
            _reconciliations.Clear();
        }

        return isUsed;
    }

    /// <summary>
    /// The values in force, as one set without a checksum. A generated decoder's <c>TryDecodeValue</c> reads its
    /// <see cref="KlvSet.Value"/>.
    /// </summary>
    public KlvSet At(MispTime time)
    {
        ApplyUntil(time);
        return _items.At(time);
    }

    /// <summary>
    /// A time of the stream as it is to be shown, with the correction that is in force then (ST 0601 item 137). <see cref="At"/> takes the
    /// time without it, since that is what the frames are stamped with.
    /// </summary>
    public MispTime CorrectedTime(MispTime time)
    {
        ApplyUntil(time);
        return _set.ItemsWith(KlvRole.TimeCorrection) is [var best, ..] && _items.Has(best, time)
            ? time.CorrectedBy(_items.At(time).GetItem(best).AsInt64())
            : time;
    }

    /// <summary>
    /// The time of a frame that has no time stamp of its own, reckoned from the packet with the nearest PTS; null if no packet had one.
    /// </summary>
    public MispTime? TimeOf(long pts) => _ptsTimes.TimeOf(pts);

    private int CountUntil(MispTime time) => Sorted.LastAtOrBefore(_entries, time.Microseconds, entry => entry.Time.Microseconds) + 1;

    private int CountBefore(MispTime time) => time.Microseconds == 0 ? 0 : CountUntil(time.EarlierBy(1));

    /// <summary>As <see cref="Add"/>, for a packet that is decoded already.</summary>
    internal bool TryAdd(CarriedPacket packet, KlvSet read)
    {
        MispTime? stated = PacketTime.Of(read);
        if (read.Form != _items.Form && !TryConvert(ref read))
        {
            return false;
        }

        // An item with a time of its own becomes an entry of its own.
        MispTime? corrected = _reconciliations.Correct(packet.Key, stated);
        Dictionary<string, MispTime>? ownTimes = _reconciliations.CorrectItems(_set, stated);
        byte[] value = read.Value.ToArray();
        if (corrected is not null)
        {
            Insert(new TimelineEntry(corrected.Value, value, Only: null, Except: ownTimes));
        }

        foreach ((string name, MispTime own) in ownTimes ?? [])
        {
            Insert(new TimelineEntry(own, value, Only: name, Except: null));
        }

        if (corrected is not { } time)
        {
            return ownTimes is not null;
        }

        if (packet.Pts is { } pts)
        {
            _ptsTimes.Add(pts, stated ?? time);
        }

        ForgetOld(time);
        return true;
    }

    private bool TryConvert(ref KlvSet read)
    {
        var converted = new ArrayBufferWriter<byte>();
        return read.TryConvert(_items.Form, converted, out _) && KlvSet.TryDecode(read.Descriptor, converted.WrittenSpan, out read, out _);
    }

    private void Insert(TimelineEntry entry)
    {
        int index = CountUntil(entry.Time);
        _entries.Insert(index, entry);
        if (index < _appliedEnd)
        {
            _appliedEnd = 0;
        }
    }

    private void ForgetOld(MispTime now)
    {
        if (History is not { } history || _entries.Count < 2)
        {
            return;
        }

        // Two packets in a row must agree that much time has passed, so that one absurd time stamp cannot empty the timeline.
        MispTime agreed = now < _entries[^2].Time ? now : _entries[^2].Time;
        ulong kept = (ulong)Math.Max(0, history.Ticks / TimeSpan.TicksPerMicrosecond) + Expiry.Microseconds;
        MispTime oldest = agreed.EarlierBy(kept);

        // Removing moves all the others, so it waits until it frees half of them.
        int count = CountBefore(oldest);
        if (count > _entries.Count / 2)
        {
            _entries.RemoveRange(0, count);
            _ptsTimes.ForgetBefore(oldest);
            _appliedEnd = 0;
        }
    }

    private void ApplyUntil(MispTime time)
    {
        int start = CountBefore(time.EarlierBy(Expiry.Microseconds));
        int end = CountUntil(time);
        bool canMoveOn = _appliedStart <= start && start < _appliedEnd && _appliedEnd <= end;
        if (!canMoveOn)
        {
            _items.Clear();
            _appliedStart = start;
            _appliedEnd = start;
        }

        while (_appliedEnd < end)
        {
            _items.Apply(_entries[_appliedEnd++]);
        }
    }
}
