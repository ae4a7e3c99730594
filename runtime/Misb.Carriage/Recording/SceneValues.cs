using Misb.Carriage.Recording;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>The values in force of the items that have a role. Those of a segment lie over those of the set around it.</summary>
internal sealed class SceneValues
{
    private static readonly int RoleCount = (int)Enum.GetValues<KlvRole>().Max() + 1;

    private readonly KlvSetDescriptor _set;
    private readonly SceneValues? _outer;
    private readonly bool _numbersOnly;
    private readonly KlvItemDescriptor[][] _itemsOfRole;
    private readonly HashSet<string> _itemsOfInterest;
    private readonly ValuesInForce<Reading> _values;
    private List<SentTarget>? _targets;
    private MispTime _now;
    private long _packetNumber;

    public SceneValues(KlvSetDescriptor set, bool numbersOnly)
    {
        _set = set;
        _numbersOnly = numbersOnly;
        _values = new ValuesInForce<Reading>(set);
        _itemsOfRole =
        [
            .. Enumerable.Range(0, RoleCount).Select(role => (KlvRole)role == KlvRole.None ? [] : set.ItemsWith((KlvRole)role)),
        ];
        _itemsOfInterest =
        [
            .. _itemsOfRole.SelectMany(items => items).Where(item => !(numbersOnly && item.IsText)).Select(item => item.Name),
        ];
    }

    private SceneValues(SceneValues outer)
    {
        _set = outer._set;
        _outer = outer;
        _numbersOnly = outer._numbersOnly;
        _values = new ValuesInForce<Reading>(_set);
        _itemsOfRole = outer._itemsOfRole;
        _itemsOfInterest = outer._itemsOfInterest;
    }

    /// <summary>The time stamp of the last packet, as amended.</summary>
    public MispTime? Time { get; private set; }

    /// <summary>Whether the last packet had segments.</summary>
    public bool HasSegments { get; private set; }

    /// <summary>The targets of the last packet.</summary>
    public IReadOnlyList<SentTarget> Targets => _targets ?? _outer?.Targets ?? [];

    public SceneValues ForSegment() => new(this);

    public bool CanTell(KlvRole role) => _itemsOfRole[(int)role].Length > 0;

    /// <summary>Whether an item of a role is in force in this segment, or in a segment around it.</summary>
    public bool IsInSegment(KlvRole role) => _outer is not null && (Holds(role) || _outer.IsInSegment(role));

    /// <summary>Whether an item of a role is in force, with or without a value.</summary>
    public bool Mentions(KlvRole role) => Holds(role) || _outer?.Mentions(role) == true;

    /// <summary>The value of the best item of a role that has one.</summary>
    /// <param name="role">The role.</param>
    /// <param name="mustBeNew">Whether only the items of the last packet count.</param>
    public Reading? Find(KlvRole role, bool mustBeNew = false)
    {
        foreach (KlvItemDescriptor item in _itemsOfRole[(int)role])
        {
            if (Find(item) is { IsKnown: true } reading && (!mustBeNew || reading.PacketNumber == _packetNumber))
            {
                return reading;
            }
        }

        return null;
    }

    /// <summary>Takes the next packet. A segment is taken after the set around it.</summary>
    public void Advance(KlvSet packet)
    {
        Time = _outer?.Time;
        _now = _outer?._now ?? PacketTime.Of(packet) ?? _now;
        _packetNumber = _outer?._packetNumber ?? _packetNumber + 1;
        _targets = null;
        HasSegments = false;
        _values.StartPacket();
        KlvSet layer = packet;
        while (layer.HasValue)
        {
            Time = PacketTime.Of(layer) ?? Time;
            layer = Take(layer) ? Amendments.Of(layer) : default;
        }
    }

    public void Forget() => _values.Clear();

    private bool Holds(KlvRole role)
    {
        foreach (KlvItemDescriptor item in _itemsOfRole[(int)role])
        {
            if (_values.TryGet(item, _now, out _))
            {
                return true;
            }
        }

        return false;
    }

    private Reading? Find(KlvItemDescriptor item) => _values.TryGet(item, _now, out Reading own) ? own : _outer?.Find(item);

    /// <summary>Takes the items of a packet or an amendment, and tells whether they are amended in turn.</summary>
    private bool Take(KlvSet layer)
    {
        bool isAmended = false;
        List<SentTarget>? targets = null;
        foreach (KlvItem item in layer)
        {
            switch (item.Descriptor)
            {
                case { Role: KlvRole.Amendment }:
                    isAmended = true;
                    break;
                case { Role: KlvRole.Segment }:
                    HasSegments = true;
                    break;
                case { Role: KlvRole.Target } when _numbersOnly:
                    break;
                case { Role: KlvRole.Target }:
                    SentTarget.Collect(item, targets ??= []);
                    break;
                case { } known when _itemsOfInterest.Contains(known.Name):
                    _values.Put(known, Read(item, known), _now);
                    break;
            }
        }

        _targets = targets ?? _targets;
        return isAmended;
    }

    // An item that only has the name of one with a role may be a plain integer in some other unit.
    private Reading Read(KlvItem item, KlvItemDescriptor known) =>
        new(
            known.IsNumber || known.Role != KlvRole.None ? item.AsDouble() : null,
            known.IsText && !item.Bytes.IsEmpty ? item.AsText().ToString() : null,
            _packetNumber
        );

    /// <summary>An item's value, and the packet that had it.</summary>
    internal readonly record struct Reading(double? Number, string? Text, long PacketNumber)
    {
        public bool IsKnown => Number is not null || Text is not null;
    }
}
