using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Misb.Klv.Faults;

namespace Misb.Klv.CompilerServices;

// Each type of value but text and bytes, in any form and at any width, with its rules.
public ref partial struct KlvWriter
{
    /// <summary>Writes a whole number, a signed one as its two's complement.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void WriteInteger(int slot, ulong value)
    {
        KlvItemDescriptor item = ItemAt(slot);

        // A plain value is known to keep every rule, so none is run.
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
        if (isPlain && value <= (ulong)sbyte.MaxValue && item.Declared.Length <= 1 && item.Declared.MinLength == 1)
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
        if (item.Type is not (KlvType.Oid or KlvType.Ber))
        {
            int length = LengthFor(item, UsualLength(item, shortest), shortest);
            ByteOrder.Write(item, BeginValue(item, length), value);
        }
        else if (BeginValue(item, shortest) is { IsEmpty: false } room)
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
        if (_frame.Kept is not null && TryWriteKeptNumber(item, value))
        {
            return;
        }

        int length = LengthFor(item, UsualLength(item, Ieee.ExactSize(value)), shortest: 1);
        bool isCoded = item.Type == KlvType.Imap && item.Imap.Holds(value, length);
        bool canBeWritten = double.IsFinite(value)
            ? isCoded || NumberRules.CheckMapped(item, value, ref _sink)
            : CheckSpecial(item, KlvSpecialValue.KindOf(value));
        if (!canBeWritten)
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
            ByteOrder.WriteIeee(item, room, value);
        }
        else if (item.Type == KlvType.Imap)
        {
            item.Imap.Encode(value, room);
        }
        else
        {
            bool isInRange = value >= item.Declared.Map[0] && value <= item.Declared.Map[1];
            double code = (value - item.Linear.Origin) * item.Linear.CodesPerUnit;
            ulong specialCode = 1UL << ((8 * length) - 1);
            ByteOrder.Write(item, room, isInRange ? (ulong)Round(code, isSigned: true) : specialCode);
        }
    }

    /// <summary>Writes a UUID.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void WriteGuid(int slot, Guid value)
    {
        KlvItemDescriptor item = ItemAt(slot);
        _ = value.TryWriteBytes(BeginValue(item, Uuid.Size), bigEndian: !item.Declared.IsLittleEndian, out _);
    }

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
        if (room.IsEmpty)
        {
            return;
        }

        room.Clear();
        foreach (int number in numbers)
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

        GatherBefore(item, value.PrecedingTags);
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

    /// <summary>The length at which a number is written, unless the caller chooses one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static int UsualLength(KlvItemDescriptor item, int shortest) =>
        item.Declared.Length > 0 ? item.Declared.Length : Math.Max(shortest, item.Declared.MinLength);

    /// <summary>Gives the room for a value, by a fast path if one applies. It is empty when the destination is full.</summary>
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

    /// <summary>The length that the caller has chosen for an item, if it can be used; otherwise the usual one.</summary>
    private int LengthFor(KlvItemDescriptor item, int usual, int shortest)
    {
        if (_frame.Lengths.IsEmpty)
        {
            return usual;
        }

        int chosen = ChosenLength(item);
        if (item.Declared.Placement == KlvPlacement.Shared && _frame.Kept?.SharedWidth is { } shared)
        {
            // The fields that have not been changed are written as they were read, and all must be of one width.
            usual = shared;
            chosen = chosen > 0 ? chosen : shared;
        }

        if (chosen > 0 && (chosen < shortest || !ValueReader.HasLegalWidth(item, chosen) || (chosen != usual && NeedsFixedSize(item))))
        {
            Refuse(item, "cannot be written at the length given in ItemLengths");
            return usual;
        }

        if (chosen > 0 && !SkipsRules)
        {
            NumberRules.CheckWidth(item, chosen, Context, ref _sink);
        }

        return chosen > 0 ? chosen : usual;
    }

    private readonly bool NeedsFixedSize(KlvItemDescriptor item) =>
        _frame.IsInList ? item.Declared.List == KlvListKind.Packed : item.IsBareField;

    private bool CheckSpecial(KlvItemDescriptor item, KlvSpecial special)
    {
        bool isIeee = special is KlvSpecial.NotANumber or KlvSpecial.PositiveInfinity or KlvSpecial.NegativeInfinity;
        bool hasCode = item.Type switch
        {
            KlvType.Ieee => isIeee,
            KlvType.Imap => isIeee
                || special is KlvSpecial.BelowMinimum or KlvSpecial.AboveMaximum or KlvSpecial.UserDefined
                || (special == KlvSpecial.Invalid && item.Declares(special)),
            _ => item.Linear.ReservesLowestCode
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
