using Misb.Klv;
using static Misb.St1303.MdArrayCodec;

namespace Misb.St1303;

/// <summary>Writes an ST 1303 array. The item's definition says what kind of element it has, and so which algorithm is used.</summary>
public readonly struct MdArrayEncoder : IKlvValueEncoder
{
    private const int UsualMappedSize = 3;

    // 2 to the 63 and 2 to the 64: the first numbers that a long and a ulong cannot hold.
    private const double PastInt64 = -(double)long.MinValue;
    private const double PastUInt64 = 2 * PastInt64;

    /// <summary>The length of each dimension, from the one that varies slowest.</summary>
    public KlvList<int> Dimensions { get; init; }

    /// <summary>The elements, row by row; none to give the dimensions only. True is 1.</summary>
    public KlvList<double> Values { get; init; }

    /// <summary>For real numbers: a range to map them onto (algorithm 2), in place of writing them as IEEE numbers.</summary>
    public ImapRange? Range { get; init; }

    /// <summary>
    /// The bytes of each real or signed element. By default mapped values take 3, and others the fewest that lose nothing.
    /// </summary>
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

    private static bool IsWithin(ImapRange range, double value) => value >= range.Minimum && value <= range.Maximum;

    private string? CheckDimensions(MdArrayCodec codec)
    {
        long count = Dimensions.Count is > 0 and <= MdArrayLayout.MaxRank ? 1 : 0;
        foreach (int length in Dimensions)
        {
            count = length > 0 && count <= MdArrayLayout.MaxCount ? count * length : 0;
        }

        if (count is 0 or > MdArrayLayout.MaxCount || (Values.Count != 0 && Values.Count != count))
        {
            return "must have 1 to 16 dimensions whose product is the number of values";
        }

        bool lacksRange = codec.Element == ElementKind.Imapb && Dimensions.Span[0] > codec.Rows.Length;
        return lacksRange ? RowWithoutRange : codec.CheckShape(Dimensions.Span);
    }

    private string? CheckValues(MdArrayCodec codec)
    {
        int size = SizeOfElement(codec);
        bool isIeee = codec.Element == ElementKind.Float && Range is null;
        bool isSizeLegal = isIeee ? size is 2 or 4 or 8 : size is >= 1 and <= MdArrayLayout.MaxElementSize;
        bool isRangeLegal =
            Range is not { } given || (codec.Element == ElementKind.Float && ImapRange.IsUsable(given.Minimum, given.Maximum));
        if (!isSizeLegal || !isRangeLegal)
        {
            return "has an element size or a range that its kind of element cannot have";
        }

        for (int i = 0; i < Values.Count; i++)
        {
            double value = Values.Span[i];
            bool fits = codec.Element switch
            {
                ElementKind.Bool => value is 0 or 1,
                ElementKind.UInt => double.IsInteger(value) && value is >= 0 and < PastUInt64,
                ElementKind.Int => double.IsInteger(value) && Math.Abs(value) < PastInt64 && BigEndian.SignedSize((long)value) <= size,
                _ when isIeee => !Ieee.Overflows(value, size),
                _ => !double.IsFinite(value) || IsWithin(RangeOf(codec, i), value),
            };
            if (!fits)
            {
                return "has an element that is outside its range, or not of its kind";
            }
        }

        return null;
    }

    private ImapRange RangeOf(MdArrayCodec codec, int index) => Range ?? codec.Rows[index / (Values.Count / Dimensions.Span[0])];

    private int SizeOfElement(MdArrayCodec codec) =>
        codec.Element switch
        {
            ElementKind.Bool or ElementKind.UInt => 1,
            _ when ElementSize is { } chosen => chosen,
            ElementKind.Int => SizeOfWidestInteger(),
            _ when codec.Element == ElementKind.Imapb || Range is not null => UsualMappedSize,
            _ => Numbers.IeeeSize(Values.Span),
        };

    private int SizeOfWidestInteger()
    {
        int widest = 1;
        foreach (double value in Values)
        {
            widest = Math.Max(widest, BigEndian.SignedSize((long)value));
        }

        return widest;
    }

    private Algorithm ChooseAlgorithm(MdArrayCodec codec) =>
        codec.Element switch
        {
            _ when Values.Count == 0 => Algorithm.Natural,
            ElementKind.Bool => Algorithm.Boolean,
            ElementKind.UInt => Algorithm.Biased,
            _ => Range is null ? Algorithm.Natural : Algorithm.Mapped,
        };

    /// <summary>Gives the size, and writes unless the destination is empty.</summary>
    private int Emit(MdArrayCodec codec, Span<byte> destination)
    {
        int size = SizeOfElement(codec);
        Algorithm algorithm = ChooseAlgorithm(codec);
        int position = 0;
        PutOid(destination, ref position, (ulong)Dimensions.Count);
        foreach (int length in Dimensions)
        {
            PutOid(destination, ref position, (ulong)length);
        }

        PutOid(destination, ref position, Values.Count == 0 ? 0 : (ulong)size);
        PutOid(destination, ref position, (ulong)algorithm);
        Span<byte> rest = destination.IsEmpty ? default : destination[position..];
        int restSize = algorithm switch
        {
            Algorithm.Boolean => EmitBits(rest),
            Algorithm.Biased => EmitBiased(rest),
            Algorithm.Mapped => EmitMapped(codec, size, rest),
            _ => EmitElements(codec, size, rest),
        };
        return position + restSize;
    }

    private int EmitBiased(Span<byte> destination)
    {
        ulong bias = ulong.MaxValue;
        foreach (double value in Values)
        {
            bias = Math.Min(bias, (ulong)value);
        }

        // A bias of one byte would save nothing.
        bias = Ber.GetOidSize(bias) == 1 ? 0 : bias;
        int position = 0;
        PutOid(destination, ref position, bias);
        foreach (double value in Values)
        {
            PutOid(destination, ref position, (ulong)value - bias);
        }

        return position;
    }

    private int EmitBits(Span<byte> destination)
    {
        destination.Clear();
        for (int i = 0; i < Values.Count && !destination.IsEmpty; i++)
        {
            if (Values.Span[i] != 0)
            {
                Numbers.SetBit(destination, i);
            }
        }

        return Numbers.SizeOfBits(Values.Count);
    }

    private int EmitMapped(MdArrayCodec codec, int size, Span<byte> destination)
    {
        ImapRange range = Range!.Value;
        int boundSize = Numbers.IeeeSize([range.Minimum, range.Maximum]);
        if (!destination.IsEmpty)
        {
            Ieee.Write(destination[..boundSize], range.Minimum);
            Ieee.Write(destination.Slice(boundSize, boundSize), range.Maximum);
            destination = destination[(2 * boundSize)..];
        }

        return (2 * boundSize) + EmitElements(codec, size, destination);
    }

    private int EmitElements(MdArrayCodec codec, int size, Span<byte> destination)
    {
        for (int i = 0; i < Values.Count && !destination.IsEmpty; i++)
        {
            double value = Values.Span[i];
            Span<byte> element = destination.Slice(i * size, size);
            if (codec.Element == ElementKind.Int)
            {
                BigEndian.Write(element, (ulong)(long)value);
            }
            else if (codec.Element == ElementKind.Imapb || Range is not null)
            {
                RangeOf(codec, i).Encode(value, element);
            }
            else
            {
                Ieee.Write(element, value);
            }
        }

        return Values.Count * size;
    }
}
