using System.Buffers;
using System.Globalization;

namespace Misb.Klv.Tests;

/// <summary>Seeded properties, written once against the descriptors and run on every shipped set.</summary>
public class EverySetTests
{
    public static TheoryData<string> Sets => [.. Shipped.Catalog.Sets.Select(set => set.FullName)];

    [Theory]
    [MemberData(nameof(Sets))]
    public void Every_item_at_every_width_survives_json(string name)
    {
        KlvSetDescriptor descriptor = Shipped.Catalog.Find(name)!;
        var random = new RandomSets(seed: 601);
        for (int round = 0; round < (descriptor.IsPack ? 200 : 70); round++)
        {
            KlvSet set = Packets.DecodeValue(descriptor, random.Value(descriptor));
            Assert.DoesNotContain(set.Validate(), finding => finding.Rule == KlvRules.BrokenFraming);
            Assert.Equal(Hex.Of(set.Value), Hex.Of(Packets.ThroughJson(set)));
        }

        Assert.Empty(
            descriptor
                .Items.Where(item => !item.IsChecksum)
                .SelectMany(item => RandomSets.WidthsOf(item).Select(width => (item, width)))
                .Except(random.Covered)
        );
    }

    [Theory]
    [MemberData(nameof(Sets))]
    public void Typed_members_agree_with_the_descriptor_in_both_directions(string name)
    {
        KlvSetDescriptor descriptor = Shipped.Catalog.Find(name)!;
        var random = new RandomSets(seed: 102);
        KlvSet first = Packets.DecodeValue(descriptor, random.Value(descriptor));
        foreach (
            KlvItemDescriptor item in descriptor.Items.Where(item =>
                item is { IsList: false, Repeats: false, Bits.Count: 0 } and ({ IsInteger: true } or { IsNumber: true } or { IsText: true })
            )
        )
        {
            object? typed = TypedAccess.Get(first, item);
            KlvItem general = first.GetItem(item);
            object? expected = item switch
            {
                { IsText: true } => general.AsText().ToString(),
                { IsNumber: true } => general.AsDouble(),
                { Enum: not null } when general.AsUInt64() > int.MaxValue => null,
                _ => (decimal?)general.AsInt64() ?? general.AsUInt64(),
            };
            Assert.Equal(
                expected,
                typed switch
                {
                    MispTime time => (decimal)time.Microseconds,
                    null or double or string => typed,
                    _ => Convert.ToDecimal(typed, CultureInfo.InvariantCulture),
                }
            );
        }

        for (int round = 0; round < 5; round++)
        {
            // What the typed encoder writes, the JSON writer must write too: they share no folded path.
            byte[] typed = Encode(ValidEncoder(descriptor, random));
            KlvSet set = Packets.DecodeValue(descriptor, typed);
            Assert.DoesNotContain("$wire", KlvJson.ToJson(set), StringComparison.Ordinal);
            Assert.Equal(Hex.Of(typed), Hex.Of(Packets.ThroughJson(set)));
            Assert.Equal(Hex.Of(typed), Hex.Of(Encode(TypedAccess.EncoderFrom(set, _ => true))));
        }
    }

    [Theory]
    [MemberData(nameof(Sets))]
    public void Decoding_reading_validating_and_encoding_allocate_nothing(string name)
    {
        KlvSetDescriptor descriptor = Shipped.Catalog.Find(name)!;
        var random = new RandomSets(seed: 808);
        byte[] bytes = random.Value(descriptor);
        bool hasKey = (descriptor.LocalKey ?? descriptor.UniversalKey) is not null;
        byte[] input = hasKey ? Packets.FromJson(descriptor, Packets.Json(Packets.DecodeValue(descriptor, bytes)), asPacket: true) : bytes;
        TypedAccess.Writer write = TypedAccess.WriterOf(ValidEncoder(descriptor, random));
        var findings = new KlvFinding[8];
        byte[] buffer = new byte[1 << 20];
        bool worked = false;

        Assert.Equal(
            0,
            Allocations.Of(() =>
            {
                worked = hasKey
                    ? KlvSet.TryDecode(descriptor, input, out KlvSet set, out _)
                    : KlvSet.TryDecodeValue(descriptor, input, out set, out _);
                TypedAccess.ReadNested(set);
                _ = set.Validate(findings);
                worked &= write(buffer, out _, out _);
            })
        );
        Assert.True(worked);
    }

    [Theory]
    [MemberData(nameof(Sets))]
    public void Damaged_bytes_never_throw_and_are_never_lost(string name)
    {
        KlvSetDescriptor descriptor = Shipped.Catalog.Find(name)!;
        var sets = new RandomSets(seed: 903);
        var random = new Random(903);
        for (int round = 0; round < 60; round++)
        {
            byte[] bytes = sets.Value(descriptor, depth: descriptor.Items.Count > 50 ? 2 : 0);
            for (int i = random.Next(4); i >= 0 && bytes.Length > 0; i--)
            {
                bytes[random.Next(bytes.Length)] = random.GetItems<byte>(
                    [0, 1, 2, 0x7F, 0x80, 0x81, 0x84, 0xFF, (byte)random.Next(256)],
                    1
                )[0];
            }

            KlvSet set = Packets.DecodeValue(descriptor, bytes[..random.Next(bytes.Length * 3 / 4, bytes.Length + 1)]);
            TypedAccess.ReadNested(set);
            Assert.All(set.Validate(), finding => Assert.NotEmpty(finding.Message));
            _ = set.TryConvert(KlvForm.Universal, new ArrayBufferWriter<byte>(), out _);

            Assert.Equal(Hex.Of(set.Value), Hex.Of(Packets.ThroughJson(set)));
        }
    }

    /// <summary>An encoder with as many random values as the rules allow.</summary>
    private static object ValidEncoder(KlvSetDescriptor descriptor, RandomSets random)
    {
        static bool IsValid(object encoder) => TypedAccess.Validate(encoder).All(finding => finding.Severity != KlvSeverity.Error);
        bool IsValidSoFar(object encoder) =>
            TypedAccess
                .Validate(encoder)
                .All(finding =>
                    finding.Severity != KlvSeverity.Error
                    || (finding.Rule == KlvRules.MissingItem && finding.Set!.FullName + "Encoder" == encoder.GetType().FullName)
                );
        for (int attempt = 0; attempt < 2000; attempt++)
        {
            object encoder = TypedAccess.EncoderFrom(
                Packets.DecodeValue(descriptor, random.Value(descriptor, depth: attempt == 0 && descriptor.Items.Count > 50 ? 1 : 0)),
                IsValidSoFar
            );
            if (IsValid(encoder))
            {
                return encoder;
            }
        }

        throw new InvalidOperationException($"No random {descriptor} kept the rules.");
    }

    private static byte[] Encode(object encoder)
    {
        byte[] buffer = new byte[1 << 20];
        Assert.True(TypedAccess.WriterOf(encoder)(buffer, out int written, out KlvError error), error.ToString());
        return buffer[..written];
    }
}
