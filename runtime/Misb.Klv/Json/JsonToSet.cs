using System.Buffers;
using System.Globalization;
using System.Text.Json;
using Misb.Klv.CompilerServices;

namespace Misb.Klv;

/// <summary>Writes the set that a JSON object describes.</summary>
internal static class JsonToSet
{
    public static void WriteSet(scoped in GivenSet given, bool skipsChecksum, ref KlvWriter writer)
    {
        (KlvSetDescriptor set, WireDetails wire) = (given.Descriptor, given.Wire);
        ReadContext place = writer.Depth == 0 ? wire.ContextOf(set) : writer.Place;
        KlvSet sent = writer.MendsLayout || skipsChecksum ? default : SentSet.ValueOf(given, place);
        writer.BeginSet(set, given.Version);
        if (!given.IsObject)
        {
            writer.Refuse(set, $"is {JsonValues.Show(given.ToJson())}: expected an object of items");
            return;
        }

        if (sent.HasValue)
        {
            // A checksum that is part of the value is the caller's to add.
            writer.WriteEncoded(sent.ThroughItems(out int start)[start..]);
            return;
        }

        List<Occurrence> members = set.IsPack ? CountedMembers.WithImplied(set, given.Members) : given.Members;
        List<Occurrence> occurrences = Occurrences.Arrange(set, Occurrences.Of(set, members, wire, ref writer), wire, place.IsLoose);
        if (set.IsPack || set.IdItem is not null)
        {
            CheckStructure(set, occurrences, ref writer);
        }

        if (skipsChecksum)
        {
            _ = occurrences.RemoveAll(occurrence => occurrence.Item is { IsChecksum: true });
        }

        WriteOccurrences(set, occurrences, wire.HasBytes ? new SentOccurrences(set) : null, ref writer);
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

    private static void WriteOccurrences(KlvSetDescriptor set, List<Occurrence> occurrences, SentOccurrences? sent, ref KlvWriter writer)
    {
        foreach (Occurrence occurrence in occurrences)
        {
            int start = occurrence.Item is { IsCounted: true } field ? writer.StartOf(field) : writer.Position;
            if (sent?.LeavesOut(occurrence) == true)
            {
                continue;
            }

            if (sent?.TryWrite(occurrence, ref writer) != true && !occurrence.TryWriteAgain(ref writer))
            {
                WriteOccurrence(set, occurrence, ref writer);

                // On its way to a pack's field, the writer fills the places of those that the set lacks.
                if (!set.IsPack)
                {
                    occurrence.NoteWritten(writer, start);
                }
            }

            if (occurrence.Item is { IsCounted: true } counted)
            {
                GivenValue counter = Occurrences.ValueOf(counted.Counter, occurrences);
                CountedMembers.Check(counted, occurrence.Value, writer.Position - start, counter, ref writer);
            }
        }
    }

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
            if (occurrence.Value.Kind == JsonValueKind.Null && item.Declared.Placement != KlvPlacement.Prefixed)
            {
                continue;
            }

            present[item.Slot / 64] |= 1UL << item.Slot;
            if (item.FactIndex is { } fact)
            {
                // A word that is no value is refused as that, and not for what would follow from it.
                long otherwise = occurrence.Value.Scalar is null ? RuleContext.AbsentFact : RuleContext.UnknownFact;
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
        }
        else
        {
            WriteUnknown(set, member, ref writer);
        }
    }

    private static void WriteUnknown(KlvSetDescriptor set, Occurrence member, ref KlvWriter writer)
    {
        (_, uint? tag, KlvKey? key) = SentOccurrences.Identify(member);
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

    public static void WriteValue(KlvItemDescriptor item, scoped in GivenValue value, bool isElement, ref KlvWriter writer)
    {
        byte[]? raw = value.Kind == JsonValueKind.Null ? [] : JsonValues.ParseHex(JsonValues.Tagged(value, "malformed"));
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
            GivenValue[] elements = value.Kind == JsonValueKind.Array ? [.. value.Json.EnumerateArray()] : [value];
            writer.BeginList(item.Slot, elements.Length);
            foreach (GivenValue element in elements)
            {
                WriteValue(item, element, isElement: true, ref writer);
            }

            writer.EndList();
        }
        else if (item.Type == KlvType.Nested)
        {
            if (writer.TryBeginNested(item, out KlvWriter.Frame outer, out KlvWriter.OpenLength length))
            {
                WriteSet(new GivenSet(item.Nested!, value.ToJson()), skipsChecksum: false, ref writer);
                writer.EndNested(outer, length);
            }
        }
        else if (item.Type == KlvType.Codec)
        {
            var bytes = new ArrayBufferWriter<byte>();
            if (item.Codec!.ReadJson(value.ToJson(), bytes) is { } fault)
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

    private static bool TryWriteScalar(KlvItemDescriptor item, scoped in GivenValue value, ref KlvWriter writer)
    {
        switch (item.Type)
        {
            case var _ when item.IsInteger && JsonValues.ParseInteger(item, value) is { } integer:
                writer.WriteInteger(item.Slot, integer);
                return true;
            case var _ when item.IsNumber && JsonValues.ParseNumber(value) is { } number:
                writer.WriteNumber(item.Slot, number);
                return true;
            case var _ when item.IsText && value.Scalar is { } text:
                writer.WriteText(item.Slot, text);
                return true;
            case KlvType.Uuid when Guid.TryParse(value.Scalar, out Guid uuid):
                writer.WriteGuid(item.Slot, uuid);
                return true;
            case KlvType.Key when KlvKey.TryParse(value.Scalar, out KlvKey key):
                writer.WriteKey(item.Slot, key);
                return true;
            case KlvType.Bytes when JsonValues.ParseHex(value.Scalar) is { } bytes:
                writer.WriteBytes(item.Slot, bytes);
                return true;
            case KlvType.BitSet when JsonValues.ParseInt32Array(value.Json) is { } numbers:
                writer.WriteBitSet(item.Slot, numbers);
                return true;
            default:
                return false;
        }
    }
}
