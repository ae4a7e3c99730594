using Misb.Klv.Faults;

namespace Misb.Klv;

/// <summary>Finds the set that a packet holds, by its key. A catalogue never changes, and can be shared between threads.</summary>
public sealed class KlvCatalog
{
    private readonly Dictionary<KlvKey, List<KlvSetDescriptor>> _byKey = [];

    /// <summary>Creates a catalogue. Where two sets have one key, the later wins.</summary>
    public KlvCatalog(params KlvSetDescriptor[] sets)
    {
        Sets = [.. sets.Distinct()];

        // The first candidate that fits is taken, so sets that can be told by an item go before those that fit any packet.
        foreach (KlvSetDescriptor set in Sets.Reverse().OrderBy(set => set.Declared.IdentifiedBy.Length == 0))
        {
            KlvKey? universalKey = Sets.Any(other => LeavesUniversalKeyTo(set, other)) ? null : set.UniversalKey;
            foreach (KlvKey key in new[] { set.LocalKey, universalKey }.OfType<KlvKey>().Concat(set.FormerKeys))
            {
                _byKey.TryAdd(key.WithoutRegistryVersion, []);
                _byKey[key.WithoutRegistryVersion].Add(set);
            }
        }

        // A key that is some set's own is never taken for a loose element.
        foreach (KlvSetDescriptor set in Sets.Reverse().Where(set => set.MayBeLoose))
        {
            foreach (KlvKey key in set.Slots.SelectMany(item => item.KeyArray).Where(key => set.FindLooseItem(key) is not null))
            {
                _byKey.TryAdd(key.WithoutRegistryVersion, [set]);
            }
        }
    }

    /// <summary>Its sets and packs.</summary>
    public IReadOnlyList<KlvSetDescriptor> Sets { get; }

    /// <summary>A catalogue with more sets, which win over these.</summary>
    public KlvCatalog With(params KlvSetDescriptor[] sets) => new([.. Sets, .. sets]);

    /// <summary>Finds a set by its name, with or without its namespace, in any case and spacing.</summary>
    public KlvSetDescriptor? Find(string name)
    {
        string loose = LooseName.Of(name);
        return Sets.LastOrDefault(set => set.Name == name)
            ?? Sets.LastOrDefault(set => LooseName.Of(set.Name) == loose || LooseName.Of(set.FullName) == loose);
    }

    /// <summary>Finds the set of a packet, of a loose element, or of a bare key.</summary>
    public KlvSetDescriptor? Find(ReadOnlySpan<byte> packet)
    {
        if (packet.Length < KlvKey.Size || !_byKey.TryGetValue(new KlvKey(packet).WithoutRegistryVersion, out var candidates))
        {
            return null;
        }

        foreach (KlvSetDescriptor candidate in candidates)
        {
            if (candidates.Count == 1 || Fits(candidate, packet))
            {
                return candidate;
            }
        }

        return null;
    }

    /// <summary>Reads a packet of any of its sets. A packet with another key fails with <see cref="KlvRules.WrongKey"/>.</summary>
    public bool TryDecode(ReadOnlySpan<byte> packet, out KlvSet set, out KlvError error, KlvDecodeOptions options = default)
    {
        if (Find(packet) is { } descriptor)
        {
            return KlvSet.TryDecode(descriptor, packet, out set, out error, options);
        }

        set = default;
        return packet.Length < KlvKey.Size
            ? KlvError.Fail(out error, set: null, new PacketCutShort(packet.Length))
            : KlvError.Fail(out error, set: null, new WrongKey(SentKey.Of(packet)));
    }

    /// <summary>
    /// An extension that adds nothing to its base's universal form has no claim to those packets. Read as the extension, they would be
    /// written again under its own local key, which only readers with its definition know.
    /// </summary>
    private static bool LeavesUniversalKeyTo(KlvSetDescriptor extension, KlvSetDescriptor other) =>
        Array.IndexOf(extension.Declared.Extends, other.FullName) >= 0
        && extension.UniversalKey == other.UniversalKey
        && extension.LocalKey != other.LocalKey
        && extension.Slots.Count(item => item.KeyArray.Length > 0) == other.Slots.Count(item => item.KeyArray.Length > 0);

    /// <summary>Whether a packet holds the item that tells a set from others of the same key, if the set names one.</summary>
    private static bool Fits(KlvSetDescriptor candidate, ReadOnlySpan<byte> packet)
    {
        if (candidate.Declared.IdentifiedBy is not [int tag, int length])
        {
            return true;
        }

        return PacketReader.TryOpen(candidate, packet, KlvDecodeOptions.AllowCutShort, out KlvSet set, out _)
            && candidate.FindItem(tag) is { } item
            && set.GetItem(item).Bytes.Length == length;
    }
}
