using System.Runtime.CompilerServices;
using Misb.Klv;
using Misb.St0102;
using Misb.St0601;
using Misb.St1204;

namespace Misb.Benchmarks;

/// <summary>
/// A made-up flight at 30 Hz that circles a moving vehicle. Its packets have the items of the example in ST 0902, in 228 bytes,
/// and every measured value moves.
/// </summary>
internal static class SampleFlight
{
    public const int PacketsPerSecond = 30;
    public const int PacketSize = 228;

    public static readonly Guid SensorId = new("11111111-2222-4333-8444-555555555555");
    public static readonly Guid PlatformId = new("66666666-7777-4888-9999-aaaaaaaaaaaa");

    private const ulong StartMicroseconds = 1_700_000_000_000_000;
    private const double MetresPerDegree = 111_320;
    private const double HomeLatitude = 60.2;
    private const double HomeLongitude = 10.4;
    private const double OrbitMetres = 2000;
    private const double OrbitSeconds = 300;

    /// <summary>What the aircraft measures for one packet.</summary>
    public static Telemetry At(int number)
    {
        double seconds = (double)number / PacketsPerSecond;
        double Sway(double size, double period) => size * Math.Sin(Math.Tau * seconds / period);

        double centerLatitude = HomeLatitude + Sway(0.02, 1900);
        double centerLongitude = HomeLongitude + Sway(0.04, 2300);
        double ground = 200 + Sway(30, 170);
        double height = 1500 + Sway(40, 47);
        double range = double.Hypot(OrbitMetres, height);
        double field = 6 + Sway(3, 61);

        // The aircraft flies clockwise, so the vehicle is on its right.
        double bearing = Math.Tau * seconds / OrbitSeconds;
        double yaw = Sway(2, 11);
        double roll = 4 + Sway(1.5, 7);
        double metresPerDegreeEast = MetresPerDegree * Math.Cos(double.DegreesToRadians(centerLatitude));
        return new Telemetry
        {
            Time = new MispTime(StartMicroseconds + ((ulong)number * 1_000_000 / PacketsPerSecond)),
            Heading = (double.RadiansToDegrees(bearing) + 90 + yaw) % 360,
            Pitch = Sway(0.8, 5),
            Roll = roll,
            Latitude = centerLatitude + (OrbitMetres * Math.Cos(bearing) / MetresPerDegree),
            Longitude = centerLongitude + (OrbitMetres * Math.Sin(bearing) / metresPerDegreeEast),
            Altitude = ground + height,
            HorizontalField = field,
            VerticalField = field * 9 / 16,
            Azimuth = 90 - yaw,
            Elevation = roll - double.RadiansToDegrees(Math.Atan2(height, OrbitMetres)),
            SensorRoll = 1 + Sway(0.5, 3),
            SlantRange = range,
            TargetWidth = 2 * range * Math.Tan(double.DegreesToRadians(field / 2)),
            CenterLatitude = centerLatitude,
            CenterLongitude = centerLongitude,
            CenterElevation = ground,
        };
    }

    public static byte[] PacketAt(int number)
    {
        byte[] packet = new byte[PacketSize];
        return packet[..Encode([At(number)], packet)];
    }

    /// <summary>Encodes each packet with a new encoder, one over the other, and gives the size of the last.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Encode(ReadOnlySpan<Telemetry> flight, Span<byte> destination)
    {
        int written = 0;
        foreach (ref readonly Telemetry values in flight)
        {
            var uas = new UasDatalinkEncoder
            {
                PrecisionTimeStamp = values.Time,
                MissionId = "Fiction 12",
                PlatformHeadingAngle = values.Heading,
                PlatformPitchAngle = values.Pitch,
                PlatformRollAngle = values.Roll,
                PlatformDesignation = "Test kit",
                ImageSourceSensor = "EO Nose",
                ImageCoordinateSystem = "Geodetic WGS84",
                SensorLatitude = values.Latitude,
                SensorLongitude = values.Longitude,
                SensorTrueAltitude = values.Altitude,
                SensorHorizontalFieldOfView = values.HorizontalField,
                SensorVerticalFieldOfView = values.VerticalField,
                SensorRelativeAzimuthAngle = values.Azimuth,
                SensorRelativeElevationAngle = values.Elevation,
                SensorRelativeRollAngle = values.SensorRoll,
                SlantRange = values.SlantRange,
                TargetWidth = values.TargetWidth,
                FrameCenterLatitude = values.CenterLatitude,
                FrameCenterLongitude = values.CenterLongitude,
                FrameCenterElevation = values.CenterElevation,
                Security = new SecurityEncoder
                {
                    Classification = Classification.Unclassified,
                    CountryCodingMethod = CountryCodingMethod.Stanag1059ThreeLetter,
                    ClassifyingCountry = "//USA",
                    ObjectCountryCodingMethod = ObjectCountryCodingMethod.Stanag1059ThreeLetter,
                    ObjectCountryCodes = "USA",
                    Version = 10,
                },
                Version = 6,
                MiisCoreIdentifier = new CoreIdentifierEncoder
                {
                    Version = 1,
                    Usage = new IdentifierUsage(0x70),
                    SensorId = SensorId,
                    PlatformId = PlatformId,
                },
            };
            if (!uas.TryEncode(destination, out written, out KlvError error))
            {
                throw new KlvException(error);
            }
        }

        return written;
    }

    /// <summary>Writes the first packets of the flight, one behind the other.</summary>
    public static void Write(Stream output, int count)
    {
        Span<byte> packet = stackalloc byte[PacketSize];
        for (int number = 0; number < count; number++)
        {
            output.Write(packet[..Encode([At(number)], packet)]);
        }
    }

    /// <summary>The values of a packet that move. Angles are in degrees, and lengths in metres.</summary>
    public readonly record struct Telemetry(
        MispTime Time,
        double Heading,
        double Pitch,
        double Roll,
        double Latitude,
        double Longitude,
        double Altitude,
        double HorizontalField,
        double VerticalField,
        double Azimuth,
        double Elevation,
        double SensorRoll,
        double SlantRange,
        double TargetWidth,
        double CenterLatitude,
        double CenterLongitude,
        double CenterElevation
    );
}
