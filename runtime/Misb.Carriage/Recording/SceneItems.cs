using Misb.Carriage.Recording;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>What an item is to a scene.</summary>
internal enum ScenePart
{
    None,
    Value,
    Amendment,
    Segment,
    Target,
}

/// <summary>The items of a set that a scene follows.</summary>
internal sealed class SceneItems
{
    private static readonly int RoleCount = (int)Enum.GetValues<KlvRole>().Max() + 1;

    private readonly bool _numbersOnly;
    private readonly int[][] _slotsOfRole = new int[RoleCount][];
    private readonly bool[] _isFollowed;

    public SceneItems(KlvSetDescriptor set, bool numbersOnly)
    {
        Set = set;
        _numbersOnly = numbersOnly;
        _isFollowed = new bool[set.Items.Count];
        for (int role = 0; role < RoleCount; role++)
        {
            KlvItemDescriptor[] items = (KlvRole)role == KlvRole.None ? [] : set.ItemsWith((KlvRole)role);
            _slotsOfRole[role] = Array.ConvertAll(items, item => item.Slot);
            foreach (KlvItemDescriptor item in items)
            {
                _isFollowed[item.Slot] = !(numbersOnly && item.IsText);
            }
        }
    }

    public KlvSetDescriptor Set { get; }

    /// <summary>The slots of the items that have a role, best first.</summary>
    public int[] SlotsOf(KlvRole role) => _slotsOfRole[(int)role];

    public ScenePart PartOf(KlvItemDescriptor? item) =>
        item?.Role switch
        {
            null => ScenePart.None,
            KlvRole.Amendment => ScenePart.Amendment,
            KlvRole.Segment => ScenePart.Segment,
            KlvRole.Target => _numbersOnly ? ScenePart.None : ScenePart.Target,
            _ => SlotOf(item) is { } slot && _isFollowed[slot] ? ScenePart.Value : ScenePart.None,
        };

    /// <summary>An amendment or a segment may be of the set that this one extends, whose items are known by their names.</summary>
    public int? SlotOf(KlvItemDescriptor item) =>
        item.Owner == Set ? item.Slot
        : Set.FindItem(item.Name) is { } own && own.Name == item.Name ? own.Slot
        : null;
}
