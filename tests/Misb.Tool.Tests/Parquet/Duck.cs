using System.Data.Common;
using System.Globalization;
using DuckDB.NET.Data;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace Misb.Tool.Tests;

/// <summary>A folder, and a DuckDB that queries the files in it by their relative names. It downloads and loads no extension.</summary>
internal sealed class Duck : IDisposable
{
    private readonly DuckDBConnection _database = new(
        "DataSource=:memory:;autoinstall_known_extensions=false;autoload_known_extensions=false;threads=1"
    );

    public Duck()
    {
        _database.Open();
        _ = Rows($"SET file_search_path = '{Folder.Root}'; SET TimeZone = 'UTC'");
    }

    public TemporaryFolder Folder { get; } = new();

    /// <summary>Dumps a recording to <c>t.parquet</c>.</summary>
    public ToolRun Dump(byte[] recording, params string[] options) => DumpTo("t.parquet", [Folder.Write("in", recording), .. options]);

    public ToolRun DumpTo(string name, params string[] arguments)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Folder.PathOf(name))!);
        return ToolRun.Of(["dump", .. arguments, "-o", Folder.PathOf(name)]);
    }

    public List<object?[]> Rows(string query)
    {
        using DuckDBCommand command = _database.CreateCommand();
#pragma warning disable CA2100 // The queries are the tests' own.
        command.CommandText = query;
#pragma warning restore CA2100
        using DbDataReader reader = command.ExecuteReader();
        List<object?[]> rows = [];
        while (reader.Read())
        {
            rows.Add([
                .. Enumerable.Range(0, reader.FieldCount).Select(column => reader.IsDBNull(column) ? null : reader.GetValue(column)),
            ]);
        }

        return rows;
    }

    /// <summary>Each row as DuckDB shows its values, with bars between them.</summary>
    public string[] Lines(string query) =>
        [.. Rows($"SELECT COLUMNS(*)::VARCHAR FROM ({query})").Select(row => string.Join('|', row.Select(value => value ?? "NULL")))];

    public string Line(string query) => Assert.Single(Lines(query));

    public long Count(string query) => long.Parse(Line($"SELECT count(*) FROM ({query})"), CultureInfo.InvariantCulture);

    /// <summary>Each column's name and type.</summary>
    public string[] Schema(string file = "t.parquet") => Lines($"SELECT column_name, column_type FROM (DESCRIBE FROM '{file}')");

    public string Metadata(string key, string file = "t.parquet") =>
        Line($"SELECT decode(value) FROM parquet_kv_metadata('{file}') WHERE decode(key) = '{key}'");

    /// <summary>The geometry of each row, as NetTopologySuite reads the bytes that are stored.</summary>
    public Geometry?[] Shapes(string file = "t.parquet")
    {
        _ = Rows("SET enable_geoparquet_conversion = false");
        List<object?[]> rows = Rows($"SELECT hex(geometry) FROM '{file}'");
        _ = Rows("RESET enable_geoparquet_conversion");
        var reader = new WKBReader { IsStrict = true };
        return [.. rows.Select(row => row[0] is string hex ? reader.Read(Convert.FromHexString(hex)) : null)];
    }

    public void Dispose()
    {
        _database.Dispose();
        Folder.Dispose();
    }
}
