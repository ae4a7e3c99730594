using System.Text.Json;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Writes fields as the JSON object that <see cref="KlvJson"/> encodes.</summary>
/// <remarks>Fields that share the start of their paths go into one object. A row's own value hides a constant.</remarks>
internal static class FieldJson
{
    public static JsonElement ToJson(IEnumerable<Field> fields) => GivenValue.Build(json => WriteObject(json, fields, depth: 0));

    /// <summary>A field for each item of the nested sets that a field holds, at any depth; or else the field itself.</summary>
    public static IEnumerable<Field> LeavesOf(Field field) =>
        SplitNestedSet(field, field.Path.Length - 1).SelectMany(part => ReferenceEquals(part, field) ? [part] : LeavesOf(part));

    private static void WriteObject(Utf8JsonWriter json, IEnumerable<Field> fields, int depth)
    {
        json.WriteStartObject();
        foreach (IGrouping<string, Field> member in fields.GroupBy(field => field.Path[depth]))
        {
            bool needsMerging = member.Count() > 1;
            List<Field> parts = needsMerging ? [.. member.SelectMany(field => SplitNestedSet(field, depth))] : [.. member];
            WriteMember(json, member.Key, parts, depth);
        }

        json.WriteEndObject();
    }

    // A member that the row gives twice is written twice, and is refused by name when it is encoded.
    private static void WriteMember(Utf8JsonWriter json, string name, List<Field> parts, int depth)
    {
        bool hasOwnPart = parts.Exists(field => !field.IsConstant);
        bool hasWholeValue = false;
        for (int index = 0; index < parts.Count; index++)
        {
            Field field = parts[index];
            bool isHidden = hasOwnPart ? field.IsConstant : index > 0;
            if (EndsAt(field, depth) && !isHidden)
            {
                json.WritePropertyName(name);
                field.Value.WriteTo(json);
                hasWholeValue = true;
            }
        }

        if (parts.Exists(field => !EndsAt(field, depth) && !(hasWholeValue && field.IsConstant)))
        {
            json.WritePropertyName(name);
            WriteObject(json, parts.Where(field => !EndsAt(field, depth)), depth + 1);
        }
    }

    private static bool EndsAt(Field field, int depth) => field.Path.Length == depth + 1;

    /// <summary>Makes a field of each member of a nested set that is given as one object, so that other fields can join them.</summary>
    private static IEnumerable<Field> SplitNestedSet(Field field, int depth)
    {
        if (!EndsAt(field, depth) || !field.HoldsItems || field.Value.Json.TryGetProperty("malformed", out _))
        {
            return [field];
        }

        return field.Value.Json.EnumerateObject().Select(member => FieldOfMember(field, field.Item!.Nested!, member));
    }

    private static Field FieldOfMember(Field parent, KlvSetDescriptor nested, JsonProperty member)
    {
        KlvItemDescriptor? item = ItemPath.Find(nested, member.Name) is [var only] ? only : null;
        return parent with { Path = [.. parent.Path, item?.Name ?? member.Name], Item = item, Value = member.Value };
    }
}
