using System.Text;
using Misb.Carriage.Checking;
using Misb.Carriage.Tests.Transport;
using Misb.Klv;
using Misb.St0102;
using static Misb.Carriage.Tests.Checking.Inputs;
using static Misb.St0102.Classification;

namespace Misb.Carriage.Tests.Checking;

public class MarkingCheckTests
{
    private static byte[] Whole(Classification level) => (Set(level) with { TransportStreamId = [TransportStreamId] }).ToArray();

    private static byte[] OfVideo(Classification level) => (Set(level) with { StreamId = [VideoStreamId] }).ToArray();

    [Fact]
    public void No_marking_is_a_warning_and_under_the_STANAG_an_error()
    {
        Assert.Equal(KlvSeverity.Warning, Check(InStream(Uas(0))).Breaks("MISB7001").Severity);
        Assert.Equal(KlvSeverity.Error, CheckStanag(InStream(Uas(0))).Breaks("MISB7001").Severity);
        Check(Join(Uas(0), WithBadChecksum(Uas(1)))).Breaks("MISB7001");
        Check(InStream(Uas(0, Set()))).IsClean();
    }

    [Fact]
    public void Each_part_needs_a_marking()
    {
        Assert.Contains(UasKey.WithoutRegistryVersion.ToString(), Check(InStream(OfVideo(Secret), Uas(0))).Breaks("MISB7002").Message);
        Check(InStream(Whole(Secret), OfVideo(Secret), Uas(0))).IsClean();
    }

    [Fact]
    public void An_unreadable_marking_is_an_error_and_not_a_missing_one()
    {
        byte[] undefined = Set().ToArray();
        undefined[19] = 9;

        Check(undefined).Breaks("MISB7003");
        Check(WithBadChecksum(Uas(0, Set()))).Breaks("MISB7003");
        Check(undefined).Keeps("MISB7001");
        Check(Join(Uas(0, Set()), WithBadChecksum(Uas(1)))).Keeps("MISB7003");
    }

    [Theory]
    [InlineData(6, 60, null)]
    [InlineData(6, 61, KlvSeverity.Warning)]
    [InlineData(12, 30, null)]
    [InlineData(12, 31, KlvSeverity.Error)]
    public void The_repetition_limit_is_that_of_the_revision_at_the_start_in_the_middle_and_at_the_end(
        ushort version,
        int gap,
        KlvSeverity? expected
    )
    {
        SecurityEncoder set = Set() with { Version = version };
        byte[][] inputs = [Join(Uas(0), Uas(gap, set)), Join(Uas(0, set), Uas(1), Uas(gap, set)), Join(set.ToArray(), Uas(0), Uas(gap))];

        Assert.All(inputs, input =>
            Assert.Equal(expected, Check(input).Findings.SingleOrDefault(finding => finding.Rule.Id == "MISB7004")?.Severity)
        );
        Assert.Equal(
            expected is null ? null : KlvSeverity.Error,
            CheckStanag(inputs[1]).Findings.SingleOrDefault(finding => finding.Rule.Id == "MISB7004")?.Severity
        );
    }

    [Theory]
    [InlineData(50, false)]
    [InlineData(70, true)]
    public void A_gap_is_measured_by_the_video_where_the_KLV_has_no_time(int interval, bool isBroken)
    {
        var stream = StreamBuilder.Asynchronous();
        for (int second = 0; second < 150; second++)
        {
            stream.Frame(second);
            _ = second % interval == 0 ? stream.Async(Set().ToArray()) : stream;
        }

        Assert.Equal(
            isBroken ? [("MISB7004", 2L)] : [],
            Check(stream.ToBytes()).Findings.Select(finding => (finding.Rule.Id, finding.Count))
        );
    }

    [Fact]
    public void A_clock_that_is_set_while_the_video_runs_on_makes_no_gap() =>
        Check(StreamBuilder.Asynchronous().Frame(0).Async(Uas(0, Set())).Frame(1).Async(Uas(3600, Set())).Frame(2).ToBytes()).IsClean();

    [Fact]
    public void Each_link_must_be_repeated() =>
        Assert.Contains(
            "stream id 0xE0",
            Check(InStream(Whole(Secret), OfVideo(Secret), Uas(0), Uas(40), Whole(Secret), Uas(80), Whole(Secret), OfVideo(Secret)))
                .Breaks("MISB7004")
                .Message
        );

    [Fact]
    public void A_link_must_name_something_that_is_there()
    {
        KlvKey absent = St0808.AncillaryTextDecoder.Descriptor.LocalKey!.Value;
        SecurityEncoder[] dangling =
        [
            Set() with
            {
                StreamId = [0xE1],
            },
            Set() with
            {
                TransportStreamId = [8],
            },
            Set() with
            {
                ItemDesignatorId = [absent],
            },
            Set() with
            {
                UmidAudio = [Enumerable.Repeat((byte)0xAB, 32).ToArray()],
            },
        ];
        SecurityEncoder sound = Set() with
        {
            StreamId = [VideoStreamId],
            TransportStreamId = [TransportStreamId],
            ItemDesignatorId = [UasKey, LatitudeKey],
            UmidVideo = [Enumerable.Repeat((byte)0xAB, 32).ToArray()],
        };

        Assert.All(dangling, set => Check(InStream(set.ToArray(), Uas(0))).Breaks("MISB7005"));
        Check(InStream(sound.ToArray(), Uas(0), new Eg0104.PredatorUavEncoder { DeviceLatitude = 1 }.ToArray())).IsClean();
        Assert.Equal(KlvSeverity.Warning, Check(InStream(sound.ToArray(), Uas(0))).Breaks("MISB7005").Severity);
        Check(dangling[0].ToArray()).Keeps("MISB7005");
    }

    [Fact]
    public void The_transport_stream_must_be_marked_as_high_as_each_part()
    {
        CheckFinding finding = Check(InStream(Whole(Confidential), OfVideo(Secret), Uas(0))).Breaks("MISB7006");

        Assert.Equal(
            ("ST 0102.6 4.4.2.2", "The whole is marked Confidential, but stream id 0xE0 is Secret."),
            (finding.Clause, finding.Message)
        );
        Check(InStream(Set().ToArray(), Uas(0, Set(Secret)))).Breaks("MISB7006");
        Check(InStream(Whole(Confidential), OfVideo(Secret), Uas(0), Uas(5), Whole(Secret))).Breaks("MISB7006");
        Check(InStream(Whole(Secret), OfVideo(Confidential), Uas(0))).IsClean();
        Check(InStream(Whole(Confidential), OfVideo(Confidential), Uas(0), Uas(5), OfVideo(Secret), Whole(Secret), Uas(10))).IsClean();
    }

    [Theory]
    [InlineData(Confidential, true)]
    [InlineData(null, true)]
    [InlineData(Secret, false)]
    [InlineData(TopSecret, false)]
    public void A_description_must_be_marked_as_high_as_its_stream(Classification? level, bool isBroken)
    {
        var description = SessionDescription.Parse("v=0\r\ns=-\r\nm=video 5004 RTP/AVP 33\r\n");
        description = level is { } known ? description.AddKlv(Set(known).ToArray()) : description;
        CheckResult stream = Check(InStream(Uas(0, Set()), Uas(1, Set(Secret))));

        CheckResult result = Check(Encoding.UTF8.GetBytes(description.ToString())).ComparedWith(stream);

        Assert.Equal(isBroken, result.Findings.Any(finding => finding.Rule.Id == "MISB7007"));
        Assert.Equal(isBroken, !result.Passes(strict: true));
        Assert.Throws<InvalidOperationException>(() => stream.ComparedWith(result));
    }
}
