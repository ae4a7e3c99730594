using System.Buffers;
using System.Text;
using System.Text.Json;
using Misb.Klv.CompilerServices;

namespace Misb.Klv;

/// <summary>Tells whether an item's JSON value alone would encode to the bytes that it came from.</summary>
internal static class CanonicalForm
{
    public static bool Has(scoped in KlvItem value)
    {
        if (value.Descriptor is not { } item)
        {
            return true;
        }

        bool isFixedCode =
            item.Type is KlvType.UnsignedInteger or KlvType.SignedInteger
            && value.Bytes.Length == item.Declared.Length
            && !value.Context.IsUniversal
            && !item.IsList;
        return isFixedCode || HasOther(value, item);
    }

    private static bool HasOther(scoped in KlvItem value, KlvItemDescriptor item)
    {
        ReadOnlySpan<byte> bytes = value.Bytes;
        if (value.Key is { } key && key != KlvWriter.ChooseKey(item, item.Type == KlvType.Bytes ? bytes : default))
        {
            return false;
        }

        // JSON gives a malformed value as its bytes.
        if (value.State is KlvState.ZeroLength or KlvState.Malformed)
        {
            return true;
        }

        if (value.IsList)
        {
            return HasList(value.AsList());
        }

        return item.Type switch
        {
            KlvType.Imap or KlvType.Ieee => HasNumber(item, bytes),
            KlvType.BitSet => bytes is [_] or [not 0, ..],
            KlvType.Codec => HasCodec(value),
            KlvType.Boolean => bytes.Length == item.Declared.Length && ByteOrder.Read(item, bytes) <= 1,
            KlvType.Bytes => !item.IsPadded || bytes.Length == item.Declared.Length,
            _ when item.IsPadded && !Padding.IsRegular(item, bytes) => false,
            _ when item.IsText => HasText(item, value.AsText()),
            _ when item.IsInteger || item.IsNumber => HasCode(item, value),
            _ => true,
        };
    }

    private static bool HasCode(KlvItemDescriptor item, scoped in KlvItem value)
    {
        if (value.Context.IsUniversal && item.Enum is { HasText: true } values)
        {
            return Ascii.Equals(value.Bytes, values.Find(value.AsBits()!.Value)!.Text);
        }

        if (item.Declared.Length > 0)
        {
            return value.Bytes.Length == item.Declared.Length;
        }

        return value.Bytes.Length == KlvWriter.UsualLength(item, KlvWriter.ShortestSize(item, value.AsBits()!.Value));
    }

    private static bool HasList(scoped KlvItems elements)
    {
        while (elements.MoveNext())
        {
            if (elements.IsPadded || !Has(elements.Current))
            {
                return false;
            }
        }

        return elements.Unread.IsEmpty;
    }

    private static bool HasNumber(KlvItemDescriptor item, scoped ReadOnlySpan<byte> bytes)
    {
        _ = ValueReader.TryReadNumber(item, bytes, out double number);
        Span<byte> again = stackalloc byte[KlvWriter.UsualLength(item, Ieee.ExactSize(number))];
        if (item.Type == KlvType.Imap)
        {
            item.Imap.Encode(number, again);
        }
        else
        {
            ByteOrder.WriteIeee(item, again, number);
        }

        return bytes.SequenceEqual(again);
    }

    private static bool HasText(KlvItemDescriptor item, scoped KlvText text)
    {
        using var chars = new KlvText.Chars(text, stackalloc char[128]);
        var ignored = default(FindingSink);
        return !text.IsNarrowed
            && !text.IsSwapped
            && !text.IsPadded
            && !text.HasOtherByteOrder
            && !chars.Span.Contains((char)Rune.ReplacementChar.Value)
            && TextRules.Measure(item, chars.Span, ref ignored) == text.Bytes.Length;
    }

    private static bool HasCodec(scoped in KlvItem value)
    {
        using JsonDocument json = SetToJson.Parse(value);
        var again = new ArrayBufferWriter<byte>();
        return value.Descriptor!.Codec!.ReadJson(json.RootElement, again) is null && again.WrittenSpan.SequenceEqual(value.Bytes);
    }
}
