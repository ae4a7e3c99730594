using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json;

namespace Misb.Klv.CompilerServices;

/// <summary>Copies one value out of its view.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate T KlvItemReader<out T>(KlvItem item);

/// <summary>What generated code calls to turn views into values that own their data: records, encoders and their members.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class KlvOwned
{
    /// <summary>Copies a set into its record.</summary>
    public static TRecord ToRecord<TRecord>(KlvSet set)
        where TRecord : KlvRecord, IKlvRecord<TRecord> => TRecord.Create(set);

    /// <summary>Copies a set into its encoder, or throws <see cref="KlvException"/> if that would lose something.</summary>
    public static TEncoder ToEncoder<TEncoder>(KlvSet set)
        where TEncoder : struct, IKlvLoadable
    {
        TEncoder encoder = default;
        if (set.HasValue)
        {
            var source = new KlvEncoderSource(set);
            encoder.Load(ref source);
        }

        return encoder;
    }

    /// <summary>Reads a packet into a record, or throws <see cref="KlvException"/>.</summary>
    public static TRecord Decode<TRecord>(ReadOnlyMemory<byte> packet, KlvDecodeOptions options)
        where TRecord : KlvRecord, IKlvRecord<TRecord> =>
        TryDecode(packet, out TRecord? record, out KlvError error, options) ? record : throw new KlvException(error);

    /// <summary>Reads a packet into a record.</summary>
    public static bool TryDecode<TRecord>(
        ReadOnlyMemory<byte> packet,
        [NotNullWhen(true)] out TRecord? record,
        out KlvError error,
        KlvDecodeOptions options
    )
        where TRecord : KlvRecord, IKlvRecord<TRecord>
    {
        record = KlvSet.TryDecode(TRecord.Descriptor, packet.Span, out KlvSet set, out error, options) ? TRecord.Create(set) : null;
        return record is not null;
    }

    /// <summary>Reads items without key and length into a record.</summary>
    public static bool TryDecodeValue<TRecord>(
        ReadOnlyMemory<byte> value,
        [NotNullWhen(true)] out TRecord? record,
        out KlvError error,
        KlvForm form
    )
        where TRecord : KlvRecord, IKlvRecord<TRecord>
    {
        record = KlvSet.TryDecodeValue(TRecord.Descriptor, value.Span, out KlvSet set, out error, form) ? TRecord.Create(set) : null;
        return record is not null;
    }

    /// <summary>The value of a record's item, copied once; null when it has none.</summary>
    public static T? One<T>(KlvRecord record, int slot, KlvItemReader<T> read)
    {
        ref object? value = ref record.ValuesBySlot[slot];
        if (value is null && record.View.GetItem(record.Descriptor.Slots[slot]) is { State: KlvState.Value } item)
        {
            value = read(item);
        }

        return (T?)value;
    }

    /// <summary>The values of a record's list or repeated item, copied once.</summary>
    public static IReadOnlyList<T> Many<T>(KlvRecord record, int slot, KlvItemReader<T> read) =>
        (IReadOnlyList<T>)(record.ValuesBySlot[slot] ??= ReadAll(record.View, slot, read).AsReadOnly());

    /// <summary>A nested set as its record.</summary>
    public static TRecord Record<TRecord>(KlvItem item)
        where TRecord : KlvRecord, IKlvRecord<TRecord> => TRecord.Create(item.AsSet());

    /// <summary>A nested set that has no record type.</summary>
    public static KlvRecord UntypedRecord(KlvItem item) => new(item.Descriptor!.Nested!, item.AsSet());

    /// <summary>A nested set as its encoder.</summary>
    public static TEncoder? Encoder<TEncoder>(KlvItem item)
        where TEncoder : struct, IKlvLoadable => ToEncoder<TEncoder>(item.AsSet());

    /// <summary>The value of an item with a hand-written codec.</summary>
    public static JsonElement? Json(KlvItem item)
    {
        if (item.State != KlvState.Value)
        {
            return null;
        }

        using JsonDocument json = SetToJson.Parse(item);
        return json.RootElement.Clone();
    }

    /// <summary>A real number, or the stand-in of a special value.</summary>
    public static double? NumberOrSpecial(KlvItem item) =>
        item.State == KlvState.Special ? KlvSpecialValue.Of(item.Special) : item.AsDouble();

    /// <summary>Bytes.</summary>
    public static ReadOnlyMemory<byte>? Bytes(KlvItem item) => item.Bytes.IsEmpty ? default(ReadOnlyMemory<byte>?) : item.Bytes.ToArray();

    /// <summary>The numbers of a bit set, for a record.</summary>
    public static IReadOnlyList<int>? BitSet(KlvItem item) => item.Bytes.IsEmpty ? null : Array.AsReadOnly<int>([.. item.AsBitSet()]);

    /// <summary>The numbers of a bit set, for an encoder.</summary>
    public static KlvList<int>? BitSetList(KlvItem item) => KlvList.Create<int>([.. item.AsBitSet()]);

    internal static List<T> ReadAll<T>(KlvSet set, int slot, KlvItemReader<T> read)
    {
        KlvItemDescriptor many = set.Descriptor.Slots[slot];
        List<T> values = [];
        foreach (KlvItem item in many.Repeats ? set.Items(many, set.Version) : set.GetItem(many).AsList())
        {
            values.Add(read(item));
        }

        return values;
    }
}
