using System.Text;
using System.Text.Json;
using Misb.Carriage;
using Misb.Carriage.Telemetry;

namespace Misb.Klv.Tests;

/// <summary>Whatever is done to a packet of any set, its JSON gives it back. MISB_MUTATIONS sets the rounds for a longer run.</summary>
public class LosslessTests
{
    private static readonly int Rounds = int.TryParse(Environment.GetEnvironmentVariable("MISB_MUTATIONS"), out int given) ? given : 100;

    public static TheoryData<string> Sets => [.. AllSets.ByName.Keys];

    [Theory]
    [MemberData(nameof(Sets))]
    public void A_mutated_set_comes_back_byte_for_byte(string name)
    {
        KlvSetDescriptor descriptor = AllSets.ByName[name];
        var sets = new RandomSets(seed: 15);
        var mutations = new Mutations(seed: 336);
        List<byte[]> packets = [];
        for (int round = 0; round < Rounds; round++)
        {
            // The deeper a set is made to lie, the fewer items it has.
            byte[] items = sets.Value(descriptor, depth: descriptor.Items.Count > 50 ? 2 : round % 2);
            KlvForm form = descriptor.HasLocalForm ? KlvForm.Local : KlvForm.Universal;
            if (
                round % 4 == 3
                && descriptor is { HasLocalForm: true, UniversalKey: not null }
                && Packets.AsUniversal(descriptor, items) is { } keyed
            )
            {
                (items, form) = (keyed, KlvForm.Universal);
            }

            for (int change = 0; change <= round % 3; change++)
            {
                items = mutations.Of(new KlvItems(descriptor, items, 0, ReadContext.Outermost(form == KlvForm.Universal), only: null));
            }

            if (descriptor.MayBeLoose && form == KlvForm.Universal)
            {
                JsonElement loose = Packets.Json(new KlvSet(descriptor, items, valueStart: 0, ReadContext.Loose));
                Assert.Equal(Hex.Of(items), Hex.Of(Packets.FromJson(descriptor, loose, asPacket: true)));
            }

            if (descriptor.KeyOf(form) is not null)
            {
                packets.Add(mutations.Packet(descriptor, form, items));
            }
            else
            {
                byte[] value = Sealed(descriptor, items);
                Assert.Equal(Hex.Of(value), Hex.Of(Packets.ThroughJson(Packets.DecodeValue(descriptor, value))));
            }
        }

        AssertSurvivesJsonLines(descriptor, packets);
    }

    /// <summary>Adds the checksum of a set that has one in its value.</summary>
    private static byte[] Sealed(KlvSetDescriptor descriptor, byte[] items)
    {
        if (!descriptor.HasChecksumInValue)
        {
            return items;
        }

        byte[] value = [.. items, .. new byte[descriptor.Checksums!.TrailingSize]];
        descriptor.Checksums.WriteTrailing(value, valueStart: 0);
        return value;
    }

    private static void AssertSurvivesJsonLines(KlvSetDescriptor descriptor, List<byte[]> packets)
    {
        var catalog = new KlvCatalog([descriptor]);
        var dump = new MemoryStream();
        using (var writer = TelemetryWriter.Create(dump, TelemetryFormat.JsonLines, new() { Catalog = catalog, IgnoreChecksum = true }))
        {
            packets.ForEach(packet => writer.Write(new CarriedPacket(packet), out _));
        }

        string[] lines = Encoding.UTF8.GetString(dump.ToArray()).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var options = new TelemetryReadOptions { Catalog = catalog, IgnoreRules = true };
        Assert.Equal(packets.Count, lines.Length);
        foreach ((byte[] packet, string line) in packets.Zip(lines))
        {
            CarriedPacket again = Assert.Single(TelemetryReader.ReadPackets(new MemoryStream(Encoding.UTF8.GetBytes(line)), options));
            Assert.True(again.Bytes.Span.SequenceEqual(packet), $"{Hex.Of(packet)}\nbecame\n{Hex.Of(again.Bytes.Span)}\nthrough\n{line}");
        }
    }
}
