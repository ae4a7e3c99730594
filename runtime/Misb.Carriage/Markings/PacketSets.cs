namespace Misb.Carriage.Markings;

/// <summary>A Security set that was read, under one of its links.</summary>
/// <param name="Origin">Where it stood, and the link.</param>
/// <param name="Marking">What it says.</param>
/// <param name="MarksHolder">Whether it marks the set that it is nested in, as it does unless it is linked to single items.</param>
internal readonly record struct LinkedSet(MarkingOrigin Origin, SecurityMarking Marking, bool MarksHolder);

/// <summary>All that a packet says of markings. One instance serves the packets of a stream for as long as they say the same.</summary>
internal sealed class PacketSets(FoundSet[] found, LinkedSet[] linked, MarkingLinkKind? emptyLink)
{
    public static readonly PacketSets None = new([], [], emptyLink: null);

    public FoundSet[] Found { get; } = found;

    /// <summary>The sets that could be read, once for each link.</summary>
    public LinkedSet[] Linked { get; } = linked;

    /// <summary>The kind of a link that is all zeros, and so is no link.</summary>
    public MarkingLinkKind? EmptyLink { get; } = emptyLink;

    /// <summary>Why the marking cannot be read, if the packet shows any sign of one.</summary>
    public string? Fault { get; } =
        Array.Find(found, set => set is { Fault: not null, IsSuspected: false, IsForeign: false })?.Fault
        ?? Array.Find(linked, set => set.Marking.Reason is not null).Marking?.Reason
        ?? Array.Find(found, set => set.IsForeign)?.Fault;

    /// <summary>The <see cref="MarkingSources.Revision"/> at which these sets were applied and changed nothing.</summary>
    public long? SettledAt { get; set; }
}
