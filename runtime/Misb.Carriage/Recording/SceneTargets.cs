using Misb.Carriage.Recording;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>A target whose place is known.</summary>
/// <param name="Id">What tells it from the others, if it has that.</param>
/// <param name="Place">Where it is.</param>
/// <param name="EllipsoidHeight">Metres above the WGS 84 ellipsoid.</param>
internal readonly record struct SceneTarget(string? Id, GeoPoint Place, double? EllipsoidHeight);

/// <summary>A target as its packet has it: with a place of its own, an offset from the frame centre, or neither.</summary>
internal readonly record struct SentTarget(
    string? Id,
    double? Latitude,
    double? Longitude,
    double? Height,
    double? LatitudeOffset,
    double? LongitudeOffset
)
{
    /// <summary>Adds the targets in an item with <see cref="KlvRole.Target"/>.</summary>
    public static void Collect(KlvItem item, List<SentTarget> targets)
    {
        if (!item.IsList)
        {
            Collect(item.AsSet(), targets);
            return;
        }

        foreach (KlvItem element in item.AsList())
        {
            Collect(element.AsSet(), targets);
        }
    }

    private static void Collect(KlvSet set, List<SentTarget> targets)
    {
        int first = targets.Count;
        var own = new SentTarget { Id = Identifiers.Of(set) };
        foreach (KlvItem item in set)
        {
            if (item.Descriptor?.Role == KlvRole.Target)
            {
                Collect(item, targets);
            }
            else
            {
                own = own.With(item);
            }
        }

        // A target that holds its place in a pack is one target.
        for (int inner = first; inner < targets.Count; inner++)
        {
            targets[inner] = targets[inner].Or(own);
        }

        if (targets.Count == first && own != default)
        {
            targets.Add(own);
        }
    }

    private SentTarget With(KlvItem item) =>
        item.Descriptor?.Role switch
        {
            KlvRole.TargetLatitude => this with { Latitude = item.AsDouble() },
            KlvRole.TargetLongitude => this with { Longitude = item.AsDouble() },
            KlvRole.TargetEllipsoidHeight => this with { Height = item.AsDouble() },
            KlvRole.TargetLatitudeOffset => this with { LatitudeOffset = item.AsDouble() },
            KlvRole.TargetLongitudeOffset => this with { LongitudeOffset = item.AsDouble() },
            _ => this,
        };

    private SentTarget Or(SentTarget outer) =>
        new(
            Id ?? outer.Id,
            Latitude ?? outer.Latitude,
            Longitude ?? outer.Longitude,
            Height ?? outer.Height,
            LatitudeOffset ?? outer.LatitudeOffset,
            LongitudeOffset ?? outer.LongitudeOffset
        );
}
