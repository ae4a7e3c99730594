using Misb.Klv;

namespace Misb.Carriage.Checking;

/// <summary>The rules that span packets: on markings, on time, and the demands of STANAG 4609.</summary>
internal static class CheckRules
{
    public static readonly KlvRule NoMarking = new("MISB7001", "There is no security marking", KlvSeverity.Warning, "ST 0102.6 4.0.1");
    public static readonly KlvRule PartUnmarked = new("MISB7002", "A part has no security marking", KlvSeverity.Warning, "ST 0102.6 4.0.1");
    public static readonly KlvRule UnreadableMarking = new(
        "MISB7003",
        "A security marking cannot be read",
        KlvSeverity.Error,
        "ST 0102.6 4.1.1"
    );
    public static readonly KlvRule MarkingGap = new(
        "MISB7004",
        "The marking is not repeated in time",
        KlvSeverity.Warning,
        "STANAG 4609 3.13.5.10"
    );
    public static readonly KlvRule LinkToNothing = new(
        "MISB7005",
        "A marking is linked to nothing",
        KlvSeverity.Error,
        "ST 0102.6 4.4.0.1"
    );
    public static readonly KlvRule WholeMarkedLower = new(
        "MISB7006",
        "The stream is marked lower than one of its parts",
        KlvSeverity.Error,
        "ST 0102.6 4.4.2.2"
    );
    public static readonly KlvRule DescriptionMarkedLower = new(
        "MISB7007",
        "The session description is marked lower than its stream",
        KlvSeverity.Error,
        "RP 1302 1"
    );
    public static readonly KlvRule EmptyLink = new("MISB7008", "A marking's link is all zeros", KlvSeverity.Warning, "ST 0102.6 4.4.1");
    public static readonly KlvRule XmlMarkedLower = new(
        "MISB7009",
        "The Security XML is marked lower than the KLV under it",
        KlvSeverity.Warning,
        "GIMI 6.8.5.2"
    );

    public static readonly KlvRule NoTimeStamp = new("MISB7101", "A packet has no time stamp", KlvSeverity.Warning, "STANAG 4609 3.14.4");
    public static readonly KlvRule NoVideoTimeStamp = new(
        "MISB7102",
        "A frame has no time stamp",
        KlvSeverity.Warning,
        "STANAG 4609 3.14.3"
    );
    public static readonly KlvRule TimeRunsBackwards = new("MISB7103", "Time runs backwards", KlvSeverity.Warning, "STANAG 4609 3.12.11");
    public static readonly KlvRule TimesDisagree = new(
        "MISB7104",
        "The metadata's time is at odds with the video's",
        KlvSeverity.Warning,
        "STANAG 4609 3.14.4"
    );
    public static readonly KlvRule ImplausibleTime = new("MISB7105", "A time stamp is implausible", KlvSeverity.Warning, "STANAG 4609 3.6");
    public static readonly KlvRule ReconciliationMisplaced = new(
        "MISB7106",
        "A Timing Reconciliation set does not precede what it is linked to",
        KlvSeverity.Error,
        "STANAG 4609 4.3.3.2"
    );
    public static readonly KlvRule CaptureTimeNotFirst = new(
        "MISB7107",
        "The User Defined Time Stamp is not first in its set",
        KlvSeverity.Error,
        "STANAG 4609 4.3.3.1"
    );
    public static readonly KlvRule NotWithIntraFrame = new(
        "MISB7108",
        "Reconciled metadata is not sent with each I frame",
        KlvSeverity.Warning,
        "STANAG 4609 4.3.3.3"
    );

    public static readonly KlvRule MinimumItemMissing = new(
        "MISB7201",
        "A mandatory ST 0601 item is never sent",
        KlvSeverity.Error,
        "STANAG 4609 3.12.13"
    );
    public static readonly KlvRule MinimumItemLapses = new(
        "MISB7202",
        "A mandatory ST 0601 item lapses",
        KlvSeverity.Error,
        "STANAG 4609 3.12.13"
    );
    public static readonly KlvRule ExclusiveItems = new(
        "MISB7220",
        "A packet has two items that exclude each other",
        KlvSeverity.Error,
        "ST 0902.8 6, note 1"
    );
    public static readonly KlvRule WrongContainer = new(
        "MISB7203",
        "The container is not one of the STANAG's",
        KlvSeverity.Warning,
        "STANAG 4609 4.1"
    );
    public static readonly KlvRule WrongCodec = new(
        "MISB7204",
        "The video is neither MPEG-2 nor H.264",
        KlvSeverity.Error,
        "STANAG 4609 Annex C 2"
    );
    public static readonly KlvRule WrongProfile = new(
        "MISB7205",
        "The video's profile is not allowed",
        KlvSeverity.Error,
        "STANAG 4609 Annex C 2.1"
    );
    public static readonly KlvRule WrongLevel = new(
        "MISB7206",
        "The video's level does not suit its format",
        KlvSeverity.Error,
        "STANAG 4609 Annex C 2.1"
    );
    public static readonly KlvRule UnlistedSize = new(
        "MISB7207",
        "The picture size is not listed",
        KlvSeverity.Warning,
        "STANAG 4609 Annex C 2.4"
    );
    public static readonly KlvRule UnlistedRate = new(
        "MISB7208",
        "The frame rate is not listed for the size and scan",
        KlvSeverity.Warning,
        "STANAG 4609 Annex C 2.4"
    );
    public static readonly KlvRule Interlaced = new(
        "MISB7209",
        "The video must be progressive",
        KlvSeverity.Error,
        "STANAG 4609 Annex B 5"
    );

    public static readonly KlvRule NothingToCheck = new("MISB6106", "The input has nothing to check", KlvSeverity.Error);
    public static readonly KlvRule UnknownSet = new(
        "MISB7301",
        "A packet of an unknown set is not checked",
        KlvSeverity.Info,
        "STANAG 4609 Annex C 3"
    );
    public static readonly KlvRule DelayNotChecked = new(
        "MISB7304",
        "The delay of synchronous KLV is not checked",
        KlvSeverity.Info,
        "STANAG 4609 3.14.5.2"
    );
    public static readonly KlvRule VideoNotChecked = new(
        "MISB7302",
        "The video's format is not checked",
        KlvSeverity.Info,
        "STANAG 4609 Annex C 2"
    );
    public static readonly KlvRule StreamNotRead = new("MISB7303", "A data stream is not read", KlvSeverity.Info, "STANAG 4609 Annex C 3");
}
