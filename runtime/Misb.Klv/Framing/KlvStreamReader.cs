using System.Runtime.CompilerServices;

namespace Misb.Klv;

/// <summary>Reads packets from a stream of bare KLV. Each packet owns its bytes; <see cref="KlvSplitter"/> avoids that copy.</summary>
public static class KlvStreamReader
{
    private const int ChunkSize = 16 * 1024;

    /// <summary>Reads to the end of the stream.</summary>
    /// <param name="stream">Packets, with or without junk between them.</param>
    /// <param name="onFinding">Told of junk and of packets that are cut short or too large.</param>
    public static IEnumerable<KlvPacket> ReadPackets(Stream stream, Action<KlvFinding>? onFinding = null)
    {
        var splitter = new KlvSplitter(onFinding);
        byte[] chunk = new byte[ChunkSize];
        for (bool more = true; more; )
        {
            more = Feed(splitter, chunk, stream.Read(chunk));
            while (splitter.TryRead(out KlvPacket packet))
            {
                yield return Copy(packet);
            }
        }
    }

    /// <inheritdoc cref="ReadPackets"/>
    public static async IAsyncEnumerable<KlvPacket> ReadPacketsAsync(
        Stream stream,
        Action<KlvFinding>? onFinding = null,
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        var splitter = new KlvSplitter(onFinding);
        byte[] chunk = new byte[ChunkSize];
        for (bool more = true; more; )
        {
            more = Feed(splitter, chunk, await stream.ReadAsync(chunk, cancellationToken).ConfigureAwait(false));
            while (splitter.TryRead(out KlvPacket packet))
            {
                yield return Copy(packet);
            }
        }
    }

    private static bool Feed(KlvSplitter splitter, byte[] chunk, int count)
    {
        splitter.Append(chunk.AsSpan(0, count));
        if (count == 0)
        {
            splitter.Complete();
        }

        return count > 0;
    }

    private static KlvPacket Copy(KlvPacket packet) => new(packet.Bytes.ToArray(), packet.Offset);
}
