using Misb.Generators.Analyzers.Flow;

namespace Misb.Generators.Analyzers;

/// <summary>A size that an encoder's output cannot be below, from the items that it has on every path.</summary>
internal static class LeastSize
{
    private const int KeyAndLength = 17;

    public static int Of(EncoderValue encoder, Fate fate)
    {
        bool isUniversal = fate == Fate.EncodedAsUniversalPacket;
        long size = OfItems(encoder, isUniversal) + (fate == Fate.EncodedAsValue ? 0 : KeyAndLength);
        return (int)Math.Min(size, int.MaxValue);
    }

    private static long OfItems(EncoderValue encoder, bool isUniversal) =>
        encoder.Set.Slots.Sum(item => encoder[item.Name].Alternatives.Min(value => OfItem(encoder, item, value, isUniversal)));

    private static long OfItem(EncoderValue encoder, KlvItemDescriptor item, Alternative value, bool isUniversal)
    {
        if (KnownSet.IsPresent(item, value) != true)
        {
            return 0;
        }

        KlvSetAttribute set = item.Owner.Declared;
        int header =
            set.IsPack || item.Declared.Placement == KlvPlacement.Id ? 0
            : isUniversal ? KeyAndLength
            : Math.Max(1, set.TagSize) + Math.Max(1, set.LengthSize);
        var unheard = new FindingSink(default(Span<KlvFinding>));
        bool hasChosenLengths = encoder[EncoderOptions.ItemLengths].Alternatives is not [NullValue];
        return header
            + value switch
            {
                _ when item.Repeats || item.IsList || item.Declared.EarlierBefore > 0 => 0,
                EncoderValue nested => OfItems(nested, isUniversal: false),
                ConstantValue { Value: string text } => Math.Max(0, TextRules.Measure(item, text.AsSpan(), ref unheard)),
                CollectionValue { Count: { } bytes } when item.Type == KlvType.Bytes => bytes,
                _ when isUniversal && item.Enum is { HasText: true } => 1,
                _ when item.IsInteger || item.IsNumber => hasChosenLengths || item.Declared.Length == 0 ? 1 : item.Declared.Length,
                _ => 0,
            };
    }
}
