using Misb.Klv;

namespace Misb.Parquet;

/// <summary>The types of column. They are few, and all of them are ones that every engine takes.</summary>
internal enum ColumnType
{
    /// <summary>Signed, of 64 bits.</summary>
    Integer,
    Real,
    Boolean,

    /// <summary>Microseconds since 1970.</summary>
    Time,
    Text,
    Binary,
}

/// <summary>Where a column stands in the file. Columns of one place are in the order of their first appearance.</summary>
internal enum ColumnPlace
{
    Plain,
    BehindItems,
    Irregular,
    Geometry,

    /// <summary>One of the four fields of the bounding box.</summary>
    InBox,
}

/// <summary>A column of the file.</summary>
/// <param name="Index">Its place in <see cref="ParquetColumns.All"/>.</param>
/// <param name="Name">Unique in the file, even if case is ignored.</param>
/// <param name="Type">Its type.</param>
/// <param name="Place">Where it stands.</param>
internal sealed record ParquetColumn(int Index, string Name, ColumnType Type, ColumnPlace Place)
{
    /// <summary>The items whose values it holds, for the file's metadata.</summary>
    public List<KlvItemDescriptor> Items { get; } = [];
}
