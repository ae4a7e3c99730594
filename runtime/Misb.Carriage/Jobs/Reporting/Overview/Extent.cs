using Misb.Carriage.Telemetry;

namespace Misb.Carriage.Reporting;

/// <summary>A bounding box in degrees. As in RFC 7946 5.2, one that crosses the antimeridian has a west greater than its east.</summary>
internal readonly record struct BoundingBox(double West, double South, double East, double North);

/// <summary>Finds the smallest box around any number of places, in any order and in fixed memory.</summary>
/// <remarks>
/// It keeps the least and the greatest longitude in each sector of the globe, and the box leaves out the widest gap between them.
/// So it is exact, unless no gap is as wide as a sector. Then the box goes all round.
/// </remarks>
internal sealed class Extent
{
    private const double Antimeridian = 180;
    private const double Pole = 90;
    private const int SectorCount = 36;
    private const double SectorWidth = Angles.FullTurn / SectorCount;

    private readonly Interval[] _sectors = [.. Enumerable.Repeat(Interval.Empty, SectorCount)];
    private Interval _latitudes = Interval.Empty;

    /// <summary>Null if nothing was added.</summary>
    public BoundingBox? Box
    {
        get
        {
            Interval[] used = Array.FindAll(_sectors, sector => !sector.IsEmpty);
            if (used.Length == 0)
            {
                return null;
            }

            (double west, double east) = WithoutWidestGap(used);
            return new BoundingBox(west, _latitudes.Least, east, _latitudes.Greatest);
        }
    }

    public void Add(GeoPoint place)
    {
        _latitudes.Include(place.Latitude);
        _sectors[SectorOf(place.Longitude)].Include(place.Longitude);
    }

    /// <summary>Adds an area with all that is between its corners. Each edge takes the shorter way round the globe.</summary>
    public void AddArea(ReadOnlySpan<GeoPoint> corners)
    {
        Interval longitudes = Interval.Empty;
        foreach (GeoPoint corner in corners)
        {
            _latitudes.Include(corner.Latitude);
            longitudes.Include(corner.Longitude);
        }

        if (longitudes.Greatest - longitudes.Least <= Antimeridian)
        {
            AddLongitudes(longitudes.Least, longitudes.Greatest);
        }
        else
        {
            AddEdges(corners);
        }
    }

    public void Add(Extent other)
    {
        _latitudes.Include(other._latitudes);
        for (int sector = 0; sector < SectorCount; sector++)
        {
            _sectors[sector].Include(other._sectors[sector]);
        }
    }

    private static int SectorOf(double longitude) => Math.Min((int)((longitude + Antimeridian) * (1 / SectorWidth)), SectorCount - 1);

    private static (double West, double East) WithoutWidestGap(Interval[] used)
    {
        (double west, double east) = (used[0].Least, used[^1].Greatest);
        double widest = west + Angles.FullTurn - east;
        for (int next = 1; next < used.Length; next++)
        {
            double gap = used[next].Least - used[next - 1].Greatest;
            if (gap > widest)
            {
                (widest, west, east) = (gap, used[next].Least, used[next - 1].Greatest);
            }
        }

        return (west, east) switch
        {
            _ when widest < SectorWidth => (-Antimeridian, Antimeridian),

            // A box that only touches the antimeridian does not cross it.
            (Antimeridian, < Antimeridian) => (-Antimeridian, east),
            (> -Antimeridian, -Antimeridian) => (west, Antimeridian),
            _ => (west, east),
        };
    }

    /// <summary>For an area that may cross the antimeridian. If its edges do so an odd number of times, it lies around a pole.</summary>
    private void AddEdges(ReadOnlySpan<GeoPoint> corners)
    {
        bool enclosesPole = false;
        double latitudeSum = 0;
        GeoPoint from = corners[^1];
        foreach (GeoPoint to in corners)
        {
            (double least, double greatest) = (Math.Min(from.Longitude, to.Longitude), Math.Max(from.Longitude, to.Longitude));
            if (greatest - least > Antimeridian)
            {
                AddLongitudes(greatest, Antimeridian);
                AddLongitudes(-Antimeridian, least);
                enclosesPole = !enclosesPole;
            }
            else
            {
                AddLongitudes(least, greatest);
            }

            latitudeSum += to.Latitude;
            from = to;
        }

        if (enclosesPole)
        {
            _latitudes.Include(Math.CopySign(Pole, latitudeSum));
        }
    }

    private void AddLongitudes(double west, double east)
    {
        int sector = SectorOf(west);
        _sectors[sector].Include(west);
        for (int last = SectorOf(east); sector < last; sector++)
        {
            double border = ((sector + 1) * SectorWidth) - Antimeridian;
            _sectors[sector].Include(border);
            _sectors[sector + 1].Include(border);
        }

        _sectors[sector].Include(east);
    }

    private record struct Interval(double Least, double Greatest)
    {
        public static Interval Empty => new(double.PositiveInfinity, double.NegativeInfinity);

        public readonly bool IsEmpty => Least > Greatest;

        public void Include(double value) => Include(new Interval(value, value));

        public void Include(Interval other)
        {
            Least = other.Least < Least ? other.Least : Least;
            Greatest = other.Greatest > Greatest ? other.Greatest : Greatest;
        }
    }
}
