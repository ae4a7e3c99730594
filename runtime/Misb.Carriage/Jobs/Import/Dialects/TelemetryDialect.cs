namespace Misb.Carriage.Telemetry;

/// <summary>What the columns of one kind of log hold, and in which units, as a dialect file says.</summary>
public sealed class TelemetryDialect
{
    internal TelemetryDialect(string fileName)
    {
        FileName = fileName;
        Name = $"log as {Path.GetFileName(fileName)} describes it";
    }

    /// <summary>What such a log is called, such as "Airdata log".</summary>
    public string Name { get; internal set; }

    internal string FileName { get; }

    /// <summary>Lists of headers. A log is of this kind if it has all of any one list.</summary>
    internal List<string[]> Signs { get; } = [];

    internal List<DialectColumn> Columns { get; } = [];

    internal ClockZone Zone { get; set; }

    internal bool Derives { get; set; } = true;

    /// <summary>Whether a row without a position has no fix. Otherwise it only tells of other things.</summary>
    internal bool NeedsPosition { get; set; } = true;

    internal bool SkipsOtherColumns { get; set; } = true;

    /// <summary>Reads a dialect file.</summary>
    /// <exception cref="TelemetryException">The file has a mistake. The message names the file and the line.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static TelemetryDialect Load(string path)
    {
        using FileStream file = File.OpenRead(path);
        using var input = new SniffedStream(file);
        using TextReader text = input.OpenText(assumed: null) ?? throw new TelemetryException($"{path}: a dialect file must be text.");
        return DialectParser.Parse(text, path);
    }

    /// <summary>Reads the text of a dialect file.</summary>
    /// <param name="text">The text.</param>
    /// <param name="fileName">What messages call it.</param>
    /// <exception cref="TelemetryException">The text has a mistake. The message names the file and the line.</exception>
    public static TelemetryDialect Parse(string text, string fileName)
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentNullException.ThrowIfNull(fileName);
        return DialectParser.Parse(new StringReader(text), fileName);
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal bool Recognizes(IReadOnlyCollection<string> headers)
    {
        HashSet<string> keys = KeysOf(headers);
        return Signs.Exists(sign => sign.All(header => keys.Contains(NameResolver.KeyOf(header))));
    }

    internal bool Lists(string header) => KeysOf([header]) is var keys && Columns.Exists(column => keys.Contains(column.Key));

    /// <summary>A header answers to its whole text, and to its name without the unit.</summary>
    private static HashSet<string> KeysOf(IEnumerable<string> headers) =>
        [.. headers.SelectMany(header => new[] { header, Caption.Of(header).Name }).Select(NameResolver.KeyOf)];
}

/// <summary>A line of a dialect's columns.</summary>
/// <param name="Header">The column's header, with or without its unit.</param>
/// <param name="Target">What it holds, perhaps with a unit in brackets; empty to leave it out.</param>
/// <param name="Place">The file and the line.</param>
internal sealed record DialectColumn(string Header, string Target, string Place)
{
    public string Key { get; } = NameResolver.KeyOf(Header);
}

/// <summary>The zone of the times in a log that state none.</summary>
internal enum ClockZone
{
    /// <summary>The caller's zone, or else UTC.</summary>
    Unstated,
    Utc,

    /// <summary>The caller's zone, which must be given.</summary>
    Local,
}
