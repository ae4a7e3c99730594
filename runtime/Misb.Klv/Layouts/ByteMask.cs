using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Misb.Klv;

/// <summary>A choice among the bytes of packets of one size. It compares two packets in those bytes alone, sixteen at a time.</summary>
internal sealed class ByteMask
{
    /// <summary>No packet is shorter, since this is also the size of a key.</summary>
    private const int WindowSize = 16;

    private const byte Chosen = 0xFF;

    private readonly Window[] _windows;
    private readonly int _size;

    /// <param name="size">The size of the packets.</param>
    /// <param name="ranges">The bytes to compare, in ascending order.</param>
    public ByteMask(int size, IEnumerable<(int Start, int End)> ranges)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(size, WindowSize);
        _size = size;
        List<Window> windows = [];
        foreach ((int start, int end) in ranges)
        {
            for (int position = start; position < end; position++)
            {
                if (windows.Count == 0 || position >= windows[^1].Offset + WindowSize)
                {
                    windows.Add(new Window { Offset = Math.Min(position, size - WindowSize) });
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
        // Every window lies within the size, so this is the bounds check of all the loads below.
        if (one.Length < _size || other.Length < _size)
        {
            return false;
        }

        ref byte first = ref MemoryMarshal.GetReference(one);
        ref byte second = ref MemoryMarshal.GetReference(other);
        return Vector128.IsHardwareAccelerated ? AgreeInVectors(ref first, ref second) : AgreeInWords(ref first, ref second);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool AgreeInVectors(ref byte one, ref byte other)
    {
        Vector128<byte> differences = Vector128<byte>.Zero;
        foreach (ref Window window in _windows.AsSpan())
        {
            nuint offset = (uint)window.Offset;
            Vector128<byte> changed = Vector128.LoadUnsafe(ref one, offset) ^ Vector128.LoadUnsafe(ref other, offset);
            differences |= changed & Vector128.LoadUnsafe(ref window.Bits[0]);
        }

        return differences == Vector128<byte>.Zero;
    }

    private bool AgreeInWords(ref byte one, ref byte other)
    {
        ulong differences = 0;
        foreach (ref Window window in _windows.AsSpan())
        {
            nuint low = (uint)window.Offset;
            nuint high = low + sizeof(ulong);
            differences |= (WordAt(ref one, low) ^ WordAt(ref other, low)) & WordAt(ref window.Bits[0], 0);
            differences |= (WordAt(ref one, high) ^ WordAt(ref other, high)) & WordAt(ref window.Bits[0], sizeof(ulong));
        }

        return differences == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong WordAt(ref byte bytes, nuint offset) => Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref bytes, offset));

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
