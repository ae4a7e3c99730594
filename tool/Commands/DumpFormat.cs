using System.CommandLine;
using Misb.Carriage.Telemetry;

namespace Misb.Tool.Commands;

/// <summary>Chooses the format of a dump. Null is the table, which is the command's own.</summary>
internal static class DumpFormat
{
    private const string Table = "table";

    private static readonly Dictionary<string, TelemetryFormat?> Formats = new()
    {
        [Table] = null,
        ["jsonl"] = TelemetryFormat.JsonLines,
        ["csv"] = TelemetryFormat.Csv,
        ["geojson"] = TelemetryFormat.GeoJson,
        ["cot"] = TelemetryFormat.CursorOnTarget,
        ["parquet"] = InternalFormats.Parquet,
    };

    public static Option<string> CreateOption()
    {
        var option = new Option<string>("--format")
        {
            Description = "How to print. Without it, the extension of -o decides, or else it is a table.",
        };
        return option.AcceptOnlyFromAmong([.. Formats.Keys]);
    }

    public static TelemetryFormat? Choose(string? name, string? path, bool isPerFrame, Session session)
    {
        bool isSent = path is not null && Input.IsAddress(path);
        name ??= isSent ? Table : NameByExtension(path, session);
        TelemetryFormat? format = Formats[name];
        if (isSent && format != TelemetryFormat.CursorOnTarget)
        {
            throw new CommandException($"Cannot write '{path}': dump sends only --format cot.");
        }

        if (isPerFrame && format is TelemetryFormat.GeoJson or TelemetryFormat.CursorOnTarget)
        {
            throw new CommandException($"--per-frame makes rows, and {name} has none. Give --format table, jsonl, csv or parquet.");
        }

        return format;
    }

    private static string NameByExtension(string? path, Session session)
    {
        string extension = Path.GetExtension(path ?? "").TrimStart('.');
        if (Formats.Keys.FirstOrDefault(Is) is { } name)
        {
            return name;
        }

        if (Is("ndjson"))
        {
            return "jsonl";
        }

        if (extension.Length > 0 && !Is("txt") && !Is("log"))
        {
            session.Tell($"No format has the extension .{extension}, so '{path}' gets a table. --format chooses another.");
        }

        return Table;

        bool Is(string known) => extension.Equals(known, StringComparison.OrdinalIgnoreCase);
    }
}
