using System.Text;

namespace Misb.Carriage.Gimi;

/// <summary>Reads the fields of one payload in order. Reading past its end is damage.</summary>
internal sealed class BoxCursor(Box box, ReadOnlyMemory<byte> payload)
{
    private int _position;

    public Box Box => box;

    public int Remaining => payload.Length - _position;

    public int Version { get; private set; }

    public uint Flags { get; private set; }

    /// <summary>Four bytes as text that is safe to print.</summary>
    public static string FourCC(ReadOnlySpan<byte> bytes)
    {
        Span<char> text = stackalloc char[4];
        for (int i = 0; i < text.Length; i++)
        {
            text[i] = bytes[i] is >= 0x20 and < 0x7F ? (char)bytes[i] : '?';
        }

        return new string(text);
    }

    /// <summary>Reads the version and flags of a full box.</summary>
    public BoxCursor Full()
    {
        Version = U8();
        Flags = (uint)Number(3);
        return this;
    }

    public bool Has(uint flag) => (Flags & flag) != 0;

    public ReadOnlyMemory<byte> Take(int count)
    {
        if (count > Remaining)
        {
            throw box.Damaged("ends before its fields do");
        }

        _position += count;
        return payload.Slice(_position - count, count);
    }

    public BoxCursor Skip(int count)
    {
        Take(count);
        return this;
    }

    public ulong Number(int size)
    {
        ulong value = 0;
        foreach (byte next in Take(size).Span)
        {
            value = (value << 8) | next;
        }

        return value;
    }

    public byte U8() => (byte)Number(1);

    public ushort U16() => (ushort)Number(2);

    public uint U32() => (uint)Number(4);

    /// <summary>An offset, size or time, kept small enough that sums of them cannot overflow.</summary>
    public long Position(int size) =>
        Number(size) is var value && value <= 1UL << 60 ? (long)value : throw box.Damaged($"holds the absurd number {value}");

    /// <summary>A count of entries, which the rest of the payload must be able to hold.</summary>
    public int Count(int leastEntrySize, int size = 4) =>
        Number(size) is var count && count * (ulong)leastEntrySize <= (ulong)Remaining
            ? (int)count
            : throw box.Damaged($"is too short for its {count} entries");

    public string FourCC() => FourCC(Take(4).Span);

    /// <summary>Text up to a NUL or, as some writers leave that out, to the end.</summary>
    public string Text()
    {
        int length = payload.Span[_position..].IndexOf((byte)0);
        return Encoding.UTF8.GetString(length < 0 ? Take(Remaining).Span : Take(length + 1).Span[..length]);
    }

    public string[] Texts()
    {
        var texts = new string[Count(1)];
        for (int i = 0; i < texts.Length; i++)
        {
            texts[i] = Remaining > 0 ? Text() : throw box.Damaged($"is too short for its {texts.Length} entries");
        }

        return texts;
    }
}
