namespace Misb.Carriage.Markings;

/// <summary>The marking of several inputs together. As within one input, it is unclassified only if every part has a marking.</summary>
internal sealed class InputsRollUp
{
    private readonly HashSet<Marking> _parts = [];

    public Marking Whole
    {
        get
        {
            Marking sum = Marking.RollUp(_parts);
            bool isUnclassified = sum is { State: MarkingState.Marked, Parts.IsClassified: false };
            return isUnclassified && _parts.Contains(Marking.Unmarked) ? Marking.Unmarked : sum;
        }
    }

    /// <summary>Adds an input that has been read to its end.</summary>
    public void Add(string name, InputMarking input)
    {
        Marking whole = input.Whole;
        _parts.Add(whole.Reason is { } reason ? Marking.Unreadable($"{name}: {reason}", whole) : whole);

        // An input that is partly unmarked may have controls, which count beside a classified one.
        if (whole.State == MarkingState.Unmarked)
        {
            _parts.Add(input.Stated);
        }
    }
}

/// <summary>What is left of a timeline for <see cref="InputsRollUp"/>.</summary>
/// <param name="Whole">Its <see cref="MarkingTimeline.Whole"/>.</param>
/// <param name="Stated">Its <see cref="MarkingTimeline.Stated"/>.</param>
internal sealed record InputMarking(Marking Whole, Marking Stated)
{
    /// <summary>That of an input which could not be read.</summary>
    public static InputMarking OfUnread { get; } = new(Marking.Unreadable("It could not be read."), Marking.Unmarked);

    public static InputMarking Of(MarkingTimeline timeline) => new(timeline.Whole, timeline.Stated);
}
