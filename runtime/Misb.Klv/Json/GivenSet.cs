using System.Text.Json;

namespace Misb.Klv;

/// <summary>A set that is to be encoded: a JSON object, or members that count as one without having been written as one.</summary>
internal readonly struct GivenSet
{
    private readonly JsonElement _json;

    public GivenSet(KlvSetDescriptor descriptor, JsonElement json)
    {
        _json = json;
        Descriptor = descriptor;
        Members = [];
        Wire = WireDetails.Read(json);
        if (json.ValueKind == JsonValueKind.Object)
        {
            foreach (JsonProperty member in json.EnumerateObject())
            {
                string name = member.Name;
                Members.Add(new Occurrence(name, JsonToSet.Resolve(descriptor, name), member.Value));
            }
        }
    }

    /// <param name="descriptor">The set.</param>
    /// <param name="members">In their order, each with the item that <see cref="JsonToSet.Resolve"/> finds for its name.</param>
    public GivenSet(KlvSetDescriptor descriptor, List<Occurrence> members)
    {
        Descriptor = descriptor;
        Members = members;
        Wire = new WireDetails(ValueOf(WireDetails.Member).Json);
    }

    public KlvSetDescriptor Descriptor { get; }

    /// <summary>All members, <c>$wire</c> among them.</summary>
    public List<Occurrence> Members { get; }

    public WireDetails Wire { get; }

    public bool IsReadable =>
        !IsUndecodable && (_json.ValueKind != JsonValueKind.Undefined || Members.TrueForAll(member => member.IsReadable));

    public bool IsObject => _json.ValueKind is JsonValueKind.Object or JsonValueKind.Undefined;

    /// <summary>The version that it states, or else the one that it was read by.</summary>
    public ulong? Version
    {
        get
        {
            if (Descriptor.VersionItem is not { } item)
            {
                return null;
            }

            return JsonValues.ParseInteger(item, Occurrences.ValueOf(item, Members)) ?? Wire.Version;
        }
    }

    private bool IsUndecodable { get; init; }

    /// <summary>A set from JSON that is not yet known to be <see cref="IsReadable"/>.</summary>
    public static GivenSet Outermost(KlvSetDescriptor descriptor, JsonElement json) =>
        JsonValues.IsReadable(json) ? new GivenSet(descriptor, json) : new GivenSet(descriptor, members: []) { IsUndecodable = true };

    /// <summary>The value of the last member with exactly this name; undefined if there is none.</summary>
    public GivenValue ValueOf(string name)
    {
        for (int index = Members.Count - 1; index >= 0; index--)
        {
            if (Members[index].Name == name)
            {
                return Members[index].Value;
            }
        }

        return default;
    }

    public JsonElement ToJson() => _json.ValueKind == JsonValueKind.Undefined ? GivenValue.Build(WriteMembers) : _json;

    private void WriteMembers(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        foreach (Occurrence member in Members)
        {
            json.WritePropertyName(member.Name);
            member.Value.WriteTo(json);
        }

        json.WriteEndObject();
    }
}
