using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Finds the sets and items that an input names, by way of the caller's map and the input's dialect.</summary>
internal sealed class NameResolver
{
    private readonly TelemetryReadOptions _options;
    private readonly ImportWarnings _warnings;
    private readonly ImportLedger _ledger;
    private readonly SkippedColumns _skipped;
    private readonly Dictionary<string, string> _map = [];
    private readonly HashSet<string> _usedKeys = [];
    private readonly HashSet<Quantity> _quantities = [];
    private readonly Dictionary<KlvSetDescriptor, List<(string Header, string[] Path)>> _removals = [];
    private (string? Name, KlvSetDescriptor Set) _lastSet;
    private DialectMatch? _match;

    public NameResolver(TelemetryReadOptions options, ImportWarnings warnings, ImportLedger ledger)
    {
        _options = options;
        _warnings = warnings;
        _ledger = ledger;
        HasRemovals = options.Map.Values.Any(string.IsNullOrWhiteSpace);
        _skipped = new SkippedColumns(warnings);
        foreach ((string header, string item) in options.Map)
        {
            _map[KeyOf(header)] = item;
        }

        foreach (DialectColumn line in options.Dialect?.Columns.Where(line => line.Target.Length > 0) ?? [])
        {
            _ = Target.Require(options.Set, line.Target, line.Place);
        }
    }

    /// <summary>The set of rows that name none.</summary>
    public KlvSetDescriptor DefaultSet => _options.Set;

    /// <summary>The dialect of the latest header.</summary>
    public TelemetryDialect? Dialect => _match?.Dialect;

    /// <summary>Whether the map leaves anything out.</summary>
    public bool HasRemovals { get; }

    public IEnumerable<string> MappedHeaders => _options.Map.Keys;

    private IEnumerable<Meaning> MappedMeanings => _map.Values.Select(text => Target.Find(DefaultSet, text)?.Meaning).OfType<Meaning>();

    // A header of signs alone, such as "#", has no loose form.
    public static string KeyOf(string header) => LooseName.Of(header) is { Length: > 0 } loose ? loose : header.Trim();

    public bool IsMapped(string header) => _map.ContainsKey(KeyOf(header));

    /// <summary>Whether the caller's map or dialect says what a column is.</summary>
    public bool IsDescribed(string header) => IsMapped(header) || _options.Dialect?.Lists(header) == true;

    /// <summary>Whether any column so far holds a quantity.</summary>
    public bool HasColumnFor(Quantity quantity) => _quantities.Contains(quantity);

    public bool IsItemOfAnySet(string header) => _options.Catalog.Sets.Any(set => ItemPath.Find(set, header) is not null);

    public KlvSetDescriptor RequireSet(string name, string place)
    {
        if (name != _lastSet.Name)
        {
            KlvSetDescriptor set = _options.Catalog.Find(name)
                ?? throw new TelemetryException($"{place}: there is no set \"{name}\".", new TelemetryRemedy.AddSet());
            _lastSet = (name, set);
        }

        return _lastSet.Set;
    }

    /// <summary>The shipped dialect of a table. A caller who maps the time describes the table, and gets only what is asked for.</summary>
    public TelemetryDialect? Recognize(string[] headers)
    {
        TelemetryDialect? dialect = _options.Dialect is null ? ShippedDialects.OfTable(headers) : null;
        bool isOfAnotherKind = dialect is null || Meaning.ItemFor(DefaultSet, KlvRole.SensorLatitude) is null;
        return isOfAnotherKind || MappedMeanings.Any(meaning => meaning.Item is { } item && item == DefaultSet.TimeItem) ? null : dialect;
    }

    /// <summary>Reads the headers that follow in the caller's dialect, or else in the shipped one, if there is either.</summary>
    /// <returns>Whether that dialect fits them.</returns>
    public bool UseDialect(TelemetryDialect? shipped, string[] headers)
    {
        if ((_options.Dialect ?? shipped) is not { } dialect)
        {
            return true;
        }

        _match = new DialectMatch(dialect, DefaultSet, Array.FindAll(headers, header => !IsMapped(header)), MappedMeanings);
        _ledger.Format = dialect.Name;
        _ledger.IsInterpreted = true;
        return dialect.Signs.Count > 0 ? dialect.Recognizes(headers) : !_match.IsEmpty;
    }

    /// <summary>Whether a header would be refused for naming nothing.</summary>
    public bool IsUnknown(KlvSetDescriptor set, string header) =>
        !_options.SkipUnmapped
        && Dialect is not { SkipsOtherColumns: true }
        && !IsMapped(header)
        && !(set == DefaultSet && _match?.Lists(header, out _) == true)
        && ItemPath.Find(set, header) is null;

    /// <summary>How to read the cells under a header; null if they are to be left out.</summary>
    public Column? Resolve(KlvSetDescriptor set, string header, string source, string place)
    {
        Column? column = Find(set, header, source, place);
        if (column is null or { Field.IsLeftOut: true })
        {
            _ledger.Skip(header);
            return column;
        }

        _ledger.Use(header);
        _ledger.IsInterpreted |= column.ConvertsTo is not null;
        if (column.Quantity is { } quantity)
        {
            _quantities.Add(quantity);
        }

        bool lacksUnit = column is { Quantity: Quantity.Elapsed, Unit: null };
        return lacksUnit ? throw new TelemetryException($"{place}, {source}: elapsed time needs a unit, as in \"elapsed (ms)\".") : column;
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

    public void NoteUse(string mappedHeader) => _usedKeys.Add(KeyOf(mappedHeader));

    public void WarnOfUnusedMaps()
    {
        foreach (string header in MappedHeaders.Where(header => !_usedKeys.Contains(KeyOf(header))))
        {
            _warnings.Tell(ImportRules.NotApplied, header, $"The map names \"{header}\", but no row has it.");
        }
    }

    private Column? Find(KlvSetDescriptor set, string header, string source, string place)
    {
        string where = $"{place}, {source}";
        if (_map.TryGetValue(KeyOf(header), out string? mapped))
        {
            NoteUse(header);
            _ledger.IsInterpreted |= !string.IsNullOrWhiteSpace(mapped);
            return string.IsNullOrWhiteSpace(mapped)
                ? LeaveOut(set, header, source, place)
                : Measure(set, header, source, Target.Require(set, mapped, where), where);
        }

        if (_match is not null && set == DefaultSet && _match.Lists(header, out Target? listed))
        {
            return listed is null
                ? LeaveOut(set, header, source, place)
                : Measure(set, header, source, listed, where) with
                {
                    ToleratesProse = Dialect!.SkipsOtherColumns,
                };
        }

        if (ItemPath.Find(set, header) is { } path)
        {
            return Measure(set, header, source, new Target(new Meaning(path), Unit: null), where);
        }

        if (IsUnknown(set, header))
        {
            throw new TelemetryException(ItemPath.NoSuchItem(set, header, where), new TelemetryRemedy.MapOrSkipColumn(header));
        }

        // The account lists what a dialect skips, which is most of a log.
        _skipped.Skip(set, header, source, place, warns: Dialect is not { SkipsOtherColumns: true });
        return null;
    }

    /// <summary>The column with its unit, which is the target's, or else the header's.</summary>
    private Column Measure(KlvSetDescriptor set, string header, string source, Target target, string where)
    {
        Caption caption = ItemPath.IsWholeName(set, header) ? default : Caption.Of(header);
        string? unit = target.Unit ?? caption.Unit;
        if (unit is not null && !Column.Fits(unit, target.Meaning))
        {
            // A last word is only by chance a unit of another kind.
            string misfit = Column.Misfit(unit, target.Meaning);
            if (caption.IsBracketed && !IsMapped(header))
            {
                throw new TelemetryException($"{where}: {misfit}. Convert the values, or map the column to say that they are right.");
            }

            if (caption.IsBracketed && target.Meaning.Unit is not null)
            {
                _ledger.Note($"Took {source} as it is, though {misfit}.");
            }

            unit = null;
        }

        return Column.Of(source, target.Meaning, unit, Dialect?.Zone ?? ClockZone.Unstated);
    }

    private Column? LeaveOut(KlvSetDescriptor set, string header, string source, string place)
    {
        if (ItemPath.Find(set, header) is { } path)
        {
            return MarkingItems.Touches(path[^1]) ? new Column(new Field(source, path) { IsLeftOut = true }) : null;
        }

        _skipped.LeaveOut(header, source, place);
        return null;
    }
}
