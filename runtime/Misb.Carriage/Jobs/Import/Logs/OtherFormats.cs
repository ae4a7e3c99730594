namespace Misb.Carriage.Telemetry;

/// <summary>Names the files that people take for telemetry, and that cannot be read.</summary>
internal static class OtherFormats
{
    private const string SaveAsCsv = "Save the sheet as CSV.";
    private const string ExportAsCsv = "Export it as CSV.";
    private const string Unpack = "Unpack it first.";
    private const string Kml = "Export the flight as CSV or GPX.";

    /// <exception cref="InvalidDataException">The head is that of a known file that holds no readable telemetry.</exception>
    public static void Refuse(ReadOnlySpan<byte> head)
    {
        if (Identify(head) is var (name, advice))
        {
            throw Refusal(name, advice);
        }
    }

    public static InvalidDataException RefusalOfXml(string root) =>
        root.ToLowerInvariant() switch
        {
            "kml" => Refusal("a KML file", Kml),
            "workbook" => Refusal("an Excel workbook in XML", SaveAsCsv),
            "html" => Refusal("a web page", "Download the log itself."),
            _ => Refusal($"XML with the root element <{TextLines.Excerpt(root)}>", "Of XML, only GPX is read."),
        };

    private static InvalidDataException Refusal(string name, string advice) => new($"This is {name}, which cannot be read. {advice}");

    private static (string Name, string Advice)? Identify(ReadOnlySpan<byte> head) =>
        head switch
        {
            [(byte)'P', (byte)'K', 3, 4, ..] => IdentifyArchive(head),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => ("an Excel workbook (.xls) or another Office document", SaveAsCsv),
            [0x1F, 0x8B, 8, ..] => ("a gzip archive", Unpack),
            [0xFF, 0xD8, 0xFF, ..] => ("a JPEG picture", "Give the log of the flight."),
            [0xA3, 0x95, 0x80, ..] => ("an ArduPilot log", ExportAsCsv),

            // The size of the records in 64 bits, and then that of the details, which is 400 or 436.
            [_, _, _, _, 0, 0, 0, 0, 0x90 or 0xB4, 1, ..] => ("a binary DJI flight record", ExportAsCsv),
            _ when head.StartsWith("ULog\u0001"u8) => ("a PX4 log", ExportAsCsv),
            _ when head.StartsWith("SQLite format 3\0"u8) => ("an SQLite database", ExportAsCsv),
            _ when head.StartsWith("PAR1\u0015"u8) => ("a Parquet file", ExportAsCsv),
            _ when head.StartsWith("%PDF-"u8) => ("a PDF document", "Give the log of the flight."),
            _ when head.StartsWith(@"{\rtf"u8) => ("an RTF document", "Save it as plain text."),
            _ when head.StartsWith("WEBVTT"u8) => ("a WebVTT subtitle file", "Give the drone's own .SRT file."),
            _ => null,
        };

    private static (string Name, string Advice) IdentifyArchive(ReadOnlySpan<byte> head) =>
        head switch
        {
            _ when head.IndexOf("opendocument.spreadsheet"u8) >= 0 => ("an OpenDocument workbook (.ods)", SaveAsCsv),
            _ when head.IndexOf("xl/"u8) >= 0 => ("an Excel workbook (.xlsx)", SaveAsCsv),
            _ when head.IndexOf(".kml"u8) >= 0 => ("a KMZ file", Kml),
            _ when head.IndexOf("[Content_Types]"u8) >= 0 || head.IndexOf("docProps/"u8) >= 0 => (
                "an Excel workbook (.xlsx) or another Office document",
                SaveAsCsv
            ),
            _ => ("a ZIP archive", Unpack),
        };
}
