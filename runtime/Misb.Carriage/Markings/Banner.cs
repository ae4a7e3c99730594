using Misb.Carriage.Gimi;
using Misb.St0102;

namespace Misb.Carriage.Reporting;

/// <summary>A marking in the words and colour of a banner. It repeats what the input says, and is no authority on marking rules.</summary>
/// <param name="Text">The words.</param>
/// <param name="Style">The class that colours it.</param>
internal sealed record Banner(string Text, string Style)
{
    private const string Unknown = "unknown";

    public static Banner Of(SecurityMarking marking)
    {
        if (marking.State == MarkingState.Unmarked)
        {
            return new Banner("UNMARKED: CLASSIFICATION UNKNOWN", Unknown);
        }

        List<string> compartments = [],
            caveats = [],
            releases = [];
        foreach (SecurityMarking part in marking.Parts)
        {
            SecurityDecoder set = part.Set;
            compartments.Add(set.SciShi.ToString()?.TrimEnd('/') ?? "");
            caveats.Add(set.Caveats.ToString() ?? "");
            releases.Add(set.ReleasingInstructions.ToString() ?? "");
        }

        // A list that only some of the parts have must not seem to release them all.
        string release = releases.Distinct().ToList() switch
        {
            [] or [""] => "",
            [var list] => $"REL TO {list}",
            _ => "RELEASABILITY VARIES",
        };
        string level =
            marking.Classification is { } known ? NameOf(known)
            : marking.AtLeast is { } least and > Classification.Unclassified ? $"MARKING UNREADABLE: AT LEAST {NameOf(least)}"
            : "MARKING UNREADABLE: CLASSIFICATION UNKNOWN";
        string[] fields = [level, Join(compartments), Join(caveats), marking.State == MarkingState.Marked ? release : ""];
        return new Banner(string.Join("//", fields.Where(field => field.Length > 0)), marking.Classification?.ToString() ?? Unknown);
    }

    /// <summary>The Security XML marks a GIMI file. Its KLV is named beside that, if it says more.</summary>
    public static Banner Of(GimiFile file, SecurityMarking klv)
    {
        IsmMarking? marking = file.Security?.FileMarking;
        Classification? level = marking?.Classification switch
        {
            "U" => Classification.Unclassified,
            "R" => Classification.Restricted,
            "C" => Classification.Confidential,
            "S" => Classification.Secret,
            "TS" => Classification.TopSecret,
            _ => null,
        };
        string?[] fields = marking is null
            ? ["MARKING UNREADABLE: CLASSIFICATION UNKNOWN"]
            :
            [
                level is { } known ? NameOf(known) : marking.Classification,
                marking["SCIcontrols"],
                marking["SARIdentifier"] is { } program ? $"SAR-{program}" : null,
                marking["atomicEnergyMarkings"],
                marking["FGIsourceOpen"] is { } source ? $"FGI {source}" : null,
                string.Join(' ', (marking["disseminationControls"] ?? "").Split(' ').Where(control => control != "REL")),
                marking["releasableTo"] is { } list ? $"REL TO {list}" : null,
                marking["displayOnlyTo"] is { } viewers ? $"DISPLAY ONLY {viewers}" : null,
                marking["nonICmarkings"],
                marking["nonUSControls"],
            ];
        string text = string.Join("//", fields.Where(field => !string.IsNullOrEmpty(field)));
        return klv.State == MarkingState.Unreadable || (klv.State == MarkingState.Marked && !(klv.Classification <= level))
            ? new Banner($"{text}; ITS KLV: {Of(klv).Text}", Unknown)
            : new Banner(text, level?.ToString() ?? Unknown);
    }

    private static string Join(List<string> entries) => string.Join('/', entries.Where(entry => entry.Length > 0).Distinct());

    private static string NameOf(Classification level) =>
        level == Classification.TopSecret ? "TOP SECRET" : level.ToString().ToUpperInvariant();
}
