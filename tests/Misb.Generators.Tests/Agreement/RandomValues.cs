using System.Globalization;
using System.Reflection;
using System.Text.Json.Nodes;
using Misb.Klv;

namespace Misb.Generators.Tests.Agreement;

/// <summary>Makes up the values of a set twice over: in the properties of a compiled encoder, and as JSON. Some break a rule.</summary>
internal sealed class RandomValues(Random random)
{
    private static readonly string[] Texts = ["ABC", "ABC", "AXE", "A;B", "A", "A;A", "abc", "Åb", "A long text"];

    public (object Encoder, JsonObject Json) Fill(Type encoderType, KlvSetDescriptor set)
    {
        object encoder = Activator.CreateInstance(encoderType)!;
        JsonObject json = [];
        foreach (KlvItemDescriptor item in set.Items)
        {
            // The encoder works out what it has no setter for.
            if (encoderType.GetProperty(item.Name) is { CanWrite: true } property && IsGiven(item))
            {
                (object value, JsonNode node) = ValueOf(property, item);
                property.SetValue(encoder, value);
                json[item.Name] = node;
            }
        }

        return (encoder, json);
    }

    private bool IsGiven(KlvItemDescriptor item) =>
        item switch
        {
            // Left out, a counter is worked out.
            { Name: "Tally" } => random.OneIn(2),
            { Owner.IsPack: true } => !random.OneIn(12),
            _ => item.IsRequired || random.OneIn(2),
        };

    private (object, JsonNode) ValueOf(PropertyInfo property, KlvItemDescriptor item)
    {
        Type type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
        if (!item.IsList && !item.Repeats)
        {
            return One(type, item);
        }

        Type element = type.GenericTypeArguments[0];
        var values = Array.CreateInstance(element, random.OneOf(1, 2, 2, 2, 3));
        JsonArray json = [];
        for (int index = 0; index < values.Length; index++)
        {
            (object value, JsonNode node) = One(element, item);
            values.SetValue(value, index);
            json.Add(node);
        }

        return (type.GetMethod("op_Implicit", [values.GetType()])!.Invoke(null, [values])!, json);
    }

    private (object, JsonNode) One(Type type, KlvItemDescriptor item)
    {
        if (item.Nested is { } nested)
        {
            return Fill(type, nested);
        }

        if (item.IsNumber)
        {
            double number = Real(item);
            return (number, number);
        }

        if (item.IsText)
        {
            string text = random.OneOf(Texts);
            return (text, text);
        }

        return item.Type switch
        {
            KlvType.Bytes => AsBytes(random.Bytes(random.OneOf(3, 3, 3, 1, 130))),
            KlvType.Uuid => AsText(new Guid(random.Bytes(16))),
            KlvType.Key => AsText(new KlvKey([.. KlvKey.Prefix, .. random.Bytes(12)])),
            KlvType.BitSet => AsBitSet([random.Next(8), random.Next(8, 40)]),
            KlvType.Time => AsTime((ulong)random.NextInt64(1L << random.Next(1, 52))),
            _ => Whole(type, item),
        };

        static (object, JsonNode) AsBytes(byte[] bytes) => (new ReadOnlyMemory<byte>(bytes), Hex.Of(bytes));
        static (object, JsonNode) AsText(object value) => (value, value.ToString()!);
        static (object, JsonNode) AsBitSet(int[] bits) => (new KlvList<int>(bits), new JsonArray(bits[0], bits[1]));
        static (object, JsonNode) AsTime(ulong microseconds) => (new MispTime(microseconds), microseconds);
    }

    private double Real(KlvItemDescriptor item)
    {
        double min = item.Minimum ?? -1000;
        double max = item.Maximum ?? 1000;
        return random.Next(24) switch
        {
            0 => min,
            1 => max,
            2 => max + 1,
            3 or 4 => Math.Ceiling(min),
            _ => min + (random.NextDouble() * (max - min)),
        };
    }

    private (object, JsonNode) Whole(Type type, KlvItemDescriptor item)
    {
        if (type == typeof(bool))
        {
            bool truth = random.OneIn(2);
            return (truth, truth);
        }

        if (item.Enum is { } names)
        {
            long member = random.OneIn(16) ? 3 : (long)random.OneOf([.. names.Members]).Value;
            return (Enum.ToObject(type, member), member);
        }

        if (item.Bits.Count > 0)
        {
            ulong bits = random.OneOf(0x00UL, 0x01UL, 0xA5UL, 0xF4UL, 0x71UL, 0x0AUL);
            return (Activator.CreateInstance(type, bits)!, bits);
        }

        decimal whole = random.Next(12) switch
        {
            0 => Limit(type, "MinValue"),
            1 => Limit(type, "MaxValue"),
            2 or 3 => decimal.Truncate(Limit(type, random.OneOf("MinValue", "MaxValue")) / random.Next(2, 1000)),
            _ => random.Next(1, 4),
        };
        return (Convert.ChangeType(whole, type, CultureInfo.InvariantCulture), whole);
    }

    private static decimal Limit(Type type, string name) =>
        Convert.ToDecimal(type.GetField(name)!.GetValue(null), CultureInfo.InvariantCulture);
}
