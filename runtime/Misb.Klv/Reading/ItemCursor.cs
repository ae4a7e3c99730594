using System.Buffers;
using System.Runtime.CompilerServices;
using Misb.Klv.CompilerServices;

namespace Misb.Klv;

/// <summary>Walks the items of a set or the fields of a pack. It stops for good at the first that does not fit.</summary>
internal ref partial struct ItemCursor(KlvSetDescriptor set, ReadOnlySpan<byte> bytes, int start, bool isUniversal)
{
    /// <summary>The size of a tag or length that a set declares when it is in BER, and so has no fixed size.</summary>
    private const int BerSized = 0;

    /// <summary>A first byte of a BER-OID tag that adds nothing to its value.</summary>
    private const byte OidPadding = 0x80;

    private readonly ReadOnlySpan<byte> _bytes = bytes;
    private readonly int _start = start;

    // In a pack, the slot of the next field. In a set, 0 until the walk has begun, since an id can only come first.
    private int _nextField;

    // A bit for each field of a pack that is ruled out: a term of its condition does not hold, or its count is 0.
    private ulong _conditionsFailed;

    // Set once the walk has passed an item whose tag and length are both in BER.
    private bool _takesShortHeaders;

    /// <summary>The current item; null when the definition does not have it.</summary>
    public KlvItemDescriptor? Item { get; private set; }

    public uint Tag { get; private set; }

    public int HeaderStart { get; private set; }

    public int ValueStart { get; private set; }

    /// <summary>The end of the current item. Once the walk is over, anything behind it is unreadable.</summary>
    public int End { get; private set; } = start;

    /// <summary>Whether the current item's tag or length could have been shorter.</summary>
    public bool IsPadded { get; private set; }

    /// <summary>Whether a pack has BER lengths, as version 0.1.0 wrote them, although its key names lengths of a fixed size.</summary>
    public bool HasFormerLengths { get; private set; }

    public readonly ReadOnlySpan<byte> Value => _bytes[ValueStart..End];

    /// <summary>Once the walk is over: the field that a pack should have next, if it ends where it may not.</summary>
    public readonly KlvItemDescriptor? FirstLackingField
    {
        get
        {
            for (int slot = _nextField; set.IsPack && slot < set.Slots.Length && !set.Slots[slot].Declared.Optional; slot++)
            {
                if (!IsRuledOut(set.Slots[slot]) && !MayBeEmptyList(set.Slots[slot]))
                {
                    return set.Slots[slot];
                }
            }

            return null;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext() => (_takesShortHeaders && TryTakeShortHeader()) || NextOfAnyForm();

    /// <summary>Resumes behind items that the caller has walked itself.</summary>
    public void SkipTo(int position)
    {
        End = position;
        _nextField = 1;
    }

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

    /// <summary>The same for a length of a fixed size, where 0 stands for BER.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryReadLength(ReadOnlySpan<byte> rest, int fixedSize, out int length, out int lengthSize)
    {
        if (fixedSize == BerSized)
        {
            return TryReadLength(rest, out length, out lengthSize);
        }

        bool fits = rest.Length >= fixedSize && BigEndian.Read(rest[..fixedSize]) <= (ulong)(rest.Length - fixedSize);
        length = fits ? (int)BigEndian.Read(rest[..fixedSize]) : 0;
        lengthSize = fixedSize;
        return fits;
    }

    /// <summary>It only accepts. Whatever is unusual is left to <see cref="NextOfAnyForm"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryTakeShortHeader()
    {
        ReadOnlySpan<byte> rest = _bytes[End..];
        if (
            rest is not [< ShortHeader.Limit and var tag, < ShortHeader.Limit and var length, ..]
            || ShortHeader.Size + length > rest.Length
        )
        {
            return false;
        }

        HeaderStart = End;
        ValueStart = End + ShortHeader.Size;
        End = ValueStart + length;
        IsPadded = false;
        Tag = tag;
        Item = ItemOf(tag);
        return true;
    }

    private bool NextOfAnyForm()
    {
        if (End >= _bytes.Length)
        {
            return false;
        }

        if (set.IsPack)
        {
            if (_nextField == 0 && set.Declared.LengthSize != BerSized)
            {
                HasFormerLengths = IsWrittenWithBerLengths();
            }

            return NextField(counters: default);
        }

        bool isFirst = _nextField++ == 0;
        return isFirst && set.IdItem is { } id ? NextUntagged(id, counters: default) : NextItem();
    }

    private bool NextItem() => isUniversal ? NextKeyedItem() : NextTaggedItem();

    private bool NextKeyedItem()
    {
        int keySize = set.ReadItemKey(_bytes[End..], out KlvKey key);
        if (keySize == 0 || !TakeLengthAt(keySize, set.Global?.LengthSize ?? BerSized))
        {
            return false;
        }

        Item = set.FindItem(key);
        return true;
    }

    private bool NextTaggedItem()
    {
        ReadOnlySpan<byte> rest = _bytes[End..];
        int tagSize = set.Declared.TagSize;
        bool isOid = tagSize == BerSized;
        ulong tag;
        if (isOid)
        {
            if (Ber.ReadOid(rest, out tag, out tagSize) != OperationStatus.Done || tag > uint.MaxValue)
            {
                return false;
            }
        }
        else if (rest.Length >= tagSize)
        {
            tag = BigEndian.Read(rest[..tagSize]);
        }
        else
        {
            return false;
        }

        if (!TakeLengthAt(tagSize, set.Declared.LengthSize))
        {
            return false;
        }

        _takesShortHeaders = isOid && set.Declared.LengthSize == BerSized;
        IsPadded |= isOid && rest[0] == OidPadding;
        Tag = (uint)tag;
        Item = ItemOf(tag);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly KlvItemDescriptor? ItemOf(ulong tag)
    {
        if (tag >= ShortHeader.Limit)
        {
            return set.FindItem((int)tag);
        }

        // A tag that the set does not have leads to the spare slot behind the last.
        int slot = set.SlotOfSmallTag[tag];
        return slot < set.Slots.Length ? set.Slots[slot] : null;
    }

    /// <summary>A list that takes the rest of a pack has no bytes when it has no elements.</summary>
    private static bool MayBeEmptyList(KlvItemDescriptor field) =>
        field is { IsList: true, IsCounted: false, Condition: null, Declared.Placement: KlvPlacement.Plain }
        && field.RuleOf(KlvRuleKind.Required) is null;

    /// <summary>Whether the fields so far show that a pack does not have this one.</summary>
    private readonly bool IsRuledOut(KlvItemDescriptor field) => ((_conditionsFailed >> field.Slot) & 1) != 0;

    /// <param name="counters">See <see cref="CountOf"/>.</param>
    private bool NextField(scoped ReadOnlySpan<ulong> counters)
    {
        while (_nextField < set.Slots.Length)
        {
            KlvItemDescriptor field = set.Slots[_nextField];
            bool isThere = !IsRuledOut(field);
            if (isThere && !NextUntagged(field, counters))
            {
                return false;
            }

            _nextField++;
            if (field.FactIndex is not null)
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

    private bool NextUntagged(KlvItemDescriptor item, scoped ReadOnlySpan<ulong> counters)
    {
        int rest = _bytes.Length - End;
        int fieldsLeft = set.Slots.Length - item.Slot;

        // The size is 0 when a length comes first, and -1 when the value does not fit.
        int size = item.Declared.Placement switch
        {
            KlvPlacement.Prefixed => 0,
            KlvPlacement.Shared => rest % fieldsLeft == 0 ? rest / fieldsLeft : -1,
            _ when item.IsCounted => SizeOfCounted(item, CountOf(item, counters), _bytes[End..]),

            // A last pack takes the rest too, so that it can be read as far as it goes.
            _ when item.IsList || (item.Type == KlvType.Nested && fieldsLeft == 1) => rest,
            _ => SizeOf(item, _bytes[End..]),
        };
        if (size < 0 || (size == 0 && !TakeLengthAt(tagSize: 0, HasFormerLengths ? BerSized : set.Declared.LengthSize)))
        {
            return false;
        }

        if (size > 0)
        {
            HeaderStart = End;
            ValueStart = End;
            End += size;
            IsPadded = false;
        }

        Item = item;
        return true;
    }

    /// <summary>Reads the length behind a tag or key, and moves to the item if its value fits.</summary>
    private bool TakeLengthAt(int tagSize, int fixedSize)
    {
        if (!TryReadLength(_bytes[(End + tagSize)..], fixedSize, out int length, out int lengthSize))
        {
            return false;
        }

        IsPadded = fixedSize == BerSized && lengthSize != Ber.GetLengthSize(length);
        HeaderStart = End;
        ValueStart = End + tagSize + lengthSize;
        End = ValueStart + length;
        return true;
    }

    private void SettleConditionsOn(KlvItemDescriptor field, long fact)
    {
        _conditionsFailed |= set.Conditions?.RuledOutBy(field.FactIndex.GetValueOrDefault(), fact) ?? 0;
        if (fact is not (0 or RuleContext.AbsentFact))
        {
            return;
        }

        // Nothing is sent for a count of 0.
        foreach (KlvItemDescriptor later in set.Slots.AsSpan(_nextField))
        {
            if (later.IsCounted && later.Counter == field)
            {
                _conditionsFailed |= 1UL << later.Slot;
            }
        }
    }
}
