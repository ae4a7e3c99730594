using System.Buffers;
using System.Numerics;
using Misb.Klv;

namespace Misb.St1010;

/// <summary>Where the parts of an SDCC pack lie, once they are known to fit.</summary>
internal ref struct SdccLayout
{
    public const int MaxSize = 256;

    public static readonly ImapRange CorrelationRange = new(-1, 1);

    /// <summary>The number of members, which is the side of the matrix.</summary>
    public int Size { get; private set; }

    public ParseControl Control { get; private set; }

    public readonly int CorrelationCount => Control.CorrelationSize == 0 ? 0 : PairsOf(Size);

    /// <summary>A bit for each coefficient that is sent; empty when all are.</summary>
    public ReadOnlySpan<byte> Sent { get; private set; }

    public ReadOnlySpan<byte> Deviations { get; private set; }

    public ReadOnlySpan<byte> Correlations { get; private set; }

    public static int PairsOf(int size) => size * (size - 1) / 2;

    /// <summary>The inverse of <see cref="PairsOf"/>, rounded down.</summary>
    public static int SizeWithPairs(int pairs) => (int)((1 + Math.Sqrt(1 + (8.0 * pairs))) / 2);

    /// <summary>Gives null, or why the bytes are not a pack.</summary>
    public string? Read(ReadOnlySpan<byte> bytes)
    {
        bool hasSize = Ber.ReadOid(bytes, out ulong size, out int controlStart) == OperationStatus.Done && size is > 0 and <= MaxSize;
        if (!hasSize || !ParseControl.TryRead(bytes[controlStart..], out ParseControl control, out int controlSize))
        {
            return "must start with a size from 1 to 256 and a parse control";
        }

        Size = (int)size;
        Control = control;
        return control.HasReadableValues && TrySplit(bytes[(controlStart + controlSize)..])
            ? null
            : "has values that do not match its size and parse control";
    }

    public readonly bool IsSent(int pair) => Sent.IsEmpty || Numbers.GetBit(Sent, pair);

    /// <summary>Divides what follows the parse control into the bit vector, the deviations and the correlations.</summary>
    private bool TrySplit(ReadOnlySpan<byte> bytes)
    {
        int bitVectorSize = Control.IsSparse ? Numbers.SizeOfBits(CorrelationCount) : 0;
        if (bytes.Length < bitVectorSize)
        {
            return false;
        }

        Sent = bytes[..bitVectorSize];
        int sentCount = Sent.IsEmpty ? CorrelationCount : 0;
        foreach (byte bits in Sent)
        {
            sentCount += BitOperations.PopCount(bits);
        }

        int correlationsStart = bitVectorSize + (Size * Control.DeviationSize);
        if (bytes.Length != correlationsStart + (sentCount * Control.CorrelationSize))
        {
            return false;
        }

        Deviations = bytes[bitVectorSize..correlationsStart];
        Correlations = bytes[correlationsStart..];
        return true;
    }
}
