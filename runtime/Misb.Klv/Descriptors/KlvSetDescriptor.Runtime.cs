using Misb.Klv.CompilerServices;

namespace Misb.Klv;

// The half that the analyzers do not need: keys, look-ups, and the tables of the fast paths.
public sealed partial class KlvSetDescriptor
{
    private readonly Dictionary<int, KlvItemDescriptor> _byId = [];
    private readonly Dictionary<KlvKey, KlvItemDescriptor> _byKey = [];
    private readonly Dictionary<string, KlvItemDescriptor> _byName = [];
    private readonly Dictionary<string, KlvItemDescriptor> _byLooseName = [];

    /// <summary>The key of the local form, or of the pack.</summary>
    public KlvKey? LocalKey { get; private set; }

    /// <summary>The key of the universal form.</summary>
    public KlvKey? UniversalKey { get; private set; }

    /// <summary>The item that holds the checksum of the local form. A checksum with no tag is not an item.</summary>
    public KlvItemDescriptor? ChecksumItem { get; private set; }

    /// <summary>The checksum of a packet's key and length, which stands behind them.</summary>
    public KlvChecksumKind HeaderChecksum => Declared.HeaderChecksum;

    /// <summary>The checksum that stands behind the items with no tag. Where there is no key, it is part of the value.</summary>
    public KlvChecksumKind TrailingChecksum => Declared.TrailingChecksum;

    /// <summary>Whether items have tags, or it is a pack.</summary>
    public bool HasLocalForm { get; private set; }

    /// <summary>Whether items have ULs.</summary>
    public bool HasUniversalForm => UniversalKey is not null || MayBeLoose;

    /// <summary>Whether its items may stand in a stream under their ULs, with no set around them.</summary>
    public bool MayBeLoose => Declared.MayBeLoose;

    /// <summary>Whether it has no key to put around items that have ULs.</summary>
    internal bool IsAlwaysLoose => MayBeLoose && UniversalKey is null;

    /// <summary>Null unless it has a checksum with no tag, or one that leaves something out.</summary>
    internal ChecksumLayout? Checksums { get; private set; }

    /// <summary>Its checksum item, if that is the sum of all the bytes before it.</summary>
    internal KlvItemDescriptor? PlainSumItem { get; private set; }

    /// <summary>Whether its value ends with a checksum wherever it lies.</summary>
    internal bool HasChecksumInValue { get; private set; }

    /// <summary>Whether the value of its local form is items and nothing else, and <see cref="HasByteHeaders"/>.</summary>
    internal bool IsAllShortItems { get; private set; }

    /// <summary>Null unless its universal key is that of a global set.</summary>
    internal GlobalSet? Global { get; private set; }

    /// <summary>Null unless it is a pack with a field that has a condition.</summary>
    internal PackConditions? Conditions { get; private set; }

    internal KlvKey[] FormerKeys { get; private set; } = [];

    internal KlvItemDescriptor? IdItem { get; private set; }

    internal KlvItemDescriptor? FirstItem { get; private set; }

    /// <summary>The version since which none of its items has changed its encoding; 0 if none ever did.</summary>
    internal int LatestEncodingSince { get; private set; }

    /// <summary>Whether tags and lengths under 128 are single bytes.</summary>
    internal bool HasByteHeaders { get; private set; }

    /// <summary>The slot of each tag under 128. Unknown tags get the spare slot behind the last.</summary>
    internal ushort[] SlotOfSmallTag { get; } = new ushort[128];

    /// <summary>The slots that an encoder may have to ask for, on its own and nested.</summary>
    internal ulong[] DemandedStandalone { get; private set; } = [];

    internal ulong[] DemandedNested { get; private set; } = [];

    /// <summary>Finds an item by its local tag.</summary>
    public KlvItemDescriptor? FindItem(int tag) => tag >= 0 && FindById(tag) is { Tag: not null } item ? item : null;

    /// <summary>Finds an item by its UL, whatever the registry version.</summary>
    public KlvItemDescriptor? FindItem(KlvKey key) => _byKey.GetValueOrDefault(key.WithoutRegistryVersion);

    /// <summary>
    /// Finds an item by its name, in any case and with any spacing or punctuation: <c>sensor_latitude</c> finds <c>SensorLatitude</c>.
    /// </summary>
    public KlvItemDescriptor? FindItem(string name) =>
        _byName.GetValueOrDefault(name) ?? _byLooseName.GetValueOrDefault(LooseName.Of(name));

    /// <summary>
    /// Whether its packets are those of another set too: it is that set, or extends it, or takes its place under one of its keys.
    /// </summary>
    public bool IsOrExtends(KlvSetDescriptor other)
    {
        ArgumentNullException.ThrowIfNull(other);
        if (this == other || Array.IndexOf(Declared.Extends, other.FullName) >= 0)
        {
            return true;
        }

        // A library that version 0.1.0 compiled does not name its base.
        bool sharesKey =
            (LocalKey is { } local && other.LocalKey?.Matches(local) == true)
            || (UniversalKey is { } universal && other.UniversalKey?.Matches(universal) == true);
        return sharesKey
            && Array.IndexOf(other.Declared.Extends, FullName) < 0
            && Declared.IdentifiedBy.AsSpan().SequenceEqual(other.Declared.IdentifiedBy);
    }

    internal KlvItemDescriptor? FindById(int id) => _byId.GetValueOrDefault(id);

    /// <summary>The item that a key names when it stands alone. A set or pack that does so is a packet in its own right.</summary>
    internal KlvItemDescriptor? FindLooseItem(KlvKey key) => MayBeLoose && !key.IsGroup ? FindItem(key) : null;

    /// <summary>Reads what names an item of the universal form, and gives its size; 0 if the bytes do not start with that.</summary>
    internal int ReadItemKey(ReadOnlySpan<byte> bytes, out KlvKey key)
    {
        if (Global is null)
        {
            key = bytes.Length < KlvKey.Size ? default : new KlvKey(bytes);
            return bytes.Length < KlvKey.Size ? 0 : KlvKey.Size;
        }

        return KlvKey.ReadGlobalTag(Global, bytes, out key);
    }

    internal KlvKey? KeyOf(KlvForm form) => form == KlvForm.Universal ? UniversalKey : LocalKey;

    /// <summary>The form that a packet with this key has, or null when it is not this set's.</summary>
    internal KlvForm? FormOf(KlvKey key)
    {
        if (LocalKey?.Matches(key) == true || IsFormerKey(key))
        {
            return KlvForm.Local;
        }

        return UniversalKey?.Matches(key) == true ? KlvForm.Universal : null;
    }

    internal bool IsFormerKey(KlvKey key)
    {
        foreach (KlvKey former in FormerKeys)
        {
            if (former.Matches(key))
            {
                return true;
            }
        }

        return false;
    }

    partial void Prepare()
    {
        LocalKey = Declared.LocalKey is { } local ? KlvKey.Parse(local) : null;
        UniversalKey = Declared.UniversalKey is { } universal ? KlvKey.Parse(universal) : null;
        Global = UniversalKey?.AsGlobalSet();
        FormerKeys = [.. Declared.FormerKeys.Select(key => KlvKey.Parse(key))];
        ChecksumItem = Array.Find(Slots, item => item.IsChecksum);
        IdItem = Array.Find(Slots, item => item.Declared.Placement == KlvPlacement.Id);
        FirstItem = Array.Find(Slots, item => item.Declared.Placement == KlvPlacement.First);
        HasLocalForm = !HasUniversalForm || Slots.Any(item => item.Tag is not null);
        HasByteHeaders = !IsPack && Declared.TagSize <= 1 && Declared.LengthSize <= 1;
        Checksums = ChecksumLayout.Of(Declared);
        PlainSumItem = Checksums is null && ChecksumItem?.Declared.Checksum == KlvChecksumKind.Sum16 ? ChecksumItem : null;
        Conditions = PackConditions.Of(this);
        HasChecksumInValue = Checksums is { IsInValue: true };
        IsAllShortItems = HasByteHeaders && IdItem is null && Checksums is null;
        DemandedStandalone = DemandedOutside(KlvScope.Nested);
        DemandedNested = DemandedOutside(KlvScope.Standalone);
        Array.Fill(SlotOfSmallTag, (ushort)Slots.Length);
        foreach (KlvItemDescriptor item in Slots)
        {
            item.PlainCodes = PlainCodes.For(item);
            LatestEncodingSince = Math.Max(LatestEncodingSince, item.Declared.Earlier is null ? 0 : item.Declared.EarlierBefore);
            _byId[item.Id] = item;
            _byName[item.Name] = item;
            _byLooseName.TryAdd(LooseName.Of(item.Name), item);
            Array.ForEach(item.KeyArray, key => _byKey[key.WithoutRegistryVersion] = item);
            if (item.Tag is int tag and < 128)
            {
                SlotOfSmallTag[tag] = (ushort)item.Slot;
            }
        }
    }

    private ulong[] DemandedOutside(KlvScope excluded)
    {
        ulong[] mask = new ulong[(Slots.Length + 63) / 64];
        foreach (KlvItemDescriptor item in Demanded)
        {
            if (item.Rules.Any(rule => rule.Kind == KlvRuleKind.Required && rule.Scope != excluded))
            {
                mask[item.Slot / 64] |= 1UL << (item.Slot % 64);
            }
        }

        return mask;
    }
}
