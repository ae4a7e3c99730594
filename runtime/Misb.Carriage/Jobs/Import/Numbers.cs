using System.Globalization;
using System.Text.Json;

namespace Misb.Carriage.Telemetry;

/// <summary>Numbers as the text of fields.</summary>
internal static class Numbers
{
    public static double? Parse(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            ? number
            : null;

    public static double? Of(Field field) => Parse(TextOf(field));

    /// <summary>The field's text, or that of its JSON if that is a string or a number.</summary>
    public static string? TextOf(Field field) =>
        field.Text
        ?? field.Json.ValueKind switch
        {
            JsonValueKind.String => field.Json.GetString(),
            JsonValueKind.Number => field.Json.GetRawText(),
            _ => null,
        };

    public static string Format(double number) => number.ToString("R", CultureInfo.InvariantCulture);
}
