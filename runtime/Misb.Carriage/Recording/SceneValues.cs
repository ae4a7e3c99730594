using System.Runtime.CompilerServices;
using Misb.Carriage.Recording;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>The values in force of the items that have a role. Those of a segment lie over those of the set around it.</summary>
internal sealed class SceneValues
{
    private readonly SceneItems _items;
    private readonly SceneValues? _outer;
    private readonly ValuesInForce<SceneValue> _values;
    private readonly PerLayout<Plan> _plans = new(_ => new Plan());

    // By slot, the values from packets that are not kept.
    private readonly SceneValue?[] _converted;
    private KeptScenePacket? _lastKept;
    private List<SentTarget>? _targets;
    private MispTime _now;
    private long _packetNumber;

    public SceneValues(KlvSetDescriptor set, bool numbersOnly)
        : this(new SceneItems(set, numbersOnly), outer: null) { }

    private SceneValues(SceneItems items, SceneValues? outer)
    {
        _items = items;
        _outer = outer;
        _values = new ValuesInForce<SceneValue>(items.Set);
        _converted = new SceneValue[items.Set.Items.Count];
    }

    /// <summary>The time stamp of the last packet, as amended.</summary>
    public MispTime? Time { get; private set; }

    /// <summary>Whether the last packet had segments.</summary>
    public bool HasSegments { get; private set; }

    /// <summary>The targets of the last packet; null if it had no item for them.</summary>
    public List<SentTarget>? Targets => _targets ?? _outer?.Targets;

    public SceneValues ForSegment() => new(_items, this);

    public bool CanTell(KlvRole role) => _items.SlotsOf(role).Length > 0;

    /// <summary>Whether an item of a role is in force in this segment, or in a segment around it.</summary>
    public bool IsInSegment(KlvRole role) => _outer is not null && (Holds(role) || _outer.IsInSegment(role));

    /// <summary>Whether an item of a role is in force, with or without a value.</summary>
    public bool Mentions(KlvRole role) => Holds(role) || _outer?.Mentions(role) == true;

    /// <summary>The value of the best item of a role that has one. It is valid until the next packet.</summary>
    /// <param name="role">The role.</param>
    /// <param name="mustBeNew">Whether only the items of the last packet count.</param>
    public SceneValue? Find(KlvRole role, bool mustBeNew = false)
    {
        foreach (int slot in _items.SlotsOf(role))
        {
            SceneValue? value = _values.TryGet(slot, _now, out SceneValue own) ? own : _outer?.Find(slot);
            if (value is not null && (!mustBeNew || value.PacketNumber == _packetNumber) && value.TryConvert())
            {
                return value;
            }
        }

        return null;
    }

    /// <summary>Takes the next packet. A segment is taken after the set around it.</summary>
    /// <param name="packet">The packet or segment.</param>
    /// <param name="stated">Its <see cref="PacketTime"/>.</param>
    public void Advance(scoped in KlvSet packet, MispTime? stated)
    {
        Time = stated ?? _outer?.Time;
        _now = _outer?._now ?? stated ?? _now;
        _packetNumber = _outer?._packetNumber ?? _packetNumber + 1;
        _targets = null;
        HasSegments = false;

        KeptScenePacket? kept = packet.Layout is { } layout ? _plans.For(layout).KeeperOf(packet, _items) : null;
        if (kept is null)
        {
            TakeLayers(packet);
        }
        else
        {
            Keep(packet, kept);
        }

        _lastKept = kept;
    }

    public void Forget()
    {
        _values.Clear();
        _lastKept = null;
    }

    private bool Holds(KlvRole role)
    {
        foreach (int slot in _items.SlotsOf(role))
        {
            if (_values.TryGet(slot, _now, out _))
            {
                return true;
            }
        }

        return false;
    }

    private SceneValue? Find(int slot) => _values.TryGet(slot, _now, out SceneValue own) ? own : _outer?.Find(slot);

    private void Keep(scoped in KlvSet packet, KeptScenePacket kept)
    {
        kept.Replace(packet, _packetNumber);
        if (kept == _lastKept)
        {
            _values.RepeatPacket(_now);
            return;
        }

        _values.StartPacket();
        foreach (SceneValue value in kept.Values)
        {
            _values.Put(value.Item, value, _now);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void TakeLayers(scoped in KlvSet packet)
    {
        KlvSet layer = packet;
        _values.StartPacket();
        while (Take(layer) && Amendments.Of(layer) is { HasValue: true } amendment)
        {
            layer = amendment;
            Time = PacketTime.Of(layer) ?? Time;
        }
    }

    /// <summary>Takes the items of a packet or an amendment, and tells whether they are amended in turn.</summary>
    private bool Take(KlvSet layer)
    {
        bool isAmended = false;
        List<SentTarget>? targets = null;
        foreach (KlvItem item in layer)
        {
            switch (_items.PartOf(item.Descriptor))
            {
                case ScenePart.Amendment:
                    isAmended = true;
                    break;
                case ScenePart.Segment:
                    HasSegments = true;
                    break;
                case ScenePart.Target:
                    SentTarget.Collect(item, targets ??= []);
                    break;
                case ScenePart.Value:
                    SceneValue value = _converted[_items.SlotOf(item.Descriptor!)!.Value] ??= new SceneValue(item.Descriptor!);
                    value.Take(item, _packetNumber);
                    _values.Put(item.Descriptor!, value, _now);
                    break;
            }
        }

        _targets = targets ?? _targets;
        return isAmended;
    }

    /// <summary>How the packets of one layout are taken.</summary>
    private sealed class Plan
    {
        private int? _version;
        private KeptScenePacket? _kept;

        /// <summary>Null if they have more than values, so that their items must be gone through.</summary>
        public KeptScenePacket? KeeperOf(scoped in KlvSet packet, SceneItems items)
        {
            if (packet.Version != _version)
            {
                _version = packet.Version;
                _kept = Make(packet, items);
            }

            return _kept;
        }

        private static KeptScenePacket? Make(scoped in KlvSet packet, SceneItems items)
        {
            List<int> values = [];
            for (int position = 0; position < packet.Layout!.Items.Length; position++)
            {
                ScenePart part = items.PartOf(packet.ItemAt(position, packet.Version).Descriptor);
                if (part == ScenePart.Value)
                {
                    values.Add(position);
                }
                else if (part != ScenePart.None)
                {
                    return null;
                }
            }

            return new KeptScenePacket(packet, values);
        }
    }
}
