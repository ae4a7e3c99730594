namespace Misb.Klv;

/// <summary>What an item tells, whatever its set calls it. Clocks, maps and reports find their items by role.</summary>
/// <remarks>A definition spells a role in lower case with dashes: <c>role: sensor-latitude</c>.</remarks>
public enum KlvRole
{
    /// <summary>The item has no role.</summary>
    None = 0,

    /// <summary>When the packet's values were taken. It moves the stream's clock.</summary>
    Time = 1,

    /// <summary>A moment that the packet is about. It is the packet's time, but moves no clock.</summary>
    SubjectTime = 2,

    /// <summary>The name or number of the mission.</summary>
    Mission = 3,

    /// <summary>What the platform is called, such as its model.</summary>
    PlatformName = 4,

    /// <summary>The platform's tail number.</summary>
    TailNumber = 5,

    /// <summary>What the sensor is called.</summary>
    SensorName = 6,

    /// <summary>The sensor's latitude on WGS 84, in degrees.</summary>
    SensorLatitude = 7,

    /// <summary>The sensor's longitude on WGS 84, in degrees.</summary>
    SensorLongitude = 8,

    /// <summary>The sensor's height above mean sea level, in metres.</summary>
    SensorAltitude = 9,

    /// <summary>The sensor's height above the WGS 84 ellipsoid, in metres.</summary>
    SensorEllipsoidHeight = 10,

    /// <summary>Where the platform's nose points, in degrees clockwise from true north.</summary>
    PlatformHeading = 11,

    /// <summary>The platform's pitch in degrees, positive with the nose up.</summary>
    PlatformPitch = 12,

    /// <summary>The platform's roll in degrees, positive with the right wing down.</summary>
    PlatformRoll = 13,

    /// <summary>Where the sensor points, in degrees clockwise from the platform's nose.</summary>
    RelativeAzimuth = 14,

    /// <summary>Where the sensor points, in degrees above the platform's own horizontal plane.</summary>
    RelativeElevation = 15,

    /// <summary>How far the sensor is turned about its line of sight, in degrees clockwise as seen from behind.</summary>
    RelativeRoll = 16,

    /// <summary>The angle between the picture's left and right edges, in degrees.</summary>
    HorizontalFieldOfView = 17,

    /// <summary>The angle between the picture's top and bottom edges, in degrees.</summary>
    VerticalFieldOfView = 18,

    /// <summary>The angle to north of EG 0104, in degrees.</summary>
    AngleToNorth = 19,

    /// <summary>The obliquity angle of EG 0104, in degrees.</summary>
    Obliquity = 20,

    /// <summary>The distance from the sensor to the frame centre, in metres.</summary>
    SlantRange = 21,

    /// <summary>The width of the picture on the ground, in metres.</summary>
    TargetWidth = 22,

    /// <summary>The latitude of the point in the middle of the picture, in degrees.</summary>
    FrameCenterLatitude = 23,

    /// <summary>The longitude of the point in the middle of the picture, in degrees.</summary>
    FrameCenterLongitude = 24,

    /// <summary>The frame centre's height above mean sea level, in metres.</summary>
    FrameCenterElevation = 25,

    /// <summary>The frame centre's height above the WGS 84 ellipsoid, in metres.</summary>
    FrameCenterEllipsoidHeight = 26,

    /// <summary>The latitude of the picture's upper left corner, in degrees.</summary>
    UpperLeftLatitude = 27,

    /// <summary>The longitude of the picture's upper left corner, in degrees.</summary>
    UpperLeftLongitude = 28,

    /// <summary>The latitude of the picture's upper right corner, in degrees.</summary>
    UpperRightLatitude = 29,

    /// <summary>The longitude of the picture's upper right corner, in degrees.</summary>
    UpperRightLongitude = 30,

    /// <summary>The latitude of the picture's lower right corner, in degrees.</summary>
    LowerRightLatitude = 31,

    /// <summary>The longitude of the picture's lower right corner, in degrees.</summary>
    LowerRightLongitude = 32,

    /// <summary>The latitude of the picture's lower left corner, in degrees.</summary>
    LowerLeftLatitude = 33,

    /// <summary>The longitude of the picture's lower left corner, in degrees.</summary>
    LowerLeftLongitude = 34,

    /// <summary>The degrees to add to the frame centre's latitude to reach the upper left corner.</summary>
    UpperLeftLatitudeOffset = 35,

    /// <summary>The degrees to add to the frame centre's longitude to reach the upper left corner.</summary>
    UpperLeftLongitudeOffset = 36,

    /// <summary>The degrees to add to the frame centre's latitude to reach the upper right corner.</summary>
    UpperRightLatitudeOffset = 37,

    /// <summary>The degrees to add to the frame centre's longitude to reach the upper right corner.</summary>
    UpperRightLongitudeOffset = 38,

    /// <summary>The degrees to add to the frame centre's latitude to reach the lower right corner.</summary>
    LowerRightLatitudeOffset = 39,

    /// <summary>The degrees to add to the frame centre's longitude to reach the lower right corner.</summary>
    LowerRightLongitudeOffset = 40,

    /// <summary>The degrees to add to the frame centre's latitude to reach the lower left corner.</summary>
    LowerLeftLatitudeOffset = 41,

    /// <summary>The degrees to add to the frame centre's longitude to reach the lower left corner.</summary>
    LowerLeftLongitudeOffset = 42,

    /// <summary>A security marking that is not ST 0102, or data that may hide one. What it marks has an unreadable marking.</summary>
    ForeignMarking = 43,

    /// <summary>The latitude of the point that the crosshair is on, in degrees.</summary>
    CrosshairLatitude = 44,

    /// <summary>The longitude of the point that the crosshair is on, in degrees.</summary>
    CrosshairLongitude = 45,

    /// <summary>That point's height in metres: above the ellipsoid while the frame centre has such a height, else above the sea.</summary>
    CrosshairElevation = 46,

    /// <summary>The radius in metres within which the point of interest lies, with a probability of 90%.</summary>
    CircularError = 47,

    /// <summary>The metres up or down within which the point of interest lies, with a probability of 90%.</summary>
    LinearError = 48,

    /// <summary>The whole seconds by which the packet's time is ahead of UTC.</summary>
    LeapSeconds = 49,

    /// <summary>The microseconds to add to the packet's time before it is shown. Frames are still matched by the time as sent.</summary>
    TimeCorrection = 50,

    /// <summary>A set whose items correct those of the set around it (ST 1607).</summary>
    Amendment = 51,

    /// <summary>A set whose items take the place of those around it for one part of the picture (ST 1607).</summary>
    Segment = 52,

    /// <summary>A list that is spread over packets, or a pack that ends with one. Its records are merged by their identifiers.</summary>
    MergedList = 53,

    /// <summary>What tells a record, a segment or a target from the others. Several such items do so together.</summary>
    Identifier = 54,

    /// <summary>A set or pack that is a target, holds targets, or holds the place of one.</summary>
    Target = 55,

    /// <summary>A target's latitude, in degrees.</summary>
    TargetLatitude = 56,

    /// <summary>A target's longitude, in degrees.</summary>
    TargetLongitude = 57,

    /// <summary>A target's height above the WGS 84 ellipsoid, in metres.</summary>
    TargetEllipsoidHeight = 58,

    /// <summary>The degrees to add to the frame centre's latitude to reach a target.</summary>
    TargetLatitudeOffset = 59,

    /// <summary>The degrees to add to the frame centre's longitude to reach a target.</summary>
    TargetLongitudeOffset = 60,
}
