using Misb.Carriage.Gimi;

namespace Misb.Carriage.Markings;

/// <summary>One restriction: a compartment, a caveat, or text that is not understood. Case does not count.</summary>
/// <param name="Kind">The ISM attribute that lists it, or else the ST 0102 element that the text came in.</param>
/// <param name="Code">Its ISM code, or else the text.</param>
internal sealed record Control(string Kind, string Code)
{
    public const string OtherCompartment = nameof(St0102.SecurityItem.SciShi);
    public const string OtherCaveat = nameof(St0102.SecurityItem.Caveats);
    public const string OtherRelease = nameof(St0102.SecurityItem.ReleasingInstructions);
    public const string OtherElement = "Unknown element";

    public const string SpecialAccessPrefix = "SAR-";

    public static readonly Control NoForeign = new(Ism.Dissemination, "NF");
    public static readonly Control Orcon = new(Ism.Dissemination, "OC");

    /// <summary>ORCON with leave to pass the content on within the US government, and so less strict than ORCON alone.</summary>
    public static readonly Control OrconUsGov = new(Ism.Dissemination, "OC-USGOV");

    public static readonly Control LimitedDistribution = new(Ism.NonIcMarkings, "DS");

    /// <summary>Controlled unclassified information of no stated category.</summary>
    public static readonly Control Cui = new(OtherCaveat, "CUI");

    /// <summary>The name and value of an element that a set adds to ST 0102. It does not count in comparisons.</summary>
    public string? Label { get; init; }

    /// <summary>Whether it is kept as text, because ISM has no code for it.</summary>
    public bool IsText => Kind is OtherCompartment or OtherCaveat or OtherRelease or OtherElement;

    public bool IsCuiCategory => Kind is Ism.CuiBasic or Ism.CuiSpecified;

    /// <summary>Whether any classification protects more than it does, so that a classified whole leaves it out.</summary>
    public bool YieldsToClassification => IsmVocabulary.Find(Kind, Code) is { YieldsToClassification: true };

    /// <summary>The code without the prefix of a special access programme, which only some editions of ISM write.</summary>
    public string Name =>
        Kind == Ism.SarIdentifier && Code.StartsWith(SpecialAccessPrefix, StringComparison.OrdinalIgnoreCase)
            ? Code[SpecialAccessPrefix.Length..]
            : Code;

    /// <summary>The controls that it says more exactly: SI for SI-G, SAR-X for SAR-DOD:X, and CUI for a category of it.</summary>
    public IEnumerable<Control> Implied() =>
        Kind switch
        {
            Ism.CuiBasic or Ism.CuiSpecified => [Cui],
            Ism.SarIdentifier when Code.LastIndexOf(':') is >= 0 and var colon => [this with { Code = Code[(colon + 1)..] }],
            _ => Parents().Select(code => this with { Code = code }),
        };

    /// <summary>The codes that ISM wants listed beside it: SI and SI-G for SI-G-ABCD, and RD for RD-SG-14.</summary>
    public IEnumerable<string> Parents()
    {
        // A code is at most a system, a compartment and a subcompartment.
        string[] names = Code.Split('-', count: 3);
        return Kind switch
        {
            Ism.SciControls => Enumerable.Range(1, names.Length - 1).Select(count => string.Join('-', names.Take(count))),
            Ism.AtomicEnergy when names.Length > 1 => [names[0]],
            Ism.Dissemination when this == OrconUsGov => [Orcon.Code],
            _ => [],
        };
    }

    /// <summary>SBU NOFORN and LES NOFORN as the two controls that a classified marking writes; any other control as itself.</summary>
    public Control[] Halves() =>
        Kind == Ism.NonIcMarkings && Code.Split('-') is [var first, "NF"] ? [this with { Code = first }, NoForeign] : [this];

    public bool Equals(Control? other) => Kind == other?.Kind && Name.Equals(other.Name, StringComparison.OrdinalIgnoreCase);

    public override int GetHashCode() => HashCode.Combine(Kind, Name.GetHashCode(StringComparison.OrdinalIgnoreCase));
}
