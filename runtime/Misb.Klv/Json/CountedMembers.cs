using System.Text.Json;
using Misb.Klv.CompilerServices;
using Misb.Klv.Faults;

namespace Misb.Klv;

/// <summary>The counts in the JSON of a pack: it may leave them out, and may not contradict them.</summary>
internal static class CountedMembers
{
    /// <summary>Adds a member for each of the <see cref="ImpliedFields"/> that is due.</summary>
    public static void AddImplied(KlvSetDescriptor pack, List<JsonProperty> members)
    {
        IEnumerable<KlvItemDescriptor> given = members
            .Where(member => member.Value.ValueKind != JsonValueKind.Null)
            .Select(member => JsonToSet.Resolve(pack, member.Name))
            .OfType<KlvItemDescriptor>();
        foreach (KlvItemDescriptor field in ImpliedFields.Due(pack, ImpliedFields.MaskOf(given)))
        {
            // A field with a length before it can be sent without a value, which null asks for.
            if (field.IsBareField || ValueOf(field, members).ValueKind == JsonValueKind.Undefined)
            {
                _ = members.RemoveAll(member => JsonToSet.Resolve(pack, member.Name) == field);
                members.Add(Imply(field, members));
            }
        }
    }

    /// <summary>Refuses a field that has just been written in so many bytes, unless its count leads a reader to their end.</summary>
    /// <param name="field">A field that <see cref="KlvItemDescriptor.IsCounted"/>.</param>
    /// <param name="value">Its value.</param>
    /// <param name="size">The bytes that were written for it.</param>
    /// <param name="counter">The value of its counter, if it has one.</param>
    /// <param name="writer">Takes the refusal.</param>
    public static void Check(KlvItemDescriptor field, JsonElement value, int size, JsonElement counter, ref KlvWriter writer)
    {
        // Whether it may be left out is a matter of the pack's structure.
        if (value.ValueKind == JsonValueKind.Null)
        {
            return;
        }

        long stated = field.Counter is null ? field.Declared.Count : (long?)JsonValues.ParseInteger(field.Counter, counter) ?? 0;
        int count = field.Declared switch
        {
            { List: KlvListKind.None } => size,
            { List: KlvListKind.Packed, Length: > 0 and int each } => size / each,
            _ => CountOf(field, value),
        };
        if (count != stated)
        {
            writer.Refuse(field, new MiscountedField(count, stated));
        }
    }

    private static JsonProperty Imply(KlvItemDescriptor field, List<JsonProperty> members)
    {
        string value = ImpliedFields.IsFiller(field)
            ? "\"\""
            : FormattableString.Invariant($"{ImpliedFields.CountedBy(field).Max(counted => CountOf(counted, ValueOf(counted, members)))}");
        using JsonDocument json = JsonDocument.Parse($"{{\"{field.Name}\":{value}}}");
        return json.RootElement.Clone().EnumerateObject().First();
    }

    private static JsonElement ValueOf(KlvItemDescriptor field, List<JsonProperty> members) =>
        members.Find(member => JsonToSet.Resolve(field.Owner, member.Name) == field).Value;

    private static int CountOf(KlvItemDescriptor field, JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Undefined or JsonValueKind.Null => 0,
            JsonValueKind.Array => value.GetArrayLength(),
            _ when field.IsList => 1,
            _ when field.IsText => TextRules.SizeOf(field, JsonValues.Scalar(value)),
            _ => JsonValues.ParseHex(JsonValues.Scalar(value))?.Length ?? 0,
        };
}
