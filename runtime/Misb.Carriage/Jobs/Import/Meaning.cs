using Misb.Carriage.Recording;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>What logs tell that no item holds as it is. Dialects and maps spell these in lower case with dashes.</summary>
internal enum Quantity
{
    /// <summary>Time from any start, which refines whole seconds.</summary>
    Elapsed,

    /// <summary>Whether the camera is recording.</summary>
    Recording,
    HeightAboveTakeoff,

    /// <summary>The height above sea level of the ground below.</summary>
    GroundElevation,

    /// <summary>Clockwise from north.</summary>
    GimbalHeading,

    /// <summary>Clockwise from the platform's heading, about the vertical.</summary>
    GimbalPan,

    /// <summary>Above the horizon.</summary>
    GimbalPitch,

    /// <summary>Clockwise from the horizon.</summary>
    GimbalRoll,

    /// <summary>How many times the picture is enlarged by cropping.</summary>
    DigitalZoom,

    /// <summary>In any scale, since only its changes matter.</summary>
    FocalLength,
}

/// <summary>What a column holds: the item at the end of a path, or else a quantity.</summary>
internal sealed record Meaning(KlvItemDescriptor[] Path, Quantity? Quantity = null)
{
    private static readonly Dictionary<string, KlvRole> Roles = Enum.GetValues<KlvRole>()
        .Where(role => role != KlvRole.None)
        .ToDictionary(role => LooseName.Of(role.ToString()));
    private static readonly Dictionary<string, Quantity> Quantities = Enum.GetValues<Quantity>()
        .ToDictionary(quantity => LooseName.Of(quantity.ToString()));

    public KlvItemDescriptor? Item => Path is [.., var item] ? item : null;

    public string Name => Quantity?.ToString() ?? string.Join('.', Path.Select(item => item.Name));

    public string? Unit =>
        Quantity switch
        {
            null => Item!.Type == KlvType.Time ? Telemetry.Unit.Microseconds : Item.Unit,
            Telemetry.Quantity.Elapsed => Telemetry.Unit.Microseconds,
            Telemetry.Quantity.Recording => null,
            Telemetry.Quantity.DigitalZoom => "x",
            Telemetry.Quantity.FocalLength => "mm",
            Telemetry.Quantity.HeightAboveTakeoff or Telemetry.Quantity.GroundElevation => Telemetry.Unit.Metres,
            _ => Telemetry.Unit.Degrees,
        };

    /// <summary>Finds an item by its name or its role, or else a quantity.</summary>
    public static Meaning? Find(KlvSetDescriptor set, string name)
    {
        if (ItemPath.Find(set, name) is { } path)
        {
            return new Meaning(path);
        }

        if (Roles.TryGetValue(LooseName.Of(name), out KlvRole role))
        {
            return ItemFor(set, role) is { } item ? new Meaning([item]) : null;
        }

        return Quantities.TryGetValue(LooseName.Of(name), out Quantity quantity) ? new Meaning([], quantity) : null;
    }

    /// <summary>The item to write for a role: the oldest, which every player knows. Its successors take what it cannot hold.</summary>
    public static KlvItemDescriptor? ItemFor(KlvSetDescriptor set, KlvRole role) => set.ItemsWith(role).LastOrDefault();
}
