namespace Misb.Generators.Checking;

/// <summary>Checks a set or a pack: first its keys, then each item on its own, then all that refers from one item to another.</summary>
internal sealed class SetChecker(Document document, Library library)
{
    private readonly Fields _fields = document.Fields!;
    private readonly bool _isPack = document.Kind == Kinds.Pack;

    public SetModel? Check()
    {
        Value? extends = _isPack ? null : _fields["extends"];
        SetModel? inherited = extends is null ? null : CheckBase(extends);
        SetModel set = WithHeader(inherited ?? new SetModel(document.Name!, _isPack));
        if (extends is not null && inherited is null)
        {
            return null;
        }

        if (inherited is not null)
        {
            set = set with { Extends = [inherited.Name.Full, .. inherited.Extends] };
        }

        var checksums = new ChecksumChecker(_fields);
        set = checksums.Check(set);
        var items = new ItemList(document, library, set);
        items.Gather(checksums.Tagged);

        var conditions = new ConditionChecker([.. items.Items.Select(declared => declared.Item)], items.IsComplete);
        set = WithVersion(set, conditions);
        if (!_isPack)
        {
            set = WithIdentifiedBy(set, items);
            set = WithPartialWhen(set, conditions);
        }

        set = set with { Items = [.. items.Items.Select(declared => Complete(declared, conditions)).OrderBy(WireRank)] };
        if (items.IsComplete && !document.HasErrors)
        {
            set = _isPack ? PackKeyChecker.Check(_fields, CountChecker.WithCountsFromRules(set)) : set;
            PurposeChecker.CheckTogether(set, items.FieldsOf);
            LayoutChecker.Check(document, set, name => (items.FieldsOf(name) ?? _fields).Node);
        }

        return document.HasErrors ? null : set;
    }

    /// <summary>Items are written by rank, and within one rank in the order of the definition.</summary>
    private static int WireRank(ItemModel item) =>
        item switch
        {
            { Placement: KlvPlacement.Id } => 0,
            { Placement: KlvPlacement.First } => 1,
            { IsChecksum: false } => 2,
            _ => 3,
        };

    private static string? ReadVersionItem(Value reference, ConditionChecker conditions)
    {
        ItemModel? item = conditions.FindItem(reference);
        if (item is not (null or { IsMany: false, Encoding: { IsInteger: true, IsSigned: false }, Enum: null, Bits: null }))
        {
            reference.Expected("an item that holds one unsigned number");
        }

        return item?.Name;
    }

    private SetModel? CheckBase(Value reference)
    {
        if (reference.Text() is not { } name || library.Resolve(reference, name, "set", [Kinds.Set]) is not { } found)
        {
            return null;
        }

        SetModel? inherited = library.ModelOf<SetModel>(found);
        if (inherited is null && !found.Document.HasErrors)
        {
            reference.Expected("a set that does not itself extend this one");
        }

        return inherited;
    }

    /// <summary>What the document says of the set itself, in place of what it has inherited.</summary>
    private SetModel WithHeader(SetModel inherited)
    {
        SetModel set = inherited with
        {
            Name = document.Name!,
            IsInternal = document.IsInternal,
            Doc = _fields["doc"]?.Text() ?? inherited.Doc,
            Standard = document.Standard ?? inherited.Standard,
            ReportsOnChange = _fields["report-on-change"]?.Flag() ?? inherited.ReportsOnChange,
        };
        return KeyChecker.Check(_fields, set);
    }

    private SetModel WithVersion(SetModel set, ConditionChecker conditions)
    {
        if (_fields["version"]?.Fields("the version", Keys.Version) is not { } version)
        {
            return set;
        }

        // With 'absent' alone the version is fixed, which is all that a pack can say.
        string? item = null;
        if (!_isPack && (version.Has("item") || !version.Has("absent")) && version.Needed("item") is { } reference)
        {
            item = ReadVersionItem(reference, conditions);
        }

        int absent = version["absent"]?.Version() ?? int.MaxValue;
        version.RefuseUnused("a pack");
        return set with { VersionItem = item, AbsentVersion = absent };
    }

    private SetModel WithIdentifiedBy(SetModel set, ItemList items)
    {
        Fields? sign = _fields["identified-by"]?.Fields("what identifies the set", Keys.IdentifiedBy);
        if (
            sign?.Needed("tag")?.Integer(0, int.MaxValue) is not { } tag
            || sign.Needed("length")?.Integer(1, int.MaxValue) is not { } length
        )
        {
            return set;
        }

        if (items.IsComplete && !items.HasTag(tag))
        {
            sign["tag"]!.Expected("the tag of one of the items");
        }

        return set with
        {
            IdentifiedBy = [tag, length],
        };
    }

    private SetModel WithPartialWhen(SetModel set, ConditionChecker conditions)
    {
        if (_fields["partial-when"] is not { } condition)
        {
            return set;
        }

        var rule = new RuleModel(KlvRuleKind.PartialWhen) { When = conditions.Check(condition) };
        return set with { Rules = [rule] };
    }

    /// <summary>Adds what can name other items: the item's purpose and its rules.</summary>
    private ItemModel Complete(DeclaredItem declared, ConditionChecker conditions)
    {
        if (declared.Fields is not { } fields)
        {
            return declared.Item;
        }

        ItemModel item = PurposeChecker.Check(declared.Item, fields, conditions);
        List<RuleModel> rules = [.. new RuleChecker(document, conditions).Check(item, fields)];
        if (item.Placement == KlvPlacement.Id)
        {
            rules.Insert(0, new RuleModel(KlvRuleKind.Required) { Always = true });
        }

        if (_isPack && fields["if"] is { } condition)
        {
            rules.Add(new RuleModel(KlvRuleKind.If) { When = conditions.Check(condition) });
        }

        fields.RefuseUnused($"{item.Name}, given its type and its other keys");
        return item with { Rules = [.. rules] };
    }
}
