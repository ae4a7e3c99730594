namespace Misb.Carriage.Telemetry;

/// <summary>Reads a dialect file: the sections <c>[log]</c> and <c>[columns]</c>, each with lines of <c>name = value</c>.</summary>
internal sealed class DialectParser
{
    private const int MaxLines = 4096;
    private const string LogSection = "[log]";
    private const string ColumnsSection = "[columns]";
    private const string Recognize = "recognize";
    private const string Settings = $"name, {Recognize}, time-zone, derive, needs-position and other-columns";

    private readonly TelemetryDialect _dialect;
    private readonly HashSet<string> _givenSettings = [];
    private string? _section;
    private string _place;

    private DialectParser(string fileName)
    {
        _dialect = new TelemetryDialect(fileName);
        _place = fileName;
    }

    public static TelemetryDialect Parse(TextReader text, string fileName) => new DialectParser(fileName).Read(new TextLines(text));

    private TelemetryDialect Read(TextLines text)
    {
        for (int number = 1; NextLine(text) is { } line; number++)
        {
            _place = $"{_dialect.FileName}, line {number}";
            if (number > MaxLines)
            {
                throw Mistake($"a dialect file has at most {MaxLines} lines.");
            }

            ReadLine(line.Trim());
        }

        return _dialect.Columns.Count > 0
            ? _dialect
            : throw new TelemetryException($"{_dialect.FileName}: there is no {ColumnsSection} section with lines of COLUMN = ITEM.");
    }

    private string? NextLine(TextLines text)
    {
        try
        {
            return text.ReadLine();
        }
        catch (TelemetryException failure)
        {
            throw new TelemetryException($"{_dialect.FileName}: {failure.Message}");
        }
    }

    private void ReadLine(string line)
    {
        if (line is "" or ['#' or ';', ..])
        {
            return;
        }

        if (line.Contains(TextLines.Undecodable, StringComparison.Ordinal))
        {
            throw Mistake("the text is not UTF-8. Save the file as UTF-8.");
        }

        if (line.StartsWith('[') && !line.Contains('=', StringComparison.Ordinal))
        {
            _section = Array.Find([LogSection, ColumnsSection], known => known.Equals(line, StringComparison.OrdinalIgnoreCase));
            _ = _section ?? throw Mistake($"there is no section {line}. There are {LogSection} and {ColumnsSection}.");
            return;
        }

        // A column's header may hold an equals sign, and so may a setting's value.
        int equals = _section == ColumnsSection ? line.LastIndexOf('=') : line.IndexOf('=', StringComparison.Ordinal);
        if (_section is null || equals <= 0)
        {
            string expected = _section is null ? $"{LogSection} or {ColumnsSection}" : "NAME = VALUE";
            throw Mistake($"expected {expected}, but found \"{TextLines.Excerpt(line)}\".");
        }

        string name = Unquote(line[..equals]);
        string value = line[(equals + 1)..].Trim();
        if (_section == ColumnsSection)
        {
            AddColumn(new DialectColumn(name, Unquote(value), _place));
        }
        else
        {
            Set(name.ToLowerInvariant(), value);
        }
    }

    private static string Unquote(string text) => text.Trim() is ['"', .. var inner, '"'] ? inner.Trim() : text.Trim();

    private void AddColumn(DialectColumn column)
    {
        if (_dialect.Columns.Find(earlier => earlier.Key == column.Key) is { } twin)
        {
            throw Mistake($"column \"{column.Header}\" is listed already, as \"{twin.Header}\".");
        }

        _dialect.Columns.Add(column);
    }

    private void Set(string setting, string value)
    {
        if (setting != Recognize && !_givenSettings.Add(setting))
        {
            throw Mistake($"{setting} is given twice.");
        }

        if (value.Length == 0)
        {
            throw Mistake($"{setting} has no value.");
        }

        switch (setting)
        {
            case "name":
                _dialect.Name = Unquote(value);
                break;
            case Recognize:
                _dialect.Signs.Add([.. value.Split(',').Select(Unquote)]);
                break;
            case "time-zone":
                _dialect.Zone = IsFirstOf("UTC", "local") ? ClockZone.Utc : ClockZone.Local;
                break;
            case "derive":
                _dialect.Derives = IsFirstOf("yes", "no");
                break;
            case "needs-position":
                _dialect.NeedsPosition = IsFirstOf("yes", "no");
                break;
            case "other-columns":
                _dialect.SkipsOtherColumns = IsFirstOf("skip", "refuse");
                break;
            default:
                throw Mistake($"there is no setting \"{setting}\". There are {Settings}.");
        }

        bool IsFirstOf(string first, string second)
        {
            bool isFirst = first.Equals(Unquote(value), StringComparison.OrdinalIgnoreCase);
            return isFirst || second.Equals(Unquote(value), StringComparison.OrdinalIgnoreCase)
                ? isFirst
                : throw Mistake($"{setting} is {first} or {second}, not \"{value}\".");
        }
    }

    private TelemetryException Mistake(string cause) => new($"{_place}: {cause}");
}
