using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Finds the sets and items that an input names, by way of the caller's map.</summary>
internal sealed class NameResolver
{
    private readonly TelemetryReadOptions _options;
    private readonly Dictionary<string, string> _map = [];

    public NameResolver(TelemetryReadOptions options)
    {
        _options = options;
        foreach ((string header, string item) in options.Map)
        {
            _map[MapKey(header)] = item;
        }
    }

    /// <summary>The set of rows that name none.</summary>
    public KlvSetDescriptor DefaultSet => _options.Set;

    public IEnumerable<string> MappedHeaders => _options.Map.Keys;

    /// <summary>The items that lead to the one that is named, which must exist.</summary>
    public static KlvItemDescriptor[] RequireItem(KlvSetDescriptor set, string name, string place) =>
        ItemPath.Find(set, name) ?? throw new TelemetryException(NoSuchItem(set, name, place));

    public bool IsMapped(string header) => _map.ContainsKey(MapKey(header));

    public KlvSetDescriptor RequireSet(string name, string place) =>
        _options.Catalog.Find(name) ?? throw new TelemetryException($"{place}: there is no set \"{name}\".");

    /// <summary>The field that a header stands for, as yet without a value; null if it is to be left out.</summary>
    public Field? Resolve(KlvSetDescriptor set, string header, string source, string place)
    {
        if (_map.TryGetValue(MapKey(header), out string? mapped))
        {
            return string.IsNullOrWhiteSpace(mapped) ? null : new Field(source, RequireItem(set, mapped, $"{place}, {source}"));
        }

        if (ItemPath.Find(set, header) is { } path)
        {
            return ItemPath.CheckUnit(set, header) is { } fault
                ? throw new TelemetryException($"{place}, {source}: {fault}.")
                : new Field(source, path);
        }

        return _options.SkipUnmapped
            ? null
            : throw new TelemetryException(NoSuchItem(set, header, $"{place}, {source}"), new TelemetryRemedy.MapOrSkipColumn(header));
    }

    private static string NoSuchItem(KlvSetDescriptor set, string name, string place)
    {
        List<string> near = [.. ItemPath.Suggest(set, name)];
        string suggestion = near.Count > 0 ? $" Did you mean {string.Join(" or ", near)}?" : "";
        return $"{place}: {set.Name} has no item \"{name}\".{suggestion}";
    }

    // A header of signs alone, such as "#", has no loose form.
    private static string MapKey(string header) => ItemPath.Loose(header) is { Length: > 0 } loose ? loose : header.Trim();
}
