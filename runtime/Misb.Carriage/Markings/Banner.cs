using Misb.Carriage.Gimi;
using Misb.St0102;

namespace Misb.Carriage.Markings;

/// <summary>A marking in the words and colour of a banner. It repeats what the input says, and is no authority on marking rules.</summary>
/// <param name="Text">The words.</param>
/// <param name="Style">The class that colours it.</param>
internal sealed record Banner(string Text, string Style)
{
    private const string UnknownStyle = "unknown";
    private const string Unreadable = "MARKING UNREADABLE: CLASSIFICATION UNKNOWN";

    /// <summary>The banner of a whole input.</summary>
    public static Banner Of(MediaMarkings markings) =>
        markings.OfContainer.ClaimsIsm ? Of(markings.OfContainer.Ism, markings.Highest) : Of(markings.Highest);

    public static Banner Of(SecurityMarking marking)
    {
        if (marking.State == MarkingState.Unmarked)
        {
            return new Banner("UNMARKED: CLASSIFICATION UNKNOWN", UnknownStyle);
        }

        string text = JoinFields(
            LevelOf(marking),
            JoinControls(marking.Parts.Select(part => part.Set.SciShi.ToString()?.TrimEnd('/'))),
            JoinControls(marking.Parts.Select(part => part.Set.Caveats.ToString())),
            marking.State == MarkingState.Marked ? ReleaseOf(marking) : null
        );
        return new Banner(text, StyleOf(marking.Classification));
    }

    /// <summary>
    /// The banner of an ISM marking, which is null if it cannot be read. The KLV under it is named too, if that says more.
    /// </summary>
    public static Banner Of(IsmMarking? ism, SecurityMarking klv)
    {
        Classification? level = LevelOf(ism);
        string text = ism is null ? Unreadable : TextOf(ism, level);
        bool isKlvCovered = klv.State == MarkingState.Unmarked || klv.Classification <= level;
        return isKlvCovered ? new Banner(text, StyleOf(level)) : new Banner($"{text}; ITS KLV: {Of(klv).Text}", UnknownStyle);
    }

    private static string LevelOf(SecurityMarking marking) =>
        marking switch
        {
            { Classification: { } level } => NameOf(level),
            { AtLeast: { } least and > Classification.Unclassified } => $"MARKING UNREADABLE: AT LEAST {NameOf(least)}",
            _ => Unreadable,
        };

    // A list that only some of the parts have must not seem to release them all.
    private static string? ReleaseOf(SecurityMarking marking)
    {
        List<string> lists = [.. marking.Parts.Select(part => part.Set.ReleasingInstructions.ToString() ?? "").Distinct()];
        return lists switch
        {
            [] or [""] => null,
            [var list] => $"REL TO {list}",
            _ => "RELEASABILITY VARIES",
        };
    }

    private static Classification? LevelOf(IsmMarking? ism) =>
        ism?.Classification switch
        {
            "U" => Classification.Unclassified,
            "R" => Classification.Restricted,
            "C" => Classification.Confidential,
            "S" => Classification.Secret,
            "TS" => Classification.TopSecret,
            _ => null,
        };

    private static string TextOf(IsmMarking ism, Classification? level)
    {
        // REL is said by the list that follows.
        IEnumerable<string> controls = (ism["disseminationControls"] ?? "").Split(' ').Where(control => control != "REL");
        return JoinFields(
            level is { } known ? NameOf(known) : ism.Classification,
            ism["SCIcontrols"],
            Prefixed("SAR-", ism["SARIdentifier"]),
            ism["atomicEnergyMarkings"],
            Prefixed("FGI ", ism["FGIsourceOpen"]),
            string.Join(' ', controls),
            Prefixed("REL TO ", ism["releasableTo"]),
            Prefixed("DISPLAY ONLY ", ism["displayOnlyTo"]),
            ism["nonICmarkings"],
            ism["nonUSControls"]
        );
    }

    private static string? Prefixed(string prefix, string? value) => value is null ? null : prefix + value;

    private static string JoinFields(params string?[] fields) => string.Join("//", fields.Where(field => !string.IsNullOrEmpty(field)));

    private static string JoinControls(IEnumerable<string?> controls) =>
        string.Join('/', controls.Where(control => !string.IsNullOrEmpty(control)).Distinct());

    private static string StyleOf(Classification? level) => level?.ToString() ?? UnknownStyle;

    private static string NameOf(Classification level) =>
        level == Classification.TopSecret ? "TOP SECRET" : level.ToString().ToUpperInvariant();
}
