using System.Buffers;
using System.Globalization;
using System.Text.Json;
using Misb.Klv.CompilerServices;

namespace Misb.Klv;

/// <summary>Writes the set that a JSON object describes.</summary>
internal static class JsonToSet
{
    public static void WriteSet(KlvSetDescriptor set, JsonElement json, bool skipsChecksum, ref KlvWriter writer)
    {
        bool isObject = json.ValueKind == JsonValueKind.Object;
        List<JsonProperty> members = isObject ? [.. json.EnumerateObject().Where(member => member.Name != WireDetails.Member)] : [];
        JsonElement version = members.Find(member => set.VersionItem is not null && Resolve(set, member.Name) == set.VersionItem).Value;
        WireDetails wire = WireDetails.Read(json);
        ReadContext place = writer.Depth == 0 ? wire.ContextOf(set) : writer.Place;
        KlvSet sent = writer.MendsLayout || skipsChecksum ? default : SentSet.ValueOf(set, json, place);
        writer.BeginSet(set, set.VersionItem is null ? null : JsonValues.ParseInteger(set.VersionItem, version) ?? wire.Version);
        if (!isObject)
        {
            writer.Refuse(set, $"is {JsonValues.Show(json)}: expected an object of items");
            return;
        }

        if (sent.HasValue)
        {
            // A checksum that is part of the value is the caller's to add.
            writer.WriteEncoded(sent.ThroughItems(out int start)[start..]);
            return;
        }

        if (set.IsPack)
        {
            CountedMembers.AddImplied(set, members);
        }

        List<Occurrence> given = Occurrences.Of(set, members, wire, ref writer);
        List<Occurrence> occurrences = Occurrences.Arrange(set, given, wire.Order, place.IsLoose);
        if (set.IsPack || set.IdItem is not null)
        {
            CheckStructure(set, occurrences, ref writer);
        }

        if (skipsChecksum)
        {
            _ = occurrences.RemoveAll(occurrence => occurrence.Item is { IsChecksum: true });
        }

        WriteOccurrences(set, occurrences, ref writer);
        writer.EndSet();
        WriteTail(set, skipsChecksum ? WithoutChecksum(set, wire.Tail) : wire.Tail, ref writer);
    }

    /// <summary>A pack's fields have no tags, so after an edit the bytes that could not be read may pass for some.</summary>
    private static void WriteTail(KlvSetDescriptor set, scoped ReadOnlySpan<byte> tail, ref KlvWriter writer)
    {
        int start = writer.Position;
        writer.WriteEncoded(tail);
        if (set.IsPack && !tail.IsEmpty && writer.FindFieldEndingBehind(start) is { } field)
        {
            const string Tail = $"{WireDetails.Member}.tail";
            writer.Refuse(set, $"has a {Tail} that would now be read as {field.Name}: remove it, and give the fields that it held");
        }
    }

    /// <summary>An item that runs past the end hides the checksum in the tail. A second one could make that item fit.</summary>
    private static ReadOnlySpan<byte> WithoutChecksum(KlvSetDescriptor set, ReadOnlySpan<byte> tail) =>
        set.ChecksumItem is { Declared.Length: var size } checksum && PacketReader.EndsWithItem(tail, checksum.Tag, size)
            ? tail[..^(ShortHeader.Size + size)]
            : tail;

    /// <summary>Writes each item as it was sent, unless its value has been edited since.</summary>
    private static void WriteOccurrences(KlvSetDescriptor set, List<Occurrence> occurrences, ref KlvWriter writer)
    {
        HashSet<string> edited = [];

        // The items that a codec may look back on.
        List<Occurrence> run = [];
        foreach (Occurrence occurrence in occurrences)
        {
            int start = occurrence.Item is { IsCounted: true } field ? writer.StartOf(field) : 0;
            if (occurrence.IsIllegalRepeat)
            {
                // An edit replaces all occurrences of the item.
                if (occurrence.Sent is null || edited.Contains(occurrence.Name))
                {
                    continue;
                }

                writer.WriteEncoded(occurrence.Sent, occurrence.Item);
            }
            else if (
                occurrence.Sent is { } sent
                && SentBytes.Agree(set, occurrence.Item, sent, occurrence.Value, run.Select(Identify), writer)
            )
            {
                writer.WriteEncoded(sent, occurrence.Item);
            }
            else
            {
                _ = edited.Add(occurrence.Name);
                WriteOccurrence(set, occurrence, ref writer);
            }

            if (occurrence.Item is { IsCounted: true } counted)
            {
                JsonElement counter = occurrences.Find(other => other.Item == counted.Counter)?.Value ?? default;
                CountedMembers.Check(counted, occurrence.Value, writer.Position - start, counter, ref writer);
            }

            if (occurrence.Item is { Type: KlvType.Codec } or { Declared.Placement: KlvPlacement.Id })
            {
                run.Clear();
            }
            else
            {
                run.Add(occurrence);
            }
        }
    }

    private static SentBytes.Identity Identify(Occurrence occurrence) =>
        new(
            occurrence.Item,
            uint.TryParse(occurrence.Name, NumberStyles.None, CultureInfo.InvariantCulture, out uint tag) ? tag : null,
            KlvKey.TryParse(occurrence.Name, out KlvKey key) ? key : null
        );

    public static KlvItemDescriptor? Resolve(KlvSetDescriptor set, string name)
    {
        if (int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int tag))
        {
            return set.FindItem(tag);
        }

        return set.FindItem(name) ?? (KlvKey.TryParse(name, out KlvKey key) ? set.FindItem(key) : null);
    }

    /// <summary>A field that has no tag cannot be left out: what follows would be read in its place.</summary>
    private static void CheckStructure(KlvSetDescriptor set, List<Occurrence> occurrences, ref KlvWriter writer)
    {
        ulong[] present = new ulong[(set.Slots.Length + 63) / 64];
        long[] facts = new long[set.FactItems.Length];
        Array.Fill(facts, RuleContext.AbsentFact);
        foreach (Occurrence occurrence in occurrences)
        {
            if (occurrence.Item is not { } item)
            {
                continue;
            }

            // Only a field with a length before it can be there without a value.
            if (occurrence.Value.ValueKind == JsonValueKind.Null && item.Declared.Placement != KlvPlacement.Prefixed)
            {
                continue;
            }

            present[item.Slot / 64] |= 1UL << item.Slot;
            int fact = Array.IndexOf(set.FactItems, item);
            if (fact >= 0)
            {
                // A word that is no value is refused as that, and not for what would follow from it.
                long otherwise = JsonValues.Scalar(occurrence.Value) is null ? RuleContext.AbsentFact : RuleContext.UnknownFact;
                facts[fact] = item.IsInteger ? (long?)JsonValues.ParseInteger(item, occurrence.Value) ?? otherwise : 0;
            }
        }

        if (set.IdItem is { } id && !PresenceRules.Has(present, id.Slot))
        {
            writer.Refuse(id, "is missing");
        }
        else if (set.IsPack && !occurrences.Exists(occurrence => occurrence.Item is null))
        {
            writer.CheckMissing(present, facts, Demand.WritingPartial);
            writer.CheckConditions(present, facts);
        }
    }

    private static void WriteOccurrence(KlvSetDescriptor set, Occurrence member, ref KlvWriter writer)
    {
        if (member.Item is { } known)
        {
            WriteValue(known.ForVersion(writer.Version), member.Value, isElement: false, ref writer);
            return;
        }

        (_, uint? tag, KlvKey? key) = Identify(member);
        if (set.IsPack || (tag is null && key is null))
        {
            string? nearest = LooseName.Nearest(member.Name, set.Slots.Select(item => item.Name));
            string advice = nearest is null ? "" : $"; did you mean {nearest}?";
            writer.Refuse(set, $"has no item \"{member.Name}\"{advice}");
        }
        else if (JsonValues.ParseHex(JsonValues.Tagged(member.Value, "unknown")) is { } bytes)
        {
            writer.WriteUnknown(tag, key, bytes);
        }
        else
        {
            writer.Refuse(set, $"does not define {member.Name}, so its value must be {{\"unknown\":\"hex\"}}");
        }
    }

    public static void WriteValue(KlvItemDescriptor item, JsonElement value, bool isElement, ref KlvWriter writer)
    {
        byte[]? raw = value.ValueKind == JsonValueKind.Null ? [] : JsonValues.ParseHex(JsonValues.Tagged(value, "malformed"));
        if (raw is [] && isElement && item.Declared.List == KlvListKind.Packed)
        {
            writer.Refuse(item, "has an element with no value, which a packed list cannot hold");
        }
        else if (raw is not null)
        {
            writer.WriteRaw(item, raw);
        }
        else if (item.IsList && !isElement)
        {
            JsonElement[] elements = value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray()] : [value];
            writer.BeginList(item.Slot, elements.Length);
            foreach (JsonElement element in elements)
            {
                WriteValue(item, element, isElement: true, ref writer);
            }

            writer.EndList();
        }
        else if (item.Type == KlvType.Nested)
        {
            if (writer.TryBeginNested(item, out KlvWriter.Frame outer, out KlvWriter.OpenLength length))
            {
                WriteSet(item.Nested!, value, skipsChecksum: false, ref writer);
                writer.EndNested(outer, length);
            }
        }
        else if (item.Type == KlvType.Codec)
        {
            var bytes = new ArrayBufferWriter<byte>();
            if (item.Codec!.ReadJson(value, bytes) is { } fault)
            {
                writer.Refuse(item, fault);
            }

            writer.WriteRaw(item, bytes.WrittenSpan);
        }
        else if (!TryWriteScalar(item, value, ref writer))
        {
            writer.Refuse(item, $"is {JsonValues.Show(value)}: expected {JsonValues.Expectation(item)}");
        }
    }

    private static bool TryWriteScalar(KlvItemDescriptor item, JsonElement value, ref KlvWriter writer)
    {
        string? text = JsonValues.Scalar(value);
        switch (item.Type)
        {
            case var _ when item.IsInteger && JsonValues.ParseInteger(item, value) is { } integer:
                writer.WriteInteger(item.Slot, integer);
                return true;
            case var _ when item.IsNumber && JsonValues.ParseNumber(value) is { } number:
                writer.WriteNumber(item.Slot, number);
                return true;
            case var _ when item.IsText && text is not null:
                writer.WriteText(item.Slot, text);
                return true;
            case KlvType.Uuid when Guid.TryParse(text, out Guid uuid):
                writer.WriteGuid(item.Slot, uuid);
                return true;
            case KlvType.Key when KlvKey.TryParse(text, out KlvKey key):
                writer.WriteKey(item.Slot, key);
                return true;
            case KlvType.Bytes when JsonValues.ParseHex(text) is { } bytes:
                writer.WriteBytes(item.Slot, bytes);
                return true;
            case KlvType.BitSet when JsonValues.ParseInt32Array(value) is { } numbers:
                writer.WriteBitSet(item.Slot, numbers);
                return true;
            default:
                return false;
        }
    }
}
