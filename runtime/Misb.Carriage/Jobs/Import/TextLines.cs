using System.Text;

namespace Misb.Carriage.Telemetry;

/// <summary>Text with every kind of line end read as a line feed, which counts its lines and can take back what was read.</summary>
internal sealed class TextLines(TextReader text) : TextReader
{
    /// <summary>Stands for bytes that are not of the text's encoding. Unlike U+FFFD, it is never a character of the text.</summary>
    public const char Undecodable = '\uFFFF';

    private const int End = -1;
    private const int MaxLineLength = 1 << 20;
    private const int MaxQuotedLength = 80;
    private const int LongRow = 4096;

    private readonly TextBlocks _blocks = new(text);
    private ArraySegment<char> _ahead = ArraySegment<char>.Empty;
    private bool _isAtLineStart = true;
    private bool _holdsObjects;
    private string? _header;

    /// <summary>How much the CSV parser has read of a row that goes on past a line end.</summary>
    private long _rowLength;

    /// <summary>The line of the next character, from 1.</summary>
    public long Line { get; private set; } = 1;

    /// <summary>Whether the end has been reached, and the last line has no line end.</summary>
    public bool EndsWithinLine => _blocks.EndsWithinLine;

    /// <summary>Whether enough is known of the rows for <see cref="SkipToNextRow"/>.</summary>
    public bool CanResume => _holdsObjects || _header is not null;

    public static bool StartsComment(int character) => character is '#' or '/';

    /// <summary>As much of a line as a message quotes.</summary>
    public static string Excerpt(string line) => line[..Math.Min(line.Length, MaxQuotedLength)];

    public static void CheckDecoded(ReadOnlySpan<char> text, CellPlace place)
    {
        if (text.Contains(Undecodable))
        {
            throw new TelemetryException($"{place}: the text is not UTF-8.", new TelemetryRemedy.NameEncoding());
        }
    }

    public override int Read()
    {
        if (PeekArrived() is not [char next, ..])
        {
            _isAtLineStart = false;
            return End;
        }

        Skip(1);
        return next;
    }

    /// <summary>As much of the line as has arrived, with its line feed. It is empty only at the end. Nothing is consumed.</summary>
    public ReadOnlySpan<char> PeekInLine()
    {
        ReadOnlySpan<char> arrived = PeekArrived();
        return arrived.IndexOf('\n') is >= 0 and int end ? arrived[..(end + 1)] : arrived;
    }

    /// <summary>Consumes one or more of the characters that <see cref="PeekInLine"/> has shown.</summary>
    public void Skip(int count)
    {
        _isAtLineStart = _ahead[count - 1] == '\n';
        Line += _isAtLineStart ? 1 : 0;
        _ahead = _ahead[count..];
    }

    /// <summary>Notes that the rows are JSON objects.</summary>
    public void NoteObjects() => _holdsObjects = true;

    /// <summary>Notes that the rows are those of a table with this header.</summary>
    public void NoteHeader(string[] cells, char delimiter) =>
        _header = string.Join(delimiter, cells.Select(cell => $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\""));

    /// <summary>Leaves a faulty row behind, so that the rest reads like a text of its own. False if there is no rest.</summary>
    public bool SkipToNextRow()
    {
        EndRow();
        if (!_holdsObjects && !_isAtLineStart)
        {
            SkipLine();
        }

        int next;
        while ((next = PeekContent()) is not (End or '{') && _holdsObjects)
        {
            SkipLine();
        }

        Unread(_header is null ? "" : _header + '\n');
        return next != End;
    }

    /// <summary>Notes that the CSV parser has found the end of a row.</summary>
    public void EndRow() => _rowLength = 0;

    /// <summary>Stops at the end of a line, so that a live feed's row need not wait for the next.</summary>
    /// <remarks>The parser scans its row anew after each read, so behind an open quote the reads must grow.</remarks>
    public override int Read(char[] buffer, int index, int count)
    {
        long least = _rowLength > LongRow ? _rowLength : 0;
        int size = 0;
        bool isAtLineEnd = false;
        while (size < count && (!isAtLineEnd || size < least))
        {
            ReadOnlySpan<char> part = PeekInLine();
            if (part.IsEmpty)
            {
                _isAtLineStart = false;
                break;
            }

            part = part[..Math.Min(part.Length, count - size)];
            part.CopyTo(buffer.AsSpan(index + size));
            size += part.Length;
            Skip(part.Length);
            isAtLineEnd = _isAtLineStart;
        }

        // Only a row that goes on past a line end counts: one long line has to be read anyway.
        if (_rowLength > 0 || isAtLineEnd)
        {
            _rowLength += size;
        }

        return size;
    }

    public override string? ReadLine()
    {
        var line = new StringBuilder();
        int next;
        while ((next = Read()) is not (End or '\n'))
        {
            if (line.Append((char)next).Length > MaxLineLength)
            {
                throw new TelemetryException($"Line {Line} is longer than {MaxLineLength} characters.");
            }
        }

        if (next == End && line.Length == 0)
        {
            return null;
        }

        // A last line counts as ended, since it is taken back with a line feed.
        Line += next == End ? 1 : 0;
        return line.ToString();
    }

    public void Unread(string read)
    {
        if (read.Length <= _ahead.Offset)
        {
            _ahead = new ArraySegment<char>(_ahead.Array!, _ahead.Offset - read.Length, _ahead.Count + read.Length);
            read.CopyTo(_ahead);
        }
        else
        {
            _ahead = (char[])[.. read, .. _ahead];
        }

        Line -= read.AsSpan().Count('\n');
    }

    /// <summary>The first character behind white space and comment lines, or -1. Nothing is consumed.</summary>
    public int PeekContent()
    {
        var passed = new StringBuilder();
        bool isInComment = false;
        int next;
        while ((next = Read()) != End)
        {
            passed.Append((char)next);
            isInComment = next != '\n' && (isInComment || StartsComment(next));
            bool isContent = !isInComment && !char.IsWhiteSpace((char)next);
            if (isContent || passed.Length == MaxLineLength)
            {
                break;
            }
        }

        Unread(passed.ToString());
        return next;
    }

    /// <summary>The first lines that are not blank, trimmed. Nothing is consumed.</summary>
    public string[] PeekLines(int count)
    {
        var passed = new StringBuilder();
        List<string> lines = [];
        while (lines.Count < count && passed.Length < MaxLineLength && ReadLine() is { } line)
        {
            passed.Append(line).Append('\n');
            if (!string.IsNullOrWhiteSpace(line))
            {
                lines.Add(line.Trim());
            }
        }

        Unread(passed.ToString());
        return [.. lines];
    }

    /// <summary>The start of the first line that is not blank, which may be too long to read whole. Nothing is consumed.</summary>
    public string PeekStart(int length)
    {
        var passed = new StringBuilder();
        var start = new StringBuilder();
        while (start.Length < length && passed.Length < MaxLineLength && Read() is not End and int next)
        {
            passed.Append((char)next);
            if (start.Length > 0 && next == '\n')
            {
                break;
            }

            if (start.Length > 0 || !char.IsWhiteSpace((char)next))
            {
                start.Append((char)next);
            }
        }

        Unread(passed.ToString());
        return start.ToString();
    }

    private void SkipLine()
    {
        while (Read() is not (End or '\n')) { }
    }

    private ReadOnlySpan<char> PeekArrived()
    {
        if (_ahead.Count == 0)
        {
            _ahead = _blocks.Read();
        }

        return _ahead;
    }
}
