using System.Runtime.InteropServices;
using System.Text;

namespace Misb.Klv.Faults;

/// <summary>The start of a text, kept inside a fault so that reporting allocates nothing. It is safe to show.</summary>
/// <remarks>Its first byte is the length, and each byte after that is one Latin-1 character.</remarks>
internal readonly record struct Excerpt
{
    private const int Size = 6 * sizeof(ulong);
    private const int Capacity = Size - 1;

    /// <summary>The length that stands for any text that does not fit.</summary>
    private const int CutOff = Capacity + 1;

    private const char LastOfLatin1 = '\u00FF';
    private const char SoftHyphen = '\u00AD';

    private readonly Buffer _buffer;

    private Excerpt(Buffer buffer) => _buffer = buffer;

    public bool IsWhole => MemoryMarshal.AsBytes(stackalloc Buffer[] { _buffer })[0] != CutOff;

    public string Quoted => Phrases.Quoted(ToString());

    public static Excerpt Of(ReadOnlySpan<char> text)
    {
        Span<byte> bytes = stackalloc byte[Size];
        bytes.Clear();
        bytes[0] = (byte)Math.Min(text.Length, CutOff);
        for (int i = 0; i < Math.Min(text.Length, Capacity); i++)
        {
            bytes[1 + i] = (byte)(CanBeShown(text[i]) ? text[i] : '?');
        }

        return new Excerpt(MemoryMarshal.Read<Buffer>(bytes));
    }

    public override string ToString()
    {
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(stackalloc Buffer[] { _buffer });
        var text = new StringBuilder();
        foreach (byte character in bytes.Slice(1, Math.Min((int)bytes[0], Capacity)))
        {
            text.Append((char)character);
        }

        return text.Append(IsWhole ? "" : "…").ToString();
    }

    // Unicode counts the soft hyphen as a format character, but it can steer nothing.
    private static bool CanBeShown(char character) =>
        character <= LastOfLatin1 && (character == SoftHyphen || !ControlCharacters.IsHidden(character));

    // Plain bytes, spelled out because netstandard2.0 has no inline arrays.
    private readonly record struct Buffer(ulong Word0, ulong Word1, ulong Word2, ulong Word3, ulong Word4, ulong Word5);
}
