using Misb.Klv.CompilerServices;

namespace Misb.Klv;

/// <summary>Describes one item of a set, or one field of a pack.</summary>
public sealed partial class KlvItemDescriptor
{
    private readonly KlvItemDescriptor? _earlier;
    private readonly int _specials;
    private KlvSetDescriptor? _nested;

    internal KlvItemDescriptor(KlvSetDescriptor owner, int slot, KlvItemAttribute declared)
    {
        Owner = owner;
        Slot = slot;
        Declared = declared;
        Type = declared.Type;
        Rules = declared.Rules;
        Enum = declared.Enum;
        IsMapped = declared.Map.Length == 2;
        IsInteger = !IsMapped && IsWhole(Type);
        Condition = RuleOf(KlvRuleKind.If);
        CounterRule = Array.Find(Rules, rule => rule is { Kind: KlvRuleKind.Count or KlvRuleKind.Length, Item: not null });
        IsCounted = owner.IsPack && declared.Placement == KlvPlacement.Plain && (declared.Count > 0 || CounterRule is not null);
        PresenceRules = [.. Rules.Where(IsOnPresence)];
        ValueRules = [.. Rules.Where(rule => !IsOnPresence(rule) && rule.Kind is not (KlvRuleKind.Required or KlvRuleKind.Count))];
        GappedFields = Array.FindAll(declared.Bits, field => field.HasGaps);
        UndefinedBits = ~DefinedBits(declared);
        Syntax = new TextSyntax(this);
        _specials = declared.Specials.Aggregate(0, (all, special) => all | (1 << (int)special));
        _earlier = declared.Earlier is { } earlier ? new KlvItemDescriptor(owner, slot, earlier) : null;
        Prepare();
    }

    /// <summary>The set or pack that it belongs to.</summary>
    public KlvSetDescriptor Owner { get; }

    /// <summary>The name of the generated member.</summary>
    public string Name => Declared.Name;

    /// <summary>The local tag; null in packs and in sets with only a universal form.</summary>
    public int? Tag => Declared.Tag < 0 ? null : Declared.Tag;

    /// <summary>How the value, or each element of a list, lies on the wire.</summary>
    public KlvType Type { get; }

    /// <summary>What the item means.</summary>
    public string? Doc => Declared.Doc;

    /// <summary>The unit of its value.</summary>
    public string? Unit => Declared.Unit;

    /// <summary>What it tells. In a set that states no role of time, the first time stamp has <see cref="KlvRole.Time"/>.</summary>
    public KlvRole Role => Declared.Role == KlvRole.None && Owner.TimeItem?.Slot == Slot ? KlvRole.Time : Declared.Role;

    /// <summary>The earlier item in whose place this one is sent.</summary>
    /// <remarks>Their roles may differ, as a height above the ellipsoid supersedes one above sea level.</remarks>
    public KlvItemDescriptor? Supersedes => Declared.Supersedes is { } name ? Owner.ItemNamed(name) : null;

    /// <summary>The profiles, such as <c>stanag4609</c>, that ask every stream for this item or for one that supersedes it.</summary>
    public IReadOnlyList<string> MinimumOf => Declared.MinimumOf;

    /// <summary>The profiles under which no packet may have both this item and the one that it supersedes.</summary>
    public IReadOnlyList<string> ExclusiveIn => Declared.ExclusiveIn;

    /// <summary>Whether it may occur more than once.</summary>
    public bool Repeats => Declared.Repeats;

    /// <summary>Whether its value is a list of elements.</summary>
    public bool IsList => Declared.List != KlvListKind.None;

    /// <summary>Whether it reads as a whole number: a count, an enum, flags, bit fields, a time, or 0 or 1 for a truth value.</summary>
    public bool IsInteger { get; }

    /// <summary>Whether it reads as a real number.</summary>
    public bool IsNumber => IsMapped || Type == KlvType.Ieee;

    /// <summary>Whether it reads as text.</summary>
    public bool IsText => Type is KlvType.Utf8 or KlvType.Ascii or KlvType.Utf16;

    /// <summary>Whether it holds the packet's checksum.</summary>
    public bool IsChecksum => Declared.Checksum != KlvChecksumKind.None;

    /// <summary>The lowest mapped value.</summary>
    public double? Minimum => IsMapped ? Declared.Map[0] : null;

    /// <summary>The highest mapped value.</summary>
    public double? Maximum => IsMapped ? Declared.Map[1] : null;

    /// <summary>The names of its values.</summary>
    public KlvEnumDescriptor? Enum { get; }

    /// <summary>The fields within its integer.</summary>
    public IReadOnlyList<KlvBitFieldDescriptor> Bits => Declared.Bits;

    /// <summary>The set or pack that it holds.</summary>
    public KlvSetDescriptor? Nested => _nested ??= Declared.Nested?.Invoke();

    internal KlvItemAttribute Declared { get; }

    /// <summary>Its position in the definition, and so in a decoder's index and an encoder's presence bits.</summary>
    internal int Slot { get; }

    /// <summary>Its value in the generated item enum.</summary>
    /// <remarks>Items without a tag are numbered from 1, except a set's id, which must not be taken for tag 1.</remarks>
    internal int Id => Tag ?? (Declared.Placement == KlvPlacement.Id ? -1 : Slot + 1);

    /// <summary>Its position in <see cref="KlvSetDescriptor.FactItems"/>, if it is one of those.</summary>
    internal int? FactIndex { get; set; }

    internal bool IsMapped { get; }

    internal bool IsPadded => Declared.Pad >= 0;

    internal KlvRuleAttribute[] Rules { get; }

    internal KlvRuleAttribute[] PresenceRules { get; }

    internal KlvRuleAttribute[] ValueRules { get; }

    internal KlvRuleAttribute? Condition { get; }

    /// <summary>The rule that names its <see cref="Counter"/>.</summary>
    internal KlvRuleAttribute? CounterRule { get; }

    /// <summary>The earlier field that states how many elements it has or, if it is no list, how many bytes.</summary>
    internal KlvItemDescriptor? Counter => CounterRule is null ? null : Owner.FactItems[CounterRule.ItemFact];

    /// <summary>Whether it is a field whose end only its count tells, be that fixed or stated.</summary>
    internal bool IsCounted { get; }

    /// <summary>The bit fields whose enum does not name every value that they can hold.</summary>
    internal KlvBitFieldDescriptor[] GappedFields { get; }

    /// <summary>The bits that lie in no bit field.</summary>
    internal ulong UndefinedBits { get; }

    internal TextSyntax Syntax { get; }

    /// <summary>The item as a version of its set encodes it.</summary>
    public KlvItemDescriptor ForVersion(int version) =>
        _earlier is not null && version >= 0 && version < Declared.EarlierBefore ? _earlier : this;

    /// <summary>Its type, width, range and unit in words, for people.</summary>
    public string DescribeEncoding() => ItemText.Encoding(Declared);

    /// <summary>Each of its rules in words, for people.</summary>
    public IEnumerable<string> DescribeRules() => ItemText.Rules(Declared);

    /// <summary>The set's name and the item's, such as <c>Security.Classification</c>.</summary>
    public override string ToString() => $"{Owner.Name}.{Name}";

    internal KlvRuleAttribute? RuleOf(KlvRuleKind kind)
    {
        foreach (KlvRuleAttribute rule in Rules)
        {
            if (rule.Kind == kind)
            {
                return rule;
            }
        }

        return null;
    }

    internal bool Declares(KlvSpecial special) => (_specials & (1 << (int)special)) != 0;

    private static bool IsWhole(KlvType type) =>
        type is KlvType.UnsignedInteger or KlvType.SignedInteger or KlvType.Oid or KlvType.Ber or KlvType.Time or KlvType.Boolean;

    private static ulong DefinedBits(KlvItemAttribute declared) =>
        declared switch
        {
            { Type: KlvType.Boolean } => 1,
            { Bits.Length: 0 } => ulong.MaxValue,
            _ => declared.Bits.Aggregate(0UL, (all, field) => all | field.Mask),
        };

    private static bool IsOnPresence(KlvRuleAttribute rule) =>
        rule is { Kind: KlvRuleKind.Lifetime or KlvRuleKind.Deprecated or KlvRuleKind.If } or { Kind: KlvRuleKind.Forbid, Text.Length: 0 };

    partial void Prepare();
}
