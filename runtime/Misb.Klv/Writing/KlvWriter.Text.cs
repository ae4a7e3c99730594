using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Misb.Klv.Faults;

namespace Misb.Klv.CompilerServices;

// Text and bytes, with their rules and their padding.
public ref partial struct KlvWriter
{
    private const char ByteOrderMark = '\uFEFF';

    /// <summary>Up to this length, narrowing ASCII here is quicker than calling the UTF-8 encoder.</summary>
    private const int LongestNarrowed = 16;

    /// <summary>Writes a text.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void WriteText(int slot, scoped ReadOnlySpan<char> value)
    {
        KlvItemDescriptor item = ItemAt(slot);
        _sink.Offset = _position;
        if (_frame.Kept is not null && TryWriteKeptText(item, value))
        {
            return;
        }

        int size = TextRules.Measure(item, value, ref _sink);
        if (!SkipsRules)
        {
            TextRules.CheckText(item, value, size < 0 ? Encoding.UTF8.GetByteCount(value) : size, Context, ref _sink);
        }

        if (size < 0 || !CheckFillsItsPlace(item, size))
        {
            return;
        }

        Span<byte> room = item.IsPadded ? BeginPadded(item, value.IsEmpty ? 0 : size) : BeginValue(item, size);
        if (room.IsEmpty)
        {
            return;
        }

        if (value.IsEmpty)
        {
            room.Clear();
        }
        else if (item.Type == KlvType.Utf16)
        {
            WriteUtf16(item, value, room);
        }
        else if (size > LongestNarrowed || size != value.Length || !TryNarrow(value, ref room[0]))
        {
            _ = Encoding.UTF8.GetBytes(value, room);
        }
    }

    /// <summary>Writes bytes.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void WriteBytes(int slot, scoped ReadOnlySpan<byte> value)
    {
        KlvItemDescriptor item = ItemAt(slot);
        _sink.Offset = _position;
        if (!SkipsRules)
        {
            TextRules.CheckBytes(item, value.Length, Context, ref _sink);
        }

        if (!CheckFillsItsPlace(item, value.Length))
        {
            return;
        }

        if (item.IsPadded)
        {
            _ = value.TryCopyTo(BeginPadded(item, value.Length));
        }
        else
        {
            WriteRaw(item, value);
        }
    }

    /// <summary>Fills the room that the text was measured for, which has two bytes to spare if it needs a byte order mark.</summary>
    private static void WriteUtf16(KlvItemDescriptor item, scoped ReadOnlySpan<char> text, Span<byte> room)
    {
        int position = room.Length - (sizeof(char) * text.Length);
        if (position > 0)
        {
            BinaryPrimitives.WriteUInt16BigEndian(room, ByteOrderMark);
        }

        foreach (char character in text)
        {
            BinaryPrimitives.WriteUInt16BigEndian(room[position..], character);
            position += sizeof(char);
        }

        if (item.Declared.IsLittleEndian)
        {
            Span<ushort> units = MemoryMarshal.Cast<byte, ushort>(room);
            BinaryPrimitives.ReverseEndianness(units, units);
        }
    }

    /// <summary>Gives the room for a value, and fills the rest of its place. A value that is too long has been refused.</summary>
    private Span<byte> BeginPadded(KlvItemDescriptor item, int size)
    {
        Span<byte> place = BeginValue(item, Math.Max(size, item.Declared.Length));
        if (place.IsEmpty)
        {
            return place;
        }

        Padding.Fill(item, place[size..]);
        return place[..size];
    }

    // With rules off, a value of the wrong size would still shift everything behind it.
    private bool CheckFillsItsPlace(KlvItemDescriptor item, int size)
    {
        int place = item.Declared.Length;
        bool fills = !SkipsRules || place == 0 || size == place || (size < place && item.IsPadded) || !NeedsFixedSize(item);
        if (!fills)
        {
            _sink.Report(item, new WrongWidth(size));
        }

        return fills;
    }
}
