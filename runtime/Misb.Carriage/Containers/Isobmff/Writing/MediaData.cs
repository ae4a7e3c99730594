namespace Misb.Carriage.Isobmff;

/// <summary>The output: room for 'ftyp', then one 'mdat' that grows, then the index.</summary>
internal sealed class MediaData
{
    /// <summary>The bytes that 'ftyp' and a 'free' box behind it take together, which is enough for 22 brands.</summary>
    private const int BrandRoom = 112;

    private readonly Stream _output;
    private readonly long _origin;
    private bool _isClosed;

    /// <summary>Starts a file at the position of a stream that can write and seek.</summary>
    public MediaData(Stream output)
    {
        _output = output;
        _origin = output.Position;
        output.Write(new byte[BrandRoom + BoxLayout.LargeHeaderSize]);
    }

    /// <summary>The offset in the file at which the next data will lie.</summary>
    public long End => _output.Position - _origin;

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

    public Extent Append(Stream data)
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

        return new Extent(offset, End - offset);
    }

    /// <summary>Removes refused data from the end, which would otherwise stay in the file with nothing to declare it.</summary>
    public void TakeBack(long offset)
    {
        _output.SetLength(_origin + offset);
        _output.Position = _origin + offset;
    }

    /// <summary>Ends the file with its index, and fills in its start. The first brand is the major one.</summary>
    public void Close(List<string> brands, ReadOnlySpan<byte> index)
    {
        _isClosed = true;
        BoxWriter head = BuildHead(brands);
        _output.Write(index);
        long end = _output.Position;
        _output.Position = _origin;
        _output.Write(head.Written);
        _output.Position = end;
        _output.Flush();
    }

    private BoxWriter BuildHead(List<string> brands)
    {
        var head = new BoxWriter();
        using (head.Box("ftyp"))
        {
            head.FourCC(brands[0]);
            head.U32(0); // minor_version
            brands.ForEach(brand => head.FourCC(brand));
        }

        head.Leaf("free", new byte[BrandRoom - head.Length - BoxLayout.HeaderSize]);
        return head.U32(BoxLayout.SizeIsLarge).FourCC("mdat").U64(End - BrandRoom);
    }
}
