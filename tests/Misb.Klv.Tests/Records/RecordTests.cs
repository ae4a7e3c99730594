using System.Diagnostics;
using System.Linq.Expressions;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using Acme.Tests;
using Misb.St0102;
using Misb.St0601;
using Misb.St0903;

namespace Misb.Klv.Tests;

public partial class RecordTests
{
    [FactNeeding(SharedFiles.Folder)]
    public void The_example_of_st0902_has_its_published_values()
    {
        byte[] packet = SharedFiles.Bytes("corpus/st0902-full.klv");
        UasDatalinkRecord record = UasDatalinkRecord.Decode(packet);
        Array.Clear(packet);

        Assert.Equal(new MispTime(1231798102000000), record.PrecisionTimeStamp);
        Assert.Equal(("Mission 12", "Predator", "EO Nose"), (record.MissionId, record.PlatformDesignation, record.ImageSourceSensor));
        Assert.Equal(60.1768229669783, record.SensorLatitude!.Value, 1e-12);
        Assert.Equal(159.974365, record.PlatformHeadingAngle!.Value, 1e-6);
        Assert.Equal((Classification.Unclassified, "//USA"), (record.Security!.Classification!.Value, record.Security.ClassifyingCountry));
        Assert.Equal(Guid.Parse("f592f023-7336-4af8-aa91-62c00f2eb2da"), record.MiisCoreIdentifier!.SensorId);
        Assert.Null(record.PlatformTailNumber);
        Assert.Equal(SharedFiles.Bytes("corpus/st0902-full.klv"), record.ToArray());
        Assert.Equal(record, UasDatalinkRecord.Decode(record.ToEncoder().ToArray()));
    }

    [FactNeeding(SharedFiles.Folder)]
    public void The_dynamic_example_of_st0902_encodes_to_its_own_bytes()
    {
        byte[] packet = SharedFiles.Bytes("corpus/st0902-dynamic.klv");

        Assert.Equal(packet, UasDatalinkRecord.Decode(packet).ToEncoder().ToArray());
    }

    [Fact]
    public void Items_without_a_value_are_null_and_say_why()
    {
        UasDatalinkRecord record = Uas("0300 050101 170480000000 8F7F02ABCD");

        Assert.Equal((null, null, null), (record.MissionId, record.PlatformHeadingAngle, record.FrameCenterLatitude));
        Assert.Equal(KlvState.ZeroLength, record.GetState(UasDatalinkItem.MissionId));
        Assert.Equal(KlvSpecial.OffEarth, record.GetSpecial(UasDatalinkItem.FrameCenterLatitude));
        Assert.Equal(2047u, Assert.Single(record.UnknownItems).Tag);
        Assert.Empty(record.WavelengthsList);
        Assert.EndsWith(
            "MissionId = (zero length), PlatformHeadingAngle = (malformed 01), FrameCenterLatitude = (off-earth), Version = 19, "
                + "2047 = (unknown ABCD) }",
            record.ToString(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Equality_goes_by_values_and_not_by_how_they_were_sent()
    {
        UasDatalinkRecord record = Uas("030141 040142");
        UasDatalinkRecord reordered = Uas("04810142 03024100");

        Assert.True(record == reordered);
        Assert.Equal(record.GetHashCode(), reordered.GetHashCode());
        Assert.All(["030141 040143", "030141", "030141 040142 0A00", "030141 040142 8F7F00"], other => Assert.True(record != Uas(other)));
        Assert.NotEqual(Uas("0301FE"), Uas("0301FF"));
        Assert.NotEqual(Uas(Packets.Item("03", Packets.Text("A\", PlatformTailNumber = \"B"))), record);
        Assert.Equal(
            SecurityRecord.Decode(Hex.Bytes(Packets.Item(Packets.SecurityKey, Packets.Marking))),
            Uas(Packets.Item("30", Packets.Marking)).Security
        );
    }

    [Fact]
    public void Lists_are_read_only_and_made_once()
    {
        UasDatalinkRecord record = Uas("7402 0307");

        Assert.Equal([3, 7], record.ControlCommandVerificationList.Select(id => (int)id!.Value));
        Assert.Same(record.ControlCommandVerificationList, record.ControlCommandVerificationList);
        Assert.True(((System.Collections.IList)record.ControlCommandVerificationList).IsReadOnly);
    }

    [Fact]
    public void A_source_generated_context_reads_and_writes_records_inside_other_types()
    {
        var log = new Log("A", [Uas("030141 170480000000")]);

        string json = JsonSerializer.Serialize(log, LogContext.Default.Log);

        Assert.Contains(
            """
            "Version":19,"MissionId":"A","FrameCenterLatitude":{"special":"off-earth"}
            """,
            json,
            StringComparison.Ordinal
        );
        Assert.Equal(log.Packets[0].ToArray(), JsonSerializer.Deserialize(json, LogContext.Default.Log)!.Packets[0].ToArray());
    }

    [Fact]
    public void Edited_json_gets_a_right_checksum_and_wrong_json_names_its_item()
    {
        string json = JsonSerializer.Serialize<KlvRecord>(Uas("030141")).Replace("\"A\"", "\"B\"", StringComparison.Ordinal);

        Assert.Equal(Packets.Uas("030142"), JsonSerializer.Deserialize<UasDatalinkRecord>(json)!.ToArray());
        JsonException wrong = Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<UasDatalinkRecord>("""{"Version":"new"}"""));
        Assert.Contains("UasDatalink.Version", wrong.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_record_of_the_same_project_needs_no_context()
    {
        var info = KlvJson.CreateTypeInfo<WideRecord>();

        WideRecord record = JsonSerializer.Deserialize("""{"Offset":-2,"Names":["A","B"]}""", info)!;

        Assert.Equal(-2, record.Offset);
        Assert.Equal(["A", "B"], record.Names);
        Assert.Equal("""{"Offset":-2,"Names":["A","B"]}""", JsonSerializer.Serialize(record, info));
    }

    [Fact]
    public void An_assumed_version_goes_along_through_json_and_the_encoder()
    {
        // Before version 4, the field of view is a plain u16 over 0 to 180.
        byte[] value = Hex.Bytes("0B02FFFF");
        VmtiRecord record = new VmtiDecoder(Packets.DecodeValue(VmtiDecoder.Descriptor, value).AssumeVersion(3)).ToRecord();
        byte[] again = new byte[value.Length];

        Assert.Equal(180, JsonSerializer.Deserialize<VmtiRecord>(JsonSerializer.Serialize(record))!.HorizontalFov!.Value, 1e-9);
        Assert.True((record.ToEncoder() with { AllowPartial = true }).TryEncodeValue(again, out _, out KlvError error), error.ToString());
        Assert.Equal(value, again);
    }

    [Fact]
    public void The_debugger_shows_a_decoders_record()
    {
        Type proxy = Type.GetType(typeof(SecurityDecoder).GetCustomAttribute<DebuggerTypeProxyAttribute>()!.ProxyTypeName)!;
        var decoder = Expression.Parameter(typeof(SecurityDecoder));
        var show = Expression.Lambda<Show>(Expression.New(proxy.GetConstructor([typeof(SecurityDecoder)])!, decoder), decoder);

        object shown = show.Compile()(new SecurityDecoder(Packets.DecodeValue(SecurityDecoder.Descriptor, Hex.Bytes(Packets.Marking))));

        Assert.Equal("//USA", ((SecurityRecord)proxy.GetField("Values")!.GetValue(shown)!).ClassifyingCountry);
    }

    private static UasDatalinkRecord Uas(string items) => UasDatalinkRecord.Decode(Packets.Uas(items));

    private delegate object Show(SecurityDecoder decoder);

    internal sealed record Log(string Name, List<UasDatalinkRecord> Packets);

    [JsonSerializable(typeof(Log))]
    internal sealed partial class LogContext : JsonSerializerContext;
}
