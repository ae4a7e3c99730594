namespace Misb.Klv;

/// <summary>
/// A view of a set of numbers held as bits: bit 0 is the least significant of the last byte. <c>foreach</c> gives them in rising order.
/// </summary>
public ref struct KlvBitSet
{
    private readonly ReadOnlySpan<byte> _bytes;
    private int _next;

    internal KlvBitSet(ReadOnlySpan<byte> bytes) => _bytes = bytes;

    /// <summary>False when the item is absent or has zero length.</summary>
    public readonly bool HasValue => !_bytes.IsEmpty;

    /// <summary>The current number.</summary>
    public readonly int Current => _next - 1;

    /// <summary>Whether a number is in the set.</summary>
    public readonly bool Contains(int number) =>
        number >= 0 && number / 8 < _bytes.Length && ((_bytes[^((number / 8) + 1)] >> (number % 8)) & 1) != 0;

    /// <summary>Starts from the lowest number.</summary>
    public readonly KlvBitSet GetEnumerator() => new(_bytes);

    /// <summary>Moves to the next number.</summary>
    public bool MoveNext()
    {
        while (_next / 8 < _bytes.Length)
        {
            if (Contains(_next++))
            {
                return true;
            }
        }

        return false;
    }
}
