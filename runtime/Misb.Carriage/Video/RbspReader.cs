using Misb.Carriage.Video;

namespace Misb.Carriage.Gimi;

/// <summary>Reads the bits of a NAL unit, leaving out its emulation prevention bytes.</summary>
internal ref struct RbspReader
{
    private readonly ReadOnlySpan<byte> _bytes;
    private int _position;

    public RbspReader(ReadOnlySpan<byte> nal)
    {
        var plain = new byte[nal.Length];
        _bytes = plain.AsSpan(0, EmulationPrevention.Remove(nal, plain));
    }

    /// <summary>Whether a read went past the end or met an impossible code. All reads give 0 from then on.</summary>
    public bool HasFailed { get; private set; }

    public bool Flag()
    {
        HasFailed |= _position / 8 == _bytes.Length;
        return !HasFailed && (_bytes[_position / 8] & (0x80 >> (_position++ % 8))) != 0;
    }

    /// <summary>Reads a field, of which the last 32 bits are kept.</summary>
    public uint Bits(int count)
    {
        uint value = 0;
        for (; count > 0; count--)
        {
            value = (value << 1) | (Flag() ? 1u : 0);
        }

        return value;
    }

    /// <summary>Reads an unsigned Exp-Golomb code.</summary>
    public uint Golomb()
    {
        int zeros = 0;
        while (!Flag() && !HasFailed)
        {
            HasFailed = ++zeros > 31;
        }

        return HasFailed ? 0 : (1u << zeros) - 1 + Bits(zeros);
    }

    /// <summary>Reads an unsigned Exp-Golomb code that the standard bounds.</summary>
    public int Golomb(int max)
    {
        uint value = Golomb();
        HasFailed |= value > max;
        return HasFailed ? 0 : (int)value;
    }

    public int SignedGolomb() => Golomb() is var code && code % 2 == 1 ? (int)(code / 2) + 1 : -(int)(code / 2);

    public void SkipGolombs(int count)
    {
        for (; count > 0; count--)
        {
            Golomb();
        }
    }
}
