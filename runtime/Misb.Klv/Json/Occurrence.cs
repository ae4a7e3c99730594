using Misb.Klv.CompilerServices;

namespace Misb.Klv;

/// <summary>A member of a set's JSON, or one item that is to be written for it. A member gives several if its item repeats.</summary>
/// <remarks>A caller who gives the same occurrence for one packet after another has its value encoded only for the first two.</remarks>
/// <param name="name">The JSON member.</param>
/// <param name="item">Its item, unless it is unknown.</param>
/// <param name="value">The value of this occurrence.</param>
internal sealed class Occurrence(string name, KlvItemDescriptor? item, in GivenValue value)
{
    private GivenValue _value = value;
    private bool _wasWritten;
    private Encoded? _encoded;

    public string Name { get; } = name;

    public KlvItemDescriptor? Item { get; } = item;

    public ref readonly GivenValue Value => ref _value;

    /// <summary>The whole item as it was sent, which is written if it still agrees with the value.</summary>
    public byte[]? Sent { get; init; }

    /// <summary>Whether it repeats an item that may occur once, and so has no value of its own in the JSON.</summary>
    public bool IsIllegalRepeat { get; init; }

    public bool IsReadable => _encoded is not null || Value.IsReadable;

    /// <summary>Gives it another value for the next packet, and forgets all of the one before.</summary>
    public void Change(in GivenValue value)
    {
        _value = value;
        _wasWritten = false;
        _encoded = null;
    }

    /// <summary>Writes the bytes that its value gave before, if nothing that they depend on has changed.</summary>
    public bool TryWriteAgain(ref KlvWriter writer)
    {
        if (_encoded is null || _encoded.Context != EncodingContext.Of(writer))
        {
            return false;
        }

        writer.WriteEncoded(_encoded.Bytes, Item);
        return true;
    }

    /// <summary>Takes note that its value has been written, from a position on. Most are written once, and are not worth a copy.</summary>
    public void NoteWritten(scoped in KlvWriter writer, int start)
    {
        if (_wasWritten && writer.TryGetWritten(start, out ReadOnlySpan<byte> bytes))
        {
            _encoded = new Encoded(bytes.ToArray(), EncodingContext.Of(writer));
        }

        _wasWritten = true;
    }

    /// <summary>All but its value that decides the bytes of an item. Rules do not: they are checked on the whole packet.</summary>
    private readonly record struct EncodingContext(int Version, bool IsUniversal, bool MendsLayout)
    {
        public static EncodingContext Of(scoped in KlvWriter writer) => new(writer.Version, writer.IsUniversal, writer.MendsLayout);
    }

    private sealed record Encoded(byte[] Bytes, EncodingContext Context);
}
