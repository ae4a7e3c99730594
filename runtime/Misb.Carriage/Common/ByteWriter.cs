namespace Misb.Carriage;

/// <summary>Builds bytes in memory. <see cref="ByteWriterFields"/> has the fields that can be written.</summary>
internal class ByteWriter
{
    private byte[] _buffer = new byte[256];

    public int Length { get; private set; }

    public ReadOnlySpan<byte> Written => _buffer.AsSpan(0, Length);

    public void Clear() => Length = 0;

    public byte[] ToArray() => Written.ToArray();

    /// <summary>Adds bytes, which the caller must fill.</summary>
    public Span<byte> Extend(int count)
    {
        int needed = checked(Length + count);
        if (needed > _buffer.Length)
        {
            Array.Resize(ref _buffer, Math.Max(needed, (int)Math.Min(Array.MaxLength, 2L * _buffer.Length)));
        }

        Length = needed;
        return _buffer.AsSpan(needed - count, count);
    }

    /// <summary>What has been written from a position on, to fill in a field that was not known at the time.</summary>
    protected Span<byte> WrittenFrom(int position) => _buffer.AsSpan(position..Length);
}

/// <summary>Big-endian fields. Each returns the writer as its own type, so that a chain can go on with a derived writer's fields.</summary>
internal static class ByteWriterFields
{
    /// <summary>Writes the low <paramref name="size"/> bytes of a number.</summary>
    public static T Number<T>(this T writer, ulong value, int size)
        where T : ByteWriter
    {
        Span<byte> field = writer.Extend(size);
        for (int i = size - 1; i >= 0; i--)
        {
            field[i] = (byte)value;
            value >>= 8;
        }

        return writer;
    }

    public static T U8<T>(this T writer, int value)
        where T : ByteWriter => writer.Number((ulong)value, 1);

    public static T U16<T>(this T writer, int value)
        where T : ByteWriter => writer.Number((ulong)value, 2);

    public static T U32<T>(this T writer, long value)
        where T : ByteWriter => writer.Number((ulong)value, 4);

    public static T U64<T>(this T writer, long value)
        where T : ByteWriter => writer.Number((ulong)value, 8);

    public static T Zeros<T>(this T writer, int count)
        where T : ByteWriter
    {
        writer.Extend(count).Clear();
        return writer;
    }

    public static T Bytes<T>(this T writer, ReadOnlySpan<byte> bytes)
        where T : ByteWriter
    {
        bytes.CopyTo(writer.Extend(bytes.Length));
        return writer;
    }
}
