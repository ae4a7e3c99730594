using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Misb.Carriage.Telemetry;
using Misb.Klv;
using Misb.St0601;

namespace Misb.Carriage.Tests.Telemetry;

/// <summary>What repeats from row to row is read and encoded only once, which must never show.</summary>
public class RepeatedCellTests
{
    private const int Tables = 40;
    private const int RowsPerTable = 16;
    private const string Refused = "refused: ";

    // The first value of each is the usual one, and an empty one leaves the item out.
    private static readonly (string Name, string[] Values)[] Columns =
    [
        ("MissionId", ["Fiction 12", "Fiction 13", "Fjærland", ""]),
        ("SensorLatitude", ["60.25", "60.5", "reserved", ""]),
        ("SensorLongitude", ["10.5", "10.125"]),
        ("PlatformPitchAngle", ["1.5", "-3", ""]),
        ("TargetWidth", ["12", "250", ""]),
        ("PlatformTrueAirspeed", ["70", "fast", ""]),
        ("Version", ["17", "2", "4", "9", ""]),
        ("Security.Classification", ["Secret", "Confidential", "Unclassified", ""]),
        ("Security.CountryCodingMethod", ["Iso3166TwoLetter"]),
        ("Security.ClassifyingCountry", ["//ZZ", "//XX"]),
        ("Security.Caveats", ["FICTION", "FABLE", ""]),
        ("Security.ObjectCountryCodingMethod", ["Iso3166TwoLetter"]),
        ("Security.ObjectCountryCodes", ["ZZ", "XX"]),
        ("Security.Version", ["12", "10", "4"]),
    ];

    private static readonly Dictionary<string, string> DefaultMarking = new()
    {
        ["Security.Classification"] = "Restricted",
        ["Security.CountryCodingMethod"] = "Iso3166TwoLetter",
        ["Security.ClassifyingCountry"] = "//QQ",
        ["Security.ReleasingInstructions"] = "QQ",
        ["Security.ObjectCountryCodingMethod"] = "Iso3166TwoLetter",
        ["Security.ObjectCountryCodes"] = "QQ",
        ["Security.Version"] = "12",
        ["PlatformPitchAngle"] = "2",
    };

    public static TheoryData<bool, bool, bool> Readings =>
        new()
        {
            { false, false, false },
            { false, false, true },
            { false, true, false },
            { true, false, false },
            { true, false, true },
            { true, true, false },
        };

    [Theory]
    [MemberData(nameof(Readings))]
    public void ARowEncodesTheSameAfterAnyOtherRowsAsAlone(bool asJson, bool hasConstants, bool ignoresRules)
    {
        var random = new Random(1901);
        var options = new TelemetryReadOptions { Constants = hasConstants ? DefaultMarking : [], IgnoreRules = ignoresRules };
        Func<IEnumerable<string[]>, string> write = asJson ? AsJsonLines : AsCsv;
        int refusals = 0;
        for (int table = 0; table < Tables; table++)
        {
            List<(string[] Row, string Alone)> rows = [.. Wander(random).Select(row => (row, Outcomes(write([row]), options).Single()))];

            // A refusal ends the reading, so only one can be among the rows, as the last.
            var chosen = rows.FindAll(row => !IsRefusal(row.Alone));
            chosen.AddRange(rows.Where(row => IsRefusal(row.Alone)).TakeLast(1));
            refusals += chosen.Count(row => IsRefusal(row.Alone));

            Assert.Equal(chosen.Select(row => row.Alone), Outcomes(write(chosen.Select(row => row.Row)), options));
        }

        Assert.InRange(refusals, 1, Tables);
    }

    [Fact]
    public void ATableEncodesAsItsRowsDoAsJsonObjects()
    {
        var random = new Random(1902);
        List<string[]> rows = [.. Enumerable.Range(0, Tables).SelectMany(_ => Wander(random))];
        rows.RemoveAll(row => row.Contains("fast") || CellOf(row, "Version").Length == 0);

        IEnumerable<string> expected = rows.Select(row =>
        {
            var packet = new System.Buffers.ArrayBufferWriter<byte>();
            Assert.True(KlvJson.TryEncodeAsSent(UasDatalinkDecoder.Descriptor, JsonElement.Parse(AsJson(row)), packet, out _));
            return Hex.Of(packet.WrittenSpan);
        });

        Assert.Equal(expected, Outcomes(AsCsv(rows), new() { IgnoreRules = true }));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ARowWithoutAMarkingTakesNoneFromTheRowsBefore(bool asJson)
    {
        string[] marked = UsualRow();
        string[] unmarked = WithoutSecurity(marked);
        string[][] rows = [marked, marked, marked, marked, unmarked, marked];

        var log = new LogReading(asJson ? AsJsonLines(rows) : AsCsv(rows));

        Assert.Equal([true, true, true, true, false, true], log.Items.Select(items => items.TryGetProperty("Security", out _)));
    }

    [Fact]
    public void AValueThatRepeatsIsEncodedForTheVersionOfItsOwnRow()
    {
        // ST 0903 maps 0 to 180 onto 16 bits before version 4, and from then on has IMAPB with 128 codes to a degree.
        const string Linear = "0B028000";
        const string Imap = "0B022D00";
        int[] versions = [5, 5, 5, 3, 3, 3, 5];
        string csv = "set,HorizontalFov,Version\n" + string.Concat(versions.Select(version => $"Vmti,90,{version}\n"));

        CarriedPacket[] packets = TelemetryText.Encode(csv, new() { IgnoreRules = true });

        IEnumerable<string> firstItems = packets.Select(packet => Convert.ToHexString(packet.Bytes.Span.Slice(KlvKey.Size + 1, 4)));
        Assert.Equal([Imap, Imap, Imap, Linear, Linear, Linear, Imap], firstItems);
    }

    private static bool IsRefusal(string outcome) => outcome.StartsWith(Refused, StringComparison.Ordinal);

    private static string[] UsualRow() => [.. Columns.Select(column => column.Values[0])];

    private static string CellOf(string[] row, string name) => row[Array.FindIndex(Columns, column => column.Name == name)];

    private static string[] WithoutSecurity(string[] row) =>
        [.. row.Select((cell, index) => Columns[index].Name.StartsWith("Security.", StringComparison.Ordinal) ? "" : cell)];

    /// <summary>Rows that mostly repeat the one before.</summary>
    private static IEnumerable<string[]> Wander(Random random)
    {
        string[] row = UsualRow();
        for (int count = 0; count < RowsPerTable; count++)
        {
            string[] next = [.. row];
            int column = random.Next(2 * Columns.Length);
            if (column < Columns.Length)
            {
                next[column] = random.GetItems(Columns[column].Values, 1)[0];
            }

            row = random.Next(2) == 0 ? next : row;
            yield return random.Next(8) == 0 ? WithoutSecurity(next) : next;
        }
    }

    private static string AsCsv(IEnumerable<string[]> rows) =>
        $"PrecisionTimeStamp,{string.Join(',', Columns.Select(column => column.Name))}\n"
        + string.Concat(rows.Select(row => $"{LogReading.Ten},{string.Join(',', row)}\n"));

    private static string AsJsonLines(IEnumerable<string[]> rows) => string.Join('\n', rows.Select(AsJson));

    private static string AsJson(string[] row)
    {
        var items = new JsonObject { ["PrecisionTimeStamp"] = LogReading.Ten };
        foreach ((string name, string cell) in Columns.Select(column => column.Name).Zip(row).Where(pair => pair.Second.Length > 0))
        {
            string[] path = name.Split('.');
            JsonNode holder = path.Length == 1 ? items : items[path[0]] ??= new JsonObject();
            holder[path[^1]] = double.TryParse(cell, CultureInfo.InvariantCulture, out double number) ? number : cell;
        }

        return items.ToJsonString();
    }

    /// <summary>Each packet in hex, and last the refusal if there is one, without the number of its row.</summary>
    private static List<string> Outcomes(string text, TelemetryReadOptions options)
    {
        List<string> outcomes = [];
        try
        {
            foreach (
                CarriedPacket packet in TelemetryReader.ReadPackets(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text)), options)
            )
            {
                outcomes.Add(Hex.Of(packet.Bytes.Span));
            }
        }
        catch (TelemetryException refusal)
        {
            outcomes.Add(Refused + refusal.Message[refusal.Message.IndexOfAny([',', ':'])..]);
        }

        return outcomes;
    }
}
