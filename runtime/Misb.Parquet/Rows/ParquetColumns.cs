using Misb.Klv;

namespace Misb.Parquet;

/// <summary>The columns that a file has so far.</summary>
internal sealed class ParquetColumns
{
    public const string TimeName = "time";
    public const string GeometryName = "geometry";
    public const string BoxName = "bbox";

    // Packets of nothing but unknown tags could ask for any number. This is the limit of CSV too.
    private const int MaxCount = 16_384;

    private readonly List<ParquetColumn> _all = [];

    // Neither DuckDB nor Spark tells names apart by their case.
    private readonly Dictionary<string, ParquetColumn> _byName = new(StringComparer.OrdinalIgnoreCase);

    public IReadOnlyList<ParquetColumn> All => _all;

    /// <summary>The fields of the bounding box, in the order that GeoParquet demands.</summary>
    public static IReadOnlyList<string> BoxFields { get; } = ["xmin", "ymin", "xmax", "ymax"];

    /// <summary>Finds a column, or adds it.</summary>
    /// <exception cref="InvalidDataException">There are too many.</exception>
    public ParquetColumn Get(
        string name,
        ColumnType type,
        ColumnPlace place = ColumnPlace.Plain,
        params IEnumerable<KlvItemDescriptor> items
    )
    {
        ParquetColumn column = FindOrAdd(name, type, place);
        column.Items.AddRange([.. items.Except(column.Items)]);
        return column;
    }

    private ParquetColumn FindOrAdd(string name, ColumnType type, ColumnPlace place)
    {
        string key = place == ColumnPlace.InBox ? $"{BoxName}/{name}" : name;
        if (_byName.TryGetValue(key, out ParquetColumn? known))
        {
            // Only two sets of one name, or three items that differ only in case, still clash here.
            return known.Name == name && known.Type == type ? known : FindOrAdd(name + "_", type, place);
        }

        if (_all.Count == MaxCount)
        {
            throw new InvalidDataException(
                $"The packets have more than {MaxCount} different items, which is too many for Parquet. Use JSON Lines."
            );
        }

        var column = new ParquetColumn(_all.Count, name, type, place);
        _all.Add(column);
        _byName.Add(key, column);
        return column;
    }
}
