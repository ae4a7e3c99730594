using Misb.Carriage.Checking;
using Misb.Carriage.Tests.Markings;
using Misb.Carriage.Tests.Transport;
using Misb.Carriage.Video;
using Misb.Klv;
using Misb.St0102;
using Misb.St0601;

namespace Misb.Carriage.Tests.Checking;

/// <summary>Small inputs with made-up markings, and what a check says of them.</summary>
internal static class Inputs
{
    public const int TransportStreamId = 7;
    public const byte VideoStreamId = 0xE0;

    public static KlvKey UasKey => UasDatalinkDecoder.Descriptor.LocalKey!.Value;

    public static KlvKey LatitudeKey => KlvKey.Parse("06.0E.2B.34.01.01.01.03.07.01.02.01.02.04.02.00");

    public static MispTime At(double seconds) => new((ulong)(1_700_000_000_000_000 + (seconds * 1e6)));

    /// <summary>A set of revision 6, which has links.</summary>
    public static SecurityEncoder Set(Classification level = Classification.Unclassified) =>
        FictitiousMarkings.Set(level) with
        {
            Version = 6,
        };

    public static byte[] Uas(double seconds, SecurityEncoder? security = null) =>
        new UasDatalinkEncoder
        {
            PrecisionTimeStamp = At(seconds),
            Version = 19,
            SensorLatitude = 10,
            Security = security,
        }.ToArray();

    /// <summary>A packet with each item that STANAG 4609 table 2 marks as mandatory.</summary>
    public static UasDatalinkEncoder Minimum(double seconds) =>
        new()
        {
            PrecisionTimeStamp = At(seconds),
            MissionId = "EXAMPLE",
            PlatformHeadingAngle = 90,
            PlatformPitchAngle = 1,
            PlatformRollAngle = 2,
            PlatformDesignation = "Example",
            ImageSourceSensor = "EO",
            ImageCoordinateSystem = "WGS-84",
            SensorLatitude = 10,
            SensorLongitude = 20,
            SensorTrueAltitude = 1500,
            SensorHorizontalFieldOfView = 4,
            SensorVerticalFieldOfView = 3,
            SensorRelativeAzimuthAngle = 270,
            SensorRelativeElevationAngle = -30,
            SensorRelativeRollAngle = 0,
            SlantRange = 3000,
            TargetWidth = 200,
            FrameCenterLatitude = 10.02,
            FrameCenterLongitude = 20,
            FrameCenterElevation = 10,
            Security = Set(),
            Version = 19,
        };

    public static byte[] Join(params byte[][] packets) => Carried.Join(packets);

    public static byte[] WithBadChecksum(byte[] packet) => [.. packet[..^1], (byte)~packet[^1]];

    /// <summary>An H.264 frame of one slice, stamped with <paramref name="stamp"/> if that is given.</summary>
    public static StreamBuilder Frame(this StreamBuilder stream, double seconds, VideoTimeStamp? stamp = null, bool isIntra = true) =>
        stream.Video(
            [0, 0, 0, 1, 0x09, 0xF0, .. stamp?.ToUnit(VideoCodec.H264) ?? [], .. Hex.Bytes(isIntra ? "000001 658880" : "000001 419A80")],
            (long)(seconds * 90_000)
        );

    /// <summary>A frame, then the packets as asynchronous KLV.</summary>
    public static byte[] InStream(params byte[][] packets) =>
        packets.Aggregate(StreamBuilder.Asynchronous().Frame(0), (stream, packet) => stream.Async(packet)).ToBytes();

    public static CheckResult Check(byte[] input, CheckProfile profile = CheckProfile.Default) =>
        MediaChecker.Check(new MemoryStream(input), new CheckOptions { Profile = profile });

    public static CheckResult CheckStanag(byte[] input) => Check(input, CheckProfile.Stanag4609);

    public static CheckFinding Breaks(this CheckResult result, string rule) =>
        result.Findings.Where(finding => finding.Rule.Id == rule).ToList() is [var only]
            ? only
            : throw new InvalidOperationException($"Not exactly one {rule} in:\n{string.Join('\n', result.Findings)}");

    public static void Keeps(this CheckResult result, string rule) =>
        Assert.DoesNotContain(result.Findings, finding => finding.Rule.Id == rule);

    public static void IsClean(this CheckResult result) => Assert.Equal("", string.Join('\n', result.Findings));
}
