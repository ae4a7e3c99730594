using System.Buffers;
using System.Text;
using System.Text.Json;
using Misb.Carriage.Markings;
using Misb.Klv;

namespace Misb.Parquet;

/// <summary>What the footer of a file says of its geometry, its marking and its items.</summary>
internal sealed class FileMetadata
{
    private const string GeoParquetVersion = "1.1.0";

    private readonly HashSet<ShapeKind> _kinds = [];
    private Bounds _bounds = Bounds.Empty;

    public void AddShape(ShapeKind kind, Bounds bounds)
    {
        _kinds.Add(kind);
        _bounds = _bounds.With(bounds);
    }

    public void Add(FileMetadata part)
    {
        _kinds.UnionWith(part._kinds);
        _bounds = _bounds.With(part._bounds);
    }

    public Dictionary<string, string> ToPairs(Marking whole, IReadOnlyList<ParquetColumn> columns) =>
        new()
        {
            ["geo"] = JsonObjectOf(WriteGeo),
            ["marking"] = whole.ToString(),
            ["items"] = JsonObjectOf(json => WriteItems(json, columns)),
        };

    private static string JsonObjectOf(Action<Utf8JsonWriter> writeMembers)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            writeMembers(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    private static void WriteItems(Utf8JsonWriter json, IReadOnlyList<ParquetColumn> columns)
    {
        foreach (ParquetColumn column in columns.Where(column => column.Items.Count > 0))
        {
            json.WriteStartArray(column.Name);
            foreach (KlvItemDescriptor item in column.Items)
            {
                json.WriteStartObject();
                json.WriteString("item", item.ToString());
                json.WriteString("standard", item.Owner.Standard);
                json.WriteString("unit", item.Unit);
                json.WriteEndObject();
            }

            json.WriteEndArray();
        }
    }

    private static void WriteStrings(Utf8JsonWriter json, string name, params IEnumerable<string> texts)
    {
        json.WriteStartArray(name);
        foreach (string text in texts)
        {
            json.WriteStringValue(text);
        }

        json.WriteEndArray();
    }

    /// <summary>With no <c>crs</c> and no <c>edges</c>, GeoParquet means straight lines in longitude and latitude on WGS 84.</summary>
    private void WriteGeo(Utf8JsonWriter json)
    {
        json.WriteString("version", GeoParquetVersion);
        json.WriteString("primary_column", ParquetColumns.GeometryName);
        json.WriteStartObject("columns");
        json.WriteStartObject(ParquetColumns.GeometryName);
        json.WriteString("encoding", "WKB");
        WriteStrings(json, "geometry_types", _kinds.Order().Select(kind => kind.ToString()));
        json.WriteString("orientation", "counterclockwise");
        WriteBounds(json);
        json.WriteStartObject("covering");
        json.WriteStartObject("bbox");
        foreach (string field in ParquetColumns.BoxFields)
        {
            WriteStrings(json, field, ParquetColumns.BoxName, field);
        }

        json.WriteEndObject();
        json.WriteEndObject();
        json.WriteEndObject();
        json.WriteEndObject();
    }

    private void WriteBounds(Utf8JsonWriter json)
    {
        if (_bounds.IsEmpty)
        {
            return;
        }

        json.WriteStartArray("bbox");
        json.WriteNumberValue(_bounds.West);
        json.WriteNumberValue(_bounds.South);
        json.WriteNumberValue(_bounds.East);
        json.WriteNumberValue(_bounds.North);
        json.WriteEndArray();
    }
}
