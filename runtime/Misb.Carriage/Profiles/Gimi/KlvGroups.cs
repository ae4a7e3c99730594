using System.Buffers;
using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>What SMPTE 336 says of any set or pack, whichever standard defines it.</summary>
internal static class KlvGroups
{
    private const byte GroupCategory = 0x02;
    private const byte UniversalSet = 0x01;
    private const byte OneByteTagSet = 0x03;
    private const byte VariableLengthPack = 0x04;
    private const byte OidTagSet = 0x0B;

    public static bool IsGroup(KlvKey key) =>
        key[0] == 0x06 && key[1] == 0x0E && key[2] == 0x2B && key[3] == 0x34 && key[4] == GroupCategory;

    /// <summary>The value of exactly one well-formed set or pack.</summary>
    public static ReadOnlySpan<byte> ValueOf(ReadOnlySpan<byte> packet, out KlvKey key)
    {
        if (
            packet.Length <= KlvKey.Size
            || packet.Length > KlvLimits.MaxPacketSize
            || Ber.ReadLength(packet[KlvKey.Size..], out long length, out int lengthSize) != OperationStatus.Done
            || length != packet.Length - KlvKey.Size - lengthSize
            || !IsGroup(key = new KlvKey(packet))
        )
        {
            throw new ArgumentException("Expected exactly one KLV set or pack, with its key and length.", nameof(packet));
        }

        ReadOnlySpan<byte> value = packet[(KlvKey.Size + lengthSize)..];
        return FindBrokenItem(key, value) is { } at
            ? throw new ArgumentException($"The item at byte {at} of the packet's value runs past its end.", nameof(packet))
            : value;
    }

    /// <summary>Where the first item starts that does not fit the value; null when all do, or the key gives no way to tell.</summary>
    public static int? FindBrokenItem(KlvKey key, ReadOnlySpan<byte> value)
    {
        if (!IsGroup(key) || key[5] is not (UniversalSet or OneByteTagSet or VariableLengthPack or OidTagSet))
        {
            return null;
        }

        for (int start = 0; start < value.Length; )
        {
            int tagSize = key[5] switch
            {
                UniversalSet => KlvKey.Size,
                OneByteTagSet => 1,
                _ => 0,
            };
            if (
                (key[5] == OidTagSet && Ber.ReadOid(value[start..], out _, out tagSize) != OperationStatus.Done)
                || tagSize > value.Length - start
                || Ber.ReadLength(value[(start + tagSize)..], out long length, out int lengthSize) != OperationStatus.Done
                || length > value.Length - start - tagSize - lengthSize
            )
            {
                return start;
            }

            start += tagSize + lengthSize + (int)length;
        }

        return null;
    }
}
