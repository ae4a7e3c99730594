using Misb.Carriage.Markings;

namespace Misb.Carriage.Editing;

/// <summary>A packet that a cut has yet to write or to leave out. It owns its bytes.</summary>
/// <param name="Read">The packet.</param>
/// <param name="Before">What was in force before it.</param>
/// <param name="RevisionAfter">The <see cref="MarkingTimeline.Revision"/> of the input behind it.</param>
internal sealed record HeldPacket(InputPacket Read, MarkingsInForce Before, long RevisionAfter)
{
    public CarriedPacket Carried => Read.Carried;
}

/// <summary>What each source of the input had in force at some place, and the packet that said so.</summary>
internal sealed record MarkingsInForce(long Revision, (MarkingOrigin Origin, Marking Marking, SentPacket? SentIn)[] Sources)
{
    public static MarkingsInForce Of(MarkingTimeline timeline) =>
        new(
            timeline.Revision,
            [
                .. timeline
                    .Sources.Where(source => source.Current.State != MarkingState.Unmarked)
                    .Select(source => (source.Origin, source.Current.Value, timeline.PacketOf(source))),
            ]
        );
}
