using Misb.Klv;

namespace Misb.St1010;

/// <summary>Writes an ST 1010 pack in mode 2, with IEEE deviations and 3-byte IMAPB correlations. The items that it describes are moved directly in front of it.</summary>
public readonly struct SdccEncoder : IKlvValueEncoder
{
    private const int CorrelationSize = 3;

    /// <summary>The tags of the items that it describes, such as <c>(int)UasDatalinkItem.SensorLatitude</c>. Each must be set in the same encoder.</summary>
    public KlvList<int> Members { get; init; }

    /// <summary>One for each member, or none.</summary>
    public KlvList<double> StandardDeviations { get; init; }

    /// <summary>One for each pair of members, as the upper triangle row by row, or none. A null is not sent.</summary>
    public KlvList<double?> Correlations { get; init; }

    /// <summary>Whether the members are already in place, and their number follows from the values.</summary>
    internal bool HasLooseMembers { get; init; }

    ReadOnlySpan<int> IKlvValueEncoder.PrecedingTags => Members.Span;

    private int Size =>
        !HasLooseMembers ? Members.Count
        : StandardDeviations.Count > 0 ? StandardDeviations.Count
        : (int)((1 + Math.Sqrt(1 + (8.0 * Correlations.Count))) / 2);

    private int SentCount
    {
        get
        {
            int sent = 0;
            foreach (double? correlation in Correlations)
            {
                sent += correlation is null ? 0 : 1;
            }

            return sent;
        }
    }

    private int BitVectorSize => SentCount == Correlations.Count ? 0 : (Correlations.Count + 7) / 8;

    private int DeviationSize => StandardDeviations.Count == 0 ? 0 : Numbers.IeeeSize(StandardDeviations.Span);

    string? IKlvValueEncoder.Measure(KlvItemDescriptor item, out int size)
    {
        size = Ber.GetOidSize((ulong)Size) + 2 + BitVectorSize + (StandardDeviations.Count * DeviationSize) + (SentCount * CorrelationSize);
        if (
            Size is 0 or > SdccLayout.MaxSize
            || StandardDeviations.Count + Correlations.Count == 0
            || (StandardDeviations.Count != 0 && StandardDeviations.Count != Size)
            || (Correlations.Count != 0 && Correlations.Count != SdccLayout.PairsOf(Size))
        )
        {
            return "must have 1 to 256 members, with a deviation for each, a correlation for each pair, or both";
        }

        bool isSound = true;
        foreach (int tag in Members)
        {
            isSound &= SdccCodec.IsEligible(item.Owner.FindItem(tag));
        }

        if (!isSound)
        {
            return "has a member that it may not describe";
        }

        foreach (double deviation in StandardDeviations)
        {
            isSound &= !(deviation < 0);
        }

        foreach (double? correlation in Correlations)
        {
            isSound &= correlation is not (< -1 or > 1);
        }

        return isSound ? null : "has a negative deviation, or a correlation outside -1 to 1";
    }

    void IKlvValueEncoder.Write(KlvItemDescriptor item, Span<byte> destination)
    {
        destination.Clear();
        int deviationSize = DeviationSize;
        int position = Ber.WriteOid(destination, (ulong)Size);
        Span<byte> bitVector = destination.Slice(position + 2, BitVectorSize);
        destination[position++] = (byte)(0x80 | (bitVector.IsEmpty ? 0 : 0x20) | (Correlations.Count == 0 ? 0 : 0x10 | CorrelationSize));
        destination[position++] = (byte)deviationSize;
        position += bitVector.Length;
        foreach (double deviation in StandardDeviations)
        {
            Ieee.Write(destination.Slice(position, deviationSize), deviation);
            position += deviationSize;
        }

        for (int pair = 0; pair < Correlations.Count; pair++)
        {
            if (Correlations.Span[pair] is { } correlation)
            {
                SdccLayout.CorrelationRange.Encode(correlation, destination.Slice(position, CorrelationSize));
                position += CorrelationSize;
                if (!bitVector.IsEmpty)
                {
                    bitVector[pair / 8] |= (byte)(0x80 >> (pair % 8));
                }
            }
        }
    }
}
