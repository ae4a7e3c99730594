using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using CsCheck;

namespace Misb.Tool.Tests.Markings;

/// <summary>Exports that cannot be read back give each part a banner. It must cover what the oracle reads in the input.</summary>
public sealed class BannerPropertyTests
{
    private const int RecordingCount = 80;
    private const int LeastCompared = 200;

    private int _compared;

    [Fact]
    public void Each_Cursor_on_Target_event_covers_its_packet() =>
        ForAnyRecording(recording =>
        {
            ToolRun placing = ToolRun.Piping(recording.Bytes, "edit", "-", "-o", "-", "--item", "13=60", "--item", "14=10");
            if (placing.ExitCode != 0)
            {
                return;
            }

            var given = new Recording(recording.Format, placing.Bytes).Contents(knowsVendor: false).ToLookup(content => content.Id);
            ToolRun dump = ToolRun.Piping(placing.Bytes, "dump", "-", "--format", "cot");
            foreach (XElement sent in Lines(dump).Select(XElement.Parse))
            {
                Identity id = Identity.In(Encoding.UTF8.GetBytes(sent.Attribute("uid")!.Value))!.Value;
                RequireCoverOfPacket(sent.Attribute("access")!.Value, given[id].First(), dump);
            }
        });

    [Fact]
    public void Each_frame_has_a_row_that_covers_it_and_its_values() =>
        ForAnyRecording(recording =>
        {
            if (!recording.HasFrames || recording.HasTransportFaults)
            {
                return;
            }

            var given = recording.Contents(knowsVendor: false).ToLookup(content => content.Id);
            List<Unit> frames = recording.Units.FindAll(unit => unit.Packet is null);
            string[] lines = Lines(ToolRun.Piping(recording.Bytes, "dump", "-", "--format", "jsonl", "--per-frame"));
            Assert.Equal(frames.Count, lines.Length);
            foreach (JsonElement row in lines.Select(line => JsonElement.Parse(line)))
            {
                int video = row.GetProperty("video").GetInt32();
                Unit frame = frames.Where(unit => unit.Stream == video).ElementAt(row.GetProperty("frame").GetInt32());
                IEnumerable<Identity> shown = row.GetRawText()
                    .Split(',')
                    .Select(Encoding.UTF8.GetBytes)
                    .Select(part => Identity.In(part))
                    .OfType<Identity>();
                foreach (Identity id in shown.Append(frame.Id!.Value))
                {
                    RequireCover(row.GetProperty("marking").GetString()!, given[id].First().Label);
                }
            }
        });

    [Fact]
    public void Each_row_of_Parquet_covers_its_packet_and_the_file_covers_them_all()
    {
        using var duck = new Duck();
        ForAnyRecording(recording =>
        {
            var given = recording.Contents(knowsVendor: false).ToLookup(content => content.Id);
            ToolRun dump = duck.Dump(recording.Bytes);
            Assert.True(dump.ExitCode <= 1, dump.Messages);
            string whole = duck.Metadata("marking");
            foreach (object?[] row in duck.Rows("SELECT marking, t::VARCHAR FROM 't.parquet' t"))
            {
                string banner = Assert.IsType<string>(row[0]);
                if (Identity.In(Encoding.UTF8.GetBytes((string)row[1]!)) is { } id)
                {
                    RequireCoverOfPacket(banner, given[id].First(), dump);
                    RequireCover(whole, given[id].First().Label);
                }
            }
        });
    }

    private static string[] Lines(ToolRun run) => run.Text.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    private static Label LabelOf(string banner)
    {
        string[] words = Regex.Split(banner, "[^A-Z]+");
        string stated = banner.Replace("MARKING UNREADABLE: AT LEAST ", "", StringComparison.Ordinal);
        Level level = Enum.GetValues<Level>().LastOrDefault(one => stated.StartsWith(Label.Of(one).LevelWords, StringComparison.Ordinal));

        // The banner of an unreadable marking never says UNCLASSIFIED.
        level = level == Level.None && words.Contains("UNREADABLE") ? Level.Unclassified : level;
        Audience? list = words.Contains("REL") ? Label.FlagsIn<Audience>(words) : null;
        return Label.Of(level, Label.FlagsIn<Controls>(words), list) with { IsUnreadable = words.Contains("UNREADABLE") };
    }

    private void RequireCoverOfPacket(string banner, Content packet, ToolRun dump)
    {
        // A gap shows only with the next packet of its stream, when other parts have been written. A warning must tell of that.
        bool warnsOfLoss = dump.Messages.Contains("may lack the marking [MARKING UNREADABLE", StringComparison.Ordinal);
        Label given = packet.Label;
        bool isExcused = warnsOfLoss && given.IsUnreadable && !LabelOf(banner).IsUnreadable;
        RequireCover(banner, isExcused ? given with { IsUnreadable = false } : given);
        Assert.True(!given.IsUnmarked || !LabelOf(banner).IsMarked, $"{packet.Id} is unmarked, and is shown as {banner}.");
    }

    private void RequireCover(string banner, Label given)
    {
        bool isOpen = given == Label.Of(Level.Unclassified);
        if (given.IsUnmarked || (isOpen && banner.StartsWith("UNMARKED", StringComparison.Ordinal)))
        {
            return;
        }

        _compared++;
        Assert.True(LabelOf(banner).Covers(given), $"{banner} does not cover {given}.");
    }

    private void ForAnyRecording(Action<Recording> test)
    {
        Gen.Int.Uniform.SampleSeeded(
            seed =>
            {
                if (Recordings.Any(new Dice(seed)) is { Format: Format.Klv or Format.Transport } recording)
                {
                    test(recording);
                }
            },
            RecordingCount
        );
        Assert.True(_compared >= LeastCompared, $"Only {_compared} markings were compared.");
    }
}
