using System.Buffers;
using System.ComponentModel;
using System.Globalization;
using System.Text.Json;
using Misb.Klv;

namespace Misb.St1303;

/// <summary>The ST 1303 array, for <c>codec: Misb.St1303.MdArray</c>.</summary>
/// <remarks>
/// Its options say what the wire does not. <c>element</c>: float, uint, int, bool or imapb. <c>shape</c>: such as <c>2|4 x *</c>.
/// <c>rows</c>: for imapb, a range for each row, such as <c>0..100 -1..1</c>.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class MdArrayCodec : KlvCodec
{
    internal const string RowWithoutRange = "has rows for which its definition gives no range";

    private readonly KlvItemDescriptor _item;

    // For each dimension, the lengths that it may have; none stands for any.
    private readonly int[][]? _shape;

    /// <summary>Reads the item's options.</summary>
    public MdArrayCodec(KlvItemDescriptor item)
    {
        _item = item;
        try
        {
            Element = Enum.Parse<ElementKind>(item.GetOption("element") ?? "float", ignoreCase: true);
            _shape = item.GetOption("shape")?.Split('x').Select(ParseLengths).ToArray();
            string[] rows = item.GetOption("rows")?.Split(' ', StringSplitOptions.RemoveEmptyEntries) ?? [];
            Rows = [.. rows.Select(ParseRange)];
        }
        catch (Exception exception) when (exception is ArgumentException or FormatException or OverflowException)
        {
            OptionsFault =
                "has options that its codec cannot read; expected such as { element: imapb, shape: \"2|4 x *\", rows: \"0..100 -1..1\" }";
        }
    }

    internal enum ElementKind
    {
        Float,
        UInt,
        Int,
        Bool,
        Imapb,
    }

    internal ElementKind Element { get; }

    internal ImapRange[] Rows { get; } = [];

    internal string? OptionsFault { get; }

    /// <inheritdoc/>
    public override string? CheckBytes(in KlvItem item)
    {
        var layout = default(MdArrayLayout);
        if ((OptionsFault ?? layout.Read(item.Bytes)) is { } fault)
        {
            return fault;
        }

        // The other algorithms say themselves what their elements are.
        bool holdsOwnType = layout.Count > 0 && layout.Algorithm is Algorithm.Natural or Algorithm.RunLength;
        if (!holdsOwnType)
        {
            return null;
        }

        return Element switch
        {
            ElementKind.Float when layout.ElementSize is not (2 or 4 or 8) => "must have IEEE elements of 2, 4 or 8 bytes",
            ElementKind.Imapb when layout.Algorithm == Algorithm.RunLength || layout.GetLength(0) > Rows.Length => RowWithoutRange,
            _ => null,
        };
    }

    /// <inheritdoc/>
    public override string? CheckRules(in KlvItem item)
    {
        var array = new MdArrayDecoder(item);
        Span<int> dimensions = stackalloc int[array.Rank];
        for (int axis = 0; axis < dimensions.Length; axis++)
        {
            dimensions[axis] = array.GetLength(axis);
        }

        return CheckShape(dimensions);
    }

    /// <inheritdoc/>
    public override void WriteJson(Utf8JsonWriter writer, in KlvItem item)
    {
        var array = new MdArrayDecoder(item);
        writer.WriteStartObject();
        writer.WriteStartArray("dims");
        for (int axis = 0; axis < array.Rank; axis++)
        {
            writer.WriteNumberValue(array.GetLength(axis));
        }

        writer.WriteEndArray();
        writer.WriteStartArray("values");
        double[] values = ArrayPool<double>.Shared.Rent(array.Count);
        array.CopyTo(values);
        foreach (double value in values.AsSpan(0, array.Count))
        {
            if (Element == ElementKind.Bool)
            {
                writer.WriteBooleanValue(value != 0);
            }
            else
            {
                WriteNumber(writer, value);
            }
        }

        ArrayPool<double>.Shared.Return(values);
        writer.WriteEndArray();
        writer.WriteEndObject();
    }

    /// <inheritdoc/>
    public override string? ReadJson(JsonElement json, IBufferWriter<byte> value)
    {
        int[]? dimensions = Numbers.ReadJson(json, "dims", Numbers.ReadInt32);
        double[]? values = Numbers.ReadJson(json, "values", ReadElement);
        if (dimensions is null || values is null)
        {
            return "must be an object such as {\"dims\":[2,1],\"values\":[1.5,2.5]}";
        }

        return Numbers.Encode(new MdArrayEncoder { Dimensions = dimensions, Values = values }, _item, value);
    }

    internal string? CheckShape(ReadOnlySpan<int> dimensions)
    {
        bool fits = _shape is null || _shape.Length == dimensions.Length;
        for (int axis = 0; fits && _shape is not null && axis < dimensions.Length; axis++)
        {
            fits = _shape[axis].Length == 0 || _shape[axis].AsSpan().Contains(dimensions[axis]);
        }

        return fits ? null : "has dimensions that its definition does not allow";
    }

    private static double? ReadElement(JsonElement element) =>
        element.ValueKind switch
        {
            JsonValueKind.True => 1,
            JsonValueKind.False => 0,
            _ => ReadNumber(element),
        };

    private static int[] ParseLengths(string dimension) =>
        dimension.Trim() == "*" ? [] : [.. dimension.Split('|').Select(length => int.Parse(length, CultureInfo.InvariantCulture))];

    private static ImapRange ParseRange(string range)
    {
        string[] ends = range.Split("..");
        return new ImapRange(double.Parse(ends[0], CultureInfo.InvariantCulture), double.Parse(ends[^1], CultureInfo.InvariantCulture));
    }
}
