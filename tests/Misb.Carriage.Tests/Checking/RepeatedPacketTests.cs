using Misb.Carriage.Checking;
using Misb.Carriage.Recording;
using Misb.Klv;
using Misb.St0601;
using Misb.Standards;
using static Misb.Carriage.Tests.Checking.Inputs;

namespace Misb.Carriage.Tests.Checking;

/// <summary>What is remembered of a packet's layout gives the same results as looking into each packet.</summary>
public class RepeatedPacketTests
{
    private const int PacketCount = 3000;

    [Fact]
    public void The_keys_of_each_packet_and_of_all_are_the_same()
    {
        var decoder = new PacketDecoder(StandardSets.Catalog, KlvDecodeOptions.IgnoreChecksum);
        PacketKeys ofAll = new();
        PacketKeys ofOne = new();
        HashSet<KlvKey> union = [];
        foreach (byte[] bytes in DriftingPackets())
        {
            DecodedPacket packet = decoder.Decode(new CarriedPacket(bytes));
            PacketKeys alone = new();
            alone.Add(packet with { Set = packet.Set with { Layout = null } });
            union.UnionWith(alone.Found);

            ofAll.Add(packet);
            ofOne.SetTo(packet);

            Assert.True(union.SetEquals(ofAll.Found));
            Assert.True(alone.Found.SetEquals(ofOne.Found));
            Assert.Equal(alone.MayHold(LatitudeKey), ofOne.MayHold(LatitudeKey));
        }
    }

    [Theory]
    [InlineData(CheckProfile.St0902)]
    [InlineData(CheckProfile.Stanag4609)]
    public void The_demands_that_each_packet_meets_are_the_same(CheckProfile profile)
    {
        var decoder = new PacketDecoder(StandardSets.Catalog, KlvDecodeOptions.IgnoreChecksum);
        var reader = new MinimumReader(MinimumProfile.Of(profile)!, StandardSets.Catalog);
        HashSet<string> outcomes = [];
        int recalled = 0;
        SentItems? last = null;
        foreach (byte[] bytes in DriftingPackets())
        {
            KlvSet set = decoder.Decode(new CarriedPacket(bytes)).Set;

            SentItems? sent = reader.Read(set, offset: 0);

            Assert.Equal(Describe(reader.Read(set with { Layout = null }, offset: 0)), Describe(sent));
            outcomes.Add(Describe(sent));
            recalled += ReferenceEquals(sent, last) ? 1 : 0;
            last = sent;
        }

        Assert.InRange(outcomes.Count, 10, PacketCount);
        Assert.InRange(recalled, PacketCount / 4, PacketCount);
    }

    [Fact]
    public void A_fault_of_every_packet_is_counted_in_each_and_shown_at_the_first()
    {
        byte[][] packets = [.. Enumerable.Range(0, 50).Select(second => WithBadChecksum(Uas(second)))];
        byte[] sound = Uas(0);

        CheckFinding finding = Check(Join([sound, .. packets])).Breaks(KlvRules.WrongChecksum.Id);

        Assert.Equal((50, (2 * sound.Length) - sizeof(ushort)), (finding.Count, finding.Offset));
    }

    private static string Describe(SentItems? sent)
    {
        IEnumerable<string> items = sent?.Items.Select(item => $"{item.Demand?.Label}({Describe(item.Inside)})") ?? [];
        return string.Join(' ', items.Concat(sent?.Clashes.Select(item => $"!{item}") ?? []));
    }

    /// <summary>Packets of three layouts, in which a byte of a value changes now and then, and is now and then restored.</summary>
    private static IEnumerable<byte[]> DriftingPackets()
    {
        UasDatalinkEncoder clashing = Minimum(0) with { SensorEllipsoidHeight = 1, SensorEllipsoidHeightExtended = 1 };
        UasDatalinkEncoder segmented = Minimum(0) with
        {
            SlantRange = null,
            Segment =
            [
                new UasDatalinkEncoder
                {
                    SlantRange = 5,
                    MetadataSubstreamIdPack = new() { LocalId = 1 },
                },
            ],
        };
        byte[][] originals = [clashing.ToArray(), segmented.ToArray(), Uas(0, Set())];
        byte[][] packets = [.. originals.Select(packet => packet.ToArray())];
        var random = new Random(902);
        int kind = 0;
        for (int i = 0; i < PacketCount; i++)
        {
            kind = random.Next(5) == 0 ? random.Next(packets.Length) : kind;
            if (random.Next(8) == 0)
            {
                originals[kind].CopyTo(packets[kind], 0);
            }
            else if (random.Next(2) == 0)
            {
                packets[kind][PlaceInValue(originals[kind], random)] = (byte)random.Next(24);
            }

            yield return packets[kind];
        }
    }

    private static int PlaceInValue(byte[] packet, Random random)
    {
        Assert.True(StandardSets.Catalog.TryDecode(packet, out KlvSet set, out _));
        LayoutItem[] items = new KlvLayout(set).Items;
        int[] places = [.. items.SelectMany(item => Enumerable.Range(item.ValueStart, item.Length))];
        return places[random.Next(places.Length)];
    }
}
