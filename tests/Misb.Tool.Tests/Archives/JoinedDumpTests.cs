using System.Text.Json;
using System.Xml.Linq;
using Misb.St0102;

namespace Misb.Tool.Tests.Archives;

public sealed class JoinedDumpTests : ArchiveBench
{
    [Theory]
    [InlineData("jsonl")]
    [InlineData("table")]
    [InlineData("jsonl", "--per-frame")]
    [InlineData("table", "--per-frame")]
    public void The_lines_are_those_of_each_file_with_its_name(string format, params string[] options)
    {
        // The first is the longest, and so the last to be finished.
        string[] files = [.. ((int[])[300, 1, 2, 3, 4, 5]).Select((frames, number) => Folder.Write($"{number}.ts", Samples.Video(frames)))];
        IEnumerable<string> alone = files.Select(file => WithName(file, ToolRun.Of(["dump", file, "--format", format, .. options]).Text));

        ToolRun joined = ToolRun.Of(["dump", Root, "--format", format, .. options]).Ends(0);

        Assert.Equal(string.Join(format == "table" ? "\n" : "", alone), joined.Text);

        static string WithName(string file, string text) =>
            string.Join(
                '\n',
                text.Split('\n')
                    .Select(line =>
                        line switch
                        {
                            ['{', ..] => $"{{\"file\":\"{JsonEncodedText.Encode(file)}\",{line[1..]}",
                            ['P' or 'F', ..] => $"{file}: {line}",
                            _ => line,
                        }
                    )
            );
    }

    [Fact]
    public void CSV_has_one_header_with_the_columns_of_all_files()
    {
        Write(
            "1.klv",
            new St0601.UasDatalinkEncoder
            {
                PrecisionTimeStamp = new(Start),
                Version = 19,
                MissionId = "A",
            }
        );
        Write(
            "2,b.klv",
            new St0601.UasDatalinkEncoder
            {
                PrecisionTimeStamp = new(Start),
                Version = 19,
                PlatformTailNumber = "B",
            }
        );

        string[][] rows =
        [
            .. Lines(Relative(ToolRun.Of("dump", Root, "--format", "csv").Ends(0).Text)).Select(row => row.Split(",UasDatalink,")),
        ];

        Assert.Equal("file,set,pid,pts,PrecisionTimeStamp,MissionId,Version,Checksum,PlatformTailNumber", rows[0][0]);
        Assert.Equal(["1.klv", "\"2,b.klv\""], rows[1..].Select(row => row[0]));
        Assert.Matches(@"^,,2023\S+,A,19,\d+,$", rows[1][1]);
        Assert.Matches(@"^,,2023\S+,,19,\d+,B$", rows[2][1]);
    }

    [Fact]
    public void Each_event_and_feature_names_its_file_and_no_track_leads_from_one_file_to_the_next()
    {
        Folder.Write("0-no-place.klv", Samples.Packet(level: null));
        Write("1.klv", At(0), At(1, latitude: 61));
        Folder.Write("2-no-place.klv", Samples.Packet(level: null));
        Write("3.klv", At(2));

        IEnumerable<XElement> events = Lines(ToolRun.Of("dump", Root, "--format", "cot").Ends(0).Text).Select(XElement.Parse);
        JsonElement[] features = [.. GeoJson().GetProperty("features").EnumerateArray()];

        Assert.Equal(
            ["1.klv", "1.klv", "3.klv"],
            events.Select(one => Relative(one.Descendants("recording").Single().Attribute("file")!.Value))
        );
        Assert.Equal(["1.klv", "3.klv"], FilesOf(features.Select(feature => feature.GetProperty("properties"))));
        Assert.Equal(["LineString", "Point"], features.Select(feature => feature.GetProperty("geometry").GetProperty("type").GetString()));
    }

    [Theory]
    [InlineData(Classification.Unclassified, Classification.Unclassified, "UNCLASSIFIED")]
    [InlineData(Classification.Unclassified, null, "UNMARKED: CLASSIFICATION UNKNOWN")]
    [InlineData(null, Classification.Unclassified, "UNMARKED: CLASSIFICATION UNKNOWN")]
    [InlineData(Classification.Secret, Classification.Unclassified, "SECRET//FICTITIOUS")]
    [InlineData(Classification.Secret, null, "SECRET//FICTITIOUS")]
    public void GeoJSON_has_the_roll_up_and_each_file_s_own_marking(Classification? first, Classification? second, string banner)
    {
        string[] files = [Folder.Write("1.klv", Flight(first)), Folder.Write("2.klv", Flight(second))];

        JsonElement collection = GeoJson();

        Assert.Equal(banner, MarkingOf(collection));
        Assert.Equal(files.Select(file => MarkingOf(GeoJson(file))), collection.GetProperty("files").EnumerateArray().Select(MarkingOf));
        Assert.Equal(first is null || second is null, collection.GetProperty("markings").ToString().Contains("UNMARKED"));
    }

    [Fact]
    public void Damage_in_one_file_makes_the_roll_up_unreadable_and_is_told_with_its_name()
    {
        Folder.Write("1.klv", Flight(Classification.Unclassified));
        Folder.Write("2.klv", Damaged(Samples.Packet(Classification.Unclassified)));

        ToolRun run = ToolRun.Of("dump", Root, "--format", "geojson").Ends(1, "--ignore-checksum");

        Assert.StartsWith("MARKING UNREADABLE", MarkingOf(JsonElement.Parse(run.Text)));
        Assert.All(Lines(Relative(run.Messages)), message => Assert.StartsWith("misb: 2.klv", message));
    }

    [Fact]
    public void A_file_that_fails_gives_no_rows()
    {
        Write("1-no-video.klv", At(0));
        Folder.Write("2.ts", Samples.Video(frames: 2));

        ToolRun run = ToolRun.Of("dump", Root, "--format", "jsonl", "--per-frame").Ends(2, "1-no-video.klv. It has no video.");

        Assert.Equal(["2.ts", "2.ts"], FilesOf(Objects(run.Text)));
    }

    [Theory]
    [InlineData("jsonl")]
    [InlineData("csv")]
    public void A_joined_dump_encodes_to_the_packets_of_all_its_files(string format)
    {
        byte[][] files = [Samples.Packet(Classification.Secret), Samples.Packet(Classification.Unclassified)];
        Folder.Write("1.klv", files[0]);
        Folder.Write("2.klv", files[1]);

        ToolRun encoded = ToolRun.Piping(ToolRun.Of("dump", Root, "--format", format).Bytes, "encode", "-", "-o", "-").Ends(0);

        Assert.Equal([.. files[0], .. files[1]], encoded.Bytes);
        Assert.DoesNotContain("MISB7401", encoded.Messages);
    }

    [Theory]
    [InlineData("jsonl", "encode", "1.klv", "2.klv")]
    [InlineData("csv", "encode", "1.klv", "2.klv")]
    [InlineData("jsonl", "encode", "2.klv", "1.klv")]
    [InlineData("csv", "inject", "1.klv", "2.klv")]
    [InlineData("jsonl", "inject", "2.klv", "1.klv")]
    public void Joining_an_unmarked_file_to_a_marked_one_is_warned_of(string format, string command, string marked, string unmarked)
    {
        Folder.Write($"in/{marked}", Flight(Classification.Unclassified));
        Folder.Write($"in/{unmarked}", Flight(level: null));
        byte[] dump = ToolRun.Of("dump", $"{Root}/in", "--format", format).Bytes;
        string[] video = command == "inject" ? [Folder.Write("video.ts", Samples.Video(frames: 50, hasKlv: false))] : [];

        ToolRun run = ToolRun.Piping(dump, [command, .. video, "-", "-o", "-"]).Ends(0);

        Assert.Contains($"MISB7401: The input has no marking of the rows of 'in/{unmarked}', and one is assumed", Relative(run.Messages));
    }

    [Fact]
    public void Rows_that_were_sorted_across_files_keep_the_marking_of_their_own_file()
    {
        Folder.Write("1.klv", Flight(Classification.Secret));
        Folder.Write("2.klv", Flight(Classification.Unclassified));
        string[] rows = Lines(ToolRun.Of("dump", Root, "--format", "jsonl").Text);

        ToolRun run = ToolRun.Piping(string.Join('\n', rows[0], rows[2], rows[1], rows[3]), "encode", "-", "-o", "-").Ends(0);

        Assert.Contains("The marking [SECRET//FICTITIOUS] of the rows of '1.klv' is lost", Relative(run.Messages));
    }

    [Fact]
    public void Loaded_sets_serve_many_threads_and_may_have_an_item_named_File()
    {
        string definition = Folder.Write(
            "camera.misb.yaml",
            """
            set: Camera
            namespace: Acme.Klv
            local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.7F.01.00.00.00
            items:
              - { tag: 3, name: File, type: utf8 }
              - { tag: 4, name: Security, type: Misb.St0102.Security }
            """
        );
        byte[][] files = [.. Enumerable.Range(0, 24).Select(number => Encode($"set,file\nCamera,picture {number}"))];
        Array.ForEach([.. files.Index()], file => Folder.Write($"in/{file.Index:00}.klv", file.Item));

        Assert.All((string[])["csv", "jsonl"], format =>
            Assert.Equal(
                files.SelectMany(file => file),
                Encode(ToolRun.Of("dump", $"{Root}/in", "--format", format, "--definition", definition).Ends(0).Text)
            )
        );
        Assert.EndsWith("picture 23", System.Text.Encoding.UTF8.GetString(files[^1]));

        byte[] Encode(string rows) => ToolRun.Piping(rows, "encode", "-", "-o", "-", "--definition", definition).Ends(0).Bytes;
    }

    private static string? MarkingOf(JsonElement holder) => holder.GetProperty("marking").GetString();

    private JsonElement GeoJson(string? input = null) =>
        JsonElement.Parse(ToolRun.Of("dump", input ?? Root, "--format", "geojson").Ends(0).Text);
}
