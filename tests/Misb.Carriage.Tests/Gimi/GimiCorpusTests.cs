using System.Globalization;
using System.Security.Cryptography;
using System.Text.Json;
using Misb.Carriage.Gimi;
using Misb.Klv;

namespace Misb.Carriage.Tests.Gimi;

public class GimiCorpusTests
{
    public static TheoryData<string> Files =>
        ["still-basic.heif", "still-idat.heif", "sequence-basic.mp4", "sequence-full.mp4", "not-gimi-gpac.mp4"];

    [TheoryNeeding(SharedFiles.Folder)]
    [MemberData(nameof(Files))]
    public void A_file_gives_its_expected_items_ids_times_and_klv(string name)
    {
        JsonElement expected = SharedFiles.Expected("corpus-gimi/" + name);
        using GimiFile file = GimiFile.Open(SharedFiles.PathOf("corpus-gimi/" + name));

        Assert.Equal(Text(expected, "brands", "major"), file.MajorBrand);
        Assert.Equal(Texts(expected, "brands", "compatible"), file.CompatibleBrands);
        Assert.Equal(!name.StartsWith("not-gimi", StringComparison.Ordinal), file.IsGimi);
        Assert.Equal(Text(expected, "meta", "primaryItemId"), file.PrimaryItem?.Id.ToString(CultureInfo.InvariantCulture));
        Each(List(expected, "meta", "items"), file.Items, (json, item) => AssertItem(json, item, file));
        Each(List(expected, "tracks"), file.Tracks, (json, track) => AssertTrack(json, track, file));
    }

    [TheoryNeeding(SharedFiles.Folder)]
    [MemberData(nameof(Files))]
    public void A_file_breaks_its_expected_requirements_and_no_others(string name)
    {
        IReadOnlyList<KlvFinding> findings = GimiChecker.Check(new MemoryStream(SharedFiles.Bytes("corpus-gimi/" + name)));

        int[] expected =
        [
            .. List(SharedFiles.Expected("corpus-gimi/" + name), "brokenRequirements")
                .Select(entry => entry.GetProperty("number").GetInt32()),
        ];
        Assert.Equal(expected, Samples.Broken(findings));
        Assert.Equal(expected, Samples.Broken(findings.Where(finding => finding.Severity == KlvSeverity.Error)));
    }

    [TheoryNeeding(SharedFiles.Folder)]
    [MemberData(nameof(Files))]
    public void The_call_for_any_container_gives_the_rebuilt_packets_from_a_pipe(string name)
    {
        JsonElement expected = SharedFiles.Expected("corpus-gimi/" + name);
        IEnumerable<JsonElement> holders = List(expected, "meta", "items")
            .Concat(List(expected, "tracks").SelectMany(track => List(track, "samples")));

        IEnumerable<CarriedPacket> packets = KlvMedia.ReadPackets(new TrickleStream(SharedFiles.Bytes("corpus-gimi/" + name), 100));

        Assert.Equal(
            holders.Select(holder => Text(holder, "klv", "rebuiltPacketSha256")).OfType<string>(),
            packets.Select(packet => Hash(packet.Bytes.ToArray()))
        );
    }

    private static void AssertItem(JsonElement expected, GimiItem item, GimiFile file)
    {
        Assert.Equal(expected.GetProperty("id").GetUInt32(), item.Id);
        Assert.Equal(
            (Text(expected, "type"), Text(expected, "contentType"), Text(expected, "contentEncoding"), Text(expected, "uriType")),
            (item.Type, item.ContentType, item.ContentEncoding, item.UriType)
        );
        Assert.Equal(expected.GetProperty("hidden").GetBoolean(), item.IsHidden);
        Assert.Equal(Text(expected, "sha256"), Hash(item.Read()));
        Assert.Equal(Text(expected, "contentId"), item.ContentId);
        Assert.Equal(Texts(expected, "componentContentIds"), item.ComponentContentIds);
        Assert.Equal(
            Texts(expected, "references", "cdsc").Select(id => new GimiReference("cdsc", uint.Parse(id, CultureInfo.InvariantCulture))),
            item.References
        );
        Assert.Equal(
            (Find(expected, "width")?.GetInt64(), Find(expected, "height")?.GetInt64()),
            (item.Coding?.Width, item.Coding?.Height)
        );
        Assert.Equal(Clock(Find(expected, "taic")), item.Clock);
        Assert.Equal(Timestamp(Find(expected, "itai")), item.Timestamp);
        Assert.Equal(Text(expected, "text"), item.Kind == GimiItemKind.Turtle ? item.ReadText() : null);
        Assert.Equal(Text(expected, "klv", "rebuiltPacketSha256"), item.Kind == GimiItemKind.Klv ? Hash(item.ReadKlv()) : null);
        Assert.Equal(file.Security is null ? null : "U", file.GetMarking(item)?.Classification);
        if (Find(expected, "security") is { } security)
        {
            Assert.Equal(
                new IsmMarking(Text(security, "fileClassification")!, Text(security, "ownerProducer")!),
                file.Security!.FileMarking
            );
            Assert.Equal(
                List(security, "content").Select(entry => (Text(entry, "id")!, Text(entry, "classification")!)).Order(),
                file.Security.Content.Select(entry => (entry.Key, entry.Value.Classification)).Order()
            );
        }
    }

    private static void AssertTrack(JsonElement expected, GimiTrack track, GimiFile file)
    {
        List<JsonElement> items = List(expected, "meta", "items");
        Assert.Equal((expected.GetProperty("id").GetUInt32(), expected.GetProperty("timescale").GetUInt32()), (track.Id, track.Timescale));
        Assert.Equal(
            (Text(expected, "handler"), Text(expected, "sampleEntry", "type"), Text(expected, "contentId")),
            (track.Handler, track.Type, track.ContentId)
        );
        Assert.Equal(Clock(Find(expected, "sampleEntry", "taic")), track.Clock);
        Assert.Equal(
            Texts(expected, "references", "cdsc").Select(id => new GimiReference("cdsc", uint.Parse(id, CultureInfo.InvariantCulture))),
            track.References
        );
        Assert.Equal(
            items.SelectMany(item => List(item, "sampleEntries")).SelectMany(entry => Texts(entry, "componentContentIds")),
            track.ComponentContentIds
        );
        Assert.Equal(
            items
                .SelectMany(item => List(item, "portions"))
                .Select(portion => new GimiPortion(Text(portion, "contentId")!, portion.GetProperty("firstSample").GetInt64())),
            track.Portions
        );
        Each(items, track.Items, (json, item) => AssertItem(json, item, file));
        Each(List(expected, "samples"), track.Samples, (json, sample) =>
        {
            long[] actual = [sample.Number, sample.Offset, sample.Size, sample.DecodeTime, sample.Duration];
            Assert.Equal(
                new[] { "number", "offset", "size", "decodeTime", "duration" }.Select(name => json.GetProperty(name).GetInt64()),
                actual
            );
            Assert.Equal((Text(json, "sha256"), Text(json, "contentId")), (Hash(sample.Read()), sample.ReadContentId()));
            Assert.Equal(Timestamp(Find(json, "tai")), sample.ReadTimestamp());
            Assert.Equal(Text(json, "klv", "rebuiltPacketSha256"), track.Key is null ? null : Hash(sample.ReadKlv()));
            Assert.Equal(file.Security is null ? null : "U", file.GetMarking(sample)?.Classification);
        });
    }

    private static TaiClock? Clock(JsonElement? json) =>
        json is not { } clock
            ? null
            : new TaiClock
            {
                UncertaintyNanoseconds = ulong.Parse(Text(clock, "timeUncertainty")!, CultureInfo.InvariantCulture)
                    is var uncertainty
                        and < ulong.MaxValue
                    ? uncertainty
                    : null,
                ResolutionNanoseconds = clock.GetProperty("clockResolution").GetUInt32(),
                DriftPicosecondsPerSecond = clock.GetProperty("clockDriftRate").GetInt32() is var drift and < int.MaxValue ? drift : null,
                Type = (TaiClockType)clock.GetProperty("clockType").GetInt32(),
            };

    private static TaiTimestamp? Timestamp(JsonElement? json) =>
        json is not { } stamp
            ? null
            : new TaiTimestamp(new TaiTime(ulong.Parse(Text(stamp, "nanoseconds")!, CultureInfo.InvariantCulture)))
            {
                IsSynchronized = stamp.GetProperty("synchronized").GetBoolean(),
                GenerationFailed = stamp.GetProperty("generationFailure").GetBoolean(),
                IsModified = stamp.GetProperty("modified").GetBoolean(),
            };

    private static void Each<T>(List<JsonElement> expected, IReadOnlyList<T> actual, Action<JsonElement, T> assert)
    {
        Assert.Equal(expected.Count, actual.Count);
        Assert.All(expected.Zip(actual), pair => assert(pair.First, pair.Second));
    }

    private static JsonElement? Find(JsonElement json, params string[] path) =>
        json.ValueKind == JsonValueKind.Null ? null
        : path is [] ? json
        : json.TryGetProperty(path[0], out JsonElement inner) ? Find(inner, path[1..])
        : null;

    private static string? Text(JsonElement json, params string[] path) => Find(json, path)?.ToString();

    private static List<JsonElement> List(JsonElement json, params string[] path) => Find(json, path)?.EnumerateArray().ToList() ?? [];

    private static List<string> Texts(JsonElement json, params string[] path) => List(json, path).ConvertAll(element => element.ToString());

    private static string Hash(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));
}
