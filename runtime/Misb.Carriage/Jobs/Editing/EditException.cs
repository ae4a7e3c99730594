using Misb.Klv;

namespace Misb.Carriage.Editing;

/// <summary>An edit that cannot be made, or that matches nothing in the input. What has been written is of no use.</summary>
public sealed class EditException : Exception
{
    internal EditException(string message, KlvRule? rule = null)
        : base(message) => Rule = rule;

    /// <summary>The rule that the edit would break; null if it is the request that is at fault.</summary>
    public KlvRule? Rule { get; }

    /// <summary>A cut lies wholly before or behind the input.</summary>
    internal static EditException OfEmptyCut(CutPoint reached, bool isAtEndOfCut) =>
        new(
            isAtEndOfCut
                ? $"Nothing lies within the cut: the first place to start at is {reached}."
                : $"Nothing lies within the cut: the input ends at {reached}."
        );
}
