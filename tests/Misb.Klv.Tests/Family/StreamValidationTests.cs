namespace Misb.Klv.Tests;

/// <summary>The short cuts of validation give the findings of the long way.</summary>
public class StreamValidationTests
{
    private const string Winch = "Acme.Consulting.Winch";

    [Theory]
    [MemberData(nameof(ChangingStreams.SetsWithLayouts), MemberType = typeof(ChangingStreams))]
    public void Packets_that_differ_in_few_bytes_get_the_findings_that_each_has_alone(string name)
    {
        KlvSetDescriptor descriptor = AllSets.ByName[name];
        var streams = new ChangingStreams(descriptor);
        int withLayout = 0;
        for (int round = 0; round < (name == Winch ? 300 : 24); round++)
        {
            var stream = new ComparedStream(descriptor);
            withLayout += streams.Next().Count(sent => stream.Compare(sent.Packet, sent.AssumedVersion) is not null);
        }

        Assert.True(withLayout > ChangingStreams.Length, $"Only {withLayout} packets had a layout.");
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
            foreach (byte[] value in Enumerable.Range(0, 10).Where(item.IsFaultlessAt).SelectMany(ChangingStreams.TellingValues))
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
