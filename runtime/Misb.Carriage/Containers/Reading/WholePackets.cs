using System.Buffers;
using Misb.Klv;

namespace Misb.Carriage.Reading;

/// <summary>For the places where KLV must be whole packets and nothing else.</summary>
internal static class WholePackets
{
    // A key's fifth byte is its category (SMPTE 336).
    private const int CategoryAt = 4;
    private const byte GroupCategory = 2;

    /// <summary>The size of the packet that the bytes start with, if all of it is there.</summary>
    public static int? SizeOfFirst(ReadOnlySpan<byte> bytes)
    {
        if (!bytes.StartsWith(KlvKey.Prefix) || PacketHeader.Read(bytes, out PacketHeader header) != OperationStatus.Done)
        {
            return null;
        }

        return header.PacketSize <= bytes.Length ? (int)header.PacketSize : null;
    }

    /// <summary>How many of the first bytes are whole packets, one straight after another.</summary>
    public static int LengthOf(ReadOnlySpan<byte> bytes)
    {
        int length = 0;
        while (WholePackets.SizeOfFirst(bytes[length..]) is int size)
        {
            length += size;
        }

        return length;
    }

    /// <summary>Whether the bytes start with the key of a set or pack, as metadata does and the items inside it do not.</summary>
    public static bool StartsWithGroupKey(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith(KlvKey.Prefix) && bytes.Length > CategoryAt && bytes[CategoryAt] == GroupCategory;

    public static bool IsGroup(KlvKey key) => key[CategoryAt] == GroupCategory;

    public static void Require(ReadOnlySpan<byte> bytes, string parameterName)
    {
        int length = LengthOf(bytes);
        if (bytes.IsEmpty || length < bytes.Length)
        {
            throw new ArgumentException(
                FormattableString.Invariant($"Expected whole KLV packets, but none starts at byte {length} of {bytes.Length}."),
                parameterName
            );
        }
    }
}
