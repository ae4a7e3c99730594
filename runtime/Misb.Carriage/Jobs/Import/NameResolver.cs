using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Finds the sets and items that an input names, by way of the caller's map.</summary>
internal sealed class NameResolver
{
    private readonly TelemetryReadOptions _options;
    private readonly ImportWarnings _warnings;
    private readonly SkippedColumns _skipped;
    private readonly Dictionary<string, string> _map = [];
    private readonly HashSet<string> _usedKeys = [];
    private readonly Dictionary<KlvSetDescriptor, List<(string Header, string[] Path)>> _removals = [];

    public NameResolver(TelemetryReadOptions options, ImportWarnings warnings)
    {
        _options = options;
        _warnings = warnings;
        HasRemovals = options.Map.Values.Any(string.IsNullOrWhiteSpace);
        _skipped = new SkippedColumns(warnings);
        foreach ((string header, string item) in options.Map)
        {
            _map[MapKey(header)] = item;
        }
    }

    /// <summary>The set of rows that name none.</summary>
    public KlvSetDescriptor DefaultSet => _options.Set;

    /// <summary>Whether the map leaves anything out.</summary>
    public bool HasRemovals { get; }

    public IEnumerable<string> MappedHeaders => _options.Map.Keys;

    public bool IsMapped(string header) => _map.ContainsKey(MapKey(header));

    public KlvSetDescriptor RequireSet(string name, string place) =>
        _options.Catalog.Find(name) ?? throw new TelemetryException($"{place}: there is no set \"{name}\".", new TelemetryRemedy.AddSet());

    /// <summary>The field that a header stands for, as yet without a value; null if it is to be left out.</summary>
    public Field? Resolve(KlvSetDescriptor set, string header, string source, string place)
    {
        if (_map.TryGetValue(MapKey(header), out string? mapped))
        {
            NoteUse(header);
            return string.IsNullOrWhiteSpace(mapped)
                ? LeaveOut(set, header, source, place)
                : new Field(source, ItemPath.Require(set, mapped, $"{place}, {source}"));
        }

        if (ItemPath.Find(set, header) is { } path)
        {
            return ItemPath.CheckUnit(set, header) is { } fault
                ? throw new TelemetryException($"{place}, {source}: {fault}.")
                : new Field(source, path);
        }

        if (!_options.SkipUnmapped)
        {
            throw new TelemetryException(
                ItemPath.NoSuchItem(set, header, $"{place}, {source}"),
                new TelemetryRemedy.MapOrSkipColumn(header)
            );
        }

        _skipped.Skip(set, header, source, place);
        return null;
    }

    /// <summary>The items of a set that the map leaves out, each with the name that it gave.</summary>
    public List<(string Header, string[] Path)> RemovalsIn(KlvSetDescriptor set)
    {
        if (!_removals.TryGetValue(set, out var removals))
        {
            _removals[set] = removals = [];
            foreach ((string header, string mapped) in _options.Map)
            {
                if (string.IsNullOrWhiteSpace(mapped) && ItemPath.Find(set, header) is { } path)
                {
                    removals.Add((header, [.. path.Select(item => item.Name)]));
                }
            }
        }

        return removals;
    }

    public void NoteUse(string mappedHeader) => _usedKeys.Add(MapKey(mappedHeader));

    public void WarnOfUnusedMaps()
    {
        foreach (string header in MappedHeaders.Where(header => !_usedKeys.Contains(MapKey(header))))
        {
            _warnings.Tell(ImportRules.NotApplied, header, $"The map names \"{header}\", but no row has it.");
        }
    }

    private Field? LeaveOut(KlvSetDescriptor set, string header, string source, string place)
    {
        if (ItemPath.Find(set, header) is { } path)
        {
            return MarkingItems.Touches(path[^1]) ? new Field(source, path) { IsLeftOut = true } : null;
        }

        _skipped.LeaveOut(header, source, place);
        return null;
    }

    // A header of signs alone, such as "#", has no loose form.
    private static string MapKey(string header) => ItemPath.Loose(header) is { Length: > 0 } loose ? loose : header.Trim();
}
