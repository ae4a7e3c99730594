using Misb.Klv;
using static Misb.St1303.MdArrayCodec;

namespace Misb.St1303;

/// <summary>Writes an ST 1303 array. The item's definition says what kind of element it has, and so which algorithm is used.</summary>
public readonly struct MdArrayEncoder : IKlvValueEncoder
{
    private const int UsualMappedSize = 3;

    /// <summary>The length of each dimension, from the one that varies slowest.</summary>
    public KlvList<int> Dimensions { get; init; }

    /// <summary>The elements, row by row; none to give the dimensions only. True is 1.</summary>
    public KlvList<double> Values { get; init; }

    /// <summary>For real numbers: a range to map them onto (algorithm 2), in place of writing them as IEEE numbers.</summary>
    public ImapRange? Range { get; init; }

    /// <summary>The bytes of each real or signed element. By default mapped values take 3, and others the fewest that lose nothing.</summary>
    public int? ElementSize { get; init; }

    ReadOnlySpan<int> IKlvValueEncoder.PrecedingTags => [];

    string? IKlvValueEncoder.Measure(KlvItemDescriptor item, out int size)
    {
        var codec = (MdArrayCodec)item.Codec!;
        string? fault = codec.OptionsFault ?? CheckDimensions(codec) ?? CheckValues(codec);
        size = fault is null ? Emit(codec, default) : 0;
        return fault;
    }

    void IKlvValueEncoder.Write(KlvItemDescriptor item, Span<byte> destination) => Emit((MdArrayCodec)item.Codec!, destination);

    private static void PutOid(Span<byte> destination, ref int position, ulong value) =>
        position += destination.IsEmpty ? Ber.GetOidSize(value) : Ber.WriteOid(destination[position..], value);

    private string? CheckDimensions(MdArrayCodec codec)
    {
        long count = Dimensions.Count is > 0 and <= MdArrayLayout.MaxRank ? 1 : 0;
        foreach (int length in Dimensions)
        {
            count = length > 0 && count <= MdArrayLayout.MaxCount ? count * length : 0;
        }

        return count is 0 or > MdArrayLayout.MaxCount || (Values.Count != 0 && Values.Count != count)
                ? "must have 1 to 16 dimensions whose product is the number of values"
            : codec.Element == ElementKind.Imapb && Dimensions.Span[0] > codec.Rows.Length
                ? "has rows for which its definition gives no range"
            : codec.CheckShape(Dimensions.Span);
    }

    private string? CheckValues(MdArrayCodec codec)
    {
        int size = SizeOfElement(codec);
        bool isIeee = codec.Element == ElementKind.Float && Range is null;
        if (
            size is < 1 or > 8
            || (isIeee && size is not (2 or 4 or 8))
            || (Range is { } given && (codec.Element != ElementKind.Float || !ImapRange.IsUsable(given.Minimum, given.Maximum)))
        )
        {
            return "has an element size or a range that its kind of element cannot have";
        }

        for (int i = 0; i < Values.Count; i++)
        {
            double value = Values.Span[i];
            bool fits = codec.Element switch
            {
                ElementKind.Bool => value is 0 or 1,
                ElementKind.UInt => double.IsInteger(value) && value is >= 0 and < 18446744073709551616.0,
                ElementKind.Int => double.IsInteger(value)
                    && Math.Abs(value) < 9223372036854775808.0
                    && BigEndian.SignedSize((long)value) <= size,
                _ when isIeee => !Ieee.Overflows(value, size),
                _ => !double.IsFinite(value) || (RangeOf(codec, i) is var range && value >= range.Minimum && value <= range.Maximum),
            };
            if (!fits)
            {
                return "has an element that is outside its range, or not of its kind";
            }
        }

        return null;
    }

    private ImapRange RangeOf(MdArrayCodec codec, int index) => Range ?? codec.Rows[index / (Values.Count / Dimensions.Span[0])];

    private int SizeOfElement(MdArrayCodec codec)
    {
        int widest = 1;
        foreach (double value in codec.Element == ElementKind.Int ? Values.Span : default)
        {
            widest = Math.Max(widest, BigEndian.SignedSize((long)value));
        }

        return codec.Element is ElementKind.Bool or ElementKind.UInt
            ? 1
            : ElementSize
                ?? (
                    codec.Element == ElementKind.Int ? widest
                    : codec.Element == ElementKind.Imapb || Range is not null ? UsualMappedSize
                    : Numbers.IeeeSize(Values.Span)
                );
    }

    /// <summary>Gives the size, and writes unless the destination is empty.</summary>
    private int Emit(MdArrayCodec codec, Span<byte> destination)
    {
        int size = SizeOfElement(codec);
        Algorithm algorithm =
            Values.Count == 0
                ? Algorithm.Natural
                : codec.Element switch
                {
                    ElementKind.Bool => Algorithm.Boolean,
                    ElementKind.UInt => Algorithm.Biased,
                    _ => Range is null ? Algorithm.Natural : Algorithm.Mapped,
                };
        int position = 0;
        PutOid(destination, ref position, (ulong)Dimensions.Count);
        foreach (int length in Dimensions)
        {
            PutOid(destination, ref position, (ulong)length);
        }

        PutOid(destination, ref position, Values.Count == 0 ? 0 : (ulong)size);
        PutOid(destination, ref position, (ulong)algorithm);
        return position
            + (
                algorithm == Algorithm.Biased
                    ? EmitBiased(destination.IsEmpty ? default : destination[position..])
                    : EmitFixed(codec, algorithm, size, destination.IsEmpty ? default : destination[position..])
            );
    }

    private int EmitBiased(Span<byte> destination)
    {
        ulong bias = ulong.MaxValue;
        foreach (double value in Values)
        {
            bias = Math.Min(bias, (ulong)value);
        }

        // A bias of one byte would save nothing.
        bias = bias < 0x80 ? 0 : bias;
        int position = 0;
        PutOid(destination, ref position, bias);
        foreach (double value in Values)
        {
            PutOid(destination, ref position, (ulong)value - bias);
        }

        return position;
    }

    private int EmitFixed(MdArrayCodec codec, Algorithm algorithm, int size, Span<byte> destination)
    {
        int boundSize = algorithm == Algorithm.Mapped ? Numbers.IeeeSize([Range!.Value.Minimum, Range.Value.Maximum]) : 0;
        destination.Clear();
        if (boundSize > 0 && !destination.IsEmpty)
        {
            Ieee.Write(destination[..boundSize], Range!.Value.Minimum);
            Ieee.Write(destination.Slice(boundSize, boundSize), Range.Value.Maximum);
        }

        for (int i = 0; i < Values.Count && !destination.IsEmpty; i++)
        {
            double value = Values.Span[i];
            Span<byte> element =
                algorithm == Algorithm.Boolean ? destination.Slice(i / 8, 1) : destination.Slice((2 * boundSize) + (i * size), size);
            if (algorithm == Algorithm.Boolean)
            {
                element[0] |= (byte)((int)value << (7 - (i % 8)));
            }
            else if (codec.Element == ElementKind.Int)
            {
                BigEndian.Write(element, (ulong)(long)value);
            }
            else if (codec.Element == ElementKind.Imapb || boundSize > 0)
            {
                RangeOf(codec, i).Encode(value, element);
            }
            else
            {
                Ieee.Write(element, value);
            }
        }

        return algorithm == Algorithm.Boolean ? (Values.Count + 7) / 8 : (2 * boundSize) + (Values.Count * size);
    }
}
