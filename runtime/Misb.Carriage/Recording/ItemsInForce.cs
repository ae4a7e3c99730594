using System.Buffers;
using System.Runtime.InteropServices;
using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Carriage.Recording;

/// <summary>The items of a packet that count from one time.</summary>
/// <param name="Time">That time.</param>
/// <param name="Value">All the items of the packet.</param>
/// <param name="Only">The one item that counts, if it has a time of its own.</param>
/// <param name="Except">The items that do not count, since they have times of their own.</param>
internal sealed record TimelineEntry(MispTime Time, byte[] Value, string? Only, Dictionary<string, MispTime>? Except)
{
    public bool Covers(string item) => Only is null ? Except?.ContainsKey(item) != true : Only == item;
}

/// <summary>The encoded items that some packets of one set leave in force, which make a set again.</summary>
internal sealed class ItemsInForce(KlvSetDescriptor set)
{
    private readonly ValuesInForce<SentItem> _values = new(set);
    private readonly Dictionary<string, MergedList> _lists = [];

    public KlvForm Form => set.HasLocalForm ? KlvForm.Local : KlvForm.Universal;

    /// <summary>Whether an item is in force, which is far quicker to tell than to gather them all.</summary>
    public bool Has(KlvItemDescriptor item, MispTime time) => _values.TryGet(item, time, out _);

    public void Clear()
    {
        _values.Clear();
        _lists.Clear();
    }

    public void Apply(TimelineEntry entry)
    {
        if (entry.Only is null)
        {
            _values.StartPacket(isSpared: entry.Except is { } except ? except.ContainsKey : null);
        }

        KlvSet packet = Decode(entry.Value);
        Take(packet, entry, isAmendment: false);

        // Values that left a marked amendment would be shown under the packet's marking, which may be lower. So they stay in it.
        for (KlvSet next = Amendments.Of(packet); next.HasValue && !MayHoldMarking(next); next = Amendments.Of(next))
        {
            Take(next, entry, isAmendment: true);
        }
    }

    public KlvSet At(MispTime time)
    {
        var value = new ArrayBufferWriter<byte>();
        foreach (KlvItemDescriptor item in set.Items)
        {
            if (_values.TryGet(item, time, out SentItem sent))
            {
                value.Write(sent.Bytes.Span);
            }
        }

        KlvSet latest = Decode(value.WrittenSpan);
        return _lists.Count == 0 ? latest : WithWholeLists(latest, time);
    }

    // A repeating item with a codec describes the items that lie before it, and would describe others here.
    private static bool CanStandAlone(KlvItemDescriptor item) => !item.IsChecksum && item is not { Repeats: true, Type: KlvType.Codec };

    private static bool IsAboutAmendment(KlvItemDescriptor item) => item.Role is KlvRole.Identifier or KlvRole.Amendment or KlvRole.Segment;

    /// <summary>Whether a set has a marking at any depth, apart from that of its own amendment, which is judged in its turn.</summary>
    private static bool MayHoldMarking(KlvSet nested)
    {
        foreach (KlvItem item in nested)
        {
            if (item.Descriptor is { Role: not KlvRole.Amendment } && MayHoldMarking(item))
            {
                return true;
            }
        }

        return false;
    }

    private static bool MayHoldMarking(KlvItem item)
    {
        if (item.Descriptor!.Role == KlvRole.ForeignMarking || item.Descriptor.Nested?.IsOrExtends(ShippedSets.Security) == true)
        {
            return true;
        }

        foreach (KlvItem element in item.AsList())
        {
            if (MayHoldMarking(element))
            {
                return true;
            }
        }

        return MayHoldMarking(item.AsSet());
    }

    /// <summary>An item with its tag and length.</summary>
    private static ReadOnlyMemory<byte> BytesOf(scoped in KlvItem item, byte[] value)
    {
        int end = value.AsSpan().Overlaps(item.Bytes, out int start) ? start + item.Bytes.Length : item.Offset;
        return value.AsMemory(item.Offset..end);
    }

    private static ReadOnlyMemory<byte> Append(
        Dictionary<string, ArrayBufferWriter<byte>> repeats,
        KlvItemDescriptor item,
        ReadOnlyMemory<byte> earlier,
        ReadOnlyMemory<byte> next
    )
    {
        if (!repeats.TryGetValue(item.Name, out ArrayBufferWriter<byte>? joined))
        {
            joined = new ArrayBufferWriter<byte>();
            joined.Write(earlier.Span);
            repeats.Add(item.Name, joined);
        }

        joined.Write(next.Span);
        return joined.WrittenMemory;
    }

    private KlvSet Decode(ReadOnlySpan<byte> value)
    {
        _ = KlvSet.TryDecodeValue(set, value, out KlvSet items, out _, Form);
        return items;
    }

    private void Take(KlvSet items, TimelineEntry entry, bool isAmendment)
    {
        Dictionary<string, ArrayBufferWriter<byte>>? repeats = null;
        foreach (KlvItem item in items)
        {
            if (item.Descriptor is not { } known || !CanStandAlone(known) || !entry.Covers(known.Name))
            {
                continue;
            }

            bool isHeld = _values.TryGet(known, entry.Time, out SentItem earlier);
            if (isAmendment && (IsAboutAmendment(known) || (isHeld && HoldsMarking(earlier))))
            {
                continue;
            }

            // An item that is sent twice stays so, even against the rules, for the decoder to judge. An amendment adds to one that repeats.
            ReadOnlyMemory<byte> bytes = BytesOf(item, entry.Value);
            bool replaces = isAmendment && (!known.Repeats || bytes.IsEmpty);
            if (isHeld && ReferenceEquals(earlier.Source, entry) && !replaces)
            {
                bytes = Append(repeats ??= [], known, earlier.Bytes, bytes);
            }

            _values.Put(known, new SentItem(entry, bytes), entry.Time);
            if (known.Role == KlvRole.MergedList && set.ReportsOnChange)
            {
                ListOf(known).Add(item, entry.Time);
            }
        }
    }

    // An amendment must not take away a marking that lies inside the item that it replaces.
    private bool HoldsMarking(SentItem sent) => MayHoldMarking(Decode(sent.Bytes.Span));

    private MergedList ListOf(KlvItemDescriptor item) => CollectionsMarshal.GetValueRefOrAddDefault(_lists, item.Name, out _) ??= new();

    private KlvSet WithWholeLists(KlvSet latest, MispTime time)
    {
        var patch = new KlvPatch();
        foreach (KlvItem item in latest)
        {
            if (item.Descriptor is { } known && _lists.TryGetValue(known.Name, out MergedList? list))
            {
                patch.Set(latest, known, list.ValueAt(time));
            }
        }

        // It fails only where the set's lengths have a fixed size that the whole list exceeds. The latest part is then all that fits.
        var value = new ArrayBufferWriter<byte>();
        return patch.TryApply(latest, value, out _, checkRules: false) ? Decode(value.WrittenSpan) : latest;
    }

    /// <summary>An item with its tag and length, as often as its entry has it; no bytes if it was sent with zero length.</summary>
    private readonly record struct SentItem(TimelineEntry Source, ReadOnlyMemory<byte> Bytes);
}
