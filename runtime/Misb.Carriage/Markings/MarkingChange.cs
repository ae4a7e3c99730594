using Misb.Carriage.Markings;
using Misb.Klv;

namespace Misb.Carriage;

/// <summary>A place where the marking of something is first given, or becomes another.</summary>
/// <param name="Offset">Where the packet starts in the input.</param>
/// <param name="StreamId">The stream that carried it.</param>
/// <param name="Link">What it marks. A set with several links makes a change for each.</param>
/// <param name="Marking">The marking from here on.</param>
public sealed record MarkingChange(long Offset, int? StreamId, MarkingLink Link, SecurityMarking Marking)
{
    /// <summary>The packet's time stamp, or if it has none, the next in the input. Null if the input has no time at all.</summary>
    public MispTime? Time { get; internal set; }

    /// <summary>The set in which the Security set is nested; null if it stands alone.</summary>
    public KlvSetDescriptor? NestedIn { get; init; }

    /// <summary>For a packet without a time, the time stamp before it. The change lies between that and <see cref="Time"/>.</summary>
    internal MispTime? After { get; init; }

    /// <summary>Seconds from the start of the input.</summary>
    internal double Elapsed { get; init; }

    /// <summary>The packet's number among those of all streams, from 0. For a loss, that of the next packet.</summary>
    internal long PacketNumber { get; init; }

    /// <summary>The packet's PTS, as stored.</summary>
    internal long? Pts { get; init; }

    /// <summary>Whether KLV was lost here, so that no packet makes the change.</summary>
    internal bool IsLoss { get; init; }

    /// <summary>For a loss, the last packet of its stream before it. The change may lie anywhere behind that.</summary>
    internal PacketPlace? LastWhole { get; init; }

    /// <summary>The first byte of the input for which the change counts.</summary>
    internal long FromOffset => LastWhole?.Offset + 1 ?? Offset;
}
