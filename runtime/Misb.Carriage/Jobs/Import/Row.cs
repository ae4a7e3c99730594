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
    public int? StreamId { get; init; }

    public long? Pts { get; init; }

    /// <summary>The whole packet, for one that could not be shown as items.</summary>
    public byte[]? Bytes { get; init; }

    /// <summary>What a dump found wrong with the packet that the row was written from; undefined for any other row.</summary>
    public JsonElement Findings { get; init; }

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

    public static int? ParseStreamId(string? text, string place) => (int?)ParseWhole(text, int.MaxValue, place);

    public static long? ParsePts(string? text, string place) => ParseWhole(text, long.MaxValue, place);

    /// <summary>Adds the latest version that the definition covers, for a row that states none: "ST 0601.19" gives 19.</summary>
    public void AddDefaultVersion()
    {
        // A marking says only what the user gave.
        if (Set.VersionItem is not { } item || Set.IsOrExtends(ShippedSets.Security))
        {
            return;
        }

        if (Set.Standard?.Split('.') is [_, var revision] && revision.All(char.IsAsciiDigit))
        {
            Fields.Add(new Field("the default version", [item]) { Text = revision, IsConstant = true });
        }
    }

    private static long? ParseWhole(string? text, long max, string place)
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
