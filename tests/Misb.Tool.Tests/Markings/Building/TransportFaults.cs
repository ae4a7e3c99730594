namespace Misb.Tool.Tests.Markings;

/// <summary>Harms a transport stream below its streams, as a bad link or a full disk does.</summary>
internal static class TransportFaults
{
    private const int PacketSize = TransportPackets.Size;

    /// <summary>The tables are written once, and a reader needs a few packets to find its step.</summary>
    private const int SparedPackets = 3;

    /// <summary>The packets among which a file is cut. Enough is left before them to convert.</summary>
    private const int LastPackets = 4;

    public static Recording WithAny(Recording sound, Dice dice)
    {
        int count = sound.Bytes.Length / PacketSize;

        // Near either end a stream has no counter on one side of the fault.
        int nearEnd = count - dice.Between(1, LastPackets);
        int anywhere = dice.Pick(SparedPackets, nearEnd, dice.Between(SparedPackets, count - 1), dice.Between(SparedPackets, count - 1));
        return dice.Between(1, 3) switch
        {
            1 => WithGarbage(sound, anywhere, Garbage(dice)),
            2 => WithDamagedSyncByte(sound, anywhere),
            _ => EndingInside(sound, nearEnd, kept: dice.Pick(1, 2, 3, 4, dice.Between(5, PacketSize - 1), PacketSize - 1)),
        };
    }

    public static Recording WithGarbage(Recording sound, int beforePacket, byte[] garbage) =>
        new(Format.Transport, [.. sound.Bytes[..(beforePacket * PacketSize)], .. garbage, .. sound.Bytes[(beforePacket * PacketSize)..]]);

    public static Recording WithDamagedSyncByte(Recording sound, int packet)
    {
        byte[] bytes = [.. sound.Bytes];
        bytes[packet * PacketSize] ^= 1;
        return new Recording(Format.Transport, bytes);
    }

    public static Recording EndingInside(Recording sound, int packet, int kept) =>
        new(Format.Transport, sound.Bytes[..((packet * PacketSize) + kept)]);

    /// <summary>It has no sync byte, so that there is only one way to cut the stream into packets.</summary>
    private static byte[] Garbage(Dice dice)
    {
        int length = dice.Pick(1, 3, dice.Between(4, PacketSize), PacketSize, dice.Between(PacketSize, 3 * PacketSize));
        return [.. Enumerable.Range(0, length).Select(_ => (byte)dice.Between(TransportPackets.SyncByte + 1, byte.MaxValue))];
    }
}
