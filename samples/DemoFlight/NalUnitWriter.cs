namespace DemoFlight;

internal enum NalUnitType
{
    Slice = 1,
    IdrSlice = 5,
    SequenceParameterSet = 7,
    PictureParameterSet = 8,
}

/// <summary>Writes one H.264 NAL unit, bit by bit.</summary>
internal sealed class NalUnitWriter(NalUnitType type)
{
    private const int UsedForReference = 0b0110_0000; // nal_ref_idc
    private const byte EmulationPrevention = 3;

    private readonly List<byte> _bytes = [(byte)(UsedForReference | (int)type)];
    private int _pending;
    private int _pendingBits;

    public NalUnitWriter Flag(bool value) => Bits(value ? 1 : 0, 1);

    public NalUnitWriter Bits(int value, int count)
    {
        for (int bit = count - 1; bit >= 0; bit--)
        {
            _pending = (_pending << 1) | ((value >> bit) & 1);
            if (++_pendingBits == 8)
            {
                FlushByte();
            }
        }

        return this;
    }

    /// <summary>An unsigned Exp-Golomb code. A signed zero has the same code as an unsigned one.</summary>
    public NalUnitWriter Golomb(int value)
    {
        int leadingZeros = int.Log2(value + 1);
        return Bits(0, leadingZeros).Bits(value + 1, leadingZeros + 1);
    }

    public NalUnitWriter Align() => Bits(0, (8 - _pendingBits) % 8);

    public byte[] Finish()
    {
        Flag(true).Align(); // rbsp_trailing_bits
        return [.. _bytes];
    }

    private void FlushByte()
    {
        bool looksLikeStartCode = _bytes is [.., 0, 0] && _pending <= EmulationPrevention;
        if (looksLikeStartCode)
        {
            _bytes.Add(EmulationPrevention);
        }

        _bytes.Add((byte)_pending);
        _pending = 0;
        _pendingBits = 0;
    }
}
