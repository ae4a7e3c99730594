using Misb.Klv;

namespace Misb.St1010;

/// <summary>
/// Writes an ST 1010 pack in mode 2, with IEEE deviations and 3-byte IMAPB correlations. The items that it describes are moved directly
/// in front of it.
/// </summary>
public readonly struct SdccEncoder : IKlvValueEncoder
{
    private const int CorrelationSize = 3;

    /// <summary>
    /// The tags of the items that it describes, such as <c>(int)UasDatalinkItem.SensorLatitude</c>. Each must be set in the same encoder.
    /// </summary>
    public KlvList<int> Members { get; init; }

    /// <summary>One for each member, or none.</summary>
    public KlvList<double> StandardDeviations { get; init; }

    /// <summary>One for each pair of members, as the upper triangle row by row, or none. A null is not sent.</summary>
    public KlvList<double?> Correlations { get; init; }

    /// <summary>Whether the members are already in place, and their number follows from the values.</summary>
    internal bool HasLooseMembers { get; init; }

    ReadOnlySpan<int> IKlvValueEncoder.PrecedingTags => Members.Span;

    private int Size
    {
        get
        {
            if (!HasLooseMembers)
            {
                return Members.Count;
            }

            return StandardDeviations.Count > 0 ? StandardDeviations.Count : SdccLayout.SizeWithPairs(Correlations.Count);
        }
    }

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

    private int BitVectorSize => SentCount == Correlations.Count ? 0 : Numbers.SizeOfBits(Correlations.Count);

    private int DeviationSize => StandardDeviations.Count == 0 ? 0 : Numbers.IeeeSize(StandardDeviations.Span);

    private bool HasMatchingCounts =>
        StandardDeviations.Count + Correlations.Count > 0
        && (StandardDeviations.Count == 0 || StandardDeviations.Count == Size)
        && (Correlations.Count == 0 || Correlations.Count == SdccLayout.PairsOf(Size));

    string? IKlvValueEncoder.Measure(KlvItemDescriptor item, out int size)
    {
        int headerSize = Ber.GetOidSize((ulong)Size) + ParseControl.ModeTwoSize + BitVectorSize;
        size = headerSize + (StandardDeviations.Count * DeviationSize) + (SentCount * CorrelationSize);
        if (Size is 0 or > SdccLayout.MaxSize || !HasMatchingCounts)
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
        var control = new ParseControl(
            IsSparse: BitVectorSize > 0,
            deviationSize,
            AreDeviationsMapped: false,
            CorrelationSize: Correlations.Count > 0 ? CorrelationSize : 0,
            AreCorrelationsMapped: Correlations.Count > 0
        );
        position += control.WriteModeTwo(destination[position..]);
        Span<byte> bitVector = destination.Slice(position, BitVectorSize);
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
                    Numbers.SetBit(bitVector, pair);
                }
            }
        }
    }
}
