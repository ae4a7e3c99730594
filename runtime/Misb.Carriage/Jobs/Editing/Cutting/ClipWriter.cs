using Misb.Carriage.Markings;
using Misb.Carriage.Reading;
using Misb.Carriage.Recording;
using Misb.Klv;

namespace Misb.Carriage.Editing;

/// <summary>Writes the packets that a cut keeps, and before them what those that it left out still have in force.</summary>
internal sealed class ClipWriter(EditGuard guard, PacketEditor editor, IEditedOutput output, KlvCatalog catalog)
{
    private const int MaxKinds = 256;
    private const long OutOfStep = -1;

    private readonly Dictionary<(int? StreamId, KlvSetDescriptor? Set), SkippedValues> _values = [];
    private readonly Dictionary<MarkingOrigin, Marking> _written = [];

    // The origins whose last set came in a packet that is left out, and whose own marking was unreadable.
    private readonly HashSet<MarkingOrigin> _sentInDoubt = [];

    // Where the last packet of each stream lies in the input, of those that were read and of those that were written.
    private readonly Dictionary<int, long> _lastRead = [];
    private readonly Dictionary<int, long> _lastWritten = [];

    // The revision of the input's timeline that the output has caught up with.
    private long _revision;
    private int _repeatedPackets;

    /// <summary>Whether the output has in force all that the input has now.</summary>
    public bool IsInStep => _revision == guard.Input.Revision;

    /// <summary>Whether the output has the packet of a stream that was read last.</summary>
    public bool HasLastPacketOf(int streamId) => _lastWritten.TryGetValue(streamId, out long offset) && offset == _lastRead[streamId];

    /// <summary>Follows the next packet of the input.</summary>
    public HeldPacket Read(CarriedPacket packet)
    {
        _lastRead[packet.StreamId ?? 0] = packet.Offset;
        var before = MarkingsInForce.Of(guard.Input);
        return new HeldPacket(guard.Read(packet.Clone()), before, guard.Input.Revision);
    }

    /// <summary>Follows a loss, which the output shows at once if it is written.</summary>
    public void ReadLoss(KlvLoss loss, bool isWritten)
    {
        bool wasInStep = IsInStep;
        guard.Input.OnLoss(loss);
        if (isWritten)
        {
            editor.PassLoss(loss);
            _revision = wasInStep ? guard.Input.Revision : _revision;
        }
    }

    public void Skip(HeldPacket packet)
    {
        DecodedPacket decoded = editor.Skip(packet.Carried);
        bool isInDoubt = packet.Read.Marking.State == MarkingState.Unreadable;
        foreach (LinkedSet own in packet.Read.Sets)
        {
            _ = isInDoubt ? _sentInDoubt.Add(own.Origin) : _sentInDoubt.Remove(own.Origin);
        }

        var kind = (packet.Carried.StreamId, decoded.Descriptor);
        if (
            decoded is { IsSound: true, Descriptor: { ReportsOnChange: true } set }
            && (_values.Count < MaxKinds || _values.ContainsKey(kind))
        )
        {
            (_values.GetValueOrDefault(kind) ?? (_values[kind] = new SkippedValues(set, catalog))).Add(decoded, isInDoubt);
        }
    }

    public void Write(HeldPacket packet)
    {
        CarriedPacket carried = packet.Carried;
        SkippedValues? values = ValuesOf(carried);
        List<SentPacket> owed = _revision == packet.Before.Revision ? [] : Owed(packet.Before, packet.Read.Sets);

        // The packet can take the marking of its own kind along, unless that would end a doubt or would come too late.
        CarriedPacket? marked = null;
        if (owed.Count > 0 && packet.Read.Sets.Length == 0 && CanStandIn(carried, owed[^1], packet.Before))
        {
            marked = owed[^1].Packet;
            owed.RemoveAt(owed.Count - 1);
        }

        // The other streams may yet renew their sets themselves, before anything comes that needs them.
        bool canWait = owed.Count > 0 && MarksItself(packet) && owed.TrueForAll(sent => sent.Packet.StreamId != carried.StreamId);
        if (!canWait)
        {
            CatchUp(packet.Before, owed, packet.Read.Sets);
        }

        bool isFilled = values is not null && (values.AreOwed || marked is not null);
        editor.Write(isFilled ? packet.Read with { Carried = values!.Fill(carried, marked) } : packet.Read);
        Array.ForEach(packet.Read.Sets, set => _written[set.Origin] = set.Marking.Value);
        _lastWritten[carried.StreamId ?? 0] = carried.Offset;
        _revision = canWait ? OutOfStep : packet.RevisionAfter;
    }

    /// <summary>Call it before each frame that is kept.</summary>
    public void PrepareFrame()
    {
        if (!IsInStep)
        {
            var now = MarkingsInForce.Of(guard.Input);
            CatchUp(now, Owed(now, renewed: []), renewed: []);
        }
    }

    public EditResult Describe(EditResult result) =>
        result with
        {
            RepeatedPackets = _repeatedPackets,
            RepeatedValues = _values.Values.Sum(values => values.Repeated),
        };

    private static bool IsDoubtful(MarkingsInForce state, int? streamId) =>
        Array.Exists(state.Sources, source => source.Origin.StreamId == streamId && source.Marking.State == MarkingState.Unreadable);

    /// <summary>Whether no earlier set has a say in a packet's marking.</summary>
    private bool MarksItself(HeldPacket packet) =>
        Array.Exists(packet.Read.Sets, set => set.MarksHolder)
        && !guard.Input.HasItemLinks
        && packet.Read.Marking.State == MarkingState.Marked;

    private SkippedValues? ValuesOf(CarriedPacket packet) => _values.GetValueOrDefault((packet.StreamId, catalog.Find(packet.Bytes.Span)));

    /// <summary>The packets whose sets the output lacks, in their order, but for those that the next packet renews.</summary>
    private List<SentPacket> Owed(MarkingsInForce state, LinkedSet[] renewed) =>
        [
            .. state
                .Sources.Where(source => !source.Marking.Equals(_written.GetValueOrDefault(source.Origin)))
                .Where(source => !Array.Exists(renewed, set => Ends(set, source.Origin)))
                .Select(source => source.SentIn)
                .OfType<SentPacket>()
                .Distinct()
                .OrderBy(sent => sent.Number),
        ];

    /// <summary>A set ends the one from its own origin, and the damage of its stream.</summary>
    private static bool Ends(LinkedSet set, MarkingOrigin origin) =>
        set.Origin == origin || (origin.IsDamage && origin.StreamId == set.Origin.StreamId);

    /// <summary>Whether a later packet of a set that reports on change can take the marking of an earlier one along.</summary>
    private bool CanStandIn(CarriedPacket later, SentPacket earlier, MarkingsInForce state)
    {
        bool isOfOneKind = ValuesOf(later) is { } values && values == ValuesOf(earlier.Packet) && later.Offset >= earlier.Packet.Offset;
        if (!isOfOneKind || IsDoubtful(state, later.StreamId) || !catalog.TryDecode(later.Bytes.Span, out KlvSet set, out _))
        {
            return false;
        }

        bool hasNoOtherSet = later.Offset == earlier.Packet.Offset || MarkingFinder.Find(set).Length == 0;
        string? place = Remarker.PlaceIn(set)?.Name;
        return hasNoOtherSet && state.Sources.All(source => source.SentIn != earlier || source.Origin.Path == place);
    }

    private void SendAgain(SentPacket sent, MarkingsInForce state)
    {
        CarriedPacket packet = sent.Packet;
        Marking needed = Marking.Unmarked;
        if (guard.Input.HasItemLinks)
        {
            // Its own set need not be what marks its other items, and the set that did may have ended.
            CarriedPacket? reduced = MarkingHolder.Reduce(packet, catalog);
            (packet, needed) = (reduced ?? packet, reduced is null ? guard.Input.ReadInKlv : needed);
        }
        else if (ValuesOf(packet) is { Last: { } last } values && CanStandIn(last, sent, state))
        {
            // The last packet before the cut gives away less of what the cut leaves out than an older one.
            packet = values.Fill(last, packet);
        }
        else if (Array.Exists(state.Sources, source => source.SentIn == sent && _sentInDoubt.Contains(source.Origin)))
        {
            // The doubt may have ended by now, and the packet would then seem to have had no higher marking than its own set.
            packet = MarkingHolder.Reduce(packet, catalog) ?? packet;
        }

        long? pts = packet.Pts is null ? null : output.PtsNow(packet.StreamId);
        editor.Write(new InputPacket(packet with { Pts = pts }, needed, Sets: [], Time: null));
        _repeatedPackets++;
    }

    private void CatchUp(MarkingsInForce state, List<SentPacket> owed, LinkedSet[] renewed)
    {
        if (_revision == state.Revision)
        {
            return;
        }

        owed.ForEach(sent => SendAgain(sent, state));
        IEnumerable<int?> doubtful = state
            .Sources.Where(source =>
                source.Marking.State == MarkingState.Unreadable && !Array.Exists(renewed, set => Ends(set, source.Origin))
            )
            .Select(source => source.Origin.StreamId);
        foreach (int? streamId in doubtful.Distinct().Where(output.TryWriteLoss))
        {
            guard.AddLoss(new KlvLoss(streamId, Offset: 0, "KLV was lost before the cut."));
        }

        Array.ForEach(state.Sources, source => _written[source.Origin] = source.Marking);
        _revision = state.Revision;
    }
}
