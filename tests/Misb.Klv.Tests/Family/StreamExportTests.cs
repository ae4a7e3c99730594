using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.RegularExpressions;
using Misb.Carriage;
using Misb.Carriage.Telemetry;

namespace Misb.Klv.Tests;

/// <summary>What an export reuses from earlier packets is what each packet gives alone.</summary>
public partial class StreamExportTests
{
    private const int Rounds = 4;

    private static readonly JsonWriterOptions Relaxed = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    [Theory]
    [MemberData(nameof(ChangingStreams.SetsWithLayouts), MemberType = typeof(ChangingStreams))]
    public void The_json_of_a_stream_is_that_of_each_packet_alone(string name)
    {
        KlvSetDescriptor descriptor = AllSets.ByName[name];
        var streams = new ChangingStreams(descriptor);
        int withLayout = 0;
        for (int round = 0; round < 2 * Rounds; round++)
        {
            bool isNumeric = round % 4 == 3;
            var layouts = new KlvLayoutCache();
            var versions = new KlvVersionMemory();
            var remembering = new PacketJson(Relaxed, isNumeric);
            var json = new JsonScratch(Relaxed);
            foreach ((byte[] packet, int? assumedVersion) in streams.Next())
            {
                if (KlvSet.TryDecode(descriptor, packet, layouts, out KlvSet set, out _, KlvDecodeOptions.IgnoreChecksum))
                {
                    set = assumedVersion is { } version ? set.AssumeVersion(version) : versions.Apply(set);
                    withLayout += set.Layout is null ? 0 : 1;
                    remembering.Write(json.Start(), set);

                    string alone = JsonOf(set with { Layout = null }, isNumeric);
                    Assert.Equal(alone, Encoding.UTF8.GetString(json.End()));
                    Assert.True(isNumeric || WireDetails.MayBeIn(set) == alone.Contains("\"$wire\":", StringComparison.Ordinal), alone);
                }
            }
        }

        Assert.True(withLayout > ChangingStreams.Length, $"Only {withLayout} packets had a layout.");
    }

    [Theory]
    [MemberData(nameof(ChangingStreams.SetsWithLayouts), MemberType = typeof(ChangingStreams))]
    public void The_cells_of_csv_are_the_members_of_the_json_of_each_packet_alone(string name)
    {
        KlvSetDescriptor descriptor = AllSets.ByName[name];
        var streams = new ChangingStreams(descriptor);
        var options = new TelemetryWriteOptions { Catalog = new KlvCatalog([descriptor]), IgnoreChecksum = true };
        for (int round = 0; round < Rounds; round++)
        {
            var csv = new MemoryStream();
            var versions = new KlvVersionMemory();
            List<JsonElement> expected = [];
            using var writer = TelemetryWriter.Create(csv, TelemetryFormat.Csv, options);
            foreach ((byte[] packet, _) in streams.Next())
            {
                if (writer.Write(new CarriedPacket(packet), out _))
                {
                    Assert.True(KlvSet.TryDecode(descriptor, packet, out KlvSet set, out _, KlvDecodeOptions.IgnoreChecksum));
                    expected.Add(JsonElement.Parse(JsonOf(versions.Apply(set), isNumeric: false)));
                }
            }

            writer.Complete();
            List<List<string>> rows = Split(Encoding.UTF8.GetString(csv.ToArray()));
            Assert.Equal(expected.Count, rows.Count - 1);
            foreach ((JsonElement items, List<string> row) in expected.Zip(rows.Skip(1)))
            {
                Assert.Equal(rows[0].Count, row.Count);
                Assert.Equal(Filled(CellsOf(descriptor, items, prefix: "")), Filled(rows[0].Zip(row).Skip(3)));
            }
        }
    }

    private static string JsonOf(KlvSet set, bool isNumeric)
    {
        var text = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(text, Relaxed))
        {
            KlvJson.Write(writer, set, isNumeric);
        }

        return Encoding.UTF8.GetString(text.WrittenSpan);
    }

    /// <summary>The cells with text, in any order and without the apostrophes that guard them.</summary>
    private static Dictionary<string, string> Filled(IEnumerable<(string Header, string Text)> cells) =>
        cells.Where(cell => cell.Text.Length > 0).ToDictionary(cell => cell.Header, cell => cell.Text.TrimStart('\''));

    private static IEnumerable<(string Header, string Text)> CellsOf(KlvSetDescriptor set, JsonElement items, string prefix) =>
        items.EnumerateObject().Where(member => member.Name != "$wire").SelectMany(member => CellsOf(set, member, prefix));

    private static IEnumerable<(string Header, string Text)> CellsOf(KlvSetDescriptor set, JsonProperty member, string prefix)
    {
        JsonElement value = member.Value;
        return value.ValueKind switch
        {
            JsonValueKind.String => [(prefix + member.Name, value.GetString()!)],
            JsonValueKind.Object when value.TryGetProperty("unknown", out _) =>
            [
                ($"unknown:{prefix.Replace('.', '/')}{member.Name}", value.GetRawText()),
            ],
            JsonValueKind.Object when set.FindItem(member.Name)?.Nested is { } nested && !value.TryGetProperty("malformed", out _) =>
                CellsOf(nested, value, $"{prefix}{member.Name}."),
            _ => [(prefix + member.Name, value.GetRawText())],
        };
    }

    /// <summary>The cells of each row, by RFC 4180.</summary>
    private static List<List<string>> Split(string csv)
    {
        List<List<string>> rows =
        [
            [],
        ];
        foreach (Match cell in CellWithEnd().Matches(csv))
        {
            rows[^1].Add(cell.Groups["text"].Value.Replace("\"\"", "\"", StringComparison.Ordinal));
            if (cell.Value.EndsWith('\n'))
            {
                rows.Add([]);
            }
        }

        return rows[..^1];
    }

    [GeneratedRegex("""\G(?:"(?<text>(?:[^"]|"")*)"|(?<text>[^,"\r\n]*))(?:,|\r\n)""")]
    private static partial Regex CellWithEnd();
}
