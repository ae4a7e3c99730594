using System.Text.Json;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>How a value stands in a CSV cell: as plain text where it is one number or string, and otherwise as JSON.</summary>
internal static class CellText
{
    /// <summary>Starts the header of a column that holds an item which the set's definition lacks.</summary>
    public const string UnknownPrefix = "unknown:";

    /// <summary>How the JSON of a value, or of a whole packet, is parsed.</summary>
    public static readonly JsonDocumentOptions JsonOptions = new() { MaxDepth = 128, AllowTrailingCommas = true };

    private const string ZeroLength = "null";
    private const char Guard = '\'';

    public static string Of(string text) => NeedsGuard(text) ? Guard + text : text;

    /// <summary>The text that an item's cell stands for; null if the cell is JSON.</summary>
    public static string? AsPlainText(string cell, KlvItemDescriptor? item)
    {
        bool isGuarded = cell.StartsWith(Guard) && (NeedsGuard(cell[1..]) || item is { IsText: false });
        if (isGuarded)
        {
            return cell[1..];
        }

        return cell == ZeroLength || StartsLikeJson(cell, item) ? null : cell;
    }

    // Free text may well start with a bracket, and so may a UUID.
    private static bool StartsLikeJson(string cell, KlvItemDescriptor? item) =>
        item is { IsText: true, Repeats: false, IsList: false }
            ? cell.StartsWith("{\"", StringComparison.Ordinal)
            : cell is ['{' or '[', ..] && !Guid.TryParse(cell, out _);

    // A spreadsheet would run the first kind as a formula. The others would not read back as the same text.
    private static bool NeedsGuard(string text) =>
        text.TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..]
        || text is ZeroLength or ['\t' or '\r' or '\n' or '{' or '[' or Guard, ..];
}
