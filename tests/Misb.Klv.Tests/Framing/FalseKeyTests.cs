namespace Misb.Klv.Tests;

public class FalseKeyTests
{
    private static readonly byte[] Key = Hex.Bytes(Packets.UasKey);

    [Fact]
    public void Keys_that_each_swallow_the_next_give_output_in_proportion_to_the_input()
    {
        byte[] sound = Packets.Uas();
        byte[] stream =
        [
            .. Enumerable.Repeat<byte[]>([.. Key, 0x83, 0, 0x10, 0x07], 5000).SelectMany(bytes => bytes),
            .. new byte[5000],
            .. sound,
        ];
        long total = 0;
        byte[] last = [];
        foreach (ReadOnlySpan<byte> packet in new KlvReader(stream))
        {
            total += packet.Length;
            last = packet.ToArray();
        }

        Assert.InRange(total, 0, 9L * stream.Length);
        Assert.Equal(sound, last);
    }

    [Fact]
    public void A_long_run_inside_a_cut_packet_is_followed_as_its_bytes_arrive()
    {
        byte[] run = [.. Enumerable.Repeat<byte[]>([.. Key, 0], 50_000).SelectMany(bytes => bytes), .. Key, 0x83, 0x04, 0, 0];
        byte[] stream = [.. Key, 0x83, (byte)(run.Length >> 16), (byte)(run.Length >> 8), (byte)run.Length, .. run, .. new byte[0x40000]];
        var splitter = new KlvSplitter();
        int count = 0;

        // Following the run from its start for each byte would take minutes.
        for (int at = 0; at < stream.Length; at++)
        {
            splitter.Append(stream.AsSpan(at, 1));
            while (splitter.TryRead(out _))
            {
                count++;
            }
        }

        Assert.Equal(1 + 50_000 + 1, count);
    }
}
