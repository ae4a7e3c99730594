namespace Misb.Carriage;

/// <summary>
/// The unfinished file of an <see cref="OutputFile"/>. It names the target when a write fails. .NET takes a file that outgrows its file
/// system, as at 4 GiB on FAT32, for a wrong argument.
/// </summary>
internal sealed class PartFile(string path, FileStreamOptions options, string target) : FileStream(path, options)
{
    /// <summary>How much was written at the last flush. A job flushes only between packets.</summary>
    public long FlushedLength { get; private set; }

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

    public override void Flush()
    {
        base.Flush();
        FlushedLength = Position;
    }

    /// <summary>Closes the file, without the part of a packet that a failed write may have left.</summary>
    public void CloseAtLastFlush()
    {
        try
        {
            if (CanWrite)
            {
                SetLength(FlushedLength);
            }
        }
        catch (IOException)
        {
            // Readers pass over a cut packet, and this must not hide the fault that ended the recording.
        }

        Dispose();
    }
}
