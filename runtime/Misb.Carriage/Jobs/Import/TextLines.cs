using System.Text;

namespace Misb.Carriage.Telemetry;

/// <summary>Text with every kind of line end read as a line feed, which counts its lines and can take back what was read.</summary>
internal sealed class TextLines(TextReader text) : TextReader
{
    /// <summary>Stands for bytes that are not of the text's encoding. Unlike U+FFFD, it is never a character of the text.</summary>
    public const char Undecodable = '\uFFFF';

    private const int MaxLineLength = 1 << 20;
    private const int LongRow = 4096;

    private string _returned = "";
    private int _position;
    private bool _isAfterReturn;
    private long _rowLength;

    /// <summary>The line of the next character, from 1.</summary>
    public long Line { get; private set; } = 1;

    public static void CheckDecoded(string text, string place)
    {
        if (text.Contains(Undecodable, StringComparison.Ordinal))
        {
            throw new TelemetryException(
                $"{place}: the text is not UTF-8. Save the file as UTF-8, or name its encoding (--encoding windows-1252, for one)."
            );
        }
    }

    public override int Read()
    {
        int next = _position < _returned.Length ? _returned[_position++] : ReadOn();
        Line += next == '\n' ? 1 : 0;
        return next;
    }

    /// <summary>Notes that the CSV parser has found the end of a row.</summary>
    public void EndRow() => _rowLength = 0;

    /// <summary>Stops at the end of a line, so that a live feed's row need not wait for the next.</summary>
    /// <remarks>The parser scans its row anew after each read, so behind an open quote the reads must grow.</remarks>
    public override int Read(char[] buffer, int index, int count)
    {
        int size = 0;
        long least = _rowLength > LongRow ? _rowLength : 0;
        for (int next = 0; size < count && (next != '\n' || size < least) && (next = Read()) >= 0; size++)
        {
            buffer[index + size] = (char)next;
        }

        // Only a row that goes on past a line end counts: one long line has to be read anyway.
        _rowLength += _rowLength > 0 || (size > 0 && buffer[index + size - 1] == '\n') ? size : 0;
        return size;
    }

    public override string? ReadLine()
    {
        var line = new StringBuilder();
        int next;
        while ((next = Read()) is not (-1 or '\n'))
        {
            if (line.Append((char)next).Length > MaxLineLength)
            {
                throw new TelemetryException($"Line {Line} is longer than {MaxLineLength} characters.");
            }
        }

        return next < 0 && line.Length == 0 ? null : line.ToString();
    }

    public void Unread(string read)
    {
        (_returned, _position) = (read + _returned[_position..], 0);
        Line -= read.AsSpan().Count('\n');
    }

    /// <summary>The first character behind white space and comment lines, or -1. Nothing is consumed.</summary>
    public int PeekContent()
    {
        var passed = new StringBuilder();
        int next;
        for (bool isComment = false; (next = Read()) >= 0 && passed.Append((char)next).Length < MaxLineLength; )
        {
            isComment = next != '\n' && (isComment || next is '#' or '/');
            if (!isComment && !char.IsWhiteSpace((char)next))
            {
                break;
            }
        }

        Unread(passed.ToString());
        return next;
    }

    // Files that were joined have a byte order mark inside, and old ones end in Ctrl-Z.
    private int ReadOn()
    {
        int next;
        do
        {
            next = text.Read();
            (next, _isAfterReturn) = (next == '\n' && _isAfterReturn ? '\uFEFF' : next, next == '\r');
        } while (next is '\uFEFF' or '\u001A');
        return next == '\r' ? '\n' : next;
    }
}
