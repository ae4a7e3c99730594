using System.Runtime.InteropServices;
using Misb.Carriage.Reading;
using Misb.Carriage.Recording;
using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Carriage.Markings;

/// <summary>
/// Knows a packet again that has the same say in markings as one before it. Nearly all packets do, and a job that only copies them
/// would otherwise spend most of its time on their Security sets.
/// </summary>
internal sealed class RepeatedPackets(KlvCatalog catalog, KlvDecodeOptions options)
{
    private const int MaxKnown = 16;
    private const int MaxSize = 4096;

    private readonly List<(Circumstances Circumstances, byte[] Say)> _known = [];
    private readonly List<(Circumstances Circumstances, SetShape Shape)> _shapes = [];
    private readonly ByteWriter _say = new();
    private Circumstances? _asked;

    /// <summary>Whether a packet is like one that has been remembered.</summary>
    /// <param name="packet">The packet.</param>
    /// <param name="layout">That of its stream.</param>
    /// <param name="ofContainer">What its container says of it.</param>
    public bool IsRepeat(CarriedPacket packet, StreamLayout layout, Marking ofContainer)
    {
        _asked = null;
        if (!catalog.TryDecode(packet.Bytes.Span, out KlvSet set, out _, options))
        {
            return false;
        }

        var circumstances = new Circumstances(packet.StreamId, packet.Key, layout, ofContainer);
        foreach ((Circumstances known, SetShape shape) in _shapes)
        {
            if (shape.Matches(set.Value) && known == circumstances)
            {
                return true;
            }
        }

        if (!TryGatherSay(set))
        {
            return false;
        }

        foreach ((Circumstances known, byte[] say) in _known)
        {
            if (known == circumstances && _say.Written.SequenceEqual(say))
            {
                RememberShape(set, circumstances);
                return true;
            }
        }

        _asked = circumstances;
        return false;
    }

    /// <summary>Remembers the packet that was asked about last.</summary>
    public void RememberLast()
    {
        if (_asked is { } circumstances)
        {
            _known.RemoveRange(0, _known.Count == MaxKnown ? 1 : 0);
            _known.Add((circumstances, _say.Written.ToArray()));
        }
    }

    /// <summary>Call it when anything in force has changed, since the same packet may then change it back.</summary>
    public void Forget()
    {
        _known.Clear();
        _shapes.Clear();
    }

    private static bool HasSay(KlvItemDescriptor item) =>
        item.Role == KlvRole.ForeignMarking || (item.Nested is { } nested && MarkingPlaces.IsWorthSearching(nested));

    private void RememberShape(scoped in KlvSet set, Circumstances circumstances)
    {
        // In a pack, values can decide where the fields lie. Shapes past the limit vary too much to be worth keeping.
        bool isPlain = set is { Form: KlvForm.Local, Descriptor.IsPack: false } && !set.Descriptor.IsOrExtends(ShippedSets.Security);
        if (isPlain && _shapes.Count < MaxKnown && set.Value.Length <= MaxSize)
        {
            KlvItemDescriptor? version = set.Descriptor.VersionItem;
            _shapes.Add((circumstances, new SetShape(set, item => item == version || HasSay(item))));
        }
    }

    /// <summary>Gathers the items that may hold a marking. False if more than those could matter.</summary>
    private bool TryGatherSay(scoped in KlvSet set)
    {
        _say.Clear();
        if (set.Descriptor.IsOrExtends(ShippedSets.Security) || set.Form != KlvForm.Local)
        {
            return TryAdd(set.Descriptor.Name, set.Value);
        }

        ReadOnlySpan<byte> last = default;
        foreach (KlvItem item in set)
        {
            last = item.Bytes;
            if (item.Descriptor is { } holder && HasSay(holder) && !TryAdd(holder.Name, last))
            {
                return false;
            }
        }

        // Behind a broken length there may be anything.
        return set.Value.Overlaps(last, out int start) && start + last.Length == set.Value.Length;
    }

    private bool TryAdd(string place, ReadOnlySpan<byte> bytes)
    {
        if (_say.Written.Length + bytes.Length > MaxSize)
        {
            return false;
        }

        _say.Bytes(MemoryMarshal.AsBytes<int>([place.Length, bytes.Length]));
        _say.Bytes(MemoryMarshal.AsBytes(place.AsSpan()));
        _say.Bytes(bytes);
        return true;
    }

    /// <summary>All that a packet's marking depends on, beside its own sets and those in force.</summary>
    private readonly record struct Circumstances(int? StreamId, KlvKey Key, StreamLayout Layout, Marking OfContainer);
}
