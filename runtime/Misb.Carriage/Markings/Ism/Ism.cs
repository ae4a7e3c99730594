using System.Xml.Linq;
using Misb.Carriage.Markings;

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
    public const string AtomicEnergy = "atomicEnergyMarkings";
    public const string OpenSources = "FGIsourceOpen";
    public const string ProtectedSources = "FGIsourceProtected";
    public const string NonUsControls = "nonUSControls";
    public const string CuiBasic = "cuiBasic";
    public const string CuiSpecified = "cuiSpecified";
    public const string CuiControlledBy = "cuiControlledBy";
    public const string SecondBannerLine = "secondBannerLine";
    public const string HandleViaChannels = "handleViaChannels";
    public const string DerivativelyClassifiedBy = "derivativelyClassifiedBy";
    public const string Joint = "joint";
    public const string NoticeType = "noticeType";
    public const string UnregisteredNoticeType = "unregisteredNoticeType";

    /// <summary>Not an attribute, but the element that holds need-to-know.</summary>
    public const string NeedToKnow = "ntk:Access";

    // These codes of disseminationControls permit rather than restrict.
    public const string Released = "REL";
    public const string EyesOnly = "EYES";
    public const string OfficialMayRelease = "RELIDO";
    public const string DisplayOnly = "DISPLAYONLY";

    public const string Usa = "USA";

    public const string DateFormat = "yyyy-MM-dd";

    private const string Prefix = "ism:";

    public static readonly XNamespace Namespace = "urn:us:gov:ic:ism";

    public static readonly string[] Permissions = [Released, EyesOnly, OfficialMayRelease, DisplayOnly];

    /// <summary>Lists in which each code adds a restriction.</summary>
    public static readonly string[] Controls =
    [
        SciControls,
        SarIdentifier,
        AtomicEnergy,
        Dissemination,
        OpenSources,
        ProtectedSources,
        NonIcMarkings,
        NonUsControls,
        CuiBasic,
        CuiSpecified,
    ];

    /// <summary>Free text on who classified, and why.</summary>
    public static readonly string[] Authorities =
    [
        ClassifiedBy,
        DerivativelyClassifiedBy,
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
        Joint,
        CuiControlledBy,
        "cuiControlledByOffice",
        "cuiDecontrolDate",
        "cuiDecontrolEvent",
        "cuiPOC",
        "highWaterNATO",
        SecondBannerLine,
        HandleViaChannels,
    ];

    /// <summary>The codes of disseminationControls that say what a release permits.</summary>
    public static IEnumerable<string> PermissionsOf(Release release)
    {
        string?[] codes =
        [
            release.HasList ? (release.IsEyesOnly ? EyesOnly : Released) : null,
            release.OfficialMayRelease ? OfficialMayRelease : null,
            release.Viewers.IsEmpty ? null : DisplayOnly,
        ];
        return codes.OfType<string>();
    }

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
