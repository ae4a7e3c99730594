using System.Text.Json.Nodes;
using Acme.Values;

namespace Misb.Klv.Tests;

/// <summary>Byte order, scale, truth values, padding and signs. The bytes of the probe come from Python's struct module.</summary>
public class ValueTests
{
    private const string ProbeBytes =
        "80014E585060040004030201 FEFFFF 1F90 0000C03F06180008D0EB01FFFF"
        + " 4142000000000000 A903780020002000 33221100554477668899AABBCCDDEEFF 07";

    private static readonly ProbeEncoder Probe = new()
    {
        Taken = new MispTime(1231798102000000),
        Ticks = 0x01020304,
        Trim = -2,
        Port = 8080,
        Gain = 1.5,
        Temperature = 21.5,
        Latitude = -33.8688,
        Armed = true,
        Gear = Gear.Reverse,
        Serial = "AB",
        Label = "Ωx",
        Device = new Guid("00112233-4455-6677-8899-aabbccddeeff"),
        Fuse = 7,
    };

    [Fact]
    public void A_little_endian_struct_is_written_and_read()
    {
        byte[] packet = RoundTrip.Packet(ProbeDecoder.Descriptor, ProbeBytes);
        ProbeRecord read = ProbeRecord.Decode(packet);

        Assert.Equal(packet, Probe.ToArray());
        Assert.Equal((Probe.Taken, 0x01020304u, -2, (ushort)8080, 1.5), (read.Taken, read.Ticks, read.Trim, read.Port, read.Gain));
        Assert.Equal((21.5, -33.8688, true, Gear.Reverse), (read.Temperature, read.Latitude, read.Armed, read.Gear));
        Assert.Equal(("AB", "Ωx", Probe.Device, (byte)7), (read.Serial, read.Label, read.Device, read.Fuse));
        Assert.Equal(packet, read.ToEncoder().ToArray());
        Assert.Equal(packet, RoundTrip.FromJson(ProbeDecoder.Descriptor, RoundTrip.ToJson(ProbeDecoder.Descriptor, packet)));
        Assert.DoesNotContain("$wire", RoundTrip.ToJson(ProbeDecoder.Descriptor, packet), StringComparison.Ordinal);
    }

    [Fact]
    public void Nothing_is_allocated()
    {
        byte[] buffer = new byte[100];
        long allocated = Allocations.Of(() =>
        {
            _ = Probe.TryEncode(buffer, out int written, out _);
            _ = ProbeDecoder.TryDecode(buffer.AsSpan(0, written), out ProbeDecoder read, out _);
            Assert.True(read.Label == "Ωx" && read.Gain == 1.5 && read.Armed == true && read.Validate([]) == 0);
        });

        Assert.Equal(0, allocated);
    }

    [Theory]
    [InlineData("01 01 03", """{"Level":0.3}""")]
    [InlineData("02 02 8000", """{"Heat":-367.68}""")]
    [InlineData("02 02 7FFF", """{"Heat":287.67}""")]
    [InlineData("03 02 8001", """{"Tilt":-120}""")]
    [InlineData("03 02 0000", """{"Tilt":-45}""")]
    [InlineData("03 02 7FFF", """{"Tilt":30}""")]
    [InlineData("03 02 8000", """{"Tilt":{"special":"out-of-range"}}""")]
    [InlineData("04 01 FF", """{"Loss":-127.5}""")]
    [InlineData("05 01 81", """{"Slope":-254}""")]
    [InlineData("05 01 80", """{"Slope":{"special":"error"}}""")]
    [InlineData("0E 02 C000", """{"Bearing":270}""")]
    [InlineData("06 01 00", """{"Lit":false}""")]
    [InlineData("07 01 FF", """{"Gear":"Reverse"}""")]
    [InlineData("08 02 FF01", """{"Gears":["Reverse","Forward"]}""")]
    [InlineData("09 05 000EFAD5FE", """{"Depth":"Abyss"}""")]
    [InlineData("0A 04 C3A92020", """{"Name":"é"}""")]
    [InlineData("0A 04 20202020", """{"Name":""}""")]
    [InlineData("0B 08 01000000 00000000", """{"Locks":[true,false]}""")]
    public void Bytes_and_values_agree_with_and_without_generated_code(string item, string json)
    {
        byte[] packet = RoundTrip.Packet(DialDecoder.Descriptor, item);

        JsonAssert.Equal(JsonNode.Parse(json), JsonNode.Parse(RoundTrip.ToJson(DialDecoder.Descriptor, packet)));
        Assert.Equal(packet, RoundTrip.FromJson(DialDecoder.Descriptor, json));
        Assert.Equal(packet, DialRecord.Decode(packet).ToEncoder().ToArray());
    }

    [Fact]
    public void Every_code_reads_the_same_in_the_decoder_as_through_the_descriptor_and_is_written_again()
    {
        for (int code = short.MinValue; code <= short.MaxValue; code += 7)
        {
            byte[] packet = RoundTrip.Packet(DialDecoder.Descriptor, $"02 02 {(short)code:X4} 03 02 {(short)code:X4}");
            Assert.True(DialDecoder.TryDecode(packet, out DialDecoder dial, out _));
            Assert.Equal((double)((code * 0.01m) - 40), dial.Heat);
            Assert.Equal((dial.Heat, dial.Tilt), (dial.GetItem(DialItem.Heat).AsDouble(), dial.GetItem(DialItem.Tilt).AsDouble()));
            Assert.Equal(packet, dial.ToEncoder().ToArray());
        }
    }

    [Theory]
    [InlineData(-39.994, "0001")]
    [InlineData(-40.006, "FFFF")]
    public void A_scaled_value_takes_the_nearest_code(double heat, string code) =>
        Assert.Equal(RoundTrip.Packet(DialDecoder.Descriptor, "02 02" + code), new DialEncoder { Heat = heat }.ToArray());

    [Theory]
    [InlineData("""{"Heat":287.68}""", "Dial.Heat is 287.68, but must be -367.68 to 287.67")]
    [InlineData("""{"Heat":{"special":"reserved"}}""", "has no code for that special value")]
    [InlineData("""{"Gear":-2}""", "Dial.Gear is -2, but must be Reverse (-1), Neutral (0) or Forward (1)")]
    [InlineData("""{"Lit":"maybe"}""", "expected true or false")]
    [InlineData("""{"Name":"ABCDE"}""", "has 5 bytes")]
    public void What_has_no_code_is_refused(string json, string reason) =>
        Assert.Contains(reason, RoundTrip.Refusal(DialDecoder.Descriptor, json), StringComparison.Ordinal);

    [Theory]
    [InlineData("false", "Probe.Fuse is not allowed")]
    [InlineData("\"perhaps\"", "expected true or false")]
    public void Json_cannot_give_a_field_that_its_condition_rules_out(string armed, string reason)
    {
        string json = RoundTrip.ToJson(ProbeDecoder.Descriptor, Probe.ToArray()).Replace("true", armed, StringComparison.Ordinal);

        Assert.Contains(reason, RoundTrip.Refusal(ProbeDecoder.Descriptor, json, checkRules: false), StringComparison.Ordinal);
    }

    [Fact]
    public void Short_bytes_are_filled_up_and_a_long_text_is_refused()
    {
        string tooLong = new('A', 9);

        Assert.Equal(RoundTrip.Packet(DialDecoder.Descriptor, "0D 03 01FFFF"), new DialEncoder { Blob = new byte[] { 1 } }.ToArray());
        Assert.Equal(["MISB2009"], Packets.Ids((Probe with { Serial = tooLong }).Validate()));
    }

    [Fact]
    public void Irregular_values_are_read_as_C_would_and_kept_in_json()
    {
        byte[] packet = RoundTrip.Packet(DialDecoder.Descriptor, "06 01 FF  0A 04 41005A5A");
        Assert.True(DialDecoder.TryDecode(packet, out DialDecoder dial, out _));

        Assert.Equal((true, "A"), (dial.Lit, dial.Name.ToString()));
        Assert.Equal(KlvSeverity.Warning, Assert.Single(dial.Validate()).Severity);
        Assert.Equal(packet, RoundTrip.FromJson(DialDecoder.Descriptor, RoundTrip.ToJson(DialDecoder.Descriptor, packet)));
    }

    [Fact]
    public void Wrong_widths_and_undefined_members_are_reported_and_still_read()
    {
        byte[] packet = RoundTrip.Packet(DialDecoder.Descriptor, "07 01 FE  0A 02 4142  0C 03 341200");
        Assert.True(DialDecoder.TryDecode(packet, out DialDecoder dial, out _));

        Assert.Equal(((Gear)(-2), "AB", (ushort)0x1234), (dial.Gear, dial.Name.ToString(), dial.Word));
        Assert.Equal(["MISB2002", "MISB3012", "MISB3012"], Packets.Ids(dial.Validate()));
    }

    [Fact]
    public void An_update_writes_the_same_bytes_as_the_encoder()
    {
        byte[] packet = RoundTrip.Packet(DialDecoder.Descriptor, "0A 04 41424344  06 01 00");
        Assert.True(DialDecoder.TryDecode(packet, out DialDecoder dial, out _));
        byte[] updated = new byte[64];

        Assert.True(new DialEncoder { Name = "Z", Word = 0x1234 }.TryUpdate(dial, updated, out int written, out _));
        Assert.Equal(RoundTrip.Packet(DialDecoder.Descriptor, "0A 04 5A202020  06 01 00  0C 02 3412"), updated[..written]);
    }
}
