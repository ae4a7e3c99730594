using System.IO.Enumeration;
using System.Text;
using Misb.Generators.Parsing;

namespace Misb.Definitions;

/// <summary>Finds the definition files that some paths stand for, and parses them.</summary>
internal static class DefinitionReader
{
    private const int BlockLength = 8 * 1024;

    /// <summary>A file that is named twice, such as on its own and by its folder, is read once.</summary>
    public static List<YamlFile> Read(IEnumerable<string> paths) =>
        [.. paths.SelectMany(FilesOf).DistinctBy(Path.GetFullPath).Select(file => YamlFile.Parse(file, ReadText(file)))];

    private static List<string> FilesOf(string path)
    {
        if (!Directory.Exists(path))
        {
            return File.Exists(path) ? [path] : throw new FileNotFoundException($"There is no definition file or folder '{path}'.", path);
        }

        var options = new EnumerationOptions { RecurseSubdirectories = true, IgnoreInaccessible = false };
        var found = new FileSystemEnumerable<string>(path, (ref entry) => entry.ToSpecifiedFullPath(), options)
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory && YamlFile.IsDefinition(entry.FileName.ToString()),
            ShouldRecursePredicate = IsSearched,
        };
        List<string> files = [.. found];
        return files.Count > 0 ? files : throw new FileNotFoundException($"The folder '{path}' holds no *.misb.yaml or *.misb.yml file.");
    }

    /// <summary>A build's folders hold copies of a project's definitions, and a link can lead in a circle.</summary>
    private static bool IsSearched(ref FileSystemEntry folder) =>
        folder.FileName is not ("bin" or "obj") && !folder.Attributes.HasFlag(FileAttributes.ReparsePoint);

    /// <summary>Stops once the text is past the limit, which the parser then reports.</summary>
    private static string ReadText(string path)
    {
        using var reader = new StreamReader(path, Encoding.UTF8, detectEncodingFromByteOrderMarks: true);
        var text = new StringBuilder();
        var block = new char[BlockLength];
        while (text.Length <= YamlFile.MaxCharacters && reader.Read(block) is > 0 and var count)
        {
            text.Append(block, 0, count);
        }

        return text.ToString();
    }
}
