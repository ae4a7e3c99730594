using System.Xml.Linq;

namespace Misb.Carriage.Gimi;

/// <summary>The names of ISM.XML and of the GIMI Security XML.</summary>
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

    public static readonly XNamespace Namespace = "urn:us:gov:ic:ism";
    public static readonly XNamespace Gimi = "urn:us:mil:nga:stnd:0076:ism";
    public static readonly XNamespace Arh = "urn:us:gov:ic:arh";
    public static readonly XNamespace Ntk = "urn:us:gov:ic:ntk";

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

    public static string? Spell(string name) =>
        Array.Find(Known, known => GimiNames.Resembles(name, known) || GimiNames.Resembles(name, "ism:" + known));

    public static bool IsCoded(string name) =>
        name is Classification or OwnerProducer or ReleasableTo or DisplayOnlyTo || Controls.Contains(name);

    /// <summary>Whether an attribute speaks of the XML document rather than of the marked content.</summary>
    public static bool DescribesDocument(string name) =>
        name is "resourceElement" or "createDate" or "compliesWith" or "DESVersion" or "ISMCATCESVersion";

    public static string[] Tokens(string? list) => list?.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) ?? [];
}
