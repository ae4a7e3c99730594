using Misb.Carriage.Markings;

namespace Misb.Carriage.Gimi;

/// <summary>One code of one of ISM's lists.</summary>
/// <param name="List">The list, which is mostly named as its attribute.</param>
/// <param name="Code">The code.</param>
/// <param name="Order">Where it stands among the others.</param>
internal sealed record IsmTerm(string List, string Code, int Order)
{
    public string Banner { get; init; } = Code;

    public string[] Spellings { get; init; } = [];

    public string[] Traits { get; init; } = [];

    public bool IsOfCui => NeedsCui || Traits.Contains("cui");

    public bool NeedsCui => Traits.Contains("only-cui");

    public bool YieldsToClassification => Traits.Contains("yields");

    public bool IsCaveat => Ism.Controls.Contains(List) && List is not (Ism.CuiBasic or Ism.CuiSpecified) && !Traits.Contains("not-caveat");
}

/// <summary>The lists of ism-vocabulary.txt.</summary>
internal static class IsmVocabulary
{
    public const string Edition = "ISM 2022-DEC";

    public const string Organisations = "organisations";
    public const string ProgrammeAuthorities = "programme authorities";
    public const string CuiDissemination = "dissemination of CUI";
    public const string Details = "details";

    private static readonly Dictionary<(string List, string Code), IsmTerm> Terms = Load().ToDictionary(term => (term.List, term.Code));

    private static readonly ILookup<string, IsmTerm> Caveats = Terms
        .Values.Where(term => term.IsCaveat)
        .SelectMany(term => term.Spellings.Append(term.Code).Append(term.Banner), (term, spelling) => (term, spelling))
        .ToLookup(entry => entry.spelling, entry => entry.term, StringComparer.OrdinalIgnoreCase);

    public static IsmTerm? Find(string list, string code) => Terms.GetValueOrDefault((list, code));

    /// <summary>The control that has these words as its code, abbreviation or title.</summary>
    public static IsmTerm? FindSpelling(string words) => Caveats[words].FirstOrDefault();

    /// <summary>Codes in ISM's order. Compartments go by the alphabet, and other codes that the list lacks come last.</summary>
    public static IEnumerable<string> Sort(string list, IEnumerable<string> codes) =>
        list switch
        {
            Ism.OpenSources or Ism.ProtectedSources or Ism.OwnerProducer or Ism.DisplayOnlyTo => SortCountries(codes),
            Ism.ReleasableTo => SortCountries(codes).OrderBy(code => code != Ism.Usa),
            Ism.SciControls => codes.Order(StringComparer.Ordinal),
            _ => codes.OrderBy(code => Find(list, code)?.Order ?? int.MaxValue).ThenBy(code => code, StringComparer.Ordinal),
        };

    /// <summary>Countries by the alphabet, and then organisations.</summary>
    public static IEnumerable<string> SortCountries(IEnumerable<string> codes) =>
        codes.OrderBy(code => code.Length > Ism.Usa.Length).ThenBy(code => code, StringComparer.Ordinal);

    /// <summary>The recipients of a marking, which are its owners too, whether or not the input named them.</summary>
    public static IEnumerable<string> SortRecipients(MarkingParts parts) =>
        Sort(Ism.ReleasableTo, parts.Release.Recipients.Union(parts.Owners));

    private static List<IsmTerm> Load()
    {
        List<IsmTerm> terms = [];
        foreach ((string list, string[] cells) in DataFile.Read("ism-vocabulary.txt"))
        {
            foreach (string code in Ism.Tokens(cells[0]))
            {
                terms.Add(
                    new IsmTerm(list, code, terms.Count)
                    {
                        Banner = cells is [_, { Length: > 0 } banner, ..] ? banner : code,
                        Spellings = cells is [_, _, { Length: > 0 } others, ..] ? others.Split(',', StringSplitOptions.TrimEntries) : [],
                        Traits = Ism.Tokens(cells.ElementAtOrDefault(3)),
                    }
                );
            }
        }

        return terms;
    }
}
