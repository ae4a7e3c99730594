using System.Runtime.CompilerServices;

namespace Misb.Klv;

/// <summary>Which fields of a pack the value of another rules out, as a bit for each slot.</summary>
/// <remarks>Conditions mostly ask about a byte of flags, so the answers for small values are worked out once.</remarks>
internal sealed class PackConditions
{
    private const int SmallValues = 256;

    private readonly KlvSetDescriptor _pack;

    // By the position in the pack's FactItems, and then by the value.
    private readonly ulong[][] _ruledOutBySmall;

    private PackConditions(KlvSetDescriptor pack)
    {
        _pack = pack;
        _ruledOutBySmall = new ulong[pack.FactItems.Length][];
        for (int position = 0; position < _ruledOutBySmall.Length; position++)
        {
            _ruledOutBySmall[position] = new ulong[SmallValues];
            for (int value = 0; value < SmallValues; value++)
            {
                _ruledOutBySmall[position][value] = TestTerms(position, value);
            }
        }
    }

    /// <summary>Null unless it is a pack with a field that has a condition.</summary>
    public static PackConditions? Of(KlvSetDescriptor set) =>
        set.IsPack && Array.Exists(set.Slots, field => field.Condition is not null) ? new PackConditions(set) : null;

    /// <param name="position">That of the consulted field in <see cref="KlvSetDescriptor.FactItems"/>.</param>
    /// <param name="fact">Its value; see <see cref="RuleContext.Facts"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong RuledOutBy(int position, long fact) =>
        (ulong)fact < SmallValues ? _ruledOutBySmall[position][fact] : TestTerms(position, fact);

    private ulong TestTerms(int position, long fact)
    {
        ulong ruledOut = 0;
        foreach (KlvItemDescriptor field in _pack.Slots)
        {
            foreach (ConditionTerm term in field.Condition?.Terms ?? [])
            {
                if (term.Fact == position && term.Holds(fact) != true)
                {
                    ruledOut |= 1UL << field.Slot;
                }
            }
        }

        return ruledOut;
    }
}
