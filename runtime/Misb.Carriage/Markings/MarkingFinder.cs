using Misb.Carriage.Recording;
using Misb.Carriage.Telemetry;
using Misb.Klv;
using Misb.St0102;
using Misb.Standards;

namespace Misb.Carriage.Markings;

/// <summary>
/// Finds the Security sets of a packet, alone or nested at any depth, the damage that could hide one, and markings of other kinds.
/// </summary>
internal sealed class MarkingFinder
{
    private static readonly KlvKey ClassificationKey = SecurityDecoder.Descriptor.FindItem(nameof(SecurityDecoder.Classification))!.Keys[0];

    private readonly List<FoundSet> _found = [];
    private string? _packetFault;
    private bool _mayBeBroken;
    private bool _hasForeignMarking;

    public static FoundSet[] Find(ReadOnlySpan<byte> packet, KlvDecodeOptions options = KlvDecodeOptions.None, KlvCatalog? catalog = null)
    {
        var finder = new MarkingFinder();
        if ((catalog ?? StandardSets.Catalog).Find(packet) is { } descriptor)
        {
            finder.SearchPacket(descriptor, packet, options);
        }
        else
        {
            finder.SearchUnknown(packet);
        }

        return [.. finder._found];
    }

    public static FoundSet[] Find(scoped in KlvSet set) => Find(set, out _);

    /// <param name="set">The packet.</param>
    /// <param name="hasValidated">Whether it looked broken, so that all of it was validated.</param>
    public static FoundSet[] Find(scoped in KlvSet set, out bool hasValidated)
    {
        var finder = new MarkingFinder();
        finder.SearchSet(set);
        hasValidated = finder._mayBeBroken;
        return [.. finder._found];
    }

    /// <summary>Whether an item's value can count outside a Security set, as it does if it has framing of its own.</summary>
    public static bool MayReadValueOf(KlvItemDescriptor? item) => item is { Type: KlvType.Nested } or { IsList: true };

    /// <summary>Whether an item's value has no marking, no damage that could hide one, and no reason to validate its packet.</summary>
    public static bool FindsNothingIn(scoped in KlvItem item)
    {
        if (item.Descriptor is not { } holder || !NeedsSearch(item))
        {
            return true;
        }

        var finder = new MarkingFinder();
        finder.SearchItem(item, holder.Name);
        return finder._found.Count == 0 && !finder._mayBeBroken;
    }

    private static bool MayHoldMarking(KlvSetDescriptor? set, KlvSetDescriptor packet) =>
        set == packet || MarkingPlaces.CanHoldMarking(set);

    /// <summary>Whether an item nests a set that is worth a walk. Among keys, any has room for a Security set.</summary>
    private static bool NeedsSearch(scoped in KlvItem item) =>
        item.Descriptor is { Type: KlvType.Nested, Nested: { } nested }
        && (item.Context.IsUniversal || MarkingPlaces.IsWorthSearching(nested));

    private static bool IsSecurityKey(KlvKey key) =>
        SecurityDecoder.Descriptor.FindItem(key) is { Name: nameof(SecurityDecoder.Classification) }
        || SecurityDecoder.Descriptor.HasKey(key);

    /// <summary>Whatever a definition calls such an element, nothing tells whether the rest of its marking has arrived.</summary>
    private static bool HasSecurityElement(scoped in KlvSet loose)
    {
        foreach (KlvItem item in loose)
        {
            if (item.Key is { } key && SecurityDecoder.Descriptor.FindItem(key) is not null)
            {
                return true;
            }
        }

        return ShippedSets.IsSecurity(loose.Descriptor);
    }

    private void SearchPacket(KlvSetDescriptor descriptor, ReadOnlySpan<byte> packet, KlvDecodeOptions options)
    {
        if (!KlvSet.TryDecode(descriptor, packet, out KlvSet set, out KlvError error, options))
        {
            _packetFault = error.Message;
            _ = KlvSet.TryDecode(descriptor, packet, out set, out _, options | KlvDecodeOptions.IgnoreChecksum);
        }

        if (set.HasValue)
        {
            SearchSet(set);
        }

        if (set.IsLoose && set.Value.Length < packet.Length)
        {
            SearchUnknown(packet[set.Value.Length..]);
        }

        if (_packetFault is not null && _found.TrueForAll(found => found.IsForeign))
        {
            AddFault(_packetFault, isSuspected: !ShippedSets.IsSecurity(descriptor));
        }
    }

    private void SearchSet(scoped in KlvSet set)
    {
        if (set.IsLoose && HasSecurityElement(set))
        {
            AddMisplaced();
            return;
        }

        Search(set, "");
        if (!_mayBeBroken)
        {
            return;
        }

        // Behind a broken length there may be a Security set, or the rest of one.
        foreach (KlvFinding finding in set.Validate())
        {
            if (finding.Rule == KlvRules.BrokenFraming && MayHoldMarking(finding.Set, set.Descriptor))
            {
                AddFault(finding.Message, isSuspected: !ShippedSets.IsSecurity(finding.Set));
            }
        }
    }

    private void Search(scoped in KlvSet set, string path)
    {
        bool isSecurity = ShippedSets.IsSecurity(set.Descriptor);
        if (isSecurity)
        {
            _found.Add(new FoundSet(path, set.Value.ToArray(), set.Form, _packetFault) { Descriptor = set.Descriptor });
        }

        int endOfItems = 0;
        foreach (KlvItem item in set)
        {
            if (set.Value.Overlaps(item.Bytes, out int start))
            {
                endOfItems = start + item.Bytes.Length;
            }

            if (item.Descriptor is { Role: KlvRole.ForeignMarking } foreign)
            {
                AddForeign(foreign, set.Descriptor);
            }

            if (item.Descriptor is { } holder && NeedsSearch(item))
            {
                SearchItem(item, path.Length == 0 ? holder.Name : $"{path}.{holder.Name}");
            }
            else if (!isSecurity && item.Descriptor is null && item.Key is { } key && IsSecurityKey(key))
            {
                AddMisplaced();
            }
        }

        // Validating costs far more than this walk, so it is kept for sets whose items stop short of their end.
        _mayBeBroken |= endOfItems != set.Value.Length;
    }

    private void SearchItem(scoped in KlvItem item, string path)
    {
        if (item.IsList)
        {
            SearchList(item, path);
        }
        else if (item.State == KlvState.Value && item.AsSet() is { HasValue: true } nested)
        {
            Search(nested, path);
        }
        else if (ShippedSets.IsSecurity(item.Descriptor?.Nested))
        {
            byte[]? value = item.Bytes.IsEmpty ? null : item.Bytes.ToArray();
            _found.Add(new FoundSet(path, value, KlvForm.Local, "The nested Security set is empty or damaged."));
        }
        else if (item.State == KlvState.Malformed && item.Descriptor?.Nested is { } damaged && damaged.HasChecksumWhenNested())
        {
            AddFault($"{path} fails its checksum.", isSuspected: true);
        }
        else if (item.State == KlvState.Malformed && MarkingPlaces.CanHoldMarking(item.Descriptor?.Nested))
        {
            AddFault($"{path} cannot be read, and may hold a marking.", isSuspected: true);
        }
    }

    private void SearchList(scoped in KlvItem list, string path)
    {
        int endOfElements = 0;
        foreach (KlvItem element in list.AsList())
        {
            if (list.Bytes.Overlaps(element.Bytes, out int start))
            {
                endOfElements = start + element.Bytes.Length;
            }

            SearchItem(element, path);
        }

        _mayBeBroken |= endOfElements != list.Bytes.Length && MarkingPlaces.CanHoldMarking(list.Descriptor?.Nested);
    }

    private void SearchUnknown(ReadOnlySpan<byte> bytes)
    {
        bool isFound =
            bytes.Length >= KlvKey.Size
            && (SecurityDecoder.Descriptor.FindItem(new KlvKey(bytes)) is not null || SetKeys.MayHaveGlobalTag(bytes, ClassificationKey));
        while (!isFound && SetKeys.TryFindNext(ref bytes, out KlvKey key))
        {
            isFound = IsSecurityKey(key);
        }

        if (isFound)
        {
            AddMisplaced();
        }
    }

    // One is enough to make the packet's marking unreadable.
    private void AddForeign(KlvItemDescriptor item, KlvSetDescriptor set)
    {
        if (!_hasForeignMarking)
        {
            _hasForeignMarking = true;
            string reason = $"{set.Name}.{item.Name} may hold a marking that is not ST 0102, and such a marking is not understood.";
            _found.Add(new FoundSet("", null, KlvForm.Local, reason) { IsForeign = true });
        }
    }

    private void AddMisplaced() =>
        AddFault(
            "A Security set or one of its elements stands where no definition has one, so it is not known what it marks.",
            isSuspected: false
        );

    private void AddFault(string fault, bool isSuspected) =>
        _found.Add(new FoundSet("", null, KlvForm.Local, fault) { IsSuspected = isSuspected });
}
