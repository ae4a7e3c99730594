using Misb.Generators.Emit;
using Misb.Generators.Parsing;

namespace Misb.Generators.Checking;

/// <summary>Checks a set or a pack.</summary>
internal sealed class SetChecker(Document document, Library library)
{
    private const int MaxItems = 1024;
    private const int MaxFields = 64;

    private readonly Fields _fields = document.Fields!;
    private readonly bool _isPack = document.Kind == "pack";
    private readonly Dictionary<string, string> _names = [];
    private readonly Dictionary<int, string> _tags = [];
    private readonly Dictionary<string, string> _keys = [];
    private readonly List<(ItemModel Item, Fields? Fields)> _items = [];
    private bool _areItemsComplete = true;

    public SetModel? Check()
    {
        SetModel? inherited = _isPack ? null : CheckBase();
        SetModel set = KeyChecker.Check(
            _fields,
            (inherited ?? new SetModel(document.Name!, _isPack)) with
            {
                Name = document.Name!,
                Doc = _fields["doc"]?.Text() ?? inherited?.Doc,
                Standard = document.Standard ?? inherited?.Standard,
                ReportsOnChange = _fields["report-on-change"]?.Flag() ?? inherited?.ReportsOnChange ?? false,
            }
        );
        if (inherited is null && _fields.Has("extends") && !_isPack)
        {
            return null;
        }

        foreach (ItemModel item in inherited?.Items ?? [])
        {
            Add(item, fields: null, _fields["extends"]!.Node, set);
        }

        AddOwnItems(set, isExtension: inherited is not null);
        var conditions = new ConditionChecker(document, [.. _items.Select(entry => entry.Item)], _areItemsComplete);
        var rules = new RuleChecker(document, conditions);
        set = WithSetRules(set, conditions) with
        {
            Items = [.. _items.Select(entry => WithRules(entry.Item, entry.Fields, rules, conditions)).OrderBy(Rank)],
        };
        if (_areItemsComplete && !document.HasErrors)
        {
            PurposeChecker.CheckTogether(set, name => _items.Find(entry => entry.Item.Name == name).Fields);
            LayoutChecker.Check(document, set, name => _items.Find(entry => entry.Item.Name == name).Fields?.Node ?? _fields.Node);
        }

        return document.HasErrors ? null : set;
    }

    private static int Rank(ItemModel item) =>
        item.Placement == KlvPlacement.Id ? 0
        : item.Placement == KlvPlacement.First ? 1
        : item.Checksum == KlvChecksumKind.None ? 2
        : 3;

    private static int LargestTag(SetModel set) => set.TagSize is 1 or 2 ? (1 << (8 * set.TagSize)) - 1 : int.MaxValue;

    private SetModel? CheckBase()
    {
        if (
            _fields["extends"] is not { } reference
            || reference.Text() is not { } name
            || library.Resolve(document, reference, name, "set", ["set"]) is not { } found
        )
        {
            return null;
        }

        SetModel? inherited = library.ModelOf<SetModel>(found);
        if (inherited is null && !found.Document.HasErrors)
        {
            reference.Expected<string>("a set that does not itself extend this one");
        }

        return inherited;
    }

    private void AddOwnItems(SetModel set, bool isExtension)
    {
        var checker = new ItemChecker(document, library);
        if (!_isPack && _fields["id"]?.Fields("an id", Keys.Id) is { } id)
        {
            Add(checker.Check(id) is { } item ? item with { Placement = KlvPlacement.Id } : null, id, id.Node, set);
        }

        string listKey = _isPack ? "fields" : "items";
        Value? list = isExtension ? _fields[listKey] : _fields.Needed(listKey);
        List<Value> entries =
            list is null ? []
            : list.Node is YamlSequence { Items.Count: > 0 } ? list.List()
            : list.Expected<List<Value>>($"a list of {listKey}, each starting with '-'") ?? [];
        int limit = _isPack ? MaxFields : MaxItems;
        _areItemsComplete &= entries.Count > 0 || isExtension;
        if (_items.Count + entries.Count > limit)
        {
            entries[Math.Max(0, limit - _items.Count)].Report(DefinitionDiagnostics.PastLimit, $"Expected at most {limit} {listKey}");
            _areItemsComplete = false;
            return;
        }

        bool hasTags =
            !_isPack
            && (
                set.LocalKey is not null
                || (!_fields.Has("universal-key") && set.UniversalKey is null)
                || entries.Any(entry => (entry.Node as YamlMapping)?["tag"] is not null)
                || _tags.Count > 0
            );
        foreach (Value entry in entries)
        {
            Fields? fields = entry.Fields(_isPack ? "a field" : "an item", _isPack ? Keys.Field : Keys.Item);
            Add(
                fields is not null && checker.Check(fields) is { } item
                    ? _isPack
                        ? PlaceField(item, fields)
                        : PlaceItem(item, fields, set, hasTags)
                    : null,
                fields,
                entry.Node,
                set
            );
        }

        if (
            !_isPack
            && _fields["checksum"]?.Fields("the checksum", Keys.Checksum) is { } checksum
            && checksum.Needed("tag")?.Integer(0, LargestTag(set)) is { } tag
            && checksum
                .Needed("kind")
                ?.Choice(("sum16", KlvChecksumKind.Sum16), ("crc16", KlvChecksumKind.Crc16), ("crc32", KlvChecksumKind.Crc32))
                is { } kind
        )
        {
            var item = new ItemModel("Checksum", EncodingChecker.Fixed(KlvType.UnsignedInteger, kind == KlvChecksumKind.Crc32 ? 4 : 2))
            {
                Tag = tag,
                Checksum = kind,
            };
            Add(item, fields: null, checksum["tag"]!.Node, set);
        }
    }

    private static ItemModel PlaceField(ItemModel field, Fields fields) =>
        field with
        {
            Optional = fields["optional"]?.Flag() ?? false,
            Placement = fields["framing"]?.Choice(("prefixed", KlvPlacement.Prefixed), ("shared", KlvPlacement.Shared))
                ?? KlvPlacement.Plain,
        };

    private static ItemModel PlaceItem(ItemModel item, Fields fields, SetModel set, bool hasTags) =>
        item with
        {
            Tag = hasTags ? fields.Needed("tag")?.Integer(0, LargestTag(set)) ?? -1 : -1,
            Keys = [.. ((hasTags ? fields["ul"] : fields.Needed("ul"))?.List() ?? []).Select(key => key.Key()).OfType<string>()],
            Repeats = item.List == KlvListKind.None && fields["repeat"]?.Flag() == true,
            Placement = fields["position"]?.Choice(("first", KlvPlacement.First)) ?? KlvPlacement.Plain,
        };

    private void Add(ItemModel? item, Fields? fields, YamlNode at, SetModel set)
    {
        if (item is null)
        {
            _areItemsComplete = false;
            return;
        }

        YamlNode nameAt = fields?["name"]?.Node ?? at;
        if (GeneratedNames.IsTaken(set.Name, item.Name))
        {
            document.Expected(nameAt, "a name that the generated structs do not have already");
        }

        if (document.ClaimOnce(_names, item.Name, "another item", nameAt, $"The name {item.Name}") && item.IsMany)
        {
            document.ClaimOnce(
                _names,
                GeneratedNames.Enumerator(item),
                $"the enumerator of {item.Name}",
                nameAt,
                $"The name {GeneratedNames.Enumerator(item)}"
            );
        }

        if (item.Tag >= 0)
        {
            document.ClaimOnce(_tags, item.Tag, item.Name, fields?["tag"]?.Node ?? at, $"Tag {item.Tag}");
        }

        foreach (string key in item.Keys)
        {
            // Readers ignore byte 8, the registry version.
            document.ClaimOnce(_keys, key.Remove(21, 2), item.Name, fields?["ul"]?.Node ?? at, $"The UL {key}");
        }

        _items.Add((item, fields));
    }

    private ItemModel WithRules(ItemModel item, Fields? fields, RuleChecker rules, ConditionChecker conditions)
    {
        if (fields is null)
        {
            return item;
        }

        item = new PurposeChecker(document, conditions).Check(item, fields);
        List<RuleModel> declared = [.. rules.Check(item, fields)];
        if (item.Placement == KlvPlacement.Id)
        {
            declared.Insert(0, new RuleModel(KlvRuleKind.Required) { Always = true });
        }

        if (_isPack && fields["if"] is { } condition)
        {
            declared.Add(new RuleModel(KlvRuleKind.If) { When = conditions.Check(condition) });
        }

        fields.RefuseUnused($"{item.Name}, given its type and its other keys");
        return item with { Rules = [.. declared] };
    }

    private SetModel WithSetRules(SetModel set, ConditionChecker conditions)
    {
        if (_fields["version"]?.Fields("the version", Keys.Version) is { } version)
        {
            Value? reference =
                _isPack ? null
                : version.Has("absent") ? version["item"]
                : version.Needed("item");
            ItemModel? item = reference is null ? null : conditions.FindItem(reference, reference.Scalar?.Text ?? "");
            if (
                item is not null
                && (
                    item.IsMany
                    || !item.Encoding.IsInteger
                    || item.Encoding.Type == KlvType.SignedInteger
                    || item.Enum is not null
                    || item.Bits is not null
                )
            )
            {
                reference!.Expected<string>("an item that holds one unsigned number");
            }

            set = set with { VersionItem = item?.Name, AbsentVersion = version["absent"]?.Version() ?? int.MaxValue };
            version.RefuseUnused("a pack");
        }

        if (_isPack)
        {
            return set;
        }

        if (
            _fields["identified-by"]?.Fields("what identifies the set", Keys.IdentifiedBy) is { } sign
            && sign.Needed("tag")?.Integer(0, int.MaxValue) is { } tag
            && sign.Needed("length")?.Integer(1, int.MaxValue) is { } length
        )
        {
            set =
                _tags.ContainsKey(tag) || !_areItemsComplete
                    ? set with
                    {
                        IdentifiedBy = [tag, length],
                    }
                    : sign["tag"]!.Expected<SetModel>("the tag of one of the items") ?? set;
        }

        return _fields["partial-when"] is { } partial
            ? set with
            {
                Rules = [new RuleModel(KlvRuleKind.PartialWhen) { When = conditions.Check(partial) }],
            }
            : set;
    }
}
