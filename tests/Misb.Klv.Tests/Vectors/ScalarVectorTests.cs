using System.Globalization;
using System.Text.Json.Nodes;
using Misb.St0102;
using Misb.St1204;

namespace Misb.Klv.Tests;

public class ScalarVectorTests
{
    [FactNeeding(SharedFiles.Folder)]
    public void St1201_rows_encode_and_decode() => Assert.All(SharedFiles.Table("reference/vectors-st1201.tsv"), row =>
        {
            var range = new ImapRange(Number(row["min"]), Number(row["max"]));
            byte[] bytes = new byte[(int)Number(row["length"])];
            range.Encode(Number(row["input"]), bytes);
            double decoded = range.Decode(Hex.Bytes(row["hex"]));

            Assert.Equal(row["hex"], Hex.Of(bytes));
            Assert.Equal(KlvSpecialValue.KindOf(Number(row["decoded"])), KlvSpecialValue.KindOf(decoded));
            Assert.Equal(Number(row["decoded"]), decoded, Number(row["tolerance"]));
            Assert.True(row["precision"] == "" || range.GetLength(Number(row["precision"])) == bytes.Length);
        });

    [FactNeeding(SharedFiles.Folder)]
    public void St0102_rows_give_their_items_in_order() => Assert.All(SharedFiles.Table("reference/vectors-st0102.tsv"), row =>
        {
            byte[] bytes = Hex.Bytes(row["hex"]);
            KlvSet set = row["form"] == "local-value" ? Packets.DecodeValue(SecurityDecoder.Descriptor, bytes) : Packets.Decode(bytes);
            var actual = new JsonObject();
            foreach (KlvItem item in set)
            {
                bool isSpelled = set.Form == KlvForm.Universal && item.Descriptor?.Enum is not null;
                actual[item.Tag!.Value.ToString(CultureInfo.InvariantCulture)] = item.Descriptor switch
                {
                    { Enum: { } names } when isSpelled => names.Find(item.AsUInt64()!.Value)!.Text,
                    null or { Type: KlvType.Key } => Hex.Of(item.Bytes),
                    _ => VectorJson.Of(item),
                };
            }

            Assert.Equal(JsonNode.Parse(row["expected"])!.ToJsonString(), actual.ToJsonString());
            Assert.Equal(bytes, Packets.ThroughJson(set));
        });

    [FactNeeding(SharedFiles.Folder)]
    public void St1204_rows_convert_both_ways() => Assert.All(SharedFiles.Table("reference/vectors-st1204.tsv"), row =>
        {
            var identifier = new CoreIdentifierDecoder(Packets.DecodeValue(CoreIdentifierDecoder.Descriptor, Hex.Bytes(row["value_hex"])));
            IdentifierUsage usage = identifier.Usage!.Value;
            Assert.Equal(row["text"], identifier.ToText());
            Assert.Equal(
                [row["version"], row["sensor_type"], row["platform_type"], row["window"], row["minor"]],
                new[]
                {
                    $"{identifier.Version}",
                    $"{usage.Sensor}",
                    $"{usage.Platform}",
                    identifier.WindowId is null ? "no" : "yes",
                    identifier.MinorId is null ? "no" : "yes",
                },
                StringComparer.OrdinalIgnoreCase
            );

            Assert.True(CoreIdentifierText.TryParse(row["text"].ToLowerInvariant(), out CoreIdentifierEncoder parsed));
            Assert.Equal(row["value_hex"], Hex.Of(parsed.ToArray().AsSpan(17)));
            Assert.False(CoreIdentifierText.TryParse(row["text"][..^2] + "00", out _));
        });

    private static double Number(string text) =>
        text switch
        {
            "nan" => double.NaN,
            "+inf" => double.PositiveInfinity,
            "-inf" => double.NegativeInfinity,
            "below_min" => KlvSpecialValue.Of(KlvSpecial.BelowMinimum),
            "above_max" => KlvSpecialValue.Of(KlvSpecial.AboveMaximum),
            _ => double.Parse(text, CultureInfo.InvariantCulture),
        };
}
