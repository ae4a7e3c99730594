using Misb.Klv;
using Misb.Klv.Tests;

namespace Misb.Fuzz;

/// <summary>Reading with a <see cref="KlvLayoutCache"/> must agree with reading without one.</summary>
internal static class LayoutTarget
{
    /// <summary>The input is a stream. Each packet is compared while the cache knows those before it, and again once it is known.</summary>
    public static void Compare(byte[] input)
    {
        // Each packet is read many times, so that a long stream would look like a runaway allocation.
        const int MaxPackets = 6;
        var agreement = new CacheAgreement();
        KlvDecodeOptions options = CacheAgreement.AllOptions[input.Length % CacheAgreement.AllOptions.Length];
        int count = 0;
        foreach (ReadOnlySpan<byte> found in new KlvReader(input))
        {
            if (Shipped.Catalog.Find(found) is not { } set || ++count > MaxPackets)
            {
                continue;
            }

            // Without its checksum mended, hardly a changed packet would be read.
            byte[] packet = found.ToArray();
            agreement.Check(set, set.PlainSumItem is null ? packet : Packets.WithChecksum(packet), KlvDecodeOptions.None);
            agreement.Check(set, packet, KlvDecodeOptions.IgnoreChecksum);
            _ = agreement.Settle(set, packet);
            agreement.Check(set, packet, options);
            agreement.Check(set, packet[..^1], options);
        }
    }

    /// <summary>Each packet twice, so that a change to one byte gives two that differ only there.</summary>
    public static IEnumerable<byte[]> Seeds() =>
        [
            [.. CodecSeeds.Uas(0), .. CodecSeeds.Uas(1), .. CodecSeeds.Uas(2), .. CodecSeeds.Uas(3)],
            .. CodecSeeds.KeyedPackets().Select(packet => (byte[])[.. packet, .. packet]),
        ];
}
