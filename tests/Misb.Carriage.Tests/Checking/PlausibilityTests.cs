using Acme.Roles;
using Misb.Carriage.Checking;
using Misb.Carriage.Recording;
using Misb.Carriage.Telemetry;
using Misb.Carriage.Tests.Transport;
using Misb.Carriage.Video;
using Misb.Klv;
using Misb.St0601;
using static Misb.Carriage.Tests.Checking.Inputs;

namespace Misb.Carriage.Tests.Checking;

public class PlausibilityTests
{
    private const string Jump = "MISB7703";
    private const string OutOfSight = "MISB7704";
    private const string FrozenPackets = "MISB7705";
    private const string FrozenFrames = "MISB7110";

    // Of a degree of latitude, near enough.
    private const double Metres = 111_000;

    private static UasDatalinkEncoder Fix(double seconds, double latitude, double longitude = 20) =>
        new()
        {
            PrecisionTimeStamp = At(seconds),
            Version = 19,
            SensorLatitude = latitude,
            SensorLongitude = longitude,
        };

    /// <summary>A sensor 1,110 m up, whose frame centre lies as far north: 45 degrees down, over the left wing.</summary>
    private static UasDatalinkEncoder Looking(double seconds, double azimuth = 270) =>
        Fix(seconds, 10) with
        {
            SensorTrueAltitude = 1210,
            PlatformHeadingAngle = 90,
            PlatformPitchAngle = 0,
            PlatformRollAngle = 0,
            SensorRelativeAzimuthAngle = azimuth,
            SensorRelativeElevationAngle = -45,
            SensorHorizontalFieldOfView = 4,
            SensorVerticalFieldOfView = 3,
            FrameCenterLatitude = 10.01,
            FrameCenterLongitude = 20,
            FrameCenterElevation = 100,
        };

    private static UasDatalinkEncoder Segment(uint id) =>
        new() { MetadataSubstreamIdPack = new MetadataSubstreamIdEncoder { LocalId = id } };

    private static CheckResult Of(params UasDatalinkEncoder[] packets) => Check(Join([.. packets.Select(packet => packet.ToArray())]));

    /// <summary>Ten packets a second.</summary>
    private static CheckResult Over(int seconds, Func<double, UasDatalinkEncoder> packetAt) =>
        Of([.. Enumerable.Range(0, seconds * 10).Select(tenth => packetAt(tenth / 10.0))]);

    [Fact]
    public void A_jump_is_one_warning_and_a_fast_jet_none()
    {
        CheckFinding jump = Over(4, time => Fix(time, (time < 2 ? 10 : 10.01) + (time * 50 / Metres))).Breaks(Jump);

        Assert.Equal((KlvSeverity.Warning, 1, 20 * Fix(0, 0).ToArray().Length), (jump.Severity, jump.Count, jump.Offset));
        Assert.StartsWith("The sensor moves 1117 m in 0.1 s, to latitude 10.0109 and longitude 20.", jump.Message);
        Over(4, time => Fix(time, 10 + (time * 900 / Metres))).Keeps(Jump);
    }

    [Fact]
    public void The_height_can_jump_too()
    {
        Over(2, time => Fix(time, 10) with { SensorTrueAltitude = (time < 1 ? 1000 : 9000) + (time * 10) }).Breaks(Jump);
        Over(2, time => Fix(time, 10) with { SensorTrueAltitude = 9000 - (time * 300) }).Keeps(Jump);
    }

    [Fact]
    public void A_slow_receiver_under_fast_packets_does_not_jump()
    {
        static double LatitudeAt(double time) => 10 + (Math.Floor((time + 4.9) / 5) * 5 * 300 / Metres);

        Over(20, time => Fix(time, LatitudeAt(time)) with { SensorTrueAltitude = 1000 + (time * 10) }).Keeps(Jump);
        Over(20, time => time % 5 == 0 ? Fix(time, LatitudeAt(time)) : new() { PrecisionTimeStamp = At(time), Version = 19 }).Keeps(Jump);
    }

    [Theory]
    [InlineData(3600)]
    [InlineData(-3600)]
    [InlineData(-1)]
    [InlineData(-1_700_000_000)]
    public void A_clock_that_is_set_makes_no_jump(double step) =>
        Over(6, time => Fix(time < 3 ? time + 10 : time + 10 + step, 10 + (Math.Floor(time) * 300 / Metres))).Keeps(Jump);

    [Fact]
    public void The_date_line_and_the_poles_are_no_jumps()
    {
        Of(Fix(0, 10, 179.9998), Fix(0.1, 10, 179.9999), Fix(0.2, 10, -179.9999)).Keeps(Jump);
        Of(Fix(0, 89.9998, 20), Fix(0.1, 89.9999, 20), Fix(0.2, 89.9999, -160)).Keeps(Jump);
        Of(Fix(0, 10, 179.9998), Fix(0.1, 10, 179.9999), Fix(0.2, 10, -179.9)).Breaks(Jump);
    }

    [Fact]
    public void A_lost_fix_is_not_a_jump_as_well()
    {
        CheckResult result = Of(Fix(0, 10), Fix(0.1, 0, 0), Fix(0.2, 10.0001));

        result.Breaks("MISB7701");
        result.Keeps(Jump);
    }

    [Fact]
    public void Streams_and_segments_are_followed_apart()
    {
        static UasDatalinkEncoder Pair(double time, double ofSecond) =>
            Fix(time, 10) with
            {
                Segment = [Segment(1) with { SensorLatitude = 20 + (time / 1000) }, Segment(2) with { SensorLatitude = ofSecond }],
            };
        StreamBuilder streams = StreamBuilder.Asynchronous();
        for (int tenth = 0; tenth < 10; tenth++)
        {
            streams.Pes(StreamBuilder.KlvPid + (tenth % 2), 0xBD, Fix(tenth / 10.0, tenth % 2 == 0 ? 10 : 50).ToArray());
        }

        Check(streams.ToBytes()).Keeps(Jump);
        Over(2, time => Pair(time, 30)).Keeps(Jump);
        Assert.StartsWith("Segment 2: ", Over(2, time => Pair(time, time < 1 ? 30 : 31)).Breaks(Jump).Message);
    }

    [Fact]
    public void A_vendors_set_is_judged_by_its_roles()
    {
        static byte[] Kite(double time, double north) =>
            new KiteEncoder
            {
                Taken = At(time),
                North = north,
                East = 20,
            }.ToArray();
        var options = new CheckOptions { Catalog = new KlvCatalog([KiteDecoder.Descriptor]) };

        MediaChecker.Check(new MemoryStream(Join(Kite(0, 10), Kite(1, 11))), options).Breaks(Jump);
        MediaChecker.Check(new MemoryStream(Join(Kite(0, 10), Kite(1, 10.001))), options).Keeps(Jump);
    }

    [Fact]
    public void A_frame_centre_lies_on_the_line_of_sight()
    {
        CheckFinding wrong = Over(3, time => Looking(time, azimuth: 90)).Breaks(OutOfSight);

        Assert.Equal(("The frame centre is 90 degrees off the sensor's line of sight.", 30), (wrong.Message, wrong.Count));
        Assert.Contains("count from north", Of(Looking(0, azimuth: 0)).Breaks(OutOfSight).Message);
        Over(3, time => Looking(time)).Keeps(OutOfSight);
        Over(3, time => Looking(time, azimuth: 285)).Keeps(OutOfSight);
    }

    [Fact]
    public void A_miss_counts_only_if_it_lasts()
    {
        Over(6, time => Looking(time, time is >= 1 and < 2.5 ? 90 : 270)).Keeps(OutOfSight);
        Over(6, time => Looking(time, time is >= 1 and < 4 ? 90 : 270)).Breaks(OutOfSight);
    }

    [Fact]
    public void A_frame_centre_behind_the_horizon_needs_neither_time_nor_angles()
    {
        CheckResult spike = Over(3, time => Looking(time) with { FrameCenterLatitude = time == 1.1 ? -10 : 10.01 });

        Assert.Contains("2224 km", spike.Breaks(OutOfSight).Message);
        Of(Fix(0, 10) with { SensorTrueAltitude = 18_000, FrameCenterLatitude = 14, FrameCenterLongitude = 20 }).Keeps(OutOfSight);
        Of(Fix(0, 10) with { SensorTrueAltitude = 18_000, FrameCenterLatitude = 30, FrameCenterLongitude = 20 }).Breaks(OutOfSight);
    }

    [Fact]
    public void What_is_not_known_gets_the_benefit_of_the_doubt()
    {
        Of(Looking(0) with { SensorRelativeElevationAngle = -10 }).Breaks(OutOfSight);
        Of(Looking(0) with { SensorRelativeElevationAngle = -10, FrameCenterElevation = null }).Keeps(OutOfSight);
        Of(Looking(0) with { SensorRelativeElevationAngle = -10, PlatformRollAngle = null }).Keeps(OutOfSight);
        Of(Looking(0, azimuth: 90) with { FrameCenterElevation = null }).Breaks(OutOfSight);
        Of(Looking(0, azimuth: 90) with { PlatformRollAngle = null }).Breaks(OutOfSight);
        Of(Looking(0, azimuth: 90) with { PlatformRollAngle = null, ItemLengths = [(UasDatalinkItem.PlatformRollAngle, 0)] })
            .Keeps(OutOfSight);
    }

    [Fact]
    public void Values_that_are_reported_on_change_stay_in_force_but_an_old_frame_centre_is_not_judged()
    {
        static UasDatalinkEncoder Bare(double time) => new() { PrecisionTimeStamp = At(time), Version = 19 };

        Over(5, time => time == 0 ? Looking(0) : Bare(time) with { SensorRelativeAzimuthAngle = 90 }).Keeps(OutOfSight);
        Over(5, time => time == 0 ? Looking(0) : Bare(time) with { FrameCenterLatitude = 9.99 }).Breaks(OutOfSight);
    }

    [Fact]
    public void A_sensor_can_look_across_the_date_line_and_a_pole()
    {
        UasDatalinkEncoder east = Looking(0, azimuth: 0) with { SensorLongitude = 179.995, FrameCenterLatitude = 10 };

        Of(east with { FrameCenterLongitude = -179.995 }).Keeps(OutOfSight);
        Of(east with { FrameCenterLongitude = 179.985 }).Breaks(OutOfSight);
        Of(Looking(0) with { SensorLatitude = 89.995, FrameCenterLatitude = 89.995, FrameCenterLongitude = -160 }).Keeps(OutOfSight);
    }

    [Fact]
    public void Joined_clips_give_one_finding()
    {
        CheckResult result = Over(8, time =>
            time < 4 ? Looking(time) : Looking(time) with { SensorLatitude = 40, FrameCenterLatitude = 40.01 }
        );

        Assert.Equal(1, result.Breaks(Jump).Count);
        result.Keeps(OutOfSight);
    }

    [Fact]
    public void Times_stand_still_while_the_values_change_unless_the_clock_is_only_coarse()
    {
        static CheckResult Stamped(Func<double, double> stampAt) => Over(8, time => Fix(stampAt(time), 10 + (time / 1000)));

        Assert.Equal(80, Stamped(_ => 0).Breaks(FrozenPackets).Count);
        Assert.Equal(30, Stamped(time => time is >= 2 and < 5 ? 2 : time).Breaks(FrozenPackets).Count);
        Stamped(time => Math.Min(time, 4)).Breaks(FrozenPackets);
        Stamped(_ => 0).Keeps(Jump);
        Stamped(Math.Floor).Keeps(FrozenPackets);
        Stamped(time => time).Keeps(FrozenPackets);
        Over(8, _ => Fix(0, 10)).Keeps(FrozenPackets);
    }

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void Times_stand_still_while_the_video_runs(bool inFrames, bool inPackets)
    {
        StreamBuilder stream = StreamBuilder.Asynchronous();
        for (int second = 0; second < 5; second++)
        {
            stream.Frame(second, new VideoTimeStamp(At(inFrames ? 0 : second))).Async(Fix(inPackets ? 0 : second, 10).ToArray());
        }

        CheckResult result = Check(stream.ToBytes());

        Assert.Equal(5, result.Breaks(inFrames ? FrozenFrames : FrozenPackets).Count);
        result.Keeps(inFrames ? FrozenPackets : FrozenFrames);
    }

    [Fact]
    public void A_sound_packet_allocates_nothing()
    {
        byte[][] packets =
        [
            .. Enumerable.Range(0, 20).Select(second => (Minimum(second) with { SensorLatitude = 10 + (second / 1e5) }).ToArray()),
        ];
        var findings = new FindingGroups(new CheckOptions());
        var clock = new StreamClock();
        var scenes = new Scenes(numbersOnly: true);
        RecordingObserver[] observers = [new PositionChecks(scenes, clock, findings), new StillTimeChecks(clock, findings)];
        var decoder = new PacketDecoder(Standards.StandardSets.Catalog, KlvDecodeOptions.None);

        long allocated = Allocations.Of(() =>
        {
            foreach (byte[] bytes in packets)
            {
                DecodedPacket packet = decoder.Decode(new CarriedPacket(bytes));
                observers[0].OnPacket(packet);
                observers[1].OnPacket(packet);
            }
        });

        Assert.Equal(0, allocated);
        Assert.Empty(findings.ToList());
    }

    [TheoryNeeding(SharedFiles.Folder)]
    [InlineData("corpus/osh-vrsg-vmti.ts", "")]
    [InlineData("corpus/foreman-sync.ts", "")]
    [InlineData("corpus/day-flight.klv", OutOfSight)]
    [InlineData("corpus/st0902-full.klv", OutOfSight)]
    [InlineData("cases/streams/frozen-stamps.ts", FrozenFrames)]
    public void Files_of_other_software_get_what_they_deserve(string file, string expected)
    {
        IEnumerable<string> found = Check(SharedFiles.Bytes(file)).Findings.Select(finding => finding.Rule.Id);

        Assert.Equal(expected, string.Join(' ', found.Intersect([Jump, OutOfSight, FrozenPackets, FrozenFrames])));
    }
}
