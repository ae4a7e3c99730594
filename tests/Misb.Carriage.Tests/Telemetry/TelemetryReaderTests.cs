using System.Text;
using Misb.Carriage.Telemetry;
using Misb.Klv;
using Misb.St0102;
using Misb.St0601;
using static Misb.Carriage.Tests.Telemetry.TelemetryText;

namespace Misb.Carriage.Tests.Telemetry;

public class TelemetryReaderTests
{
    private const string Header = "PrecisionTimeStamp,MissionId,SensorLatitude\n";

    // Time and latitude are those of the examples in ST 0601, then come the default version and the checksum's tag and length.
    private const string Items = "0208000459F4A6AA4AA8 0303 4DC3A9 0D045595B66D 410113 0102";

    [Theory]
    [InlineData(Header + "1224807209913000,Mé,60.176822966978335")]
    [InlineData(
        "precision_time_stamp,MISSION ID,Sensor Latitude (deg)\r\n2008-10-24T00:13:29.913Z, \"Mé\" ,60.176822966978335\r\n\r\n,,\r\n"
    )]
    [InlineData("3,Tag 13,2\rMé,60.176822966978335,2008-10-24 02:13:29.913+02:00\r")]
    [InlineData("sep=;\nFlight log;;\n\n# made up\n2;3;13;\n1224807209913000;Mé;60,176822966978335;\n")]
    [InlineData("2\t3\t13\n1224807209913000\tMé\t6.0176822966978335E+01\n2\t3\t13\n")]
    [InlineData(
        """{"set":"UasDatalink","pid":null,"items":{"2":1224807209913000,"MissionId":"Mé","""
            + """ "13":60.176822966978335,"Version":19},"findings":[]}"""
    )]
    [InlineData(
        "# made up\n[\n {\n  \"precision time stamp\": \"2008-10-24T00:13:29.913\",\n"
            + "  \"mission_id\": \"M\\u00e9\",\n  \"SensorLatitude\": \"60.176822966978335\"\n }\n]"
    )]
    public void Text_as_people_save_it_gives_the_bytes_of_the_standard(string text)
    {
        foreach (Encoding encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode })
        {
            foreach (byte[] mark in new[] { [], encoding.GetPreamble() })
            {
                Assert.Equal(Hex.Of(Hex.Bytes(Items)), Assert.Single(Hexes(Encode([.. mark, .. encoding.GetBytes(text)])))[34..^4]);
            }
        }
    }

    [Theory]
    [InlineData(Header + "1,a,1\n\n2,b,95", "Row 4, column \"SensorLatitude\": error MISB2012")]
    [InlineData(Header + "1,a,north", "Row 2, column \"SensorLatitude\": error MISB2019")]
    [InlineData(Header + "1.22481E+15,a,1", "Row 2, column \"PrecisionTimeStamp\": error MISB2019")]
    [InlineData(Header + "01/02/2024 10:00,a,1", "ISO 8601")]
    [InlineData(Header + "1224807209,a,1", "looks like seconds")]
    [InlineData(Header + ",a,1", "Row 2: error MISB2001")]
    [InlineData(Header + "1,a,\"1,234\"", "may be a decimal mark")]
    [InlineData("2;13;15\n1;60,5;1.234", "earlier numbers have ','")]
    [InlineData(Header + "1,a,60,5", "Row 2 has 4 cells, but the header has 3")]
    [InlineData(Header + "1,a", "Row 2 has 2 cells")]
    [InlineData(Header + "1,\"a,1\n2,b,1\n", "Row 2")]
    [InlineData("2,lat\n1,1", "\"lat\"")]
    [InlineData("time,alt\n2,100\n3,101", "column \"time\"")]
    [InlineData("2,Sensor True Altitude (deg)\n1,1", "it says deg, but SensorTrueAltitude is in m")]
    [InlineData("2,13,SensorLatitude\n1,1,1", "both hold SensorLatitude")]
    [InlineData("{\"2\":1}\n{\"2\":2,\"13\":95}", "Line 2, member \"13\": error MISB2012")]
    [InlineData("{\"2\":1,\"13\":1,\"13\":2}", "given twice")]
    [InlineData("{\"2\":1}\n{\"2\":2,\"3\":\"cut", "Line 2: the JSON object is not closed")]
    [InlineData("{\"2\":1,\"\\ud800\":1}", "not valid Unicode")]
    [InlineData("{\"set\":\"Nothing\"}", "no set \"Nothing\"")]
    [InlineData("", "empty")]
    public void A_fault_is_named_with_its_place(string text, string message) =>
        Assert.Contains(message, Assert.Throws<TelemetryException>(() => Encode(text)).Message);

    [Theory]
    [InlineData("2,3\n1,Mé", "TelemetryReadOptions.Encoding")]
    [InlineData("flight log", "TelemetryReadOptions.Map")]
    [InlineData("2,xyz\n1,1", "TelemetryReadOptions.SkipUnmapped")]
    public void A_fault_that_an_option_mends_names_the_property_and_no_flag(string text, string property)
    {
        string message = Assert.Throws<TelemetryException>(() => Encode(Encoding.Latin1.GetBytes(text))).Message;

        Assert.Contains(property, message);
        Assert.DoesNotContain("--", message);
    }

    [Fact]
    public void A_code_page_must_be_named()
    {
        byte[] text = Encoding.Latin1.GetBytes(Header + "1224807209913000,Mé,60.176822966978335");

        Assert.Contains(
            "Row 2, column \"MissionId\": the text is not UTF-8",
            Assert.Throws<TelemetryException>(() => Encode(text)).Message
        );
        Assert.Contains("4DC3A9", Hexes(Encode(text, new() { Encoding = Encoding.Latin1 }))[0]);
    }

    [Theory]
    [InlineData("t,lat,battery,Security.Caveats\n1,10,80,\n2,20,79,FICTITIOUS TOO")]
    [InlineData("""{"t":1,"lat":10,"battery":80} {"t":2,"lat":20,"Security":{"caveats":"FICTITIOUS TOO"}}""")]
    public void Columns_are_mapped_and_constants_fill_what_a_row_lacks(string text)
    {
        CarriedPacket[] packets = Encode(
            text,
            new()
            {
                Map = new Dictionary<string, string>
                {
                    ["T"] = "2",
                    ["lat"] = "sensor latitude",
                    ["battery"] = "",
                },
                Constants = new Dictionary<string, string>
                {
                    ["Version"] = "17",
                    ["Security.Caveats"] = "FICTITIOUS",
                    ["Security"] = """{"Classification":"unclassified","2":2,"3":"//USA","12":2,"13":"USA","22":12}""",
                },
            }
        );

        Assert.Equal(
            [(10, "FICTITIOUS"), (20, "FICTITIOUS TOO")],
            packets.Select(packet =>
            {
                Assert.True(UasDatalinkDecoder.TryDecode(packet.Bytes.Span, out UasDatalinkDecoder uas, out _));
                Assert.Equal((17, Classification.Unclassified), ((int?)uas.Version, uas.Security.Classification));
                return (Math.Round(uas.SensorLatitude!.Value, 6), uas.Security.Caveats.ToString());
            })
        );
    }

    [Fact]
    public void Rules_can_be_waived_and_containers_pass_through()
    {
        CarriedPacket[] faulty = Encode("3\nno time", new() { IgnoreRules = true });

        Assert.Equal(KlvRules.MissingItem, Assert.Throws<TelemetryException>(() => Encode("3\nno time")).Rule);
        Assert.Equal(Hexes(faulty), Hexes(Encode(faulty[0].Bytes.ToArray())));
        Assert.Equal(Hexes(faulty), Hexes(Encode(Transport.StreamBuilder.Asynchronous().Async(faulty[0].Bytes.ToArray()).ToBytes())));
    }
}
