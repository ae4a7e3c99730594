namespace Misb.Klv.Tests;

/// <summary>The short cuts of validation give the findings of the long way.</summary>
public class StreamValidationTests
{
    private const int PacketsPerStream = 60;
    private const string Winch = "Acme.Consulting.Winch";

    private static readonly byte[] TellingBytes = [0, 0, 1, 1, 2, 3, 0x20, 0x41, 0x7F, 0x80, 0x81, 0xC0, 0xE0, 0xF0, 0xFF];

    // The random sets have no tags of several fixed bytes.
    public static TheoryData<string> SetsWithLayouts =>
        [
            .. AllSets
                .ByName.Values.Where(set =>
                    (set.LocalKey ?? set.UniversalKey) is not null && KlvLayout.Covers(set) && set.Declared.TagSize <= 1
                )
                .Select(set => set.FullName),
        ];

    [Theory]
    [MemberData(nameof(SetsWithLayouts))]
    public void Packets_that_differ_in_few_bytes_get_the_findings_that_each_has_alone(string name)
    {
        KlvSetDescriptor descriptor = AllSets.ByName[name];
        var random = new Random(4609);
        var sets = new RandomSets(seed: 19);
        var mutations = new Mutations(seed: 1607);
        int withLayout = 0;
        for (int round = 0; round < (name == Winch ? 300 : 24); round++)
        {
            byte[][] kinds = [MakePacket(), MakePacket()];
            var stream = new ComparedStream(descriptor);
            for (int i = 0; i < PacketsPerStream; i++)
            {
                byte[] packet = kinds[random.Next(4) == 0 ? 1 : 0];
                int? assumedVersion = random.Next(10) == 0 ? random.Next(8) : null;
                if (stream.Compare(packet, assumedVersion) is { } layout)
                {
                    withLayout++;
                    ChangeValues(packet, layout, random);
                }
            }
        }

        Assert.True(withLayout > PacketsPerStream, $"Only {withLayout} packets had a layout.");

        byte[] MakePacket()
        {
            byte[] items = sets.Value(descriptor, depth: random.Next(descriptor.Items.Count > 50 ? 4 : 2));
            KlvForm form = descriptor.LocalKey is null ? KlvForm.Universal : KlvForm.Local;
            bool triesKeys = descriptor is { LocalKey: not null, UniversalKey: not null } && random.Next(3) == 0;
            if (triesKeys && Packets.AsUniversal(descriptor, items) is { } keyed)
            {
                (items, form) = (keyed, KlvForm.Universal);
            }

            if (random.Next(2) == 0)
            {
                items = mutations.Of(new KlvItems(descriptor, items, 0, ReadContext.Outermost(form == KlvForm.Universal), only: null));
            }

            return mutations.Packet(descriptor, form, items);
        }
    }

    [Fact]
    public void An_unchanged_value_is_judged_again_when_its_condition_turns()
    {
        var validator = new StreamValidator();
        var layouts = new KlvLayoutCache();
        byte[] loads = [10, 10, 10, 10, 10, 100, 101, 150, 201, 100];

        string[] findings = [.. loads.Select(load => string.Join(' ', Packets.Ids(Validate(load))))];

        string tooFast = KlvRules.OutOfRange.Id;
        Assert.Equal(["", "", "", "", "", "", tooFast, tooFast, $"{tooFast} {KlvRules.MissingItem.Id}", ""], findings);

        KlvFinding[] Validate(byte load)
        {
            string items = $"020102 030101 0401{load:X2} 05011E 01020000";
            byte[] packet = Packets.WithChecksum(Hex.Bytes(Packets.Item("060E2B34020B01010E01037F31000000", items)));
            Assert.True(KlvSet.TryDecode(AllSets.ByName[Winch], packet, layouts, out KlvSet set, out _));
            return validator.Validate(set);
        }
    }

    [Fact]
    public void A_stream_that_repeats_its_faults_allocates_nothing()
    {
        var validator = new StreamValidator();
        var layouts = new KlvLayoutCache();
        byte[][] packets = [.. Enumerable.Range(0, 8).Select(latitude => Packets.Uas($"0D040000000{latitude} 3E020001 8F7F0100"))];
        int count = 0;

        long allocated = Allocations.Of(() =>
        {
            foreach (byte[] packet in packets)
            {
                _ = StandardSets.Catalog.TryDecode(packet, layouts, out KlvSet set, out _);
                count = validator.Validate(set).Length;
            }
        });

        Assert.Equal((2, 0), (count, allocated));
    }

    [Fact]
    public void A_number_that_is_taken_for_faultless_breaks_no_rule_when_it_is_judged()
    {
        IEnumerable<KlvItemDescriptor> items = AllSets.ByName.Values.SelectMany(set => set.Items);
        List<KlvFinding> findings = [];
        int judged = 0;
        foreach (KlvItemDescriptor item in items.SelectMany(item => new[] { item, item.ForVersion(0) }).Distinct())
        {
            foreach (byte[] value in Enumerable.Range(0, 10).Where(item.IsFaultlessAt).SelectMany(TellingValues))
            {
                var sink = new FindingSink(findings);
                var context = new RuleContext(SetVersion.Latest, depth: 0, new long[item.Owner.FactItems.Length]);
                ValueValidator.Check(new KlvItem(item, value), context, ref sink);
                judged++;
            }
        }

        Assert.Empty(findings);
        Assert.NotEqual(0, judged);
    }

    /// <summary>The ends of the range in either byte order, with or without a sign.</summary>
    private static IEnumerable<byte[]> TellingValues(int width) =>
        TellingBytes.SelectMany(first =>
            new byte[][] { [first, .. new byte[width - 1]], [.. new byte[width - 1], first], [.. Enumerable.Repeat(first, width)] }
        );

    private static void ChangeValues(byte[] packet, KlvLayout layout, Random random)
    {
        for (int changes = random.Next(3); changes > 0 && layout.Items.Length > 0; changes--)
        {
            LayoutItem item = layout.Items[random.Next(layout.Items.Length)];
            Span<byte> value = packet.AsSpan(item.ValueStart..item.End);
            if (value.IsEmpty)
            {
                continue;
            }

            if (value.Length <= sizeof(ulong) && random.Next(3) == 0)
            {
                random.GetItems(TellingValues(value.Length).ToArray(), 1)[0].CopyTo(value);
            }
            else
            {
                value[random.Next(value.Length)] =
                    random.Next(3) == 0 ? (byte)random.Next(256) : TellingBytes[random.Next(TellingBytes.Length)];
            }
        }

        if (layout.Set.PlainSumItem is not null && layout.ChecksumStart == packet.Length - sizeof(ushort) && random.Next(4) > 0)
        {
            Packets.WithChecksum(packet).CopyTo(packet, 0);
        }
    }

    private sealed class ComparedStream(KlvSetDescriptor descriptor)
    {
        private readonly KlvLayoutCache _layouts = new();
        private readonly KlvVersionMemory _versions = new();
        private readonly StreamValidator _forReading = new();
        private readonly StreamValidator _forWriting = new(isForWriting: true);

        /// <summary>Gives the packet's layout, if it has one.</summary>
        public KlvLayout? Compare(byte[] packet, int? assumedVersion)
        {
            if (!KlvSet.TryDecode(descriptor, packet, _layouts, out KlvSet set, out _, KlvDecodeOptions.IgnoreChecksum))
            {
                return null;
            }

            set = assumedVersion is { } version ? set.AssumeVersion(version) : _versions.Apply(set);
            KlvSet alone = set with { Layout = null };
            List<KlvFinding> errors = [];
            var sink = new FindingSink(errors) { ErrorsOnly = true, IsForWriting = true };
            SetValidator.Validate(alone, ref sink);

            Assert.True(alone.Validate().SequenceEqual(_forReading.Validate(set)), Hex.Of(packet));
            Assert.True(errors.SequenceEqual(_forWriting.Validate(set)), Hex.Of(packet));
            return set.Layout;
        }
    }
}
