using System.Text.Json;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>What one CSV row or JSON line says.</summary>
/// <param name="Place">Where it is, such as "Row 7".</param>
/// <param name="Set">The set to encode; null only with <see cref="Bytes"/>.</param>
/// <param name="Fields">Its values.</param>
internal sealed record Row(string Place, KlvSetDescriptor? Set, List<Field> Fields)
{
    public int? StreamId { get; init; }

    public long? Pts { get; init; }

    /// <summary>The whole packet, for one that could not be shown as items.</summary>
    public byte[]? Bytes { get; init; }
}

/// <summary>One value, and the names of the JSON members that lead to it.</summary>
/// <param name="Source">Where it came from, such as <c>column "lat"</c>.</param>
/// <param name="Path">Item names, outermost first; or a member that only <see cref="KlvJson"/> understands.</param>
/// <param name="Item">The item at the end of the path.</param>
internal sealed record Field(string Source, string[] Path, KlvItemDescriptor? Item)
{
    public Field(string source, KlvItemDescriptor[] path)
        : this(source, [.. path.Select(item => item.Name)], path[^1]) { }

    /// <summary>The value as text, unless it is <see cref="Json"/>.</summary>
    public string? Text { get; init; }

    public JsonElement Json { get; init; }

    public bool IsConstant { get; init; }
}
