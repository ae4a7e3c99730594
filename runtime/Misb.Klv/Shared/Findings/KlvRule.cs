namespace Misb.Klv;

/// <summary>
/// Something that can be wrong, under an id that is the same in the IDE, in an encoder's error and in a stream's findings.
/// </summary>
/// <param name="id">A stable id, such as <c>MISB2003</c>.</param>
/// <param name="title">The fault in a few words.</param>
/// <param name="severity">The severity of its findings, unless one says otherwise.</param>
/// <param name="clause">Where a standard states it, if that is always the same place.</param>
public sealed class KlvRule(string id, string title, KlvSeverity severity, string? clause = null)
{
    /// <summary>A stable id, such as <c>MISB2003</c>.</summary>
    public string Id { get; } = id;

    /// <summary>The fault in a few words.</summary>
    public string Title { get; } = title;

    /// <summary>The severity of its findings, unless one says otherwise.</summary>
    public KlvSeverity Severity { get; } = severity;

    /// <summary>Where a standard states it, if that is always the same place.</summary>
    public string? Clause { get; } = clause;

    /// <summary>Whether it is only about how a container signals its KLV, so that breaking it loses nothing.</summary>
    public bool IsHarmless { get; init; }

    /// <summary>The id.</summary>
    public override string ToString() => Id;
}
