namespace Misb.Carriage;

/// <summary>Gives a file or folder one name, by whatever symbolic links it is reached. .NET follows only a link at a path's end.</summary>
internal static class RealPath
{
    // As many as Linux follows.
    private const int MaxLinks = 40;

    private static readonly char[] Separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];

    /// <summary>Tells whether two real paths are the same. Where case may matter, it does, so that no file is taken for another.</summary>
    public static StringComparer Comparer => OperatingSystem.IsWindows() ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

    /// <summary>The full path without links. It need not exist, and ends at a link if links lead round in a circle.</summary>
    public static string Of(string path) => Within(realFolder: "", Path.GetFullPath(path));

    /// <summary>The same, for a path that starts from a folder whose real path is known.</summary>
    public static string Within(string realFolder, string path)
    {
        int linksLeft = MaxLinks;
        return Follow(realFolder, path, ref linksLeft);
    }

    private static string Follow(string realFolder, string path, ref int linksLeft)
    {
        string root = Path.GetPathRoot(path) ?? "";
        string reached = root.Length > 0 ? root : realFolder;
        foreach (string name in path[root.Length..].Split(Separators, StringSplitOptions.RemoveEmptyEntries))
        {
            string next = Path.GetFullPath(Path.Join(reached, name));
            bool isLink = TargetOf(next, out string target) && linksLeft-- > 0;
            reached = isLink ? Follow(reached, target, ref linksLeft) : next;
        }

        return reached;
    }

    private static bool TargetOf(string path, out string target)
    {
        try
        {
            target = new FileInfo(path).LinkTarget ?? "";
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Whoever opens the path will learn why.
            target = "";
        }

        return target.Length > 0;
    }
}
