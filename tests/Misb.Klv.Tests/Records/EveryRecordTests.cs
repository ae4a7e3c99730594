using System.Collections;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using Misb.Klv.CompilerServices;

namespace Misb.Klv.Tests;

/// <summary>Seeded properties of records, run on every shipped set.</summary>
public class EveryRecordTests
{
    public static TheoryData<string> Sets => EverySetTests.Sets;

    [Theory]
    [MemberData(nameof(Sets))]
    public void Every_item_at_every_width_survives_record_json_and_encoder(string name)
    {
        KlvSetDescriptor descriptor = Shipped.Catalog.Find(name)!;
        var random = new RandomSets(seed: 14);
        int written = 0;
        for (int round = 0; round < 12; round++)
        {
            KlvSet set = Packets.DecodeValue(descriptor, random.Value(descriptor, depth: round % 3));
            KlvRecord record = TypedAccess.RecordOf(set);

            string json = JsonSerializer.Serialize(record, record.GetType());
            Assert.Equal(KlvJson.ToJson(set), json);
            Assert.Equal(record, JsonSerializer.Deserialize(json, record.GetType()));
            AssertPropertiesAgree(record);
            written += IsWrittenUnchanged(record) ? 1 : 0;
        }

        Assert.Equal(12, written);
    }

    [Theory]
    [MemberData(nameof(Sets))]
    public void Damaged_bytes_are_kept_or_refused(string name)
    {
        KlvSetDescriptor descriptor = Shipped.Catalog.Find(name)!;
        var sets = new RandomSets(seed: 15);
        var random = new Random(15);
        for (int round = 0; round < 20; round++)
        {
            byte[] bytes = sets.Value(descriptor, depth: descriptor.Items.Count > 50 ? 3 : 1);
            if (bytes.Length > 0)
            {
                bytes[random.Next(bytes.Length)] = random.GetItems<byte>([0, 1, 2, 0x7F, 0x80, 0xFF, (byte)random.Next(256)], 1)[0];
            }

            KlvRecord record = TypedAccess.RecordOf(Packets.DecodeValue(descriptor, bytes));
            AssertPropertiesAgree(record);
            try
            {
                _ = IsWrittenUnchanged(record);
            }
            catch (KlvException refusal)
            {
                Assert.Contains("TryUpdate", refusal.Message, StringComparison.Ordinal);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Sets))]
    public void A_record_is_immutable_and_shows_no_ref_struct(string name)
    {
        Type record = Shipped.TypeNamed(name + "Record");

        Assert.DoesNotContain(record.GetProperties(), property => property.CanWrite);
        Assert.DoesNotContain(record.GetMethods().SelectMany(TypesOf), type => (type.GetElementType() ?? type).IsByRefLike);

        static IEnumerable<Type> TypesOf(MethodInfo method) => [method.ReturnType, .. method.GetParameters().Select(p => p.ParameterType)];
    }

    private static void AssertPropertiesAgree(KlvRecord record)
    {
        foreach (KlvItemDescriptor item in record.Descriptor.Items)
        {
            object? value = record.GetType().GetProperty(item.Name)!.GetValue(record);
            KlvSet set = record.AsSet();
            KlvItem sent = set.GetItem(item);
            if (item.Repeats || item.IsList)
            {
                Assert.Equal(item.IsList ? sent.AsList().Count : set.Items(item, set.Version).Count, ((ICollection)value!).Count);
            }
            else if (item.Enum is null)
            {
                Assert.Equal(sent.State == KlvState.Value, value is not null);
            }

            foreach (KlvRecord nested in value as IEnumerable<KlvRecord> ?? (value is KlvRecord one ? [one] : []))
            {
                AssertPropertiesAgree(nested);
            }
        }
    }

    /// <summary>False if the encoder refuses. Random values break rules freely, so this writes without them.</summary>
    private static bool IsWrittenUnchanged(KlvRecord record)
    {
        var encoder = (IKlvEncoder)TypedAccess.EncoderOf(record);
        byte[] buffer = new byte[1 << 17];
        KlvError error = default;
        var writer = new KlvWriter(buffer, KlvError.SinkInto(ref error), record.AsSet().Form) { SkipsRules = true };
        encoder.WriteTo(ref writer);
        if (!writer.Finish(out int size))
        {
            return false;
        }

        KlvSet again = Packets.DecodeValue(record.Descriptor, buffer[..size]);
        Assert.StartsWith(record.Descriptor.Name + " {", encoder.ToString(), StringComparison.Ordinal);
        if (record.Validate().All(finding => finding.Item is not { Type: KlvType.Codec }))
        {
            JsonObject expected = ValuesOf(record.AsSet());
            Assert.True(JsonNode.DeepEquals(expected, ValuesOf(again)), $"{expected.ToJsonString()}\n{ValuesOf(again).ToJsonString()}");
        }

        return true;
    }

    private static JsonObject ValuesOf(KlvSet set)
    {
        JsonObject values = JsonNode.Parse(KlvJson.ToJson(set, numeric: true))!.AsObject();
        _ = values.Remove($"{set.Descriptor.ChecksumItem?.Tag}");
        return values;
    }
}
