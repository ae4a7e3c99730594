namespace Misb.Carriage.Gimi;

/// <summary>The output: room for 'ftyp', then one 'mdat' that grows, then the index.</summary>
internal sealed class MediaData
{
    private const int BrandRoom = 112;
    private const int HeaderSize = 16;

    private readonly Stream _output;
    private readonly long _origin;
    private bool _isClosed;

    public MediaData(Stream output)
    {
        if (!output.CanSeek || !output.CanWrite)
        {
            throw new ArgumentException(
                "A GIMI file's brands and sizes are filled in last, so the output must be a file or another writable, seekable stream.",
                nameof(output)
            );
        }

        (_output, _origin) = (output, output.Position);
        output.Write(new byte[BrandRoom + HeaderSize]);
    }

    private long End => _output.Position - _origin;

    public void RequireOpen()
    {
        if (_isClosed)
        {
            throw new InvalidOperationException("The file is complete.");
        }
    }

    /// <summary>Returns the offset of the data in the file.</summary>
    public long Append(ReadOnlySpan<byte> data)
    {
        long offset = End;
        _output.Write(data);
        return offset;
    }

    public (long Offset, long Length) Append(Stream data)
    {
        long offset = End;
        try
        {
            data.CopyTo(_output);
        }
        catch
        {
            TakeBack(offset);
            throw;
        }

        return (offset, End - offset);
    }

    /// <summary>Removes refused data, which would otherwise stay in the file with no marking (6.10).</summary>
    public void TakeBack(long offset)
    {
        _output.SetLength(_origin + offset);
        _output.Position = _origin + offset;
    }

    /// <summary>The first brand is the major one.</summary>
    public void Close(List<string> brands, ReadOnlySpan<byte> index)
    {
        _isClosed = true;
        var head = new BoxWriter();
        using (head.Box("ftyp"))
        {
            head.FourCC(brands[0]).U32(0).FourCC(string.Concat(brands));
        }

        head.Leaf("free", new byte[BrandRoom - head.Length - 8]).U32(1).FourCC("mdat").U64(End - BrandRoom);
        _output.Write(index);
        long end = _output.Position;
        _output.Position = _origin;
        _output.Write(head.Written);
        _output.Position = end;
        _output.Flush();
    }
}
