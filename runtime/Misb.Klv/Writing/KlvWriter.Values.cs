using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Misb.Klv.Faults;

namespace Misb.Klv.CompilerServices;

// Each type of value, in any form and at any width, with its rules.
public ref partial struct KlvWriter
{
    /// <summary>Writes a whole number, a signed one as its two's complement.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void WriteInteger(int slot, ulong value)
    {
        KlvItemDescriptor item = ItemAt(slot);
        bool isPlain =
            (long)value >= 0
            && (long)value <= item.LargestPlain
            && _frame.Lengths.IsEmpty
            && !_frame.IsUniversal
            && item.Enum switch
            {
                { IsFlags: false } names => names.Find(value) is { } member && NumberRules.IsCurrent(member, _frame.Version),
                _ => NumberRules.IsDefined(item, value),
            };
        if (isPlain && value < 0x80 && item.Declared.Length <= 1 && item.Declared.MinLength == 1)
        {
            // One byte says this in every type of integer.
            BigEndian.Write(BeginValue(item, 1), value);
        }
        else
        {
            WriteAnyInteger(item, value, isPlain);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteAnyInteger(KlvItemDescriptor item, ulong value, bool isPlain)
    {
        _sink.Offset = _position;
        if (!isPlain && !NumberRules.CheckFits(item, value, ref _sink))
        {
            return;
        }

        if (!isPlain && !SkipsRules)
        {
            NumberRules.CheckInteger(item, value, Context, ref _sink);
        }

        if (_frame.IsUniversal && item.Enum is { HasText: true } values)
        {
            WriteSpelling(item, values.Find(value)?.Text);
            return;
        }

        int shortest = ShortestSize(item, value);
        bool isBer = item.Type is KlvType.Oid or KlvType.Ber;
        Span<byte> room = BeginValue(
            item,
            isBer
                ? shortest
                : LengthFor(item, item.Declared.Length > 0 ? item.Declared.Length : Math.Max(shortest, item.Declared.MinLength), shortest)
        );
        if (!isBer)
        {
            BigEndian.Write(room, value);
        }
        else if (!room.IsEmpty)
        {
            _ = item.Type == KlvType.Oid ? Ber.WriteOid(room, value) : Ber.WriteLength(room, (long)value);
        }
    }

    /// <summary>Writes a real number or a <see cref="KlvSpecialValue"/>.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void WriteNumber(int slot, double value)
    {
        KlvItemDescriptor item = ItemAt(slot);
        _sink.Offset = _position;
        int length = LengthFor(
            item,
            item.Declared.Length > 0 ? item.Declared.Length : Math.Max(Ieee.ExactSize(value), item.Declared.MinLength),
            shortest: 1
        );
        bool isCoded = item.Type == KlvType.Imap && item.Imap.Holds(value, length);
        if (
            !double.IsFinite(value)
                ? !CheckSpecial(item, KlvSpecialValue.KindOf(value))
                : !isCoded && !NumberRules.CheckMapped(item, value, ref _sink)
        )
        {
            return;
        }

        if (item.Type == KlvType.Ieee && Ieee.Overflows(value, length))
        {
            _sink.Report(item, new NumberTooWide(Quantity.Real(value), length));
        }
        else if (!SkipsRules && double.IsFinite(value))
        {
            NumberRules.CheckNumber(item, value, Context, ref _sink);
        }

        Span<byte> room = BeginValue(item, length);
        if (room.IsEmpty)
        {
            return;
        }

        if (item.Type == KlvType.Ieee)
        {
            Ieee.Write(room, value);
        }
        else if (item.Type == KlvType.Imap)
        {
            item.Imap.Encode(value, room);
        }
        else
        {
            bool isInRange = value >= item.Declared.Map[0] && value <= item.Declared.Map[1];
            BigEndian.Write(
                room,
                isInRange
                    ? (ulong)Round((value - item.Linear.Origin) * item.Linear.CodesPerUnit, isSigned: true)
                    : 1UL << ((8 * length) - 1)
            );
        }
    }

    /// <summary>Writes a text.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void WriteText(int slot, scoped ReadOnlySpan<char> value)
    {
        KlvItemDescriptor item = ItemAt(slot);
        _sink.Offset = _position;
        int size = TextRules.Measure(item, value, ref _sink);
        if (!SkipsRules)
        {
            TextRules.CheckText(item, value, size < 0 ? Encoding.UTF8.GetByteCount(value) : size, Context, ref _sink);
        }

        if (size < 0 || !CheckFillsItsPlace(item, size) || BeginValue(item, size) is not { IsEmpty: false } room)
        {
            return;
        }

        if (value.IsEmpty)
        {
            room.Clear();
        }
        else if (item.Type == KlvType.Utf16)
        {
            for (int i = value.Length - 1, at = size - 2; at >= 0; i--, at -= 2)
            {
                BinaryPrimitives.WriteUInt16BigEndian(room[at..], i < 0 ? '\uFEFF' : value[i]);
            }
        }
        else if (size > 16 || size != value.Length || !TryNarrow(value, ref room[0]))
        {
            _ = Encoding.UTF8.GetBytes(value, room);
        }
    }

    /// <summary>Writes bytes.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void WriteBytes(int slot, scoped ReadOnlySpan<byte> value)
    {
        KlvItemDescriptor item = ItemAt(slot);
        _sink.Offset = _position;
        if (!SkipsRules)
        {
            TextRules.CheckBytes(item, value.Length, Context, ref _sink);
        }

        if (CheckFillsItsPlace(item, value.Length))
        {
            WriteRaw(item, value);
        }
    }

    /// <summary>Writes a UUID.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void WriteGuid(int slot, Guid value) => _ = value.TryWriteBytes(BeginValue(ItemAt(slot), 16), bigEndian: true, out _);

    /// <summary>Writes a key as a value.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void WriteKey(int slot, KlvKey value)
    {
        if (BeginValue(ItemAt(slot), KlvKey.Size) is { IsEmpty: false } room)
        {
            value.CopyTo(room);
        }
    }

    /// <summary>Writes numbers as bits.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void WriteBitSet(int slot, scoped ReadOnlySpan<int> numbers)
    {
        int highest = 0;
        foreach (int number in numbers)
        {
            if (number < 0)
            {
                Refuse(ItemAt(slot), "cannot hold a negative number");
                return;
            }

            highest = Math.Max(highest, number);
        }

        Span<byte> room = BeginValue(ItemAt(slot), (highest / 8) + 1);
        room.Clear();
        foreach (int number in room.IsEmpty ? default : numbers)
        {
            room[^((number / 8) + 1)] |= (byte)(1 << (number % 8));
        }
    }

    /// <summary>Writes a value that has a hand-written codec.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void WriteCodec<T>(int slot, T value)
        where T : struct, IKlvValueEncoder
    {
        KlvItemDescriptor item = ItemAt(slot);
        if (value.Measure(item, out int size) is { } fault)
        {
            Refuse(item, fault);
            return;
        }

        // Zero-length items of earlier slots must not come between the gathered items and this one.
        PassTo(slot);
        _frame.NextSlot = slot;
        foreach (int tag in value.PrecedingTags)
        {
            if (_position <= _destination.Length && !_destination.IsEmpty && !TryGather(tag))
            {
                Refuse(item, "describes an item that is not set, or that another such item describes");
            }
        }

        if (BeginValue(item, size) is { IsEmpty: false } room)
        {
            value.Write(item, room);
        }
    }

    /// <summary>The fewest bytes that hold a whole number in its item's type.</summary>
    internal static int ShortestSize(KlvItemDescriptor item, ulong value) =>
        item.Type switch
        {
            KlvType.Oid => Ber.GetOidSize(value),
            KlvType.Ber => Ber.GetLengthSize((long)value),
            KlvType.SignedInteger => BigEndian.SignedSize((long)value),
            _ => BigEndian.UnsignedSize(value),
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> BeginValue(KlvItemDescriptor item, int size)
    {
        if (_frame.IsInList || item.PresenceRules.Length > 0 || !(TryBeginShort(item.Declared.Tag, size) || TryBeginNextField(item, size)))
        {
            return BeginItem(item, size);
        }

        _position += size;
        return MemoryMarshal.CreateSpan(ref At(_position - size), size);
    }

    private int LengthFor(KlvItemDescriptor item, int usual, int shortest)
    {
        int chosen = _frame.Lengths.IsEmpty ? -1 : ChosenLength(item);
        if (chosen > 0 && (chosen < shortest || !ValueReader.HasLegalWidth(item, chosen) || (chosen != usual && NeedsFixedSize(item))))
        {
            Refuse(item, "cannot be written at the length given in ItemLengths");
            return usual;
        }

        return chosen > 0 ? chosen : usual;
    }

    private readonly bool NeedsFixedSize(KlvItemDescriptor item) =>
        _frame.IsInList ? item.Declared.List == KlvListKind.Packed : item.IsBareField;

    // With rules off, a value of the wrong size would still shift everything behind it.
    private bool CheckFillsItsPlace(KlvItemDescriptor item, int size)
    {
        bool fills = !SkipsRules || item.Declared.Length == 0 || size == item.Declared.Length || !NeedsFixedSize(item);
        if (!fills)
        {
            _sink.Report(item, new WrongWidth(size));
        }

        return fills;
    }

    private bool CheckSpecial(KlvItemDescriptor item, KlvSpecial special)
    {
        bool isIeee = special is KlvSpecial.NotANumber or KlvSpecial.PositiveInfinity or KlvSpecial.NegativeInfinity;
        bool hasCode = item.Type switch
        {
            KlvType.Ieee => isIeee,
            KlvType.Imap => isIeee
                || special is KlvSpecial.BelowMinimum or KlvSpecial.AboveMaximum or KlvSpecial.UserDefined
                || (special == KlvSpecial.Invalid && item.Declares(special)),
            _ => item.Type == KlvType.SignedInteger
                && (item.Declares(special) || (special == KlvSpecial.Reserved && item.Declared.Specials.Length == 0)),
        };
        if (!hasCode)
        {
            Refuse(item, isIeee ? "is NaN or infinite, and has no code for that" : "has no code for that special value");
        }

        return hasCode;
    }

    private void WriteSpelling(KlvItemDescriptor item, string? spelling)
    {
        if (spelling is null)
        {
            Refuse(item, FormObstacle.NoSpelling);
            return;
        }

        _ = Encoding.ASCII.TryGetBytes(spelling, BeginItem(item, spelling.Length), out _);
    }
}
