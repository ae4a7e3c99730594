using Misb.Carriage.Markings;
using Misb.Carriage.Reading;
using Misb.Carriage.Recording;

namespace Misb.Carriage.Editing;

/// <summary>Follows the input and the output of an edit, and refuses a marking that is lost unless the caller allows that.</summary>
internal sealed class EditGuard(EditOptions options, ContainerLayout layout, Func<IReadOnlyList<StreamInfo>> streams)
{
    private readonly MarkingGuard _guard = new(options.OnFinding);
    private readonly MarkingTimeline _output = new(options.Catalog, layout, streams);
    private readonly LossCause _cause = options.AllowMarkingLoss ? LossCause.UsersOption : LossCause.OurChoice;
    private bool _hasStoodIn;

    /// <summary>It is to be shown all of the input, also what a cut leaves out.</summary>
    public MarkingTimeline Input { get; } = new(options.Catalog, layout, streams) { KeepsPackets = true };

    /// <summary>Follows a packet of the input, and keeps what that says of it, since it may be written later.</summary>
    public InputPacket Read(CarriedPacket packet)
    {
        DecodedPacket decoded = Input.Add(packet);
        return new InputPacket(packet, Input.ForPacket(decoded), [.. Input.LastSets], decoded.Time);
    }

    /// <summary>Follows a packet that stands for none of the input.</summary>
    public void Add(CarriedPacket packet) => _output.Add(packet);

    /// <summary>Follows a loss that the output shows.</summary>
    public void AddLoss(KlvLoss loss) => _output.OnLoss(loss);

    /// <summary>Follows a packet as it is about to be written. True if it may hold a marking that could not be read.</summary>
    public bool CheckWritten(InputPacket read, CarriedPacket written)
    {
        DecodedPacket decoded = _output.Add(written);
        Marking inForce = _output.ForPacket(decoded);
        Check(read.Marking, inForce, "some packets", written.Offset);

        // A set may be linked to something that is not here, so it counts for itself too.
        if (read.Sets.Length > 0)
        {
            CheckSets(read, _output.LastSets is { Count: > 0 } sets ? RollUp(sets) : inForce);
        }

        return _output.LastFault is not null;
    }

    public void CheckRemoved(InputPacket read) => CheckSets(read, _output.ForStream(null));

    /// <summary>Call it before each unit of video or sound.</summary>
    public void CheckStream(int streamId, string content, long offset) =>
        Check(Input.ForStream(streamId), _output.ForStream(streamId), content, offset);

    /// <summary>Names the sets that could not be looked into, and so may have had a marking in force at a cut.</summary>
    public void NameUnknownSets() => _guard.NameUnknownSets(Input);

    private static Marking RollUp(IReadOnlyList<LinkedSet> sets) =>
        sets is [var only] ? only.Marking.Value : Marking.RollUp(sets.Select(set => set.Marking.Value));

    private void CheckSets(InputPacket read, Marking written)
    {
        foreach (LinkedSet set in read.Sets)
        {
            Check(set.Marking.Value, written, "a Security set", read.Carried.Offset);
        }
    }

    private void Check(Marking input, Marking output, string content, long offset)
    {
        // What the input leaves unmarked is the caller's to mark.
        if (input.State == MarkingState.Unmarked)
        {
            return;
        }

        bool standsIn = options.Marking is not null && input.State == MarkingState.Unreadable && output.State == MarkingState.Marked;
        if (!standsIn || !CoversWhatWasRead(input, output))
        {
            _ = _guard.Check(input, output, _cause, content, offset);
        }
        else if (!_hasStoodIn)
        {
            _hasStoodIn = true;
            _guard.Warn(GuardRules.MarkingStandsIn, offset, $"The given marking stands in for [{input}] of {content}.");
        }
    }

    /// <summary>An unreadable marking releases to nobody, so the release is compared with that of the sets that could be read.</summary>
    private bool CoversWhatWasRead(Marking unreadable, Marking output) =>
        Marking.Unreadable(unreadable.Reason ?? "", output).Covers(unreadable)
        && (Input.ReadInKlv is not { State: MarkingState.Marked } read || output.Covers(read));
}

/// <summary>A packet of the input, with what was in force for it.</summary>
/// <param name="Carried">The packet.</param>
/// <param name="Marking">What the input says of it.</param>
/// <param name="Sets">Its own Security sets.</param>
/// <param name="Time">Where its stream has got to, if it tells.</param>
internal sealed record InputPacket(CarriedPacket Carried, Marking Marking, LinkedSet[] Sets, Klv.MispTime? Time);
