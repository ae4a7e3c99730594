using Misb.Klv;
using static Misb.Carriage.Telemetry.GeoShapes;

namespace Misb.Carriage.Telemetry;

/// <summary>Where the sensor of one set in one stream has been. Only its last block of places is in memory.</summary>
internal sealed class GeoTrack(FixSpool spool)
{
    private static readonly KlvRole[] NamingRoles = [KlvRole.Mission, KlvRole.PlatformName, KlvRole.TailNumber, KlvRole.SensorName];

    private readonly List<long> _blocks = [];
    private readonly List<Fix> _latest = [];
    private Fix? _last;

    // The sign of the first longitude that is not on the antimeridian.
    private int _firstSide;

    public bool IsEmpty => _last is null;

    /// <summary>Whether it never leaves its first place.</summary>
    public bool IsHover { get; private set; } = true;

    /// <summary>Whether every place has a height above the ellipsoid.</summary>
    public bool HasHeights { get; private set; } = true;

    /// <summary>Whether any place has an altitude above mean sea level.</summary>
    public bool HasAltitudes { get; private set; }

    public MispTime? Start { get; private set; }

    public MispTime? End { get; private set; }

    /// <summary>What the mission, the platform and the sensor were first called.</summary>
    public Dictionary<KlvRole, string> Names { get; } = [];

    public void Extend(Scene scene)
    {
        if (scene.Sensor is not { } place)
        {
            return;
        }

        Start ??= scene.Time;
        End = scene.Time ?? End;
        foreach (KlvRole role in NamingRoles)
        {
            if (!Names.ContainsKey(role) && scene.Text(role) is { } name)
            {
                Names.Add(role, name);
            }
        }

        var fix = new Fix(place, scene.EllipsoidHeight, scene.Altitude);
        if (fix != _last)
        {
            Add(fix);
        }
    }

    /// <summary>Its places, cut into lines at the antimeridian, or a map would draw a line around the world. A hover has one.</summary>
    public IEnumerable<(Fix Fix, bool StartsLine)> Walk()
    {
        Fix? before = null;
        foreach (Fix sent in _blocks.SelectMany(spool.Read).Concat(_latest).Take(IsHover ? 1 : int.MaxValue))
        {
            // A place on the antimeridian belongs to the side that the track comes from, so that no line is left without length.
            double side = before?.Place.Longitude ?? _firstSide;
            Fix fix = IsOnAntimeridian(sent.Place) ? At(Math.CopySign(Antimeridian, side), sent) : sent;
            if (before is { } from && Math.Abs(fix.Place.Longitude - from.Place.Longitude) > Antimeridian)
            {
                Fix crossing = CrossingBetween(from, fix);
                if (!IsOnAntimeridian(from.Place))
                {
                    yield return (crossing, false);
                }

                yield return (At(-crossing.Place.Longitude, crossing), true);
            }

            yield return (fix, before is null);
            before = fix;
        }
    }

    private static bool IsOnAntimeridian(GeoPoint place) => Math.Abs(place.Longitude) == Antimeridian;

    private static Fix At(double longitude, Fix fix) => fix with { Place = fix.Place with { Longitude = longitude } };

    /// <summary>Where the way between two places meets the antimeridian, on the side of the first.</summary>
    private static Fix CrossingBetween(Fix from, Fix to)
    {
        double edge = Math.CopySign(Antimeridian, from.Place.Longitude);
        GeoPoint beyond = Beside(from.Place, to.Place);
        double share = ShareBefore(edge, from.Place, beyond);
        return new Fix(Crossing(edge, from.Place, beyond), Between(from.Height, to.Height), Between(from.Altitude, to.Altitude));

        double? Between(double? start, double? end) => start + ((end - start) * share);
    }

    private void Add(Fix fix)
    {
        IsHover &= _last is not { } last || Beside(last.Place, fix.Place) == last.Place;
        HasHeights &= fix.Height is not null;
        HasAltitudes |= fix.Altitude is not null;
        if (_firstSide == 0 && !IsOnAntimeridian(fix.Place))
        {
            _firstSide = fix.Place.Longitude < 0 ? -1 : 1;
        }

        _last = fix;
        _latest.Add(fix);
        if (_latest.Count == FixSpool.BlockLength)
        {
            _blocks.Add(spool.Write(_latest));
            _latest.Clear();
        }
    }
}
