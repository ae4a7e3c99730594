using static System.FormattableString;

namespace Misb.Generators.Checking;

/// <summary>Finds the terms of a condition that no value of their item can meet together.</summary>
/// <remarks>Numbers are decimals here, which hold every signed and unsigned integer of 64 bits, and its neighbours.</remarks>
internal static class ImpossibleTerms
{
    /// <summary>Why terms that all test one item can never hold; null if they can.</summary>
    public static string? FindReason(ItemModel item, TermModel[] terms)
    {
        // An absent item meets these.
        if (terms.All(term => term.Test == TermTest.IsNot))
        {
            return null;
        }

        foreach (IGrouping<long, TermModel> ofBits in terms.GroupBy(term => term.Mask))
        {
            BitFieldModel? field = item.Bits?.Fields.FirstOrDefault(field => (long)field.Mask == ofBits.Key);
            string name = field is null ? item.Name : $"{item.Name}.{field.Name}";
            (decimal least, decimal most) = field is null ? RangeOf(item.Encoding) : (0, field.Largest);
            Test[] tests = [.. ofBits.Select(term => new Test(term.Test, [.. term.Values.Select(bits => NumberOf(bits, item, field))]))];
            if (tests.Any(test => test.Values.Length > 0 && !CanHold([test], least, most)))
            {
                return Invariant($"{name} can only be {least} to {most}");
            }

            if (!CanHold(tests, least, most))
            {
                return $"its tests of {name} contradict each other; 'and' asks for all of them, and 'or' lists the values of one test";
            }
        }

        return null;
    }

    /// <summary>The outcome changes only at the values that are named, so those, their neighbours and the ends stand for all.</summary>
    private static bool CanHold(Test[] tests, decimal least, decimal most) =>
        tests
            .SelectMany(test => test.Values)
            .SelectMany(value => new[] { value - 1, value, value + 1 })
            .Concat([least, most])
            .Any(value => value >= least && value <= most && tests.All(test => test.Holds(value)));

    private static decimal NumberOf(long bits, ItemModel item, BitFieldModel? field) =>
        item.Encoding.IsSigned ? bits : (decimal)((ulong)bits >> (field?.Shift ?? 0));

    /// <summary>What the most bytes that are read can hold.</summary>
    private static (decimal Least, decimal Most) RangeOf(EncodingModel encoding)
    {
        const int AllBits = 64;
        int bits = encoding.IsSelfDelimiting ? encoding.ValueBits : Math.Max(encoding.ValueBits, 8 * encoding.MaxLength);
        ulong largest = bits is > 0 and < AllBits ? (1UL << bits) - 1 : ulong.MaxValue;
        return encoding.IsSigned ? (-(decimal)(largest / 2) - 1, largest / 2) : (0, largest);
    }

    /// <summary>A term for an item that is there. With no values, it asks only for that.</summary>
    private sealed record Test(TermTest Kind, decimal[] Values)
    {
        public bool Holds(decimal value) =>
            Kind switch
            {
                TermTest.Is => Values.Length == 0 || Values.Contains(value),
                TermTest.IsNot => Values.Length > 0 && !Values.Contains(value),
                TermTest.Below => value < Values[0],
                TermTest.AtMost => value <= Values[0],
                TermTest.Above => value > Values[0],
                _ => value >= Values[0],
            };
    }
}
