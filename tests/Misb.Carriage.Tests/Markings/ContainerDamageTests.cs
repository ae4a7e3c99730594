using Misb.Carriage.Gimi;
using Misb.Carriage.Markings;
using Misb.Carriage.Tests.Gimi;
using Misb.Carriage.Tests.Mxf;
using Misb.Carriage.Tests.Transport;
using Misb.Klv;
using Misb.St0102;
using static Misb.Carriage.Tests.Capture.CaptureFiles;
using static Misb.Carriage.Tests.Markings.MarkedFlight;

namespace Misb.Carriage.Tests.Markings;

/// <summary>A damaged TOP SECRET set before, between or behind unclassified ones, in each container.</summary>
public class ContainerDamageTests
{
    private const int RtpHeaderSize = 12;

    private static readonly byte[] Low = Uas(0, Open);
    private static readonly byte[] High = Uas(1, Set(Classification.TopSecret, "NOFORN"));
    private static readonly byte[] Pack = Hex.Bytes("000001BA 440004000401 0189C3 F8");

    [Theory]
    [InlineData("key")]
    [InlineData("version")]
    [InlineData("sequence and key")]
    [InlineData("cut datagram")]
    [InlineData("cut frame")]
    [InlineData("UDP length")]
    [InlineData("last fragment")]
    [InlineData("record")]
    public void Damage_to_rtp_in_a_capture_is_a_loss(string damage) =>
        AssertUnreadableAnywhere(
            Pcap,
            (klv, index) => Frame(Rtp(klv, index)),
            index =>
            {
                byte[] datagram = Rtp(High, index);
                return damage switch
                {
                    "key" => Frame(Flip(datagram, RtpHeaderSize + 1)),
                    "version" => Frame(Flip(datagram, 0)),
                    "sequence and key" => Frame(Flip(Flip(datagram, 2), RtpHeaderSize + 1)),
                    "cut datagram" => Frame(datagram[..^9]),
                    "cut frame" => Frame(datagram)[..50],
                    "UDP length" => InEthernet(Ipv4(Flip(Udp(datagram), 4))),
                    "last fragment" => InEthernet(Ipv4(Udp(datagram)[..32], hasMore: true)),
                    _ => Frame(datagram)[..36],
                };
            }
        );

    [Fact]
    public void A_lost_datagram_of_klv_is_a_loss() => AssertUnreadable(Pcap([Frame(Rtp(Low, 0)), Frame(Rtp(Low, 2))]));

    [Fact]
    public void A_cut_capture_has_lost_klv()
    {
        byte[][] frames = [Frame(Rtp(Low, 0)), Frame(Rtp(High, 1))];

        AssertUnreadable(Pcap(frames)[..^9]);
        AssertUnreadable(Pcapng(frames)[..^9]);
    }

    [Fact]
    public void A_missing_first_fragment_is_a_loss_unless_the_capture_starts_there()
    {
        byte[] tail = InEthernet(Ipv4(Udp(Rtp(High, 1))[32..], position: 32));

        AssertUnreadable(Pcap([Frame(Rtp(Low, 0)), tail]));
        AssertMarked(Pcap([tail, Frame(Rtp(Low, 2))]));
    }

    [Fact]
    public void Joining_inside_a_unit_and_damage_to_other_traffic_are_no_loss()
    {
        AssertMarked(Pcap([Frame(Rtp(High[30..], 0)), Frame(Rtp(Low, 1))]));
        AssertMarked(Pcap([Frame(new byte[99], port: 53)[..60], Frame(Rtp(Low, 0)), Frame([0, 1, 0, 0])]));
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(1, true)]
    [InlineData(2, true)]
    [InlineData(1, false)]
    public void A_lost_datagram_of_a_transport_stream_is_a_loss(int second, bool isRtp)
    {
        StreamBuilder stream = Builder(3, (0, FirstPid, Low), (1, FirstPid, Low), (2, FirstPid, Low));
        byte[] lost = stream.Packets.Where(packet => (((packet[1] & 0x1F) << 8) | packet[2]) == FirstPid).ElementAt(second);
        byte[][] frames = [.. stream.Packets.Select((packet, index) => Frame(isRtp ? Rtp(packet, index) : packet))];

        AssertMarked(Pcap(frames));
        AssertUnreadable(Pcap(frames.Where((_, index) => index != stream.Packets.IndexOf(lost))));
    }

    [Fact]
    public void Datagrams_that_end_inside_transport_packets_are_no_loss() =>
        AssertMarked(Pcap(Stream(3, (0, FirstPid, Low)).Chunk(1472).Select(datagram => Frame(datagram))));

    [Theory]
    [InlineData(1)] // the prefix of the element's key
    [InlineData(8)] // the rest of it
    [InlineData(17)] // the element's length
    [InlineData(21)] // the set's key
    public void Damage_to_a_generic_stream_of_mxf_is_a_loss(int at) =>
        AssertUnreadableAnywhere(MxfFiles.Body, (klv, _) => GenericStream(klv), _ => Flip(GenericStream(High), at));

    [Theory]
    [InlineData("checksum")]
    [InlineData("last part")]
    [InlineData("first part")]
    public void Damage_to_ancillary_data_of_mxf_is_a_loss(string damage)
    {
        List<ushort[]> parts = AncillaryParts(High);
        parts[0][^1] ^= (ushort)(damage == "checksum" ? 1 : 0);
        parts = damage switch
        {
            "last part" => parts[..^1],
            "first part" => parts[1..],
            _ => parts,
        };

        AssertUnreadableAnywhere(
            elements => MxfFiles.Body([Ancillary([]), .. elements]),
            (klv, _) => Ancillary(AncillaryParts(klv)),
            _ => Ancillary(parts)
        );
    }

    [Fact]
    public void Joining_inside_an_ancillary_message_is_no_loss() =>
        AssertMarked(MxfFiles.Body(Ancillary(AncillaryParts(High)[1..]), Ancillary(AncillaryParts(Low))));

    [Fact]
    public void A_cut_mxf_file_has_lost_klv()
    {
        foreach (byte[] last in new[] { GenericStream(High), Ancillary(AncillaryParts(High)) })
        {
            Assert.All([9, 20, last.Length - 9], kept => AssertUnreadable([.. MxfFiles.Header(), .. GenericStream(Low), .. last[..kept]]));
        }
    }

    [Theory]
    [InlineData(2)] // the pack's start code
    [InlineData(16)] // the packet's start code
    [InlineData(18)] // its length
    [InlineData(20)] // its flags
    [InlineData(24)] // the set's key
    public void Damage_to_a_program_stream_is_a_loss(int at) =>
        AssertUnreadableAnywhere(packs => Carried.Join(packs), (klv, _) => InPack(0xFC, klv), _ => Flip(InPack(0xFC, High), at));

    [Fact]
    public void A_program_stream_that_is_cut_has_lost_klv_unless_that_is_in_video()
    {
        byte[] video = InPack(0xE0, new byte[50]);

        AssertUnreadable([.. InPack(0xFC, Low), .. InPack(0xFC, High)[..^9]]);
        AssertMarked([.. InPack(0xFC, Low), .. video[..^9]]);
        AssertMarked([.. InPack(0xFC, High)[40..], .. InPack(0xFC, Low), .. video]);
    }

    [Fact]
    public void A_loss_before_the_first_packet_lasts_until_a_set_is_sent()
    {
        byte[] input = MxfFiles.Body(Flip(GenericStream(High), 1), GenericStream(Uas(2)), GenericStream(Low));

        MediaMarkings markings = MediaMarkings.Read(new MemoryStream(input));

        Assert.Equal(MarkingState.Unreadable, markings.Changes[0].Marking.State);
        Assert.Equal(MarkingState.Unreadable, StateAt(input.AsSpan().IndexOf(Uas(2))));
        Assert.Equal(MarkingState.Marked, StateAt(input.Length));

        MarkingState StateAt(long offset) => markings.ResolveAtOffset(new MarkingTarget(), offset).State;
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_gimi_sample_that_fails_its_checksum_is_a_loss(int index) =>
        AssertUnreadable(Gimi(index == 0 ? [Damaged(High), Low] : [Low, Damaged(High)]));

    [Theory]
    [InlineData(0, 0)] // past the end of the file
    [InlineData(1, 0)]
    [InlineData(0, 3)] // a wrong size within it
    [InlineData(1, 3)]
    public void A_gimi_sample_that_is_unavailable_or_cut_is_a_loss(int index, int byteOfSize)
    {
        const int SizesAt = 16;
        byte[] file = Gimi(index == 0 ? [High, Low] : [Low, High]);

        AssertMarked(file);
        AssertUnreadable(Flip(file, file.AsSpan().IndexOf("stsz"u8) + SizesAt + (4 * index) + byteOfSize));
    }

    private static byte[] Gimi(byte[][] packets) =>
        Samples.Write(writer =>
        {
            var track = writer.AddKlvTrack(new KlvKey(Low), 1);
            foreach ((int index, byte[] packet) in packets.Index())
            {
                track.Write(packet, index, Samples.At(index));
            }
        });

    /// <summary>Puts the damaged part first, second and last of three, and sees that the same input without it is marked.</summary>
    private static void AssertUnreadableAnywhere(Func<byte[][], byte[]> join, Func<byte[], int, byte[]> wrap, Func<int, byte[]> damagedAt)
    {
        int[] places = [0, 1, 2];
        AssertMarked(join([.. places.Select(index => wrap(Low, index))]));
        Assert.All(places, at => AssertUnreadable(join([.. places.Select(index => index == at ? damagedAt(index) : wrap(Low, index))])));
    }

    private static void AssertUnreadable(byte[] input) => Assert.Equal(MarkingState.Unreadable, StateOf(input));

    private static void AssertMarked(byte[] input) => Assert.Equal(MarkingState.Marked, StateOf(input));

    private static MarkingState StateOf(byte[] input) => MediaMarkings.Read(new MemoryStream(input)).Highest.State;

    private static byte[] Flip(byte[] bytes, int at) => [.. bytes[..at], (byte)(bytes[at] ^ 0x50), .. bytes[(at + 1)..]];

    private static byte[] Pcap(IEnumerable<byte[]> frames) => Capture.CaptureFiles.Pcap(frames);

    private static byte[] InEthernet(byte[] packet) => [.. Hex.Bytes(Ethernet), .. packet];

    private static byte[] Rtp(byte[] payload, int index) =>
        [0x80, 0x80 | 96, .. Big16(index), 0, 0, .. Big16(index), 0, 0, 0, 7, .. payload];

    private static byte[] GenericStream(byte[] klv) => [.. Hex.Bytes(MxfFiles.GenericStreamKey), 0x83, 0, .. Big16(klv.Length), .. klv];

    private static byte[] Ancillary(List<ushort[]> packets) => MxfFiles.Ancillary(packets, coding: 7);

    /// <summary>The packets of an RP 214 message with 40 bytes in each.</summary>
    private static List<ushort[]> AncillaryParts(byte[] klv) =>
        [.. klv.Chunk(40).Select((part, index) => AncillaryPacket([0x44, 0x04, (byte)(part.Length + 3), 1, .. Big16(index + 1), .. part]))];

    private static ushort[] AncillaryPacket(byte[] bytes)
    {
        ushort[] words = [.. bytes.Select(Carriage.Ancillary.AncillaryWords.WithParity)];
        return [0, 0x3FF, 0x3FF, .. words, Carriage.Ancillary.AncillaryWords.Checksum(words)];
    }

    private static byte[] InPack(byte id, byte[] payload) => [.. Pack, 0, 0, 1, id, .. Big16(payload.Length + 3), 0x80, 0, 0, .. payload];
}
