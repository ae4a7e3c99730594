using Misb.St0102;
using Misb.St0601;

namespace Misb.Klv.Tests;

/// <summary>What a cache learns and forgets, and what that costs in memory.</summary>
public class LayoutCacheTests
{
    private const string Heading = "0502 71C2";

    private readonly KlvLayoutCache _layouts = new();

    [Fact]
    public void A_known_layout_gives_the_values_of_each_packet()
    {
        _ = Feed(10, _ => Packets.Uas("0502 0000"));
        Assert.True(UasDatalinkDecoder.TryDecode(Packets.Uas(Heading), _layouts, out var uas, out _));
        Assert.NotNull(uas.AsSet().Layout);

        // The example of ST 0601 for tag 5.
        Assert.Equal(159.974365, uas.PlatformHeadingAngle!.Value, precision: 6);
        Assert.Equal(1231798102000000UL, uas.PrecisionTimeStamp!.Value.Microseconds);
        Assert.Null(uas.SensorLatitude);
    }

    [Fact]
    public void A_known_layout_still_has_its_checksum_verified()
    {
        byte[] packet = Packets.Uas(Heading);
        _ = Feed(10, _ => packet);
        packet[^5] ^= 1;
        Assert.False(UasDatalinkDecoder.TryDecode(packet, _layouts, out var uas, out KlvError error));
        Assert.False(UasDatalinkDecoder.TryDecode(packet, out _, out KlvError plain));
        Assert.Equal(plain.ToString(), error.ToString());
        Assert.Contains("checksum", error.Message, StringComparison.Ordinal);
        Assert.Null(uas.PlatformHeadingAngle);
    }

    [Fact]
    public void A_decoder_that_is_filled_again_keeps_nothing_of_the_packet_before()
    {
        byte[] known = WithTexts(1, 1);
        byte[] damaged = [.. known[..^1], (byte)~known[^1]];
        _ = Feed(10, _ => known);
        foreach (byte[] next in new[] { known, WithTexts(2, 2), damaged, known[..20] })
        {
            Assert.True(UasDatalinkDecoder.TryDecode(Packets.Uas(Heading), _layouts, out var uas, out _));
            _ = UasDatalinkDecoder.TryDecode(next, _layouts, out uas, out _);
            Assert.Null(uas.PlatformHeadingAngle);
        }
    }

    [Fact]
    public void Layouts_that_take_turns_are_all_known_and_then_nothing_is_allocated()
    {
        byte[][] packets = [.. Enumerable.Range(1, RecentLayouts.Capacity).Select(length => WithTexts(length, 127))];
        _ = Feed(100, number => packets[number % packets.Length]);
        Func<int, byte[]> next = number => packets[number % packets.Length];
        int matches = 0;
        Assert.Equal(0, Allocations.Of(() => matches = Feed(1000, next)));
        Assert.Equal(1000, matches);
    }

    [Fact]
    public void Learning_a_layout_allocates_a_few_kilobytes()
    {
        byte[] packet = Packets.Uas(string.Concat(Enumerable.Range(70, 22).Select(tag => $"{tag:X2}06 000000000000")));
        long allocated = Allocations.Of(() =>
        {
            var layouts = new KlvLayoutCache();
            for (int i = 0; i < LayoutAdmission.SightingsToAdd; i++)
            {
                _ = UasDatalinkDecoder.TryDecode(packet, layouts, out _, out _);
            }
        });
        Assert.InRange(allocated, 1000, 6000);
    }

    [Fact]
    public void A_decoder_stays_right_after_its_layout_has_been_replaced()
    {
        byte[] packet = Packets.Uas(Heading);
        _ = Feed(10, _ => packet);
        Assert.True(UasDatalinkDecoder.TryDecode(packet, _layouts, out var uas, out _));
        for (int length = 1; length <= 2 * RecentLayouts.Capacity; length++)
        {
            byte[] next = WithTexts(length, 1);
            Assert.InRange(Feed(1000, _ => next), 990, 1000);
        }

        Assert.Equal(0, Feed(1, _ => packet));
        Assert.Equal(159.974365, uas.PlatformHeadingAngle!.Value, precision: 6);
        Assert.Equal(uas.PlatformHeadingAngle, uas.GetItem(UasDatalinkItem.PlatformHeadingAngle).AsDouble());
    }

    [Theory]
    [InlineData(24, false, true)]
    [InlineData(24, false, false)]
    [InlineData(100, true, true)]
    [InlineData(100, true, false)]
    public void An_ever_changing_stream_stops_allocating_and_is_learnt_once_it_settles(int layouts, bool isRandom, bool hasOneSize)
    {
        byte[][] packets = [.. Enumerable.Range(1, layouts).Select(length => WithTexts(length, hasOneSize ? 120 - length : 1))];
        var random = new Random(19);
        Func<int, byte[]> next = number => packets[isRandom ? random.Next(layouts) : number % layouts];
        _ = Feed(300_000, next);
        long before = GC.GetAllocatedBytesForCurrentThread();
        _ = Feed(200_000, next);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 8000);

        byte[] settled = Packets.Uas(Heading);
        _ = Feed(10_000, _ => settled);
        Assert.Equal(100, Feed(100, _ => settled));
    }

    [Fact]
    public void A_set_whose_layout_keeps_changing_costs_another_nothing()
    {
        byte[] marking = Hex.Bytes(Packets.Item(Packets.SecurityKey, Packets.Marking));
        for (int number = 0; number < 3000; number++)
        {
            Assert.True(StandardSets.Catalog.TryDecode(WithTexts(1 + (number % 101), 1 + (number % 103)), _layouts, out _, out _));
            Assert.True(StandardSets.Catalog.TryDecode(marking, _layouts, out KlvSet set, out _));
            Assert.Equal(number >= LayoutAdmission.SightingsToAdd, set.Layout is not null);
        }

        Assert.False(UasDatalinkDecoder.TryDecode(marking, _layouts, out _, out KlvError error));
        Assert.Equal(KlvRules.WrongKey, error.Rule);
        Assert.True(SecurityDecoder.TryDecode(marking, _layouts, out var security, out _));
        Assert.Equal(Classification.Unclassified, security.Classification);
    }

    [Fact]
    public void Threads_that_share_a_cache_by_mistake_still_read_their_own_packets()
    {
        byte[][] packets = [.. Enumerable.Range(1, 60).Select(length => WithTexts(length, 61 - length))];
        _ = Parallel.For(0, 4, thread =>
        {
            for (int number = 0; number < 30_000; number++)
            {
                int which = ((number / 500) + (15 * thread)) % packets.Length;
                Assert.True(UasDatalinkDecoder.TryDecode(packets[which], _layouts, out var uas, out _));
                Assert.Equal(which + 1, uas.MissionId.Bytes.Length);
            }
        });
    }

    [Fact]
    public void A_remembered_packet_tells_which_items_have_changed()
    {
        _ = Feed(10, _ => Packets.Uas(Heading));
        KlvSet first = Decode(Packets.Uas(Heading));
        KlvSet turned = Decode(Packets.Uas("0502 71C3"));
        KlvLayout layout = first.Layout!;
        int time = layout.PositionOf(UasDatalinkDecoder.Descriptor.TimeItem!);
        int heading = layout.PositionOf(UasDatalinkDecoder.Descriptor.FindItem(5)!);
        var remembered = new RememberedPacket(layout);
        Assert.False(remembered.IsUnchanged(first, time));
        Assert.False(remembered.IsReadAlike(first));

        remembered.Keep(first);
        Assert.True(remembered.IsUnchanged(turned, time));
        Assert.False(remembered.IsUnchanged(turned, heading));
        Assert.True(remembered.IsUnchanged(turned, layout.GroupOf([layout.VersionPosition, time])));
        Assert.False(remembered.IsUnchanged(turned, layout.GroupOf([heading, time])));
        Assert.False(remembered.IsUnchanged(Decode(Packets.Uas("0602 71C2")), time));

        Assert.True(remembered.IsReadAlike(turned));
        byte[] older = turned.Bytes.ToArray();
        older[layout.VersionByte]--;
        Assert.True(KlvSet.TryDecode(layout.Set, older, _layouts, out KlvSet ofOlderVersion, out _, KlvDecodeOptions.IgnoreChecksum));
        Assert.Same(layout, ofOlderVersion.Layout);
        Assert.False(remembered.IsReadAlike(ofOlderVersion));
    }

    private static byte[] WithTexts(int mission, int platform) =>
        Packets.Uas(
            Packets.Item("03", Packets.Text(new string('M', mission))) + Packets.Item("0A", Packets.Text(new string('P', platform)))
        );

    private KlvSet Decode(byte[] packet) =>
        KlvSet.TryDecode(UasDatalinkDecoder.Descriptor, packet, _layouts, out KlvSet set, out KlvError error)
            ? set
            : throw new KlvException(error);

    /// <summary>Decodes packets, and counts those that had a layout.</summary>
    private int Feed(int count, Func<int, byte[]> packetAt)
    {
        int matches = 0;
        for (int number = 0; number < count; number++)
        {
            Assert.True(UasDatalinkDecoder.TryDecode(packetAt(number), _layouts, out var uas, out _));
            matches += uas.AsSet().Layout is null ? 0 : 1;
        }

        return matches;
    }
}
