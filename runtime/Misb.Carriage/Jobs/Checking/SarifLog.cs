using System.Text;
using System.Text.Json;
using Misb.Klv;

namespace Misb.Carriage.Checking;

/// <summary>The members of a SARIF 2.1.0 log with one run.</summary>
internal static class SarifLog
{
    public static void Write(Utf8JsonWriter json, IReadOnlyList<CheckedFile> files)
    {
        json.WriteString("$schema", "https://json.schemastore.org/sarif-2.1.0.json");
        json.WriteString("version", "2.1.0");
        json.WriteStartArray("runs");
        json.WriteStartObject();
        WriteTool(json, files.SelectMany(file => file.Result?.Findings ?? []).Select(finding => finding.Rule));
        WriteInvocation(json, [.. files.Where(file => file.Result is null)]);
        json.WriteStartArray("results");
        foreach (CheckedFile file in files)
        {
            foreach (CheckFinding finding in file.Result?.Findings ?? [])
            {
                WriteResult(json, file.Path, finding);
            }
        }

        json.WriteEndArray();
        json.WriteEndObject();
        json.WriteEndArray();
    }

    private static void WriteTool(Utf8JsonWriter json, IEnumerable<KlvRule> rules)
    {
        json.WriteStartObject("tool");
        json.WriteStartObject("driver");
        json.WriteString("name", "misb");
        json.WriteStartArray("rules");
        foreach (KlvRule rule in rules.DistinctBy(rule => rule.Id).OrderBy(rule => rule.Id, StringComparer.Ordinal))
        {
            json.WriteStartObject();
            json.WriteString("id", rule.Id);
            WriteText(json, "shortDescription", rule.Title);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
        json.WriteEndObject();
    }

    private static void WriteInvocation(Utf8JsonWriter json, List<CheckedFile> unread)
    {
        json.WriteStartArray("invocations");
        json.WriteStartObject();
        json.WriteBoolean("executionSuccessful", unread.Count == 0);
        json.WriteStartArray("toolExecutionNotifications");
        foreach (CheckedFile file in unread)
        {
            json.WriteStartObject();
            json.WriteString("level", "error");
            WriteText(json, "message", file.Failure ?? "The file could not be read.");
            WriteLocation(json, file.Path, 0);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
        json.WriteEndArray();
    }

    private static void WriteResult(Utf8JsonWriter json, string path, CheckFinding finding)
    {
        json.WriteStartObject();
        json.WriteString("ruleId", finding.Rule.Id);
        json.WriteString("level", finding.Severity.Noun());
        WriteText(json, "message", finding.Clause is null ? finding.Message : $"{finding.Message} ({finding.Clause})");
        json.WriteNumber("occurrenceCount", finding.Count);
        WriteLocation(json, path, finding.Offset);
        json.WriteStartObject("properties");
        json.WriteString("clause", finding.Clause);
        json.WriteEndObject();
        json.WriteEndObject();
    }

    private static void WriteLocation(Utf8JsonWriter json, string path, long offset)
    {
        json.WriteStartArray("locations");
        json.WriteStartObject();
        json.WriteStartObject("physicalLocation");
        json.WriteStartObject("artifactLocation");
        json.WriteString("uri", UriOf(path));
        json.WriteEndObject();
        json.WriteStartObject("region");
        json.WriteNumber("byteOffset", offset);
        json.WriteEndObject();
        json.WriteEndObject();
        json.WriteEndObject();
        json.WriteEndArray();
    }

    private static void WriteText(Utf8JsonWriter json, string name, string text)
    {
        json.WriteStartObject(name);
        json.WriteString("text", Escape(text));
        json.WriteEndObject();
    }

    private static string UriOf(string path)
    {
        string escaped = string.Join('/', path.Split('/', Path.DirectorySeparatorChar).Select(Uri.EscapeDataString));
        if (!Path.IsPathFullyQualified(path))
        {
            return escaped;
        }

        // The colon of a drive stays as it is.
        return "file:///" + escaped.TrimStart('/').Replace("%3A", ":", StringComparison.Ordinal);
    }

    // In SARIF text, square brackets make a link and braces a placeholder.
    private static string Escape(string text) =>
        new StringBuilder(text).Replace("[", "\\[").Replace("]", "\\]").Replace("{", "{{").Replace("}", "}}").ToString();
}
