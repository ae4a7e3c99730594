using System.Globalization;
using System.Text.Json;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>What one CSV row or JSON line says.</summary>
/// <param name="Place">Where it is, such as "Row 7".</param>
/// <param name="Set">The set to encode.</param>
/// <param name="Fields">Its values.</param>
internal sealed record Row(string Place, KlvSetDescriptor Set, List<Field> Fields)
{
    /// <summary>The input that a dump of several names for it.</summary>
    public string? File { get; init; }

    public int? StreamId { get; init; }

    public long? Pts { get; init; }

    /// <summary>The whole packet, for one that could not be shown as items.</summary>
    public byte[]? Bytes { get; init; }

    /// <summary>What a dump found wrong with the packet that the row was written from; undefined for any other row.</summary>
    public JsonElement Findings { get; init; }

    /// <summary>Whether it names its set, as a dump's rows do. Its position is then kept, whatever that is.</summary>
    public bool IsFromDump { get; init; }

    /// <summary>Whether its values are taken at their word, so that it encodes to the bytes that it was dumped from.</summary>
    public bool IsExact { get; init; }

    /// <summary>Where a subtitle starts in its video.</summary>
    public TimeSpan? Offset { get; init; }

    /// <summary>What it tells beside items, in metres, degrees and microseconds.</summary>
    public Dictionary<Quantity, double> Quantities { get; } = [];

    /// <summary>The column that its time came from.</summary>
    public Column? TimeColumn { get; set; }

    /// <summary>Whether it came with a time of its own, or from a table whose other rows may have.</summary>
    public bool HasTimeColumn { get; set; }

    /// <summary>Its time, once that has been read.</summary>
    public MispTime? Time { get; private set; }

    public bool HasFix { get; set; } = true;

    public bool HasMarking => Fields.Exists(value => MarkingItems.Touches(value.Item));

    /// <summary>A marking stays in force behind its row, and so keeps a row that has no fix.</summary>
    public bool WillBeLeftOut => !HasFix && !HasMarking;

    public bool IsTime(Field field) => field is { Path.Length: 1, Item.Type: KlvType.Time } && field.Item == Set.TimeItem;

    public void SetTime(KlvItemDescriptor item, MispTime time)
    {
        Time = time;
        var count = GivenValue.Of(time.Microseconds.ToString(CultureInfo.InvariantCulture));
        if (Fields.FindIndex(IsTime) is >= 0 and int index)
        {
            Fields[index] = Fields[index] with { Value = count };
        }
        else
        {
            Fields.Insert(0, new Field("the time", [item]) { Value = count });
        }
    }

    /// <summary>Whether the packet that the row was dumped from broke this rule already.</summary>
    public bool SourceBroke(KlvRule? rule) =>
        rule is not null
        && Findings.ValueKind == JsonValueKind.Array
        && Findings
            .EnumerateArray()
            .Any(finding =>
                finding.ValueKind == JsonValueKind.Object
                && finding.TryGetProperty("rule", out JsonElement id)
                && id.ValueKind == JsonValueKind.String
                && id.ValueEquals(rule.Id)
            );

    public static int? ParseStreamId(string? text, CellPlace place) => (int?)ParseWhole(text, int.MaxValue, place);

    public static long? ParsePts(string? text, CellPlace place) => ParseWhole(text, long.MaxValue, place);

    private static long? ParseWhole(string? text, long max, CellPlace place)
    {
        if (text is null)
        {
            return null;
        }

        bool isWhole = long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long number);
        return isWhole && number >= -max && number <= max
            ? number
            : throw new TelemetryException($"{place}: expected a whole number, not \"{text}\".");
    }
}
