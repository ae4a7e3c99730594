using System.Runtime.CompilerServices;
using Misb.Klv.CompilerServices;
using Misb.Klv.Faults;

namespace Misb.Klv;

/// <summary>One place where data breaks a rule. Nothing is allocated until <see cref="Message"/> is read.</summary>
public readonly record struct KlvFinding
{
    internal const int NoHolder = 0;

    private readonly string? _clause;
    private readonly DeclaredRule _declared;

    /// <summary>Creates a finding with the rule's severity and clause.</summary>
    public KlvFinding(KlvRule rule, long offset, string message)
    {
        Rule = rule;
        Severity = rule.Severity;
        Offset = offset;
        GivenWords = message;
    }

    private KlvFinding(KlvRule rule, object? subject, StoredFault fault, KlvRuleAttribute? declared)
    {
        Rule = rule;
        Severity = declared is { IsWarning: true } ? KlvSeverity.Warning : rule.Severity;
        Subject = subject;
        Fault = fault;
        _declared = new DeclaredRule(declared);
    }

    /// <summary>The rule that is broken.</summary>
    public KlvRule Rule { get; }

    /// <summary>How much it matters.</summary>
    public KlvSeverity Severity { get; init; }

    /// <summary>Where a standard states the rule.</summary>
    public string? Clause
    {
        get => _clause ?? Declared?.Clause ?? Item?.Declared.Clause ?? Set?.Standard ?? Rule?.Clause;
        init => _clause = value;
    }

    /// <summary>The position of the fault, in bytes from the start of what was read or written.</summary>
    public long Offset { get; init; }

    /// <summary>The set at fault, or the one that holds the item at fault.</summary>
    public KlvSetDescriptor? Set => Subject as KlvSetDescriptor ?? Item?.Owner;

    /// <summary>The item at fault.</summary>
    public KlvItemDescriptor? Item => Subject as KlvItemDescriptor;

    /// <summary>What is wrong, naming the item and the value.</summary>
    public string Message => Place + (Fault.Describe(this) ?? GivenWords);

    /// <summary>The descriptor of the set or item at fault; null for bytes of no known set.</summary>
    internal object? Subject { get; }

    /// <summary>For a set that lies in one of its own kind: one more than the slot of the item that holds it.</summary>
    /// <remarks>A number fits in the struct's padding, and every decode clears a finding.</remarks>
    internal int Holder { get; init; }

    /// <summary>What is wrong, with its values. A finding that was made from a message has none.</summary>
    internal StoredFault Fault { get; }

    /// <summary>The rule of the definition that is broken, where the fault comes from one.</summary>
    internal KlvRuleAttribute? Declared => _declared.Rule;

    /// <summary>What the reporter has already put into words: a whole message, or the reason of an <see cref="InvalidValue"/>.</summary>
    internal string? GivenWords { get; init; }

    private string Place =>
        Holder != NoHolder && Set?.Slots.ElementAtOrDefault(Holder - 1) is { } holder
            ? FormattableString.Invariant($"In item {holder.Declared.Tag} ({holder.Name}): ")
            : "";

    /// <summary>Such as <c>error MISB2003: … (ST 0102.6 4.1.6)</c>.</summary>
    public override string ToString()
    {
        if (Rule is null)
        {
            return "no finding";
        }

        string citation = Clause is null ? "" : $" ({Clause})";
        return $"{Severity.Label()} {Rule.Id}: {Message}{citation}";
    }

    internal static KlvFinding Of<TFault>(object? subject, TFault fault, KlvRuleAttribute? declared = null)
        where TFault : unmanaged, IFault, IEquatable<TFault> => new(fault.Rule, subject, StoredFault.Of(fault), declared);

    /// <summary>Compares by identity, since an attribute compares by reflection, which is too slow for every packet.</summary>
    private readonly record struct DeclaredRule(KlvRuleAttribute? Rule)
    {
        public bool Equals(DeclaredRule other) => ReferenceEquals(Rule, other.Rule);

        public override int GetHashCode() => RuntimeHelpers.GetHashCode(Rule);
    }
}
