using System.Text.Json;
using System.Text.Json.Nodes;
using Misb.St0602;
using Misb.St0605;
using Misb.St0809;
using Misb.St0903;
using Misb.St1301;
using Misb.St1507;
using Misb.St1603;
using static Misb.Klv.Tests.Packets;

namespace Misb.Klv.Tests;

/// <summary>Sets whose texts are not at hand. Unless a test names another source, its bytes and values are from cbrl/klv's tests.</summary>
public class PeerVectorTests
{
    private const string NanoTime = "17979CFE3D85CD15";
    private const string Element = "060E2B3401010101";

    [Fact]
    public void A_weather_report_has_its_values()
    {
        string items =
            "0108 00060A2418202240 0202 0002 030A 53746174696F6E203132 0408 40435C0000000000 0508 C0534A0000000000 0604 47C5E680"
            + "1304 425E0000 1804 68617A65 1D01 01 2404 40F00000 2704 41940000";
        byte[] packet = Hex.Bytes(Item("060E2B34022B01010E0103010E000000", items));

        AssertReads(
            packet,
            MeteorologicalDecoder.Descriptor,
            """
            { "PrecisionTimeStamp": "2023-11-14T22:13:20.123456", "Version": 2, "ReportingId": "Station 12", "DeviceLatitude": 38.71875,
              "DeviceLongitude": -77.15625, "BarometricPressure": 101325, "RelativeHumidity": 55.5, "VisibilityConditions": "haze",
              "FogPresence": true, "ThetaNaught": 7.5, "TylerTrackingFrequency": 18.5 }
            """
        );
    }

    [Fact]
    public void Augmentation_identifiers_hold_a_core_identifier()
    {
        const string Id = "0170 F592F02373364AF8AA9162C00F2EB2DA 16B74341000841A0BE365B5AB96A3645";
        byte[] packet = Hex.Bytes("060E2B34020B01010E01030503000000 27 030102 0422" + Id);

        var set = new AugmentationIdentifiersDecoder(Decode(packet));

        Assert.Equal(2UL, set.Version);
        Assert.Equal(new Guid("F592F023-7336-4AF8-AA91-62C00F2EB2DA"), set.CoreIdentifier.SensorId);
        Assert.Equal(new Guid("16B74341-0008-41A0-BE36-5B5AB96A3645"), set.CoreIdentifier.PlatformId);
        Assert.Equal(packet, set.ToEncoder().ToArray());
    }

    [Fact]
    public void A_time_transfer_pack_has_its_values_or_only_its_time()
    {
        const string Key = "060E2B34020501010E01030209000000";
        const string Items = "010103 02011D 03011A 04043F800000 05030F4240 060203E8 07043F000000 0802029B 090164";

        AssertReads(
            Hex.Bytes(Item(Key, NanoTime + Items)),
            NanoTimeTransferPackDecoder.Descriptor,
            """
            { "NanoPrecisionTimeStamp": 1700000000123456789, "TimeTransfer": {
              "Version": 3, "UtcLeapSecondOffset": 29,
              "Parameters": { "TimeTransferMethod": "Gps", "CorrectionMethod": "Slew", "ReferenceSource": "Synchronized" },
              "SynchronizationPulseFrequency": 1, "UnlockTime": 1000000, "LastSynchronizationDifference": 1000, "DriftRate": 0.5,
              "SignalSourceDelay": 667, "ReceptorClockUncertainty": 100 } }
            """
        );
        AssertReads(
            Hex.Bytes(Item(Key, NanoTime)),
            NanoTimeTransferPackDecoder.Descriptor,
            """{ "NanoPrecisionTimeStamp": 1700000000123456789 }"""
        );
    }

    [Fact]
    public void Sensor_timing_has_its_regions_and_its_checksum()
    {
        byte[] packet = Hex.Bytes(
            $"060E2B34020B01010E01030201000000 40 010E {NanoTime} 010103 03011A 0204 01120801 0324"
                + "0410 000000BD8440 00098704 0100CE10 0909 0410 001300BD8440 09138704 0012CE10 090A 0402 286E"
        );

        AssertReads(
            packet,
            SensorTimingDecoder.Descriptor,
            """
            { "ReferenceTime": { "NanoPrecisionTimeStamp": 1700000000123456789, "TimeTransfer": { "Version": 3,
                "Parameters": { "TimeTransferMethod": "Gps", "CorrectionMethod": "Slew", "ReferenceSource": "Synchronized" } } },
              "WindowCorners": { "UpperLeftRow": 1, "UpperLeftColumn": 18, "LowerRightRow": 8, "LowerRightColumn": 1 },
              "RegionList": { "DetectorAndSubRegionDelay": [
                { "FirstRow": 0, "FirstColumn": 0, "ExposureStart": 0, "ExposureEnd": 1000000,
                  "SubRegionLastRow": 0, "SubRegionLastColumn": 9, "SubRegionLastExposureStart": 900,
                  "SecondSubRegionRow": 1, "SecondSubRegionColumn": 0, "SecondSubRegionExposureStart": 10000,
                  "LastRow": 9, "LastColumn": 9 },
                { "FirstRow": 0, "FirstColumn": 19, "ExposureStart": 0, "ExposureEnd": 1000000,
                  "SubRegionLastRow": 9, "SubRegionLastColumn": 19, "SubRegionLastExposureStart": 900,
                  "SecondSubRegionRow": 0, "SecondSubRegionColumn": 18, "SecondSubRegionExposureStart": 10000,
                  "LastRow": 9, "LastColumn": 10 } ] },
              "Checksum": 10350 }
            """
        );
    }

    [Fact]
    public void An_exposure_may_take_more_than_32_bits()
    {
        var region = new GlobalShutterRegionDecoder(
            DecodeValue(GlobalShutterRegionDecoder.Descriptor, Hex.Bytes("00 00 817A 92D097E400 09 13"))
        );

        Assert.Equal((250UL, 5_000_000_000UL, 19UL), (region.ExposureStart, region.ExposureEnd, region.LastColumn));
    }

    [Fact]
    public void A_moved_annotation_has_its_values()
    {
        byte[] packet = Hex.Bytes(
            $"060E2B34020101010E01030301000000 60 {Element}0103030100000000 04 00000007 {Element}0701020301000000 02 006E"
                + $"{Element}0701020302000000 02 FFF6 {Element}0501010200000000 01 32 {Element}0E01020506000000 02 8148"
        );

        AssertReads(
            packet,
            AnnotationDecoder.Descriptor,
            """
            { "LocallyUniqueIdentifier": 7, "XViewportPosition": 110, "YViewportPosition": -10, "EventIndication": "Move", "ZOrder": 200 }
            """
        );
    }

    [Fact]
    public void The_preface_of_annotations_is_three_loose_elements()
    {
        byte[] run = Hex.Bytes($"{Element}0301020102000000 02 4D4D {Element}0401030202000000 02 0438 {Element}0401050102000000 02 0780");

        var preface = new AnnotationPrefaceDecoder(Decode(run));
        var encoder = new AnnotationPrefaceEncoder
        {
            ByteOrder = "MM",
            ActiveLinesPerFrame = 1080,
            ActiveSamplesPerLine = 1920,
        };

        Assert.Equal(((ushort)1080, (ushort)1920), (preface.ActiveLinesPerFrame, preface.ActiveSamplesPerLine));
        Assert.Equal(run, encoder.ToArray());
    }

    [Fact]
    public void A_deleted_annotation_without_an_author_is_a_warning()
    {
        string items = $"{Element}0103030100000000 04 00000007 {Element}0501010200000000 01 34";

        KlvFinding finding = Assert.Single(Decode(Hex.Bytes(Item("060E2B34020101010E01030301000000", items))).Validate());

        Assert.Equal(KlvSeverity.Warning, finding.Severity);
        Assert.Contains("ModificationHistory", finding.Message);
    }

    // The key and the layout are those that aklofas/ts-transformer describes.
    [Fact]
    public void The_nanosecond_pack_keeps_every_digit()
    {
        var pack = new NanoPrecisionTimeStampPackDecoder(Decode(Hex.Bytes("060E2B34020501010E01030301000000 09 9F" + NanoTime)));

        Assert.True(pack.Status?.LockUnknown);
        Assert.Equal(1_700_000_000_123_456_789UL, pack.NanoPrecisionTimeStamp);
    }

    // The tags are jmisb's.
    [Fact]
    public void A_track_point_has_chips_and_objects()
    {
        KlvSet point = DecodeValue(VTrackPointDecoder.Descriptor, Hex.Bytes("07 6905 0103706E67 6A07 06 01046A706567 6B04 03 030109"));

        JsonAssert.Equal(
            JsonNode.Parse(
                """
                { "TargetId": 7, "VChip": { "ImageType": "png" }, "VChipSeries": [{ "ImageType": "jpeg" }],
                  "VObjectSeries": [{ "OntologyId": 9 }] }
                """
            ),
            JsonNode.Parse(KlvJson.ToJson(point))
        );
    }

    /// <summary>The packet has these values and no fault, and the values alone give the packet again.</summary>
    private static void AssertReads(byte[] packet, KlvSetDescriptor descriptor, string json)
    {
        KlvSet set = Decode(packet);

        Assert.Same(descriptor, set.Descriptor);
        Assert.Empty(set.Validate());
        JsonAssert.Equal(JsonNode.Parse(json), JsonNode.Parse(KlvJson.ToJson(set)));
        Assert.Equal(Hex.Of(packet), Hex.Of(FromJson(descriptor, JsonElement.Parse(json), asPacket: true)));
    }
}
