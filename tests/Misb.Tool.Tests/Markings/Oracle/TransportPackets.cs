namespace Misb.Tool.Tests.Markings;

/// <summary>A transport packet, or bytes that stand where one should.</summary>
/// <param name="Bytes">All of it, from where its sync byte should be.</param>
/// <param name="IsLast">Whether the file ends with it.</param>
internal sealed record TransportPiece(byte[] Bytes, bool IsLast)
{
    private const int PidEnd = 3;
    private const int HeaderSize = 4;

    public bool IsWhole => Bytes is [TransportPackets.SyncByte, ..] && Bytes.Length == TransportPackets.Size;

    public bool IsCutOff => IsLast && Bytes is [TransportPackets.SyncByte, ..] && !IsWhole;

    public bool HasErrorFlag => IsWhole && (Bytes[1] & 0x80) != 0;

    /// <summary>Null if there are too few bytes to tell, or more than one packet has.</summary>
    public int? Pid => Bytes.Length is >= PidEnd and <= TransportPackets.Size ? Klv.Number(Bytes[1..PidEnd]) & 0x1FFF : null;

    public int? Counter => Bytes.Length >= HeaderSize ? Bytes[3] & 0x0F : null;

    public bool StartsUnit => (Bytes[1] & 0x40) != 0;

    public bool HasPayload => Bytes.Length >= HeaderSize && (Bytes[3] & 0x10) != 0;

    public byte[] Payload => Bytes[((Bytes[3] & 0x20) == 0 ? HeaderSize : HeaderSize + 1 + Bytes[HeaderSize])..];

    /// <summary>Whether it has the counter that is due behind another. Only a packet with payload counts.</summary>
    public bool Follows(int counter) => Counter == (counter + (HasPayload ? 1 : 0)) % 16;
}

/// <summary>Cuts a file into transport packets and what lies between them.</summary>
internal static class TransportPackets
{
    public const int Size = 188;
    public const byte SyncByte = 0x47;

    private const int RunLength = 3;

    public static IEnumerable<TransportPiece> Of(byte[] bytes)
    {
        for (int at = 0; at < bytes.Length; )
        {
            int end = bytes[at] == SyncByte ? Math.Min(at + Size, bytes.Length) : NextRun(bytes, at);
            yield return new TransportPiece(bytes[at..end], IsLast: end == bytes.Length);
            at = end;
        }
    }

    /// <summary>Where whole packets start again, or else the end.</summary>
    private static int NextRun(byte[] bytes, int from)
    {
        for (int at = from; at + Size <= bytes.Length; at++)
        {
            if (
                Enumerable
                    .Range(0, RunLength)
                    .All(packet => at + (packet * Size) >= bytes.Length || bytes[at + (packet * Size)] == SyncByte)
            )
            {
                return at;
            }
        }

        return bytes.Length;
    }
}
