using System.Buffers;
using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>What SMPTE 336 says of any set or pack. It needs no definition of the set, as the readers of Misb.Klv do.</summary>
internal static class KlvGroups
{
    // Two bytes of a key, and their values.
    private const int CategoryDesignator = 4;
    private const byte GroupCategory = 0x02;

    private const int RegistryDesignator = 5;
    private const byte UniversalSet = 0x01;
    private const byte OneByteTagSet = 0x03;
    private const byte VariableLengthPack = 0x04;
    private const byte OidTagSet = 0x0B;

    public static bool IsGroup(KlvKey key)
    {
        Span<byte> bytes = stackalloc byte[KlvKey.Size];
        key.CopyTo(bytes);
        return bytes.StartsWith(KlvKey.Prefix) && bytes[CategoryDesignator] == GroupCategory;
    }

    /// <summary>The value of exactly one well-formed set or pack.</summary>
    public static ReadOnlySpan<byte> ValueOf(ReadOnlySpan<byte> packet, out KlvKey key)
    {
        bool isOnePacket = PacketHeader.Read(packet, out PacketHeader header) == OperationStatus.Done && header.PacketSize == packet.Length;
        if (!isOnePacket || packet.Length > KlvLimits.MaxPacketSize || !IsGroup(new KlvKey(packet)))
        {
            throw new ArgumentException("Expected exactly one KLV set or pack, with its key and length.", nameof(packet));
        }

        key = new KlvKey(packet);
        ReadOnlySpan<byte> value = packet[header.Size..];
        return FindBrokenItem(key, value) is { } at
            ? throw new ArgumentException($"The item at byte {at} of the packet's value runs past its end.", nameof(packet))
            : value;
    }

    /// <summary>Where the first item starts that does not fit the value; null when all do, or the key gives no way to tell.</summary>
    public static int? FindBrokenItem(KlvKey key, ReadOnlySpan<byte> value)
    {
        byte coding = key[RegistryDesignator];
        if (!IsGroup(key) || coding is not (UniversalSet or OneByteTagSet or VariableLengthPack or OidTagSet))
        {
            return null;
        }

        int start = 0;
        while (start < value.Length)
        {
            if (SizeOfItem(coding, value[start..]) is not { } size)
            {
                return start;
            }

            start += size;
        }

        return null;
    }

    /// <summary>The size of the first item with its tag and length; null when it is not all there.</summary>
    private static int? SizeOfItem(byte coding, ReadOnlySpan<byte> items)
    {
        if (SizeOfTag(coding, items) is not { } tagSize || tagSize > items.Length)
        {
            return null;
        }

        bool hasLength = Ber.ReadLength(items[tagSize..], out long length, out int lengthSize) == OperationStatus.Done;
        int headerSize = tagSize + lengthSize;
        return hasLength && length <= items.Length - headerSize ? headerSize + (int)length : null;
    }

    private static int? SizeOfTag(byte coding, ReadOnlySpan<byte> item) =>
        coding switch
        {
            UniversalSet => KlvKey.Size,
            OneByteTagSet => 1,
            OidTagSet => Ber.ReadOid(item, out _, out int size) == OperationStatus.Done ? size : null,
            _ => 0,
        };
}
