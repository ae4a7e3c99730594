using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;
using Misb.Klv.CompilerServices;

namespace Misb.Klv;

/// <summary>Writes sets and their values as JSON.</summary>
internal readonly struct SetToJson(Utf8JsonWriter json, bool isNumeric)
{
    private static readonly JsonDocumentOptions AnyDepth = new() { MaxDepth = 1000 };

    public static string NameOf(scoped in KlvItem item) =>
        item.Descriptor?.Name ?? item.Key?.ToString() ?? item.Tag!.Value.ToString(CultureInfo.InvariantCulture);

    /// <summary>The JSON of one value, for comparing.</summary>
    public static JsonDocument Parse(scoped in KlvItem item) => JsonDocument.Parse(ToUtf8(item), AnyDepth);

    /// <summary>The JSON of a set, for comparing.</summary>
    public static JsonDocument Parse(scoped in KlvSet set) => JsonDocument.Parse(KlvJson.ToJson(set), AnyDepth);

    public static string ToText(scoped in KlvItem item) => Encoding.UTF8.GetString(ToUtf8(item).Span);

    private static ReadOnlyMemory<byte> ToUtf8(scoped in KlvItem item)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer))
        {
            new SetToJson(writer, isNumeric: false).WriteValue(item);
        }

        return buffer.WrittenMemory;
    }

    public void WriteSet(scoped in KlvSet set)
    {
        if (!set.HasValue)
        {
            json.WriteNullValue();
            return;
        }

        json.WriteStartObject();
        var members = new FirstOccurrences(stackalloc bool[set.Descriptor.Slots.Length]);
        LayoutWatch layout = default;
        KlvItems items = set.GetEnumerator();
        while (items.MoveNext())
        {
            KlvItem item = items.Current;
            bool isFirst = members.Add(item);
            if (isFirst)
            {
                WriteName(item);
                WriteMember(set, item);
            }

            if (!isNumeric)
            {
                layout.Add(item, items, isRepeat: !isFirst);
            }
        }

        if (!isNumeric && WireDetails.NeedOf(set, layout.NeedOf(set, items)) is not WireNeed.None and var need)
        {
            WireDetails.Write(json, set, need);
        }

        json.WriteEndObject();
    }

    public void WriteValue(scoped in KlvItem item)
    {
        if (item.Descriptor is not { } known)
        {
            WriteTagged(item.State == KlvState.Absent ? null : "unknown", Convert.ToHexString(item.Bytes));
        }
        else if (ScalarValue.Of(item, isNumeric) is { Kind: not ScalarKind.None } scalar)
        {
            WriteScalar(scalar);
        }
        else if (item.AsBits() is { } bits)
        {
            WriteNames(known, bits);
        }
        else
        {
            WriteByState(item, known);
        }
    }

    /// <summary>Writes the value of the member that an item starts, which stands for its later occurrences too.</summary>
    public void WriteMember(scoped in KlvSet set, scoped in KlvItem first)
    {
        if (first.Descriptor is { Repeats: true } known)
        {
            WriteArray(set.Items(set.Descriptor.Slots[known.Slot], first.Context.Version));
        }
        else
        {
            WriteValue(Shown(set, first));
        }
    }

    /// <summary>The first occurrence of an item that does not repeat, as its member shows it: a later one may contradict it.</summary>
    public static KlvItem Shown(in KlvSet set, in KlvItem first) =>
        first.Descriptor is { Declared.Strict: true } known ? set.Find(known, first.Context.Version) : first;

    public void WriteName(scoped in KlvItem item)
    {
        if (item.Descriptor is { } known)
        {
            json.WritePropertyName(isNumeric ? known.JsonTag : known.JsonName);
        }
        else
        {
            json.WritePropertyName(NameOf(item));
        }
    }

    private void WriteScalar(ScalarValue value)
    {
        switch (value.Kind)
        {
            case ScalarKind.Real:
                json.WriteReal(value.Real);
                break;
            case ScalarKind.Signed:
                json.WriteNumberValue((long)value.Bits);
                break;
            case ScalarKind.Unsigned:
                json.WriteNumberValue(value.Bits);
                break;
            case ScalarKind.Boolean:
                json.WriteBooleanValue(value.Bits != 0);
                break;
            default:
                Span<byte> text = stackalloc byte[ScalarValue.MaxLength];
                json.WriteStringValue(text[..value.Format(text)]);
                break;
        }
    }

    private void WriteByState(scoped in KlvItem item, KlvItemDescriptor known)
    {
        switch (item.State)
        {
            case KlvState.Value when item.IsList:
                WriteArray(item.AsList());
                break;
            case KlvState.Value:
                WriteOther(item, known);
                break;
            case KlvState.Special:
                WriteTagged("special", JsonValues.NameOf(item.Special));
                break;
            case KlvState.Malformed:
                WriteTagged("malformed", Convert.ToHexString(item.Bytes));
                break;
            default:
                json.WriteNullValue();
                break;
        }
    }

    private void WriteOther(scoped in KlvItem item, KlvItemDescriptor known)
    {
        switch (known.Type)
        {
            case KlvType.Nested:
                WriteSet(item.AsSet());
                break;
            case KlvType.Codec:
                known.Codec!.WriteJson(json, item);
                break;
            case KlvType.Uuid:
                json.WriteStringValue(item.AsGuid()!.Value);
                break;
            case KlvType.Key:
                json.WriteStringValue(item.AsKey().ToString());
                break;
            case KlvType.Bytes:
                json.WriteStringValue(Convert.ToHexString(item.Bytes));
                break;
            case KlvType.BitSet:
                json.WriteStartArray();
                foreach (int number in item.AsBitSet())
                {
                    json.WriteNumberValue(number);
                }

                json.WriteEndArray();
                break;
            default:
                using (var chars = new KlvText.Chars(item.AsText(), stackalloc char[128]))
                {
                    json.WriteStringValue(chars.Span);
                }

                break;
        }
    }

    private void WriteArray(scoped KlvItems items)
    {
        json.WriteStartArray();
        foreach (KlvItem item in items)
        {
            WriteValue(item);
        }

        json.WriteEndArray();
    }

    /// <summary>Writes a whole number as its bit fields, its flags or its name.</summary>
    private void WriteNames(KlvItemDescriptor item, ulong value)
    {
        if (ScalarValue.HasFields(item, value))
        {
            json.WriteStartObject();
            foreach (KlvBitFieldDescriptor field in item.Declared.Bits)
            {
                json.WritePropertyName(field.Name);
                if (field is { Width: 1, Enum: null })
                {
                    json.WriteBooleanValue(field.Extract(value) != 0);
                }
                else
                {
                    WriteNamed(field.Enum, field.Extract(value));
                }
            }

            json.WriteEndObject();
        }
        else
        {
            WriteNamed(item.Enum, value);
        }
    }

    private void WriteNamed(KlvEnumDescriptor? names, ulong value)
    {
        if (names?.Defines(value) != true)
        {
            json.WriteNumberValue(value);
        }
        else if (!names.IsFlags)
        {
            json.WriteStringValue(names.NameOf(value));
        }
        else
        {
            json.WriteStartArray();
            foreach (KlvMemberAttribute flag in names.Declared)
            {
                if ((value & flag.Value) != 0)
                {
                    json.WriteStringValue(flag.Name);
                }
            }

            json.WriteEndArray();
        }
    }

    /// <summary>Writes <c>{"kind":"text"}</c>, or null when there is no kind.</summary>
    private void WriteTagged(string? kind, string text)
    {
        if (kind is null)
        {
            json.WriteNullValue();
            return;
        }

        json.WriteStartObject();
        json.WriteString(kind, text);
        json.WriteEndObject();
    }
}
