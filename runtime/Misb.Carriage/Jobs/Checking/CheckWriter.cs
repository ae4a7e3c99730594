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

    /// <summary>
    /// Writes <c>{"files":[{"path":…,"marking":…,"findings":[…]}]}</c>. A file that could not be read has an <c>error</c> and no marking.
    /// </summary>
    public static void WriteJson(IReadOnlyList<CheckedFile> files, Stream output) => Write(output, json => WriteFiles(json, files));

    /// <summary>Writes a SARIF 2.1.0 log with one run. Places are byte offsets.</summary>
    public static void WriteSarif(IReadOnlyList<CheckedFile> files, Stream output) => Write(output, json => SarifLog.Write(json, files));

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

    private static void WriteFiles(Utf8JsonWriter json, IReadOnlyList<CheckedFile> files)
    {
        json.WriteStartArray("files");
        foreach (CheckedFile file in files)
        {
            WriteFile(json, file);
        }

        json.WriteEndArray();
    }

    private static void WriteFile(Utf8JsonWriter json, CheckedFile file)
    {
        json.WriteStartObject();
        json.WriteString("path", file.Path);
        if (file.Result is null)
        {
            json.WriteString("error", file.Failure);
        }
        else
        {
            json.WriteString("marking", file.Result.Markings.Banner);
        }

        json.WriteStartArray("findings");
        foreach (CheckFinding finding in file.Result?.Findings ?? [])
        {
            WriteFinding(json, finding);
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteFinding(Utf8JsonWriter json, CheckFinding finding)
    {
        json.WriteStartObject();
        json.WriteString("rule", finding.Rule.Id);
        json.WriteString("clause", finding.Clause);
        json.WriteString("severity", finding.Severity.Label());
        json.WriteNumber("count", finding.Count);
        json.WriteNumber("offset", finding.Offset);
        json.WriteString("message", finding.Message);
        json.WriteEndObject();
    }
}
