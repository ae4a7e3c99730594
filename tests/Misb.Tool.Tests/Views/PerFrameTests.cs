using System.Text.Json;
using Misb.Tool.Tests.Markings;
using static Misb.Tool.Tests.Views.Flights;

namespace Misb.Tool.Tests.Views;

public class PerFrameTests
{
    private static ToolRun Dump(TransportWriter stream, string format = "jsonl") => Dump(stream.ToRecording().Bytes, format);

    private static ToolRun Dump(byte[] input, string format) => ToolRun.Piping(input, "dump", "-", "--per-frame", "--format", format);

    private static JsonElement[] Rows(ToolRun run) =>
        [.. run.Ends(0).Text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line))];

    private static string MissionOf(JsonElement row) =>
        row.GetProperty("items") is { ValueKind: JsonValueKind.Object } items && items.TryGetProperty("MissionId", out JsonElement mission)
            ? mission.GetString()!
            : "-";

    private static string Missions(IEnumerable<JsonElement> rows) => string.Concat(rows.Select(MissionOf));

    [Fact]
    public void Frames_come_in_presentation_order_with_the_values_of_their_time()
    {
        var stream = new TransportWriter(id: 1, [Video, Sync]);
        stream.WriteKlv(Sync, 40, Named(40, "a"));
        Array.ForEach([0, 120, 40, 80, 240, 160, 200], time => stream.Frame(time));
        stream.WriteKlv(Sync, 100, At(100).ToArray());
        stream.WriteKlv(Sync, 160, Named(160, "b"));

        JsonElement[] rows = Rows(Dump(stream));

        Assert.Equal(Enumerable.Range(0, 7), rows.Select(row => row.GetProperty("frame").GetInt32()));
        Assert.Equal(
            Enumerable.Range(0, 7).Select(frame => 900_000 + (3600 * frame)),
            rows.Select(row => row.GetProperty("pts").GetInt32())
        );
        Assert.Equal("-aaabbb", Missions(rows));
        Assert.Equal("2023-11-14T22:13:20.120000", rows[3].GetProperty("time").GetString());
    }

    [Fact]
    public void KLV_without_a_PTS_counts_from_the_next_frame()
    {
        var stream = new TransportWriter(id: 1, [Video, Async]);
        foreach ((int place, int time) in ((int[])[0, 120, 40, 80]).Index())
        {
            stream.WriteKlv(Async, 0, Named(40 * place, $"{place}"));
            stream.Frame(time);
        }

        Assert.Equal("0123", Missions(Rows(Dump(stream))));
    }

    [Fact]
    public void Each_program_has_its_own_KLV_and_that_of_no_video_is_named()
    {
        ElementaryStream otherVideo = Video with { Program = 2, Pid = 0x200 };
        ElementaryStream otherKlv = Sync with { Program = 2, Pid = 0x201 };
        ElementaryStream lonely = Sync with { Program = 3, Pid = 0x301 };
        var stream = new TransportWriter(id: 1, [Video, Sync, otherVideo, otherKlv, lonely]);
        stream.WriteKlv(Sync, 0, Named(0, "a"));
        stream.WriteKlv(otherKlv, 0, Named(0, "b"));
        stream.WriteKlv(lonely, 0, Named(0, "c"));
        stream.Frame(0);
        stream.Frame(0, otherVideo);

        JsonElement[] rows = Rows(Dump(stream).Ends(0, "Stream 769 has KLV that is in no program with video"));

        Assert.Equal(
            ["256 a []", "512 b []"],
            rows.Select(row => $"{row.GetProperty("video")} {MissionOf(row)} {row.GetProperty("others")}")
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_marking_from_another_stream_counts_for_a_frame_that_was_sent_ahead_of_it(int program)
    {
        ElementaryStream other = Sync with { Program = program, Pid = 0x201 };
        var stream = new TransportWriter(id: 1, [Video, Sync, Video with { Program = 2, Pid = 0x200 }, other]);
        stream.WriteKlv(other, 0, Marking(Level.Confidential));
        stream.Frame(0);
        stream.WriteKlv(Sync, 120, Named(120, "a"));
        stream.Frame(120);
        stream.WriteKlv(other, 40, Marking(Level.Secret));
        stream.Frame(40);
        stream.Frame(80);
        stream.WriteKlv(other, 160, Marking(Level.Confidential));
        stream.WriteKlv(Sync, 160, Named(160, "b"));
        stream.Frame(160);

        JsonElement[] rows = Rows(Dump(stream));

        Assert.Equal("CSSS", string.Concat(rows[..4].Select(row => row.GetProperty("marking").GetString()![0])));
        Assert.Equal("---ab", Missions(rows));
    }

    [Fact]
    public void A_program_without_KLV_follows_the_marking_of_another_both_up_and_down()
    {
        ElementaryStream other = Sync with { Program = 2, Pid = 0x201 };
        var stream = new TransportWriter(id: 1, [Video, Video with { Program = 2, Pid = 0x200 }, other]);
        stream.WriteKlv(other, 0, Marking(Level.Confidential));
        stream.Frame(0);
        stream.Frame(40);
        stream.Frame(80);
        stream.WriteKlv(other, 40, Marking(Level.Secret));
        stream.WriteKlv(other, 120, Marking(Level.Confidential));
        stream.Frame(120);

        Assert.Equal("CSSC", string.Concat(Rows(Dump(stream)).Select(row => row.GetProperty("marking").GetString()![0])));
    }

    [Fact]
    public void Values_expire_and_late_KLV_is_told()
    {
        var stream = new TransportWriter(id: 1, [Video, Sync]);
        stream.WriteKlv(Sync, 0, Named(0, "a"));
        Enumerable.Range(0, 33).ToList().ForEach(second => stream.Frame(1000 * second));
        Assert.Equal(new string('a', 31) + "--", Missions(Rows(Dump(stream))));

        stream.WriteKlv(Sync, 12_000, Named(12_000, "b"));
        Dump(stream).Ends(0, "MISB7803");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_clock_that_starts_again_mixes_nothing(bool isKlvFirst)
    {
        var stream = new TransportWriter(id: 1, [Video, Sync]);
        foreach ((string mission, int index) in "abcdef".Select((letter, index) => ($"{letter}", index)))
        {
            int time = index % 3 * 2000;
            Action[] steps = [() => stream.Frame(time), () => stream.WriteKlv(Sync, time, Named(time, mission))];
            steps[isKlvFirst ? 1 : 0]();
            steps[isKlvFirst ? 0 : 1]();
        }

        Assert.Equal("abcdef", Missions(Rows(Dump(stream))));
    }

    [Fact]
    public void Each_format_has_the_marking_and_the_other_sets()
    {
        var stream = new TransportWriter(id: 1, [Video, Sync]);
        stream.WriteKlv(Sync, 0, Marking(Level.Secret));
        stream.WriteKlv(Sync, 0, Packets.Text(new Identity(IsFrame: false, Origin: 1, 0)));
        stream.WriteKlv(Sync, 0, Named(0, "=a"));
        stream.Frame(0);

        string[] csv = Dump(stream, "csv").Ends(0).Text.Split("\r\n");
        JsonElement row = Assert.Single(Rows(Dump(stream)));

        Assert.StartsWith("frame,video,pts,time,marking,set,pid,PrecisionTimeStamp,MissionId,Version,", csv[0]);
        Assert.Contains("@257.", csv[0]);
        Assert.StartsWith(
            "0,256,900000,2023-11-14T22:13:20.000000,SECRET//EXAMPLE,UasDatalink,257,2023-11-14T22:13:20.000000,'=a,19,",
            csv[1]
        );
        Assert.Equal(("SECRET//EXAMPLE", 1), (row.GetProperty("marking").GetString(), row.GetProperty("others").GetArrayLength()));
        Assert.StartsWith("Frame 0: pid 256, pts 900000, 2023-11-14T22:13:20.000000, SECRET//EXAMPLE\n", Dump(stream, "table").Text);
    }

    [Fact]
    public void A_GIMI_file_gives_the_rows_of_the_stream_that_it_was_made_of()
    {
        var stream = new TransportWriter(id: 1, [Video, Sync]);
        for (int frame = 0; frame < 6; frame++)
        {
            stream.WriteKlv(Sync, 40 * frame, Named(40 * frame, $"{frame}"));
            stream.Frame(40 * frame);
        }

        using var folder = new TemporaryFolder();
        string gimi = folder.PathOf("flight.mp4");
        ToolRun.Piping(stream.ToRecording().Bytes, "convert", "-", "-o", gimi, "--marking", "classification=U; ownerProducer=USA").Ends(0);

        JsonElement[] rows = Rows(ToolRun.Of("dump", gimi, "--per-frame", "--format", "jsonl"));

        Assert.Equal("012345", Missions(rows));
        Assert.All(rows, row => Assert.Equal("UNCLASSIFIED", row.GetProperty("marking").GetString()));
    }

    [Fact]
    public void An_input_without_video_and_a_format_without_rows_are_errors()
    {
        Assert.Empty(Dump(At(0).ToArray(), "csv").Ends(2, "It has no video.").Bytes);
        Dump(Samples.Video(frames: 2), "cot").Ends(2, "Give --format table, jsonl, csv or parquet.");
    }
}
