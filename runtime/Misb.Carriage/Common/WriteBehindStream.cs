namespace Misb.Carriage;

/// <summary>
/// Writes each full block to a file on another thread, while the caller fills the next. All else waits for that, and so a write that has
/// failed throws from a later call, at the latest from <see cref="Flush"/>.
/// </summary>
/// <param name="file">It can seek, and is closed with this stream.</param>
internal sealed class WriteBehindStream(Stream file) : Stream
{
    private const int BlockSize = 1024 * 1024;

    private byte[] _block = GC.AllocateUninitializedArray<byte>(BlockSize);
    private byte[]? _spare;
    private int _filled;
    private long _blockPosition = file.Position;
    private Task _writing = Task.CompletedTask;

    public override bool CanRead => file.CanRead;

    public override bool CanSeek => file.CanSeek;

    public override bool CanWrite => file.CanWrite;

    public override long Length => Settled().Length;

    public override long Position
    {
        get => _blockPosition + _filled;
        set => Seek(value, SeekOrigin.Begin);
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            if (_filled == BlockSize)
            {
                HandOverBlock();
            }

            int size = Math.Min(buffer.Length, BlockSize - _filled);
            buffer[..size].CopyTo(_block.AsSpan(_filled));
            _filled += size;
            buffer = buffer[size..];
        }
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        int size = Settled().Read(buffer, offset, count);
        _blockPosition += size;
        return size;
    }

    public override long Seek(long offset, SeekOrigin origin) => _blockPosition = Settled().Seek(offset, origin);

    public override void SetLength(long value)
    {
        Settled().SetLength(value);
        _blockPosition = file.Position;
    }

    public override void Flush() => Settled().Flush();

    protected override void Dispose(bool disposing)
    {
        using (file)
        {
            _ = Settled();
        }

        base.Dispose(disposing);
    }

    private void HandOverBlock()
    {
        _writing.GetAwaiter().GetResult();
        byte[] full = _block;
        _block = _spare ?? GC.AllocateUninitializedArray<byte>(BlockSize);
        _spare = full;
        _blockPosition += BlockSize;
        _filled = 0;
        _writing = Task.Run(() => file.Write(full, 0, BlockSize));
    }

    /// <summary>The file, once it holds all that was written.</summary>
    private Stream Settled()
    {
        _writing.GetAwaiter().GetResult();
        if (_filled > 0)
        {
            file.Write(_block, 0, _filled);
            _blockPosition += _filled;
            _filled = 0;
        }

        return file;
    }
}
