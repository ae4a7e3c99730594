using Misb.Klv.CompilerServices;

namespace Misb.Klv;

/// <summary>One place where data breaks a rule. Nothing is allocated until <see cref="Message"/> is read.</summary>
public readonly record struct KlvFinding
{
    private readonly string? _clause;

    /// <summary>Creates a finding with the rule's severity and clause.</summary>
    public KlvFinding(KlvRule rule, long offset, string message)
        : this(rule, subject: null)
    {
        Offset = offset;
        Note = message;
    }

    internal KlvFinding(KlvRule rule, object? subject, KlvRuleAttribute? declared = null)
    {
        Rule = rule;
        Subject = subject;
        Declared = declared;
        Severity = declared is { IsWarning: true } ? KlvSeverity.Warning : rule.Severity;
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
    public string Message => Rule is null ? "" : FindingMessages.For(this);

    internal object? Subject { get; init; }

    internal KlvRuleAttribute? Declared { get; }

    /// <summary>A constant that completes the message, or all of a message that has no subject.</summary>
    internal string? Note { get; init; }

    internal long Actual { get; init; }

    internal long Expected { get; init; }

    internal Excerpt Text { get; init; }

    /// <summary>Such as <c>error MISB2003: … (ST 0102.6 4.1.6)</c>.</summary>
    public override string ToString() =>
        Rule is null
            ? "no finding"
            : $"{Severity switch { KlvSeverity.Error => "error", KlvSeverity.Warning => "warning", _ => "info" }} {Rule.Id}: {Message}{(Clause is null ? "" : $" ({Clause})")}";
}
