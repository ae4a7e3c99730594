using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Misb.Klv;

/// <summary>A choice among the bytes of packets of one size. It compares two packets in those bytes alone, many at a time.</summary>
/// <remarks>It does so through windows that cover the chosen bytes, so a long value that is not chosen costs nothing.</remarks>
internal sealed class ByteMask
{
    private const int WindowSize = 32;
    private const int HalfWindow = WindowSize / 2;
    private const byte Chosen = 0xFF;

    private readonly Window[] _windows;
    private readonly int _size;

    /// <param name="size">The size of the packets.</param>
    /// <param name="ranges">The bytes to compare, in ascending order.</param>
    public ByteMask(int size, IEnumerable<(int Start, int End)> ranges)
    {
        _size = size;
        List<Window> windows = [];
        foreach ((int start, int end) in ranges)
        {
            for (int position = start; position < end; position++)
            {
                if (windows.Count == 0 || position >= windows[^1].Offset + WindowSize)
                {
                    windows.Add(new Window { Offset = Math.Min(position, Math.Max(0, size - WindowSize)) });
                }

                ref Window last = ref CollectionsMarshal.AsSpan(windows)[^1];
                last.Bits[position - last.Offset] = Chosen;
            }
        }

        _windows = [.. windows];
    }

    /// <summary>Whether both start with a packet of the mask's size, and those have the same chosen bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Agree(ReadOnlySpan<byte> one, ReadOnlySpan<byte> other)
    {
        if (one.Length < _size || other.Length < _size)
        {
            return false;
        }

        if (_size < WindowSize)
        {
            return AgreeInBytes(one, other);
        }

        // Every window lies within the size, so no load below needs a bounds check of its own.
        ref byte first = ref MemoryMarshal.GetReference(one);
        ref byte second = ref MemoryMarshal.GetReference(other);
        return Vector256.IsHardwareAccelerated ? AgreeIn256(ref first, ref second)
            : Vector128.IsHardwareAccelerated ? AgreeIn128(ref first, ref second)
            : AgreeInWords(ref first, ref second);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool AgreeIn256(ref byte one, ref byte other)
    {
        Vector256<byte> differences = Vector256<byte>.Zero;
        Window[] windows = _windows;
        for (int i = 0; i < windows.Length; i++)
        {
            ref Window window = ref windows[i];
            nuint offset = (uint)window.Offset;
            Vector256<byte> changed = Vector256.LoadUnsafe(ref one, offset) ^ Vector256.LoadUnsafe(ref other, offset);
            differences |= changed & Vector256.LoadUnsafe(ref window.Bits[0]);
        }

        return differences == Vector256<byte>.Zero;
    }

    internal bool AgreeIn128(ref byte one, ref byte other)
    {
        Vector128<byte> differences = Vector128<byte>.Zero;
        foreach (ref Window window in _windows.AsSpan())
        {
            nuint low = (uint)window.Offset;
            nuint high = low + HalfWindow;
            Vector128<byte> changedLow = Vector128.LoadUnsafe(ref one, low) ^ Vector128.LoadUnsafe(ref other, low);
            Vector128<byte> changedHigh = Vector128.LoadUnsafe(ref one, high) ^ Vector128.LoadUnsafe(ref other, high);
            differences |= changedLow & Vector128.LoadUnsafe(ref window.Bits[0]);
            differences |= changedHigh & Vector128.LoadUnsafe(ref window.Bits[HalfWindow]);
        }

        return differences == Vector128<byte>.Zero;
    }

    internal bool AgreeInWords(ref byte one, ref byte other)
    {
        ulong differences = 0;
        foreach (ref Window window in _windows.AsSpan())
        {
            ref byte first = ref Unsafe.Add(ref one, window.Offset);
            ref byte second = ref Unsafe.Add(ref other, window.Offset);
            ref byte bits = ref window.Bits[0];
            differences |= (WordAt(ref first, 0) ^ WordAt(ref second, 0)) & WordAt(ref bits, 0);
            differences |= (WordAt(ref first, 1) ^ WordAt(ref second, 1)) & WordAt(ref bits, 1);
            differences |= (WordAt(ref first, 2) ^ WordAt(ref second, 2)) & WordAt(ref bits, 2);
            differences |= (WordAt(ref first, 3) ^ WordAt(ref second, 3)) & WordAt(ref bits, 3);
        }

        return differences == 0;
    }

    /// <summary>For a packet that is smaller than its one window.</summary>
    private bool AgreeInBytes(ReadOnlySpan<byte> one, ReadOnlySpan<byte> other)
    {
        int differences = 0;
        foreach (ref Window window in _windows.AsSpan())
        {
            for (int i = 0; i < _size; i++)
            {
                differences |= (one[i] ^ other[i]) & window.Bits[i];
            }
        }

        return differences == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong WordAt(ref byte bytes, int index) => Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref bytes, index * sizeof(ulong)));

    private struct Window
    {
        public WindowBits Bits;
        public int Offset;
    }

    [InlineArray(WindowSize)]
    private struct WindowBits
    {
        private byte _first;
    }
}
