using Misb.Carriage.Gimi;
using Misb.Carriage.Markings;
using Misb.Carriage.Reading;
using Misb.Carriage.Telemetry;
using Misb.Carriage.Tests.Transport;
using Misb.Carriage.Transport;
using static Misb.Carriage.Tests.Markings.MarkedFlight;

namespace Misb.Carriage.Tests.Markings;

/// <summary>Damage that no later gap in a continuity counter shows.</summary>
public class HiddenDamageTests
{
    private const int Size = 188;

    [Theory]
    [InlineData(188)]
    [InlineData(192)]
    [InlineData(204)]
    public void A_wrong_sync_byte_in_the_last_packet_of_a_klv_stream_is_a_loss(int packetSize)
    {
        StreamBuilder stream = RaisedAtLast();
        Last(stream, SecondPid)[0] ^= 1;

        Assert.Equal(MarkingState.Unreadable, StateOf(stream.ToBytes(packetSize)));
    }

    [Theory]
    [InlineData(188)]
    [InlineData(192)]
    [InlineData(204)]
    public void A_wrong_sync_byte_in_what_is_plainly_video_is_none(int packetSize)
    {
        StreamBuilder stream = RaisedAtLast();
        stream.Packets[^6][0] ^= 1;

        Assert.Equal(MarkingState.Marked, StateOf(stream.ToBytes(packetSize)));
    }

    [Fact]
    public void A_flagged_packet_whose_pid_is_wrong_is_a_loss()
    {
        StreamBuilder stream = RaisedAtLast();
        byte[] packet = Last(stream, SecondPid);
        packet[1] |= 0x80;
        packet[2] ^= 0x40;

        Assert.Equal(MarkingState.Unreadable, StateOf(stream.ToBytes()));
    }

    [Theory]
    [InlineData(8, MarkingState.Marked)]
    [InlineData(36, MarkingState.Unreadable)]
    public void Bytes_of_no_known_pid_are_a_loss_unless_each_klv_stream_counts_on(int index, MarkingState expected)
    {
        StreamBuilder stream = RaisedAtLast();
        Array.Clear(stream.Packets[index]);

        Assert.Equal(expected, StateOf(stream.ToBytes()));
    }

    [Theory]
    [InlineData(SecondPid, 160, MarkingState.Unreadable)]
    [InlineData(SecondPid, 3, MarkingState.Unreadable)]
    [InlineData(StreamBuilder.VideoPid, 2, MarkingState.Unreadable)]
    [InlineData(StreamBuilder.VideoPid, 3, MarkingState.Marked)]
    [InlineData(StreamBuilder.VideoPid, 160, MarkingState.Marked)]
    public void A_file_that_is_cut_inside_a_packet_has_lost_klv_if_that_may_be_klv(int pid, int kept, MarkingState expected) =>
        Assert.Equal(expected, StateOf(CutInLast(pid, kept)));

    [Fact]
    public void An_input_that_is_left_inside_a_packet_has_lost_nothing()
    {
        using var input = new LeftInput(CutInLast(SecondPid, 160));

        Assert.Equal(MarkingState.Marked, MediaMarkings.Read(input).Highest.State);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Damage_to_the_first_packet_leaves_the_start_unreadable(bool isInKey)
    {
        byte[] first = Uas(0, Secret);
        first[1] ^= (byte)(isInKey ? 1 : 0);
        StreamBuilder stream = Builder(4, (0.5, FirstPid, first), (1, FirstPid, Uas(1)), (2, FirstPid, Uas(2, Open)));
        stream.Packets.First(packet => PidOf(packet) == FirstPid)[0] ^= (byte)(isInKey ? 0 : 1);

        MediaMarkings markings = MediaMarkings.Read(new MemoryStream(stream.ToBytes()));

        Assert.Equal([MarkingState.Unreadable, MarkingState.Marked], markings.Changes.Select(change => change.Marking.State));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(4)]
    public void A_damaged_key_at_the_start_of_bare_klv_is_no_join(int index)
    {
        byte[] first = Uas(0, Secret);
        first[index] ^= 0x10;

        Assert.Equal(MarkingState.Unreadable, StateOf([.. first, .. Uas(1, Open)]));
    }

    [Fact]
    public void Joining_inside_a_packet_is_no_damage()
    {
        byte[] first = Uas(0, Open);
        byte[] stream = RaisedAtLast().ToBytes();

        Assert.All(Enumerable.Range(1, first.Length), at => Assert.Equal(MarkingState.Marked, StateOf([.. first[at..], .. Uas(1, Open)])));
        Assert.All(Enumerable.Range(1, 4 * Size), at => Assert.Equal(MarkingState.Marked, StateOf([.. stream[at..]])));
    }

    [Fact]
    public void A_copy_of_a_cut_stream_is_unreadable_too()
    {
        using var output = new MemoryStream();

        TransportInjector.Remove(new MemoryStream(CutInLast(SecondPid, 160)), output, FirstPid);

        Assert.Equal(MarkingState.Unreadable, StateOf(output.ToArray()));
    }

    [Fact]
    public void Metadata_that_has_lost_klv_is_refused()
    {
        byte[] damaged = Uas(1, Secret);
        damaged[1] ^= 1;

        Assert.Throws<MarkingException>(() => Read([.. Uas(0, Open), .. damaged, .. Uas(2, Open)]));
        Assert.Throws<MarkingException>(() => Read([.. damaged, .. Uas(2), .. Uas(3, Open)]));
        Assert.Equal(2, Read([.. Uas(0, Open), .. Uas(2)]));

        static int Read(byte[] klv) => TelemetryReader.ReadPackets(new MemoryStream(klv)).Count();
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Metadata_that_is_left_at_any_byte_is_not_refused(bool isBare)
    {
        // Long enough to span several transport packets.
        byte[] last = (Secret with { ClassificationComments = new string('x', 400) }).ToArray();
        StreamBuilder stream = Builder(2, (0, FirstPid, Uas(0, Open)), (1, FirstPid, last));
        byte[] whole = isBare ? [.. Uas(0, Open), .. last] : stream.ToBytes();
        int end = isBare ? whole.Length : (stream.Packets.IndexOf(Last(stream, FirstPid)) + 1) * Size;

        foreach (int length in Enumerable.Range(end - last.Length + 1, last.Length - 1))
        {
            Assert.Single(TelemetryReader.ReadPackets(new LeftInput(whole[..length])));
            Assert.Equal(MarkingState.Marked, MediaMarkings.Read(new LeftInput(whole[..length])).Highest.State);
            Assert.Throws<MarkingException>(() => TelemetryReader.ReadPackets(new MemoryStream(whole[..length])).Count());
        }
    }

    [Fact]
    public void A_loss_that_shows_only_when_the_input_is_left_counts_if_packets_follow_it()
    {
        byte[] cut = (Secret with { ClassificationComments = new string('x', 400) }).ToArray()[..40];
        using var input = new LeftInput([.. Uas(0, Open), .. cut, .. Uas(2)]);

        Assert.Throws<MarkingException>(() => TelemetryReader.ReadPackets(input).Count());
    }

    private static StreamBuilder RaisedAtLast() =>
        Builder(
            4,
            (0, FirstPid, Uas(0, Open)),
            (0, SecondPid, Open.ToArray()),
            (1, FirstPid, Uas(1, Open)),
            (2, SecondPid, Secret.ToArray())
        );

    private static int PidOf(byte[] packet) => ((packet[1] & 0x1F) << 8) | packet[2];

    private static byte[] Last(StreamBuilder stream, int pid) => stream.Packets.Last(packet => PidOf(packet) == pid);

    private static byte[] CutInLast(int pid, int kept)
    {
        StreamBuilder stream = RaisedAtLast();
        return stream.ToBytes()[..((stream.Packets.IndexOf(Last(stream, pid)) * Size) + kept)];
    }

    private static MarkingState StateOf(byte[] input) => MediaMarkings.Read(new MemoryStream(input)).Highest.State;

    private sealed class LeftInput(byte[] bytes) : MemoryStream(bytes), IStoppableInput
    {
        public bool WasEndedEarly => true;
    }
}
