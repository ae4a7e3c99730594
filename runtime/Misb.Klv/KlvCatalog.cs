using Misb.Klv.Faults;

namespace Misb.Klv;

/// <summary>Finds the set that a packet holds, by its key. A catalogue never changes, and can be shared between threads.</summary>
public sealed class KlvCatalog
{
    private readonly Dictionary<KlvKey, List<Candidate>> _byKey = [];

    /// <summary>Creates a catalogue. Where two sets have one key, the later wins.</summary>
    public KlvCatalog(params KlvSetDescriptor[] sets)
    {
        Sets = [.. sets.Distinct()];

        // The first candidate that fits is taken, so sets that can be told by an item go before those that fit any packet.
        foreach (KlvSetDescriptor set in Sets.Reverse().OrderBy(set => set.Declared.IdentifiedBy.Length == 0))
        {
            foreach (KlvKey key in new[] { set.LocalKey, set.UniversalKey }.OfType<KlvKey>().Concat(set.FormerKeys))
            {
                KlvSetDescriptor[] bases = key == set.UniversalKey ? [.. Sets.Where(other => SharesOnlyUniversalKey(set, other))] : [];
                _byKey.TryAdd(key.WithoutRegistryVersion, []);
                _byKey[key.WithoutRegistryVersion].Add(new Candidate(set, bases));
            }
        }

        // A key that is some set's own is never taken for a loose element.
        foreach (KlvSetDescriptor set in Sets.Reverse().Where(set => set.MayBeLoose))
        {
            foreach (KlvKey key in set.Slots.SelectMany(item => item.KeyArray).Where(key => set.FindLooseItem(key) is not null))
            {
                _byKey.TryAdd(key.WithoutRegistryVersion, [new Candidate(set, Bases: [])]);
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

        foreach (Candidate candidate in candidates)
        {
            if (candidates.Count == 1 || (Fits(candidate.Set, packet) && !IsLeftToBase(candidate, packet)))
            {
                return candidate.Set;
            }
        }

        return null;
    }

    /// <summary>Reads a packet of any of its sets. A packet with another key fails with <see cref="KlvRules.WrongKey"/>.</summary>
    public bool TryDecode(ReadOnlySpan<byte> packet, out KlvSet set, out KlvError error, KlvDecodeOptions options = default)
    {
        set = default;
        return Find(packet) is { } descriptor
            ? KlvSet.TryDecode(descriptor, packet, out set, out error, options)
            : Refuse(packet, out error);
    }

    /// <summary>The same for the packets of a stream, which a cache of their layouts makes quicker to read.</summary>
    public bool TryDecode(
        ReadOnlySpan<byte> packet,
        KlvLayoutCache layouts,
        out KlvSet set,
        out KlvError error,
        KlvDecodeOptions options = default
    )
    {
        ArgumentNullException.ThrowIfNull(layouts);
        set = default;
        return Find(packet) is { } descriptor
            ? KlvSet.TryDecode(descriptor, packet, layouts, out set, out error, options)
            : Refuse(packet, out error);
    }

    private static bool Refuse(ReadOnlySpan<byte> packet, out KlvError error) =>
        packet.Length < KlvKey.Size
            ? KlvError.Fail(out error, set: null, new PacketCutShort(packet.Length))
            : KlvError.Fail(out error, set: null, new WrongKey(SentKey.Of(packet)));

    private static bool SharesOnlyUniversalKey(KlvSetDescriptor extension, KlvSetDescriptor other) =>
        Array.IndexOf(extension.Declared.Extends, other.FullName) >= 0
        && extension.UniversalKey == other.UniversalKey
        && extension.LocalKey != other.LocalKey;

    /// <summary>
    /// An extension has no claim to a universal packet that holds nothing that it adds. Read as the extension, that would be written
    /// again under the extension's own local key, which only readers with its definition know.
    /// </summary>
    private static bool IsLeftToBase(Candidate candidate, ReadOnlySpan<byte> packet)
    {
        foreach (KlvSetDescriptor extended in candidate.Bases)
        {
            if (!HoldsAddedItem(candidate.Set, extended, packet))
            {
                return true;
            }
        }

        return false;
    }

    private static bool HoldsAddedItem(KlvSetDescriptor extension, KlvSetDescriptor extended, ReadOnlySpan<byte> packet)
    {
        if (!PacketReader.TryOpen(extension, packet, KlvDecodeOptions.AllowCutShort, out KlvSet set, out _))
        {
            return false;
        }

        foreach (KlvItem item in set)
        {
            if (item is { Descriptor: not null, Key: { } key } && extended.FindItem(key) is null)
            {
                return true;
            }
        }

        return false;
    }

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

    /// <summary>A set that a key may mean, with the bases that have this universal key too but another local key.</summary>
    private readonly record struct Candidate(KlvSetDescriptor Set, KlvSetDescriptor[] Bases);
}
