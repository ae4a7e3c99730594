using System.Buffers;

namespace Misb.Carriage.Telemetry;

/// <summary>Text as it arrives, with every kind of line end read as a line feed.</summary>
internal sealed class TextBlocks(TextReader text)
{
    private const int BlockSize = 16 * 1024;

    // Files that were joined have a byte order mark inside, and old ones end in Ctrl-Z.
    private static readonly SearchValues<char> ReturnOrDropped = SearchValues.Create("\r\uFEFF\u001A");

    private readonly char[] _block = new char[BlockSize];
    private bool _isAfterReturn;
    private bool _isLineOpen;

    /// <summary>Whether the end has been reached, and the last line has no line end.</summary>
    public bool EndsWithinLine { get; private set; }

    /// <summary>The next characters, which are valid until the next call. There are none only at the end.</summary>
    public ArraySegment<char> Read()
    {
        int size;
        while ((size = text.Read(_block.AsSpan())) > 0)
        {
            if (Tidy(_block.AsSpan(0, size)) is > 0 and int kept)
            {
                EndsWithinLine = false;
                _isLineOpen = _block[kept - 1] != '\n';
                return new ArraySegment<char>(_block, 0, kept);
            }
        }

        EndsWithinLine = _isLineOpen;
        return ArraySegment<char>.Empty;
    }

    /// <summary>Works in place, and gives the number of characters that are left.</summary>
    private int Tidy(Span<char> block)
    {
        int kept = 0;
        for (Span<char> rest = block; !rest.IsEmpty; )
        {
            rest = _isAfterReturn && rest[0] == '\n' ? rest[1..] : rest;
            int special = rest.IndexOfAny(ReturnOrDropped);
            Span<char> plain = special < 0 ? rest : rest[..special];
            _isAfterReturn = special >= 0 && rest[special] == '\r';
            plain.CopyTo(block[kept..]);
            kept += plain.Length;
            if (_isAfterReturn)
            {
                block[kept++] = '\n';
            }

            rest = special < 0 ? [] : rest[(special + 1)..];
        }

        return kept;
    }
}
