using System.Buffers;
using System.Text.Json;

namespace Misb.Klv;

/// <summary>The part of a hand-written value codec that validation and JSON use.</summary>
/// <remarks>
/// <c>codec: Acme.Grid</c> names three types: <c>GridCodec</c>, derived from this, with a constructor that takes the
/// <see cref="KlvItemDescriptor"/>; <c>GridDecoder</c>, with a constructor that takes a <see cref="KlvItem"/>, which may be absent;
/// and the struct <c>GridEncoder</c>, an <see cref="IKlvValueEncoder"/>.
/// </remarks>
public abstract class KlvCodec
{
    /// <summary>
    /// Gives null when the item's bytes can be read; otherwise a constant that completes "Set.Item …". It must not throw.
    /// </summary>
    public abstract string? CheckBytes(in KlvItem item);

    /// <summary>Gives null when a readable value breaks no rule; otherwise a constant that completes "Set.Item …".</summary>
    public virtual string? CheckRules(in KlvItem item) => null;

    /// <summary>Writes a readable item as one JSON value.</summary>
    public abstract void WriteJson(Utf8JsonWriter writer, in KlvItem item);

    /// <summary>Turns what <see cref="WriteJson"/> writes into value bytes. Gives null, or words that complete "Set.Item …".</summary>
    public abstract string? ReadJson(JsonElement json, IBufferWriter<byte> value);

    /// <summary>Writes a number, or a <see cref="KlvSpecialValue"/> as <c>{"special":"…"}</c>.</summary>
    protected static void WriteNumber(Utf8JsonWriter writer, double value)
    {
        if (double.IsFinite(value))
        {
            writer.WriteReal(value);
            return;
        }

        writer.WriteStartObject();
        writer.WriteString("special", JsonValues.NameOf(KlvSpecialValue.KindOf(value)));
        writer.WriteEndObject();
    }

    /// <summary>Reads what <see cref="WriteNumber"/> writes; null for anything else.</summary>
    protected static double? ReadNumber(JsonElement json) => JsonValues.ParseNumber(json);
}

/// <summary>The value of an item with a hand-written codec, as an encoder holds it.</summary>
public interface IKlvValueEncoder
{
    /// <summary>The tags of the items that must lie directly before this one, in order. Usually none.</summary>
    ReadOnlySpan<int> PrecedingTags { get; }

    /// <summary>Gives null and the size when the value can be written; otherwise a constant that completes "Set.Item …".</summary>
    string? Measure(KlvItemDescriptor item, out int size);

    /// <summary>Fills a destination of the measured size.</summary>
    void Write(KlvItemDescriptor item, Span<byte> destination);
}
