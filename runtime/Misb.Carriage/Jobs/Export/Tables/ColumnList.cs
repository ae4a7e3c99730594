using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>The columns of a table, each name once, in the order in which they came.</summary>
internal sealed class ColumnList
{
    private readonly List<TableColumn> _all = [];
    private readonly Dictionary<string, TableColumn> _byName = [];

    public IReadOnlyList<TableColumn> All => _all;

    /// <summary>The column of a name. The other arguments count only if it is new.</summary>
    public TableColumn Named(string name, CellKind kind, KlvItemDescriptor? item = null, bool isLast = false)
    {
        if (!_byName.TryGetValue(name, out TableColumn? column))
        {
            _byName[name] = column = new TableColumn(_all.Count, name, kind, item) { IsLast = isLast };
            _all.Add(column);
        }

        return column;
    }
}
