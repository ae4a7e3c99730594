using System.Text;
using System.Text.Unicode;
using Misb.Klv;

namespace Misb.Carriage.Sdp;

/// <summary>
/// A description's bytes, seen as one char for each code unit. Nothing is decoded, so an index leads straight back to its byte
/// and an edit keeps even bytes that are not valid in the encoding.
/// </summary>
internal sealed class SdpText
{
    private readonly Layout _layout;
    private readonly List<int> _lineStarts = [0];
    private int[]? _charactersBefore;

    public SdpText(byte[] bytes)
    {
        Bytes = bytes;
        _layout = LayoutOf(bytes);
        Units = _layout.UnitsOf(bytes);
        for (int i = 0; i < Units.Length; i++)
        {
            if (Units[i] == '\n' || (Units[i] == '\r' && !Units.AsSpan(i).StartsWith("\r\n")))
            {
                _lineStarts.Add(i + 1);
            }
        }
    }

    public byte[] Bytes { get; }

    public string Units { get; }

    /// <summary>Whether the bytes are in no Unicode encoding, and are taken for ISO 8859-1.</summary>
    public bool IsLegacy => _layout.Encoding == Encoding.Latin1;

    public int LineCount => _lineStarts.Count;

    /// <summary>The line end that the description uses.</summary>
    public string LineEnd => LineCount == 1 ? "\r\n" : Units[Units.AsSpan().IndexOfAny('\r', '\n').._lineStarts[1]];

    // A description taken from a C string or an old editor ends in NUL or Ctrl-Z.
    public static bool IsBlank(char unit) => unit is ' ' or '\t' or '\r' or '\n' or '\0' or '\u001A';

    /// <summary>A line, counted from 0, without the blanks around it.</summary>
    public (int Start, int End) TrimmedLine(int line)
    {
        int start = _lineStarts[line];
        int end = EndOfLineAt(_lineStarts[line]);
        while (start < end && IsBlank(Units[start]))
        {
            start++;
        }

        while (end > start && IsBlank(Units[end - 1]))
        {
            end--;
        }

        return (start, end);
    }

    /// <summary>Where the line that holds an index ends: before its line end, or before the NULs that close the text.</summary>
    public int EndOfLineAt(int index) =>
        Units.AsSpan(index).IndexOfAny('\r', '\n') is int distance and >= 0
            ? index + distance
            : index + Units.AsSpan(index).TrimEnd("\0\u001A").Length;

    public int OffsetOf(int index) => _layout.MarkSize + (index * _layout.UnitSize);

    /// <summary>Line and column as an editor shows them: from 1, in characters.</summary>
    public (int Line, int Column) PlaceOf(int index)
    {
        int line = Sorted.LastAtOrBefore(_lineStarts, index, start => start);
        _charactersBefore ??= CountCharacters();
        return (line + 1, _charactersBefore[index] - _charactersBefore[_lineStarts[line]] + 1);
    }

    public KlvFinding Finding(KlvRule rule, int index, string message)
    {
        (int line, int column) = PlaceOf(index);
        return new KlvFinding(rule, OffsetOf(index), FormattableString.Invariant($"Line {line}, column {column}: {message}"));
    }

    public string Decode(int start, int end) => _layout.Encoding.GetString(Bytes.AsSpan(OffsetOf(start)..OffsetOf(end)));

    public byte[] Splice(int start, int end, string replacement) =>
        [.. Bytes.AsSpan(..OffsetOf(start)), .. _layout.Encoding.GetBytes(replacement), .. Bytes.AsSpan(OffsetOf(end)..)];

    // A byte order mark tells the encoding. Without one, UTF-16 shows by the zeros beside its first two letters.
    private static Layout LayoutOf(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => new(Encoding.UTF8, UnitSize: 1, MarkSize: 3),
            [0xFF, 0xFE, 0, 0, ..] => new(Encoding.UTF32, UnitSize: 4, MarkSize: 4),
            [0, 0, 0xFE, 0xFF, ..] => new(
                new UTF32Encoding(bigEndian: true, byteOrderMark: false),
                UnitSize: 4,
                MarkSize: 4,
                IsBigEndian: true
            ),
            [0xFF, 0xFE, ..] => new(Encoding.Unicode, UnitSize: 2, MarkSize: 2),
            [0xFE, 0xFF, ..] => new(Encoding.BigEndianUnicode, UnitSize: 2, MarkSize: 2, IsBigEndian: true),
            [> 0, 0, > 0, 0, ..] => new(Encoding.Unicode, UnitSize: 2, MarkSize: 0),
            [0, > 0, 0, > 0, ..] => new(Encoding.BigEndianUnicode, UnitSize: 2, MarkSize: 0, IsBigEndian: true),
            _ => new(Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1, UnitSize: 1, MarkSize: 0),
        };

    private static bool IsUtf8Continuation(char unit) => unit >> 6 == 0b10;

    private int[] CountCharacters()
    {
        int[] counts = new int[Units.Length + 1];
        for (int i = 0; i < Units.Length; i++)
        {
            bool continuesCharacter = _layout.Encoding == Encoding.UTF8 ? IsUtf8Continuation(Units[i]) : char.IsLowSurrogate(Units[i]);
            counts[i + 1] = counts[i] + (continuesCharacter ? 0 : 1);
        }

        return counts;
    }

    private readonly record struct Layout(Encoding Encoding, int UnitSize, int MarkSize, bool IsBigEndian = false)
    {
        public string UnitsOf(byte[] bytes)
        {
            var units = new char[(bytes.Length - MarkSize) / UnitSize];
            for (int i = 0; i < units.Length; i++)
            {
                units[i] = UnitAt(bytes, i);
            }

            return new string(units);
        }

        private char UnitAt(byte[] bytes, int index)
        {
            uint value = 0;
            for (int i = 0; i < UnitSize; i++)
            {
                value = (value << 8) | bytes[MarkSize + (index * UnitSize) + (IsBigEndian ? i : UnitSize - 1 - i)];
            }

            return (char)Math.Min(value, char.MaxValue);
        }
    }
}
