using Misb.Carriage.Markings;

namespace Misb.Carriage.Telemetry;

/// <summary>Warns where the caller's constants or map give a packet less than the marking that the rows have in force for it.</summary>
internal sealed class RowGuard(TelemetryReadOptions options)
{
    private readonly MarkingGuard _guard = new(options.OnFinding);
    private readonly MarkingTimeline _stated = new(options.Catalog);
    private readonly MarkingTimeline _written = new(options.Catalog);

    /// <summary>Follows both forms of the next row.</summary>
    /// <param name="row">The row.</param>
    /// <param name="stated">Its packet with the marking that it states; null if that cannot be encoded.</param>
    /// <param name="written">The packet that it became.</param>
    public void Check(Row row, byte[]? stated, byte[] written)
    {
        Marking input = stated is null ? Marking.Unreadable("A value that is left out cannot be encoded.") : Follow(_stated, stated);
        Marking output = Follow(_written, written);
        _guard.NameUnknownSets(_stated);

        // What the rows leave unmarked is the caller's to mark.
        if (input.State != MarkingState.Unmarked)
        {
            _guard.Check(input, output, LossCause.UsersOption, row.Place.ToLowerInvariant());
        }

        Marking Follow(MarkingTimeline timeline, byte[] packet) =>
            timeline.ForPacket(timeline.Add(new CarriedPacket(packet) { StreamId = row.StreamId }));
    }
}
