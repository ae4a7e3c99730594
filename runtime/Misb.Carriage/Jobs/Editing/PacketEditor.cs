using System.Buffers;
using Misb.Carriage.Reading;
using Misb.Carriage.Recording;
using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Carriage.Editing;

/// <summary>Makes the caller's changes to each packet, and writes it once the guard has passed it.</summary>
internal sealed class PacketEditor(EditPlan plan, EditGuard guard, IEditedOutput output)
{
    private readonly EditOptions _options = plan.Options;
    private readonly PacketDecoder _decoder = new(plan.Options.Catalog);
    private readonly EditWarnings _warnings = new(plan.Options.OnFinding);
    private readonly ArrayBufferWriter<byte> _changed = new();
    private long _packets;
    private long _changedPackets;

    public MarkingSchedule Schedule { get; } = new();

    /// <summary>Notes a packet that a cut leaves out, whose version may hold for those that follow.</summary>
    public DecodedPacket Skip(CarriedPacket packet) => _decoder.Decode(packet);

    /// <summary>Takes the next packet of an input that is not cut.</summary>
    public void Write(CarriedPacket packet)
    {
        if (plan.NeedsGuard)
        {
            Write(guard.Read(packet));
            return;
        }

        _packets++;
        bool isChanged = _options.ChangesPackets && output.IsChosen(packet.StreamId);
        CarriedPacket? edited = isChanged ? ChangeItems(packet) : packet;
        CountChange(packet, edited);
        if (edited is { } written)
        {
            output.Write(written);
        }
    }

    /// <summary>Takes a loss of an input that is not cut.</summary>
    public void ReadLoss(KlvLoss loss)
    {
        guard.Input.OnLoss(loss);
        PassLoss(loss);
    }

    /// <summary>Takes a packet that the guard has read.</summary>
    public void Write(InputPacket read)
    {
        CarriedPacket packet = read.Carried;
        _packets++;
        if (!_options.ChangesPackets || !output.IsChosen(packet.StreamId))
        {
            _ = guard.CheckWritten(read, packet);
            output.Write(packet);
            return;
        }

        CarriedPacket? edited = ChangeItems(plan.Remarker is { } remarker ? Mark(read, remarker) : packet);
        CountChange(packet, edited);
        if (edited is not { } written)
        {
            guard.CheckRemoved(read);
            return;
        }

        if (guard.CheckWritten(read, written))
        {
            _warnings.NoteUnreadMarking(written.Offset);
        }

        output.Write(written);
    }

    /// <summary>Notes a loss that the output shows too.</summary>
    public void PassLoss(KlvLoss loss)
    {
        guard.AddLoss(loss);
        if (_options.ChangesPackets && (loss.IsOfAnyStream || output.IsChosen(loss.StreamId)))
        {
            _warnings.Examine(loss);
        }
    }

    /// <summary>Notes bytes that were copied unread and are no loss, as where the input starts inside a packet.</summary>
    public void PassFragment(long offset)
    {
        if (_options.ChangesPackets)
        {
            _warnings.NoteFragment(offset);
        }
    }

    /// <summary>Sends the caller's marking as a packet of its own.</summary>
    /// <param name="place">Gives its stream, PTS and offset.</param>
    /// <param name="form">That of the packets around it.</param>
    public void AddMarking(CarriedPacket place, KlvForm form = KlvForm.Local)
    {
        Schedule.NoteSet(place.StreamId, isAdded: true);
        if (ChangeItems(place.WithBytes(plan.Remarker!.AddAlone(form))) is { } packet)
        {
            guard.Add(packet);
            output.Write(packet);
        }
    }

    /// <exception cref="EditException">A request has matched nothing.</exception>
    public EditResult Complete()
    {
        _warnings.Tell();
        if (_options.From is not null)
        {
            guard.NameUnknownSets();
        }

        if (plan.Remarker is { Replaced: 0, Added: 0 })
        {
            throw new EditException("There is nothing to mark.");
        }

        foreach (ItemRequest request in plan.Items.Requests)
        {
            request.RequireMatch();
        }

        return new EditResult
        {
            Packets = _packets,
            ChangedPackets = _changedPackets,
            Items = CountsOf(isRemoval: false),
            RemovedItems = CountsOf(isRemoval: true),
            ReplacedMarkings = plan.Remarker?.Replaced ?? 0,
            AddedMarkings = plan.Remarker?.Added ?? 0,
        };
    }

    private void CountChange(CarriedPacket read, CarriedPacket? written) =>
        _changedPackets += written?.Bytes.Span.SequenceEqual(read.Bytes.Span) == true ? 0 : 1;

    private Dictionary<string, long> CountsOf(bool isRemoval) =>
        plan
            .Items.Requests.Where(request => request.IsRemoval == isRemoval)
            .ToDictionary(request => request.Name, request => request.Packets);

    private CarriedPacket Mark(InputPacket read, Remarker remarker)
    {
        CarriedPacket packet = read.Carried;
        DecodedPacket decoded = _decoder.Decode(packet);
        Schedule.AddPacket(decoded);
        KlvForm form = decoded.Set.HasValue ? decoded.Set.Form : KlvForm.Local;
        if (ShippedSets.IsSecurity(decoded.Descriptor))
        {
            Schedule.NoteSet(packet.StreamId, isAdded: false);
            return packet.WithBytes(remarker.ReplaceAlone(form));
        }

        KlvItemDescriptor? added = null;
        if (read.Sets.Length > 0)
        {
            Schedule.NoteSet(packet.StreamId, isAdded: false);
        }
        else if (Schedule.IsDue(packet.StreamId))
        {
            added = decoded.IsSound ? Remarker.PlaceIn(decoded.Set) : null;
            Schedule.NoteSet(packet.StreamId, isAdded: true);
            if (added is null)
            {
                AddMarking(packet, form);
            }
        }

        return decoded.Set.HasValue ? Apply(remarker.Plan(decoded.Set, added), decoded, checksRules: false) : packet;
    }

    /// <summary>Null if the packet is removed.</summary>
    private CarriedPacket? ChangeItems(CarriedPacket packet)
    {
        DecodedPacket decoded = _decoder.Decode(packet);
        _warnings.Examine(decoded, looksInside: plan.TakesOut);
        if (plan.Items.Requests.Count == 0 || !decoded.Set.HasValue)
        {
            return packet;
        }

        // No rule can be judged by the values of a damaged packet.
        bool checksRules = decoded.IsSound && !_options.IgnoreRules;
        CarriedPacket? changed = plan.Items.Plan(decoded.Set) is { } patch ? Apply(patch, decoded, checksRules) : null;
        return changed is { Bytes.IsEmpty: false } ? changed : null;
    }

    private CarriedPacket Apply(KlvPatch patch, in DecodedPacket packet, bool checksRules)
    {
        if (patch.IsEmpty)
        {
            return packet.Carried;
        }

        _changed.ResetWrittenCount();
        HashSet<long> removed = [];
        while (!patch.TryApply(packet.Set, _changed, out KlvError error, checksRules))
        {
            if (!removed.Add(error.Finding.Offset) || !DependentItems.TryRemove(packet.Set, error.Finding, patch))
            {
                throw new EditException($"The packet at byte {packet.Carried.Offset} cannot be changed so: {error}", error.Rule);
            }

            _warnings.NoteDependent(error.Finding.Item!, packet.Carried.Offset);
        }

        return packet.Carried.WithBytes(_changed.WrittenSpan.ToArray());
    }
}
