using System.Text.Json;
using Misb.Klv;

namespace Misb.Carriage.Checking;

/// <summary>An input and how its check ended.</summary>
/// <param name="Path">Its name, as it is to be shown.</param>
/// <param name="Result">What was found; null if it could not be read.</param>
/// <param name="Failure">Why it could not be read.</param>
public sealed record CheckedFile(string Path, CheckResult? Result, string? Failure = null);

/// <summary>Writes the results of checks for programs to read.</summary>
public static class CheckWriter
{
    private static readonly JsonWriterOptions Layout = new() { Indented = true };

    /// <summary>Writes <c>{"files":[{"path":…,"findings":[…]}]}</c>. A file that could not be read has an <c>error</c> too.</summary>
    public static void WriteJson(IReadOnlyList<CheckedFile> files, Stream output) => Write(output, json =>
        {
            json.WriteStartArray("files");
            foreach (CheckedFile file in files)
            {
                json.WriteStartObject();
                json.WriteString("path", file.Path);
                if (file.Result is null)
                {
                    json.WriteString("error", file.Failure);
                }

                json.WriteStartArray("findings");
                foreach (CheckFinding finding in file.Result?.Findings ?? [])
                {
                    json.WriteStartObject();
                    json.WriteString("rule", finding.Rule.Id);
                    json.WriteString("clause", finding.Clause);
                    json.WriteString("severity", NameOf(finding.Severity));
                    json.WriteNumber("count", finding.Count);
                    json.WriteNumber("offset", finding.Offset);
                    json.WriteString("message", finding.Message);
                    json.WriteEndObject();
                }

                json.WriteEndArray();
                json.WriteEndObject();
            }

            json.WriteEndArray();
        });

    /// <summary>Writes a SARIF 2.1.0 log with one run. Places are byte offsets.</summary>
    public static void WriteSarif(IReadOnlyList<CheckedFile> files, Stream output) => Write(output, json =>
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
        });

    internal static string NameOf(KlvSeverity severity) =>
        severity switch
        {
            KlvSeverity.Error => "error",
            KlvSeverity.Warning => "warning",
            _ => "info",
        };

    private static void Write(Stream output, Action<Utf8JsonWriter> members)
    {
        var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes, Layout))
        {
            json.WriteStartObject();
            members(json);
            json.WriteEndObject();
        }

        // On Windows the writer ends lines with CR LF. Inside strings a CR is escaped.
        output.Write([.. bytes.ToArray().Where(value => value != '\r'), (byte)'\n']);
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
        json.WriteString("level", finding.Severity == KlvSeverity.Info ? "note" : NameOf(finding.Severity));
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
        string escaped = string.Join('/', path.Split('/', Path.DirectorySeparatorChar).Select(Uri.EscapeDataString));
        json.WriteStartArray("locations");
        json.WriteStartObject();
        json.WriteStartObject("physicalLocation");
        json.WriteStartObject("artifactLocation");
        json.WriteString(
            "uri",
            !Path.IsPathFullyQualified(path) ? escaped : $"file:///{escaped.TrimStart('/').Replace("%3A", ":", StringComparison.Ordinal)}"
        );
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

        // In SARIF text, square brackets make a link and braces a placeholder.
        json.WriteString(
            "text",
            string.Concat(
                text.Select(c =>
                    c switch
                    {
                        '[' or ']' => $"\\{c}",
                        '{' or '}' => $"{c}{c}",
                        _ => $"{c}",
                    }
                )
            )
        );
        json.WriteEndObject();
    }
}
