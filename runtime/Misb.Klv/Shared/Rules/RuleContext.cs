using Misb.Klv.CompilerServices;

namespace Misb.Klv;

/// <summary>What rules know about the set around a value.</summary>
/// <remarks>Only the analyzers ever pass <see cref="Unknown"/>: a rule that needs it stays silent.</remarks>
internal readonly ref struct RuleContext(int version, int depth, ReadOnlySpan<long> facts)
{
    /// <summary>A version or depth that cannot be known.</summary>
    public const int Unknown = -1;

    /// <summary>The fact of an item that is absent or unreadable.</summary>
    public const long AbsentFact = long.MinValue;

    /// <summary>The fact of an item whose value cannot be known.</summary>
    public const long UnknownFact = long.MinValue + 1;

    public int Version { get; } = version;

    public int Depth { get; } = depth;

    /// <summary>
    /// For each of <see cref="KlvSetDescriptor.FactItems"/>: its integer, its <see cref="FactOf"/> text, or 0 for any other value.
    /// </summary>
    public ReadOnlySpan<long> Facts { get; } = facts;

    /// <summary>Packs the letters and digits of a short code into a number that is not negative, seven bits each, in capitals.</summary>
    public static long FactOf(ReadOnlySpan<char> text)
    {
        long packed = 0;
        foreach (char c in text)
        {
            if (c is (>= '0' and <= '9') or (>= 'A' and <= 'Z') or (>= 'a' and <= 'z'))
            {
                int capital = c >= 'a' ? c - ('a' - 'A') : c;
                packed = ((packed << 7) | (uint)capital) & long.MaxValue;
            }
        }

        return packed;
    }

    /// <summary>Whether a rule's condition holds; null when that cannot be known. One term that fails settles it.</summary>
    public bool? Meets(KlvRuleAttribute rule)
    {
        bool? holds = true;
        foreach (ConditionTerm term in rule.Terms)
        {
            holds &= term.Holds(Facts[term.Fact]);
        }

        return holds;
    }

    public bool IsIn(KlvScope scope) => scope == KlvScope.Anywhere || (scope == KlvScope.Standalone ? Depth == 0 : Depth > 0);

    public bool IsInVersions(KlvRuleAttribute rule) =>
        Version == Unknown ? rule is { Since: 0, Until: SetVersion.Latest } : Version >= rule.Since && Version <= rule.Until;

    /// <summary>A set of no stated version is taken for the latest, which is no ground to refuse an older item or value.</summary>
    public bool StatesVersionOutside(double first, double last) =>
        Version is not (Unknown or SetVersion.Latest) && (Version < first || Version > last);

    public bool Applies(KlvRuleAttribute rule) => IsInVersions(rule) && IsIn(rule.Scope) && Meets(rule) == true;
}
