using static Misb.Tool.Tests.Markings.Outcome;

namespace Misb.Tool.Tests.Markings;

/// <summary>Beside the promise, a fragmented file must hold what the one without fragments holds, with markings that cover its.</summary>
internal sealed class ConvertInFragments : ConversionToGimi
{
    public override Outcome[] Outcomes => [Carried, Refused];

    public override Attempt Run(Recording input, Bench bench)
    {
        bool givesMarking = bench.Dice.OneIn(2);
        string[] marking = givesMarking ? ["--marking", "classification=U; ownerProducer=USA"] : [];
        string[] arguments = ["convert", bench.PathOf(input), .. Start, .. marking];
        Attempt whole = bench.Misb(Format.Gimi, arguments);
        Attempt attempt = bench.Misb(Format.Gimi, [.. arguments, "--fragment", bench.Dice.Pick("0.1", "1")]);
        if (whole.Output is not null && attempt.Output is not null)
        {
            RequireCover(attempt.Output, whole.Output, input);
        }

        // A fragment is marked by what is known at its time, which can be more than its KLV says in the end.
        bool saysMore = whole.Output is null || attempt.Output is null || !LabelsOf(attempt.Output).SequenceEqual(LabelsOf(whole.Output));
        return attempt with
        {
            Output = attempt.Output is { } output
                ? new Recording(Format.Gimi, output.Bytes) { HasGivenMarking = givesMarking || saysMore }
                : null,
            GivesMarking = givesMarking,
            MayApplyBackwards = !givesMarking,
            MayRefuse = whole.ExitCode != 0,
        };
    }

    private static IEnumerable<Label?> LabelsOf(Recording file) => file.Units.Select(unit => unit.OfContainer);

    private static void RequireCover(Recording fragmented, Recording whole, Recording input)
    {
        Assert.Equal(whole.Units.Select(unit => unit.Id), fragmented.Units.Select(unit => unit.Id));

        // Without fragments, undated KLV before the video all gets the time of the first frame, and so every marking of that instant.
        List<Unit> early = [.. input.Units.TakeWhile(unit => unit.Packet is not null).Where(unit => unit.Pts is null)];

        // The rest of that instant, and so the first GOP, gets the early sets in turn, even those that the input has replaced by then.
        Label ofEarlySets = Label.RollUp(early.Select(unit => unit.Packet!.Set?.Label ?? Label.Unmarked));
        int? firstFrame = whole.Units.Where(unit => unit.Packet is null).Min(unit => unit.Id?.Milliseconds);
        foreach ((Unit inFragment, Unit inWhole) in fragmented.Units.Zip(whole.Units))
        {
            bool isEarly = inWhole.Id is not null && early.Exists(unit => unit.Id == inWhole.Id);
            bool isOfFirstGroup = inWhole.Id?.Milliseconds < firstFrame + Recordings.LongestGroupMilliseconds;
            Label accounted = Label.RollUp(inFragment.OfContainer!.Value, isOfFirstGroup ? ofEarlySets : Label.Unmarked);
            Assert.True(
                isEarly || accounted.Covers(inWhole.OfContainer!.Value),
                $"{inWhole.Id} is {inFragment.OfContainer} in fragments, and else {inWhole.OfContainer}."
            );
        }
    }
}
