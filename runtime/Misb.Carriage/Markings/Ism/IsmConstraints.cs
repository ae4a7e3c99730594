using System.Text.RegularExpressions;
using Misb.Carriage.Markings;

namespace Misb.Carriage.Gimi;

/// <summary>A rule of ISM that a marking breaks.</summary>
/// <param name="Id">The number of the rule.</param>
/// <param name="Words">What is wrong, in words that follow the name of the marking.</param>
internal sealed record IsmFault(string Id, string Words)
{
    public override string ToString() => $"{Words} (ISM-ID-{Id} of {IsmVocabulary.Edition})";
}

/// <summary>Tests markings against ism-constraints.txt, and against the few rules on the form of a code that it cannot state.</summary>
internal static partial class IsmConstraints
{
    private static readonly ILookup<string, string[]> Lines = DataFile
        .Read("ism-constraints.txt")
        .ToLookup(line => line.Section, line => line.Cells);

    /// <summary>The faults of a marking that stands for a whole document.</summary>
    public static IEnumerable<IsmFault> OfDocument(IsmMarking marking) =>
        OfPart(marking, marking).Concat(marking.IsOfUsa && IsStandard(marking) ? Broken("USA document", marking) : []).Distinct();

    /// <summary>The faults of one marking in a document. ISM has no rules for a level that only a user's policy has.</summary>
    public static IEnumerable<IsmFault> OfPart(IsmMarking marking, IsmMarking document)
    {
        if (!IsStandard(marking))
        {
            return [];
        }

        IEnumerable<IsmFault> faults = Broken("all", marking).Concat(UnknownCodes(marking)).Concat(MalformedProgrammes(marking));
        return document.IsOfUsa ? faults.Concat(Broken("USA", marking)).Concat(IncompleteLists(marking)) : faults;
    }

    [GeneratedRegex("^SAR-(?<authority>[A-Z]{3,}):((C|S|TS):)?[A-Za-z0-9._-]+$")]
    private static partial Regex Programme();

    private static bool IsStandard(IsmMarking marking) => MarkingLevel.StandardScale.Contains(marking.Classification);

    private static IEnumerable<IsmFault> Broken(string section, IsmMarking marking)
    {
        foreach (string[] line in Lines[section])
        {
            (string id, string when, string demanded, string fault) = (line[0], line[1], line[2], line[3]);
            if (Ism.Tokens(when).All(test => Holds(test, marking)) && !Ism.Tokens(demanded).Any(test => Holds(test, marking)))
            {
                yield return new IsmFault(id, fault);
            }
        }
    }

    private static bool Holds(string test, IsmMarking marking) =>
        test.Split('=') switch
        {
            _ when test[0] == '!' => !Holds(test[1..], marking),
            [var name, var codes] => CodesOf(marking, name).Any(code => codes.Split(',').Any(wanted => Matches(code, wanted))),
            _ => test == Ism.NeedToKnow ? marking.NeedToKnow is not null : marking[test] is not null,
        };

    private static bool Matches(string code, string wanted) =>
        wanted is [.. var start, '*'] ? code.StartsWith(start, StringComparison.Ordinal) : code == wanted;

    private static IEnumerable<string> CodesOf(IsmMarking marking, string name) =>
        name == Ism.NoticeType
            ? marking.Notices.Where(notice => !notice.IsUnregistered).SelectMany(notice => Ism.Tokens(notice.Type))
            : marking.Tokens(name);

    private static IEnumerable<IsmFault> UnknownCodes(IsmMarking marking) =>
        from line in Lines["vocabulary"]
        let name = line[1]
        from code in CodesOf(marking, name)
        where IsmVocabulary.Find(name, code) is null
        select new IsmFault(line[0], $"has {Quoted.Text(code)}, which is no published code of {name}");

    private static IEnumerable<IsmFault> MalformedProgrammes(IsmMarking marking)
    {
        foreach (string code in marking.Tokens(Ism.SarIdentifier))
        {
            Group authority = Programme().Match(code).Groups["authority"];
            if (!authority.Success)
            {
                yield return new IsmFault("00529", $"has the programme {Quoted.Text(code)} without its authority, as in SAR-DOD:NAME");
            }
            else if (IsmVocabulary.Find(IsmVocabulary.ProgrammeAuthorities, authority.Value) is null)
            {
                yield return new IsmFault("00530", $"has the programme {Quoted.Text(code)}, whose authority is not known");
            }
        }
    }

    private static IEnumerable<IsmFault> IncompleteLists(IsmMarking marking)
    {
        string[] compartments = marking.Tokens(Ism.SciControls);
        foreach (string missing in compartments.SelectMany(code => new Control(Ism.SciControls, code).Parents()).Except(compartments))
        {
            yield return new IsmFault("00388", $"has a compartment of {Quoted.Text(missing)} without that itself");
        }

        string[] recipients = marking.Tokens(Ism.ReleasableTo);
        if (marking.IsOfUsa && recipients.Length == 1)
        {
            yield return new IsmFault("00319", "has a list of only one recipient");
        }

        if (marking.IsJoint && marking.Tokens(Ism.OwnerProducer).Except(recipients).Any())
        {
            yield return new IsmFault("00377", "is joint, but not releasable to all its owners");
        }
    }
}
