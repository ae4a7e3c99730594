using System.Buffers;
using System.Buffers.Binary;
using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>A seekable stream seen as boxes, with the damage met so far.</summary>
internal sealed class BoxSource(Stream stream)
{
    private const int CopyBufferSize = 1 << 16;

    private readonly long _origin = stream.Position;
    private long _indexEntries;

    public long Length { get; } = stream.Length - stream.Position;

    public List<KlvFinding> Findings { get; } = [];

    /// <summary>The decompressed sizes of the items read so far, each counted once.</summary>
    public long ExpandedSize { get; set; }

    public bool Holds(long offset, long size) => offset >= 0 && size >= 0 && offset <= Length && size <= Length - offset;

    public void Read(long offset, Span<byte> destination)
    {
        stream.Position = _origin + offset;
        stream.ReadExactly(destination);
    }

    public void CopyTo(Stream destination, long offset, long size)
    {
        byte[] buffer = ArrayPool<byte>.Shared.Rent(CopyBufferSize);
        for (long done = 0; done < size; done += CopyBufferSize)
        {
            Span<byte> piece = buffer.AsSpan(0, (int)Math.Min(CopyBufferSize, size - done));
            Read(offset + done, piece);
            destination.Write(piece);
        }

        ArrayPool<byte>.Shared.Return(buffer);
    }

    public byte[] Payload(Box box)
    {
        if (box.PayloadSize > GimiLimits.MaxIndexBoxSize)
        {
            throw new InvalidDataException(
                $"The '{box.Type}' box at byte {box.Offset} has {box.PayloadSize} bytes; the limit is {GimiLimits.MaxIndexBoxSize}."
            );
        }

        var payload = new byte[box.PayloadSize];
        Read(box.PayloadOffset, payload);
        return payload;
    }

    public BoxCursor Open(Box box) => new(box, Payload(box));

    /// <summary>The fields that precede a box's children.</summary>
    public BoxCursor OpenStart(Box box, int size) => Open(box with { End = Math.Min(box.End, box.PayloadOffset + size) });

    /// <summary>Accounts for entries that a few bytes of index can declare by the billion.</summary>
    public void Reserve(long entries, Box box)
    {
        _indexEntries += entries;
        if (_indexEntries > Math.Min(GimiLimits.MaxIndexEntries, Length))
        {
            throw new InvalidDataException(
                $"The '{box.Type}' box at byte {box.Offset} brings the file to {_indexEntries} samples and extents; the limit is {GimiLimits.MaxIndexEntries}, and one for each byte of the file."
            );
        }
    }

    /// <summary>Runs one step of reading. Damage ends only that step, and becomes a finding.</summary>
    public bool Attempt(KlvRule rule, Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (BoxException damage)
        {
            Report(rule, damage);
            return false;
        }
    }

    public void Report(KlvRule rule, BoxException damage) => Findings.Add(new KlvFinding(rule, damage.Offset, damage.Message));

    public List<Box> Children(Box parent, int skip = 0)
    {
        List<Box> children = [.. Boxes(parent.PayloadOffset + skip, parent.End).Take(GimiLimits.MaxChildren + 1)];
        return children.Count <= GimiLimits.MaxChildren
            ? children
            : throw new InvalidDataException(
                $"The '{parent.Type}' box at byte {parent.Offset} holds more than {GimiLimits.MaxChildren} boxes, which is the limit."
            );
    }

    public IEnumerable<Box> Boxes(long start, long end)
    {
        // Fewer bytes than a header are padding, which QuickTime writers leave.
        while (end - start >= 8 && ReadHeader(start, end) is { } box)
        {
            yield return box;
            start = box.End;
        }
    }

    private Box? ReadHeader(long offset, long end)
    {
        Span<byte> header = stackalloc byte[32];
        header.Clear();
        Read(offset, header[..(int)Math.Min(header.Length, end - offset)]);
        uint shortSize = BinaryPrimitives.ReadUInt32BigEndian(header);
        string type = BoxCursor.FourCC(header[4..]);
        ulong room = (ulong)(end - offset);
        ulong size = shortSize switch
        {
            0 => room,
            1 => BinaryPrimitives.ReadUInt64BigEndian(header[8..]),
            _ => shortSize,
        };
        int sizeEnd = shortSize == 1 ? 16 : 8;
        int headerSize = sizeEnd + (type == "uuid" ? 16 : 0);
        var box = new Box(
            type,
            offset,
            offset + headerSize,
            offset + (long)Math.Min(size, room),
            type == "uuid" ? new Guid(header.Slice(sizeEnd, 16), bigEndian: true) : default
        );
        if (box.PayloadSize < 0)
        {
            Report(GimiRules.DamagedBox, box.Damaged("is smaller than its header"));
            return null;
        }

        if (size > room)
        {
            Report(GimiRules.DamagedBox, box.Damaged($"declares {size} bytes, but only {room} are there"));
        }

        return box;
    }
}
