using System.Globalization;
using System.Text;
using System.Xml.Linq;
using Misb.Carriage.Markings;
using Misb.Carriage.Reading;
using Misb.Klv;
using static Misb.Klv.KlvRole;

namespace Misb.Carriage.Telemetry;

/// <summary>The two events that MISB ST 0805 makes of a scene.</summary>
/// <param name="scene">The values in force.</param>
/// <param name="streamId">Their stream, which names a platform that has no name of its own.</param>
/// <param name="time">When they were taken, in UTC.</param>
/// <param name="marking">What covers them.</param>
internal sealed class CotEvents(Scene scene, int? streamId, DateTimeOffset time, Marking marking)
{
    private const string FriendlyAircraft = "a-f-A";
    private const string SensorPointOfInterest = "b-m-p-s-p-i";
    private const string MachinePassed = "m-p";
    private const string ParentProducer = "p-p";
    private const double Unknown = 9_999_999;

    // Cursor-on-Target gives errors as one standard deviation, and KLV as the bounds of 90%.
    private const double SigmasInCe90 = 2.146;
    private const double SigmasInLe90 = 1.645;

    public static TimeSpan Lifetime { get; } = TimeSpan.FromSeconds(5);

    /// <summary>Whether an event so far has a height above sea level in the place of one above the ellipsoid.</summary>
    public bool HasSeaLevelHeight { get; private set; }

    /// <inheritdoc cref="ContainerLayout.FeedOf"/>
    public int Feed { get; init; }

    /// <summary>The input, where there are several.</summary>
    public string? File { get; init; }

    private string PlatformUid
    {
        get
        {
            string?[] names = [scene.Text(PlatformName) ?? scene.Text(TailNumber), scene.Text(Mission)];

            // Two aircraft of one type often send the same names.
            string? feed = Feed == FeedStreamIds.FirstBase ? null : FormattableString.Invariant($"feed{FeedStreamIds.NumberOf(Feed)}");
            string?[] parts = names is [null, null] ? ["misb", streamId?.ToString(CultureInfo.InvariantCulture)] : [.. names, feed];
            return string.Join('_', parts.OfType<string>());
        }
    }

    private string SensorUid => $"{PlatformUid}_{scene.Text(SensorName) ?? "UNKNOWN"}{(scene.Segment is { } id ? $"_{id}" : "")}";

    /// <summary>Where the platform is and where its sensor looks; null without a position.</summary>
    public XElement? Platform()
    {
        if (scene.Sensor is not { } place)
        {
            return null;
        }

        double? azimuth = scene.Number(PlatformHeading) + scene.Number(RelativeAzimuth);
        var sensor = new XElement(
            "sensor",
            Attribute("azimuth", azimuth is null ? null : Angles.Bearing(azimuth.Value)),
            Attribute("fov", scene.Number(HorizontalFieldOfView)),
            Attribute("vfov", scene.Number(VerticalFieldOfView)),
            Attribute("model", scene.Text(SensorName)),
            Attribute("range", scene.Number(SlantRange))
        );
        double? height = scene.Number(SensorEllipsoidHeight) ?? AboveSeaLevel(SensorAltitude);
        return Event(FriendlyAircraft, PlatformUid, Point(place, height, circularError: null, linearError: null), sensor);
    }

    /// <summary>The point under the crosshair, or else the frame centre; null without either.</summary>
    public XElement? PointOfInterest()
    {
        GeoPoint? crosshair = scene.PlaceOf(CrosshairLatitude, CrosshairLongitude);
        if ((crosshair ?? scene.FrameCenter) is not { } place)
        {
            return null;
        }

        double? height = crosshair is null ? CenterHeight() : CrosshairHeight();
        XElement point = Point(place, height, scene.Number(CircularError) / SigmasInCe90, scene.Number(LinearError) / SigmasInLe90);
        var link = new XElement(
            "link",
            Attribute("relation", ParentProducer),
            Attribute("type", FriendlyAircraft),
            Attribute("uid", PlatformUid)
        );
        return Event(SensorPointOfInterest, SensorUid, point, link);
    }

    private static XElement Point(GeoPoint place, double? height, double? circularError, double? linearError) =>
        new(
            "point",
            Attribute("lat", place.Latitude),
            Attribute("lon", place.Longitude),
            Attribute("hae", height ?? Unknown),
            Attribute("ce", Math.Round(circularError ?? Unknown, 1)),
            Attribute("le", Math.Round(linearError ?? Unknown, 1))
        );

    // The schema's numbers are decimals, which have no exponent.
    private static XAttribute? Attribute(string name, double? number) =>
        number is { } value ? new XAttribute(name, value.ToString("0.0###########", CultureInfo.InvariantCulture)) : null;

    private static XAttribute Attribute(string name, DateTimeOffset utc) =>
        new(name, utc.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture));

    private static XAttribute? Attribute(string name, string? text) => text is null ? null : new XAttribute(name, FitForXml(text));

    /// <summary>XML has no way to hold most control characters, half a surrogate pair, U+FFFE or U+FFFF.</summary>
    private static string FitForXml(string text)
    {
        if (Ascii.IsValid(text))
        {
            return ControlCharacters.Escape(text);
        }

        var fit = new StringBuilder(text.Length);
        foreach (Rune rune in text.EnumerateRunes())
        {
            fit.Append((rune.Value is 0xFFFE or 0xFFFF ? Rune.ReplacementChar : rune).ToString());
        }

        return ControlCharacters.Escape(fit.ToString());
    }

    private XElement Event(string type, string uid, XElement point, XElement detail) =>
        new(
            "event",
            Attribute("version", "2.0"),
            Attribute("type", type),
            Attribute("uid", uid),
            Attribute("time", time),
            Attribute("start", time),
            Attribute("stale", time + Lifetime),
            Attribute("how", MachinePassed),
            Attribute("access", marking.ToString()),
            point,
            new XElement("detail", new XElement("_flow-tags_", Attribute("ST0601CoT", DateTimeOffset.UtcNow)), detail, Recording())
        );

    private XElement? Recording() => File is null ? null : new XElement("recording", Attribute("file", File));

    private double? CenterHeight() => scene.Number(FrameCenterEllipsoidHeight) ?? AboveSeaLevel(FrameCenterElevation);

    private double? CrosshairHeight() =>
        scene.Number(FrameCenterEllipsoidHeight) is null ? AboveSeaLevel(CrosshairElevation) : scene.Number(CrosshairElevation);

    private double? AboveSeaLevel(KlvRole role)
    {
        double? metres = scene.Number(role);
        HasSeaLevelHeight |= metres is not null;
        return metres;
    }
}
