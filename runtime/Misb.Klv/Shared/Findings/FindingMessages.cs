using System.Globalization;
using Misb.Klv.CompilerServices;
using static System.FormattableString;

namespace Misb.Klv;

/// <summary>Puts a finding into words. Each case shows what its rule keeps in Actual, Expected, Note and Text.</summary>
internal static class FindingMessages
{
    public static string For(in KlvFinding finding)
    {
        if (finding is { Subject: null, Note: { } whole })
        {
            return whole;
        }

        object? subject = finding.Subject;
        KlvRuleAttribute? rule = finding.Declared;
        long actual = finding.Actual;
        long expected = finding.Expected;
        string? note = finding.Note;
        string text = $"\"{finding.Text}\"";
        return finding.Rule.Id switch
        {
            "MISB2001" => Missing(finding.Set!, (ulong)actual),
            "MISB2002" when rule is not null => $"{subject} is {text}, but must be {Either(rule.Text.Select(word => $"\"{word}\""))}",
            "MISB2002" when note is not null =>
                $"{subject} is {text}, but must be {Either(finding.Item!.Enum!.Declared.Where(member => member.Text is not null).Select(member => $"\"{member.Text}\"").Distinct())}",
            "MISB2002" => Undefined(finding.Item!, (ulong)actual),
            "MISB2003" => $"{subject} {text} must have {Separator(rule!.Text[0])} between its entries{Repaired(finding)}",
            "MISB2004" =>
                $"{subject} {text} must {(rule!.Kind == KlvRuleKind.Prefix ? "start" : "end")} with \"{rule.Text[0]}\"{Repaired(finding)}",
            "MISB2005" =>
                $"{subject} holds {text}, but a code of {Method(finding).Name} is {Either(Method(finding).Shapes.Select(CodeShape.Describe))}",
            "MISB2006" => $"{subject} holds {text}, which is not a known code of {Method(finding).Name}",
            "MISB2007" => $"{subject} holds {text} more than once",
            "MISB2008" =>
                $"{subject} {text} must list {(rule!.Item is null ? "" : $"the code of {rule.Item} first, then ")}codes in alphabetical order"
                    + (finding.Item!.Syntax.OtherShapes.Length > 0 ? ", organisations last" : ""),
            "MISB2009" => Invariant(
                $"{subject}{(finding.Item!.IsText ? $" {text}" : "")} has {actual} {(rule!.Kind == KlvRuleKind.Characters ? "characters" : "bytes")}, but must have {Bounds(rule.Min, rule.Max)}{Versions(rule)}"
            ),
            "MISB2010" => Invariant(
                $"{subject} {text} holds U+{actual:X4} at position {expected + 1}, but {note ?? $"may hold only {Charset(rule!.Text[0])}"}"
            ),
            "MISB2011" => $"{subject} {text} must be a calendar date written {Either(rule!.Text)}{Versions(rule)}",
            "MISB2012" => OutOfRange(finding),
            "MISB2013" => Invariant($"Version {actual} has no {subject}{(note is null ? "" : $" {note}")}; it exists {Lifetime(finding)}"),
            "MISB2014" => note is null
                ? $"{subject} is deprecated"
                : $"{subject} {note} is deprecated: {finding.Item!.Enum!.Find((ulong)actual)!.Deprecated}",
            "MISB2015" => $"{subject}{(note is null ? "" : $" \"{note}\"")} is not allowed{Circumstances(rule!)}",
            "MISB2016" => Invariant($"{subject} has {actual} elements, but must have {Bounds(rule!.Min, rule.Max)}"),
            "MISB2017" => Invariant($"{subject} needs {note}{expected} bytes, but the buffer has {actual}"),
            "MISB3001" => Invariant($"Skipped {actual} bytes that are not KLV"),
            "MISB3002" => Invariant(
                $"The packet ends after {actual} bytes{(expected > 0 ? Invariant($" of {expected}") : ", inside its key or length")}"
            ),
            "MISB3003" => Invariant($"A packet of {actual} bytes is past the limit of {expected}"),
            "MISB3004" => $"The key {Key(actual, expected)} is not that of {subject ?? "a known set"}",
            "MISB3005" => $"{subject} has the former key {Key(actual, expected)}",
            "MISB3006" => Invariant(
                $"The last {actual} bytes of {subject} cannot be read: a tag or length is malformed or runs past the end"
            ),
            "MISB3007" => $"{subject} has a length or tag that is not in its shortest form",
            "MISB3008" => Invariant(
                $"{subject} has the checksum {actual:X4}, but its bytes give {expected:X4}{(note is null ? "" : $"; the sender {note}")}"
            ),
            "MISB3009" => $"{subject} has no checksum",
            "MISB3010" => Invariant($"{subject} defines no {(note is null ? Invariant($"tag {actual}") : $"key {Key(actual, expected)}")}"),
            "MISB3011" => $"{subject} occurs more than once",
            "MISB3012" => Invariant(
                $"{subject} has {actual} bytes, but must have {Bounds(finding.Item!.Declared.MinLength, finding.Item.Declared.MaxLength)}{note}"
            ),
            "MISB3014" => $"{subject} may not have zero length",
            "MISB3016" => Invariant($"{subject} lies more than {expected} sets deep"),
            _ => $"{subject} {note}",
        };
    }

    public static string Bounds(double min, double max) =>
        min == max ? Number(min)
        : double.IsInfinity(min) ? $"at most {Number(max)}"
        : double.IsInfinity(max) ? $"at least {Number(min)}"
        : $"{Number(min)} to {Number(max)}";

    public static string Versions(KlvRuleAttribute rule) =>
        rule is { Since: 0, Until: int.MaxValue } ? "" : " " + Versions(rule.Since, rule.Until);

    public static string Versions(double since, double until) =>
        since <= 0 ? $"up to version {Number(until)}"
        : until >= int.MaxValue ? $"from version {Number(since)}"
        : $"in versions {Number(since)} to {Number(until)}";

    public static string Circumstances(KlvRuleAttribute rule) =>
        rule.Scope switch
        {
            KlvScope.Standalone => " in a standalone set",
            KlvScope.Nested => " in a nested set",
            _ => "",
        }
        + (rule.When is null ? "" : $" {(rule.Kind == KlvRuleKind.If ? "unless" : "when")} {rule.When}")
        + Versions(rule);

    public static string Separator(string separator) => separator == " " ? "single spaces" : $"\"{separator}\" and nothing else";

    public static string Charset(string pairs) =>
        string.Join(
            ", ",
            Enumerable.Range(0, pairs.Length / 2).Select(i => Invariant($"U+{(int)pairs[2 * i]:X4} to U+{(int)pairs[(2 * i) + 1]:X4}"))
        );

    public static string Either(IEnumerable<string> choices) => Join([.. choices], "or");

    private static string Join(string[] words, string conjunction) =>
        words.Length < 2
            ? string.Concat(words)
            : $"{string.Join(", ", words.Take(words.Length - 1))} {conjunction} {words[words.Length - 1]}";

    private static string Number(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    private static string Key(long first, long second) => KeyText.Format([.. Bytes(first), .. Bytes(second)]);

    private static IEnumerable<byte> Bytes(long word) => Enumerable.Range(0, 8).Select(i => (byte)(word >> (56 - (8 * i))));

    private static string Missing(KlvSetDescriptor set, ulong demanded)
    {
        // Bit 63 stands for all later items, which cannot be told apart.
        string[] names =
        [
            .. set
                .Demanded.Take(64)
                .Select(
                    (item, i) =>
                        (demanded >> i & 1) == 0 ? null
                        : i == 63 && set.Demanded.Length > 64 ? "later items"
                        : item.Name
                )
                .OfType<string>(),
        ];
        return $"{set.Name} lacks the required {Join(names, "and")}";
    }

    private static string Undefined(KlvItemDescriptor item, ulong value) =>
        item.Enum is { IsFlags: false } values
            ? Invariant(
                $"{item} is {value}, but must be {Either(values.Declared.Select(member => Invariant($"{member.Name} ({member.Value})")))}"
            )
            : Invariant($"{item} is 0x{value:X}, which has bits that are not defined");

    private static KlvMemberAttribute Method(in KlvFinding finding) =>
        finding.Set!.FactItems[finding.Declared!.ItemFact].Enum!.Find((ulong)finding.Actual)!;

    private static string Lifetime(in KlvFinding finding) =>
        finding.Declared is { } rule
            ? Versions(rule.Min, rule.Max)
            : Versions(finding.Item!.Enum!.Find((ulong)finding.Expected)!.Since, finding.Item.Enum.Find((ulong)finding.Expected)!.Until);

    private static string OutOfRange(in KlvFinding finding)
    {
        KlvItemDescriptor item = finding.Item!;
        string value =
            item.IsNumber ? Number(BitConverter.Int64BitsToDouble(finding.Actual))
            : item.Type == KlvType.SignedInteger ? Invariant($"{finding.Actual}")
            : Invariant($"{(ulong)finding.Actual}");
        string demand =
            finding.Declared is { } rule ? $"be {Bounds(rule.Min, rule.Max)}"
            : item.IsMapped ? $"be {Bounds(item.Declared.Map[0], item.Declared.Map[1])}"
            : Invariant($"fit in {finding.Expected} bytes");
        return $"{item} is {value}, but must {demand}{(item.Unit is null || demand[0] == 'f' ? "" : " " + item.Unit)}{finding.Note}";
    }

    private static string Repaired(in KlvFinding finding) =>
        finding.Text.IsWhole ? $", as in \"{finding.Item!.Syntax.Punctuate(finding.Text.ToString())}\"" : "";
}
