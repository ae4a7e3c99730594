namespace Misb.Carriage;

/// <summary>
/// A file that appears whole or not at all. It is written beside its target, and takes the target's place in <see cref="Commit"/>.
/// </summary>
/// <remarks>The target may be the file that is being read. A device or a named pipe cannot be replaced, and is written directly.</remarks>
public sealed class OutputFile : IDisposable
{
    private const int BufferSize = 64 * 1024;

    private readonly FileStream _file;
    private readonly string _target;
    private string? _temporary;

    /// <summary>Starts a file. What is at the path stays as it is until <see cref="Commit"/>.</summary>
    /// <exception cref="IOException">The path is a folder, or its folder does not exist.</exception>
    /// <exception cref="UnauthorizedAccessException">The file or its folder may not be written.</exception>
    public OutputFile(string path)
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

        if (new FileInfo(_target).LinkTarget is not null)
        {
            _target = File.ResolveLinkTarget(_target, returnFinalTarget: true)!.FullName;
        }

        string folder = Path.GetDirectoryName(_target)!;
        if (!Directory.Exists(folder))
        {
            throw new DirectoryNotFoundException($"Cannot write '{path}': there is no folder '{folder}'.");
        }

        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            Share = FileShare.Delete,
            BufferSize = 0,
        };
        if (!OperatingSystem.IsWindows() && File.Exists(_target))
        {
            // Replacing a private file must not make it public.
            options.UnixCreateMode = File.GetUnixFileMode(_target);
        }

        _temporary = Path.Combine(folder, $".misb-{Path.GetRandomFileName()}.part");
        _file = new PartFile(_temporary, options, path);
        Stream = new BufferedStream(_file, BufferSize);
    }

    /// <summary>Where to write. It can seek, unless the target is a device or a pipe.</summary>
    public Stream Stream { get; }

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
        // What is still buffered is not written, since a full disk would fail that too.
        _file.Dispose();
        if (_temporary is { } temporary)
        {
            _temporary = null;
            File.Delete(temporary);
        }
    }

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

    /// <summary>
    /// Names the target when a write fails. .NET takes a file that outgrows its file system, as at 4 GiB on FAT32, for a wrong argument.
    /// </summary>
    private sealed class PartFile(string path, FileStreamOptions options, string target) : FileStream(path, options)
    {
        public override void Write(byte[] buffer, int offset, int count)
        {
            ValidateBufferArguments(buffer, offset, count);
            try
            {
                base.Write(buffer, offset, count);
            }
            catch (ArgumentOutOfRangeException failure)
            {
                throw new IOException($"Cannot write '{target}': the file would be larger than the system allows.", failure);
            }
            catch (IOException failure)
            {
                string cause = failure.Message.Replace($" : '{Name}'", "", StringComparison.Ordinal);
                throw new IOException($"Cannot write '{target}': {cause}", failure.HResult);
            }
        }
    }
}
