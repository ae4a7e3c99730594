using System.Buffers;
using System.Text.Json;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Takes out the items that the map leaves out, however a row spells them and however deep in its JSON they lie.</summary>
internal sealed class ItemRemover(NameResolver names)
{
    /// <summary>What stays of a row's fields. It is the same list if they all do.</summary>
    public List<Field> Apply(KlvSetDescriptor set, List<Field> fields)
    {
        List<Field> kept = fields.Exists(field => field.IsLeftOut) ? fields.FindAll(field => !field.IsLeftOut) : fields;
        foreach ((string header, string[] path) in names.RemovalsIn(set))
        {
            List<Field> rest = [.. kept.Select(field => Without(field, path)).OfType<Field>()];
            if (!rest.SequenceEqual(kept, ReferenceEqualityComparer.Instance))
            {
                names.NoteUse(header);
                kept = rest;
            }
        }

        return kept;
    }

    /// <summary>Null if the field is the item or a part of it, and the same field if it does not hold the item.</summary>
    private static Field? Without(Field field, string[] path)
    {
        if (!field.Overlaps(path))
        {
            return field;
        }

        if (field.Path.Length >= path.Length)
        {
            return null;
        }

        if (field.Value.Text is not null || field.Item?.Nested is not { } nested)
        {
            return field;
        }

        var buffer = new ArrayBufferWriter<byte>();
        using var writer = new Utf8JsonWriter(buffer, GivenValue.AsTyped);
        if (!CopyWithout(writer, field.Value.Json, nested, path.AsSpan(field.Path.Length)))
        {
            return field;
        }

        writer.Flush();
        using var rest = JsonDocument.Parse(buffer.WrittenMemory, CellText.JsonOptions);
        return field with { Value = rest.RootElement.Clone() };
    }

    /// <summary>Copies a set, or a list of sets. True if the item was in it.</summary>
    private static bool CopyWithout(Utf8JsonWriter writer, JsonElement value, KlvSetDescriptor set, ReadOnlySpan<string> path)
    {
        bool isFound = false;
        if (value.ValueKind == JsonValueKind.Array)
        {
            writer.WriteStartArray();
            foreach (JsonElement element in value.EnumerateArray())
            {
                isFound |= CopyWithout(writer, element, set, path);
            }

            writer.WriteEndArray();
        }
        else if (value.ValueKind == JsonValueKind.Object)
        {
            writer.WriteStartObject();
            foreach (JsonProperty member in value.EnumerateObject())
            {
                isFound |= CopyMemberWithout(writer, member, set, path);
            }

            writer.WriteEndObject();
        }
        else
        {
            value.WriteTo(writer);
        }

        return isFound;
    }

    private static bool CopyMemberWithout(Utf8JsonWriter writer, JsonProperty member, KlvSetDescriptor set, ReadOnlySpan<string> path)
    {
        if (ItemPath.Find(set, member.Name) is not [var item] || item.Name != path[0])
        {
            member.WriteTo(writer);
            return false;
        }

        if (path.Length == 1)
        {
            return true;
        }

        writer.WritePropertyName(member.Name);
        return CopyWithout(writer, member.Value, item.Nested!, path[1..]);
    }
}
