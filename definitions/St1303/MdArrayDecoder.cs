using Misb.Klv;
using static Misb.St1303.MdArrayCodec;

namespace Misb.St1303;

/// <summary>Reads an ST 1303 array, under any of its five algorithms.</summary>
public readonly ref struct MdArrayDecoder
{
    private readonly MdArrayLayout _layout;
    private readonly MdArrayCodec? _codec;

    /// <summary>Views an item whose codec is the array's.</summary>
    public MdArrayDecoder(KlvItem item)
    {
        if (item is { Descriptor.Codec: MdArrayCodec codec, IsList: false, State: KlvState.Value })
        {
            _codec = codec;
            _ = _layout.Read(item.Bytes);
        }
    }

    /// <summary>False when the item is absent, has zero length or is malformed.</summary>
    public bool HasValue => _codec is not null;

    /// <summary>The number of dimensions.</summary>
    public int Rank => _layout.Rank;

    /// <summary>The number of elements; 0 when the pack gives dimensions only.</summary>
    public int Count => _layout.Count;

    /// <summary>The length of a dimension, counted from the one that varies slowest.</summary>
    public int GetLength(int dimension)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)dimension, (uint)Rank, nameof(dimension));
        return _layout.GetLength(dimension);
    }

    /// <summary>Copies the elements, row by row. True is 1, and a special code is its <see cref="KlvSpecialValue"/>.</summary>
    /// <param name="destination">Room for <see cref="Count"/> values.</param>
    public void CopyTo(scoped Span<double> destination)
    {
        destination = destination[..Count];
        if (Count == 0)
        {
            return;
        }

        if (_layout.Algorithm == Algorithm.RunLength)
        {
            Paint(destination);
            return;
        }

        ReadOnlySpan<byte> rest = _layout.Elements;
        int size = _layout.ElementSize;
        int rowLength = Count / _layout.GetLength(0);
        ImapRange range = _layout.Algorithm == Algorithm.Mapped ? new ImapRange(_layout.Minimum, _layout.Maximum) : default;
        for (int i = 0; i < destination.Length; i++)
        {
            destination[i] = _layout.Algorithm switch
            {
                Algorithm.Boolean => Numbers.GetBit(rest, i) ? 1 : 0,
                Algorithm.Biased => MdArrayLayout.TryTake(ref rest, out ulong number) ? number + _layout.Bias : 0,
                Algorithm.Mapped => range.Decode(rest.Slice(i * size, size)),
                _ => ReadElement(rest.Slice(i * size, size), i / rowLength),
            };
        }
    }

    /// <summary>Fills one patch of a block, a dimension at a time.</summary>
    private static void Fill(
        scoped Span<double> block,
        scoped ReadOnlySpan<int> lengths,
        scoped ReadOnlySpan<int> starts,
        scoped ReadOnlySpan<int> runs,
        double value
    )
    {
        if (lengths.Length == 1)
        {
            block.Slice(starts[0], runs[0]).Fill(value);
            return;
        }

        int stride = block.Length / lengths[0];
        for (int i = starts[0]; i < starts[0] + runs[0]; i++)
        {
            Fill(block.Slice(i * stride, stride), lengths[1..], starts[1..], runs[1..], value);
        }
    }

    private double ReadElement(scoped ReadOnlySpan<byte> bytes, int row) =>
        _codec!.Element switch
        {
            ElementKind.Float => Ieee.Read(bytes),
            ElementKind.Imapb => _codec.Rows[row].Decode(bytes),
            ElementKind.Int => BigEndian.ReadSigned(bytes),
            _ => BigEndian.Read(bytes),
        };

    /// <summary>Fills with the default, then paints each patch over those before it.</summary>
    private void Paint(scoped Span<double> destination)
    {
        Span<int> lengths = stackalloc int[Rank];
        Span<int> starts = stackalloc int[Rank];
        Span<int> runs = stackalloc int[Rank];
        for (int axis = 0; axis < Rank; axis++)
        {
            lengths[axis] = _layout.GetLength(axis);
        }

        destination.Fill(ReadElement(_layout.Support, row: 0));
        ReadOnlySpan<byte> rest = _layout.Elements;
        while (!rest.IsEmpty && _layout.TryTakePatch(ref rest, out ReadOnlySpan<byte> value, starts, runs))
        {
            if (!runs.Contains(0))
            {
                Fill(destination, lengths, starts, runs, ReadElement(value, row: 0));
            }
        }
    }
}
