using Misb.Generators.Parsing;

namespace Misb.Generators.Checking;

/// <summary>Checks the keys that make a real number of a code: <c>map</c>, or <c>scale</c> and <c>offset</c>, and <c>special</c>.</summary>
internal static class MapChecker
{
    private const int MaxLinearMapLength = 4;
    private const double SmallestScale = 1e-100;

    /// <summary>An offset of more steps than this would leave a double too few digits to tell neighbouring codes apart.</summary>
    private const double MostStepsInOffset = 1L << 48;

    private static readonly (string, KlvSpecial)[] ImapSpecials =
    [
        ("out-of-range", KlvSpecial.OutOfRange),
        ("invalid", KlvSpecial.Invalid),
    ];

    private static readonly (string, KlvSpecial)[] LowestCodeMeanings =
    [
        ("out-of-range", KlvSpecial.OutOfRange),
        ("off-earth", KlvSpecial.OffEarth),
        ("reserved", KlvSpecial.Reserved),
        ("error", KlvSpecial.Error),
    ];

    /// <summary>Stands in for a map that has a mistake, so that the item's other keys are still checked.</summary>
    private static readonly Interval StandInMap = new(-1, 1);

    public static EncodingModel WithImapRange(EncodingModel encoding, Fields fields)
    {
        if (fields.Needed("map") is not { } map)
        {
            return encoding;
        }

        Interval range = map.Interval(mayBeOnePoint: false) ?? StandInMap;
        List<Value> specials = fields["special"]?.List() ?? [];
        return encoding with { Map = range, Specials = [.. specials.Select(special => special.Choice(ImapSpecials)).OfType<KlvSpecial>()] };
    }

    public static EncodingModel WithLinearMap(EncodingModel encoding, Fields fields)
    {
        Value? map = fields["map"];
        Value? scale = fields["scale"];
        Value? offset = fields["offset"];
        Value? formula = scale ?? offset;
        if ((map ?? formula) is not { } given)
        {
            return encoding;
        }

        KlvSpecial? lowestCode = encoding.IsSigned ? fields["special"]?.Choice(LowestCodeMeanings) : null;
        encoding = encoding with { Map = StandInMap, Specials = lowestCode is { } special ? [special] : [] };
        if (encoding.Length is 0 or > MaxLinearMapLength || encoding.MinLength != encoding.MaxLength)
        {
            string otherWay = map is null ? "no 'scale:' and 'offset:'" : "imapb";
            given.Report(
                MistakeKind.DoesNotApply,
                $"A linear map needs a fixed width of at most {MaxLinearMapLength} bytes; expected a type such as u16 or i32, or {otherWay}"
            );
            return encoding;
        }

        if (map is null)
        {
            return WithFormula(encoding, scale, offset);
        }

        formula?.Report(MistakeKind.DoesNotApply, "'map:' already says what the codes mean; expected either it, or 'scale:' and 'offset:'");
        return encoding with { Map = map.Interval(mayBeOnePoint: false) ?? StandInMap };
    }

    /// <summary>Documents often give a step as a fraction, such as 360/65536, whose decimal form is easy to cut short.</summary>
    private static double? ReadScale(Value scale)
    {
        if (scale.Raw.Split('/') is not [string above, string below])
        {
            return scale.Number();
        }

        double? quotient = Value.ParseNumber(above) / Value.ParseNumber(below);
        return Math.Abs(quotient ?? double.NaN) <= 1 / SmallestScale ? quotient : scale.Expected<double?>("a fraction such as 1/256");
    }

    /// <summary>The range is what the codes reach.</summary>
    private static EncodingModel WithFormula(EncodingModel encoding, Value? givenScale, Value? givenOffset)
    {
        double scale = (givenScale is null ? null : ReadScale(givenScale)) ?? 1;
        double offset = givenOffset?.Number() ?? 0;
        if (Math.Abs(scale) < SmallestScale)
        {
            givenScale!.Expected("a number that is not 0, such as 0.01");
            return encoding;
        }

        if (Math.Abs(offset / scale) > MostStepsInOffset)
        {
            givenOffset!.Expected("an offset that is small enough for one step of the scale to change the value");
            return encoding;
        }

        bool reservesLowestCode = encoding.Specials.Count > 0;
        var linear = LinearMap.Scaled(scale, offset, encoding.Length, reservesLowestCode);
        long largest = LinearMap.LargestCode(encoding.Length, encoding.IsSigned);
        long lowestSigned = reservesLowestCode ? -largest : -largest - 1;
        double[] ends = [linear.Decode(encoding.IsSigned ? lowestSigned : 0), linear.Decode(largest)];
        return encoding with { Map = new Interval(ends.Min(), ends.Max()), Scale = scale, Offset = offset };
    }
}
