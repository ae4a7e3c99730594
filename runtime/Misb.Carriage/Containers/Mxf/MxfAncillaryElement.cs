using System.Buffers.Binary;
using Misb.Carriage.Ancillary;
using Misb.Carriage.Reading;

namespace Misb.Carriage.Mxf;

/// <summary>The ancillary packets of one frame, as SMPTE 436 stores them: a count, then a header and an array of samples for each.</summary>
internal static class MxfAncillaryElement
{
    // Line, wrapping type, sample coding, sample count, array length, array item size.
    private const int PacketHeaderSize = 2 + 1 + 1 + 2 + 4 + 4;

    public static void Read(ReadOnlySpan<byte> element, long offset, AncillaryMessages messages, CarrierOutput output)
    {
        int count = element.Length < 2 ? 0 : BinaryPrimitives.ReadUInt16BigEndian(element);
        for (int position = 2; count > 0; count--)
        {
            ReadOnlySpan<byte> rest = element[position..];
            if (
                rest.Length < PacketHeaderSize
                || BinaryPrimitives.ReadUInt32BigEndian(rest[6..]) is var size && size > rest.Length - PacketHeaderSize
            )
            {
                output.Report(
                    MxfRules.DamagedAncillaryElement,
                    offset + position,
                    "The element ends before the last of the ancillary packets that it announces."
                );
                return;
            }

            int samples = BinaryPrimitives.ReadUInt16BigEndian(rest[4..]);
            position += PacketHeaderSize;
            ReadPacket(coding: rest[3], samples, element.Slice(position, (int)size), offset + position, messages, output);
            position += (int)size;
        }
    }

    private static void ReadPacket(
        byte coding,
        int samples,
        ReadOnlySpan<byte> array,
        long offset,
        AncillaryMessages messages,
        CarrierOutput output
    )
    {
        switch (coding)
        {
            case 4 or 5 or 6:
                messages.AddBytes(array[..Math.Min(samples, array.Length)], offset);
                break;
            case 7 or 8 or 9:
                // Three samples fill the top 30 bits of each 32.
                Span<ushort> words = stackalloc ushort[AncillaryWords.HeaderSize + AncillaryWords.MaxUserWords + 1];
                words = words[..Math.Min(words.Length, Math.Min(samples, array.Length / 4 * 3))];
                for (int i = 0; i < words.Length; i++)
                {
                    words[i] = (ushort)((BinaryPrimitives.ReadUInt32BigEndian(array[(i / 3 * 4)..]) >> (22 - (10 * (i % 3)))) & 0x3FF);
                }

                messages.AddWords(words, offset, mayLackChecksum: true);
                break;
            case 10 or 11 or 12:
                if (array is [var did, var sdid, ..] && AncillaryWords.IsKlv(did, sdid))
                {
                    output.Report(AncillaryRules.BadParity, offset, "The recorder flagged a parity error in this packet. It is dropped.");
                }

                break;
            default:
                output.Report(
                    MxfRules.DamagedAncillaryElement,
                    offset,
                    FormattableString.Invariant($"Sample coding {coding} is not one for ancillary packets. The packet is passed over.")
                );
                break;
        }
    }
}
