using Misb.Klv;

namespace Misb.Generators.Tests.Agreement;

/// <summary>Lists what <see cref="CompiledProbe"/> lists, through a descriptor alone.</summary>
internal static class LoadedProbe
{
    public static Probe For(KlvSetDescriptor root) =>
        (packet, options, values, findings) =>
        {
            if (!KlvSet.TryDecode(root, packet, out KlvSet set, out KlvError error, options))
            {
                return error.ToString();
            }

            AddSet(values, set);
            findings.AddRange(set.Validate());
            return null;
        };

    private static void AddSet(List<object?> values, KlvSet set)
    {
        if (!set.HasValue)
        {
            values.Add(null);
            return;
        }

        foreach (KlvItemDescriptor item in set.Descriptor.Items.Where(item => !item.IsChecksum))
        {
            values.Add($"{item.Name}:");
            values.Add(set.GetItem(item).State.ToString());
            if (item.Repeats)
            {
                AddOccurrences(values, set, item);
            }
            else if (item.IsList)
            {
                foreach (KlvItem element in set.GetItem(item).AsList())
                {
                    AddValue(values, element, item);
                }
            }
            else
            {
                AddValue(values, set.GetItem(item), item);
            }
        }
    }

    private static void AddOccurrences(List<object?> values, KlvSet set, KlvItemDescriptor item)
    {
        foreach (KlvItem occurrence in set)
        {
            if (occurrence.Descriptor?.Name == item.Name)
            {
                AddValue(values, occurrence, item);
            }
        }
    }

    private static void AddValue(List<object?> values, KlvItem value, KlvItemDescriptor item)
    {
        switch (item.Type)
        {
            case KlvType.Nested:
                AddSet(values, value.AsSet());
                break;
            case KlvType.BitSet:
                foreach (int bit in value.AsBitSet())
                {
                    values.Add(bit);
                }

                break;
            default:
                values.Add(ScalarOf(value, item));
                break;
        }
    }

    private static object? ScalarOf(KlvItem value, KlvItemDescriptor item) =>
        item.Type switch
        {
            _ when item.IsText => value.AsText().HasValue ? value.AsText().ToString() : null,
            _ when item.IsNumber => value.AsDouble(),
            KlvType.Bytes => Hex.Of(value.Bytes),
            KlvType.Boolean => value.AsBoolean(),
            KlvType.Time => value.AsTime(),
            KlvType.Uuid => value.AsGuid(),
            KlvType.Key => value.AsKey(),
            _ => WholeOf(value, item),
        };

    private static decimal? WholeOf(KlvItem value, KlvItemDescriptor item)
    {
        decimal? whole = (decimal?)value.AsInt64() ?? value.AsUInt64();

        // A C# enum is an int, and its property has no value for a number beyond that.
        return item.Enum is not null && whole > int.MaxValue ? null : whole;
    }
}
