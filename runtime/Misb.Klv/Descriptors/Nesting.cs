using Misb.Klv.CompilerServices;

namespace Misb.Klv;

/// <summary>How an item holds its set or pack.</summary>
internal sealed class Nesting
{
    private readonly bool _isAlwaysUniversal;
    private readonly bool _isPartialStandalone;
    private readonly bool _isPartialNested;

    public Nesting(KlvItemDescriptor item)
    {
        Set = item.Nested!;
        _isAlwaysUniversal = !Set.HasLocalForm;
        bool hasUniversalKey = item.KeyArray is [var key, ..] && (key.IsUniversalSet || Set.UniversalKey?.Matches(key) == true);
        FollowsOuterForm = !_isAlwaysUniversal && Set.HasUniversalForm && hasUniversalKey;
        _isPartialStandalone = item.Declared.Partial is [not KlvScope.Nested];
        _isPartialNested = item.Declared.Partial is [not KlvScope.Standalone];
        NeedsOuterVersion = DependsOnVersion(Set, []);
        IsViewedDirectly = !NeedsOuterVersion && !Set.HasChecksumInValue;
    }

    public KlvSetDescriptor Set { get; }

    /// <summary>Whether it is universal inside a universal set, as the item's own key then says.</summary>
    public bool FollowsOuterForm { get; }

    /// <summary>Whether anything in it depends on the version of the set around it.</summary>
    public bool NeedsOuterVersion { get; }

    /// <summary>Whether its bytes are all that a view needs: it has no checksum, and no use for the version around it.</summary>
    public bool IsViewedDirectly { get; }

    public bool IsUniversal(bool isOuterUniversal) => _isAlwaysUniversal | (FollowsOuterForm & isOuterUniversal);

    public bool IsPartial(int outerDepth) => outerDepth == 0 ? _isPartialStandalone : _isPartialNested;

    private static bool DependsOnVersion(KlvSetDescriptor set, HashSet<KlvSetDescriptor> seen) =>
        set.VersionItem is null
        && seen.Add(set)
        && set.Slots.Any(item =>
            item.Declared.Earlier is not null
            || item.Type == KlvType.Codec
            || item.Rules.Any(rule => rule is not { Since: 0, Until: int.MaxValue, Kind: not KlvRuleKind.Lifetime })
            || item.Enum?.Declared.Any(member => member is not { Since: 0, Until: int.MaxValue }) == true
            || (item.Nested is { } nested && DependsOnVersion(nested, seen))
        );
}
