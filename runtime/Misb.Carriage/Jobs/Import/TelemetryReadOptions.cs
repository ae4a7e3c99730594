using System.Text;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>How rows of text become packets.</summary>
public sealed record TelemetryReadOptions
{
    /// <summary>The sets that rows may name. The shipped ones, unless set.</summary>
    public KlvCatalog Catalog { get; init; } = ShippedSets.Catalog;

    /// <summary>The set of rows that name none. ST 0601, unless set.</summary>
    public KlvSetDescriptor Set { get; init; } = ShippedSets.UasDatalink;

    /// <summary>
    /// For a column's header, the item that it holds, such as <c>Security.Classification</c>; or an empty string to leave the column out.
    /// An item that is mapped to an empty string is left out wherever a row has it, also inside JSON.
    /// </summary>
    public IReadOnlyDictionary<string, string> Map { get; init; } = new Dictionary<string, string>();

    /// <summary>Items and their values, written as in a CSV cell, for each row of <see cref="Set"/> that lacks them.</summary>
    /// <remarks>
    /// If both these and a row state a classification, the row keeps its own marking, and takes only the items that ST 0102 requires.
    /// </remarks>
    public IReadOnlyDictionary<string, string> Constants { get; init; } = new Dictionary<string, string>();

    /// <summary>Whether a column that names no item is left out, with a warning. Otherwise it is an error.</summary>
    /// <remarks>One that looks like a marking is an error all the same, until <see cref="Map"/> names it.</remarks>
    public bool SkipUnmapped { get; init; }

    /// <summary>Whether to write values that break a rule too, as when passing on a faulty stream.</summary>
    public bool IgnoreRules { get; init; }

    /// <summary>The encoding of text that has no byte order mark. UTF-8, unless set.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>
    /// Told of each fault in an input that is a container. For text, it is warned of skipped columns, of constants and maps that changed
    /// nothing, and of each marking that they lower or remove.
    /// </summary>
    public Action<KlvFinding>? OnFinding { get; init; }
}
