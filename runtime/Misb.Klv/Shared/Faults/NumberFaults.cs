using static System.FormattableString;
using static Misb.Klv.Phrases;

namespace Misb.Klv.Faults;

// The faults of integers, enums and real numbers.

/// <summary>An integer is no member of its enum, or has bits that no flag or field defines.</summary>
internal readonly record struct UndefinedValue(ulong Value) : IFault
{
    public static KlvRule Rule { get; } = new("MISB2002", "The value is not defined", KlvSeverity.Error);

    KlvRule IFault.Rule => Rule;

    public string Describe(KlvFinding finding)
    {
        KlvItemDescriptor item = finding.Item!;
        if (item.Type == KlvType.Boolean)
        {
            return Invariant($"{item} is {Value}, but must be 0 for false or 1 for true");
        }

        if (item.Enum is not { IsFlags: false } values)
        {
            return Invariant($"{item} is 0x{Value:X}, which has bits that are not defined");
        }

        string members = Either(values.Declared.Select(member => $"{member.Name} ({Quantity.Whole(member.Value).Describe(item)})"));
        return $"{item} is {Quantity.Whole(Value).Describe(item)}, but must be {members}";
    }
}

/// <summary>An enum of a universal set is spelled as none of its members is.</summary>
internal readonly record struct UndefinedSpelling(Excerpt Text) : IFault
{
    KlvRule IFault.Rule => UndefinedValue.Rule;

    public string Describe(KlvFinding finding)
    {
        IEnumerable<string> spellings = finding.Item!.Enum!.Declared.Select(member => member.Text).OfType<string>().Distinct();
        return $"{finding.Item} is {Text.Quoted}, but must be {Either(spellings.Select(Quoted))}";
    }
}

/// <summary>A text is none of the words that its rule lists.</summary>
internal readonly record struct UndefinedWord(Excerpt Text) : IFault
{
    KlvRule IFault.Rule => UndefinedValue.Rule;

    public string Describe(KlvFinding finding) =>
        $"{finding.Item} is {Text.Quoted}, but must be {Either(finding.Declared!.Text.Select(Quoted))}";
}

/// <summary>A number lies outside the range of its rule.</summary>
internal readonly record struct OutOfRange(Quantity Value) : IFault
{
    public static KlvRule Rule { get; } = new("MISB2012", "The number is out of range", KlvSeverity.Error);

    KlvRule IFault.Rule => Rule;

    public string Describe(KlvFinding finding) => Describe(finding.Item!, Value, finding.Declared!.Min, finding.Declared.Max);

    public static string Describe(KlvItemDescriptor item, Quantity value, double min, double max)
    {
        string unit = item.Unit is null ? "" : " " + item.Unit;
        return $"{item} is {value.Describe(item)}, but must be {Bounds(min, max)}{unit}";
    }
}

/// <summary>A number lies outside the range that its item maps. The item may have a code that says so, which is then sent.</summary>
internal readonly record struct OutsideMapping(double Value, bool IsSentAsCode) : IFault
{
    KlvRule IFault.Rule => OutOfRange.Rule;

    public string Describe(KlvFinding finding)
    {
        KlvItemDescriptor item = finding.Item!;
        string fault = OutOfRange.Describe(item, Quantity.Real(Value), item.Minimum!.Value, item.Maximum!.Value);
        return IsSentAsCode ? fault + "; it is sent as out of range" : fault;
    }
}

/// <summary>A number is too large for the <paramref name="Size"/> in bytes that its item writes.</summary>
internal readonly record struct NumberTooWide(Quantity Value, int Size) : IFault
{
    KlvRule IFault.Rule => OutOfRange.Rule;

    public string Describe(KlvFinding finding) =>
        Invariant($"{finding.Item} is {Value.Describe(finding.Item!)}, but must fit in {Size} bytes");
}

/// <summary>A number of any item, with all its digits. The item tells whether it is real, signed or unsigned.</summary>
internal readonly record struct Quantity
{
    private readonly long _bits;

    private Quantity(long bits) => _bits = bits;

    /// <summary>A whole number, a signed one as its two's complement.</summary>
    public static Quantity Whole(ulong value) => new((long)value);

    public static Quantity Real(double value) => new(BitConverter.DoubleToInt64Bits(value));

    public string Describe(KlvItemDescriptor item) =>
        item switch
        {
            { IsNumber: true } => Number(BitConverter.Int64BitsToDouble(_bits)),
            { Type: KlvType.SignedInteger } => Invariant($"{_bits}"),
            _ => Invariant($"{(ulong)_bits}"),
        };
}
