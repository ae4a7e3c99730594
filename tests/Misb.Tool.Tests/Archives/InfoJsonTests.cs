using System.Text.Json;
using System.Text.RegularExpressions;
using Misb.St0102;
using Misb.Tool.Tests.Markings;
using Misb.Tool.Tests.Views;

namespace Misb.Tool.Tests.Archives;

public sealed class InfoJsonTests : ArchiveBench
{
    private const double Precision = 1e-6;

    [Fact]
    public void Every_line_has_the_members_that_the_manual_lists_whether_alone_among_others_or_failed()
    {
        string table = File.ReadAllText(Repository.PathOf("docs/archives.md")).Split("| Member |")[1].Split("\n\n")[0];
        IEnumerable<string> firstCells = Lines(table).Skip(2).Select(row => row.Split('|')[1]);
        string[] documented = [.. firstCells.SelectMany(cell => Regex.Matches(cell, @"\w+")).Select(word => word.Value)];
        string[] files = [Folder.Write("a.ts", Samples.Video(frames: 3)), Folder.Write("b.ts", "no recording"), $"{Root}/missing.ts"];

        string[] together = Lines(ToolRun.Of(["info", .. files, "--format", "json"]).Ends(2).Text);
        string[] alone = [.. files.Select(file => Lines(ToolRun.Of("info", file, "--format", "json").Text).Single())];

        Assert.Equal(together[..2], alone[..2]);
        Assert.All(together.Concat(alone), line =>
            Assert.Equal(documented, JsonElement.Parse(line).EnumerateObject().Select(member => member.Name))
        );
    }

    [Fact]
    public void The_query_in_the_manual_finds_the_files_of_a_place_and_a_time()
    {
        const int FirstOfMay = 1_714_521_600 - 1_700_000_000;
        const int Day = 86_400;
        Write("here.klv", At(FirstOfMay + 60, 60, 10) with { PlatformDesignation = "Kite" }, At(FirstOfMay + 61, 61, 11));
        Write("next-day.klv", At(FirstOfMay + Day, 60, 10), At(FirstOfMay + Day, 61, 11));
        Write("pacific.klv", At(FirstOfMay, 60, 179), At(FirstOfMay, 61, -179));
        Write("wide.klv", At(FirstOfMay - 1, 60, 9), At(FirstOfMay - 1, 60, 100), At(FirstOfMay, 61, -170));
        Folder.Write("without-place.ts", Samples.Video(frames: 2));
        Folder.Write("wrecked.ts", "no recording");
        using var duck = new Duck();
        duck.Folder.Write("index.jsonl", ToolRun.Of("info", Root, "--format", "json").Ends(2).Bytes);

        string[] found = duck.Lines(Repository.Examples("docs/archives.md", "sql").Single().TrimEnd(';', '\n'));

        Assert.Equal(
            ["here.klv|[Kite]|UNMARKED: CLASSIFICATION UNKNOWN", "wide.klv|[]|UNMARKED: CLASSIFICATION UNKNOWN"],
            found.Select(Relative)
        );
    }

    [Fact]
    public void The_extent_has_every_point_and_none_without_a_fix()
    {
        // A track that is thinned would lose the one packet that strays.
        var packets = Enumerable.Range(0, 9000).Select(second => At(second, latitude: second == 4321 ? 61.5 : 60)).ToList();
        packets.Add(At(9000, latitude: 0, longitude: 0));

        AssertBox([10, 60, 10, 61.5], Describe(Write("a.klv", [.. packets])).GetProperty("extent"));
    }

    [Fact]
    public void The_extents_cross_the_antimeridian()
    {
        var looking = At(0, latitude: -17, longitude: 179.5) with
        {
            FrameCenterLatitude = -17.2,
            FrameCenterLongitude = 179.98,
            OffsetCornerLatitudePoint1 = 0.05,
            OffsetCornerLongitudePoint1 = -0.05,
            OffsetCornerLatitudePoint2 = 0.05,
            OffsetCornerLongitudePoint2 = 0.05,
            OffsetCornerLatitudePoint3 = -0.05,
            OffsetCornerLongitudePoint3 = 0.05,
            OffsetCornerLatitudePoint4 = -0.05,
            OffsetCornerLongitudePoint4 = -0.05,
        };

        JsonElement file = Describe(Write("a.klv", looking, At(1, latitude: -16, longitude: 179.7)));

        AssertBox([179.5, -17, 179.7, -16], file.GetProperty("sensorExtent"));
        AssertBox([179.98, -17.2, 179.98, -17.2], file.GetProperty("frameCenterExtent"));
        AssertBox([179.93, -17.25, -179.97, -17.15], file.GetProperty("footprintExtent"), precision: 1e-5);
        AssertBox([179.5, -17.25, -179.97, -16], file.GetProperty("extent"), precision: 1e-5);
    }

    [Fact]
    public void Every_stream_counts_however_many_there_are()
    {
        ElementaryStream[] streams = [.. Enumerable.Range(0, 6).Select(number => Flights.Sync with { Pid = 0x101 + number })];
        var writer = new TransportWriter(id: 1, streams);
        foreach ((int number, ElementaryStream stream) in streams.Index())
        {
            writer.WriteKlv(stream, number, (At(0, longitude: 10 + number) with { PlatformDesignation = $"Kite {number}" }).ToArray());
        }

        JsonElement file = Describe(Folder.Write("a.ts", writer.ToRecording().Bytes));

        AssertBox([10, 60, 15, 60], file.GetProperty("extent"));
        Assert.Equal(streams.Select((_, number) => $"Kite {number}"), Texts(file.GetProperty("platforms")));
        Assert.False(file.GetProperty("abridged").GetBoolean());
    }

    [Fact]
    public void Names_that_are_left_out_are_owned_up_to()
    {
        JsonElement file = Describe(Write("a.klv", [.. "ABCDEF".Select(letter => At(0) with { MissionId = $"{letter}" })]));

        Assert.Equal(["A", "B", "C", "D"], Texts(file.GetProperty("missions")));
        Assert.True(file.GetProperty("abridged").GetBoolean());
    }

    [Fact]
    public void The_time_span_is_in_UTC_whatever_the_order_of_the_packets()
    {
        JsonElement file = Describe(Write("a.klv", At(50) with { LeapSeconds = 20 }, At(40), At(45)));

        Assert.Equal("2023-11-14T22:13:40.000000Z", file.GetProperty("earliest").GetString());
        Assert.Equal("2023-11-14T22:13:50.000000Z", file.GetProperty("latest").GetString());
        Assert.Equal("2023-11-14T22:14:00.000000", file.GetProperty("sets")[0].GetProperty("earliest").GetString());
    }

    [Fact]
    public void The_leap_seconds_of_a_vendors_set_count_although_it_has_no_position()
    {
        const string Key = "060E2B34020B01010E01037F01000000";
        string definition = Folder.Write(
            "clock.misb.yaml",
            """
            set: Clock
            namespace: Acme.Klv
            local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.7F.01.00.00.00
            items:
              - { tag: 2, name: Time, type: timestamp, role: time }
              - { tag: 3, name: Leap, type: u8, unit: s, role: leap-seconds }
            """
        );
        string path = Folder.Write("a.klv", Convert.FromHexString($"{Key}0D0208{Start:X16}030114"));

        JsonElement file = Objects(ToolRun.Of("info", path, "--format", "json", "--definition", definition).Ends(0).Text).Single();

        Assert.Equal("2023-11-14T22:13:00.000000Z", file.GetProperty("earliest").GetString());
    }

    [Fact]
    public void The_state_tells_marked_unmarked_and_unreadable_apart()
    {
        Folder.Write("1.klv", Flight(Classification.Unclassified));
        Folder.Write("2.klv", Flight(level: null));
        Folder.Write("3.klv", Damaged(Samples.Packet(Classification.Unclassified)));
        Folder.Write("4.klv", "no recording");

        JsonElement[] markings =
        [
            .. Objects(ToolRun.Of("info", Root, "--format", "json").Text).Select(file => file.GetProperty("marking")),
        ];

        Assert.Equal(["marked", "unmarked", "unreadable", "unreadable"], markings.Select(one => one.GetProperty("state").GetString()));
        Assert.Equal("UNCLASSIFIED", markings[0].GetProperty("banner").GetString());
        Assert.Contains("checksum", markings[2].GetProperty("reason").GetString());
    }

    [Fact]
    public void The_text_of_several_files_is_that_of_each_and_then_their_sum()
    {
        string[] files = [Folder.Write("1.klv", Flight(Classification.Unclassified)), Write("2.klv", At(9, latitude: 61, longitude: 11))];

        string[] blocks = ToolRun.Of("info", Root).Ends(0).Text.Split("\n\n\n");

        Assert.Equal(files.Select(file => ToolRun.Of("info", file).Text.TrimEnd()), blocks[..^1]);
        Assert.Equal(
            [
                "In all: 2 recordings read (0 damaged), 0 not read, 0 skipped",
                "Packets: 3",
                "Time: 2023-11-14T22:13:20.000000Z to 2023-11-14T22:13:29.000000Z",
                "Extent: 60.00000° N, 10.00000° E to 61.00000° N, 11.00000° E",
                "Marking                           Files",
                "UNCLASSIFIED                      1",
                "UNMARKED: CLASSIFICATION UNKNOWN  1",
                "Marking of all files: UNMARKED: CLASSIFICATION UNKNOWN",
            ],
            Lines(blocks[^1])
        );
    }

    [Fact]
    public void A_file_that_cannot_be_read_keeps_the_sum_from_being_unclassified()
    {
        Folder.Write("1.klv", Flight(Classification.Unclassified));
        Folder.Write("2.klv", "no recording");

        Assert.Contains("Marking of all files: MARKING UNREADABLE", ToolRun.Of("info", Root).Ends(2).Text);
    }

    private static JsonElement Describe(string path) => JsonElement.Parse(ToolRun.Of("info", path, "--format", "json").Ends(0).Text);

    private static IEnumerable<string?> Texts(JsonElement list) => list.EnumerateArray().Select(text => text.GetString());

    private static void AssertBox(double[] expected, JsonElement box, double precision = Precision) =>
        Assert.Equal(
            expected,
            ((string[])["west", "south", "east", "north"]).Select(side => box.GetProperty(side).GetDouble()),
            (one, other) => Math.Abs(one - other) < precision
        );
}
