using System.Text;
using Misb.Carriage.Markings;
using Misb.Carriage.Recording;
using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Carriage.Tests.Telemetry;

public class TableTests
{
    private const string Key = "060E2B34020B01010E01030101000000";
    private const string Time = "0208 00046050584E0180";

    [Fact]
    public void Each_cell_has_the_kind_of_its_value_and_each_column_that_of_its_item()
    {
        byte[] packet = Uas($"{Time} 03023D31 0502FFFF 06028000 0700 220102 2701FE 3003010101 7E0163 8F7F01AB");
        DecodedPacket decoded = NewDecoder().Decode(new CarriedPacket(packet));

        Cell[] cells = [.. new Table(new()).RowOf(decoded.Carried, decoded.Set)];

        Assert.Equal(
            [
                "set Text Text UasDatalink",
                "PrecisionTimeStamp Time Time 2009-01-12T22:08:22.000000",
                "MissionId Text Text =1",
                "PlatformHeadingAngle Real Real 360",
                """PlatformPitchAngle Real Special {"special":"out-of-range"}""",
                "PlatformRollAngle Real ZeroLength null",
                "IcingDetected Text Text IcingDetected",
                "OutsideAirTemperature Signed Signed -2",
                "Security.Classification Text Text Unclassified",
                "SensorControlMode Text Unsigned 99",
                """unknown:2047 Json Json {"unknown":"AB"}""",
            ],
            cells.Select(cell => $"{cell.Column.Name} {cell.Column.Kind} {cell.Kind} {cell}")
        );
    }

    [Fact]
    public void Parts_are_joined_under_the_columns_of_all()
    {
        var output = new MemoryStream();
        using var joined = TelemetryWriter.Create(output, TelemetryFormat.Csv, new() { Share = ExportShare.Joined });
        (string File, string Items)[] inputs = [("=a", "0303 222C22 270105"), ("b", "270106 0401 54 0301 4D"), ("c", "0301 4E")];
        foreach ((string file, string items) in inputs)
        {
            var options = new TelemetryWriteOptions
            {
                Share = ExportShare.Part,
                File = file,
                IgnoreChecksum = true,
            };
            using var part = TelemetryWriter.Create(Stream.Null, TelemetryFormat.Csv, options);
            Assert.True(part.Write(new CarriedPacket(Uas(items)), out _));
            part.Complete();
            joined.Append(part, Stream.Null);
        }

        joined.Complete();

        Assert.Equal(
            [
                "file,set,pid,pts,MissionId,OutsideAirTemperature,PlatformTailNumber",
                "'=a,UasDatalink,,,\"\"\",\"\"\",5,",
                "b,UasDatalink,,,M,6,T",
                "c,UasDatalink,,,N,,",
                "",
            ],
            Encoding.UTF8.GetString(output.ToArray()).Split("\r\n")
        );
    }

    [Theory]
    [InlineData("3006 010101 020102")]
    [InlineData("300A 010101 020102 0D025553")]
    [InlineData("3009 010101 010104 020102")]
    [InlineData("3003 010101 3003 010104")]
    [InlineData("3003 010101 1604 00001CE2")]
    public void What_is_left_of_a_marking_in_a_row_does_not_depend_on_the_packets_before(string marking)
    {
        var random = new Random(102);
        PacketDecoder decoder = NewDecoder();
        var remembering = new PlainRow(keepsWireInLists: true);
        HashSet<string> named = [];
        HashSet<string> namedAlone = [];
        int withLayout = 0;
        byte[] original = Uas($"{Time} 410113 03024142 0D0412345678 {marking}");
        byte[] bytes = [.. original];
        for (int round = 0; round < 400; round++)
        {
            var packet = new CarriedPacket(bytes);
            KlvSet set = decoder.Decode(packet).Set;
            withLayout += set.Layout is null ? 0 : 1;
            var alone = new PlainRow(keepsWireInLists: true);

            string[] expected = MarkingsIn(alone.Reduce(packet, set with { Layout = null }) ?? packet);
            Assert.Equal(expected, MarkingsIn(remembering.Reduce(packet, set) ?? packet));
            named.UnionWith(remembering.Dropped);
            namedAlone.UnionWith(alone.Dropped);
            Assert.Equal(namedAlone, named);

            bytes = random.Next(3) == 0 ? [.. original] : [.. bytes];
            if (set.Layout?.Items[random.Next(set.Layout.Items.Length)] is { } item)
            {
                bytes[random.Next(item.ValueStart, item.End)] = (byte)random.Next(6);
            }
        }

        Assert.True(withLayout > 300, $"Only {withLayout} packets had a layout.");
    }

    private static PacketDecoder NewDecoder() => new(ShippedSets.Catalog, KlvDecodeOptions.IgnoreChecksum);

    /// <summary>A short ST 0601 packet without a checksum.</summary>
    private static byte[] Uas(string items) => Hex.Bytes($"{Key}{Hex.Bytes(items).Length:X2}{items}");

    private static string[] MarkingsIn(CarriedPacket packet) =>
        [.. MarkingFinder.Find(packet.Bytes.Span, KlvDecodeOptions.IgnoreChecksum).Select(found => found.Marking.Value.ToString())];
}
