using System.Text.Json;
using Misb.Klv.CompilerServices;

namespace Misb.Klv;

/// <summary>Tells whether the bytes that <c>$wire</c> keeps for an item still say what its JSON value says.</summary>
internal static class SentBytes
{
    private const int MostHeaderSize = KlvKey.Size + 4;

    /// <summary>Reads the bytes as they would be read in their place, and compares the result with the value.</summary>
    /// <param name="set">The set that is being written.</param>
    /// <param name="item">The item, unless it is unknown.</param>
    /// <param name="encoded">The item as it was sent, with tag and length.</param>
    /// <param name="value">Its value in the JSON.</param>
    /// <param name="preceding">The items before it, which a codec may look back on.</param>
    /// <param name="writer">The writer, for its form and version.</param>
    public static bool Agree(
        KlvSetDescriptor set,
        KlvItemDescriptor? item,
        byte[] encoded,
        JsonElement value,
        IEnumerable<Identity> preceding,
        scoped in KlvWriter writer
    )
    {
        var context = new ReadContext(Origin: 0, writer.Version, (byte)writer.Depth, writer.IsUniversal);
        if (item is not null && WireDetails.Read(value).Version is { } assumed)
        {
            context = context.AssumingIn(item, assumed);
        }

        bool isUntagged = set.IsPack || (item is not null && item == set.IdItem);
        List<Identity> run = !isUntagged && item is { Type: KlvType.Codec } ? [.. preceding] : [];
        KlvItem sent = isUntagged ? ViewField(item, encoded, context) : ViewItem(set, encoded, run, context);
        if (sent.State == KlvState.Absent || sent.Descriptor?.Slot != item?.Slot)
        {
            return false;
        }

        using JsonDocument json = SetToJson.Parse(sent);
        return JsonValues.AreEqual(json.RootElement, value)
            || (JsonValues.ParseHex(JsonValues.Tagged(value, "malformed")) is { } bytes && sent.Bytes.SequenceEqual(bytes))
            || IsSwappedTextAsSingleBytes(sent.AsText(), value);
    }

    /// <summary>That is how release 0.1.0 has written little-endian UTF-16.</summary>
    private static bool IsSwappedTextAsSingleBytes(KlvText text, JsonElement value) =>
        text.IsSwapped && new KlvText(text.Bytes, isUtf16Item: false) == ((GivenValue)value).Scalar;

    private static KlvItem ViewField(KlvItemDescriptor? field, byte[] encoded, ReadContext context)
    {
        int lengthSize = 0;
        bool isWhole = field is { Declared.Placement: KlvPlacement.Prefixed }
            ? ItemCursor.TryReadLength(encoded, field.Owner.Declared.LengthSize, out int length, out lengthSize)
                && lengthSize + length == encoded.Length
            : field is not null;
        return isWhole ? new KlvItem(field!.Owner, field, tag: 0, encoded, headerStart: 0, valueStart: lengthSize, context) : default;
    }

    /// <summary>Puts empty items in front of the bytes, since a codec needs to know only which items precede it.</summary>
    private static KlvItem ViewItem(KlvSetDescriptor set, byte[] encoded, List<Identity> preceding, ReadContext context)
    {
        byte[] run = new byte[(preceding.Count * MostHeaderSize) + encoded.Length];
        var writer = new KlvWriter(run, default, context.IsUniversal ? KlvForm.Universal : KlvForm.Local) { SkipsRules = true };
        writer.BeginSet(set, version: null);
        foreach ((KlvItemDescriptor? item, uint? tag, KlvKey? key) in preceding)
        {
            if (item is null)
            {
                writer.WriteUnknown(tag, key, []);
            }
            else
            {
                writer.WriteRaw(item, []);
            }
        }

        writer.WriteEncoded(encoded);
        var items = new KlvItems(set, run.AsSpan(0, Math.Min(run.Length, writer.Position)), context);
        int count = 0;
        while (count <= preceding.Count && items.MoveNext())
        {
            count++;
        }

        return count > preceding.Count && items.Unread.IsEmpty ? items.Current : default;
    }

    /// <summary>What names an item: its descriptor, or else its tag or key.</summary>
    internal readonly record struct Identity(KlvItemDescriptor? Item, uint? Tag, KlvKey? Key);
}
