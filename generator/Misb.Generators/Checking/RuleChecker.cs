using System.Text.RegularExpressions;
using Misb.Generators.Parsing;

namespace Misb.Generators.Checking;

/// <summary>Checks the rules of an item: those written on it, and the entries of its <c>rules</c>, which can say when they apply.</summary>
internal sealed class RuleChecker(Document document, ConditionChecker conditions)
{
    private const string UsualWrongSeparators = ",;|";

    private static readonly Regex DateLayout = new("^(?=.*YYYY)(?=.*MM)(?=.*DD)(?:[YMD]{2}[^YMD]?){4}$", RegexOptions.CultureInvariant);

    /// <summary>A clause that starts with a digit is one of the definition's own standard.</summary>
    public static string? ClauseOf(Fields fields, Document document) =>
        fields["clause"]?.Text() is { } clause
            ? char.IsDigit(clause[0]) && document.Standard is not null
                ? $"{document.Standard} {clause}"
                : clause
            : null;

    public IEnumerable<RuleModel> Check(ItemModel item, Fields fields)
    {
        List<RuleModel> rules = [.. Demands(item, fields)];
        if (fields.Has("since") || fields.Has("until"))
        {
            rules.Add(
                new RuleModel(KlvRuleKind.Lifetime)
                {
                    Min = fields["since"]?.Version() ?? 0,
                    Max = fields["until"]?.Version() ?? int.MaxValue,
                }
            );
        }

        foreach (Fields entry in (fields["rules"]?.List() ?? []).Select(value => value.Fields("a rule", Keys.Rule)).OfType<Fields>())
        {
            int since = entry["since"]?.Version() ?? 0;
            int until = entry["until"]?.Version() ?? int.MaxValue;
            bool isWarning = entry["severity"]?.Choice(("error", false), ("warning", true)) ?? false;
            string? clause = ClauseOf(entry, document);
            ConditionModel? when = entry["when"] is { } condition ? conditions.Check(condition) : null;
            rules.AddRange(
                Demands(item, entry)
                    .Select(rule => rule with { Since = since, Until = until, IsWarning = isWarning, Clause = clause, When = when })
            );
            entry.RefuseUnused($"{item.Name}, or to this rule");
            if (!Keys.Demands.Any(entry.Has) && !document.HasErrors)
            {
                document.Report(
                    DefinitionDiagnostics.MissingKey,
                    entry.Node,
                    "Expected something that the rule demands, such as 'required:' or 'max-length:'"
                );
            }
        }

        return rules.OrderBy(rule => rule.Kind);
    }

    private static IEnumerable<RuleModel> Bounded(KlvRuleKind kind, Value? least, Value? most)
    {
        int? min = least?.Integer(0, int.MaxValue);
        int? max = most == least ? min : most?.Integer(min ?? 0, int.MaxValue);
        return min is null && max is null
            ? []
            : [new RuleModel(kind) { Min = min ?? double.NegativeInfinity, Max = max ?? double.PositiveInfinity }];
    }

    private static IEnumerable<RuleModel> Presence(ItemModel item, Fields fields)
    {
        if (fields["required"] is { } required && Where(required, "always") is { } needed)
        {
            yield return new RuleModel(KlvRuleKind.Required)
            {
                Scope = needed,
                Always = string.Equals(required.Scalar?.Text, "always", StringComparison.OrdinalIgnoreCase),
            };
        }

        if (fields["forbid"] is { Node: YamlSequence } words && item.Encoding.IsText)
        {
            yield return new RuleModel(KlvRuleKind.Forbid) { Text = words.Texts() };
        }
        else if (fields["forbid"] is { } forbid && Where(forbid, "true") is { } forbidden)
        {
            yield return new RuleModel(KlvRuleKind.Forbid) { Scope = forbidden };
        }

        if (fields["deprecated"]?.Flag() == true)
        {
            yield return new RuleModel(KlvRuleKind.Deprecated);
        }
    }

    private static KlvScope? Where(Value value, string alsoAnywhere) =>
        value.Scalar?.Text.ToUpperInvariant() switch
        {
            "FALSE" or "NO" or "OFF" => null,
            "YES" or "ON" => KlvScope.Anywhere,
            _ => value.Choice([
                .. new[]
                {
                    ("true", KlvScope.Anywhere),
                    ("standalone", KlvScope.Standalone),
                    ("nested", KlvScope.Nested),
                    (alsoAnywhere, KlvScope.Anywhere),
                }.Distinct(),
            ]),
        };

    /// <summary>Entries such as <c>A..Z</c>, <c>0x20..0x7E</c> or <c>-</c>, as pairs of characters.</summary>
    private static string ReadCharset(Value ranges) =>
        string.Concat(
            ranges
                .List()
                .Select(range =>
                {
                    string text = range.Scalar?.Text ?? "";
                    ulong?[] ends =
                    [
                        .. (text == "." ? [text] : text.Split([".."], StringSplitOptions.None)).Select(end =>
                            end.Length == 1 ? end[0]
                            : end.StartsWith("0x", StringComparison.OrdinalIgnoreCase) ? Value.ParseWhole(end)
                            : null
                        ),
                    ];
                    return
                        ends.Length <= 2
                        && ends.All(end => end <= char.MaxValue && !char.IsSurrogate((char)end))
                        && ends[0] <= ends[ends.Length - 1]
                        ? new string([(char)ends[0]!.Value, (char)ends[ends.Length - 1]!.Value])
                        : range.Expected<string>("a character or a rising range, such as A..Z or 0x20..0x7E");
                })
        );

    private List<RuleModel> Demands(ItemModel item, Fields fields)
    {
        EncodingModel encoding = item.Encoding;
        List<RuleModel> rules = [.. Presence(item, fields)];
        if (item.IsMany)
        {
            rules.AddRange(Bounded(KlvRuleKind.Count, fields["min-count"], fields["max-count"]));
        }

        if ((encoding.IsInteger || encoding.IsNumber) && fields["range"]?.Range(mayBeOnePoint: true) is var (min, max))
        {
            rules.Add(new RuleModel(KlvRuleKind.Range) { Min = min, Max = max });
        }

        if (encoding.IsText || encoding.Type == KlvType.Bytes)
        {
            rules.AddRange(
                fields["length"] is { } exact
                    ? Bounded(KlvRuleKind.Length, exact, exact)
                    : Bounded(KlvRuleKind.Length, fields["min-length"], fields["max-length"])
            );
        }

        return encoding.IsText
            ? [.. rules, .. Bounded(KlvRuleKind.Characters, null, fields["max-chars"]), .. WholeText(fields), .. Entries(item, fields)]
            : rules;
    }

    private static IEnumerable<RuleModel> WholeText(Fields fields)
    {
        if (fields["charset"] is { } charset)
        {
            yield return new RuleModel(KlvRuleKind.Charset) { Text = [ReadCharset(charset)] };
        }

        if (fields["prefix"]?.Text() is { } prefix)
        {
            yield return new RuleModel(KlvRuleKind.Prefix) { Text = [prefix] };
        }

        if (fields["suffix"]?.Text() is { } suffix)
        {
            yield return new RuleModel(KlvRuleKind.Suffix) { Text = [suffix] };
        }

        if (fields["date"] is { } date)
        {
            string layout = DateLayout.IsMatch(date.Scalar?.Text ?? "")
                ? date.Scalar!.Text
                : date.Expected<string>("a layout of YYYY, MM and DD, such as YYYY-MM-DD") ?? "";
            yield return new RuleModel(KlvRuleKind.Date) { Text = [layout, .. fields["or"]?.Texts() ?? []] };
        }

        if (fields["one-of"] is { } words)
        {
            yield return new RuleModel(KlvRuleKind.OneOf) { Text = words.Texts() };
        }
    }

    private IEnumerable<RuleModel> Entries(ItemModel item, Fields fields)
    {
        if (fields["separator"]?.Text() is { } separator)
        {
            yield return new RuleModel(KlvRuleKind.Separator) { Text = [separator, fields["never"]?.Text() ?? UsualWrongSeparators] };
        }

        if (fields["unique"]?.Flag() == true)
        {
            yield return new RuleModel(KlvRuleKind.Unique);
        }

        if (fields["codes"] is { } codes)
        {
            ItemModel? method = conditions.FindItem(codes, codes.Scalar?.Text ?? "");
            if (method is not null && (method.IsMany || method.Enum?.Members.Any(member => member.Shapes.Count > 0) != true))
            {
                codes.Expected<string>("an item whose enum gives its members a 'shape:'");
            }

            yield return new RuleModel(KlvRuleKind.Codes) { Item = method?.Name, Text = fields["others"]?.Texts() ?? [] };
        }

        if (fields["sorted"]?.Flag() == true)
        {
            ItemModel? leader = fields["first"] is { } first ? conditions.FindItem(first, first.Scalar?.Text ?? "") : null;
            if (leader is not null && (leader.IsMany || !leader.Encoding.IsText || leader.Name == item.Name))
            {
                fields["first"]!.Expected<string>("another item that holds one text");
            }

            yield return new RuleModel(KlvRuleKind.Sorted) { Item = leader?.Name };
        }
    }
}
