using System.Text.Json;
using Misb.Klv;
using Misb.Parquet;
using Misb.St0102;
using static Misb.Tool.Tests.Sortie;

namespace Misb.Tool.Tests;

/// <summary>Asks DuckDB what a user would ask of an archive.</summary>
public sealed class ParquetQueryTests : IDisposable
{
    private readonly Duck _duck = new();

    public void Dispose() => _duck.Dispose();

    [Fact]
    public void The_query_in_the_manual_finds_the_recordings_of_a_place_and_a_time_in_the_files_of_two_machines()
    {
        const double Day = 86_400;
        Write("one/oslo.klv", At(0, Classification.Secret).Seeing(10.5, 59.8, 10.6, 59.9), At(1.5).Seeing(10.7, 59.9, 10.8, 60), At(2.25));
        Write("one/bergen.klv", At(0, Classification.Unclassified).Seeing(5.3, 60.3, 5.4, 60.4));
        Write("one/oslo-next-day.klv", At(Day, Classification.Unclassified).Seeing(10.7, 59.9, 10.8, 60));
        Write("two/overhead.klv", At(60).Over(59.91, 10.75) with { PlatformTailNumber = "EXAMPLE" }, At(61).Over(59.93, 10.75));
        Write("two/looking-away.klv", At(0).Over(59.91, 10.75).Seeing(11, 60, 11.1, 60.1));
        string one = _duck.Folder.PathOf("one");
        string two = _duck.Folder.PathOf("two");
        _duck.DumpTo("archive/one.parquet", one).Ends(0);
        _duck.DumpTo("archive/two.parquet", two).Ends(0);

        Assert.Equal(
            [
                $"{one}/oslo.klv|2023-11-14 22:13:21.5+00|2023-11-14 22:13:22.25+00|[SECRET]",
                $"{two}/overhead.klv|2023-11-14 22:14:20+00|2023-11-14 22:14:20+00|['UNMARKED: CLASSIFICATION UNKNOWN']",
            ],
            _duck.Lines(Repository.Examples("docs/parquet.md", "sql").Single())
        );
        Assert.Equal("SECRET", _duck.Metadata("marking", "archive/one.parquet"));
        Assert.StartsWith("UNMARKED", _duck.Metadata("marking", "archive/two.parquet"));
    }

    [Fact]
    public void The_statistics_of_each_row_group_are_those_of_its_rows_and_a_filter_by_them_loses_none()
    {
        const int Count = 70_000;
        byte[] flight = Of(Enumerable.Range(0, Count).Select(i => At(i) with { PlatformTrueAirspeed = i < 100 ? (byte)7 : null }));
        _duck.Dump(flight).Ends(0);

        Assert.Equal(
            ["2023-11-14 22:13:20+00|2023-11-15 16:25:35+00|0", "2023-11-15 16:25:36+00|2023-11-15 17:39:59+00|0"],
            Statistics("time")
        );
        Assert.Equal(["7|7|65436", "NULL|NULL|4464"], Statistics("PlatformTrueAirspeed"));
        Assert.Equal(["UasDatalink|UasDatalink|0", "UasDatalink|UasDatalink|0"], Statistics("set"));
        Assert.Equal(
            10,
            _duck.Count("FROM 't.parquet' WHERE PrecisionTimeStamp BETWEEN '2023-11-15 16:25:31Z' AND '2023-11-15 16:25:40Z'")
        );
        Assert.Equal("ZSTD", _duck.Line("SELECT DISTINCT compression FROM parquet_metadata('t.parquet')"));
    }

    [Fact]
    public void Text_that_sorts_differently_in_UTF_16_is_found()
    {
        string[] names = ["A", "\uFF21", "\U0001F600"];
        _duck.Dump(Of(names.Select(name => At(0) with { MissionId = name }))).Ends(0);

        Assert.All(names, name => Assert.Equal(1, _duck.Count($"FROM 't.parquet' WHERE MissionId = '{name}'")));
    }

    [Fact]
    public void Long_values_make_smaller_row_groups()
    {
        // Each is a text of 100,000 characters, and 252 of those are just over 24 MiB.
        byte[] packet = Raw((66, new byte[50_000]));
        _duck.Dump([.. Enumerable.Repeat(packet, 260).SelectMany(bytes => bytes)]).Ends(0);

        Assert.Equal(["252", "8"], _duck.Lines("SELECT row_group_num_rows FROM parquet_metadata('t.parquet') WHERE column_id = 0"));
    }

    [Fact]
    public void Each_program_of_a_stream_has_its_own_rows_and_positions()
    {
        Markings.ElementaryStream[] streams =
        [
            new(Program: 1, Pid: 0x100, Markings.Keys.VideoStreamId),
            new(Program: 1, Pid: 0x101, Markings.Keys.SynchronousStreamId),
            new(Program: 2, Pid: 0x200, Markings.Keys.VideoStreamId),
            new(Program: 2, Pid: 0x201, Markings.Keys.SynchronousStreamId),
        ];
        var writer = new Markings.TransportWriter(id: 1, streams);
        foreach (int second in new[] { 0, 1, 32 })
        {
            for (int program = 0; program < 2; program++)
            {
                writer.WriteFrame(streams[2 * program], new(IsFrame: true, program, second * 1000), isKey: true);
                var packet = second == 0 ? At(0, Classification.Confidential).Over(10 + program, 20) : At(second);
                writer.WriteKlv(streams[(2 * program) + 1], second * 1000, packet.ToArray());
            }
        }

        byte[] recording = writer.ToRecording().Bytes;
        const string Query = "SELECT pid, pts, second(time), round(bbox.ymin), marking FROM 't.parquet' ORDER BY pid, pts";
        string[] expected =
        [
            "257|900000|20|10.0|CONFIDENTIAL",
            "257|990000|21|10.0|CONFIDENTIAL",
            "257|3780000|52|NULL|CONFIDENTIAL",
            "513|900000|20|11.0|CONFIDENTIAL",
            "513|990000|21|11.0|CONFIDENTIAL",
            "513|3780000|52|NULL|CONFIDENTIAL",
        ];

        _duck.Dump(recording).Ends(0);
        Assert.Equal(expected, _duck.Lines(Query));
        _duck.Dump(recording, "--per-frame").Ends(0);
        Assert.Equal(expected, _duck.Lines(Query));
        Assert.Equal(["256|[0, 1, 2]", "512|[0, 1, 2]"], _duck.Lines("SELECT video, list(frame) FROM 't.parquet' GROUP BY 1 ORDER BY 1"));
    }

    [Fact]
    public void A_file_a_pipe_and_the_library_give_the_same_bytes()
    {
        string one = Write("a.klv", At(0, Classification.Secret).Over(1, 2));
        string other = Write("b.klv", At(1).Seeing(1, 2, 3, 4) with { MissionId = "EXAMPLE" });
        _duck.DumpTo("t.parquet", one, other).Ends(0);
        var ofLibrary = new MemoryStream();
        GeoParquet.Write([one, other], ofLibrary);

        Assert.Equal([$"{one}|NULL|SECRET", $"{other}|EXAMPLE|UNMARKED: CLASSIFICATION UNKNOWN"], FilesAndMissions());
        Assert.Equal(File.ReadAllBytes(_duck.Folder.PathOf("t.parquet")), ofLibrary.ToArray());
        Assert.Equal(ofLibrary.ToArray(), ToolRun.Of("dump", one, other, "--format", "parquet").Ends(0).Bytes);
    }

    [Fact]
    public void A_bad_file_costs_the_command_only_itself_and_is_refused_by_the_library_by_default()
    {
        string good = Write("a.klv", At(0, Classification.Secret));
        string bad = _duck.Folder.Write("b.ts", "This is no recording.");
        var output = new MemoryStream();

        Assert.Contains("b.ts", _duck.DumpTo("t.parquet", bad, good).Messages);
        Assert.Equal([$"{good}|SECRET"], _duck.Lines("SELECT file, marking FROM 't.parquet'"));
        Assert.StartsWith(bad, Assert.Throws<InvalidDataException>(() => GeoParquet.Write([good, bad], output)).Message);
        Assert.Throws<InvalidDataException>(() => GeoParquet.Write([good], output, new GeoParquetOptions { PerFrame = true }));
        Assert.Equal(0, output.Length);
    }

    [Fact]
    public void The_library_goes_on_without_bad_files_if_it_can_tell_of_them()
    {
        string good = Write("a.klv", At(0, Classification.Secret));
        string[] bad = [_duck.Folder.Write("b.ts", "This is no recording."), _duck.Folder.PathOf("missing.ts")];
        List<string> told = [];
        var output = new MemoryStream();

        GeoParquet.Write([bad[0], good, bad[1]], output, new GeoParquetOptions { OnFileError = (path, _) => told.Add(path) });

        Assert.Equal(bad, told);
        Assert.Equal(ToolRun.Of("dump", bad[0], good, bad[1], "--format", "parquet").Ends(2).Bytes, output.ToArray());
    }

    [Fact]
    public void The_library_can_be_cancelled_after_the_last_file_has_been_read()
    {
        using var cancellation = new CancellationTokenSource();
        var output = new MemoryStream();

        Assert.Throws<OperationCanceledException>(() => GeoParquet.Write(Paths(), output, options: null, cancellation.Token));
        Assert.True(output.Length <= "PAR1".Length);

        IEnumerable<string> Paths()
        {
            yield return Write("a.klv", At(0));
            cancellation.Cancel();
        }
    }

    [Theory]
    [InlineData]
    [InlineData("--numeric")]
    [InlineData("--per-frame")]
    [InlineData("--per-frame", "--numeric")]
    public void The_time_of_a_row_is_UTC_as_in_the_index(params string[] options)
    {
        Markings.ElementaryStream video = new(Program: 1, Pid: 0x100, Markings.Keys.VideoStreamId);
        Markings.ElementaryStream klv = new(Program: 1, Pid: 0x101, Markings.Keys.SynchronousStreamId);
        var writer = new Markings.TransportWriter(id: 1, [video, klv]);
        St0601.UasDatalinkEncoder[] packets = [At(0).Over(1, 2) with { LeapSeconds = 29 }, At(1)];
        for (int second = 0; second < packets.Length; second++)
        {
            writer.WriteFrame(video, new(IsFrame: true, 0, second * 1000), isKey: true);
            writer.WriteKlv(klv, second * 1000, packets[second].ToArray());
        }

        string path = _duck.Folder.Write("a.ts", writer.ToRecording().Bytes);
        _duck.Folder.Write("index.jsonl", ToolRun.Of("info", path, "--format", "json").Ends(0).Bytes);
        _duck.DumpTo("t.parquet", [path, .. options]).Ends(0);

        // The first stamp reads 22:13:20.
        const string Span = "2023-11-14 22:12:51+00|2023-11-14 22:12:52+00";
        Assert.Equal(Span, _duck.Line("SELECT min(time), max(time) FROM 't.parquet'"));
        Assert.Equal(Span, _duck.Line("SELECT earliest::TIMESTAMPTZ, latest::TIMESTAMPTZ FROM read_json('index.jsonl')"));
    }

    [Fact]
    public void The_library_tells_of_a_packet_that_it_cannot_read()
    {
        byte[] sound = At(0).ToArray();
        string path = _duck.Folder.Write("a.klv", [.. sound, .. sound[..^1], (byte)~sound[^1]]);
        List<(string, KlvRule, long)> told = [];

        var options = new GeoParquetOptions { OnFinding = (file, finding) => told.Add((file, finding.Rule, finding.Offset)) };
        GeoParquet.Write([path], Stream.Null, options);

        Assert.Contains((path, KlvRules.WrongChecksum, sound.Length), told);
    }

    [Fact]
    public void An_input_without_packets_gives_a_table_without_rows()
    {
        _duck.Dump(Samples.Video(frames: 3, hasKlv: false)).Ends(0);

        Assert.Equal(0, _duck.Count("SELECT file, time, marking, geometry, bbox FROM 't.parquet'"));
        Assert.StartsWith("UNMARKED", _duck.Metadata("marking"));
    }

    [Fact]
    public void A_terminal_is_given_none()
    {
        var screen = new MemoryStream();
        var messages = new StringWriter();
        using var terminal = new Session(() => new MemoryStream(At(0).ToArray()), screen, messages) { IsOutputTerminal = true };

        Assert.NotEqual(0, MisbCommand.Run(["dump", "-", "--format", "parquet"], terminal));
        Assert.Contains("The output is binary", messages.ToString());
        Assert.Equal(0, screen.Length);
    }

    [TheoryNeeding(SharedFiles.Folder)]
    [InlineData("day-flight.klv")]
    [InlineData("foreman-sync.ts")]
    [InlineData("kwiver-h264.ts")]
    [InlineData("osh-vrsg-vmti.ts")]
    [InlineData("jmisb-generator.ts")]
    [InlineData("generated-rtp.pcap")]
    public void The_corpus_has_the_values_that_other_parsers_read(string name)
    {
        JsonElement expected = SharedFiles.Expected($"corpus/{name}").GetProperty("klv_streams")[0].GetProperty("st0601");
        _ = _duck.DumpTo("t.parquet", ToolRun.Corpus(name), "--numeric");
        List<object?[]> rows = _duck.Rows(
            "SELECT to_json(t)::VARCHAR FROM (SELECT * EXCLUDE geometry FROM 't.parquet') t WHERE \"set\" = 'UasDatalink'"
        );

        Assert.Equal(expected.GetProperty("count").GetInt32(), rows.Count);
        foreach (JsonElement packet in "first middle last".Split(' ').Select(expected.GetProperty))
        {
            var row = JsonElement.Parse((string)rows[packet.GetProperty("index").GetInt32()][0]!);
            JsonProperty[] numbers = [.. packet.GetProperty("values").EnumerateObject().Where(IsNumber)];
            Assert.NotEmpty(numbers);
            Assert.All(numbers, item => AssertClose(item.Value.GetDouble(), row.GetProperty(item.Name).GetDouble()));
        }

        static bool IsNumber(JsonProperty item) => item.Value.ValueKind == JsonValueKind.Number;
        static void AssertClose(double number, double read) => Assert.Equal(number, read, tolerance: Math.Abs(number) * 1e-9);
    }

    [FactNeeding(SharedFiles.Folder)]
    public void The_whole_corpus_has_the_rows_and_the_columns_of_its_CSV()
    {
        string corpus = SharedFiles.PathOf("corpus");
        Assert.Equal(_duck.DumpTo("t.csv", corpus).ExitCode, _duck.DumpTo("t.parquet", corpus).ExitCode);
        const string Csv = "read_csv('t.csv', all_varchar = true, delim = ',', quote = '\"', escape = '\"', header = true)";
        string[] headers = File.ReadLines(_duck.Folder.PathOf("t.csv")).First().Split(',');
        IEnumerable<string> columns = _duck.Lines("SELECT column_name FROM (DESCRIBE FROM 't.parquet')");

        Assert.Equal(
            headers.Concat(["time", "marking", "irregular", "geometry", "bbox"]).Order(StringComparer.Ordinal),
            columns
                .Select(column => column.StartsWith("unknown:", StringComparison.Ordinal) ? column : column.Split(':')[0])
                .Distinct()
                .Order(StringComparer.Ordinal)
        );
        Assert.Equal(
            _duck.Lines($"SELECT file, \"set\", pid, pts FROM {Csv}"),
            _duck.Lines("SELECT file, \"set\", pid, pts FROM 't.parquet'")
        );
        Assert.All(_duck.Shapes().OfType<NetTopologySuite.Geometries.Geometry>(), shape => Assert.True(shape.IsValid, shape.AsText()));
    }

    private string Write(string name, params St0601.UasDatalinkEncoder[] packets) => _duck.Folder.Write(name, Of(packets));

    private string[] FilesAndMissions() => _duck.Lines("SELECT file, MissionId, marking FROM 't.parquet'");

    private string[] Statistics(string column) =>
        _duck.Lines(
            "SELECT stats_min_value, stats_max_value, stats_null_count FROM parquet_metadata('t.parquet') "
                + $"WHERE path_in_schema = '{column}'"
        );
}
