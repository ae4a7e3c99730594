using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Parquet;

/// <summary>
/// Gives an item's column its name and type from the definitions alone, whatever the input holds, so that any two files agree on them.
/// </summary>
/// <remarks>
/// CSV lets sets share a header. Here a header belongs to the first set that has it, and an item of another type or case in a later
/// set gets that set's name behind it.
/// </remarks>
internal sealed class ColumnNames(KlvCatalog catalog, bool isNumeric)
{
    // Packets and frames alike keep these, so that an item has the same name in both kinds of file.
    private static readonly HashSet<string> Reserved = new(
        ["file", "set", "pid", "pts", "time", "marking", "frame", "video", "timecode", "nanoseconds", "irregular", "geometry", "bbox"],
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>The sets that can make a row, in an order that does not depend on how a user's definitions were listed.</summary>
    private IEnumerable<KlvSetDescriptor> Owners =>
        ShippedSets
            .Catalog.Sets.Prepend(ShippedSets.UasDatalink)
            .Concat(catalog.Sets.OrderBy(set => set.FullName, StringComparer.Ordinal))
            .Where(set => set.LocalKey is not null || set.UniversalKey is not null);

    public static ColumnType TypeOf(CellKind kind) =>
        kind switch
        {
            CellKind.Signed or CellKind.Unsigned => ColumnType.Integer,
            CellKind.Real => ColumnType.Real,
            CellKind.Boolean => ColumnType.Boolean,
            CellKind.Time => ColumnType.Time,
            _ => ColumnType.Text,
        };

    /// <summary>The item that a header of CSV stands for in a set, as its latest version has it; null if there is none.</summary>
    public KlvItemDescriptor? ItemAt(KlvSetDescriptor set, string header) => Find(set, header, StringComparison.Ordinal)?.Item;

    public ColumnType TypeOf(KlvItemDescriptor item) => TypeOf(TableColumn.KindOf(item, isNumeric));

    public string NameOf(KlvSetDescriptor set, string header, KlvItemDescriptor item)
    {
        Match first = Owners.Append(set).Select(owner => Find(owner, header, StringComparison.OrdinalIgnoreCase)).OfType<Match>().First();
        bool isShared = !Reserved.Contains(header) && first.Header == header && TypeOf(first.Item) == TypeOf(item);
        return isShared ? header : $"{header}:{set.Name}";
    }

    private Match? Find(KlvSetDescriptor set, string header, StringComparison comparison)
    {
        string[] steps = header.Split('.', count: 2);
        if (set.Items.FirstOrDefault(item => StepOf(item).Equals(steps[0], comparison)) is not { } found)
        {
            return null;
        }

        if (steps is not [_, var rest])
        {
            return new Match(StepOf(found), found);
        }

        Match? inner = found.Nested is { } nested ? Find(nested, rest, comparison) : null;
        return inner is null ? null : inner with { Header = $"{StepOf(found)}.{inner.Header}" };
    }

    private string StepOf(KlvItemDescriptor item) => SetColumns.StepOf(item, isNumeric);

    /// <summary>An item, with its header as its own set spells it.</summary>
    private sealed record Match(string Header, KlvItemDescriptor Item);
}
