using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>What a GIMI file is checked against.</summary>
public sealed record GimiCheckOptions
{
    /// <summary>Applies the requirements for NSG producers, which make Security XML mandatory, even if the file does not claim <c>sm01</c>.</summary>
    public bool RequireSecurity { get; init; }

    /// <summary>How markings are ordered.</summary>
    public MarkingPolicy Policy { get; init; } = MarkingPolicy.Default;
}

/// <summary>Tests a file against the numbered requirements of NGA.STND.0076-01 version 1.0.</summary>
public static class GimiChecker
{
    /// <summary>Every rule that a GIMI finding can have.</summary>
    public static IReadOnlyList<KlvRule> Rules => GimiRules.All;

    /// <summary>Checks the file at the position of a seekable stream, which stays open.</summary>
    /// <returns>The findings. The clause of a broken requirement is its id, such as <c>NGA.STND.0076-01_V1.0-78</c>.</returns>
    /// <exception cref="InvalidDataException">It is not an ISOBMFF file, or is past a limit.</exception>
    public static IReadOnlyList<KlvFinding> Check(Stream stream, GimiCheckOptions? options = null)
    {
        using GimiFile file = GimiFile.Open(stream, leaveOpen: true);
        return Check(file, options);
    }

    /// <summary>Checks a file that is open.</summary>
    /// <returns>The findings. The clause of a broken requirement is its id, such as <c>NGA.STND.0076-01_V1.0-78</c>.</returns>
    public static IReadOnlyList<KlvFinding> Check(GimiFile file, GimiCheckOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(file);
        var check = new FileCheck(file, options ?? new GimiCheckOptions());
        BrandChecks.Run(check);
        CodingChecks.Run(check);
        MetadataChecks.Run(check);
        TimeChecks.Run(check);
        IdentityChecks.Run(check);
        PortionChecks.Run(check);
        SecurityChecks.Run(check);
        return [.. file.Findings.Concat(check.Findings).OrderBy(finding => finding.Rule.Id, StringComparer.Ordinal)];
    }
}
