using Misb.Klv;
using Misb.Standards;

namespace Misb.Carriage.Gimi;

/// <summary>What the definitions say of a packet.</summary>
internal static class KlvMeaning
{
    /// <summary>Where the item designator starts in a key.</summary>
    private const int ItemDesignator = 8;

    /// <summary>The class of keys that are registered for private use, and MISB's node in it.</summary>
    private static ReadOnlySpan<byte> MisbNode => [0x0E, 0x01];

    /// <summary>Whether the key is that of a shipped set, or under the node that SMPTE registers to MISB.</summary>
    /// <remarks>A user's catalogue has no say: a definition does not make a set one of MISB's.</remarks>
    public static bool IsMisbGroup(KlvKey key)
    {
        Span<byte> bytes = stackalloc byte[KlvKey.Size];
        key.CopyTo(bytes);
        return bytes[ItemDesignator..].StartsWith(MisbNode) || StandardSets.Catalog.Find(bytes) is not null;
    }

    public static bool HasWrongChecksum(ReadOnlySpan<byte> packet, KlvCatalog catalog) =>
        !catalog.TryDecode(packet, out _, out KlvError error) && error.Rule == KlvRules.WrongChecksum;
}
