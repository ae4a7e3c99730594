using System.Runtime.CompilerServices;
using Misb.Klv.CompilerServices;

namespace Misb.Klv;

/// <summary>
/// The values of a repeated item or a list, for an encoder. Assign a collection expression, or an array or memory that you reuse.
/// </summary>
/// <remarks>
/// An empty list is not written. Assign a <see cref="List{T}"/> as <c>[.. list]</c>: a conversion from it would make assigning null
/// ambiguous.
/// </remarks>
[CollectionBuilder(typeof(KlvList), nameof(KlvList.Create))]
public readonly struct KlvList<T> : IKlvList
{
    private readonly ReadOnlyMemory<T> _values;

    /// <summary>Wraps memory without copying it.</summary>
    public KlvList(ReadOnlyMemory<T> values) => _values = values;

    /// <summary>The values.</summary>
    public ReadOnlySpan<T> Span => _values.Span;

    /// <summary>How many values there are.</summary>
    public int Count => _values.Length;

    /// <summary>Wraps an array without copying it.</summary>
    public static implicit operator KlvList<T>(T[]? values) => new(values);

    /// <summary>Wraps memory without copying it.</summary>
    public static implicit operator KlvList<T>(Memory<T> values) => new(values);

    /// <summary>Wraps memory without copying it.</summary>
    public static implicit operator KlvList<T>(ReadOnlyMemory<T> values) => new(values);

    /// <summary>Goes through the values.</summary>
    public ReadOnlySpan<T>.Enumerator GetEnumerator() => Span.GetEnumerator();

    /// <summary>The values in brackets.</summary>
    public override string ToString() => KlvEncoderText.ListOf(Span);
}

/// <summary>A <see cref="KlvList{T}"/> of any type.</summary>
internal interface IKlvList
{
    int Count { get; }
}

/// <summary>Builds a <see cref="KlvList{T}"/> from a collection expression.</summary>
public static class KlvList
{
    /// <summary>Copies the values.</summary>
    public static KlvList<T> Create<T>(ReadOnlySpan<T> values) => values.ToArray();
}
