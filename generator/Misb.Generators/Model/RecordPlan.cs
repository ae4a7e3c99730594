namespace Misb.Generators.Model;

/// <summary>How a set's record and conversions fit in with the names that a project already has, and with the sets that it nests.</summary>
/// <param name="Set">The set or pack.</param>
/// <param name="Record">Its record; null when every name for one is taken.</param>
/// <param name="TakenInDecoder">The decoder's members that a user has written, and that are therefore not generated.</param>
/// <param name="TakenInEncoder">The same for the encoder.</param>
/// <param name="Nested">The sets and packs that its items hold.</param>
internal sealed record RecordPlan(
    TypeName Set,
    TypeName? Record,
    EquatableArray<string> TakenInDecoder,
    EquatableArray<string> TakenInEncoder,
    EquatableArray<NestedPlan> Nested
)
{
    public NestedPlan NestedIn(ItemModel item) => Nested.First(nested => nested.Set == item.Encoding.Target);

    /// <summary>Whether an encoder takes a decoded item as bytes, because nothing can make its property's value from them.</summary>
    public bool IsKeptWhole(ItemModel item) =>
        item.Encoding.Type == KlvType.Codec || (item.Encoding.Type == KlvType.Nested && !NestedIn(item).IsLoadable);
}

/// <summary>What was generated for a nested set. One from a library of version 0.1 has no record, and is not loadable.</summary>
/// <param name="Set">The set or pack.</param>
/// <param name="Record">Its record, if it has one.</param>
/// <param name="IsLoadable">Whether its encoder can take over a decoded set.</param>
internal sealed record NestedPlan(TypeName Set, TypeName? Record, bool IsLoadable);
