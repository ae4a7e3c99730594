using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using Misb.Klv.CompilerServices;

namespace Misb.Klv;

/// <summary>Reads numbers of every type and legal width. Generated code folds the common cases and comes here for the rest.</summary>
internal static class ValueReader
{
    public static bool TryReadInteger(KlvItemDescriptor item, ReadOnlySpan<byte> bytes, bool isUniversal, out ulong value)
    {
        bool isRead =
            isUniversal && item.Enum is { HasText: true } spelled
                ? TryReadSpelling(spelled, bytes, out value)
                : TryReadCode(item, bytes, out value);
        isRead = isRead && (!item.Declared.Strict || NumberRules.IsDefined(item, value));
        value = item.Type == KlvType.Boolean ? Math.Min(value, 1) : value;
        return isRead;
    }

    /// <summary>Gives a number, or the stand-in of a special value.</summary>
    public static bool TryReadNumber(KlvItemDescriptor item, ReadOnlySpan<byte> bytes, out double value)
    {
        value = 0;
        if (item.Type is KlvType.UnsignedInteger or KlvType.SignedInteger)
        {
            if (!TryReadCode(item, bytes, out ulong code))
            {
                return false;
            }

            value = IsReserved(item, code)
                ? KlvSpecialValue.Of(item.Declared.Specials is [var special] ? special : KlvSpecial.Reserved)
                : item.Linear.Decode((long)code);
            return true;
        }

        if (!HasLegalWidth(item, bytes.Length))
        {
            return false;
        }

        if (item.Type == KlvType.Ieee)
        {
            value = ByteOrder.ReadIeee(item, bytes);
            return true;
        }

        bool isInvalid = bytes[0] == ImapRange.InvalidCode && item.Declares(KlvSpecial.Invalid);
        value = isInvalid ? KlvSpecialValue.Of(KlvSpecial.Invalid) : item.Imap.Decode(bytes);
        return true;
    }

    /// <summary>The integer on the wire, where the item has it plain at this width; a signed one as its two's complement.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong ReadPlainCode(KlvItemDescriptor item, ReadOnlySpan<byte> bytes)
    {
        ulong code = BigEndian.Read(bytes);
        return item.Type == KlvType.SignedInteger ? (ulong)BigEndian.ExtendSign(code, bytes.Length) : code;
    }

    /// <summary>The number of an item that is a plain linear mapping at this width; null for a special value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double? ReadPlainMapped(KlvItemDescriptor item, ReadOnlySpan<byte> bytes)
    {
        ulong code = ReadPlainCode(item, bytes);
        double number = item.Linear.Decode((long)code);
        return IsReserved(item, code) || !double.IsFinite(number) ? null : number;
    }

    /// <summary>Whether the code of a linear mapping stands for a special value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsReserved(KlvItemDescriptor item, ulong code) =>
        item.Linear.ReservesLowestCode && (long)code == -1L << ((8 * item.Declared.Length) - 1);

    public static bool HasLegalWidth(KlvItemDescriptor item, int width) =>
        width >= item.Declared.MinLength && width <= item.Declared.MaxLength && (item.Type != KlvType.Ieee || width is 2 or 4 or 8);

    /// <summary>Reads the integer on the wire, a signed one as its two's complement. Surplus leading zeros are passed over.</summary>
    public static bool TryReadCode(KlvItemDescriptor item, ReadOnlySpan<byte> bytes, out ulong code)
    {
        code = 0;
        if (item.Type is KlvType.Oid or KlvType.Ber)
        {
            OperationStatus status;
            int consumed;
            if (item.Type == KlvType.Oid)
            {
                status = Ber.ReadOid(bytes, out code, out consumed);
            }
            else
            {
                status = Ber.ReadLength(bytes, out long length, out consumed);
                code = (ulong)length;
            }

            return status == OperationStatus.Done && consumed == bytes.Length && HasLegalWidth(item, consumed);
        }

        KlvItemAttribute declared = item.Declared;
        bool isSigned = item.Type == KlvType.SignedInteger;
        if (bytes.Length > declared.MaxLength)
        {
            // Zero-extending a signed number of no fixed width would change its sign.
            ReadOnlySpan<byte> surplus = declared.IsLittleEndian ? bytes[declared.MaxLength..] : bytes[..^declared.MaxLength];
            if (surplus.ContainsAnyExcept((byte)0) || (isSigned && declared.MinLength != declared.MaxLength))
            {
                return false;
            }

            bytes = declared.IsLittleEndian ? bytes[..declared.MaxLength] : bytes[^declared.MaxLength..];
        }

        if (bytes.Length < declared.MinLength)
        {
            return false;
        }

        code = ByteOrder.Read(item, bytes);
        code = isSigned ? (ulong)BigEndian.ExtendSign(code, bytes.Length) : code;
        return true;
    }

    private static bool TryReadSpelling(KlvEnumDescriptor values, ReadOnlySpan<byte> bytes, out ulong value)
    {
        // Older streams leave out punctuation that ends a spelling, such as the slashes of "SECRET//".
        ReadOnlySpan<byte> word = bytes.TrimEnd("\0 /"u8);
        foreach (KlvMemberAttribute member in values.Declared)
        {
            if (member.Text is { } text && Ascii.EqualsIgnoreCase(word, text.AsSpan().TrimEnd('/')))
            {
                value = member.Value;
                return true;
            }
        }

        value = 0;
        return false;
    }
}
