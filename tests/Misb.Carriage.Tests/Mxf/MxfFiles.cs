using System.Buffers.Binary;
using Misb.Klv;

namespace Misb.Carriage.Tests.Mxf;

/// <summary>Builds MXF items, and adds them to the files of other writers.</summary>
internal static class MxfFiles
{
    public const string PictureKey = "06.0E.2B.34.01.02.01.01.0D.01.03.01.15.01.05.00";
    public const string DataKey = "06.0E.2B.34.01.02.01.01.0D.01.03.01.17.01.05.01";
    public const string AncillaryKey = "06.0E.2B.34.01.02.01.01.0D.01.03.01.17.01.02.01";
    public const string GenericStreamKey = "06.0E.2B.34.01.01.01.0C.0D.01.05.09.01.00.00.00";

    private const string FillKey = "06.0E.2B.34.01.01.01.02.03.01.02.10.01.00.00.00";

    public static byte[] Header(int packages = 1) => Partition(2, packages);

    public static byte[] Body(params byte[][] items) => Carried.Join([Header(), .. items, Partition(4, 1)]);

    /// <summary>A SMPTE 436 element, from packets of 10-bit words that start with their data flag.</summary>
    public static byte[] Ancillary(IReadOnlyList<ushort[]> packets, byte coding) =>
        Carried.Item(AncillaryKey, [0, (byte)packets.Count, .. packets.SelectMany(packet => AncillaryPacket(packet[3..], coding))]);

    /// <summary>
    /// Writes an item into the fill behind each picture or sound element that has room, so that no offset in the file changes.
    /// </summary>
    public static (byte[] File, int Count) AddInFill(byte[] file, Func<int, byte[]> itemAt)
    {
        byte[] result = [.. file];
        int count = 0;
        bool followsEssence = false;
        for (var reader = new KlvReader(file); reader.MoveNext(); )
        {
            byte[] item = itemAt(count);
            int room = reader.Current.Length - item.Length - 20;
            if (followsEssence && new KlvKey(reader.Current).Matches(KlvKey.Parse(FillKey)) && room >= 0)
            {
                byte[] filled = [.. item, .. Hex.Bytes(FillKey), 0x83, 0, (byte)(room >> 8), (byte)room, .. new byte[room]];
                filled.CopyTo(result, reader.Offset);
                count++;
            }

            followsEssence = reader.Current[4..6] is [1, 2];
        }

        return (result, count);
    }

    private static byte[] Partition(int kind, int packages) =>
        Carried.Item(
            $"06.0E.2B.34.02.05.01.01.0D.01.02.01.01.0{kind}.04.00",
            [
                0,
                1,
                0,
                3,
                .. new byte[60],
                .. Hex.Bytes($"06.0E.2B.34.04.01.01.01.0D.01.02.01.01.0{packages}.09.00"),
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                16,
            ]
        );

    private static byte[] AncillaryPacket(ushort[] words, byte coding)
    {
        bool isTenBit = coding is 7 or 8 or 9;
        byte[] array = isTenBit
            ?
            [
                .. words
                    .Chunk(3)
                    .SelectMany(three =>
                        Big32((three[0] << 22) | (three.ElementAtOrDefault(1) << 12) | (three.ElementAtOrDefault(2) << 2))
                    ),
            ]
            : [.. words[..^1].Select(word => (byte)word), .. new byte[-(words.Length - 1) & 3]];
        return [0, 9, 1, coding, .. Big32(words.Length - (isTenBit ? 0 : 1))[2..], .. Big32(array.Length), .. Big32(1), .. array];
    }

    private static byte[] Big32(int value)
    {
        byte[] bytes = new byte[4];
        BinaryPrimitives.WriteInt32BigEndian(bytes, value);
        return bytes;
    }
}
