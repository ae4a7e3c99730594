using System.Text.Json;
using Misb.Klv.CompilerServices;

namespace Misb.Klv;

/// <summary>Encodes one item in the form and version of the set that is to hold it.</summary>
internal static class ItemEncoder
{
    private const int UsualSize = 256;

    public static bool TryEncode(
        scoped in KlvSet set,
        KlvItemDescriptor item,
        scoped NewValue value,
        out byte[] encoded,
        out KlvError error
    )
    {
        if (value.Json is { } json && !JsonValues.IsReadable(json))
        {
            encoded = [];
            error = new KlvError(Faults.InvalidValue.Because(item, "holds a string that is not valid Unicode"));
            return false;
        }

        return TryEncode(set, item, value, stackalloc byte[UsualSize], out encoded, out error)
            || (error.SizeNeeded is { } size && TryEncode(set, item, value, new byte[size], out encoded, out error));
    }

    /// <summary>Whether an encoded item differs from one that was sent in its header at most.</summary>
    public static bool HasSameValue(scoped in KlvItem sent, scoped in KlvSet set, byte[] encoded)
    {
        if (sent.Encoded.Length == sent.Bytes.Length || set.Descriptor.IsPack)
        {
            return false;
        }

        var items = new KlvItems(set.Descriptor, encoded, set.Context);
        return items.MoveNext() && items.Unread.IsEmpty && items.Current.Bytes.SequenceEqual(sent.Bytes);
    }

    private static bool TryEncode(
        scoped in KlvSet set,
        KlvItemDescriptor item,
        scoped NewValue value,
        scoped Span<byte> room,
        out byte[] encoded,
        out KlvError error
    )
    {
        error = default;
        var writer = new KlvWriter(room, KlvError.SinkInto(ref error), set.Form) { SkipsRules = true, AssumedVersion = set.Version };
        writer.BeginSet(set.Descriptor, version: null);

        // On its way to a field, the writer keeps the places of those before it. The pack has them already.
        writer.WriteEncoded([], item);
        int start = writer.Position;
        if (value.Json is { } json)
        {
            bool isMany = item.Repeats && json.ValueKind == JsonValueKind.Array;
            foreach (JsonElement occurrence in isMany ? [.. json.EnumerateArray()] : (JsonElement[])[json])
            {
                JsonToSet.WriteValue(item.ForVersion(set.Version), occurrence, isElement: false, ref writer);
            }
        }
        else
        {
            writer.WriteRaw(item, value.Bytes);
        }

        bool isWritten = writer.Finish(out int end);
        encoded = isWritten ? room[start..end].ToArray() : [];
        return isWritten;
    }
}

/// <summary>A value for an item, as JSON or else as bytes.</summary>
internal readonly ref struct NewValue
{
    public NewValue(JsonElement json) => Json = json;

    public NewValue(ReadOnlySpan<byte> bytes) => Bytes = bytes;

    public JsonElement? Json { get; }

    public ReadOnlySpan<byte> Bytes { get; }
}
