using System.Globalization;
using System.Text.Json;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>How a value stands in a CSV cell: as plain text where it is one number or string, and otherwise as JSON.</summary>
internal static class CellText
{
    private const string ZeroLength = "null";
    private const char Guard = '\'';

    public static string Of(JsonElement value) =>
        value.ValueKind == JsonValueKind.String && value.GetString() is { } text
            ? NeedsGuard(text)
                ? Guard + text
                : text
            : value.GetRawText();

    /// <summary>Gives a field the value that a cell holds.</summary>
    public static Field Read(Field field, string cell, string place)
    {
        if (cell.StartsWith(Guard) && (NeedsGuard(cell[1..]) || field.Item is { IsText: false }))
        {
            return field with { Text = cell[1..] };
        }

        if (
            cell != ZeroLength
            && !(
                field.Item is { IsText: true, Repeats: false, IsList: false }
                    ? cell.StartsWith("{\"", StringComparison.Ordinal)
                    : cell is ['{' or '[', ..] && !Guid.TryParse(cell, out _)
            )
        )
        {
            return field with { Text = cell };
        }

        try
        {
            using var json = JsonDocument.Parse(cell, RowEncoder.JsonOptions);
            return field with { Json = json.RootElement.Clone() };
        }
        catch (JsonException)
        {
            throw new TelemetryException($"{place}: the value starts like JSON, but is not valid JSON.", KlvRules.InvalidValue);
        }
    }

    public static long ReadWhole(string text, long max, string place) =>
        long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long number) && number >= -max && number <= max
            ? number
            : throw new TelemetryException($"{place}: expected a whole number, not \"{text}\".");

    // A spreadsheet would run the first kind as a formula. The others would not read back as the same text.
    private static bool NeedsGuard(string text) =>
        text.TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..]
        || text is ZeroLength or ['\t' or '\r' or '\n' or '{' or '[' or Guard, ..];
}
