using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>The caller's constants: which of them a row takes, and which no row took.</summary>
/// <remarks>
/// Constants that state a classification are a default marking. A row that states its own takes from them only what every Security set
/// requires, since a release list or a caveat belongs to the marking that it was given with.
/// </remarks>
internal sealed class ConstantItems
{
    private readonly TelemetryReadOptions _options;
    private readonly ImportWarnings _warnings;
    private readonly List<Field> _whole;
    private readonly List<Field> _leaves;
    private readonly HashSet<string> _takenSources = [];
    private readonly PerOutline<List<Field>> _choices = new();

    public ConstantItems(TelemetryReadOptions options, ImportWarnings warnings)
    {
        _options = options;
        _warnings = warnings;
        _whole = [.. options.Constants.Select(pair => Read(pair.Key, pair.Value))];
        _leaves = [.. _whole.SelectMany(FieldJson.LeavesOf)];
        TouchesMarking = _whole.Exists(field => MarkingItems.Touches(field.Item));
    }

    public bool TouchesMarking { get; }

    /// <summary>A row's fields and the constants for it. The default version comes last, so that a constant one hides it.</summary>
    public static List<Field> Join(List<Field> own, List<Field> constants)
    {
        List<Field> fields = new(own.Count + constants.Count);
        AddOwn(isConstant: false);
        fields.AddRange(constants);
        AddOwn(isConstant: true);
        return fields;

        void AddOwn(bool isConstant)
        {
            foreach (Field field in own)
            {
                if (field.IsConstant == isConstant)
                {
                    fields.Add(field);
                }
            }
        }
    }

    public bool AreFor(Row row) => _whole.Count > 0 && row.Set == _options.Set;

    /// <summary>The constant for an item of the row's own set.</summary>
    public Field? Find(Row row, KlvItemDescriptor item) => AreFor(row) ? RowValues.Find(_whole, item) : null;

    /// <summary>The constants to write beside a row's own fields, which hide them item by item.</summary>
    public List<Field> For(Row row, List<Field> own) => AreFor(row) ? _choices.Find(own) ?? _choices.Keep(own, Choose(row, own)) : [];

    /// <summary>The constants without which a row's fields are not yet a marking that can be read.</summary>
    public List<Field> Completing(List<Field> own)
    {
        List<string[]> marked = [.. MarkedSets(own.SelectMany(FieldJson.LeavesOf))];
        return _leaves.FindAll(constant => !IsOptionalIn(marked, constant));
    }

    public void WarnOfUntaken()
    {
        foreach (Field constant in _whole.Where(constant => !_takenSources.Contains(constant.Source)))
        {
            _warnings.Tell(
                ImportRules.NotApplied,
                constant.Source,
                $"No row took {constant.Source}. It goes only to rows of {_options.Set.Name} that lack the item, and replaces nothing."
            );
        }
    }

    private List<Field> Choose(Row row, List<Field> own)
    {
        List<Field> given = [.. own.Where(field => !field.IsConstant).SelectMany(FieldJson.LeavesOf)];
        List<Field> lacking = _leaves.FindAll(constant => !given.Exists(field => field.Overlaps(constant.Path)));
        List<string[]> rivals = [.. MarkedSets(given).Where(set => MarkedSets(_leaves).Any(other => other.SequenceEqual(set)))];
        List<Field> withheld = lacking.FindAll(constant => IsOptionalIn(rivals, constant));
        List<Field> taken = lacking.FindAll(constant => !IsOptionalIn(rivals, constant));
        _takenSources.UnionWith(taken.Select(constant => constant.Source));
        if (withheld.Count == 0)
        {
            return _whole;
        }

        string items = string.Join(", ", withheld.Select(constant => constant.Path[^1]));
        _warnings.Tell(
            ImportRules.DefaultWithheld,
            items,
            $"{row.Place} has a marking of its own, so it does not take the default marking's {items}. Nor does any later row that has one."
        );
        return taken;
    }

    /// <summary>The paths of the Security sets whose classification is among the fields.</summary>
    private static IEnumerable<string[]> MarkedSets(IEnumerable<Field> leaves) =>
        leaves.Where(field => MarkingItems.IsClassification(field.Item)).Select(field => field.Path[..^1]);

    private static bool IsOptionalIn(List<string[]> sets, Field constant) =>
        constant.Item is not { IsRequired: true } && sets.Exists(set => constant.Overlaps(set));

    private Field Read(string name, string value)
    {
        string place = $"Constant \"{name}\"";
        var field = new Field($"constant \"{name}\"", ItemPath.Require(_options.Set, name, place)) { IsConstant = true };
        return field.WithCell(value, place);
    }
}
