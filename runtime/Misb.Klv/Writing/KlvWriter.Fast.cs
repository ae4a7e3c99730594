using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Misb.Klv.CompilerServices;

// Items with a one-byte tag, and values that plainly keep their rules. Generated code passes constants, so each call folds to a few
// instructions; anything unusual falls through to the general methods.
public ref partial struct KlvWriter
{
    private const ushort FirstPastAscii = 0x80;
    private const ushort BitsPastAscii = 0xFF80;
    private const int CharsInWord = sizeof(ulong) / sizeof(char);

    /// <summary>Writes an integer that fills its 1, 2, 4 or 8 bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteFixed(int slot, int tag, int length, ulong value)
    {
        if (_position + ShortHeader.Size + length <= _frame.FastEnd)
        {
            Put(tag, length, value);
        }
        else
        {
            WriteInteger(slot, value);
        }
    }

    /// <summary>
    /// Writes a one-byte enum. <paramref name="timeless"/> has a bit for each value under 64 that every version has and none deprecates.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteEnum(int slot, int tag, ulong timeless, ulong value)
    {
        if (value < 64 && ((timeless >> (int)value) & 1) != 0 && _position + (ShortHeader.Size + 1) <= _frame.FastEnd)
        {
            Put(tag, 1, value);
        }
        else
        {
            WriteInteger(slot, value);
        }
    }

    /// <summary>Writes a number that is mapped linearly onto 1, 2 or 4 bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteMapped(int slot, int tag, int length, double value, double min, double max, double origin, double codesPerUnit)
    {
        if (_position + ShortHeader.Size + length <= _frame.FastEnd && value >= min && value <= max)
        {
            Put(tag, length, (ulong)Round((value - origin) * codesPerUnit, isSigned: min < origin));
        }
        else
        {
            WriteNumber(slot, value);
        }
    }

    /// <summary>Writes a pack's field as one byte, if the value has no bit outside <paramref name="plainBits"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteByteField(int slot, byte plainBits, ulong value)
    {
        if ((value & ~(ulong)plainBits) == 0 && _position < _frame.WholePackEnd)
        {
            At(_position++) = (byte)value;
            _frame.NextSlot = slot + 1;
        }
        else
        {
            WriteInteger(slot, value);
        }
    }

    /// <summary>Writes a pack's UUID.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteGuidField(int slot, in Guid value)
    {
        if (_position + Uuid.Size <= _frame.WholePackEnd && BitConverter.IsLittleEndian)
        {
            // A Guid holds its first three groups in the processor's byte order.
            Vector128<byte> order = Vector128.Create((byte)3, 2, 1, 0, 5, 4, 7, 6, 8, 9, 10, 11, 12, 13, 14, 15);
            Vector128.Shuffle(Unsafe.BitCast<Guid, Vector128<byte>>(value), order).StoreUnsafe(ref At(_position));
            _position += Uuid.Size;
            _frame.NextSlot = slot + 1;
        }
        else
        {
            WriteGuid(slot, value);
        }
    }

    /// <summary>Writes a text whose only rule is an upper limit on its length.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)] // Inlined, it would use up the JIT's budget for the numbers beside it.
    public void WriteShortText(int slot, int tag, int maxLength, string value)
    {
        int position = _position;
        if (
            (uint)(value.Length - 1) < (uint)Math.Min(maxLength, ShortHeader.Limit - 1)
            && position + ShortHeader.Size + value.Length <= _frame.FastEnd
            && TryNarrow(value, ref At(position + ShortHeader.Size))
        )
        {
            PutHeader(ref At(position), tag, value.Length);
            _position = position + ShortHeader.Size + value.Length;
        }
        else
        {
            WriteText(slot, value);
        }
    }

    /// <summary>Writes a text of codes, which is what a marking mostly holds.</summary>
    public void WriteCodes(int slot, int tag, string value)
    {
        KlvItemDescriptor item = _frame.Set.Slots[slot];
        int position = _position;
        int size = item.Type == KlvType.Utf16 ? 2 * value.Length : value.Length;
        if (
            position + ShortHeader.Size + size > _frame.FastEnd
            || !_sink.ErrorsOnly
            || item.PlainCodes?.Accepts(value, size, _frame.Facts) != true
        )
        {
            WriteText(slot, value);
            return;
        }

        PutHeader(ref At(position), tag, size);
        _position = position + ShortHeader.Size + size;
        if (size == value.Length)
        {
            _ = TryNarrow(value, ref At(position + ShortHeader.Size));
            return;
        }

        for (int i = 0; i < value.Length; i++)
        {
            BinaryPrimitives.WriteUInt16BigEndian(MemoryMarshal.CreateSpan(ref At(position + ShortHeader.Size + (2 * i)), 2), value[i]);
        }
    }

    /// <summary>Rounds half away from zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Round(double value, bool isSigned) =>
#if NET9_0_OR_GREATER
        double.ConvertToIntegerNative<long>(value + (isSigned ? Math.CopySign(0.5, value) : 0.5));
#else
        (long)(value + (isSigned ? Math.CopySign(0.5, value) : 0.5));
#endif

    /// <summary>Copies characters to as many bytes, and tells whether all were 7-bit and none NUL.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryNarrow(scoped ReadOnlySpan<char> text, ref byte destination)
    {
        // Taking 1 from NUL sets its high bits, so one test of all the bits seen finds NUL as well as characters past ASCII.
        ref ushort source = ref Unsafe.As<char, ushort>(ref MemoryMarshal.GetReference(text));
        if (Vector128.IsHardwareAccelerated && text.Length >= Vector128<ushort>.Count)
        {
            // The last block overlaps the one before it.
            Vector128<ushort> all = default;
            nuint blockSize = (nuint)Vector128<ushort>.Count;
            nuint last = (nuint)text.Length - blockSize;
            for (nuint i = 0; ; i = Math.Min(i + blockSize, last))
            {
                Vector128<ushort> block = Vector128.LoadUnsafe(ref source, i);
                all |= block | (block - Vector128<ushort>.One);
                Unsafe.WriteUnaligned(ref Unsafe.Add(ref destination, i), Vector128.Narrow(block, block).AsUInt64().ToScalar());
                if (i == last)
                {
                    return (all & Vector128.Create(BitsPastAscii)) == default;
                }
            }
        }

        if (Vector128.IsHardwareAccelerated && text.Length >= CharsInWord)
        {
            // The first four characters and the last four, which overlap.
            nuint last = (nuint)text.Length - CharsInWord;
            Vector128<ushort> ends = Vector128.Create(WordAt(ref source, 0), WordAt(ref source, last)).AsUInt16();
            Vector128<uint> narrowed = Vector128.Narrow(ends, ends).AsUInt32();
            Unsafe.WriteUnaligned(ref destination, narrowed[0]);
            Unsafe.WriteUnaligned(ref Unsafe.Add(ref destination, last), narrowed[1]);
            return ((ends | (ends - Vector128<ushort>.One)) & Vector128.Create(BitsPastAscii)) == default;
        }

        uint seen = 0;
        for (nuint i = 0; i < (uint)text.Length; i++)
        {
            uint c = Unsafe.Add(ref source, i);
            seen |= c | (c - 1);
            Unsafe.Add(ref destination, i) = (byte)c;
        }

        return seen < FirstPastAscii;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong WordAt(ref ushort text, nuint index) =>
        Unsafe.ReadUnaligned<ulong>(ref Unsafe.As<ushort, byte>(ref Unsafe.Add(ref text, index)));

    /// <summary>Writes a one-byte tag and length, if the set takes them and the value will fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryBeginShort(int tag, int size)
    {
        if ((uint)(tag | size) >= ShortHeader.Limit || _position + ShortHeader.Size + size > _frame.FastEnd)
        {
            return false;
        }

        PutHeader(ref At(_position), tag, size);
        _position += ShortHeader.Size;
        return true;
    }

    /// <summary>Moves on to a pack's field, if it is the next one, has no length before it, and will fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryBeginNextField(KlvItemDescriptor field, int size)
    {
        bool isNext = field.Slot == _frame.NextSlot && field.IsBareField && size <= _destination.Length - _position;
        _frame.NextSlot += isNext ? 1 : 0;
        return isNext;
    }

    /// <summary>Writes a whole item whose value has 1, 2, 4 or 8 bytes. The caller has made sure that it fits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put(int tag, int length, ulong value)
    {
        int position = _position;
        ref byte header = ref At(position);
        _position = position + ShortHeader.Size + length;
        PutHeader(ref header, tag, length);
        Span<byte> room = MemoryMarshal.CreateSpan(ref Unsafe.Add(ref header, ShortHeader.Size), length);
        if (length == 1)
        {
            room[0] = (byte)value;
        }
        else if (length == 2)
        {
            BinaryPrimitives.WriteUInt16BigEndian(room, (ushort)value);
        }
        else if (length == 4)
        {
            BinaryPrimitives.WriteUInt32BigEndian(room, (uint)value);
        }
        else
        {
            BinaryPrimitives.WriteUInt64BigEndian(room, value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void PutHeader(ref byte header, int tag, int length) =>
        Unsafe.WriteUnaligned(ref header, (ushort)(BitConverter.IsLittleEndian ? tag | (length << 8) : (tag << 8) | length));

    // Every caller has compared against the destination's length, or against one of the frame's ends, which are never past it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly ref byte At(int position) => ref Unsafe.Add(ref MemoryMarshal.GetReference(_destination), (uint)position);
}
