namespace Misb.Carriage;

/// <summary>
/// A file that appears whole or not at all. It is written beside its target, and takes the target's place in <see cref="Commit"/>.
/// </summary>
/// <remarks>The target may be the file that is being read. A device or a named pipe cannot be replaced, and is written directly.</remarks>
public sealed class OutputFile : IDisposable
{
    private const int BufferSize = 64 * 1024;
    private const string UnfinishedStart = ".misb-";
    private const string UnfinishedEnd = ".part";

    private readonly FileStream _file;
    private readonly string _target;
    private readonly bool _isRecording;
    private string? _temporary;

    /// <summary>Starts a file. What is at the path stays as it is until <see cref="Commit"/>.</summary>
    /// <exception cref="IOException">The path is a folder, or its folder does not exist.</exception>
    /// <exception cref="UnauthorizedAccessException">The file or its folder may not be written.</exception>
    public OutputFile(string path)
        : this(path, isRecording: false) { }

    /// <param name="path">The target.</param>
    /// <param name="isRecording">
    /// Whether it is written from a feed, which cannot be read again. Until it is committed it then has a visible name that no other
    /// run takes, and all up to the last flush stays there whatever happens.
    /// </param>
    internal OutputFile(string path, bool isRecording)
    {
        _target = Path.GetFullPath(path);
        if (Directory.Exists(_target))
        {
            throw new IOException($"Cannot write '{path}': it is a folder.");
        }

        if (OpenUnlessRegularFile(_target) is { } device)
        {
            _file = device;
            Stream = new BufferedStream(device, BufferSize);
            return;
        }

        _target = FollowLinks(_target);
        string folder = Path.GetDirectoryName(_target)!;
        if (!Directory.Exists(folder))
        {
            throw new DirectoryNotFoundException($"Cannot write '{path}': there is no folder '{folder}'.");
        }

        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            Share = FileShare.Delete | FileShare.Read,
            BufferSize = 0,
        };
        if (!OperatingSystem.IsWindows() && File.Exists(_target))
        {
            // Replacing a private file must not make it public.
            options.UnixCreateMode = File.GetUnixFileMode(_target);
        }

        _isRecording = isRecording;
        _file = isRecording
            ? CreateRecording(options, path)
            : new PartFile(Path.Combine(folder, UnfinishedStart + Path.GetRandomFileName() + UnfinishedEnd), options, path);
        _temporary = _file.Name;

        // A recording is flushed after each read of its feed, which leaves nothing to overlap.
        Stream = new BufferedStream(isRecording ? _file : new WriteBehindStream(_file), BufferSize);
    }

    /// <summary>Where to write. It can seek, unless the target is a device or a pipe.</summary>
    public Stream Stream { get; }

    /// <summary>Where a recording lies that is not committed; null for any other file.</summary>
    internal string? RecordingPath => _isRecording ? _temporary : null;

    /// <summary>Closes the file and puts it in place.</summary>
    public void Commit()
    {
        if (_temporary is not null && _file.CanWrite)
        {
            // A power cut must not leave an empty file in the place of a good one.
            Stream.Flush();
            _file.Flush(flushToDisk: File.Exists(_target));
        }

        Stream.Dispose();
        if (_temporary is not null)
        {
            File.Move(_temporary, _target, overwrite: true);
            _temporary = null;
        }
    }

    /// <summary>Throws the file away, unless it was committed.</summary>
    public void Dispose()
    {
        if (RecordingPath is not null && _file is PartFile { FlushedLength: > 0 } recording)
        {
            recording.CloseAtLastFlush();
        }
        else
        {
            Discard();
        }
    }

    /// <summary>Whether a file has the name of one that is still being written, or that a killed run has left.</summary>
    internal static bool IsUnfinished(string name) =>
        name.StartsWith(UnfinishedStart, StringComparison.Ordinal) && name.EndsWith(UnfinishedEnd, StringComparison.Ordinal);

    /// <summary>Whether <see cref="Commit"/> would take the place of a file, by whatever path or link that is named.</summary>
    internal bool Replaces(string path)
    {
        if (_temporary is null || !File.Exists(_target) || !File.Exists(path))
        {
            return false;
        }

        // .NET gives a file no identity. But two folders are the same if the unfinished file shows in both,
        // and case does not matter there if it also shows under its name in capitals.
        string other = FollowLinks(Path.GetFullPath(path));
        string folder = Path.GetDirectoryName(other)!;
        string unfinished = Path.GetFileName(_temporary);
        bool ignoresCase = File.Exists(Path.Combine(folder, unfinished.ToUpperInvariant()));
        StringComparison comparison = ignoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        return File.Exists(Path.Combine(folder, unfinished)) && Path.GetFileName(other).Equals(Path.GetFileName(_target), comparison);
    }

    /// <summary>Throws the file away unless it was committed, even if it is a recording.</summary>
    internal void Discard()
    {
        // What is still buffered is not written, since a full disk would fail that too.
        _file.Dispose();
        if (_temporary is { } temporary)
        {
            _temporary = null;
            File.Delete(temporary);
        }
    }

    private static string FollowLinks(string path) =>
        new FileInfo(path).LinkTarget is null ? path : File.ResolveLinkTarget(path, returnFinalTarget: true)!.FullName;

    // .NET does not tell a file's type, but only a regular file both seeks and takes a length.
    private static FileStream? OpenUnlessRegularFile(string path)
    {
        if (!File.Exists(path) || OperatingSystem.IsWindows())
        {
            return null;
        }

        FileStream stream;
        try
        {
            stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (FileNotFoundException)
        {
            // A link to a file that is yet to be written.
            return null;
        }

        if (!stream.CanSeek || (stream.Length == 0 && !CanTruncate(stream)))
        {
            return stream;
        }

        stream.Dispose();
        return null;
    }

    private static bool CanTruncate(FileStream empty)
    {
        try
        {
            empty.SetLength(0);
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }

    /// <summary>For <c>flight.ts</c>, the first that is free of <c>flight.partial.ts</c>, <c>flight.partial-2.ts</c> and so on.</summary>
    private PartFile CreateRecording(FileStreamOptions options, string shownTarget)
    {
        for (int number = 1; ; number++)
        {
            string suffix = number == 1 ? "partial" : FormattableString.Invariant($"partial-{number}");
            string path = Path.ChangeExtension(_target, suffix + Path.GetExtension(_target));
            try
            {
                return new PartFile(path, options, shownTarget);
            }
            catch (IOException) when (Path.Exists(path))
            {
                // It is an earlier run's, or that of one which is still going.
            }
        }
    }
}
