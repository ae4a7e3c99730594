using Misb.Carriage.Telemetry;
using Misb.Klv;
using Misb.St0102;
using Misb.St0601;
using static Misb.Carriage.Tests.Telemetry.TelemetryText;

namespace Misb.Carriage.Tests.Telemetry;

/// <summary>What the timeline makes of amendments, of lists that are spread over packets, and of a correction of time.</summary>
public class MergedValuesTests
{
    [Fact]
    public void Records_are_merged_by_their_ids_and_expire_one_by_one()
    {
        TelemetryTimeline timeline = Of(
            """
            {"2":100000000,"141":[{"Id":1,"ProsecutionOrder":10},{"Id":2,"ProsecutionOrder":20}]}
            {"2":110000000,"141":[{"Id":3,"ProsecutionOrder":30},{"Id":2,"ProsecutionOrder":21}]}
            {"2":135000000,"141":null}
            {"2":136000000,"141":[{"Id":4,"ProsecutionOrder":40}]}
            """
        );
        (int Second, string Orders)[] expected = [(100, "10 20"), (110, "10 30 21"), (131, "30 21"), (135, ""), (136, "40"), (167, "")];

        Assert.All(expected.Concat(expected.Reverse()), pair =>
            Assert.Equal(pair.Orders, string.Join(' ', At(timeline, pair.Second).WaypointList.Select(point => point.ProsecutionOrder)))
        );
    }

    [Fact]
    public void Payloads_keep_their_count_and_a_weapon_is_known_by_all_four_ids()
    {
        TelemetryTimeline timeline = Of(
            $$"""
            {"2":1000000,"138":{"Count":3,"Payloads":[{"Id":0,"Type":0,"Name":"a"}]},"140":[{{Weapon(1, "x")}},{{Weapon(2, "y")}}]}
            {"2":2000000,"138":{"Count":3,"Payloads":[{"Id":1,"Type":0,"Name":"b"}]},"140":[{{Weapon(2, "z")}}]}
            {"2":3000000,"128":[{"Id":21,"Minimum":1,"Maximum":2,"Name":"c"}]}
            {"2":4000000,"128":[{"Id":22,"Minimum":1,"Maximum":2,"Name":"d"}]}
            """
        );

        UasDatalinkRecord uas = At(timeline, 4);

        Assert.Equal("3", $"{uas.PayloadList!.Count}");
        Assert.Equal(["a", "b"], uas.PayloadList.Payloads.Select(payload => payload.Name));
        Assert.Equal(["x", "z"], uas.WeaponsStores.Select(store => store.Type));
        Assert.Equal(["c", "d"], uas.WavelengthsList.Select(band => band.Name));

        static string Weapon(int store, string type) =>
            $$"""{"StationId":1,"HardpointId":1,"CarriageId":1,"StoreId":{{store}},"Status":0,"Type":"{{type}}"}""";
    }

    [Fact]
    public void An_amendment_replaces_and_deletes_values()
    {
        TelemetryTimeline timeline = Of("""{"2":1000000,"3":"sent","4":"N1","101":[{"143":{"LocalId":1},"3":"amended","4":null}]}""");

        UasDatalinkRecord uas = At(timeline, 2);

        Assert.Equal("amended", uas.MissionId);
        Assert.Null(uas.PlatformTailNumber);
        Assert.Null(uas.MetadataSubstreamIdPack);
    }

    [Theory]
    [InlineData("Secret", """{"Classification":"Unclassified"}""")]
    [InlineData("Secret", "null")]
    [InlineData("Unclassified", """{"Classification":"Secret"}""")]
    public void An_amendment_with_a_marking_changes_neither_the_marking_nor_what_it_marks(string level, string amended)
    {
        TelemetryTimeline timeline = Of(
            $$"""{"2":1000000,"3":"sent","48":{"Classification":"{{level}}"},"101":[{"3":"amended","48":{{amended}} }]}"""
        );

        UasDatalinkRecord uas = At(timeline, 1);

        Assert.Equal(Enum.Parse<Classification>(level), uas.Security!.Classification);
        Assert.Equal("sent", uas.MissionId);
        Assert.Equal("amended", Assert.Single(uas.Amend).MissionId);
    }

    [Fact]
    public void A_correction_changes_the_time_to_show_and_not_the_time_that_frames_are_matched_by()
    {
        TelemetryTimeline timeline = Of("2,3,137\n100000000,first,-60000000\n110000000,second,");

        Assert.Equal("first", At(timeline, 105).MissionId);
        Assert.Equal(new MispTime(55_000_000), timeline.CorrectedTime(new MispTime(115_000_000)));
        Assert.Equal(new MispTime(99_000_000), timeline.CorrectedTime(new MispTime(99_000_000)));
    }

    private static TelemetryTimeline Of(string text)
    {
        var timeline = new TelemetryTimeline();
        Assert.All(Encode(text, new TelemetryReadOptions { IgnoreRules = true }), packet => Assert.True(timeline.Add(packet)));
        return timeline;
    }

    private static UasDatalinkRecord At(TelemetryTimeline timeline, int second)
    {
        KlvSet values = timeline.At(new MispTime((ulong)second * 1_000_000));
        Assert.True(UasDatalinkDecoder.TryDecodeValue(values.Value, out UasDatalinkDecoder uas, out _));
        return uas.ToRecord();
    }
}
