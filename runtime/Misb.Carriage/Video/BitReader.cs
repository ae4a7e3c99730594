namespace Misb.Carriage.Video;

/// <summary>Reads the syntax elements of a video header, most significant bit first.</summary>
internal ref struct BitReader(ReadOnlySpan<byte> bytes)
{
    private const int MaxLeadingZeros = 31;

    private readonly ReadOnlySpan<byte> _bytes = bytes;
    private int _position;

    /// <summary>Whether a read went past the end or met an impossible code. All reads give 0 from then on.</summary>
    public bool HasFailed { get; private set; }

    /// <summary>How many bits have been read.</summary>
    public readonly int Position => _position;

    /// <summary>Reads what follows the header of a NAL unit, leaving out its emulation prevention bytes.</summary>
    public static BitReader BehindHeader(VideoCodec codec, ReadOnlySpan<byte> nal)
    {
        var plain = new byte[nal.Length];
        var bits = new BitReader(plain.AsSpan(0, EmulationPrevention.Remove(nal, plain)));
        bits.Skip(8 * NalHeader.SizeOf(codec));
        return bits;
    }

    /// <summary>Reads u(1).</summary>
    public bool Flag()
    {
        HasFailed |= _position / 8 == _bytes.Length;
        if (HasFailed)
        {
            return false;
        }

        int bit = (_bytes[_position / 8] >> (7 - (_position % 8))) & 1;
        _position++;
        return bit == 1;
    }

    /// <summary>Reads u(n), of up to 32 bits.</summary>
    public uint Bits(int count)
    {
        uint value = 0;
        for (int i = 0; i < count; i++)
        {
            value = (value << 1) | (Flag() ? 1u : 0);
        }

        return value;
    }

    public void Skip(int count)
    {
        for (int i = 0; i < count; i++)
        {
            Flag();
        }
    }

    /// <summary>Reads ue(v), an unsigned Exp-Golomb code.</summary>
    public uint Golomb()
    {
        int leadingZeros = 0;
        while (!Flag() && !HasFailed)
        {
            leadingZeros++;
            HasFailed = leadingZeros > MaxLeadingZeros;
        }

        return HasFailed ? 0 : (1u << leadingZeros) - 1 + Bits(leadingZeros);
    }

    /// <summary>Reads a ue(v) that the standard bounds.</summary>
    public int Golomb(int max)
    {
        uint value = Golomb();
        HasFailed |= value > max;
        return HasFailed ? 0 : (int)value;
    }

    /// <summary>Reads se(v), whose codes stand for 0, 1, -1, 2, -2 and so on.</summary>
    public int SignedGolomb()
    {
        uint code = Golomb();
        int half = (int)(code / 2);
        return code % 2 == 1 ? half + 1 : -half;
    }

    /// <summary>Passes over codes of ue(v) or se(v).</summary>
    public void SkipGolombs(int count)
    {
        for (int i = 0; i < count; i++)
        {
            Golomb();
        }
    }
}
