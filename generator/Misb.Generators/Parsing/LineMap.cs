namespace Misb.Generators.Parsing;

/// <summary>Where the lines of a text lie. Lines end where the C# compiler ends them, so that an editor agrees with a message.</summary>
internal sealed class LineMap
{
    private readonly List<int> _starts = [0];
    private readonly List<TextRange> _lines = [];
    private readonly int _length;

    public LineMap(string text)
    {
        _length = text.Length;
        int start = 0;
        for (int offset = 0; offset < text.Length; offset++)
        {
            if (text[offset] is not ('\r' or '\n' or '\u0085' or '\u2028' or '\u2029'))
            {
                continue;
            }

            _lines.Add(new TextRange(start, offset));
            if (text[offset] == '\r' && offset + 1 < text.Length && text[offset + 1] == '\n')
            {
                offset++;
            }

            start = offset + 1;
            _starts.Add(start);
        }

        _lines.Add(new TextRange(start, text.Length));
    }

    /// <summary>Each line, without its line break.</summary>
    public IReadOnlyList<TextRange> Lines => _lines;

    public TextPosition PositionOf(int offset)
    {
        offset = Math.Min(offset, _length);
        int found = _starts.BinarySearch(offset);
        int line = found >= 0 ? found : ~found - 1;
        return new TextPosition(offset, line, offset - _starts[line]);
    }
}
