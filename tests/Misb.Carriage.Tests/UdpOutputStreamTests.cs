using Misb.Carriage.Tests.Transport;
using Misb.Carriage.Transport;

namespace Misb.Carriage.Tests;

public sealed class UdpOutputStreamTests : IDisposable
{
    private const long Wrap = 1L << 33;

    private readonly Loopback _receiver = new();

    [Theory]
    [InlineData(188)]
    [InlineData(192)]
    [InlineData(204)]
    public void Seven_plain_packets_go_into_a_datagram(int packetSize)
    {
        StreamBuilder stream = Paced(0, 1, 2, 3, 4);
        using var output = UdpOutputStream.Open(_receiver.Address, isPaced: false);

        output.Write(stream.ToBytes(packetSize));
        output.Complete();

        List<byte[]> datagrams = _receiver.Receive(20 * 188);
        Assert.Equal([1316, 1316, 1128], datagrams.Select(datagram => datagram.Length));
        Assert.Equal(stream.ToBytes(), Carried.Join(datagrams));
    }

    [Fact]
    public void Packets_that_do_not_fill_a_datagram_leave_by_themselves()
    {
        byte[] packets = Paced(0).ToBytes();
        using var output = UdpOutputStream.Open(_receiver.Address, isPaced: false);

        output.Write(packets);

        Assert.Equal(packets, _receiver.Receive());
    }

    [Fact]
    public void Anything_else_goes_one_write_to_a_datagram()
    {
        using var output = UdpOutputStream.Open(_receiver.Address + "?pace=0&ttl=1&localaddr=127.0.0.1", isPaced: true);

        output.Write(Carried.Packet(1));
        output.Write(Carried.Packet(2));

        Assert.Equal(Carried.Packet(1), _receiver.Receive());
        Assert.Equal(Carried.Packet(2), _receiver.Receive());
    }

    [Fact]
    public void What_has_no_pcr_cannot_be_paced()
    {
        using var klv = UdpOutputStream.Open(_receiver.Address, isPaced: true);
        using var transport = UdpOutputStream.Open(_receiver.Address, isPaced: true);
        transport.Write(StreamBuilder.Asynchronous().Async(Carried.Packet(1)).ToBytes());

        Assert.Contains("pace=0", Assert.Throws<InvalidDataException>(() => klv.Write(Carried.Packet(1))).Message);
        Assert.Contains("pace=0", Assert.Throws<InvalidDataException>(transport.Complete).Message);
    }

    [Theory]
    [InlineData("?ttl=256")]
    [InlineData("?pace=no")]
    [InlineData("?pkt_size=1472")]
    public void An_unknown_option_is_refused(string option) =>
        Assert.Throws<FormatException>(() => UdpOutputStream.Open(_receiver.Address + option, isPaced: false));

    // A step of 3,600 ticks is 40 ms, and four packets share it.
    [Theory]
    [InlineData(0, 3600, 7200, 10_800)]
    [InlineData(Wrap - 5400, Wrap - 1800, 1800, 5400)]
    [InlineData(900_000, 903_600, 0, 3600)]
    [InlineData(0, 3600, 90_000_000, 90_003_600)]
    public void Packets_are_spread_between_pcrs_across_wrap_and_splices(long a, long b, long c, long d) =>
        Assert.Equal(Enumerable.Range(0, 16).Select(index => 10 * index), DueMilliseconds(Paced(a, b, c, d)));

    [Fact]
    public void A_step_that_is_flagged_as_a_splice_is_not_waited_for() =>
        Assert.Equal(80, DueMilliseconds(Paced(0, 3600).Pcr(StreamBuilder.VideoPid, 90_000, isDiscontinuous: true))[^1]);

    [Fact]
    public void Another_clock_is_followed_only_when_the_first_has_stopped()
    {
        var stream = new StreamBuilder();
        for (int tenth = 0; tenth <= 40; tenth++)
        {
            _ = tenth <= 20 ? stream.Pcr(0x100, tenth * 9000) : stream;
            stream.Pcr(0x200, 5_000_000 + (tenth * 9000));
        }

        Assert.Equal(4000, DueMilliseconds(stream)[^1]);
    }

    public void Dispose() => _receiver.Dispose();

    /// <summary>Each PCR with three packets behind it.</summary>
    private static StreamBuilder Paced(params long[] pcrs) =>
        pcrs.Aggregate(new StreamBuilder(), (stream, pcr) => stream.Pcr(StreamBuilder.VideoPid, pcr).Video(new byte[500], pts: pcr));

    private static List<int> DueMilliseconds(StreamBuilder stream)
    {
        List<int> times = [];
        var schedule = new PcrSchedule((_, due) => times.Add((int)Math.Round(due.TotalMilliseconds)));
        stream.Packets.ForEach(packet => schedule.Add(new TransportPacket(packet)));
        schedule.Complete();
        return times;
    }
}
