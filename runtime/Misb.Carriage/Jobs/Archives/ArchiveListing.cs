using static Misb.Carriage.Archives.ArchiveEntry;

namespace Misb.Carriage.Archives;

/// <summary>
/// Lists the files that some names stand for, each once. The names keep their order. A folder is searched depth first, in the ordinal
/// order of its names, which is the same on every system.
/// </summary>
internal sealed class ArchiveListing
{
    private const string Denied = "permission is denied";

    private readonly List<ArchiveEntry> _entries = [];
    private readonly Dictionary<string, string> _firstNames = new(RealPath.Comparer);
    private readonly HashSet<string> _withFinds = new(RealPath.Comparer);
    private readonly HashSet<string> _named;
    private readonly Action<int>? _onProgress;

    // How often something was met that is a recording or may hold one, also for the second time.
    private int _finds;

    private ArchiveListing(IEnumerable<string> names, Action<int>? onProgress)
    {
        _named = new HashSet<string>(names.Where(Path.Exists).Select(RealPath.Of), RealPath.Comparer);
        _onProgress = onProgress;
    }

    /// <param name="names">Files, which are read whatever they look like, and folders, of which each must hold a recording.</param>
    /// <param name="onProgress">Told how many entries there are so far.</param>
    public static IReadOnlyList<ArchiveEntry> Of(IReadOnlyList<string> names, Action<int>? onProgress = null)
    {
        var listing = new ArchiveListing(names, onProgress);
        foreach (string name in names)
        {
            listing.AddNamed(name);
        }

        return listing._entries;
    }

    private static string ReasonOf(Exception failure) => failure is UnauthorizedAccessException ? Denied : failure.Message.TrimEnd('.');

    private static ArchiveEntry Unreadable(string name, string reason) =>
        RecordingSigns.IsNamedAsOther(Path.GetFileName(name)) ? new Skipped(name, reason) : new Failed(name, reason);

    private static ArchiveEntry Examine(string name, string realPath)
    {
        if (OutputFile.IsUnfinished(Path.GetFileName(name)))
        {
            return new Skipped(name, "it is the unfinished output of another run");
        }

        try
        {
            // Opening a named pipe would wait for its writer. .NET does not tell a file's type, but only a regular file has a length.
            var file = new FileInfo(realPath);
            return file.Length switch
            {
                _ when file.LinkTarget is not null => Unreadable(name, "its links lead round in a circle"),
                0 => new Skipped(name, "it is empty, or no regular file"),
                var size when RecordingSigns.IsRecording(name, size) => new ArchiveEntry.Recording(name, size),
                _ => new Skipped(name, "it is no recording"),
            };
        }
        catch (Exception failure) when (failure is FileNotFoundException or DirectoryNotFoundException)
        {
            bool isMisread = name.Contains('\uFFFD', StringComparison.Ordinal);
            return Unreadable(name, isMisread ? "its name is not valid UTF-8" : "it is gone, or a link to nothing");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return Unreadable(name, ReasonOf(failure));
        }
    }

    private void AddNamed(string name)
    {
        if (!Path.Exists(name))
        {
            _entries.Add(new Failed(name, "there is no such file or folder"));
            return;
        }

        int findsBefore = _finds;
        Add(name, RealPath.Of(name));
        if (_finds == findsBefore)
        {
            _entries.Add(new Failed(name, "the folder holds no recording"));
        }
    }

    private void Add(string name, string realPath)
    {
        int findsBefore = _finds;
        bool isFolder = Directory.Exists(realPath);
        if (_firstNames.TryGetValue(realPath, out string? first))
        {
            _entries.Add(new Skipped(name, $"it is the same {(isFolder ? "folder" : "file")} as '{first}'"));
            _finds += _withFinds.Contains(realPath) ? 1 : 0;
        }
        else if (isFolder)
        {
            _firstNames.Add(realPath, name);
            AddFolder(name, realPath);
        }
        else
        {
            AddFile(name, realPath);
        }

        if (_finds > findsBefore)
        {
            _withFinds.Add(realPath);
        }

        _onProgress?.Invoke(_entries.Count);
    }

    private void AddFile(string name, string realPath)
    {
        ArchiveEntry entry = _named.Contains(realPath)
            ? new ArchiveEntry.Recording(name, File.Exists(realPath) ? new FileInfo(realPath).Length : 0)
            : Examine(name, realPath);
        _entries.Add(entry);

        // What is skipped under one name may be a recording by another.
        if (entry is not Skipped)
        {
            _firstNames.Add(realPath, name);
            _finds++;
        }
    }

    private void AddFolder(string name, string realPath)
    {
        string start = Path.EndsInDirectorySeparator(name) ? name : $"{name}/";
        foreach (string child in NamesIn(name, realPath))
        {
            Add(start + child, RealPath.Within(realPath, child));
        }
    }

    private string[] NamesIn(string name, string realPath)
    {
        try
        {
            return [.. Directory.GetFileSystemEntries(realPath).Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal)];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            _entries.Add(new Failed(name, ReasonOf(failure)));
            _finds++;
            return [];
        }
    }
}
