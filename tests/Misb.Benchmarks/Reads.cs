using Misb.St0601;

namespace Misb.Benchmarks;

/// <summary>The reading that is timed. Every value goes into the result, so that none is optimised away.</summary>
internal static class Reads
{
    public static double TimeAndPosition(ReadOnlySpan<byte> packet) =>
        UasDatalinkDecoder.TryDecode(packet, out UasDatalinkDecoder uas, out _)
            ? (long)uas.PrecisionTimeStamp.GetValueOrDefault().Microseconds
                + uas.SensorLatitude.GetValueOrDefault()
                + uas.SensorLongitude.GetValueOrDefault()
            : double.NaN;

    /// <summary>Every top-level value of the ST 0902 packet; text and nested items as views.</summary>
    public static double EveryValue(ReadOnlySpan<byte> packet)
    {
        if (!UasDatalinkDecoder.TryDecode(packet, out UasDatalinkDecoder uas, out _))
        {
            return double.NaN;
        }

        long whole =
            (long)uas.PrecisionTimeStamp.GetValueOrDefault().Microseconds
            + uas.Version.GetValueOrDefault()
            + uas.Checksum.GetValueOrDefault()
            + uas.MissionId.Bytes.Length
            + uas.PlatformDesignation.Bytes.Length
            + uas.ImageSourceSensor.Bytes.Length
            + uas.ImageCoordinateSystem.Bytes.Length
            + uas.Security.AsSet().Value.Length
            + uas.MiisCoreIdentifier.AsSet().Value.Length;
        double platform =
            uas.PlatformHeadingAngle.GetValueOrDefault()
            + uas.PlatformPitchAngle.GetValueOrDefault()
            + uas.PlatformRollAngle.GetValueOrDefault();
        double position =
            uas.SensorLatitude.GetValueOrDefault() + uas.SensorLongitude.GetValueOrDefault() + uas.SensorTrueAltitude.GetValueOrDefault();
        double sensor =
            uas.SensorHorizontalFieldOfView.GetValueOrDefault()
            + uas.SensorVerticalFieldOfView.GetValueOrDefault()
            + uas.SensorRelativeAzimuthAngle.GetValueOrDefault()
            + uas.SensorRelativeElevationAngle.GetValueOrDefault()
            + uas.SensorRelativeRollAngle.GetValueOrDefault();
        double frame =
            uas.SlantRange.GetValueOrDefault()
            + uas.TargetWidth.GetValueOrDefault()
            + uas.FrameCenterLatitude.GetValueOrDefault()
            + uas.FrameCenterLongitude.GetValueOrDefault()
            + uas.FrameCenterElevation.GetValueOrDefault();
        return whole + platform + position + sensor + frame;
    }
}
