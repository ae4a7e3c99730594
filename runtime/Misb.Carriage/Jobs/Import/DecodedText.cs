using System.Text;

namespace Misb.Carriage.Telemetry;

/// <summary>The text of a stream, which stays open. Unlike a <see cref="StreamReader"/>, it never waits while it has text.</summary>
internal sealed class DecodedText(Stream input, Encoding encoding) : TextReader
{
    private const int BufferSize = 16 * 1024;

    private readonly Decoder _decoder = encoding.GetDecoder();
    private readonly byte[] _bytes = new byte[BufferSize];
    private readonly char[] _characters = new char[encoding.GetMaxCharCount(BufferSize)];
    private Memory<char> _rest;

    public override int Read()
    {
        Span<char> next = stackalloc char[1];
        return Read(next) == 0 ? -1 : next[0];
    }

    public override int Read(Span<char> buffer)
    {
        bool hasEnded = false;
        while (_rest.IsEmpty && !hasEnded)
        {
            int size = input.Read(_bytes);
            hasEnded = size == 0;
            _rest = _characters.AsMemory(0, _decoder.GetChars(_bytes.AsSpan(0, size), _characters, flush: hasEnded));
        }

        int count = Math.Min(buffer.Length, _rest.Length);
        _rest.Span[..count].CopyTo(buffer);
        _rest = _rest[count..];
        return count;
    }
}
