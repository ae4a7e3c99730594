using System.Buffers;
using System.Text.Json;
using Misb.Klv.Faults;

namespace Misb.Klv;

/// <summary>Finds the items that keep their bytes and would still read differently, because their meaning hangs on their place.</summary>
internal static class Neighbours
{
    public static KlvFinding? FindDisturbed(scoped in KlvSet before, scoped in KlvSet after, List<SplicedItem> written)
    {
        KlvSetDescriptor set = before.Descriptor;
        if (set.IsPack && !HasFieldsInPlace(after, written))
        {
            return InvalidValue.Because(set, "is a pack, and after this change its fields would be read in each other's place");
        }

        if (set.IdItem is { } id && written is [var first, ..] && first.Item?.Slot != id.Slot)
        {
            return InvalidValue.Because(id, "has no tag, so the next item would be read in its place");
        }

        return written.Exists(item => item.Item?.Type == KlvType.Codec) ? FindCodecWithOtherItems(before, after) : null;
    }

    private static bool HasFieldsInPlace(scoped in KlvSet pack, List<SplicedItem> written)
    {
        KlvItems fields = pack.GetEnumerator();
        foreach (SplicedItem field in written)
        {
            bool isInPlace = fields.MoveNext() && fields.Current.Descriptor!.Slot == field.Item!.Slot;
            if (!isInPlace || fields.Current.Encoded.Length != field.Size)
            {
                return false;
            }
        }

        return !fields.MoveNext();
    }

    /// <summary>A codec may describe the items before it, as a covariance pack does. The finding has its offset in the original.</summary>
    private static KlvFinding? FindCodecWithOtherItems(scoped in KlvSet before, scoped in KlvSet after)
    {
        List<CodecReading> original = ReadCodecs(before);
        List<CodecReading> changed = original.Count == 0 ? [] : ReadCodecs(after);
        foreach (CodecReading codec in changed)
        {
            List<CodecReading> sameBytes = original.FindAll(old => old.Bytes == codec.Bytes);
            if (sameBytes.Count > 0 && !sameBytes.Exists(old => old.Json == codec.Json))
            {
                CodecReading disturbed = sameBytes.FirstOrDefault(old => !changed.Exists(now => now.Json == old.Json), sameBytes[0]);
                KlvFinding finding = InvalidValue.Because(codec.Item, "describes the items before it, and would describe others");
                return finding with { Offset = disturbed.Offset };
            }
        }

        return null;
    }

    private static List<CodecReading> ReadCodecs(scoped in KlvSet set)
    {
        List<CodecReading> readings = [];
        foreach (KlvItem item in set)
        {
            if (item.Descriptor is { Type: KlvType.Codec } codec)
            {
                var json = new ArrayBufferWriter<byte>();
                using (var writer = new Utf8JsonWriter(json))
                {
                    KlvJson.WriteValue(writer, item, numeric: true);
                }

                readings.Add(
                    new CodecReading(codec, item.Offset, Convert.ToHexString(item.Encoded), Convert.ToHexString(json.WrittenSpan))
                );
            }
        }

        return readings;
    }

    /// <summary>An item with a codec, as it was sent and as it reads. Both are in hex, so that they compare by value.</summary>
    private readonly record struct CodecReading(KlvItemDescriptor Item, int Offset, string Bytes, string Json);
}
