namespace Misb.Carriage.Telemetry;

/// <summary>The dialect files that are embedded in this library.</summary>
internal static class ShippedDialects
{
    // A Litchi log has the signs of an Airdata log too.
    private static readonly TelemetryDialect[] Tables = [Load("litchi"), Load("airdata"), Load("dji-flight-record"), Load("esri")];
    private static readonly TelemetryDialect Subtitles = Load("dji-subtitles");
    private static readonly TelemetryDialect Mavic2Subtitles = Load("dji-subtitles-mavic-2");

    public static TelemetryDialect Gpx { get; } = Load("gpx");

    public static TelemetryDialect? OfTable(string[] headers) => Array.Find(Tables, dialect => dialect.Recognizes(headers));

    public static TelemetryDialect OfCue(string[] names) => Mavic2Subtitles.Recognizes(names) ? Mavic2Subtitles : Subtitles;

    private static TelemetryDialect Load(string name)
    {
        string fileName = $"{name}.ini";
        using var text = new StreamReader(typeof(ShippedDialects).Assembly.GetManifestResourceStream(fileName)!);
        return DialectParser.Parse(text, fileName);
    }
}
