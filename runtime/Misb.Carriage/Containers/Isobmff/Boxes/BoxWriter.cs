using System.Buffers.Binary;
using System.Text;

namespace Misb.Carriage.Gimi;

/// <summary>Builds boxes in memory.</summary>
internal sealed class BoxWriter
{
    private byte[] _buffer = new byte[256];

    public int Length { get; private set; }

    public ReadOnlySpan<byte> Written => _buffer.AsSpan(0, Length);

    /// <summary>Starts a box, which ends when the result is disposed.</summary>
    public Scope Box(string type)
    {
        var scope = new Scope(this, Length);
        U32(0).FourCC(type);
        return scope;
    }

    public Scope FullBox(string type, int version = 0, uint flags = 0)
    {
        Scope scope = Box(type);
        U8(version).Number(flags, 3);
        return scope;
    }

    public BoxWriter Leaf(string type, ReadOnlySpan<byte> payload) => U32(8 + payload.Length).FourCC(type).Bytes(payload);

    public BoxWriter Number(ulong value, int size)
    {
        Span<byte> field = Extend(size);
        for (int i = size - 1; i >= 0; i--, value >>= 8)
        {
            field[i] = (byte)value;
        }

        return this;
    }

    public BoxWriter U8(int value) => Number((ulong)value, 1);

    public BoxWriter U16(int value) => Number((ulong)value, 2);

    public BoxWriter U32(long value) => Number((ulong)value, 4);

    public BoxWriter U64(long value) => Number((ulong)value, 8);

    public BoxWriter Zeros(int count)
    {
        Extend(count).Clear();
        return this;
    }

    public BoxWriter Bytes(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Extend(bytes.Length));
        return this;
    }

    public BoxWriter Uuid(Guid uuid) => Bytes(uuid.ToByteArray(bigEndian: true));

    public BoxWriter FourCC(string code) => Bytes(Encoding.ASCII.GetBytes(code));

    public BoxWriter Text(string text) => Bytes(Encoding.UTF8.GetBytes(text)).U8(0);

    public BoxWriter Texts(IReadOnlyList<string> texts)
    {
        U32(texts.Count);
        foreach (string text in texts)
        {
            Text(text);
        }

        return this;
    }

    public void Handler(string type, string name)
    {
        using Scope box = FullBox("hdlr");
        U32(0).FourCC(type).Zeros(12).Text(name);
    }

    public void Clear() => Length = 0;

    public byte[] ToArray() => Written.ToArray();

    private Span<byte> Extend(int count)
    {
        int needed = checked(Length + count);
        if (needed > _buffer.Length)
        {
            Array.Resize(ref _buffer, Math.Max(needed, (int)Math.Min(Array.MaxLength, 2L * _buffer.Length)));
        }

        Length = needed;
        return _buffer.AsSpan(needed - count, count);
    }

    public readonly struct Scope(BoxWriter writer, int start) : IDisposable
    {
        public void Dispose() => BinaryPrimitives.WriteInt32BigEndian(writer._buffer.AsSpan(start), writer.Length - start);
    }
}
