using Misb.Klv;

namespace Misb.Carriage.Recording;

/// <summary>Ways to tell a set by its key, in a definition or in bytes that no definition describes.</summary>
internal static class SetKeys
{
    /// <summary>Whether a key is that of either form of a set, in any registry version.</summary>
    public static bool HasKey(this KlvSetDescriptor set, KlvKey key) =>
        set.LocalKey?.Matches(key) == true || set.UniversalKey?.Matches(key) == true;

    /// <summary>Whether a set has no key and ends with a checksum, which it then has wherever it is nested.</summary>
    public static bool HasChecksumWhenNested(this KlvSetDescriptor set) =>
        set is { LocalKey: null, TrailingChecksum: not KlvChecksumKind.None };

    /// <summary>What reads a packet that should be of a set: that set, or one that extends it under a key of its own.</summary>
    public static KlvSetDescriptor FindAs(this KlvCatalog catalog, KlvSetDescriptor set, ReadOnlySpan<byte> packet) =>
        catalog.Find(packet) is { } found && !set.HasKey(new KlvKey(packet)) && found.IsOrExtends(set) ? found : set;

    /// <summary>Whether a packet is a global set that holds the second half of a key, which no tag there can leave out.</summary>
    public static bool MayHaveGlobalTag(ReadOnlySpan<byte> packet, KlvKey key)
    {
        const byte GroupCategory = 0x02;
        Span<byte> whole = stackalloc byte[KlvKey.Size];
        key.CopyTo(whole);
        return packet is [_, _, _, _, GroupCategory, 0x02 or 0x22 or 0x42 or 0x62, ..]
            && packet[KlvKey.Size..].IndexOf(whole[(KlvKey.Size / 2)..].TrimEnd((byte)0)) >= 0;
    }

    /// <summary>Finds the next run of bytes that looks like a key, and moves just past its start, since keys may overlap.</summary>
    public static bool TryFindNext(ref ReadOnlySpan<byte> bytes, out KlvKey key)
    {
        int start = bytes.IndexOf(KlvKey.Prefix);
        if (start < 0 || bytes.Length - start < KlvKey.Size)
        {
            key = default;
            return false;
        }

        key = new KlvKey(bytes[start..]);
        bytes = bytes[(start + 1)..];
        return true;
    }
}
