using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Parquet;

/// <summary>How <see cref="GeoParquet"/> reads recordings, and what rows it makes of them.</summary>
public sealed record GeoParquetOptions
{
    /// <summary>The sets that can be read. The shipped ones, unless set.</summary>
    public KlvCatalog Catalog { get; init; } = ShippedSets.Catalog;

    /// <summary>Whether to write a row for each video frame, with the values in force, and not one for each packet.</summary>
    public bool PerFrame { get; init; }

    /// <summary>Whether to name items by tag, and give enums, flags and times as integers.</summary>
    public bool Numeric { get; init; }

    /// <summary>Whether to read packets whose checksum is wrong or missing.</summary>
    public bool IgnoreChecksum { get; init; }

    /// <summary>
    /// Told, with the recording's path, of damage, of each packet that cannot be read, and of a marking or a part that a row lacks.
    /// </summary>
    public Action<string, KlvFinding>? OnFinding { get; init; }

    /// <summary>
    /// Told of each file that cannot be read to its end, with its path and the reason. The table then has no row of that file, and all
    /// those of the others. Unless this is set, the first such file ends the call with that exception.
    /// </summary>
    public Action<string, Exception>? OnFileError { get; init; }
}
