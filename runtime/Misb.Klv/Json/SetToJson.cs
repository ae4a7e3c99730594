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
        int version = set.Version;
        Span<bool> isWritten = stackalloc bool[set.Descriptor.Slots.Length];
        isWritten.Clear();
        HashSet<string>? unknownNames = null;
        LayoutWatch layout = default;
        bool areItemsPlain = true;
        KlvItems items = set.Items(only: null, version);
        while (items.MoveNext())
        {
            KlvItem item = items.Current;
            KlvItemDescriptor? known = item.Descriptor;
            bool isFirst = known is null ? (unknownNames ??= []).Add(NameOf(item)) : !isWritten[known.Slot];
            if (isFirst)
            {
                WriteMember(set, item, version);
            }

            if (known is not null)
            {
                isWritten[known.Slot] = true;
            }

            bool isPlain = !isNumeric && !items.IsPadded && CanonicalForm.Has(item);
            areItemsPlain &= isPlain;
            layout.Add(known, isRepeat: !isFirst, isPlainLast: isPlain && items.Unread.IsEmpty);
        }

        bool isRegular = isNumeric || layout.IsRegular(set, items);
        if (!isNumeric && (!areItemsPlain || !isRegular || WireDetails.HasUnusualOutside(set)))
        {
            WireDetails.Write(json, set, keepsWhole: !isRegular);
        }

        json.WriteEndObject();
    }

    public void WriteValue(scoped in KlvItem item)
    {
        if (item.Descriptor is not { } known)
        {
            WriteTagged(item.State == KlvState.Absent ? null : "unknown", Convert.ToHexString(item.Bytes));
        }
        else if (known.IsNumber && item.AsDouble() is { } number)
        {
            json.WriteNumberValue(number);
        }
        else if (item.AsBits() is { } bits)
        {
            WriteInteger(known, bits);
        }
        else
        {
            WriteByState(item, known);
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

    private void WriteMember(scoped in KlvSet set, scoped in KlvItem item, int version)
    {
        if (item.Descriptor is not { } known)
        {
            json.WritePropertyName(NameOf(item));
            WriteValue(item);
            return;
        }

        json.WritePropertyName(isNumeric ? known.JsonTag : known.JsonName);
        if (known.Repeats)
        {
            WriteArray(set.Items(set.Descriptor.Slots[known.Slot], version));
        }
        else
        {
            WriteValue(known.Declared.Strict ? set.Find(known, version) : item);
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

    private void WriteInteger(KlvItemDescriptor item, ulong value)
    {
        if (item.Type == KlvType.Boolean && !isNumeric)
        {
            json.WriteBooleanValue(value != 0);
        }
        else if (item.Type == KlvType.SignedInteger && (isNumeric || item.Enum?.Defines(value) != true))
        {
            json.WriteNumberValue((long)value);
        }
        else if (!isNumeric && item.Type == KlvType.Time && new MispTime(value) is { HasCalendarForm: true } time)
        {
            Span<char> text = stackalloc char[32];
            json.WriteStringValue(text[..time.FormatCalendar(text)]);
        }
        else if (!isNumeric && item.Bits.Count > 0 && NumberRules.IsDefined(item, value))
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
            WriteNamed(isNumeric ? null : item.Enum, value);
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
