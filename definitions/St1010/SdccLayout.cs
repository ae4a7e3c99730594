using System.Buffers;
using System.Numerics;
using Misb.Klv;

namespace Misb.St1010;

/// <summary>Where the parts of an SDCC pack lie, once they are known to fit.</summary>
internal ref struct SdccLayout
{
    public const int MaxSize = 256;

    public static readonly ImapRange CorrelationRange = new(-1, 1);

    public int Size { get; private set; }

    public int DeviationSize { get; private set; }

    public int CorrelationSize { get; private set; }

    public bool AreDeviationsMapped { get; private set; }

    public bool AreCorrelationsMapped { get; private set; }

    /// <summary>A bit for each coefficient that is sent; empty when all are.</summary>
    public ReadOnlySpan<byte> Sent { get; private set; }

    public ReadOnlySpan<byte> Deviations { get; private set; }

    public ReadOnlySpan<byte> Correlations { get; private set; }

    public static int PairsOf(int size) => size * (size - 1) / 2;

    /// <summary>Gives null, or why the bytes are not a pack.</summary>
    public string? Read(ReadOnlySpan<byte> bytes)
    {
        if (
            Ber.ReadOid(bytes, out ulong size, out int start) != OperationStatus.Done
            || size is 0 or > MaxSize
            || bytes[start..] is [] or [>= 0x80]
        )
        {
            return "must start with a size from 1 to 256 and a parse control";
        }

        Size = (int)size;
        int control = bytes[start];
        bool isModeTwo = control >= 0x80;
        int second = isModeTwo ? bytes[start + 1] : 0;
        CorrelationSize = control & (isModeTwo ? 0x0F : 0x07);
        DeviationSize = isModeTwo ? second & 0x0F : control >> 4;
        AreCorrelationsMapped = !isModeTwo || (control & 0x10) != 0;

        // Mode 1 leaves the format of deviations to the parent standard; every known parent has IEEE.
        AreDeviationsMapped = (second & 0x10) != 0;
        bytes = bytes[(start + (isModeTwo ? 2 : 1))..];
        int pairs = CorrelationSize == 0 ? 0 : PairsOf(Size);
        Sent = (control & (isModeTwo ? 0x20 : 0x08)) != 0 ? bytes[..Math.Min(bytes.Length, (pairs + 7) / 8)] : default;
        int sent = Sent.IsEmpty ? pairs : 0;
        foreach (byte bits in Sent)
        {
            sent += BitOperations.PopCount(bits);
        }

        if (
            !IsWidth(DeviationSize, AreDeviationsMapped)
            || !IsWidth(CorrelationSize, AreCorrelationsMapped)
            || DeviationSize + CorrelationSize == 0
            || bytes.Length != (Sent.IsEmpty ? 0 : (pairs + 7) / 8) + (Size * DeviationSize) + (sent * CorrelationSize)
        )
        {
            return "has values that do not match its size and parse control";
        }

        Deviations = bytes.Slice(Sent.Length, Size * DeviationSize);
        Correlations = bytes[(Sent.Length + Deviations.Length)..];
        return null;
    }

    public readonly bool IsSent(int pair) => Sent.IsEmpty || ((Sent[pair / 8] >> (7 - (pair % 8))) & 1) != 0;

    private static bool IsWidth(int size, bool isMapped) => isMapped ? size <= 8 : size is 0 or 2 or 4 or 8;
}
