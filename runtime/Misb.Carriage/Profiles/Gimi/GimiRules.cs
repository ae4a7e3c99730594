using System.Globalization;
using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>What can be wrong with a GIMI file. Requirement NN of the standard has the id MISB60NN.</summary>
internal static class GimiRules
{
    public static readonly KlvRule UnterminatedContentId = new(
        "MISB6101",
        "Content ID has no closing NUL",
        KlvSeverity.Warning,
        "NGA.STND.0076-01 6.7.1"
    );
    public static readonly KlvRule UnknownDataReference = new(
        "MISB6102",
        "Sample entry names no data reference",
        KlvSeverity.Warning,
        "ISO/IEC 14496-12 8.5.2"
    );
    public static readonly KlvRule ExternalContent = new(
        "MISB6103",
        "Content lies outside the file and is not read",
        KlvSeverity.Info,
        "NGA.STND.0076-01 6.8.3"
    );
    public static readonly KlvRule KlvTooLarge = new("MISB6104", "KLV is too large to read", KlvSeverity.Warning);
    public static readonly KlvRule KlvTimeDisagrees = new(
        "MISB6105",
        "KLV time disagrees with the sample's TAI time",
        KlvSeverity.Warning,
        "NGA.STND.0076-01 6.5"
    );

    private static readonly Dictionary<int, KlvRule> Requirements = new (int Number, string Title)[]
    {
        (1, "No 'geo1' brand"),
        (3, "No 'unif' brand"),
        (4, "Item, track or group ID is used twice"),
        (5, "Still imagery breaks the 'mif2' brand"),
        (6, "No 'mif2' brand"),
        (8, "Image sequence breaks the 'msf1' brand"),
        (9, "No 'msf1' brand"),
        (11, "Track breaks the 'isob' brand"),
        (12, "No 'isob' brand"),
        (14, "Security XML without the 'sm01' brand"),
        (15, "No 'sm01' brand"),
        (17, "Damaged box"),
        (19, "Still image codec is not approved"),
        (20, "Still image lacks its codec configuration"),
        (21, "Image sequence codec is not approved"),
        (22, "Image sequence lacks its codec configuration"),
        (23, "Chroma subsampling is not allowed"),
        (24, "Uncompressed video is not ISO/IEC 23001-17"),
        (25, "Uncompressed video lacks its configuration"),
        (26, "Class 1 video codec is not approved"),
        (27, "Class 1 video lacks its codec configuration"),
        (28, "Class 2 video codec is not approved"),
        (29, "Class 2 video lacks its codec configuration"),
        (30, "Metadata encoding is not approved"),
        (31, "KLV is not well formed"),
        (32, "KLV item is not an approved set or pack"),
        (33, "Ontology metadata is not Turtle"),
        (34, "Turtle is compressed, but not with Brotli"),
        (35, "Brotli is not declared as 'br'"),
        (36, "Supplemental array is not at file level"),
        (38, "Uncompressed supplemental array is not ISO/IEC 23001-17"),
        (39, "Supplemental array codec is not approved"),
        (40, "User-defined component type"),
        (41, "Supplemental array is mislabelled"),
        (42, "Item describes something that is not there"),
        (43, "KLV track is not an approved set or pack"),
        (44, "KLV track describes a track that is not there"),
        (45, "Uncompressed supplemental track is not ISO/IEC 23001-17"),
        (46, "Supplemental sequence codec is not approved"),
        (47, "Class 1 supplemental track codec is not approved"),
        (48, "Class 2 supplemental track codec is not approved"),
        (49, "Supplemental track describes a track that is not there"),
        (51, "Supplemental track is mislabelled"),
        (52, "Imagery samples lack sound TAI time"),
        (53, "KLV samples lack sound TAI time"),
        (54, "Supplemental samples lack sound TAI time"),
        (55, "Image item lacks sound TAI time"),
        (56, "Supplemental array lacks sound TAI time"),
        (57, "Content ID has an unknown form"),
        (58, "IC-ID prefix is malformed"),
        (59, "IC-ID suffix is not a canonical UUID"),
        (60, "URN Content ID is not a canonical UUID"),
        (62, "Content ID has no content"),
        (63, "Image item lacks one unique Content ID"),
        (64, "Metadata item lacks one unique Content ID"),
        (65, "Region item lacks one unique Content ID"),
        (66, "Track lacks one unique Content ID"),
        (67, "Track portion list is malformed or misplaced"),
        (68, "Track portion lacks a unique Content ID"),
        (69, "Track portion does not begin on a sync sample"),
        (70, "Track portion depends on the one before"),
        (71, "Imagery sample lacks a unique Content ID"),
        (72, "Metadata sample lacks a unique Content ID"),
        (73, "Image component lacks a unique Content ID"),
        (74, "Image has no component Content ID property at file level"),
        (75, "Track component lacks a unique Content ID"),
        (76, "Track component list is missing or misplaced"),
        (77, "Track has other than one sample entry"),
        (78, "Security markings are not in the file-level 'idat'"),
        (81, "No file-level marking"),
        (82, "No Security XML"),
        (83, "Security XML is not in the file-level 'idat'"),
        (84, "Security XML breaks its schema"),
        (85, "Marking breaks ISM.XML"),
        (86, "No ism:resourceElement=\"true\""),
        (87, "Content is missing from the Security XML"),
        (88, "Content ID has no single marking"),
        (89, "Track is marked below one of its portions"),
        (90, "Image and the sample it shares are marked differently"),
        (91, "File is marked below its content"),
        (92, "Audio codec is not approved"),
        (93, "Audio track lacks its codec configuration"),
    }.ToDictionary(
        entry => entry.Number,
        entry => new KlvRule(
            string.Create(CultureInfo.InvariantCulture, $"MISB60{entry.Number:00}"),
            entry.Title,
            KlvSeverity.Error,
            string.Create(CultureInfo.InvariantCulture, $"NGA.STND.0076-01_V1.0-{entry.Number:00}")
        )
    );

    public static IReadOnlyList<KlvRule> All { get; } =
    [.. Requirements.Values, UnterminatedContentId, UnknownDataReference, ExternalContent, KlvTooLarge, KlvTimeDisagrees];

    public static KlvRule DamagedTrack => Requirements[11];

    public static KlvRule DamagedBox => Requirements[17];

    public static KlvRule Requirement(int number) => Requirements[number];
}
