namespace Misb.Carriage.Gimi;

/// <summary>The caveats and compartments of ST 0102's free text that have an ISM code.</summary>
internal static class ControlVocabulary
{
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
    public static (string Attribute, string Code)? Find(string entry)
    {
        if (Array.Find(Caveats, caveat => caveat.Spellings.Contains(entry)) is ({ } attribute, [var code, ..]))
        {
            return (attribute, code);
        }

        string[] parts = entry.Split('-');
        return !Array.TrueForAll(parts, part => part.Length > 0 && part.All(char.IsAsciiLetterOrDigit)) ? null
            : SciSystems.Contains(parts[0]) ? (Ism.SciControls, entry)
            : parts is ["SAR", _, ..] ? (Ism.SarIdentifier, entry["SAR-".Length..])
            : null;
    }
}
