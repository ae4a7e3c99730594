using System.Runtime.CompilerServices;
using Misb.Klv.CompilerServices;

namespace Misb.Klv;

// The elements of lists, and what takes a second walk through a pack: counts, and the form of its lengths.
internal ref partial struct ItemCursor
{
    /// <summary>Once the walk is over: the field at which it stopped with bytes left, if another field gives that one's count.</summary>
    public readonly KlvItemDescriptor? OvercountedField =>
        set.IsPack
        && End < _bytes.Length
        && _nextField < set.Slots.Length
        && set.Slots[_nextField] is { IsCounted: true, Counter: not null } stoppedAt
            ? stoppedAt
            : null;

    /// <summary>Finds the size of a list's next element, and of the length before it, if it fits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryMeasureElement(KlvItemDescriptor list, ReadOnlySpan<byte> rest, out int size, out int lengthSize)
    {
        if (list.Declared.List == KlvListKind.Prefixed)
        {
            return TryReadLength(rest, out size, out lengthSize);
        }

        size = SizeOf(list, rest);
        lengthSize = 0;
        return size >= 0;
    }

    /// <summary>The size of so many elements, or bytes if the field is no list; -1 when they do not fit.</summary>
    private static int SizeOfCounted(KlvItemDescriptor field, ulong count, ReadOnlySpan<byte> rest)
    {
        // Each takes at least one byte, so this bounds the work by the bytes that are there.
        if (count > (ulong)rest.Length)
        {
            return -1;
        }

        if (!field.IsList || field.Declared is { List: KlvListKind.Packed, Length: > 0 })
        {
            long size = (long)count * (field.IsList ? field.Declared.Length : 1);
            return size <= rest.Length ? (int)size : -1;
        }

        int end = 0;
        for (ulong element = 0; element < count; element++)
        {
            if (!TryMeasureElement(field, rest[end..], out int size, out int lengthSize))
            {
                return -1;
            }

            end += lengthSize + size;
        }

        return end;
    }

    /// <summary>The count of a field. A cursor has no room for the values that it has passed, so it walks to the counter again.</summary>
    /// <param name="field">The field.</param>
    /// <param name="counters">In that second walk, the values so far by slot, which spare it a third. Otherwise empty.</param>
    private readonly ulong CountOf(KlvItemDescriptor field, scoped ReadOnlySpan<ulong> counters)
    {
        if (field.Counter is not { } counter)
        {
            return (ulong)field.Declared.Count;
        }

        if (!counters.IsEmpty)
        {
            return counters[counter.Slot];
        }

        Span<ulong> values = stackalloc ulong[counter.Slot + 1];
        ItemCursor again = Restarted(HasFormerLengths);
        while (again._nextField <= counter.Slot && again.NextField(values))
        {
            values[again.Item!.Slot] = new KlvItem(again.Item, again.Value).AsBits().GetValueOrDefault();
        }

        return values[counter.Slot];
    }

    /// <summary>The key wins wherever its form reads all the bytes.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private readonly bool IsWrittenWithBerLengths() =>
        WalkedToEnd(hasFormerLengths: false).End < _bytes.Length
        && WalkedToEnd(hasFormerLengths: true) is { FirstLackingField: null } former
        && former.End == _bytes.Length;

    private readonly ItemCursor WalkedToEnd(bool hasFormerLengths)
    {
        ItemCursor walk = Restarted(hasFormerLengths);
        bool fits = true;
        while (fits && walk.End < _bytes.Length)
        {
            fits = walk.NextField(counters: default);
        }

        return walk;
    }

    private readonly ItemCursor Restarted(bool hasFormerLengths) =>
        new(set, _bytes, _start, isUniversal) { HasFormerLengths = hasFormerLengths };
}
