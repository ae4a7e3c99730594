using System.Buffers;
using Misb.Klv.CompilerServices;

namespace Misb.Klv;

/// <summary>Walks the items of a set or the fields of a pack. It stops for good at the first that does not fit.</summary>
internal ref struct ItemCursor(KlvSetDescriptor set, ReadOnlySpan<byte> bytes, int start, bool isUniversal)
{
    private readonly ReadOnlySpan<byte> _bytes = bytes;
    private int _nextField;

    // A bit for each conditional field of a pack whose condition has been found to hold.
    private ulong _conditionsMet;

    /// <summary>The current item; null when the definition does not have it.</summary>
    public KlvItemDescriptor? Item { get; private set; }

    public uint Tag { get; private set; }

    public int HeaderStart { get; private set; }

    public int ValueStart { get; private set; }

    /// <summary>The end of the current item. Once the walk is over, anything behind it is unreadable.</summary>
    public int End { get; private set; } = start;

    /// <summary>Whether the current item's tag or length could have been shorter.</summary>
    public bool IsPadded { get; private set; }

    public readonly ReadOnlySpan<byte> Value => _bytes[ValueStart..End];

    public bool MoveNext() =>
        End < _bytes.Length
        && (
            set.IsPack ? NextField()
            : _nextField++ == 0 && set.IdItem is { } id ? NextUntagged(id)
            : NextItem()
        );

    /// <summary>Resumes behind items that the caller has walked itself.</summary>
    public void SkipTo(int position) => (End, _nextField) = (position, 1);

    /// <summary>The size of a value that has no length before it, or -1 when it does not fit.</summary>
    public static int SizeOf(KlvItemDescriptor item, ReadOnlySpan<byte> rest)
    {
        int size = item.Type switch
        {
            KlvType.Oid => Ber.ReadOid(rest, out _, out int consumed) == OperationStatus.Done ? consumed : -1,
            KlvType.Ber => Ber.ReadLength(rest, out _, out int consumed) == OperationStatus.Done ? consumed : -1,
            _ => item.Declared.Length > 0 ? item.Declared.Length : rest.Length,
        };
        return size <= rest.Length ? size : -1;
    }

    /// <summary>Reads a BER length whose value must fit in <paramref name="rest"/>.</summary>
    public static bool TryReadLength(ReadOnlySpan<byte> rest, out int length, out int lengthSize)
    {
        bool fits = Ber.ReadLength(rest, out long claimed, out lengthSize) == OperationStatus.Done && claimed <= rest.Length - lengthSize;
        length = fits ? (int)claimed : 0;
        return fits;
    }

    private bool NextItem()
    {
        ReadOnlySpan<byte> rest = _bytes[End..];
        int tagSize = isUniversal ? KlvKey.Size : set.Declared.TagSize;
        ulong tag = 0;
        if (tagSize == 0 ? Ber.ReadOid(rest, out tag, out tagSize) != OperationStatus.Done || tag > uint.MaxValue : rest.Length < tagSize)
        {
            return false;
        }

        tag = isUniversal || set.Declared.TagSize == 0 ? tag : BigEndian.Read(rest[..tagSize]);
        if (!TakeLengthAt(tagSize, isUniversal ? 0 : set.Declared.LengthSize))
        {
            return false;
        }

        IsPadded |= !isUniversal && set.Declared.TagSize == 0 && rest[0] == 0x80;
        Tag = (uint)tag;
        Item =
            isUniversal ? set.FindItem(new KlvKey(rest))
            : tag >= 128 ? set.FindItem((int)tag)
            : set.SlotOfSmallTag[tag] is var slot && slot < set.Slots.Length ? set.Slots[slot]
            : null;
        return true;
    }

    private bool NextField()
    {
        while (_nextField < set.Slots.Length)
        {
            KlvItemDescriptor field = set.Slots[_nextField];
            bool isThere = field.Condition is null || ((_conditionsMet >> _nextField) & 1) != 0;
            if (isThere && !NextUntagged(field))
            {
                return false;
            }

            _nextField++;
            if (set.FactItems.Length > 0)
            {
                SettleConditionsOn(field, isThere ? new KlvItem(field, Value).Fact : RuleContext.AbsentFact);
            }

            if (isThere)
            {
                return true;
            }
        }

        return false;
    }

    private bool NextUntagged(KlvItemDescriptor item)
    {
        int rest = _bytes.Length - End;
        int size = item.Declared.Placement switch
        {
            KlvPlacement.Prefixed => 0,
            KlvPlacement.Shared => rest % (set.Slots.Length - item.Slot) == 0 ? rest / (set.Slots.Length - item.Slot) : -1,
            _ => item.IsList ? rest : SizeOf(item, _bytes[End..]),
        };
        if (size < 0 || (size == 0 && !TakeLengthAt(0, 0)))
        {
            return false;
        }

        if (size > 0)
        {
            (HeaderStart, ValueStart, End, IsPadded) = (End, End, End + size, false);
        }

        Item = item;
        return true;
    }

    private bool TakeLengthAt(int tagSize, int fixedSize)
    {
        ReadOnlySpan<byte> rest = _bytes[(End + tagSize)..];
        int length;
        int lengthSize = fixedSize;
        if (fixedSize == 0)
        {
            if (!TryReadLength(rest, out length, out lengthSize))
            {
                return false;
            }
        }
        else if (rest.Length < fixedSize || BigEndian.Read(rest[..fixedSize]) > (ulong)(rest.Length - fixedSize))
        {
            return false;
        }
        else
        {
            length = (int)BigEndian.Read(rest[..fixedSize]);
        }

        IsPadded = fixedSize == 0 && lengthSize != Ber.GetLengthSize(length);
        HeaderStart = End;
        ValueStart = End + tagSize + lengthSize;
        End = ValueStart + length;
        return true;
    }

    private void SettleConditionsOn(KlvItemDescriptor field, long fact)
    {
        foreach (KlvItemDescriptor later in set.Slots.AsSpan(_nextField))
        {
            if (
                later.Condition is { } condition
                && set.FactItems[condition.WhenFact] == field
                && RuleContext.Meets(condition, fact) == true
            )
            {
                _conditionsMet |= 1UL << later.Slot;
            }
        }
    }
}
