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

    public static MxfItem Classify(ReadOnlySpan<byte> key) =>
        key[KlvKey.Prefix.Length..KlvKey.Size] switch
        {
            [2, 5, 1, _, 0x0D, 1, 2, 1, 1, 2 or 3 or 4, _, _] => MxfItem.Partition,
            [2, 4, 1, _, 0x0D, 1, 3, 1, 2, 0x7E, ..] => MxfItem.Encrypted,
            [1, 2, 1, _, 0x0D, 1, 3, 1, 0x05 or 0x15 or 0x18, ..] => MxfItem.Picture,
            [1, 2, 1, _, 0x0D, 1, 3, 1, 0x06 or 0x16, ..] => MxfItem.Sound,
            [1, 2, 1, _, 0x0D, 1, 3, 1, 0x17, _, 2, _] => MxfItem.Ancillary,
            [1, 2, ..] or [1, 1, 1, _, 0x0D, 1, 5, ..] => MxfItem.Data,
            [2, _, _, _, 0x0D, 1, ..] or [1, 1, 1, _, 3, 1, 2, 0x10, 1, ..] => MxfItem.Structure,

            // The MISB's part of the register, and universal sets, which MXF itself never uses.
            [2, _, _, _, 0x0E, 1, ..] or [2, 1, ..] => MxfItem.Metadata,
            _ => MxfItem.Dark,
        };

    public static bool IsHeaderPartition(ReadOnlySpan<byte> key) =>
        key.Length >= KlvKey.Size && Classify(key) == MxfItem.Partition && key[13] == 2;

    public static bool IsFooterPartition(ReadOnlySpan<byte> partitionKey) => partitionKey[13] == 4;

    /// <summary>The name of the operational pattern in a partition pack.</summary>
    public static string PatternOf(ReadOnlySpan<byte> partition) =>
        partition[(PartitionSize - 4)..] switch
        {
            [>= 1 and <= 3 and var items, >= 1 and <= 3 and var packages, ..] => $"OP{(char)('0' + items)}{(char)('a' + packages - 1)}",
            [0x10, ..] => "OP-Atom",
            _ => "unknown",
        };
}
