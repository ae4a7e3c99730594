using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>Turns the bare values that GIMI stores back into packets.</summary>
internal static class KlvValues
{
    private const int LongestPaddedLength = 5;

    public static int MaxSize => KlvLimits.MaxPacketSize - KlvKey.Size - LongestPaddedLength;

    /// <summary>A checksum covers the length as it was sent, so only it can tell that the length was padded.</summary>
    public static byte[] Rebuild(KlvKey key, ReadOnlySpan<byte> value)
    {
        int shortest = Ber.GetLengthSize(value.Length);
        for (int lengthSize = shortest; lengthSize <= LongestPaddedLength; lengthSize++)
        {
            byte[] packet = Build(key, value, lengthSize);
            if (!KlvMeaning.HasWrongChecksum(packet))
            {
                return packet;
            }
        }

        return Build(key, value, shortest);
    }

    public static IEnumerable<GimiKlvPacket> ReadAll(GimiFile file)
    {
        // Merging keeps each track in decoding order, wherever its chunks lie.
        var next = new PriorityQueue<(GimiItem? Item, GimiSample? Sample), (long Offset, long Size)>();
        foreach (GimiItem item in file.AllItems.Where(item => item.Key is not null && item.IsAvailable && item.Size <= MaxSize))
        {
            next.Enqueue((item, null), (item.DataOffset, item.Size));
        }

        foreach (GimiTrack track in file.Tracks.Where(track => track.Key is not null))
        {
            EnqueueFrom(track, 0);
        }

        while (next.TryDequeue(out var holder, out var place))
        {
            yield return new GimiKlvPacket(
                holder.Item?.ReadKlv() ?? holder.Sample!.Value.ReadKlv(),
                place.Offset,
                holder.Item,
                holder.Sample
            );
            if (holder.Sample is { } sample)
            {
                EnqueueFrom(sample.Track, sample.Number);
            }
        }

        void EnqueueFrom(GimiTrack track, int index)
        {
            for (; index < track.Samples.Count; index++)
            {
                GimiSample sample = track.Samples[index];
                if (sample.IsAvailable && sample.Size <= MaxSize)
                {
                    next.Enqueue((null, sample), (sample.Offset, sample.Size));
                    return;
                }
            }
        }
    }

    private static byte[] Build(KlvKey key, ReadOnlySpan<byte> value, int lengthSize)
    {
        var packet = new byte[KlvKey.Size + lengthSize + value.Length];
        key.CopyTo(packet);
        packet[KlvKey.Size] = (byte)(lengthSize == 1 ? value.Length : 0x7F + lengthSize);
        for (int i = lengthSize - 1, rest = value.Length; i > 0; i--, rest >>= 8)
        {
            packet[KlvKey.Size + i] = (byte)rest;
        }

        value.CopyTo(packet.AsSpan(KlvKey.Size + lengthSize));
        return packet;
    }
}
