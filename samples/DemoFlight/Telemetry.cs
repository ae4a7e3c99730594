using Misb.St0102;
using Misb.St0601;

namespace DemoFlight;

/// <summary>Describes a pose as an ST 0601 packet, with all the items that STANAG 4609 makes mandatory.</summary>
internal static class Telemetry
{
    public static byte[] Encode(Pose pose)
    {
        double slantRange = Flight.HeightAboveGround / Math.Sin(double.DegreesToRadians(Flight.CameraDepression));
        Place[] corners = pose.Footprint;
        var packet = new UasDatalinkEncoder
        {
            PrecisionTimeStamp = pose.Time,
            Version = 19,
            MissionId = "FICTITIOUS DEMO",
            PlatformDesignation = "Demo drone",
            PlatformHeadingAngle = pose.Heading,
            PlatformPitchAngle = 0,
            PlatformRollAngle = 0,

            ImageSourceSensor = "Demo camera",
            ImageCoordinateSystem = "Geodetic WGS84",
            SensorLatitude = pose.Position.Latitude,
            SensorLongitude = pose.Position.Longitude,
            SensorTrueAltitude = Flight.GroundElevation + Flight.HeightAboveGround,
            SensorHorizontalFieldOfView = Flight.HorizontalFieldOfView,
            SensorVerticalFieldOfView = Flight.VerticalFieldOfView,
            SensorRelativeAzimuthAngle = 0,
            SensorRelativeElevationAngle = -Flight.CameraDepression,
            SensorRelativeRollAngle = 0,

            SlantRange = slantRange,
            TargetWidth = 2 * slantRange * Math.Tan(double.DegreesToRadians(Flight.HorizontalFieldOfView / 2)),
            FrameCenterLatitude = pose.FrameCenter.Latitude,
            FrameCenterLongitude = pose.FrameCenter.Longitude,
            FrameCenterElevation = Flight.GroundElevation,
            CornerLatitudePoint1Full = corners[0].Latitude,
            CornerLongitudePoint1Full = corners[0].Longitude,
            CornerLatitudePoint2Full = corners[1].Latitude,
            CornerLongitudePoint2Full = corners[1].Longitude,
            CornerLatitudePoint3Full = corners[2].Latitude,
            CornerLongitudePoint3Full = corners[2].Longitude,
            CornerLatitudePoint4Full = corners[3].Latitude,
            CornerLongitudePoint4Full = corners[3].Longitude,

            Security = new SecurityEncoder
            {
                Classification = Classification.Unclassified,
                CountryCodingMethod = CountryCodingMethod.Iso3166ThreeLetter,
                ClassifyingCountry = "//USA",
                Caveats = "FICTITIOUS SAMPLE",
                ObjectCountryCodingMethod = ObjectCountryCodingMethod.Iso3166ThreeLetter,
                ObjectCountryCodes = "USA",
                Version = 12,
            },
        };
        return packet.ToArray();
    }
}
