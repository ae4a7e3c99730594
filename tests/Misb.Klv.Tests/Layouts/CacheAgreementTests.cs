namespace Misb.Klv.Tests;

/// <summary>A cache that knows a packet's layout is shown packets that nearly have it, of every set that has a key.</summary>
public class CacheAgreementTests
{
    private const int Rounds = 6;

    /// <summary>Of a large packet, only so many header bytes and so many others are changed.</summary>
    private const int ChangesOfEachKind = 24;

    private readonly Random _random = new(601);

    public static TheoryData<string> Sets =>
        [.. AllSets.ByName.Values.Where(set => (set.LocalKey ?? set.UniversalKey) is not null).Select(set => set.FullName)];

    [Theory]
    [MemberData(nameof(Sets))]
    public void Cached_and_plain_reading_agree(string name)
    {
        KlvSetDescriptor descriptor = AllSets.ByName[name];
        var sets = new RandomSets(seed: 19);
        var mutations = new Mutations(seed: 902);
        int matches = 0;
        for (int round = 0; round < Rounds; round++)
        {
            (byte[] items, KlvForm form) = RandomItems(descriptor, sets, prefersUniversal: round % 3 == 2);
            byte[] Mutated() => mutations.Of(new KlvItems(descriptor, items, 0, ReadContext.Outermost(form == KlvForm.Universal), null));

            // Every other layout is itself unusual, with repeated, padded or unknown items.
            items = round % 2 == 1 ? Mutated() : items;
            byte[] packet = mutations.Packet(descriptor, form, items);
            var agreement = new CacheAgreement();
            byte[][] others = [.. Enumerable.Range(0, 4).Select(_ => mutations.Packet(descriptor, form, Mutated()))];
            foreach (byte[] near in Neighbours(descriptor, packet).Concat(others))
            {
                _ = agreement.Settle(descriptor, packet);
                agreement.Check(descriptor, near, CacheAgreement.AllOptions[_random.Next(CacheAgreement.AllOptions.Length)]);
            }

            matches += agreement.Matches;
        }

        Assert.Equal(KlvLayout.Covers(descriptor), matches > 0);
    }

    [Fact]
    public void Every_tag_and_length_of_a_packet_is_compared()
    {
        // A tag and a length of two bytes, an unknown item and an empty one, with windows that start at every phase.
        for (int shift = 1; shift <= 33; shift++)
        {
            string mission = Packets.Item("03", Packets.Text(new string('M', shift)));
            byte[] packet = Packets.Uas(mission + "8102 02 0102" + Packets.Item("8F00", new string('7', 400)) + "0400 0502 71C2");
            KlvSet set = Packets.Decode(packet);
            var layout = new KlvLayout(set);
            for (int position = 0; position < packet.Length; position++)
            {
                byte[] changed = [.. packet];
                changed[position] ^= (byte)(1 << (shift % 8));
                bool isValue = !HeaderPositions(set).Contains(position);
                Assert.True(isValue == layout.Matches(changed), $"Byte {position} with a text of {shift}.");
            }
        }
    }

    [Fact]
    public void Every_way_to_compare_sees_just_the_chosen_bytes()
    {
        for (int size = 17; size <= 130; size++)
        {
            int[] chosen = [.. Enumerable.Range(0, size).Where(_ => _random.Next(size % 40) == 0)];
            var mask = new ByteMask(size, chosen.Select(position => (position, position + 1)));
            byte[] one = new byte[size];
            _random.NextBytes(one);
            Assert.False(mask.Agree(one, one.AsSpan(..^1)));
            for (int position = 0; position < size; position++)
            {
                byte[] other = [.. one];
                other[position] ^= (byte)_random.Next(1, 256);
                bool expected = !chosen.Contains(position);
                Assert.Equal(expected, mask.Agree(one, other));
                if (size >= 32)
                {
                    Assert.Equal(expected, mask.AgreeIn256(ref one[0], ref other[0]));
                    Assert.Equal(expected, mask.AgreeIn128(ref one[0], ref other[0]));
                    Assert.Equal(expected, mask.AgreeInWords(ref one[0], ref other[0]));
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(Sets))]
    public void The_short_ways_to_read_a_number_agree_with_the_long_one(string name)
    {
        foreach (KlvItemDescriptor item in AllSets.ByName[name].Items.Where(item => !item.IsList && (item.IsNumber || item.IsInteger)))
        {
            for (int width = 1; width <= 9; width++)
            {
                byte[] random = new byte[width];
                _random.NextBytes(random);
                byte[][] values = [random, new byte[width], [0x80, .. new byte[width - 1]], [.. random.Select(_ => (byte)0xFF)]];
                Array.ForEach(values, value => AssertReadsAsTheLongWay(item, value));
            }
        }
    }

    private static void AssertReadsAsTheLongWay(KlvItemDescriptor item, byte[] value)
    {
        var view = new KlvItem(item, value);
        if (item.IsNumber)
        {
            bool isNumber = ValueReader.TryReadNumber(item, value, out double number) && double.IsFinite(number);
            Assert.Equal(isNumber ? number : null, view.AsDouble());
        }
        else
        {
            Assert.Equal(ValueReader.TryReadInteger(item, value, isUniversal: false, out ulong bits) ? bits : null, view.AsBits());
        }
    }

    private static (byte[] Items, KlvForm Form) RandomItems(KlvSetDescriptor set, RandomSets sets, bool prefersUniversal)
    {
        byte[] items = sets.Value(set, depth: set.Items.Count > 20 ? 3 : 1);
        bool wantsKeys = set is { HasLocalForm: true, UniversalKey: not null } && (prefersUniversal || set.LocalKey is null);
        return wantsKeys && Packets.AsUniversal(set, items) is { } keyed ? (keyed, KlvForm.Universal)
            : set.LocalKey is null ? (set.HasLocalForm ? [] : items, KlvForm.Universal)
            : (items, KlvForm.Local);
    }

    private static HashSet<int> HeaderPositions(KlvSet set)
    {
        HashSet<int> positions = [.. Enumerable.Range(0, set.ValueStart)];
        foreach (KlvItem item in set)
        {
            positions.UnionWith(Enumerable.Range(item.Offset, item.Encoded.Length - item.Bytes.Length));
        }

        return positions;
    }

    /// <summary>The packet itself, cut, with bytes behind it, and with one byte of a header or of a value changed.</summary>
    private List<byte[]> Neighbours(KlvSetDescriptor descriptor, byte[] packet)
    {
        List<byte[]> neighbours = [packet, packet[..^1], packet[.._random.Next(packet.Length)], [.. packet, .. packet]];
        if (!KlvSet.TryDecode(descriptor, packet, out KlvSet set, out _, KlvDecodeOptions.IgnoreChecksum))
        {
            return neighbours;
        }

        // Few changes go to the key, since nearly all of those are refused at once.
        int[] headers = [.. HeaderPositions(set).Where(position => position >= KlvKey.Size || position % 7 == 0)];
        int[] anywhere = [.. Enumerable.Range(KlvKey.Size, packet.Length - KlvKey.Size)];
        _random.Shuffle(headers);
        _random.Shuffle(anywhere);
        foreach (int position in headers.Take(ChangesOfEachKind).Concat(anywhere.Take(ChangesOfEachKind)))
        {
            byte[] changed = [.. packet];
            changed[position] ^= (byte)(1 << _random.Next(8));
            if (_random.Next(4) > 0)
            {
                MendChecksums(set, changed);
            }

            neighbours.Add(changed);
        }

        return neighbours;
    }

    /// <summary>Mends them where the original has them.</summary>
    private static void MendChecksums(KlvSet original, byte[] changed)
    {
        KlvSetDescriptor descriptor = original.Descriptor;
        if (original.Form == KlvForm.Universal)
        {
            return;
        }

        descriptor.Checksums?.WriteHeader(changed, original.ValueStart);
        if (descriptor.ChecksumItem is { } item && PacketReader.FindChecksum(original, item) is >= 0 and int start)
        {
            uint checksum = PacketReader.ComputeChecksum(new KlvSet(descriptor, changed, original.ValueStart, default), item, start);
            Span<byte> room = changed.AsSpan(start, item.Declared.Length);
            BigEndian.Write(room, checksum);
            descriptor.Checksums?.Write(room, checksum);
        }
        else if (descriptor.Checksums is { TrailingSize: > 0 } checksums)
        {
            checksums.WriteTrailing(changed, original.ValueStart);
        }
    }
}
