namespace Misb.Tool.Tests.Markings;

/// <summary>Something that writes. <see cref="MarkingPropertyTests"/> finds every subclass and puts it into its chains.</summary>
internal abstract class Operation
{
    /// <summary>The outcomes that the run must have seen of it, so that none of its paths goes untried.</summary>
    public abstract Outcome[] Outcomes { get; }

    public abstract bool Takes(Recording input);

    /// <summary>Runs it, and says what it was entitled to do.</summary>
    public abstract Attempt Run(Recording input, Bench bench);
}
