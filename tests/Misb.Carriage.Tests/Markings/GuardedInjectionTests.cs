using Misb.Carriage.Gimi;
using Misb.Carriage.Telemetry;
using Misb.Carriage.Transport;
using Misb.Klv;
using static Misb.Carriage.Tests.Markings.MarkedFlight;

namespace Misb.Carriage.Tests.Markings;

public class GuardedInjectionTests
{
    private static readonly InjectionOptions Trimmed = new() { VideoStart = Start, Trim = true };

    private readonly List<string> _losses = [];

    [Fact]
    public void Trimming_carries_the_nested_set_that_is_in_force_to_the_first_frame()
    {
        byte[] raised = Uas(-5, Secret);

        (List<CarriedPacket> written, InjectionResult result) = Inject(Stream(4), [Uas(-10, Open), raised, Uas(-3), Uas(2)], Trimmed);

        Assert.Equal([raised, Uas(2)], written.Select(packet => packet.Bytes.ToArray()));
        Assert.Equal([FirstPts, FirstPts + 180_000], written.Select(packet => packet.Pts!.Value));
        Assert.Equal((2, 3, 1), (result.Written, result.Misplaced, result.KeptForMarking));
        Assert.Empty(_losses);
    }

    [Fact]
    public void Trimming_carries_a_set_that_stands_alone()
    {
        byte[] alone = Secret.ToArray();

        List<CarriedPacket> written = Inject(Stream(4), [Uas(-10), alone, Uas(-9), Uas(0)], Trimmed).Packets;

        Assert.Equal([alone, Uas(0)], written.Select(packet => packet.Bytes.ToArray()));
    }

    [Theory]
    [InlineData(-0.5, false)]
    [InlineData(-0.5, true)]
    [InlineData(-3, false)]
    [InlineData(1, false)]
    public void A_set_that_starts_the_metadata_is_not_dated_behind_the_packet_that_follows_it(double second, bool trim)
    {
        List<CarriedPacket> written = Inject(Stream(4), [Open.ToArray(), Uas(second), Uas(2)], Trimmed with { Trim = trim }).Packets;

        Assert.Equal(Open.ToArray(), written[0].Bytes.ToArray());
        Assert.Equal(FirstPts, written[0].Pts);
        Assert.True(written[1].Pts >= FirstPts);
    }

    [Fact]
    public void Trimming_carries_nothing_where_the_first_frame_has_a_set_of_its_own()
    {
        byte[][] log = [Uas(-10, Open), Uas(0, Open), Uas(1, Open), Uas(60, Secret)];

        Assert.Equal(log[1..3], Inject(Stream(4), log, Trimmed).Packets.Select(packet => packet.Bytes.ToArray()));
    }

    [Fact]
    public void Trimming_does_not_hide_damage_that_leaves_the_marking_in_doubt()
    {
        byte[] damaged = Damaged(Uas(-5, Secret));

        List<CarriedPacket> written = Inject(Stream(4), [Uas(-10, Open), damaged, Uas(1)], Trimmed).Packets;

        Assert.Contains(damaged, written.Select(packet => packet.Bytes.ToArray()));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_marking_that_comes_too_late_for_its_frames_is_refused(bool trim)
    {
        InjectionOptions options = Trimmed with { Trim = trim };

        Assert.Throws<MarkingException>(() => Inject(Stream(8), [Uas(0, Open), Uas(6), Uas(2, Secret), Uas(7)], options));
        Inject(Stream(8), [Uas(0, Secret), Uas(6), Uas(2, Secret), Uas(7)], options);
        Assert.Empty(_losses);
    }

    [Fact]
    public void A_late_packet_does_not_end_a_marking_that_began_after_its_time()
    {
        byte[][] log = [Uas(0, Open), Uas(5, Secret), Uas(2, Open), Uas(7)];

        Assert.Throws<MarkingException>(() => Inject(Stream(8), log, Trimmed with { Trim = false }));
        Assert.Equal([log[0], log[1], log[3]], Inject(Stream(8), log, Trimmed).Packets.Select(packet => packet.Bytes.ToArray()));
    }

    [Fact]
    public void Removing_a_stream_warns_of_the_marking_that_the_video_loses()
    {
        byte[] video = Stream(4, (0, FirstPid, Uas(0, Secret)), (0, SecondPid, Uas(0, Open)));

        TransportInjector.Remove(new MemoryStream(video), System.IO.Stream.Null, SecondPid, Note);
        Assert.Empty(_losses);

        TransportInjector.Remove(new MemoryStream(video), System.IO.Stream.Null, FirstPid, Note);
        Assert.Contains("marking [SECRET//NOFORN]", Assert.Single(_losses), StringComparison.Ordinal);
    }

    [Fact]
    public void Replacing_warns_only_where_the_new_klv_says_less()
    {
        byte[] video = Stream(4, (0, FirstPid, Uas(0, Open)), (2, FirstPid, Uas(2, Secret)));
        InjectionOptions options = Trimmed with { ReplaceExisting = true };

        Inject(video, [Uas(0, Open), Uas(2, Secret)], options);
        Assert.Empty(_losses);

        Inject(video, [Uas(0, Open), Uas(2.1, Secret)], options);
        Assert.Contains("marking [SECRET//NOFORN]", Assert.Single(_losses), StringComparison.Ordinal);
    }

    [Fact]
    public void Merging_two_streams_warns_where_one_ends_the_marking_of_the_other()
    {
        byte[] source = Stream(4, (0, FirstPid, Uas(0, Secret)), (1, SecondPid, Uas(1, Open)), (3, FirstPid, Uas(3)));

        InjectFrom(source);

        Assert.Contains("marking [SECRET//NOFORN]", Assert.Single(_losses), StringComparison.Ordinal);
    }

    [Fact]
    public void Metadata_from_a_gimi_file_warns_of_what_only_its_xml_says()
    {
        var file = new MemoryStream();
        IsmMarking raised = new IsmMarking("S", "USA").With("disseminationControls", "NF");
        GimiConverter.FromTransportStream(new MemoryStream(Stream(2, (0, FirstPid, Uas(0, Open)))), file, new() { Marking = raised });

        InjectFrom(file.ToArray());

        Assert.Contains("marking [SECRET//NOFORN]", Assert.Single(_losses), StringComparison.Ordinal);
    }

    private void InjectFrom(byte[] source)
    {
        IEnumerable<CarriedPacket> packets = TelemetryReader.ReadPackets(new MemoryStream(source), new() { OnFinding = Note });
        TransportInjector.Inject(new MemoryStream(Stream(4)), packets, System.IO.Stream.Null, new() { OnFinding = Note });
    }

    private (List<CarriedPacket> Packets, InjectionResult Result) Inject(byte[] video, byte[][] log, InjectionOptions options)
    {
        var output = new MemoryStream();
        IEnumerable<CarriedPacket> packets = log.Select(packet => new CarriedPacket(packet));
        InjectionResult result = TransportInjector.Inject(new MemoryStream(video), packets, output, options with { OnFinding = Note });
        return ([.. KlvMedia.ReadPackets(new MemoryStream(output.ToArray()))], result);
    }

    private void Note(KlvFinding finding)
    {
        if (finding.Rule.Id == "MISB7401")
        {
            _losses.Add(finding.Message);
        }
    }
}
