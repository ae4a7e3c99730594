using Misb.Carriage.Telemetry;
using Misb.Klv;
using Misb.St0601;
using static Misb.Carriage.Tests.Telemetry.TelemetryText;

namespace Misb.Carriage.Tests.Telemetry;

public class TelemetryTimelineTests
{
    private const string Flight = """
        2,3,4,pts
        100000000,first,N1,8589934000
        110000000,second,,899408
        120000000,,null,
        125000000,,N2,
        """;

    private const string UasKey = "06.0E.2B.34.02.0B.01.01.0E.01.03.01.01.00.00.00";

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_value_stays_until_it_changes_is_cleared_or_expires_in_whatever_order_it_is_asked(bool isReversed)
    {
        TelemetryTimeline timeline = Of(isReversed ? Encode(Flight).Reverse() : Encode(Flight));
        (double Second, string Values)[] expected =
        [
            (99.999999, "/"),
            (100, "first/N1"),
            (109.9, "first/N1"),
            (110, "second/N1"),
            (120, "second/"),
            (130, "second/N2"),
            (140, "second/N2"),
            (140.000001, "/N2"),
            (156, "/"),
        ];

        Assert.All(expected.Concat(expected.Reverse()).Concat(expected.OrderBy(pair => pair.Second % 7)), pair =>
            Assert.Equal(pair.Values, At(timeline, pair.Second))
        );
    }

    [Fact]
    public void A_frame_without_a_time_stamp_is_timed_by_the_nearest_pts_across_its_wrap()
    {
        TelemetryTimeline timeline = Of(Encode(Flight));

        Assert.Equal(new MispTime(101_000_000), timeline.TimeOf(89_408));
        Assert.Equal(new MispTime(110_033_367), timeline.TimeOf(899_408 + 3003));
        Assert.Null(new TelemetryTimeline().TimeOf(0));
    }

    [Theory]
    [InlineData("\"TimingBiasCorrection\":-2000000", 108)]
    [InlineData("\"UserDefinedTimeStamp\":105000000", 105)]
    [InlineData("\"UserDefinedTimeStamp\":105000000,\"TimingBiasCorrection\":1500000", 106.5)]
    public void A_reconciliation_set_moves_only_the_packet_that_it_precedes(string items, double second)
    {
        CarriedPacket[] flight = Encode(Flight);
        CarriedPacket[] link = Encode($$$"""{"set":"TimingReconciliation","items":{{{{items}}},"ItemDesignatorId":["{{{UasKey}}}"]}}""");

        TelemetryTimeline timeline = Of([flight[0], .. link, .. flight[1..]]);

        Assert.Equal(("first/N1", "second/N1", "second/N1"), (At(timeline, second - 0.001), At(timeline, second), At(timeline, 119.9)));
    }

    [Fact]
    public void A_reconciliation_set_that_names_one_item_moves_only_that()
    {
        KlvSetDescriptor set = ShippedSets.Catalog.Sets.Single(set => set.FindItem("DeviceLatitude")?.Role == KlvRole.SensorLatitude);
        KlvItemDescriptor latitude = set.FindItem("DeviceLatitude")!,
            longitude = set.FindItem("DeviceLongitude")!;
        var timeline = new TelemetryTimeline(set);
        Array.ForEach(
            Encode(
                $$$"""
                {"set":"TimingReconciliation","items":{"TimingBiasCorrection":-3,"ItemDesignatorId":["{{{latitude.Keys[0]}}}"]}}
                {"set":"{{{set.Name}}}","items":{"{{{set.TimeItem!.Name}}}":10,"DeviceLatitude":1,"DeviceLongitude":2}}
                """
            ),
            packet => timeline.Add(packet)
        );

        Assert.Equal(
            (1, null),
            (timeline.At(new MispTime(7)).GetItem(latitude).AsDouble(), timeline.At(new MispTime(7)).GetItem(longitude).AsDouble())
        );
        Assert.Equal(
            (1, 2),
            (timeline.At(new MispTime(10)).GetItem(latitude).AsDouble(), timeline.At(new MispTime(10)).GetItem(longitude).AsDouble())
        );
    }

    [Fact]
    public void A_packet_that_fails_its_checksum_is_not_used_and_old_ones_are_forgotten()
    {
        var timeline = new TelemetryTimeline { History = TimeSpan.FromSeconds(10) };
        Array.ForEach(Encode("2,3\n" + string.Concat(Enumerable.Range(1, 200).Select(second => $"{second}000000,m{second}\n"))), packet =>
            timeline.Add(packet)
        );

        Assert.False(timeline.Add(new CarriedPacket((byte[])[.. Encode("2,3\n200000000,damaged")[0].Bytes.Span[..^1], 0])));
        Assert.Equal(("/", "m190/", "m200/"), (At(timeline, 20), At(timeline, 190), At(timeline, 200)));
    }

    private static TelemetryTimeline Of(IEnumerable<CarriedPacket> packets)
    {
        var timeline = new TelemetryTimeline();
        Assert.All(packets, packet => Assert.True(timeline.Add(packet)));
        return timeline;
    }

    private static string At(TelemetryTimeline timeline, double second)
    {
        Assert.True(
            UasDatalinkDecoder.TryDecodeValue(
                timeline.At(new MispTime((ulong)Math.Round(second * 1e6))).Value,
                out UasDatalinkDecoder uas,
                out _
            )
        );
        return $"{uas.MissionId.ToString()}/{uas.PlatformTailNumber.ToString()}";
    }
}
