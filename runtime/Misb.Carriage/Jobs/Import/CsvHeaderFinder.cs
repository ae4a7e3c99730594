using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Finds a table's header and delimiter, behind any title, comments and Excel's "sep=" line.</summary>
internal sealed class CsvHeaderFinder(TextLines text, NameResolver names)
{
    private const int MaxTitleLines = 100;
    private const int MaxNameLength = 200;
    private const int MaxDialectColumns = 4096;

    private readonly List<Line> _lines = [];
    private string _delimiters = ",;\t|";

    public static bool IsComment(string line) => line is ['#', ..] or ['/', '/', ..];

    /// <summary>Leaves the text at the header, and returns the delimiter.</summary>
    public char Find()
    {
        while (_lines.Count < MaxTitleLines && text.ReadLine() is { } line)
        {
            _delimiters = DeclaredDelimiter(line)?.ToString() ?? _delimiters;
            _lines.Add(SplitAtBestDelimiter(line));
            if (IndexOfHeader() is { } header)
            {
                text.Unread(string.Concat(_lines.Skip(header).Select(kept => kept.Text + "\n")));
                return _lines[header].Delimiter;
            }
        }

        throw NoHeader();
    }

    private static char? DeclaredDelimiter(string line)
    {
        if (line.Trim('"') is not ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var named, ..])
        {
            return null;
        }

        bool canDelimit = char.IsAscii(named) && !char.IsAsciiLetterOrDigit(named) && named is not ('"' or '\0');
        return canDelimit ? named : null;
    }

    private Line SplitAtBestDelimiter(string line) =>
        _delimiters.Select(delimiter => Split(line, delimiter)).MaxBy(split => (split.KnownCells.Length, split.CellCount))!;

    private Line Split(string line, char delimiter)
    {
        string[] cells = [.. line.Split(delimiter).Select(cell => cell.Trim().Trim('"')).Where(cell => cell.Length > 0)];
        bool isOfDialect = cells.Length <= MaxDialectColumns && names.Recognize(cells) is not null;
        return new Line(line, delimiter, cells.Length, isOfDialect ? cells : Array.FindAll(cells, IsKnown))
        {
            HasNumber = cells.Any(cell => NumberText.Parse(cell.Replace(',', '.')) is not null),
        };
    }

    private bool IsKnown(string header) =>
        names.IsDescribed(header)
        || Envelope.IsCsvColumn(LooseName.Of(header))
        || (header.Length < MaxNameLength && ItemPath.Find(names.DefaultSet, header) is not null);

    /// <summary>Which line is the header, if the latest line settles that.</summary>
    private int? IndexOfHeader()
    {
        int latest = _lines.Count - 1;
        Line line = _lines[latest];
        if (line.Width == 0)
        {
            return null;
        }

        if (line.NamesAnItem)
        {
            return latest;
        }

        // A title names no item and has few cells. A line as wide as one before it is data under a header that names none.
        int firstAsWide = _lines.FindIndex(earlier => earlier.Width == line.Width);
        if (line.Width > 1 && firstAsWide < latest)
        {
            return IndexOfHeaderAbove(firstAsWide) ?? firstAsWide;
        }

        bool isAllTags = line.KnownCells.Length == line.Width;
        return isAllTags ? latest : null;
    }

    /// <summary>Data has fewer cells than its header if some are empty, but it has as many delimiters.</summary>
    private int? IndexOfHeaderAbove(int index)
    {
        Line data = _lines[index];
        int header = _lines.FindLastIndex(index, line => !line.HasNumber && line.Width > data.Width && line.Delimiters == data.Delimiters);
        return data.HasNumber && header >= 0 ? header : null;
    }

    private TelemetryException NoHeader()
    {
        if (_lines.Find(line => line.Width > 0) is not { Text: var first })
        {
            return new TelemetryException("The text is empty.");
        }

        string quoted = TextLines.Excerpt(first);
        string fault = $"No header names an item of {names.DefaultSet.Name}. The first line is \"{quoted}\";";
        return new TelemetryException(fault, new TelemetryRemedy.MapColumns());
    }

    /// <summary>A line as one delimiter would split it. Empty cells do not count.</summary>
    private sealed record Line(string Text, char Delimiter, int CellCount, string[] KnownCells)
    {
        public bool HasNumber { get; init; }

        public int Delimiters => Text.AsSpan().Count(Delimiter);

        /// <summary>The number of cells; 0 for a comment. A line behind a comment sign is no comment if most cells are known.</summary>
        public int Width => IsComment(Text.TrimStart('"')) && 2 * KnownCells.Length <= CellCount ? 0 : CellCount;

        /// <summary>A bare number may be a tag, but may as well be data.</summary>
        public bool NamesAnItem => KnownCells.Any(cell => !cell.All(char.IsAsciiDigit));
    }
}
