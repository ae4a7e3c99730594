using System.Text.Json.Nodes;
using Acme.Layouts;

namespace Misb.Klv.Tests;

/// <summary>Packs within packs, counts and forms of length. The bytes of the IMU come from Python's struct module.</summary>
public class LayoutTests
{
    private const string ImuStart = "0100FEFF 0000803F000000BF";
    private const string ImuBytes = ImuStart + " 02000000 34120500 0300040005000600 03000000C3A96109";
    private const string JsonStart = """{"Accel":{"X":1,"Y":-2},"Pair":[1,-0.5],"End":9""";

    private static readonly ImuEncoder Imu = new()
    {
        Accel = new Vec2Encoder { X = 1, Y = -2 },
        Pair = [1, -0.5],
        Samples = [0x1234, 5],
        Path = [new Vec2Encoder { X = 3, Y = 4 }, new Vec2Encoder { X = 5, Y = 6 }],
        Name = "éa",
        End = 9,
    };

    public static TheoryData<string, string> Packs =>
        new()
        {
            { "Imu", ImuBytes },
            { "Imu", ImuStart + "00000000 00000000 09" },
            { "Lists", "0000000000000002 01 8101 05 026869" },
            { "Lists", "0000000000000000 00 02 ABCD" },
            { "Lists", "0000000000000000 00 00" },
            { "Route", "01 08 01000200 03000400  02 03 FF8000" },
            { "TwoByteLengths", "0002 0001 0002 6869" },
            { "TwoByteLengths", "0000 0002 6869" },
            { "OneByteLengths", "02 0001 02 6869" },
            { "FourByteLengths", "00000002 0001 00000002 6869" },
        };

    [Fact]
    public void The_encoder_works_out_counts_and_padding()
    {
        byte[] packet = RoundTrip.Packet(ImuDecoder.Descriptor, ImuBytes);
        ImuRecord read = ImuRecord.Decode(packet);
        const string Rest = ""","Samples":[4660,5],"Path":[{"X":3,"Y":4},{"X":5,"Y":6}],"Name":"éa"}""";

        Assert.Equal(packet, Imu.ToArray());
        Assert.Equal(packet, RoundTrip.FromJson(ImuDecoder.Descriptor, JsonStart + Rest));
        Assert.Equal(((short)-2, (byte)2, (short)6, "éa", (byte)9), (read.Accel!.Y, read.SampleCount, read.Path[1].Y, read.Name, read.End));
        Assert.Equal([0x1234, 5], read.Samples.Select(sample => (int?)sample));
    }

    [Fact]
    public void A_count_follows_its_list_in_an_encoder_that_was_made_from_a_packet()
    {
        ImuEncoder emptied = ImuRecord.Decode(Imu.ToArray()).ToEncoder() with { Samples = [], Path = [], Name = null };
        byte[] expected = RoundTrip.Packet(ImuDecoder.Descriptor, ImuStart + "00000000 00000000 09");

        Assert.Equal(expected, emptied.ToArray());
        Assert.Equal(expected, RoundTrip.FromJson(ImuDecoder.Descriptor, JsonStart + ""","Samples":[]}"""));
        Assert.Equal(
            Imu.ToArray(),
            (ImuRecord.Decode(expected).ToEncoder() with { Samples = Imu.Samples, Path = Imu.Path, Name = "éa" }).ToArray()
        );
    }

    [Fact]
    public void An_optional_counter_is_written_only_with_what_it_counts()
    {
        Assert.Equal(RoundTrip.Packet(ListsDecoder.Descriptor, "0000000000000000 00"), default(ListsEncoder).ToArray());
        Assert.Equal(
            RoundTrip.Packet(ListsDecoder.Descriptor, "0000000000000001 01 8101 026869 01 AB"),
            new ListsEncoder
            {
                Ids = [129],
                Words = ["hi"],
                Blob = new byte[] { 0xAB },
            }.ToArray()
        );
    }

    [Fact]
    public void A_count_that_is_contradicted_or_does_not_fit_is_refused()
    {
        ImuEncoder[] wrong =
        [
            Imu with
            {
                SampleCount = 3,
            },
            Imu with
            {
                Samples = new ushort[1],
            },
            Imu with
            {
                Samples = new ushort[256],
                Path = Enumerable.Repeat(Imu.Accel!.Value, 256).ToArray(),
            },
            Imu with
            {
                Path = default,
            },
            Imu with
            {
                Pair = new double[3],
            },
            Imu with
            {
                Pair = default,
            },
            Imu with
            {
                NameLength = 2,
            },
        ];

        Assert.Equal(
            [
                "Imu.Samples has 2 elements, but SampleCount is 3; an encoder that is given no SampleCount works it out",
                "Imu.Samples has 1 elements, but SampleCount is 2; an encoder that is given no SampleCount works it out",
                "Imu.Samples has 256 elements, but must have at most 255",
                "Imu lacks the required Path",
                "Imu.Pair has 3 elements, but must have 2",
                "Imu lacks the required Pair",
                "Imu.Name has 3 bytes, but NameLength is 2; an encoder that is given no NameLength works it out",
            ],
            wrong.Select(encoder => encoder.Validate()[0].Message.TrimEnd('.'))
        );
    }

    [Theory]
    [InlineData(JsonStart + ""","SampleCount":1,"Samples":[1,2],"Path":[{"X":3,"Y":4}]}""", "has 2 elements, but SampleCount is 1")]
    [InlineData(JsonStart + ""","SampleCount":1}""", "Samples")]
    [InlineData(JsonStart + ""","Samples":[null],"Path":[{"X":3,"Y":4}]}""", "has an element with no value")]
    [InlineData(JsonStart + ""","NameLength":1,"Name":"ab"}""", "has 2 bytes, but NameLength is 1")]
    [InlineData("""{"Accel":{"X":1,"Y":-2},"Pair":[1],"End":9}""", "has 1 elements, but must have 2")]
    public void Json_that_would_move_later_fields_is_refused_even_with_the_rules_off(string json, string reason) =>
        Assert.Contains(reason, RoundTrip.Refusal(ImuDecoder.Descriptor, json, checkRules: false), StringComparison.Ordinal);

    [Theory]
    [InlineData("FFFFFFFFFFFFFFFF 00 010203", "IdCount is 18446744073709551615,")]
    [InlineData("0000000000000004 00 010203", "IdCount is 4,")]
    [InlineData("0000000000000003 00 010283", "IdCount is 3,")]
    [InlineData("0000000000000001 00", "lacks the required Ids")]
    public void A_count_is_not_trusted_beyond_the_bytes(string bytes, string reason)
    {
        Assert.True(ListsDecoder.TryDecode(RoundTrip.Packet(ListsDecoder.Descriptor, bytes), out ListsDecoder lists, out _));
        Assert.Equal(0, lists.Ids.Count);
        Assert.Contains(reason, Assert.Single(lists.Validate()).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("0102 01AA")]
    [InlineData("0102 00")]
    public void A_list_with_a_length_of_its_own_is_still_held_to_its_count(string bytes)
    {
        Assert.True(FramedDecoder.TryDecode(RoundTrip.Packet(FramedDecoder.Descriptor, bytes), out FramedDecoder framed, out _));

        Assert.Equal(["MISB2016"], Packets.Ids(framed.Validate()));
        Assert.Equal(RoundTrip.Packet(FramedDecoder.Descriptor, "0101 01AA"), new FramedEncoder { Values = [0xAA] }.ToArray());
    }

    [Fact]
    public void Every_way_to_state_a_size_lets_a_field_follow()
    {
        var sized = new SizedEncoder
        {
            ByRules = [1, 2],
            ByLength = [3, 4],
            Sealed = new SealedEncoder { Code = 0 },
            Points = [new Vec2Encoder { X = 5, Y = 6 }],
        };
        byte[] packet = sized.ToArray();
        SizedRecord read = SizedRecord.Decode(packet);

        Assert.Equal(Hex.Bytes("0C 0102 00030004 00"), packet[16..^5]);
        Assert.Equal((2, 2, (byte)0, (short)6), (read.ByRules.Count, read.ByLength.Count, read.Sealed!.Code, read.Points[0].Y));
    }

    [Theory]
    [MemberData(nameof(Packs))]
    public void A_sound_packet_has_no_findings_and_comes_back_from_its_values(string name, string bytes)
    {
        KlvSetDescriptor set = DescriptorOf(name);
        byte[] packet = RoundTrip.Packet(set, bytes);
        Assert.True(KlvSet.TryDecode(set, packet, out KlvSet read, out _));

        Assert.Empty(read.Validate());
        Assert.Null(JsonNode.Parse(KlvJson.ToJson(read))!["$wire"]);
        Assert.Equal(packet, Packets.ThroughJson(read));
    }

    [Theory]
    [MemberData(nameof(Packs))]
    public void A_damaged_packet_comes_back_through_json(string name, string bytes)
    {
        KlvSetDescriptor set = DescriptorOf(name);
        var random = new Random(336);
        for (int round = 0; round < 200; round++)
        {
            byte[] value = Hex.Bytes(bytes);
            value[random.Next(value.Length)] = (byte)(round % 2 == 0 ? random.Next(4) : random.Next(256));
            byte[] packet = RoundTrip.Packet(set, Hex.Of(value.AsSpan(0, round % 3 == 0 ? random.Next(value.Length) : value.Length)));
            Assert.True(KlvSet.TryDecode(set, packet, out KlvSet read, out _));

            _ = read.Validate();
            Assert.Equal(packet, Packets.ThroughJson(read));
        }
    }

    [Fact]
    public void Nothing_is_allocated()
    {
        byte[] buffer = new byte[100];
        long allocated = Allocations.Of(() =>
        {
            _ = Imu.TryEncode(buffer, out int written, out _);
            _ = ImuDecoder.TryDecode(buffer.AsSpan(0, written), out ImuDecoder read, out _);
            Assert.True(read.Path.Count == 2 && read.End == 9 && read.Validate([]) == 0);
        });

        Assert.Equal(0, allocated);
    }

    [Fact]
    public void Byte_6_of_the_key_gives_the_form_of_a_packs_lengths()
    {
        string text = new('x', 200);

        Assert.Equal(Hex.Bytes("08 00020001 00026869"), new TwoByteLengthsEncoder { A = 1, B = "hi" }.ToArray()[16..]);
        Assert.Equal(Hex.Bytes("81CA 00 C8 78"), new OneByteLengthsEncoder { B = text }.ToArray()[16..21]);
        Assert.NotEmpty(new OneByteLengthsEncoder { B = text + text }.Validate());
    }

    [Fact]
    public void The_ber_lengths_that_the_first_release_wrote_under_such_a_key_are_still_read()
    {
        byte[] stored = RoundTrip.Packet(TwoByteLengthsDecoder.Descriptor, "020001 026869");
        Assert.True(TwoByteLengthsDecoder.TryDecode(stored, out TwoByteLengthsDecoder read, out _));

        Assert.Equal(((ushort)1, "hi"), (read.A, read.B.ToString()));
        Assert.Equal(KlvSeverity.Warning, Assert.Single(read.Validate()).Severity);
        Assert.Equal(stored, Packets.ThroughJson(read.AsSet()));
        Assert.Equal(Hex.Bytes("08 00020001 00026869"), read.ToEncoder().ToArray()[16..]);
    }

    private static KlvSetDescriptor DescriptorOf(string name)
    {
        KlvSetDescriptor[] all =
        [
            ImuDecoder.Descriptor,
            ListsDecoder.Descriptor,
            RouteDecoder.Descriptor,
            OneByteLengthsDecoder.Descriptor,
            TwoByteLengthsDecoder.Descriptor,
            FourByteLengthsDecoder.Descriptor,
        ];
        return all.Single(set => set.Name == name);
    }
}
