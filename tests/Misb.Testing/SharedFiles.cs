using System.Text.Json;

namespace Misb.Testing;

/// <summary>The corpus and vectors, which lie beside the repository because they are other people's files.</summary>
public static class SharedFiles
{
    public const string Folder = "../shared";

    public static string PathOf(string relative) => Repository.PathOf(Path.Combine(Folder, relative));

    public static byte[] Bytes(string relative) => File.ReadAllBytes(PathOf(relative));

    /// <summary>The <c>*.expected.json</c> of a corpus file.</summary>
    public static JsonElement Expected(string relative) => JsonElement.Parse(Bytes(Path.ChangeExtension(relative, ".expected.json")));

    /// <summary>The rows of a tab-separated table, by column name.</summary>
    public static List<Dictionary<string, string>> Table(string relative)
    {
        string[][] lines =
        [
            .. File.ReadLines(PathOf(relative)).Where(line => line.Length > 0 && line[0] != '#').Select(line => line.Split('\t')),
        ];
        return [.. lines.Skip(1).Select(ByColumn)];

        Dictionary<string, string> ByColumn(string[] cells) =>
            lines[0].Index().ToDictionary(column => column.Item, column => cells.ElementAtOrDefault(column.Index) ?? "");
    }
}
