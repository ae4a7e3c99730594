using CsCheck;
using Misb.Carriage.Reporting;
using Misb.Carriage.Telemetry;

namespace Misb.Carriage.Tests.Archives;

public sealed class ExtentTests
{
    [Fact]
    public void Points_around_Fiji_give_the_box_of_RFC_7946() =>
        Assert.Equal(new BoundingBox(177, -20, -178, -16), BoxOf(new(-20, 179), new(-16, -178), new(-18, 177), new(-17, -179.5)));

    [Theory]
    [InlineData(179, -180, 179, 180)]
    [InlineData(180, -179, -180, -179)]
    [InlineData(180, 180, 180, 180)]
    [InlineData(180, -180, -180, -180)]
    [InlineData(-1, 1, -1, 1)]
    [InlineData(-90, 90, -90, 90)]
    public void A_box_crosses_the_antimeridian_only_if_that_makes_it_smaller(double one, double other, double west, double east) =>
        Assert.Equal(new BoundingBox(west, 5, east, 5), BoxOf(new(5, one), new(5, other)));

    [Fact]
    public void A_footprint_around_a_pole_reaches_it_and_goes_all_round()
    {
        var extent = new Extent();
        extent.AddArea([new(-88, 10), new(-89, 100), new(-87, -170), new(-89, -80)]);

        Assert.Equal(new BoundingBox(-180, -90, 180, -87), extent.Box);
    }

    [Fact]
    public void The_inside_of_a_wide_footprint_is_no_gap()
    {
        var extent = new Extent();
        extent.AddArea([new(1, -80), new(1, 80), new(0, 80), new(0, -80)]);
        extent.Add(new GeoPoint(0, 170));

        Assert.Equal(new BoundingBox(-80, 0, 170, 1), extent.Box);
    }

    [Fact]
    public void Any_points_in_any_two_halves_give_the_box_that_sorting_them_gives() =>
        Gen.Double[-179.999, 179.999]
            .Array[1, 12]
            .SampleSeeded(
                longitudes =>
                {
                    Extent[] halves = [new(), new()];
                    for (int i = 0; i < longitudes.Length; i++)
                    {
                        halves[i % 2].Add(new GeoPoint(0, longitudes[i]));
                    }

                    halves[0].Add(halves[1]);

                    double[] sorted = [.. longitudes.Order()];
                    double widestGap = sorted.Zip([.. sorted[1..], sorted[0] + 360], (west, east) => east - west).Max();
                    BoundingBox box = halves[0].Box!.Value;
                    Assert.Equal(360 - widestGap, Angles.Bearing(box.East - box.West), tolerance: 1e-9);
                    Assert.All(longitudes, one => Assert.True(Angles.Bearing(one - box.West) <= Angles.Bearing(box.East - box.West)));
                },
                count: 1000
            );

    private static BoundingBox? BoxOf(params GeoPoint[] places)
    {
        var extent = new Extent();
        Array.ForEach(places, extent.Add);
        return extent.Box;
    }
}
