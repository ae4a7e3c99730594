using Misb.Klv;

namespace Misb.Carriage.Checking;

/// <summary>All the findings of one rule about one thing.</summary>
/// <param name="Rule">The rule that is broken.</param>
/// <param name="Severity">How much it matters.</param>
/// <param name="Clause">Where a standard states it. For GIMI, the requirement's id.</param>
/// <param name="Count">How often it is broken.</param>
/// <param name="Offset">The first place, in bytes from the start of the input.</param>
/// <param name="Message">What is wrong there.</param>
public sealed record CheckFinding(KlvRule Rule, KlvSeverity Severity, string? Clause, long Count, long Offset, string Message);

/// <summary>What a check found in one input.</summary>
public sealed class CheckResult
{
    private readonly FindingGroups _findings;

    internal CheckResult(ContainerInfo container, MediaMarkings markings, FindingGroups findings, bool isSessionDescription)
    {
        _findings = findings;
        Container = container;
        Markings = markings;
        Findings = findings.ToList();
        IsSessionDescription = isSessionDescription;
    }

    /// <summary>The input's format and streams.</summary>
    public ContainerInfo Container { get; }

    /// <summary>Its markings.</summary>
    public MediaMarkings Markings { get; }

    /// <summary>Errors first, then by offset.</summary>
    public IReadOnlyList<CheckFinding> Findings { get; }

    /// <summary>Whether the input is a session description, which <see cref="ComparedWith"/> can hold against its stream.</summary>
    public bool IsSessionDescription { get; }

    /// <summary>Whether there is no error, or with <paramref name="strict"/> no warning either.</summary>
    public bool Passes(bool strict = false) =>
        Findings.All(finding => finding.Severity < (strict ? KlvSeverity.Warning : KlvSeverity.Error));

    /// <summary>
    /// This result of a session description, with a finding added if it or a media section does not cover the stream.
    /// </summary>
    /// <exception cref="InvalidOperationException">This input is not a session description.</exception>
    public CheckResult ComparedWith(CheckResult stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        if (!IsSessionDescription)
        {
            throw new InvalidOperationException("Only a session description can be compared with a stream.");
        }

        FindingGroups findings = _findings.Copy();
        DescriptionChecks.Compare(this, stream, findings);
        return new CheckResult(Container, Markings, findings, isSessionDescription: true);
    }
}
