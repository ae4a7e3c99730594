using Misb.Generators.Analyzers.Flow;
using Misb.Generators.Checking;

namespace Misb.Generators.Analyzers;

/// <summary>A size that an encoder's output cannot be below, from the items that it has on every path.</summary>
internal static class LeastSize
{
    /// <summary>A 16-byte key, and the shortest BER length.</summary>
    private const int KeyAndLength = 16 + 1;

    /// <summary>A global tag of one byte, the zero that ends it, and the shortest length.</summary>
    private const int GlobalTagAndLength = 3;

    public static int Of(EncoderValue encoder, Fate fate)
    {
        bool isUniversal = fate == Fate.EncodedAsUniversalPacket;
        bool hasKey = fate != Fate.EncodedAsValue && (encoder.Set.Declared.LocalKey ?? encoder.Set.Declared.UniversalKey) is not null;
        long size = OfItems(encoder, isUniversal) + (hasKey ? KeyAndLength : 0);
        return (int)Math.Min(size, int.MaxValue);
    }

    private static long OfItems(EncoderValue encoder, bool isUniversal) =>
        encoder.Set.Slots.Sum(item => encoder[item.Name].Alternatives.Min(value => OfItem(encoder, item, value, isUniversal)));

    private static long OfItem(EncoderValue encoder, KlvItemDescriptor item, Alternative value, bool isUniversal)
    {
        bool isPresent = KnownSet.IsPresent(item, value) == true;
        return isPresent ? OfHeader(item, isUniversal) + OfValue(encoder, item, value, isUniversal) : 0;
    }

    private static int OfHeader(KlvItemDescriptor item, bool isUniversal)
    {
        KlvSetAttribute set = item.Owner.Declared;
        if (set.IsPack || item.Declared.Placement == KlvPlacement.Id)
        {
            return 0;
        }

        if (isUniversal && set.UniversalKey is { } key && UniversalLabel.Parse(key)?.Global is not null)
        {
            return GlobalTagAndLength;
        }

        // A size of 0 stands for a BER form, which takes a byte or more.
        return isUniversal ? KeyAndLength : Math.Max(1, set.TagSize) + Math.Max(1, set.LengthSize);
    }

    private static long OfValue(EncoderValue encoder, KlvItemDescriptor item, Alternative value, bool isUniversal)
    {
        bool hasEarlierEncoding = item.Declared.EarlierBefore > 0;
        if (item.Repeats || item.IsList || hasEarlierEncoding)
        {
            return 0;
        }

        bool isSpelledOut = isUniversal && item.Enum is { HasText: true };
        return value switch
        {
            EncoderValue nested => OfItems(nested, isUniversal: false),
            ConstantValue { Value: string text } => TextRules.SizeOf(item, text.AsSpan()),
            CollectionValue { Count: { } bytes } when item.Type == KlvType.Bytes => bytes,
            _ when isSpelledOut => 1,
            _ when item.IsInteger || item.IsNumber => OfNumber(encoder, item),
            _ => 0,
        };
    }

    private static int OfNumber(EncoderValue encoder, KlvItemDescriptor item)
    {
        bool hasChosenLengths = encoder[EncoderOptions.ItemLengths].Alternatives is not [NullValue];
        return hasChosenLengths ? 1 : Math.Max(1, item.Declared.Length);
    }
}
