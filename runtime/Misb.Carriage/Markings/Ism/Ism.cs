using System.Xml.Linq;

namespace Misb.Carriage.Gimi;

/// <summary>The names of ISM.XML.</summary>
internal static class Ism
{
    public const string Classification = "classification";
    public const string OwnerProducer = "ownerProducer";
    public const string SciControls = "SCIcontrols";
    public const string SarIdentifier = "SARIdentifier";
    public const string Dissemination = "disseminationControls";
    public const string NonIcMarkings = "nonICmarkings";
    public const string ReleasableTo = "releasableTo";
    public const string DisplayOnlyTo = "displayOnlyTo";
    public const string ClassifiedBy = "classifiedBy";
    public const string DerivedFrom = "derivedFrom";
    public const string ClassificationReason = "classificationReason";
    public const string DeclassDate = "declassDate";
    public const string NoticeType = "noticeType";
    public const string UnregisteredNoticeType = "unregisteredNoticeType";

    public const string DateFormat = "yyyy-MM-dd";

    private const string Prefix = "ism:";

    public static readonly XNamespace Namespace = "urn:us:gov:ic:ism";

    /// <summary>Lists in which each code adds a restriction.</summary>
    public static readonly string[] Controls =
    [
        SciControls,
        SarIdentifier,
        "atomicEnergyMarkings",
        Dissemination,
        "FGIsourceOpen",
        "FGIsourceProtected",
        NonIcMarkings,
        "nonUSControls",
        "cuiBasic",
        "cuiSpecified",
    ];

    /// <summary>Free text on who classified, and why.</summary>
    public static readonly string[] Authorities =
    [
        ClassifiedBy,
        "derivativelyClassifiedBy",
        DerivedFrom,
        ClassificationReason,
        "compilationReason",
    ];

    public static readonly string[] Known =
    [
        Classification,
        OwnerProducer,
        .. Controls,
        ReleasableTo,
        DisplayOnlyTo,
        .. Authorities,
        DeclassDate,
        "declassEvent",
        "declassException",
        "joint",
    ];

    /// <summary>The right spelling of a known attribute that is given in any case, with or without its prefix; otherwise null.</summary>
    public static string? Spell(string name)
    {
        string trimmed = name.Trim();
        string bare = trimmed.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase) ? trimmed[Prefix.Length..] : trimmed;
        return Array.Find(Known, known => known.Equals(bare, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>Whether an attribute is there, and not empty.</summary>
    public static bool States(Dictionary<string, string> attributes, string name) =>
        !string.IsNullOrEmpty(attributes.GetValueOrDefault(name));

    /// <summary>Whether an attribute holds codes rather than free text.</summary>
    public static bool IsCoded(string name) =>
        name is Classification or OwnerProducer or ReleasableTo or DisplayOnlyTo || Controls.Contains(name);

    /// <summary>Whether an attribute speaks of the XML document rather than of the marked content.</summary>
    public static bool DescribesDocument(string name) =>
        name is "resourceElement" or "createDate" or "compliesWith" or "DESVersion" or "ISMCATCESVersion";

    /// <summary>The codes of a list, which white space separates.</summary>
    public static string[] Tokens(string? list) => list?.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) ?? [];
}
