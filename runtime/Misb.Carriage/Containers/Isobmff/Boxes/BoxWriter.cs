using System.Buffers.Binary;
using System.Text;

namespace Misb.Carriage.Isobmff;

/// <summary>Builds boxes in memory.</summary>
internal sealed class BoxWriter : ByteWriter
{
    /// <summary>Starts a box, which ends when the result is disposed.</summary>
    public Scope Box(string type)
    {
        var scope = new Scope(this, Length);
        this.U32(0).FourCC(type);
        return scope;
    }

    public Scope FullBox(string type, int version = 0, uint flags = 0)
    {
        Scope scope = Box(type);
        this.U8(version).Number(flags, BoxLayout.FlagsSize);
        return scope;
    }

    /// <summary>A whole box whose payload is at hand.</summary>
    public BoxWriter Leaf(string type, ReadOnlySpan<byte> payload) =>
        this.U32(BoxLayout.HeaderSize + payload.Length).FourCC(type).Bytes(payload);

    public BoxWriter Uuid(Guid uuid) => this.Bytes(uuid.ToByteArray(bigEndian: true));

    public BoxWriter FourCC(string code) => this.Bytes(Encoding.ASCII.GetBytes(code));

    /// <summary>UTF-8 and a closing NUL.</summary>
    public BoxWriter Text(string text) => this.Bytes(Encoding.UTF8.GetBytes(text)).U8(0);

    /// <summary>A count, and that many texts.</summary>
    public BoxWriter Texts(IReadOnlyList<string> texts)
    {
        this.U32(texts.Count);
        foreach (string text in texts)
        {
            Text(text);
        }

        return this;
    }

    public void Handler(string type, string name)
    {
        using Scope box = FullBox("hdlr");
        this.U32(0); // pre_defined
        FourCC(type).Zeros(Handlers.ReservedSize).Text(name);
    }

    /// <summary>Fills in the size of a box at its end.</summary>
    public readonly struct Scope(BoxWriter writer, int start) : IDisposable
    {
        public void Dispose() => BinaryPrimitives.WriteInt32BigEndian(writer.WrittenFrom(start), writer.Length - start);
    }
}
