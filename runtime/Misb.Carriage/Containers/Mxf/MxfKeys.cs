using System.Buffers.Binary;
using Misb.Klv;

namespace Misb.Carriage.Mxf;

internal enum MxfItem
{
    /// <summary>Header metadata, index tables, system items and fill.</summary>
    Structure,
    Dark,
    Partition,
    Picture,
    Sound,

    /// <summary>A data element or a generic stream: it holds KLV if it starts with a key.</summary>
    Data,
    Ancillary,
    Encrypted,

    /// <summary>A metadata set that stands in the file under its own key.</summary>
    Metadata,
}

/// <summary>Tells from a key what an MXF file holds under it. Byte 8, the registry version, is never looked at.</summary>
internal static class MxfKeys
{
    /// <summary>The size of a partition pack up to the end of its operational pattern.</summary>
    public const int PartitionSize = 80;

    private const int PatternNameAt = PartitionSize - 4;
    private const byte AtomPattern = 0x10;

    // A key's category, at byte 5 as SMPTE counts.
    private const int CategoryAt = 4;
    private const byte Dictionary = 1;
    private const byte Group = 2;
    private const byte Wrapper = 3;
    private const byte Private = 5;

    // Its registry, at byte 6.
    private const byte MetadataItem = 1;
    private const byte Essence = 2;
    private const byte UniversalSet = 1;
    private const byte VariablePack = 4;
    private const byte DefinedPack = 5;

    // Its class, at byte 9. The next byte is 1 for AAF, which MXF belongs to, and for the MISB.
    private const byte PublicUse = 0x0D;
    private const byte PrivateUse = 0x0E;

    // The item type of an essence element, at byte 13: in a content package (SMPTE 326) or a generic container (SMPTE 379).
    private const int TrackNumberAt = 12;
    private const byte PackagePicture = 0x05;
    private const byte PackageSound = 0x06;
    private const byte GenericPicture = 0x15;
    private const byte GenericSound = 0x16;
    private const byte GenericData = 0x17;
    private const byte GenericCompound = 0x18;
    private const byte AncillaryElement = 2;

    // The kind of a partition, at byte 14.
    private const int PartitionKindAt = 13;
    private const byte Header = 2;
    private const byte Body = 3;
    private const byte Footer = 4;

    public static MxfItem Classify(ReadOnlySpan<byte> key) =>
        key[KlvKey.Prefix.Length..KlvKey.Size] switch
        {
            [Group, DefinedPack, 1, _, PublicUse, 1, 2, 1, 1, Header or Body or Footer, _, _] => MxfItem.Partition,
            [Group, VariablePack, 1, _, PublicUse, 1, 3, 1, 2, 0x7E, ..] => MxfItem.Encrypted,
            [Dictionary, Essence, 1, _, PublicUse, 1, 3, 1, PackagePicture or GenericPicture or GenericCompound, ..] => MxfItem.Picture,
            [Dictionary, Essence, 1, _, PublicUse, 1, 3, 1, PackageSound or GenericSound, ..] => MxfItem.Sound,
            [Dictionary, Essence, 1, _, PublicUse, 1, 3, 1, GenericData, _, AncillaryElement, _] => MxfItem.Ancillary,
            [Dictionary, Essence, ..] => MxfItem.Data,
            [Dictionary, MetadataItem, 1, _, PublicUse, 1, 5, ..] => MxfItem.Data, // a generic stream
            [Group, _, _, _, PublicUse, 1, ..] => MxfItem.Structure,
            [Dictionary, MetadataItem, 1, _, 3, 1, 2, 0x10, 1, ..] => MxfItem.Structure, // fill

            // The MISB's part of the register, and universal sets, which MXF itself never uses.
            [Group, _, _, _, PrivateUse, 1, ..] or [Group, UniversalSet, ..] => MxfItem.Metadata,
            _ => MxfItem.Dark,
        };

    /// <summary>Whether the bytes start with a key under which something can stand, unlike a label.</summary>
    public static bool IsItemKey(ReadOnlySpan<byte> key) =>
        key.StartsWith(KlvKey.Prefix) && key[CategoryAt] is Dictionary or Group or Wrapper or Private;

    public static bool IsHeaderPartition(ReadOnlySpan<byte> key) =>
        key.Length >= KlvKey.Size && key.StartsWith(KlvKey.Prefix) && Classify(key) == MxfItem.Partition && key[PartitionKindAt] == Header;

    public static bool IsFooterPartition(ReadOnlySpan<byte> partitionKey) => partitionKey[PartitionKindAt] == Footer;

    public static int TrackNumberOf(ReadOnlySpan<byte> elementKey) => BinaryPrimitives.ReadInt32BigEndian(elementKey[TrackNumberAt..]);

    /// <summary>The name of the operational pattern in a partition pack, from its item complexity and its package complexity.</summary>
    public static string PatternOf(ReadOnlySpan<byte> partition)
    {
        byte items = partition[PatternNameAt];
        byte packages = partition[PatternNameAt + 1];
        if (items is >= 1 and <= 3 && packages is >= 1 and <= 3)
        {
            return $"OP{(char)('0' + items)}{(char)('a' + packages - 1)}";
        }

        return items == AtomPattern ? "OP-Atom" : "unknown";
    }
}
