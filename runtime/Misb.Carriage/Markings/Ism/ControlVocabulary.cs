namespace Misb.Carriage.Gimi;

/// <summary>One code in one of ISM's lists of controls.</summary>
internal sealed record IsmControl(string Attribute, string Code);

/// <summary>The caveats and compartments of ST 0102's free text that have an ISM code.</summary>
internal static class ControlVocabulary
{
    private const string SpecialAccessPrefix = "SAR-";

    private static readonly string[] SciSystems = ["BUR", "HCS", "KDK", "KLM", "MVL", "RSV", "SI", "TK"];

    // The ISM code first, then the banner's abbreviation and title.
    private static readonly (string Attribute, string[] Spellings)[] Caveats =
    [
        (Ism.Dissemination, ["FOUO", "FOR OFFICIAL USE ONLY"]),
        (Ism.Dissemination, ["NF", "NOFORN", "NOT RELEASABLE TO FOREIGN NATIONALS"]),
        (Ism.Dissemination, ["OC", "ORCON", "ORIGINATOR CONTROLLED"]),
        (Ism.Dissemination, ["IMC", "IMCON", "CONTROLLED IMAGERY"]),
        (Ism.Dissemination, ["PR", "PROPIN", "CAUTION-PROPRIETARY INFORMATION INVOLVED"]),
        (Ism.Dissemination, ["RS", "RSEN", "RISK SENSITIVE"]),
        (Ism.Dissemination, ["DSEN", "DEA SENSITIVE"]),
        (Ism.Dissemination, ["RELIDO"]),
        (Ism.Dissemination, ["FISA"]),
        (Ism.NonIcMarkings, ["DS", "LIMDIS", "LIMITED DISTRIBUTION"]),
        (Ism.NonIcMarkings, ["XD", "EXDIS", "EXCLUSIVE DISTRIBUTION"]),
        (Ism.NonIcMarkings, ["ND", "NODIS", "NO DISTRIBUTION"]),
        (Ism.NonIcMarkings, ["SBU", "SENSITIVE BUT UNCLASSIFIED"]),
        (Ism.NonIcMarkings, ["LES", "LAW ENFORCEMENT SENSITIVE"]),
    ];

    /// <summary>Any other four letters, such as NONE, could be a word rather than a recipient.</summary>
    public static bool IsOrganisation(string code) => code is "NATO" or "FVEY" or "ACGU" or "TEYE" or "ISAF" or "KFOR";

    /// <summary>Takes one entry in upper case.</summary>
    public static IsmControl? Find(string entry)
    {
        foreach ((string attribute, string[] spellings) in Caveats)
        {
            if (spellings.Contains(entry))
            {
                return new IsmControl(attribute, spellings[0]);
            }
        }

        // A compartment or programme is its system and further names, with hyphens between them.
        string[] names = entry.Split('-');
        if (!Array.TrueForAll(names, name => name.Length > 0 && name.All(char.IsAsciiLetterOrDigit)))
        {
            return null;
        }

        if (entry.StartsWith(SpecialAccessPrefix, StringComparison.Ordinal))
        {
            return new IsmControl(Ism.SarIdentifier, entry[SpecialAccessPrefix.Length..]);
        }

        return SciSystems.Contains(names[0]) ? new IsmControl(Ism.SciControls, entry) : null;
    }
}
