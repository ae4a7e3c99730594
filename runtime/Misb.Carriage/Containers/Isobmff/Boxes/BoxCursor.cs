using System.Text;

namespace Misb.Carriage.Isobmff;

/// <summary>Reads the fields of one payload in order. Reading past its end is damage.</summary>
internal sealed class BoxCursor(Box box, ReadOnlyMemory<byte> payload)
{
    private int _position;

    public Box Box => box;

    public int Remaining => payload.Length - _position;

    public int Version { get; private set; }

    public uint Flags { get; private set; }

    /// <summary>The size of a time or duration: 64 bits in version 1 of a box, and otherwise 32.</summary>
    public int TimeSize => Version == 1 ? sizeof(ulong) : sizeof(uint);

    /// <summary>Four bytes as text that is safe to print.</summary>
    public static string FourCC(ReadOnlySpan<byte> bytes)
    {
        Span<char> text = stackalloc char[BoxLayout.FourCCSize];
        for (int i = 0; i < text.Length; i++)
        {
            text[i] = (char)bytes[i] is >= ' ' and <= '~' ? (char)bytes[i] : '?';
        }

        return new string(text);
    }

    /// <summary>Reads the version and flags of a full box.</summary>
    public BoxCursor Full()
    {
        Version = U8();
        Flags = (uint)Number(BoxLayout.FlagsSize);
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

    /// <summary>An unsigned big-endian number of up to eight bytes.</summary>
    public ulong Number(int size)
    {
        ulong value = 0;
        foreach (byte next in Take(size).Span)
        {
            value = (value << 8) | next;
        }

        return value;
    }

    public byte U8() => (byte)Number(sizeof(byte));

    public ushort U16() => (ushort)Number(sizeof(ushort));

    public uint U32() => (uint)Number(sizeof(uint));

    public int I32() => (int)U32();

    public ulong U64() => Number(sizeof(ulong));

    /// <summary>A field that is there only when the box has a flag.</summary>
    public uint? U32If(uint flag) => Has(flag) ? U32() : null;

    /// <summary>An item_ID, which each box widens from 16 to 32 bits in one of its versions.</summary>
    public uint ItemId(int wideFromVersion) => Version >= wideFromVersion ? U32() : U16();

    /// <summary>Passes the creation_time and modification_time with which 'mvhd', 'tkhd' and 'mdhd' begin.</summary>
    public BoxCursor SkipDates() => Skip(2 * TimeSize);

    /// <summary>The handler_type of a 'hdlr' box, behind its version, flags and pre_defined.</summary>
    public string HandlerType() => Full().Skip(sizeof(uint)).FourCC();

    /// <summary>An offset, size or time, kept small enough that sums of them cannot overflow.</summary>
    public long Position(int size)
    {
        ulong value = Number(size);
        return value <= IsoLimits.MaxPosition ? (long)value : throw box.Damaged($"holds the absurd number {value}");
    }

    /// <summary>A count of entries, which the rest of the payload must be able to hold.</summary>
    public int Count(int leastEntrySize, int countSize = sizeof(uint))
    {
        ulong count = Number(countSize);
        bool fits = count * (ulong)leastEntrySize <= (ulong)Remaining;
        return fits ? (int)count : throw box.Damaged($"is too short for its {count} entries");
    }

    public string FourCC() => FourCC(Take(BoxLayout.FourCCSize).Span);

    /// <summary>Text up to a NUL or, as some writers leave that out, to the end.</summary>
    public string Text()
    {
        int length = payload.Span[_position..].IndexOf((byte)0);
        return Encoding.UTF8.GetString(length < 0 ? Take(Remaining).Span : Take(length + 1).Span[..length]);
    }

    /// <summary>A count, and that many texts.</summary>
    public string[] Texts()
    {
        var texts = new string[Count(leastEntrySize: 1)];
        for (int i = 0; i < texts.Length; i++)
        {
            texts[i] = Remaining > 0 ? Text() : throw box.Damaged($"is too short for its {texts.Length} entries");
        }

        return texts;
    }
}
