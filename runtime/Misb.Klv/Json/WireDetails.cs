using System.Text.Json;

namespace Misb.Klv;

/// <summary>How much the <c>$wire</c> member of a set's JSON has to keep.</summary>
internal enum WireNeed
{
    None,
    Details,

    /// <summary>The details, and all the bytes. See <see cref="SentSet"/>.</summary>
    Whole,
}

/// <summary>
/// The <c>$wire</c> member of a set's JSON: what the values alone do not say about its bytes. Keeping it apart leaves values plain.
/// It is advice: a detail that no longer agrees with the values is ignored.
/// </summary>
internal readonly struct WireDetails(JsonElement details)
{
    public const string Member = "$wire";

    private const string Failed = "failed";

    /// <summary>Whether there are any details. Most sets have none.</summary>
    public bool IsGiven => details.ValueKind == JsonValueKind.Object;

    /// <summary>Whether <see cref="ReadBytes"/> has anything to give.</summary>
    public bool HasBytes => Child(details, "bytes").ValueKind == JsonValueKind.Object;

    /// <summary>The packet's key, where its registry version is not the definition's.</summary>
    public KlvKey? Key => IsGiven && KlvKey.TryParse(Text("key"), out KlvKey key) ? key : null;

    /// <summary>The version that its values were read by, where it states none.</summary>
    public byte? Version =>
        Child(details, "version") is { ValueKind: JsonValueKind.Number } number && number.TryGetByte(out byte version) ? version : null;

    /// <summary>What followed the last readable item.</summary>
    public byte[]? Tail => JsonValues.ParseHex(Text("tail"));

    /// <summary>The whole packet, where its layout is irregular. See <see cref="SentSet"/>.</summary>
    public byte[]? Packet => JsonValues.ParseHex(Text("packet"));

    /// <summary>The same for a set that is no packet: all its items.</summary>
    public byte[]? Value => JsonValues.ParseHex(Text("value"));

    /// <summary>Whether the packet's checksum was wrong or missing. An edit does not vouch for the rest, so this outlasts it.</summary>
    public bool FailedChecksum => Text("checksum") == Failed;

    /// <summary>A member's name for each item, where the occurrences of one item were not side by side.</summary>
    public List<string?> Order => [.. Elements(Child(details, "order")).Select(AsText)];

    public static WireDetails Read(JsonElement set) => new(Child(set, Member));

    /// <summary>What a set needs, given what its items need. Apart from them it may have a version, a form or a key to keep.</summary>
    public static WireNeed NeedOf(scoped in KlvSet set, WireNeed ofItems)
    {
        bool hasUnusualOutside = set.AssumedVersion is not null || set.IsLoose || IsUniversalByChoice(set) || HasOtherKey(set);
        return ofItems == WireNeed.None && hasUnusualOutside ? WireNeed.Details : ofItems;
    }

    /// <summary>Whether the JSON of a set may have this member at any depth. Nothing is formatted to find that out.</summary>
    public static bool MayBeIn(scoped in KlvSet set) =>
        NeedOf(set, LayoutWatch.NeedOf(set)) != WireNeed.None || MayBeIn(set.GetEnumerator());

    public static void Write(Utf8JsonWriter json, scoped in KlvSet set, WireNeed need)
    {
        // In a regular set the occurrences of an item lie side by side, and only one that may repeat does. So most need no mention.
        bool keepsWhole = need == WireNeed.Whole;
        List<SentItem> sent = [];
        KlvItems items = set.GetEnumerator();
        while (items.MoveNext())
        {
            KlvItem item = items.Current;
            bool isPlain = !items.IsPadded && CanonicalForm.Has(item);
            bool repeats = item.Descriptor is { Repeats: true };
            if (keepsWhole || !isPlain || repeats)
            {
                sent.Add(new SentItem(SetToJson.NameOf(item), Convert.ToHexString(item.Encoded), isPlain, repeats));
            }
        }

        json.WriteStartObject(Member);
        if (set.IsWrittenLoose || IsUniversalByChoice(set))
        {
            json.WriteString("form", set.IsWrittenLoose ? "loose" : "universal");
        }

        if (HasOtherKey(set))
        {
            json.WriteString("key", new KlvKey(set.Packet).ToString());
        }

        if (set.AssumedVersion is { } version)
        {
            json.WriteNumber("version", version);
        }

        if (sent.Count > 0)
        {
            WriteOrderAndBytes(json, sent);
        }

        if (!items.Unread.IsEmpty)
        {
            json.WriteString("tail", Convert.ToHexString(items.Unread));
        }

        if (LayoutWatch.FailsChecksum(set))
        {
            json.WriteString("checksum", Failed);
        }

        if (keepsWhole)
        {
            json.WriteString(set.Packet.IsEmpty ? "value" : "packet", Convert.ToHexString(set.Bytes));
        }

        json.WriteEndObject();
    }

    public KlvForm FormOf(KlvSetDescriptor set) =>
        !set.HasLocalForm || (Text("form") is "universal" or "loose" && set.HasUniversalForm) ? KlvForm.Universal : KlvForm.Local;

    /// <summary>Whether the items are elements with no set around them.</summary>
    public bool IsLoose(KlvSetDescriptor set) =>
        set.MayBeLoose && (Text("form") == "loose" || (set.IsAlwaysLoose && FormOf(set) == KlvForm.Universal));

    public ReadContext ContextOf(KlvSetDescriptor set) =>
        IsLoose(set) ? ReadContext.Loose : ReadContext.Outermost(FormOf(set) == KlvForm.Universal);

    /// <summary>By member: each occurrence of its item as it was sent, with tag and length.</summary>
    public Dictionary<string, List<byte[]?>> ReadBytes()
    {
        Dictionary<string, List<byte[]?>> bytes = [];
        if (Child(details, "bytes") is { ValueKind: JsonValueKind.Object } members)
        {
            foreach (JsonProperty member in members.EnumerateObject())
            {
                bytes[member.Name] = [.. Elements(member.Value).Select(hex => JsonValues.ParseHex(AsText(hex)))];
            }
        }

        return bytes;
    }

    private static bool MayBeIn(scoped KlvItems items)
    {
        foreach (KlvItem item in items)
        {
            bool holdsSets = item.Descriptor is { Type: KlvType.Nested };
            if (holdsSets && (item.AsSet() is { HasValue: true } nested ? MayBeIn(nested) : MayBeIn(item.AsList())))
            {
                return true;
            }
        }

        return false;
    }

    private static void WriteOrderAndBytes(Utf8JsonWriter json, List<SentItem> sent)
    {
        List<IGrouping<string, SentItem>> members = [.. sent.GroupBy(item => item.Name)];
        if (!members.SelectMany(member => member).SequenceEqual(sent))
        {
            WriteStrings(json, "order", sent.Select(item => item.Name));
        }

        // The values alone give the bytes of plain items, unless one occurs more often than it may.
        _ = members.RemoveAll(member => member.All(item => item.IsPlain) && (member.First().Repeats || member.Count() == 1));
        if (members.Count > 0)
        {
            json.WriteStartObject("bytes");
            members.ForEach(member => WriteStrings(json, member.Key, member.Select(item => item.Hex)));
            json.WriteEndObject();
        }
    }

    private static bool IsUniversalByChoice(scoped in KlvSet set) =>
        set.Context is { Depth: 0, IsUniversal: true } && set.Descriptor.HasLocalForm;

    private static bool HasOtherKey(scoped in KlvSet set) =>
        !set.Packet.IsEmpty && new KlvKey(set.Packet) != set.Descriptor.KeyOf(set.Form);

    private static void WriteStrings(Utf8JsonWriter json, string name, IEnumerable<string> strings)
    {
        json.WriteStartArray(name);
        foreach (string text in strings)
        {
            json.WriteStringValue(text);
        }

        json.WriteEndArray();
    }

    private static JsonElement Child(JsonElement parent, string name) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out JsonElement child) ? child : default;

    private static JsonElement[] Elements(JsonElement array) => array.ValueKind == JsonValueKind.Array ? [.. array.EnumerateArray()] : [];

    private static string? AsText(JsonElement value) => value.ValueKind == JsonValueKind.String ? value.GetString() : null;

    private string? Text(string name) => AsText(Child(details, name));

    private sealed record SentItem(string Name, string Hex, bool IsPlain, bool Repeats);
}
