using System.Buffers;
using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;

namespace Misb.Klv;

/// <summary>
/// An immutable copy of a set or pack, which can be stored and shared between threads. Each generated record derives from it.
/// </summary>
/// <remarks>
/// Two records are equal when they are of one set and hold the same values, whatever their order, padding, form and checksum.
/// </remarks>
[JsonConverter(typeof(KlvRecordJsonConverter))]
public class KlvRecord : IEquatable<KlvRecord>
{
    // A public or protected member needs a name that no item can have, or a generated property would hide it.
    private readonly byte[] _bytes;
    private readonly int _valueStart;
    private readonly ReadContext _context;

    // Filled on first use. Threads that race for them only do the work twice.
    private object?[]? _valuesBySlot;
    private int _hashCode;

    /// <summary>For generated code: copies a view. One without a value gives a record without items.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected internal KlvRecord(KlvSetDescriptor descriptor, KlvSet set)
    {
        Descriptor = descriptor;
        _bytes = set.Bytes.ToArray();
        _valueStart = set.ValueStart;
        _context = set.HasValue ? set.Context with { Origin = 0 } : ReadContext.Outermost(isUniversal: !descriptor.HasLocalForm);
    }

    /// <summary>What the definition says of the set.</summary>
    public KlvSetDescriptor Descriptor { get; }

    /// <summary>The items that the definition does not have, in the order in which they were sent.</summary>
    public IReadOnlyList<KlvUnknownItem> UnknownItems => KlvUnknownItem.AllOf(View);

    internal KlvSet View => new(Descriptor, _bytes, _valueStart, _context);

    internal object?[] ValuesBySlot => _valuesBySlot ??= new object?[Descriptor.Slots.Length];

    /// <summary>Compares the values.</summary>
    public static bool operator ==(KlvRecord? left, KlvRecord? right) => left?.Equals(right) ?? right is null;

    /// <summary>Compares the values.</summary>
    public static bool operator !=(KlvRecord? left, KlvRecord? right) => !(left == right);

    /// <summary>Checks every rule.</summary>
    public IReadOnlyList<KlvFinding> Validate() => View.Validate();

    /// <summary>The packet or loose elements as read. A set that was read without key and length gets them, and its checksum.</summary>
    /// <exception cref="KlvException">The set has no key, or ends in bytes that are no item.</exception>
    public byte[] ToArray()
    {
        KlvSet set = View;
        if (!set.Packet.IsEmpty)
        {
            return set.Packet.ToArray();
        }

        if (set.IsLoose || (set.Form == KlvForm.Universal && Descriptor.IsAlwaysLoose))
        {
            return set.Value.ToArray();
        }

        var packet = new ArrayBufferWriter<byte>();
        return set.TryConvert(set.Form, packet, out KlvError error) ? packet.WrittenSpan.ToArray() : throw new KlvException(error);
    }

    /// <summary>Compares the values.</summary>
    public bool Equals([NotNullWhen(true)] KlvRecord? other)
    {
        if (other is null || Descriptor != other.Descriptor)
        {
            return false;
        }

        bool hasSameBytes = _context == other._context && View.Value.SequenceEqual(other.View.Value);
        return hasSameBytes || (GetHashCode() == other.GetHashCode() && ToString() == other.ToString());
    }

    /// <summary>Compares the values.</summary>
    public sealed override bool Equals([NotNullWhen(true)] object? obj) => Equals(obj as KlvRecord);

    /// <summary>A hash of the values.</summary>
    public sealed override int GetHashCode() => _hashCode != 0 ? _hashCode : _hashCode = ToString().GetHashCode(StringComparison.Ordinal);

    /// <summary>The set's name and its items, in the order of the definition.</summary>
    public sealed override string ToString() => View.ToString();
}
