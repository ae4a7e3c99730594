using Misb.Generators.Parsing;

namespace Misb.Generators.Checking;

/// <summary>An item, and the keys that declare it.</summary>
/// <param name="Item">The item, still without what refers to other items.</param>
/// <param name="Fields">Null for an inherited item and for the checksum.</param>
internal sealed record DeclaredItem(ItemModel Item, Fields? Fields);

/// <summary>Gathers the items of a set or the fields of a pack, and sees that no name, tag or UL is used twice.</summary>
internal sealed class ItemList(Document document, Library library, SetModel set)
{
    private const int MaxItems = 1024;

    /// <summary>A pack's presence bits are one word.</summary>
    private const int MaxFields = 64;

    private readonly Fields _fields = document.Fields!;
    private readonly ItemChecker _checker = new(document, library);
    private readonly List<DeclaredItem> _items = [];
    private readonly Dictionary<string, string> _nameOwners = [];
    private readonly Dictionary<int, string> _tagOwners = [];
    private readonly Dictionary<string, string> _keyOwners = [];

    public IReadOnlyList<DeclaredItem> Items => _items;

    /// <summary>False once an item has been left out for a mistake. What refers to it is then not reported as well.</summary>
    public bool IsComplete { get; private set; } = true;

    public bool HasTag(int tag) => _tagOwners.ContainsKey(tag);

    public Fields? FieldsOf(string name) => _items.Find(declared => declared.Item.Name == name)?.Fields;

    /// <summary>Takes the items that the set has inherited, then its own.</summary>
    /// <param name="checksum">Its checksum item, if it has one of its own.</param>
    public void Gather((ItemModel Item, YamlNode At)? checksum)
    {
        foreach (ItemModel inherited in set.Items)
        {
            Add(inherited, fields: null, _fields["extends"]!.Node);
        }

        if (set.IsPack)
        {
            AddFields(ReadEntries("fields", MaxFields) ?? []);
            return;
        }

        AddId();
        if (ReadEntries("items", MaxItems) is { } entries)
        {
            AddItems(entries);
            if (checksum is (var item, var at))
            {
                Add(item, fields: null, at);
            }
        }
    }

    /// <summary>The entries under the key; null when there are too many.</summary>
    private List<Value>? ReadEntries(string key, int limit)
    {
        bool isExtension = set.Items.Count > 0;
        Value? list = isExtension ? _fields[key] : _fields.Needed(key);
        if (list?.Node is not YamlSequence { Items.Count: > 0 })
        {
            if (list?.Node is YamlSequence)
            {
                list.Report(MistakeKind.InvalidValue, $"Expected at least one entry under '{key}:', but the list is empty");
            }
            else
            {
                list?.Expected($"a list of {key}, each starting with '-'");
            }

            IsComplete &= isExtension;
            return [];
        }

        List<Value> entries = list.List();
        int room = Math.Max(0, limit - _items.Count);
        if (entries.Count > room)
        {
            entries[room].Report(MistakeKind.PastLimit, $"Expected at most {limit} {key}");
            IsComplete = false;
            return null;
        }

        return entries;
    }

    private void AddFields(List<Value> entries)
    {
        foreach (Value entry in entries)
        {
            AddEntry(entry.Fields("a field", Keys.Field), PlaceField);
        }

        static ItemModel PlaceField(ItemModel field, Fields fields)
        {
            KlvPlacement? framing = fields["framing"]?.Choice(("prefixed", KlvPlacement.Prefixed), ("shared", KlvPlacement.Shared));
            return field with { Optional = fields["optional"]?.Flag() ?? false, Placement = framing ?? KlvPlacement.Plain };
        }
    }

    private void AddId()
    {
        if (_fields["id"]?.Fields("an id", Keys.Id) is { } id)
        {
            AddEntry(id, (item, _) => item with { Placement = KlvPlacement.Id });
        }
    }

    private void AddItems(List<Value> entries)
    {
        bool hasUniversalForm = _fields.Has("universal-key") || set.HasUniversalForm;
        bool hasAnyTag = _tagOwners.Count > 0 || entries.Any(entry => (entry.Node as YamlMapping)?["tag"] is not null);
        bool isOnlyUniversal = hasUniversalForm && set.LocalKey is null && !hasAnyTag;
        foreach (Value entry in entries)
        {
            AddEntry(entry.Fields("an item", Keys.Item), PlaceItem);
        }

        ItemModel PlaceItem(ItemModel item, Fields fields)
        {
            Value? tag = isOnlyUniversal ? null : fields.Needed("tag");
            Value? keys = isOnlyUniversal ? fields.Needed("ul") : fields["ul"];
            ItemModel placed = item with
            {
                Tag = tag?.Integer(0, set.LargestTag) ?? ItemModel.NoTag,
                Keys = keys?.Keys() ?? [],
                Repeats = item.List == KlvListKind.None && fields["repeat"]?.Flag() == true,
                Placement = fields["position"]?.Choice(("first", KlvPlacement.First)) ?? KlvPlacement.Plain,
            };
            return fields.Has("strict") ? placed : placed with { Strict = StrictDefault.AppliesTo(placed, library) };
        }
    }

    /// <param name="fields">The entry's keys; null when it is no mapping.</param>
    /// <param name="place">Reads the keys that say where the item lies.</param>
    private void AddEntry(Fields? fields, Func<ItemModel, Fields, ItemModel> place)
    {
        if (fields is not null && _checker.Check(fields) is { } item)
        {
            Add(place(item, fields), fields, fields.Node);
        }
        else
        {
            IsComplete = false;
        }
    }

    private void Add(ItemModel item, Fields? fields, YamlNode at)
    {
        ClaimName(item, fields?["name"]?.Node ?? at);
        if (item.HasTag)
        {
            document.ClaimOnce(_tagOwners, item.Tag, item.Name, fields?["tag"]?.Node ?? at, $"Tag {item.Tag}");
        }

        foreach (string key in item.Keys)
        {
            string asCompared = UniversalLabel.Parse(key)!.WithoutRegistryVersion().ToString();
            document.ClaimOnce(_keyOwners, asCompared, item.Name, fields?["ul"]?.Node ?? at, $"The UL {key}");
        }

        _items.Add(new DeclaredItem(item, fields));
    }

    private void ClaimName(ItemModel item, YamlNode at)
    {
        if (GeneratedNames.IsTakenInSet(set.Name, item.Name))
        {
            document.Expected(at, "a name that the generated structs do not have already");
        }

        if (document.ClaimOnce(_nameOwners, item.Name, "another item", at, $"The name {item.Name}") && item.IsMany)
        {
            string enumerator = GeneratedNames.Enumerator(item);
            document.ClaimOnce(_nameOwners, enumerator, $"the enumerator of {item.Name}", at, $"The name {enumerator}");
        }
    }
}
