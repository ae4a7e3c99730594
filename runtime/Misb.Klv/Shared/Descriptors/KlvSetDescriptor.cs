using System.ComponentModel;
using Misb.Klv.CompilerServices;

namespace Misb.Klv;

/// <summary>Describes a set or pack, so that code can handle any of them. Each generated decoder has one.</summary>
public sealed partial class KlvSetDescriptor
{
    /// <summary>For generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public KlvSetDescriptor(KlvSetAttribute set, KlvItemAttribute[] items)
    {
        Declared = set;
        IsPack = set.IsPack;
        Name = set.Name.Substring(set.Name.LastIndexOf('.') + 1);
        Slots = [.. items.Select((item, slot) => new KlvItemDescriptor(this, slot, item))];
        VersionItem = ItemNamed(set.VersionItem);
        TimeItem = FindTimeItem();
        PartialWhen = Array.Find(set.Rules, rule => rule.Kind == KlvRuleKind.PartialWhen);
        Demanded = [.. Slots.Where(item => IsPack || item.RuleOf(KlvRuleKind.Required) is not null)];

        KlvRuleAttribute[] rules = [.. set.Rules, .. items.SelectMany(item => item.Rules.Concat(item.Earlier?.Rules ?? []))];
        Array.ForEach(rules, rule => rule.Terms = ConditionTerm.AllOf(rule));
        var consulted = new HashSet<string?>(rules.SelectMany(rule => rule.Terms.Select(term => (string?)term.Item).Append(rule.Item)));
        FactItems = [.. Slots.Where(item => consulted.Contains(item.Name))];
        for (int i = 0; i < FactItems.Length; i++)
        {
            FactItems[i].FactIndex = i;
        }

        foreach (KlvRuleAttribute rule in rules)
        {
            rule.ItemFact = Array.FindIndex(FactItems, item => item.Name == rule.Item);
            Array.ForEach(rule.Terms, term => term.Bind(FactItems));
        }

        ConsultingRules = Array.FindAll(rules, rule => rule.ItemFact >= 0 || rule.Terms.Length > 0);
        Prepare();
    }

    /// <summary>The name, such as <c>UasDatalink</c>.</summary>
    public string Name { get; }

    /// <summary>The name with its namespace.</summary>
    public string FullName => Declared.Name;

    /// <summary>The document that defines it.</summary>
    public string? Standard => Declared.Standard;

    /// <summary>What it is for.</summary>
    public string? Doc => Declared.Doc;

    /// <summary>Whether values lie in a fixed order, without tags.</summary>
    public bool IsPack { get; }

    /// <summary>Whether items are sent only when they change, and stay in force in between.</summary>
    public bool ReportsOnChange => Declared.ReportsOnChange;

    /// <summary>Its items, in the order in which an encoder writes them.</summary>
    public IReadOnlyList<KlvItemDescriptor> Items => Slots;

    /// <summary>The item that states the set's version.</summary>
    public KlvItemDescriptor? VersionItem { get; }

    /// <summary>A packet's time: the item with <see cref="KlvRole.Time"/> or <see cref="KlvRole.SubjectTime"/>.</summary>
    public KlvItemDescriptor? TimeItem { get; }

    internal KlvSetAttribute Declared { get; }

    internal KlvItemDescriptor[] Slots { get; }

    /// <summary>The items that can be missed.</summary>
    internal KlvItemDescriptor[] Demanded { get; }

    /// <summary>The items that rules of other items consult, in the order of <see cref="RuleContext.Facts"/>.</summary>
    internal KlvItemDescriptor[] FactItems { get; }

    /// <summary>The rules, of the set and of its items in any version, that consult <see cref="FactItems"/>.</summary>
    internal KlvRuleAttribute[] ConsultingRules { get; }

    internal KlvRuleAttribute? PartialWhen { get; }

    /// <summary>The items that have a role, best first: an item comes before the one that it supersedes.</summary>
    public IReadOnlyList<KlvItemDescriptor> FindItems(KlvRole role) => [.. BestFirst(Slots.Where(item => item.Role == role))];

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    /// <summary>The version of a set that states none: the one that its definition gives, or else that of the set around it.</summary>
    /// <remarks>Where a set may be partial, its silence says nothing of its age, and it is taken for the latest.</remarks>
    internal int UnstatedVersion(int outer, bool isPartial)
    {
        const int Latest = int.MaxValue;
        if (VersionItem is null)
        {
            return Declared.AbsentVersion == Latest ? outer : Declared.AbsentVersion;
        }

        return isPartial ? Latest : Declared.AbsentVersion;
    }

    internal KlvItemDescriptor? ItemNamed(string? name) => Array.Find(Slots, item => item.Name == name);

    private KlvItemDescriptor? FindTimeItem() =>
        BestFirst(Slots.Where(item => item.Declared.Role is KlvRole.Time or KlvRole.SubjectTime)).FirstOrDefault()
        ?? Array.Find(Slots, item => item is { Type: KlvType.Time, IsList: false });

    private IEnumerable<KlvItemDescriptor> BestFirst(IEnumerable<KlvItemDescriptor> items) => items.OrderByDescending(CountSuperseded);

    private int CountSuperseded(KlvItemDescriptor item)
    {
        // The generator refuses a circle; the bound guards against a declaration made by hand.
        int count = 0;
        for (KlvItemDescriptor? earlier = item.Supersedes; earlier is not null && count < Slots.Length; earlier = earlier.Supersedes)
        {
            count++;
        }

        return count;
    }

    partial void Prepare();
}
