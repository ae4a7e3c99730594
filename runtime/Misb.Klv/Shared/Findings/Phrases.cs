using System.Globalization;
using Misb.Klv.CompilerServices;
using static System.FormattableString;

namespace Misb.Klv;

/// <summary>The parts of sentences that findings, tooltips and reference pages have in common.</summary>
internal static class Phrases
{
    public static string Number(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    public static string Bounds(double min, double max)
    {
        if (min == max)
        {
            return Number(min);
        }

        if (double.IsInfinity(min))
        {
            return $"at most {Number(max)}";
        }

        return double.IsInfinity(max) ? $"at least {Number(min)}" : $"{Number(min)} to {Number(max)}";
    }

    /// <summary>The versions in which a rule applies, after a space; nothing when it applies in all.</summary>
    public static string Versions(KlvRuleAttribute rule) =>
        rule is { Since: 0, Until: SetVersion.Latest } ? "" : " " + Versions(rule.Since, rule.Until);

    public static string Versions(double since, double until)
    {
        if (since <= 0)
        {
            return $"up to version {Number(until)}";
        }

        return until >= SetVersion.Latest ? $"from version {Number(since)}" : $"in versions {Number(since)} to {Number(until)}";
    }

    /// <summary>Where, when and in which versions a rule applies, after a space; nothing when it always does.</summary>
    public static string Circumstances(KlvRuleAttribute rule)
    {
        string place = rule.Scope switch
        {
            KlvScope.Standalone => " in a standalone set",
            KlvScope.Nested => " in a nested set",
            _ => "",
        };
        string conjunction = rule.Kind == KlvRuleKind.If ? "unless" : "when";
        string condition = rule.When is null ? "" : $" {conjunction} {rule.When}";
        return place + condition + Versions(rule);
    }

    public static string Separator(string separator) => separator == " " ? "single spaces" : $"\"{separator}\" and nothing else";

    /// <summary>Lists ranges of characters, given as the first and the last of each.</summary>
    public static string Charset(string pairs)
    {
        return string.Join(", ", Enumerable.Range(0, pairs.Length / 2).Select(Range));

        string Range(int index) => $"{CodePoint(pairs[2 * index])} to {CodePoint(pairs[(2 * index) + 1])}";
    }

    public static string CodePoint(char character) => Invariant($"U+{(int)character:X4}");

    public static string Quoted(string text) => $"\"{text}\"";

    public static string Either(IEnumerable<string> choices) => Join([.. choices], "or");

    public static string AllOf(IEnumerable<string> names) => Join([.. names], "and");

    private static string Join(string[] words, string conjunction) =>
        words.Length < 2
            ? string.Concat(words)
            : $"{string.Join(", ", words.Take(words.Length - 1))} {conjunction} {words[words.Length - 1]}";
}
