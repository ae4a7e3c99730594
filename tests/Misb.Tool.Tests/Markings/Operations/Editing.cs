using System.Globalization;
using static Misb.Tool.Tests.Markings.Outcome;

namespace Misb.Tool.Tests.Markings;

internal abstract class Edit : Operation
{
    protected const string AllowLoss = "--allow-marking-loss";

    public override bool Takes(Recording input) => input.Format is Format.Klv or Format.Transport && input.HasTelemetry;

    protected static Attempt Run(Recording input, Bench bench, params string[] options) =>
        bench.Misb(input.Format, ["edit", bench.PathOf(input), .. options]);

    protected static string[] Mark(Bench bench, Label label) =>
        ["--mark", bench.PathOf(Packets.Security(new SecuritySet(label, Link: default, Version: 12)))];

    /// <summary>A cut from the time of one packet, and perhaps until a little later.</summary>
    protected static string[] AnyCut(Recording input, Dice dice)
    {
        int[] times = [.. TimesOf(input)];
        int from = dice.Pick(times);
        string[] until = dice.OneIn(2) ? [] : ["--until", TimeOf(from + (dice.Between(3, 6) * Recordings.FrameMilliseconds))];
        return ["--from", TimeOf(from), .. until];
    }

    /// <summary>The times of the sound packets that lie within the video, if there is one.</summary>
    protected static IEnumerable<int> TimesOf(Recording input)
    {
        int[] frames = [.. input.Units.Where(unit => unit.Packet is null).Select(unit => unit.Id?.Milliseconds).OfType<int>()];
        return input
            .Packets.Where(packet => packet is { Key: Keys.Platform, IsDamaged: false, Id: not null })
            .Select(packet => packet.Id!.Value.Milliseconds)
            .Where(time => frames.Length == 0 || (time >= frames.Min() && time < frames.Max() - Recordings.FrameMilliseconds));
    }

    private static string TimeOf(int milliseconds) => Packets.TimeOf(milliseconds).ToString(CultureInfo.InvariantCulture);
}

internal sealed class EditCopy : Edit
{
    public override Outcome[] Outcomes => [Carried];

    public override Attempt Run(Recording input, Bench bench) => Run(input, bench, []);
}

/// <summary>A cut is our choice, so all must be carried. Only bare KLV has no way to start with a doubt.</summary>
internal sealed class EditCut : Edit
{
    public override Outcome[] Outcomes => [Carried];

    public override bool Takes(Recording input) => base.Takes(input) && TimesOf(input).Any();

    public override Attempt Run(Recording input, Bench bench) =>
        Run(input, bench, AnyCut(input, bench.Dice)) with
        {
            MayRefuse = input.IsDamaged,
            MayFindUnreadable = input.IsDamaged,
        };
}

/// <summary>A marking that covers all that the recordings have must be taken. A lower one is refused, or named if it is allowed.</summary>
internal sealed class EditMark : Edit
{
    private static readonly Label Highest = Label.Of(Level.TopSecret, Enum.GetValues<Controls>().Aggregate((all, one) => all | one));

    public override Outcome[] Outcomes => [Carried, Warned, Refused];

    public override Attempt Run(Recording input, Bench bench)
    {
        Label label = bench.Dice.Pick(Highest, Label.Of(Level.Secret), Label.Of(Level.Unclassified));
        bool isAllowed = bench.Dice.OneIn(2);
        return Run(input, bench, [.. Mark(bench, label), .. isAllowed ? [AllowLoss] : (string[])[]]) with
        {
            GivesMarking = true,
            IsUsersChoice = isAllowed,
            MayRefuse = !isAllowed && (label != Highest || input.IsDamaged),
        };
    }
}

/// <summary>Sets or removes an item that no marking depends on.</summary>
internal sealed class EditOtherItem : Edit
{
    public override Outcome[] Outcomes => [Carried];

    public override Attempt Run(Recording input, Bench bench) =>
        Run(input, bench, "--item", bench.Dice.Pick("PlatformTailNumber=N1", "SensorLatitude=5"));
}

/// <summary>Changes or removes Security sets or their items.</summary>
internal sealed class EditSecurityItem : Edit
{
    public override Outcome[] Outcomes => [Carried, Warned, Refused];

    public override bool Takes(Recording input) =>
        base.Takes(input) && input.Packets.Any(packet => packet is { Set: not null, Key: not Keys.Vendor });

    public override Attempt Run(Recording input, Bench bench)
    {
        string[] change = bench.Dice.Pick<string[]>(
            ["--remove-item", "Security"],
            ["--remove-item", "Security.Caveats", "--item", "Security.ClassifiedBy=NOBODY"],
            ["--item", "Security.Classification=Secret"]
        );
        bool isAllowed = bench.Dice.OneIn(2);
        bool mayMatchNothing = change.Contains("Security.Caveats");
        return Run(input, bench, [.. change, .. isAllowed ? [AllowLoss] : (string[])[]]) with
        {
            IsUsersChoice = isAllowed,
            MayRefuse = !isAllowed || mayMatchNothing,
            MayFindUnreadable = mayMatchNothing,
        };
    }
}
