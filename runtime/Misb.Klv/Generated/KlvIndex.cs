using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Misb.Klv.CompilerServices;

/// <summary>Builds a generated decoder's index in one pass.</summary>
/// <remarks>
/// The index has an entry for each slot, a spare one for unknown tags, and a last one that is set once it is filled.
/// An entry holds the value's length in its low byte and its offset above that. It is 0 when the item is absent, and
/// <see cref="Unusual"/> when it is long or repeated, and must be found by walking.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class KlvIndex
{
    internal const uint Unusual = 0xFF;
    internal const int OffsetShift = 8;

    private const uint Filled = 1;
    private const int SpareEntries = 2;
    private const int Sum16Size = sizeof(ushort);

    /// <summary>Opens a packet, indexes it into a cleared index, and verifies its checksum.</summary>
    public static bool TryDecode(
        KlvSetDescriptor descriptor,
        ReadOnlySpan<byte> packet,
        KlvDecodeOptions options,
        scoped Span<uint> index,
        out KlvSet set,
        out KlvError error
    )
    {
        if (!PacketReader.TryOpen(descriptor, packet, options, out set, out error))
        {
            return false;
        }

        // The checksum is nearly always last, so it is summed before the walk, and the processor does both at once.
        ReadOnlySpan<byte> bytes = packet[..set.Bytes.Length];
        KlvItemDescriptor? checksum = descriptor.PlainSumItem;
        bool endsWithSum = checksum is not null && KlvChecksum.EndsWithSum16(bytes);
        Fill(descriptor, set, index);
        if (
            (endsWithSum && index[checksum!.Slot] == EntryOf(bytes.Length - Sum16Size, Sum16Size))
            || PacketReader.Accept(ref set, options, out error)
        )
        {
            return true;
        }

        index.Clear();
        return false;
    }

    /// <summary>The same with a cache of layouts. The index need not be cleared, since a layout's own replaces all of it.</summary>
    public static bool TryDecode(
        KlvSetDescriptor descriptor,
        ReadOnlySpan<byte> packet,
        KlvLayoutCache layouts,
        KlvDecodeOptions options,
        scoped Span<uint> index,
        out KlvSet set,
        out KlvError error
    )
    {
        ArgumentNullException.ThrowIfNull(layouts);
        RecentLayouts recent = layouts.Of(descriptor);
        if (recent.Find(packet) is { } layout && layout.TryDecode(packet, options, out set, out error))
        {
            layout.Index.CopyTo(index);
            return true;
        }

        index.Clear();
        if (!TryDecode(descriptor, packet, options, index, out set, out error))
        {
            return false;
        }

        recent.Consider(set);
        return true;
    }

    /// <summary>Gives the view as one of the set, which it must be or extend.</summary>
    /// <exception cref="ArgumentException">The view is of another set.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static KlvSet Expect(KlvSetDescriptor descriptor, KlvSet set) =>
        set.IsOf(descriptor) || !set.HasValue ? set : BaseView.Of(set, descriptor);

    /// <summary>The filled index of a set.</summary>
    internal static uint[] Of(scoped in KlvSet set)
    {
        uint[] index = new uint[set.Descriptor.Slots.Length + SpareEntries];
        Fill(set.Descriptor, set, index);
        return index;
    }

    /// <summary>A nested set is indexed when a member is first read, so that one which is only passed on costs nothing.</summary>
    /// <remarks>
    /// This writes through a read-only view of the decoder's index, which is safe because a ref struct belongs to one thread.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static uint EntryAt(scoped in KlvSet set, scoped ReadOnlySpan<uint> index, int slot)
    {
        if (index[^1] == 0 && set.HasValue)
        {
            FillLate(set, MemoryMarshal.CreateSpan(ref MemoryMarshal.GetReference(index), index.Length));
        }

        return index[slot];
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void FillLate(scoped in KlvSet set, scoped Span<uint> index)
    {
        if (set.Layout is { } layout)
        {
            layout.Index.CopyTo(index);
        }
        else
        {
            Fill(set.Descriptor, set, index);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint EntryOf(int offset, int length) => ((uint)offset << OffsetShift) + (uint)length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Fill(KlvSetDescriptor descriptor, scoped in KlvSet set, scoped Span<uint> index)
    {
        // This marks the index as filled. It also checks bounds: with the last entry in range, every slot in the table is.
        index[descriptor.Slots.Length + 1] = Filled;
        int position = set.ValueStart;
        if (descriptor.IsAllShortItems && !set.Context.IsUniversal)
        {
            position = FillShortItems(descriptor.SlotOfSmallTag, set.Bytes, position, index);
        }

        if (position < set.Bytes.Length)
        {
            FillAnyItems(descriptor, set, position, index);
        }
    }

    /// <summary>Takes items for as long as they have a one-byte tag and length, and gives the position behind them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FillShortItems(ushort[] slotOfTag, ReadOnlySpan<byte> bytes, int start, Span<uint> index)
    {
        ref byte data = ref MemoryMarshal.GetReference(bytes);
        ref ushort slots = ref MemoryMarshal.GetArrayDataReference(slotOfTag);
        ref uint entries = ref MemoryMarshal.GetReference(index);
        nuint end = (uint)bytes.Length;
        nuint header = (uint)start;

        // One load and one add lie between an item and the next: all else is worked out beside them.
        for (nuint value = header + ShortHeader.Size; value <= end; value = header + ShortHeader.Size)
        {
            nuint length = Unsafe.Add(ref data, header + 1);
            nuint tag = Unsafe.Add(ref data, header);
            nuint next = value + length;
            if ((tag | length) >= ShortHeader.Limit || next > end)
            {
                break;
            }

            ref uint entry = ref Unsafe.Add(ref entries, Unsafe.Add(ref slots, tag));
            entry = entry == 0 ? EntryOf((int)value, (int)length) : Unusual;
            header = next;
        }

        return (int)header;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void FillAnyItems(KlvSetDescriptor descriptor, scoped in KlvSet set, int position, scoped Span<uint> index)
    {
        bool hasShortItems = descriptor.HasByteHeaders && !set.Context.IsUniversal;
        ReadOnlySpan<byte> bytes = set.ThroughItems(out _);
        ItemCursor cursor = set.Walk();
        if (position > set.ValueStart)
        {
            cursor.SkipTo(position);
        }

        while (cursor.MoveNext())
        {
            if (cursor.Item is { } item)
            {
                int length = cursor.End - cursor.ValueStart;
                index[item.Slot] = index[item.Slot] == 0 && length < Unusual ? EntryOf(cursor.ValueStart, length) : Unusual;
            }

            if (hasShortItems)
            {
                cursor.SkipTo(FillShortItems(descriptor.SlotOfSmallTag, bytes, cursor.End, index));
            }
        }
    }
}
