using Misb.St0102;
using Misb.St0601;

namespace Misb.Benchmarks;

/// <summary>The reading that is timed. Every value goes into the result, so that none is optimised away.</summary>
internal static class Reads
{
    /// <summary>The unit of every ratio: the fastest plain scalar reader that we know. It converts nothing.</summary>
    public static int Unit(ReadOnlySpan<byte> packet, int valueStart)
    {
        ReadOnlySpan<byte> covered = packet[..^2];
        int sum = 0;
        for (int i = 1; i < covered.Length; i += 2)
        {
            sum += (covered[i - 1] << 8) | covered[i];
        }

        // Tags and lengths have one byte.
        for (int i = valueStart; i + 1 < packet.Length; i += 2 + packet[i + 1])
        {
            sum += packet[i];
        }

        return sum;
    }

    public static double ThreeValues(in UasDatalinkDecoder uas) =>
        uas.PrecisionTimeStamp!.Value.Microseconds + (uas.SensorLatitude ?? 0) + (uas.SensorLongitude ?? 0);

    /// <summary>The time, the version and the 16 measured values.</summary>
    public static double AllNumbers(in UasDatalinkDecoder uas)
    {
        double whole = uas.PrecisionTimeStamp!.Value.Microseconds + uas.Version!.Value;
        double attitude = (uas.PlatformHeadingAngle ?? 0) + (uas.PlatformPitchAngle ?? 0) + (uas.PlatformRollAngle ?? 0);
        double position = uas.SensorLatitude!.Value + uas.SensorLongitude!.Value + uas.SensorTrueAltitude!.Value;
        double field = (uas.SensorHorizontalFieldOfView ?? 0) + (uas.SensorVerticalFieldOfView ?? 0);
        double aim = (uas.SensorRelativeAzimuthAngle ?? 0) + (uas.SensorRelativeElevationAngle ?? 0) + (uas.SensorRelativeRollAngle ?? 0);
        double target = (uas.SlantRange ?? 0) + (uas.TargetWidth ?? 0);
        double center = uas.FrameCenterLatitude!.Value + uas.FrameCenterLongitude!.Value + uas.FrameCenterElevation!.Value;
        return whole + attitude + position + field + aim + target + center;
    }

    /// <summary>Three values of the Security set, and the sensor's id from the core identifier.</summary>
    public static double NestedValues(in UasDatalinkDecoder uas)
    {
        SecurityDecoder security = uas.Security;
        int marking = (int)security.Classification!.Value + security.ClassifyingCountry.Bytes.Length + (security.Version ?? 0);
        return marking + (uas.MiisCoreIdentifier.SensorId == SampleFlight.SensorId ? 1 : 0);
    }
}
