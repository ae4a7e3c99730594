using Misb.Carriage.Ancillary;
using Misb.Carriage.Reading;

namespace Misb.Carriage;

/// <summary>
/// Packs KLV into SMPTE 291 ancillary packets, as SMPTE RP 214 lays down. Each KLV packet is a message, numbered from 1 to 255 and round
/// again.
/// </summary>
/// <param name="space">Where the packets will be placed.</param>
public sealed class AncillaryKlvPacker(AncillarySpace space = AncillarySpace.Vertical)
{
    private const int MaxFragmentSize = AncillaryWords.MaxUserWords - AncillaryWords.MessageHeaderSize;
    private const int MaxMessageSize = MaxFragmentSize * ushort.MaxValue;

    private readonly byte _sdid = space == AncillarySpace.Horizontal ? AncillaryWords.HorizontalSdid : AncillaryWords.VerticalSdid;
    private byte _messageId;

    /// <summary>Gives the ancillary packets in order, each as 10-bit words from its data flag to its checksum.</summary>
    /// <param name="klv">One or more whole packets.</param>
    /// <exception cref="ArgumentException">The bytes are not whole packets, or one is too large for the sequence count.</exception>
    public IReadOnlyList<ushort[]> Pack(ReadOnlySpan<byte> klv)
    {
        WholePackets.Require(klv, nameof(klv));
        var packets = new List<ushort[]>();
        for (; WholePackets.SizeOfFirst(klv) is int size; klv = klv[size..])
        {
            if (size > MaxMessageSize)
            {
                throw new ArgumentException(
                    FormattableString.Invariant($"A packet of {size} bytes is too large: RP 214 carries up to {MaxMessageSize}."),
                    nameof(klv)
                );
            }

            _messageId = (byte)((_messageId % byte.MaxValue) + 1);
            for (int start = 0; start < size; start += MaxFragmentSize)
            {
                packets.Add(PackFragment(klv[start..Math.Min(size, start + MaxFragmentSize)], (start / MaxFragmentSize) + 1));
            }
        }

        return packets;
    }

    private ushort[] PackFragment(ReadOnlySpan<byte> fragment, int sequence)
    {
        ReadOnlySpan<byte> bytes =
        [
            AncillaryWords.KlvDid,
            _sdid,
            (byte)(AncillaryWords.MessageHeaderSize + fragment.Length),
            _messageId,
            (byte)(sequence >> 8),
            (byte)sequence,
            .. fragment,
        ];
        ushort[] packet = new ushort[AncillaryWords.Flag.Length + bytes.Length + 1];
        AncillaryWords.Flag.CopyTo(packet);
        Span<ushort> words = packet.AsSpan(AncillaryWords.Flag.Length, bytes.Length);
        for (int i = 0; i < words.Length; i++)
        {
            words[i] = AncillaryWords.WithParity(bytes[i]);
        }

        packet[^1] = AncillaryWords.Checksum(words);
        return packet;
    }
}
