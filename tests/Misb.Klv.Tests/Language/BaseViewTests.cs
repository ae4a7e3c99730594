using Acme.Framing;
using Acme.Tests;
using Misb.St0601;

namespace Misb.Klv.Tests;

public class BaseViewTests
{
    [Fact]
    public void A_base_reads_the_packet_of_a_set_that_only_adds_items()
    {
        byte[] packet = Packets.Uas("876801 50");

        var uas = new UasDatalinkDecoder(AcmeUasRecord.Decode(packet).AsSet());

        Assert.Equal(19, (int?)uas.Version);
        Assert.Equal(1000u, Assert.Single(uas.ToRecord().UnknownItems).Tag);
        Assert.Equal(packet, uas.AsSet().Packet.ToArray());
    }

    [Fact]
    public void A_base_gets_the_items_alone_of_a_packet_that_is_not_its_own()
    {
        GuardedRecord guarded = GuardedRecord.Decode(new GuardedEncoder { Id = 7, Name = "a" }.ToArray());

        var part = new PartDecoder(guarded.AsSet());

        Assert.Equal(((byte)7, "010107210161", 18), (part.Id, Hex.Of(part.AsSet().Value), part.GetItem(PartItem.Id).Offset));
        Assert.True(part.AsSet().Packet.IsEmpty);
        Assert.Equal(0, Allocations.Of(() => Assert.True(new PartDecoder(guarded.AsSet()).Id == 7)));
    }

    [Fact]
    public void A_view_that_would_be_misread_is_refused()
    {
        NarrowRecord narrow = NarrowRecord.Decode(new NarrowEncoder { Id = 7 }.ToArray());

        ArgumentException refusal = Assert.Throws<ArgumentException>(() => _ = new PartDecoder(narrow.AsSet()));

        Assert.Contains("the form of its items", refusal.Message, StringComparison.Ordinal);
        Assert.Throws<ArgumentException>(() => _ = new GuardedDecoder(narrow.AsSet()));
    }
}
