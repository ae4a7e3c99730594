using static Misb.Tool.Tests.Markings.Outcome;

namespace Misb.Tool.Tests.Markings;

/// <summary>Adds new KLV to a GIMI file, beside what it has or in its place. The output has no place for the Security XML.</summary>
internal sealed class InjectIntoMovie : Injection
{
    /// <summary>Where the first of the movie's own KLV tracks goes.</summary>
    private const int FirstKlvPid = 257;

    public override Outcome[] Outcomes => [Carried, Warned, Unstretched, Refused];

    public override bool Takes(Recording input) => input is { Format: Format.Gimi, HasFrames: true };

    public override Attempt Run(Recording input, Bench bench)
    {
        Recording metadata = Recordings.BareKlv(bench.Dice);
        string[] place = bench.Dice.Pick<string[]>([], [], ["--replace"], ["--pid", $"{FirstKlvPid}"]);
        string[] options = [.. StartOf(input), .. AnyCarriage(bench.Dice), .. place];

        // KLV that is only added lowers nothing, unless a link of one input governs content of the other.
        bool hasLinks = input.Sets.Concat(metadata.Sets).Any(set => set.Link != default);
        bool mayHaveMoreInXml = input.HasGivenMarking || input.HasVendorSets || input.HasLinksToIds;
        return bench.Misb(Format.Transport, ["inject", bench.PathOf(input), bench.PathOf(metadata), .. options]) with
        {
            IsUsersChoice = place.Length > 0 || hasLinks,
            IsWayBack = true,
            GivesMarking = true,
            MayRefuse = mayHaveMoreInXml || input.IsDamaged || metadata.IsDamaged,
            OtherInputs = Told(metadata, input),
        };
    }
}
