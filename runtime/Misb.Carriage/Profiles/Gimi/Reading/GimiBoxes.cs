using Misb.Carriage.Isobmff;

namespace Misb.Carriage.Gimi;

/// <summary>The boxes that GIMI adds to ISOBMFF: Content IDs, TAI time stamps and their clocks.</summary>
internal sealed class GimiBoxes : BoxExtensions
{
    public const string Clock = "taic";
    public const string ItemTimestamp = "itai";

    // The two types of sample auxiliary information.
    public const string SampleTimestamp = "stai";
    public const string SampleContentId = "suid";

    public static GimiBoxes Instance { get; } = new();

    public override IReadOnlyList<string> AuxiliaryTypes { get; } = [SampleTimestamp, SampleContentId];

    public static bool IsContentId(ItemProperty property) => property.Box.ExtendedType == GimiNames.ItemContentId;

    public static bool IsComponentList(ItemProperty property) => property.Box.ExtendedType == GimiNames.ItemComponentContentIds;

    public override object? ReadProperty(BoxSource source, Box property) =>
        property.Type switch
        {
            "uuid" when property.ExtendedType == GimiNames.ItemContentId => ReadContentId(source, property),
            "uuid" when property.ExtendedType == GimiNames.ItemComponentContentIds => new ComponentIdList(source.Open(property).Texts()),
            Clock => TaiClock.Read(source.Open(property)),
            ItemTimestamp => TaiTimestamp.Read(source.OpenFull(property)),
            _ => null,
        };

    public override object? ReadSampleEntry(BoxSource source, SampleEntry entry) =>
        entry.Boxes.Find(Clock) is { } clock ? TaiClock.Read(source.Open(clock)) : null;

    private static ItemContentId ReadContentId(BoxSource source, Box property)
    {
        byte[] payload = source.Payload(property);
        return new ItemContentId(new BoxCursor(property, payload).Text(), IsTerminated: payload.AsSpan().Contains((byte)0));
    }
}

/// <summary>The ItemContentID property, and whether it ends in the NUL that it must.</summary>
internal sealed record ItemContentId(string Id, bool IsTerminated);

/// <summary>The ItemComponentContentID property.</summary>
internal sealed record ComponentIdList(string[] Ids);
