namespace Misb.Klv;

/// <summary>One change of a <see cref="KlvPatch"/>.</summary>
/// <param name="Offset">Where the item starts that is replaced, or the value of the set that gains one.</param>
/// <param name="Depth">That of the set, since an item without a header starts where the item around it does.</param>
/// <param name="Added">The item that is new; null if one is replaced.</param>
/// <param name="Encoded">Whole items, with their headers. There are none if an item is removed.</param>
internal sealed record ItemChange(int Offset, int Depth, KlvItemDescriptor? Added, byte[] Encoded)
{
    public static ItemChange InPlaceOf(scoped in KlvItem item, byte[] encoded) =>
        new(item.Offset, item.Context.Depth, Added: null, encoded);

    public static ItemChange AddedTo(scoped in KlvSet set, KlvItemDescriptor item, byte[] encoded) =>
        new(set.Context.Origin + set.ValueStart, set.Context.Depth, item, encoded);

    public bool Replaces(scoped in KlvItem item) => Added is null && Offset == item.Offset && Depth == item.Context.Depth;

    public bool AddsTo(scoped in KlvSet set) =>
        Added is not null && Offset == set.Context.Origin + set.ValueStart && Depth == set.Context.Depth;

    public bool LiesWithin(scoped in KlvItem item) =>
        Depth > item.Context.Depth && Offset >= item.Offset && Offset < item.Offset + item.Encoded.Length;
}
