using System.Buffers;
using Misb.Klv;

namespace Misb.St1303;

/// <summary>The array processing algorithms of ST 1303.2.</summary>
internal enum Algorithm
{
    Natural = 1,
    Mapped = 2,
    Boolean = 3,
    Biased = 4,
    RunLength = 5,
}

/// <summary>Where the parts of an array pack lie, once they are known to fit.</summary>
internal ref struct MdArrayLayout
{
    public const int MaxRank = 16;
    public const int MaxElementSize = 8;

    /// <summary>A run-length array is not bounded by its bytes, so it is bounded here: by a count, and by a multiple of its size.</summary>
    public const int MaxCount = 1 << 24;

    private const long MaxExpansion = 1 << 16;
    private const long MaxPaintingPerElement = 64;

    public ReadOnlySpan<byte> Dimensions { get; private set; }

    public int Rank { get; private set; }

    /// <summary>The number of elements; 0 when the pack holds none.</summary>
    public int Count { get; private set; }

    public int ElementSize { get; private set; }

    public Algorithm Algorithm { get; private set; }

    /// <summary>The bounds of the mapped algorithm, or the default value of the run-length one.</summary>
    public ReadOnlySpan<byte> Support { get; private set; }

    public ulong Bias { get; private set; }

    public ReadOnlySpan<byte> Elements { get; private set; }

    public readonly double Minimum => Ieee.Read(Support[..(Support.Length / 2)]);

    public readonly double Maximum => Ieee.Read(Support[(Support.Length / 2)..]);

    /// <summary>Reads a BER-OID number, and moves behind it.</summary>
    public static bool TryTake(scoped ref ReadOnlySpan<byte> rest, out ulong value)
    {
        bool isRead = Ber.ReadOid(rest, out value, out int size) == OperationStatus.Done;
        rest = rest[size..];
        return isRead;
    }

    /// <summary>Gives null, or why the bytes are not an array.</summary>
    public string? Read(ReadOnlySpan<byte> bytes)
    {
        if (!TryTake(ref bytes, out ulong rank) || rank is 0 or > MaxRank)
        {
            return "must have 1 to 16 dimensions";
        }

        Rank = (int)rank;
        Dimensions = bytes;
        ulong count = 1;
        for (int axis = 0; axis < Rank; axis++)
        {
            bool isLength = TryTake(ref bytes, out ulong length) && length is > 0 and <= MaxCount;
            count *= length;
            if (!isLength || count > MaxCount)
            {
                return "must have dimensions from 1 up, and at most 16,777,216 elements";
            }
        }

        if (
            !TryTake(ref bytes, out ulong elementSize)
            || !TryTake(ref bytes, out ulong algorithm)
            || elementSize > MaxElementSize
            || algorithm is < (ulong)Algorithm.Natural or > (ulong)Algorithm.RunLength
        )
        {
            return "must have elements of at most 8 bytes, under algorithm 1 to 5";
        }

        ElementSize = (int)elementSize;
        Algorithm = (Algorithm)algorithm;
        Count = elementSize == 0 ? 0 : (int)count;
        Elements = bytes;

        // An array without elements may still give the bounds of its mapping.
        bool isSound = Count == 0 ? bytes.IsEmpty || Algorithm == Algorithm.Mapped : TrySplit(bytes);
        return isSound ? null : "has elements that do not match its dimensions and algorithm, or that expand past the limit";
    }

    public readonly int GetLength(int axis)
    {
        ReadOnlySpan<byte> rest = Dimensions;
        ulong length = 0;
        for (int i = 0; i <= axis; i++)
        {
            _ = TryTake(ref rest, out length);
        }

        return (int)length;
    }

    /// <summary>Reads the next patch of a run-length array: its value, and its first corner and size on each axis.</summary>
    public readonly bool TryTakePatch(
        scoped ref ReadOnlySpan<byte> rest,
        out ReadOnlySpan<byte> value,
        scoped Span<int> starts,
        scoped Span<int> runs
    )
    {
        value = rest[..Math.Min(ElementSize, rest.Length)];
        rest = rest[value.Length..];
        for (int axis = 0; axis < Rank; axis++)
        {
            if (!TryTakeAtMost(ref rest, GetLength(axis), out starts[axis]))
            {
                return false;
            }
        }

        for (int axis = 0; axis < Rank; axis++)
        {
            if (!TryTakeAtMost(ref rest, GetLength(axis) - starts[axis], out runs[axis]))
            {
                return false;
            }
        }

        return true;
    }

    private static bool TryTakeAtMost(scoped ref ReadOnlySpan<byte> rest, int limit, out int value)
    {
        bool fits = TryTake(ref rest, out ulong number) && number <= (ulong)limit;
        value = fits ? (int)number : 0;
        return fits;
    }

    /// <summary>Divides what follows the algorithm into its support values and the elements.</summary>
    private bool TrySplit(ReadOnlySpan<byte> bytes)
    {
        int dataSize = Count * ElementSize;
        switch (Algorithm)
        {
            case Algorithm.Natural:
                return bytes.Length == dataSize;
            case Algorithm.Boolean:
                return bytes.Length == Numbers.SizeOfBits(Count);
            case Algorithm.Mapped when bytes.Length - dataSize is 2 * sizeof(float) or 2 * sizeof(double):
                Support = bytes[..^dataSize];
                Elements = bytes[^dataSize..];
                return ImapRange.IsUsable(Minimum, Maximum);
            case Algorithm.Biased when TryTake(ref bytes, out ulong bias):
                Bias = bias;
                Elements = bytes;
                int found = 0;
                while (!bytes.IsEmpty && TryTake(ref bytes, out ulong number) && number <= ulong.MaxValue - bias)
                {
                    found++;
                }

                return bytes.IsEmpty && found == Count;
            case Algorithm.RunLength when bytes.Length >= ElementSize && Count <= MaxExpansion * bytes.Length:
                Support = bytes[..ElementSize];
                Elements = bytes[ElementSize..];
                return ArePatchesSound();
            default:
                return false;
        }
    }

    private readonly bool ArePatchesSound()
    {
        Span<int> starts = stackalloc int[Rank];
        Span<int> runs = stackalloc int[Rank];
        long painted = 0;
        for (ReadOnlySpan<byte> rest = Elements; !rest.IsEmpty; )
        {
            if (!TryTakePatch(ref rest, out _, starts, runs))
            {
                return false;
            }

            long area = 1;
            foreach (int run in runs)
            {
                area *= run;
            }

            painted += area;
        }

        return painted <= MaxPaintingPerElement * Count;
    }
}
