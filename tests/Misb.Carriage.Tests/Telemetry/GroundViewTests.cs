using Misb.Carriage.Telemetry;
using Misb.St0601;
using Xunit.Abstractions;

namespace Misb.Carriage.Tests.Telemetry;

public class GroundViewTests(ITestOutputHelper output)
{
    // The published lengths of a degree on WGS 84.
    private const double DegreeNorthAtEquator = 110_574.3;
    private const double DegreeEastAtEquator = 111_319.5;
    private const double DegreeNorthAtPole = 111_694.0;

    private static readonly Attitude Down = new(0, -90, 0);

    [Fact]
    public void A_sensor_that_looks_straight_down_sees_a_rectangle_with_its_heading_at_the_top()
    {
        var pose = new SensorPose(new GeoPoint(0, 30), 100, Platform: new Attitude(90, 0, 0), Down);

        GroundView view = GroundView.From(pose, FieldOfView.FromHorizontal(90, aspectRatio: 2), groundHeight: 0);

        AssertNear(new GeoPoint(0, 30), view.FrameCenter);
        AssertNear(new GeoPoint(100 / DegreeNorthAtEquator, 30 + (50 / DegreeEastAtEquator)), view.UpperLeft);
        AssertNear(new GeoPoint(-100 / DegreeNorthAtEquator, 30 + (50 / DegreeEastAtEquator)), view.UpperRight);
        AssertNear(new GeoPoint(-100 / DegreeNorthAtEquator, 30 - (50 / DegreeEastAtEquator)), view.LowerRight);
        AssertNear(new GeoPoint(100 / DegreeNorthAtEquator, 30 - (50 / DegreeEastAtEquator)), view.LowerLeft);
        Assert.Equal(100, view.SlantRange!.Value, 1e-6);
        Assert.Equal(200, view.TargetWidth!.Value, 0.01);
    }

    [Theory]
    [InlineData(45, -120)]
    [InlineData(-89.5, 10)]
    public void High_ground_lies_straight_below(double latitude, double longitude)
    {
        var place = new GeoPoint(latitude, longitude);

        GroundView view = GroundView.From(new SensorPose(place, 8100, default, Down), null, groundHeight: 8000);

        AssertNear(place, view.FrameCenter);
        Assert.Equal(100, view.SlantRange!.Value, 0.02);
        Assert.Null(view.UpperLeft);
    }

    [Fact]
    public void A_ray_goes_on_over_a_pole_and_over_the_antimeridian()
    {
        const double Height = 100;
        AssertNear(new GeoPoint(90 - (Height / DegreeNorthAtPole), -160), CenterFrom(new GeoPoint(90, 20), heading: 0));
        AssertNear(new GeoPoint(-90 + (Height / DegreeNorthAtPole), 20), CenterFrom(new GeoPoint(-90, 20), heading: 0));
        AssertNear(new GeoPoint(0, -180 + (Height / DegreeEastAtEquator)), CenterFrom(new GeoPoint(0, 180), heading: 90));

        static GeoPoint? CenterFrom(GeoPoint place, double heading) =>
            GroundView.From(new SensorPose(place, Height, default, new Attitude(heading, -45, 0)), null, 0).FrameCenter;
    }

    // From 1,000 m the horizon is 1.015 degrees below the horizontal.
    [Theory]
    [InlineData(30, false)]
    [InlineData(-1, false)]
    [InlineData(-1.03, true)]
    public void A_ray_above_the_horizon_is_off_the_earth(double elevation, bool isOnEarth)
    {
        var pose = new SensorPose(new GeoPoint(0, 0), 1000, default, new Attitude(90, elevation, 0));

        GroundView view = GroundView.From(pose, new FieldOfView(40, 70), 0);

        Assert.Equal(isOnEarth, view.FrameCenter is not null);
        Assert.Equal(isOnEarth, view.SlantRange is not null);
        Assert.Null(view.UpperLeft);
        Assert.NotNull(view.LowerLeft);
    }

    [Fact]
    public void A_sensor_on_the_ground_sees_none_of_it_and_impossible_input_is_refused()
    {
        var pose = new SensorPose(new GeoPoint(50, 0), 4000, default, Down);

        Assert.Null(GroundView.From(pose, null, 4000).FrameCenter);
        Assert.Throws<ArgumentOutOfRangeException>("pose", () => GroundView.From(pose with { Position = new GeoPoint(91, 0) }, null, 0));
        Assert.Throws<ArgumentOutOfRangeException>("fieldOfView", () => GroundView.From(pose, new FieldOfView(180, 10), 0));
        Assert.Throws<ArgumentOutOfRangeException>("groundHeight", () => GroundView.From(pose, null, double.NaN));
    }

    [Theory]
    [InlineData(100, 0, 0, 70, -30, 330, -30)]
    [InlineData(100, 0, 0, 130, -90, 30, -90)]
    [InlineData(100, 10, 0, 100, -30, 0, -40)]
    [InlineData(0, 0, 10, 90, -30, 90, -20)]
    public void A_gimbal_is_turned_back_by_the_platform(
        double heading,
        double pitch,
        double roll,
        double gimbalHeading,
        double gimbalPitch,
        double azimuth,
        double elevation
    )
    {
        Attitude relative = new Attitude(gimbalHeading, gimbalPitch, 0).RelativeTo(new Attitude(heading, pitch, roll));

        Assert.Equal(azimuth, relative.Yaw, 1e-9);
        Assert.Equal(elevation, relative.Pitch, 1e-9);
        Assert.Equal(0, relative.Roll, 1e-9);
    }

    [Theory]
    [InlineData(-50)]
    [InlineData(-89.9999999)]
    [InlineData(-90)]
    public void A_stabilised_gimbal_sees_the_same_however_the_platform_is_turned(double gimbalPitch)
    {
        var gimbal = new Attitude(200, gimbalPitch, 3);
        var steady = new SensorPose(new GeoPoint(60, 10), 120, default, gimbal);
        var field = new FieldOfView(60, 40);
        foreach (Attitude platform in new Attitude[] { new(0, 0, 0), new(35, 0, 0), new(200, 25, 0), new(310, -15, 40) })
        {
            SensorPose turned = steady with { Platform = platform, Sensor = gimbal.RelativeTo(platform) };

            AssertNear(GroundView.From(steady, field, 0).UpperLeft!.Value, GroundView.From(turned, field, 0).UpperLeft);
        }
    }

    [FactNeeding(SharedFiles.Folder)]
    public void A_simulators_poses_give_its_own_centres_and_corners()
    {
        List<double> centers = [];
        List<double> corners = [];
        foreach (CarriedPacket packet in KlvMedia.ReadPackets(new MemoryStream(SharedFiles.Bytes("corpus/osh-vrsg-vmti.ts"))))
        {
            Assert.True(UasDatalinkDecoder.TryDecode(packet.Bytes.Span, out UasDatalinkDecoder decoder, out _));
            UasDatalinkRecord uas = decoder.ToRecord();
            GroundView view = ViewOf(uas);
            var center = new GeoPoint(uas.FrameCenterLatitude!.Value, uas.FrameCenterLongitude!.Value);
            centers.Add(ErrorOf(view.FrameCenter, 0, 0));
            corners.Add(ErrorOf(view.UpperLeft, uas.OffsetCornerLatitudePoint1, uas.OffsetCornerLongitudePoint1));
            corners.Add(ErrorOf(view.UpperRight, uas.OffsetCornerLatitudePoint2, uas.OffsetCornerLongitudePoint2));
            corners.Add(ErrorOf(view.LowerRight, uas.OffsetCornerLatitudePoint3, uas.OffsetCornerLongitudePoint3));
            corners.Add(ErrorOf(view.LowerLeft, uas.OffsetCornerLatitudePoint4, uas.OffsetCornerLongitudePoint4));
            Assert.Equal(1, view.SlantRange!.Value / uas.SlantRange!.Value, 0.001);

            double ErrorOf(GeoPoint? derived, double? north, double? east) =>
                MetresBetween(derived!.Value, new GeoPoint(center.Latitude + north!.Value, center.Longitude + east!.Value))
                / uas.SlantRange!.Value;
        }

        double median = corners.Order().ElementAt(corners.Count / 2);
        output.WriteLine($"{centers.Count} packets. Worst centre {centers.Max():P4}; median corner {median:P4}, worst {corners.Max():P4}.");
        Assert.InRange(centers.Max(), 0, 0.001);
        Assert.InRange(median, 0, 0.002);
    }

    private static GroundView ViewOf(UasDatalinkRecord uas)
    {
        var pose = new SensorPose(
            new GeoPoint(uas.SensorLatitude!.Value, uas.SensorLongitude!.Value),
            uas.SensorTrueAltitude!.Value,
            new Attitude(uas.PlatformHeadingAngle!.Value, uas.PlatformPitchAngle!.Value, uas.PlatformRollAngle!.Value),
            new Attitude(uas.SensorRelativeAzimuthAngle!.Value, uas.SensorRelativeElevationAngle!.Value, uas.SensorRelativeRollAngle!.Value)
        );
        var field = new FieldOfView(uas.SensorHorizontalFieldOfView!.Value, uas.SensorVerticalFieldOfView!.Value);
        return GroundView.From(pose, field, uas.FrameCenterElevation!.Value);
    }

    private static void AssertNear(GeoPoint expected, GeoPoint? actual) => Assert.InRange(MetresBetween(expected, actual!.Value), 0, 0.01);

    private static double MetresBetween(GeoPoint from, GeoPoint to) =>
        DegreeEastAtEquator
        * double.Hypot(to.Latitude - from.Latitude, (to.Longitude - from.Longitude) * double.CosPi(from.Latitude / 180));
}
