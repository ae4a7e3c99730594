using Misb.Carriage.Recording;
using Misb.Carriage.Telemetry;
using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Carriage.Checking;

/// <summary>The items that their definitions put in the minimum of STANAG 4609 (3.12.13).</summary>
/// <remarks>Each must be sent, itself or by an item that supersedes it, and sent again before it expires.</remarks>
internal sealed class MinimumItemChecks(StreamClock clock, FindingGroups findings) : RecordingObserver
{
    private const string Profile = "stanag4609";

    private readonly Dictionary<KlvSetDescriptor, Minimum> _minimums = [];
    private double _nextLook = Expiry.Seconds;

    private bool HasDatalink => _minimums.Values.Any(minimum => minimum.IsOfDatalink);

    public override void OnPacket(in DecodedPacket packet)
    {
        if (packet.IsSound)
        {
            NoteItems(packet);
        }

        AnnounceOverdue();
    }

    public override void OnFrame(VideoFrame frame) => AnnounceOverdue();

    public override void OnEnd()
    {
        if (!HasDatalink)
        {
            findings.Add(NoDatalink());
        }

        foreach (Minimum minimum in _minimums.Values)
        {
            foreach (Demand demand in minimum.Demands)
            {
                CheckAtEnd(demand, minimum.FirstOffset);
            }
        }
    }

    private static KlvFinding NoDatalink() =>
        new(CheckRules.MinimumItemMissing, 0, "There is no readable ST 0601 packet, so all the mandatory items are missing.");

    private void NoteItems(in DecodedPacket packet)
    {
        long offset = packet.Carried.Offset;
        Minimum minimum = MinimumOf(packet.Set.Descriptor, offset);
        if (minimum.Demands.Count == 0)
        {
            return;
        }

        foreach (KlvItem item in packet.Set)
        {
            if (item.State is KlvState.Value or KlvState.Special && minimum.MetBy(item.Descriptor) is { } demand)
            {
                CheckLapse(demand);
                demand.LastMet = new Sighting(clock.Seconds, offset);
            }
        }
    }

    private void AnnounceOverdue()
    {
        if (!findings.IsWatched || clock.Seconds < _nextLook)
        {
            return;
        }

        _nextLook = clock.Seconds + 1;
        if (!HasDatalink)
        {
            findings.Announce(NoDatalink());
        }

        foreach (Demand demand in _minimums.Values.SelectMany(minimum => minimum.Demands))
        {
            if (LapseOf(demand) is { } lapse)
            {
                findings.Announce(lapse, subject: demand.Item);
            }
        }
    }

    private Minimum MinimumOf(KlvSetDescriptor set, long offset)
    {
        if (!_minimums.TryGetValue(set, out Minimum? minimum))
        {
            minimum = new Minimum(set, offset);
            _minimums.Add(set, minimum);
        }

        return minimum;
    }

    private void CheckAtEnd(Demand demand, long firstOffset)
    {
        if (demand.LastMet is null)
        {
            findings.Add(CheckRules.MinimumItemMissing, firstOffset, $"{demand.Item} never has a value.", subject: demand.Item);
        }
        else
        {
            CheckLapse(demand);
        }
    }

    private void CheckLapse(Demand demand)
    {
        if (LapseOf(demand) is { } lapse)
        {
            findings.Add(lapse, subject: demand.Item);
        }
    }

    /// <summary>An item that has not been sent yet is due from the start of the input.</summary>
    private KlvFinding? LapseOf(Demand demand)
    {
        Sighting last = demand.LastMet.GetValueOrDefault();
        double gap = clock.Seconds - last.Seconds;
        if (gap <= Expiry.Seconds + StreamClock.Slack)
        {
            return null;
        }

        FormattableString message = $"From here, {gap:0.#} s pass without {demand.Item}. A value expires after {Expiry.Seconds} s.";
        return FindingGroups.Create(CheckRules.MinimumItemLapses, last.Offset, message);
    }

    private readonly record struct Sighting(double Seconds, long Offset);

    private sealed class Demand(KlvItemDescriptor item)
    {
        public KlvItemDescriptor Item { get; } = item;

        public Sighting? LastMet { get; set; }
    }

    /// <summary>The minimum of one set.</summary>
    private sealed class Minimum
    {
        // An item has a descriptor for each of its encodings, so it is known by its name.
        private readonly Dictionary<string, Demand> _metBy = [];

        public Minimum(KlvSetDescriptor set, long firstOffset)
        {
            FirstOffset = firstOffset;
            Demands = [.. set.Items.Where(item => item.MinimumOf.Contains(Profile)).Select(item => new Demand(item))];
            IsOfDatalink = Demands.Count > 0 && set.IsOrExtends(ShippedSets.UasDatalink);
            foreach (Demand demand in Demands)
            {
                _metBy[demand.Item.Name] = demand;
            }

            foreach (Demand demand in Demands)
            {
                AddSuccessors(set, demand.Item, demand);
            }
        }

        public long FirstOffset { get; }

        public List<Demand> Demands { get; }

        /// <summary>Whether it is the minimum of ST 0601, or of a set that takes its place.</summary>
        public bool IsOfDatalink { get; }

        public Demand? MetBy(KlvItemDescriptor? item) => item is null ? null : _metBy.GetValueOrDefault(item.Name);

        private void AddSuccessors(KlvSetDescriptor set, KlvItemDescriptor item, Demand demand)
        {
            foreach (KlvItemDescriptor successor in set.Items.Where(other => other.Supersedes == item))
            {
                if (_metBy.TryAdd(successor.Name, demand))
                {
                    AddSuccessors(set, successor, demand);
                }
            }
        }
    }
}
