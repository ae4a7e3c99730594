using System.Text;
using Misb.Carriage.Telemetry;
using Misb.Klv;
using static Misb.Carriage.Tests.Telemetry.LogReading;

namespace Misb.Carriage.Tests.Telemetry;

public class ColumnTests
{
    [Theory]
    [InlineData("alt(feet)", "SensorTrueAltitude", "1000", 304.8)]
    [InlineData("alt（ft）", "SensorTrueAltitude", "1000", 304.8)]
    [InlineData("alt_ft", "SensorTrueAltitude", "1000", 304.8)]
    [InlineData("alt [ft]", "SensorTrueAltitude (m)", "1000", 1000)]
    [InlineData("alt (MSL)", "SensorTrueAltitude", "1000", 1000)]
    [InlineData("speed (kn)", "PlatformGroundSpeed", "100", 51)]
    [InlineData("speed_ms", "PlatformGroundSpeed", "12.5", 13)]
    [InlineData("yaw", "PlatformHeadingAngle (rad)", "-1.5707963", 270)]
    [InlineData("dip", "SensorRelativeElevationAngle (-0.1 deg)", "450", -45)]
    [InlineData("air (°F)", "OutsideAirTemperature", "50", 10)]
    public void Units_are_converted_and_values_fitted(string header, string target, string cell, double expected)
    {
        string item = target.Split(' ')[0];
        TelemetryReadOptions options = Mapping($"{header}={target}");

        new LogReading($"2,{header}\n1,{cell}", options).Has(item, expected, 0.2);
        new LogReading($$"""{"2":1,"{{header}}":{{cell}}}""", options).Has(item, expected, 0.2);
    }

    [Fact]
    public void A_successor_takes_what_is_out_of_range_and_follows_its_item_from_then_on()
    {
        var log = new LogReading("2,PlatformPitchAngle,TargetWidth\n1,12,5\n2,27.5,20000\n3,10,5\n");

        Assert.Null(log.Number("PlatformPitchAngleFull"));
        Assert.Contains("out-of-range", log.Items[1].GetProperty("PlatformPitchAngle").ToString());
        log.Has("PlatformPitchAngleFull", 27.5, packet: 1);
        log.Has("TargetWidthExtended", 20_000, 0.5, packet: 1);
        log.Has("PlatformPitchAngle", 10, packet: 2);
        log.Has("PlatformPitchAngleFull", 10, packet: 2);
    }

    [Theory]
    [InlineData("SensorTrueAltitude")]
    [InlineData("AlternatePlatformAltitude")]
    public void A_successor_with_another_datum_takes_nothing(string item) => Assert.Contains("MISB2012", Refusal($"2,{item}\n1,20000"));

    [Theory]
    [InlineData("t", "2025/03/04 10:00:00.100")]
    [InlineData("t", "2025.3.4 10:00:00.1 UTC")]
    [InlineData("t", "2025-03-04T12:00:00.1+0200")]
    [InlineData("t", "20250304T100000.1Z")]
    [InlineData("t (s)", "1741082400.1")]
    [InlineData("unix_ms", "1741082400100")]
    [InlineData("t [ns]", "1741082400100000000")]
    [InlineData("time(millisecond)", "100")]
    public void Times_are_read_in_their_forms(string header, string cell) =>
        Assert.Equal([100], new LogReading($"{header},13\n{cell},1", Mapping($"{header}=time") with { Start = new MispTime(Ten) }).Times);

    [Theory]
    [InlineData("PrecisionTimeStamp (ms)\n100", "TelemetryReadOptions.Start")]
    [InlineData("PrecisionTimeStamp (s)\n1741082400100", "after the year 9999")]
    [InlineData("PrecisionTimeStamp\n1.74108E+15", "\"1.74108E+15\" has lost its last digits, as when a spreadsheet")]
    [InlineData("PrecisionTimeStamp\n2025-02-30 10:00:00", "ISO 8601")]
    [InlineData("2,13\n1,1+1", "\"1+1\"")]
    [InlineData("2,13,14\n1,0,0", "no row has a position")]
    [InlineData("when,lat,note\n2025-03-04 10:00:00,10.5,\n2025-03-04 10:00:01,10.5,", "Row 1: 3 columns name no item")]
    [InlineData("2,lat,13,sats\n1,1,1,1", "column \"lat\" (SensorLatitude?), column \"sats\"")]
    public void A_refusal_names_its_cause(string text, string cause) => Assert.Contains(cause, Refusal(text));

    [Fact]
    public void Elapsed_time_alone_counts_from_the_start_and_keeps_no_row_waiting()
    {
        var input = new MemoryStream(Encoding.UTF8.GetBytes("t,13\n1.5,1\n" + string.Concat(Enumerable.Repeat("2,1\n", 9000))));
        TelemetryReadOptions options = Mapping("t=elapsed (s)") with { Start = new MispTime(Ten) };

        _ = TelemetryReader.ReadPackets(input, options).First();

        Assert.True(input.Position < input.Length);
        Assert.Equal([1500], new LogReading("t,13\n1.5,1", options).Times);
    }

    [Theory]
    [InlineData("2,MissionId,SensorLatitude,SlantRange\n1,n/a,N/A,NaN")]
    [InlineData("""{"2":1,"MissionId":"n/a","SensorLatitude":"N/A","SlantRange":"NaN"}""")]
    public void Only_in_a_number_is_n_a_no_value(string text)
    {
        var log = new LogReading(text);

        Assert.Equal("n/a", log.Items[0].GetProperty("MissionId").GetString());
        Assert.Equal((null, null), (log.Number("SensorLatitude"), log.Number("SlantRange")));
    }

    [Theory]
    [InlineData("""{"set":"UasDatalink","items":{"2":1,"Version":17,"SlantRange":"n/a"}}""")]
    [InlineData("""{"2":1,"Security.Classification":"Secret","Security.Version":"n/a"}""")]
    public void In_a_dump_or_a_marking_n_a_is_refused(string text) =>
        Assert.Contains("is \"n/a\": expected", LogReading.Refusal(text), StringComparison.Ordinal);

    [Fact]
    public void A_value_is_quoted_as_typed_when_the_map_has_taken_an_item_out_of_its_set()
    {
        const string Row = """{"2":1,"Security":{"Classification":"Secrét","Caveats":"FICTION"}}""";

        Assert.Contains("is \"Secrét\"", LogReading.Refusal(Row, Mapping("Security.Caveats=")), StringComparison.Ordinal);
    }

    [Fact]
    public void Rows_at_zero_are_left_out_but_for_those_of_a_dump()
    {
        List<KlvFinding> findings = [];

        Assert.Equal(2, TelemetryText.Encode("2,13,14\n1,0,0\n2,1,1\n2,1,2", new() { OnFinding = findings.Add }).Length);
        Assert.Equal(["MISB7508", "MISB7505", "MISB7507"], findings.Select(finding => finding.Rule.Id));
        Assert.Single(TelemetryText.Encode("set,2,13,14\nUasDatalink,1,0,0"));
    }

    [Fact]
    public void A_dialect_of_the_user_s_reads_a_log()
    {
        const string Dialect = """
            # A log of our own.
            [log]
            name = Acme log
            time-zone = local

            [columns]
            Clock = time
            Lat = sensor-latitude (1e-7 deg)
            Lon = SensorLongitude (1e-7 deg)
            RtkAlt = sensor-altitude
            Alt = sensor-altitude
            Yaw = platform-heading
            Pan = gimbal-pan
            Tilt = gimbal-pitch
            Security mode =
            """;
        const string Text =
            "Acme 1.0\nAlt;RtkAlt (ft);Clock;Lat;Lon;Yaw;Pan;Tilt;Security mode\n"
            + "1;1000;2025-03-04 10:00:00;105000000;205000000;10;-30;-20,5;on";
        var log = new LogReading(Text, InUtc with { Dialect = TelemetryDialect.Parse(Dialect, "acme.ini") });

        log.Has("SensorLatitude", 10.5, 1e-6);
        log.Has("SensorTrueAltitude", 304.8, 0.2);
        log.Has("SensorRelativeAzimuthAngle", 330);
        log.Has("SensorRelativeElevationAngle", -20.5);
        Assert.Equal("Acme log", log.Account.Format);
        Assert.Equal(["Alt", "Security mode"], log.Account.SkippedColumns);
    }

    [Theory]
    [InlineData("t = time", "my.ini, line 1: expected [log] or [columns]")]
    [InlineData("[colums]", "my.ini, line 1: there is no section")]
    [InlineData("[log]\nzone = UTC", "my.ini, line 2: there is no setting \"zone\"")]
    [InlineData("[log]\nderive = maybe", "my.ini, line 2: derive is yes or no")]
    [InlineData("[log]\nname = a\nname = b", "my.ini, line 3: name is given twice")]
    [InlineData("[log]\nname = a", "my.ini: there is no [columns] section")]
    [InlineData("[columns]\nt = time\nT = time", "my.ini, line 3: column \"T\" is listed already")]
    [InlineData("[columns]\n\nlat = sensor-lat", "my.ini, line 3: UasDatalink has no item \"sensor-lat\"")]
    [InlineData("[columns]\nlat = sensor-latitude (ft)", "my.ini, line 2: it says ft, but SensorLatitude is in deg")]
    [InlineData("[columns]\nt = elapsed", "elapsed time needs a unit")]
    [InlineData("[log]\nrecognize = t, lon\n[columns]\nt = time", "Row 1: the header lacks the columns that my.ini looks for")]
    public void A_dialect_s_mistake_is_named_with_its_line(string dialect, string message)
    {
        TelemetryException mistake = Assert.Throws<TelemetryException>(() =>
            TelemetryText.Encode("t,lat\n1,1", new() { Dialect = TelemetryDialect.Parse(dialect, "my.ini") })
        );

        Assert.Contains(message, mistake.Message);
    }

    [Fact]
    public void A_dialect_has_a_limit() =>
        Assert.Contains("4096 lines", Assert.Throws<TelemetryException>(() => TelemetryDialect.Parse(new string('\n', 5000), "a")).Message);
}
