using Misb.Klv;

namespace Misb.Carriage.Reading;

/// <summary>For the places where KLV must be whole packets and nothing else.</summary>
internal static class WholePackets
{
    /// <summary>How many of the first bytes are whole packets, one straight after another.</summary>
    public static int LengthOf(ReadOnlySpan<byte> bytes)
    {
        int length = 0;
        while (BareKlvCarrier.MeasurePacket(bytes[length..]) is int size)
        {
            length += size;
        }

        return length;
    }

    /// <summary>Whether the bytes start with the key of a set or pack, as metadata does and the items inside it do not.</summary>
    public static bool StartsWithGroupKey(ReadOnlySpan<byte> bytes) => bytes.StartsWith(KlvKey.Prefix) && bytes is [_, _, _, _, 2, ..];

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
