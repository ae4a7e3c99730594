using Misb.Generators.Parsing;

namespace Misb.Generators.Checking;

/// <summary>Checks the rules of an item: those written on it, and the entries of its <c>rules</c>, which say when they apply.</summary>
internal sealed class RuleChecker(Document document, ConditionChecker conditions)
{
    private static readonly (string, KlvScope)[] Scopes =
    [
        ("true", KlvScope.Anywhere),
        ("standalone", KlvScope.Standalone),
        ("nested", KlvScope.Nested),
    ];

    private static readonly (string, KlvScope)[] RequiredScopes = [.. Scopes, ("always", KlvScope.Anywhere)];

    private readonly TextRuleChecker _text = new(conditions);

    /// <summary>A clause that starts with a digit is one of the definition's own standard.</summary>
    public static string? ClauseOf(Fields fields, Document document)
    {
        string? clause = fields["clause"]?.Text();
        bool isOfOwnStandard = clause is not null && char.IsDigit(clause[0]) && document.Standard is not null;
        return isOfOwnStandard ? $"{document.Standard} {clause}" : clause;
    }

    public IEnumerable<RuleModel> Check(ItemModel item, Fields fields)
    {
        List<RuleModel> rules = Demands(item, fields, lengthNamesCounter: CountChecker.NamesCounter(fields, "length"));
        if (CountChecker.RuleFor(item, fields, conditions) is { } count)
        {
            rules.Add(count);
        }

        if (fields.Has("since") || fields.Has("until"))
        {
            rules.Add(new RuleModel(KlvRuleKind.Lifetime) { Min = Since(fields), Max = Until(fields) });
        }

        foreach (Value value in fields["rules"]?.List() ?? [])
        {
            if (value.Fields("a rule", Keys.Rule) is { } entry)
            {
                rules.AddRange(CheckEntry(item, entry));
            }
        }

        return rules.OrderBy(rule => rule.Kind);
    }

    private static int Since(Fields fields) => fields["since"]?.Version() ?? 0;

    private static int Until(Fields fields) => fields["until"]?.Version() ?? int.MaxValue;

    private static IEnumerable<RuleModel> Bounded(KlvRuleKind kind, Value? least, Value? most)
    {
        int? min = least?.Integer(0, int.MaxValue);
        int? max = most == least ? min : most?.Integer(min ?? 0, int.MaxValue);
        if (min is not null || max is not null)
        {
            yield return new RuleModel(kind) { Min = min ?? double.NegativeInfinity, Max = max ?? double.PositiveInfinity };
        }
    }

    private static IEnumerable<RuleModel> Presence(ItemModel item, Fields fields)
    {
        if (fields["required"] is { } required && ReadScope(required, RequiredScopes) is { } needed)
        {
            bool isAlways = required.Raw.Equals("always", StringComparison.OrdinalIgnoreCase);
            yield return new RuleModel(KlvRuleKind.Required) { Scope = needed, Always = isAlways };
        }

        Value? forbid = fields["forbid"];
        if (forbid?.Node is YamlSequence && item.Encoding.IsText)
        {
            yield return new RuleModel(KlvRuleKind.Forbid) { Text = forbid.Texts() };
        }
        else if (forbid is not null && ReadScope(forbid, Scopes) is { } forbidden)
        {
            yield return new RuleModel(KlvRuleKind.Forbid) { Scope = forbidden };
        }

        if (fields["deprecated"]?.Flag() == true)
        {
            yield return new RuleModel(KlvRuleKind.Deprecated);
        }
    }

    /// <summary>A number that can be read at several widths may have a rule that demands the one at which it is written.</summary>
    private static IEnumerable<RuleModel> Width(ItemModel item, Fields entry)
    {
        EncodingModel encoding = item.Encoding;
        bool isReadAtOtherWidths = encoding.Length > 0 && encoding.MinLength < encoding.MaxLength;
        if (isReadAtOtherWidths && entry["length"] is { } given && given.Integer(1, int.MaxValue) is { } length)
        {
            if (length != encoding.Length)
            {
                given.Expected(FormattableString.Invariant($"{encoding.Length}, the length at which {item.Name} is written"));
            }

            yield return new RuleModel(KlvRuleKind.Length) { Min = length, Max = length };
        }
    }

    /// <summary>Where a rule applies; null for nowhere.</summary>
    private static KlvScope? ReadScope(Value value, (string, KlvScope)[] scopes) =>
        Value.ParseFlag(value.Raw) switch
        {
            true => KlvScope.Anywhere,
            false => null,
            null => value.Choice(scopes),
        };

    private List<RuleModel> CheckEntry(ItemModel item, Fields entry)
    {
        int since = Since(entry);
        int until = Until(entry);
        bool isWarning = entry["severity"]?.Choice(("error", false), ("warning", true)) ?? false;
        string? clause = ClauseOf(entry, document);
        ConditionModel? when = entry["when"] is { } condition ? conditions.Check(condition) : null;
        List<RuleModel> demands = [.. Demands(item, entry), .. Width(item, entry)];
        entry.RefuseUnused($"{item.Name}, or to this rule");
        if (!Keys.Demands.Any(entry.Has) && !document.HasErrors)
        {
            const string Message = "Expected something that the rule demands, such as 'required:' or 'max-length:'";
            document.Report(MistakeKind.MissingKey, entry.Node, Message);
        }

        return demands.ConvertAll(rule => rule with { Since = since, Until = until, IsWarning = isWarning, Clause = clause, When = when });
    }

    /// <summary>Asks only for the keys that suit the item's type, so that any other is reported as unused.</summary>
    private List<RuleModel> Demands(ItemModel item, Fields fields, bool lengthNamesCounter = false)
    {
        EncodingModel encoding = item.Encoding;
        List<RuleModel> rules = [.. Presence(item, fields)];
        if (item.IsMany)
        {
            rules.AddRange(Bounded(KlvRuleKind.Count, fields["min-count"], fields["max-count"]));
        }

        if ((encoding.IsInteger || encoding.IsNumber) && fields["range"]?.Interval(mayBeOnePoint: true) is { } range)
        {
            rules.Add(new RuleModel(KlvRuleKind.Range) { Min = range.Min, Max = range.Max });
        }

        if (encoding.IsText || encoding.Type == KlvType.Bytes)
        {
            // A value that is padded may be shorter than its place.
            Value? exact = lengthNamesCounter ? null : fields["length"];
            Value? least = fields.Has("pad") ? fields["min-length"] : exact ?? fields["min-length"];
            rules.AddRange(Bounded(KlvRuleKind.Length, least, exact ?? fields["max-length"]));
        }

        if (encoding.IsText)
        {
            rules.AddRange(Bounded(KlvRuleKind.Characters, least: null, fields["max-chars"]));
            rules.AddRange(_text.Check(item, fields));
        }

        return rules;
    }
}
