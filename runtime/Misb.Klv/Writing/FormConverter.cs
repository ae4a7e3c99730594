using Misb.Klv.CompilerServices;
using Misb.Klv.Faults;

namespace Misb.Klv;

/// <summary>Turns a set of one form into a packet of either (ST 0102.6 4.8), keeping the order of its items.</summary>
internal static class FormConverter
{
    public static bool TryConvert(scoped in KlvSet set, KlvForm form, Span<byte> destination, out int written, out KlvError error)
    {
        error = default;
        var writer = new KlvWriter(destination, KlvError.SinkInto(ref error), form) { SkipsRules = true };
        writer.BeginPacket(set.Descriptor);
        if (writer.FindingCount == 0)
        {
            WriteItems(set, ref writer);
            writer.EndPacket(set.Descriptor);
        }

        return writer.Finish(out written);
    }

    private static void WriteItems(scoped in KlvSet set, ref KlvWriter writer)
    {
        writer.BeginSet(set.Descriptor, (ulong)set.Version);
        KlvItems items = set.GetEnumerator();
        while (items.MoveNext())
        {
            KlvItem item = items.Current;
            if (item.Descriptor is null)
            {
                writer.WriteUnknown(item.Tag, item.Key, item.Bytes);
            }
            else if (!item.Descriptor.IsChecksum)
            {
                WriteValue(item, ref writer);
            }
        }

        if (!items.Unread.IsEmpty)
        {
            writer.Refuse(set.Descriptor, FormObstacle.UnreadableTail);
        }
    }

    private static void WriteValue(scoped in KlvItem value, ref KlvWriter writer)
    {
        KlvItemDescriptor item = value.Descriptor!;
        bool changesForm = value.Context.IsUniversal != writer.IsUniversal && !value.Bytes.IsEmpty;
        bool changesSpelling = changesForm && item.Enum is { HasText: true };
        bool changesNested = changesForm && item.Type == KlvType.Nested && item.Nesting.FollowsOuterForm;
        if (value.IsList && (changesSpelling || changesNested))
        {
            WriteList(value, ref writer);
        }
        else if (changesSpelling && value.AsBits() is { } number)
        {
            writer.WriteInteger(item.Slot, number);
        }
        else if (changesSpelling || (changesNested && !value.AsSet().HasValue))
        {
            writer.Refuse(item, FormObstacle.UnreadableValue);
        }
        else if (changesNested)
        {
            if (writer.TryBeginNested(item, out KlvWriter.Frame outer, out KlvWriter.OpenLength length))
            {
                WriteItems(value.AsSet(), ref writer);
                writer.EndNested(outer, length);
            }
        }
        else if (value.AsText() is { IsNarrowed: true } or { IsSwapped: true })
        {
            using var chars = new KlvText.Chars(value.AsText(), stackalloc char[128]);
            writer.WriteText(item.Slot, chars.Span);
        }
        else
        {
            writer.WriteRaw(item, value.Bytes);
        }
    }

    private static void WriteList(scoped in KlvItem list, ref KlvWriter writer)
    {
        KlvItems elements = list.AsList();
        writer.BeginList(list.Descriptor!.Slot, elements.Count);
        while (elements.MoveNext())
        {
            WriteValue(elements.Current, ref writer);
        }

        writer.EndList();
        if (!elements.Unread.IsEmpty)
        {
            writer.Refuse(list.Descriptor, FormObstacle.UnreadableTail);
        }
    }
}
