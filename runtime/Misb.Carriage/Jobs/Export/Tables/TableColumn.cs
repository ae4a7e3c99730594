using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>A column of a <see cref="Table"/>. Items of several sets share one if they have the same name.</summary>
internal sealed class TableColumn(int index, string name, CellKind kind, KlvItemDescriptor? item)
{
    /// <summary>Its place among the table's columns, which are in the order in which they came.</summary>
    public int Index { get; } = index;

    public string Name { get; } = name;

    /// <summary>The kind of its usual cells.</summary>
    public CellKind Kind { get; } = kind;

    /// <summary>The first item that it held; null if that was unknown, or the column is not for an item.</summary>
    public KlvItemDescriptor? Item { get; } = item;

    /// <summary>Whether it belongs behind the items. Only some videos have such columns, and no other is to move for them.</summary>
    public bool IsLast { get; init; }

    /// <summary>The kind of an item's usual cells.</summary>
    public static CellKind KindOf(KlvItemDescriptor item, bool isNumeric) =>
        item switch
        {
            { Repeats: true } or { IsList: true } or { Type: KlvType.Nested or KlvType.Codec or KlvType.BitSet } => CellKind.Json,
            { IsNumber: true } => CellKind.Real,
            { IsInteger: false } => CellKind.Text,
            { Type: KlvType.Boolean } when !isNumeric => CellKind.Boolean,
            { Type: KlvType.Time } when !isNumeric => CellKind.Time,
            { Bits.Count: > 0 } or { Enum.IsFlags: true } when !isNumeric => CellKind.Json,
            { Enum: not null } when !isNumeric => CellKind.Text,
            { Type: KlvType.SignedInteger } => CellKind.Signed,
            _ => CellKind.Unsigned,
        };
}
