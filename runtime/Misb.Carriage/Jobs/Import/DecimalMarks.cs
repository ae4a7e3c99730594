using System.Text.RegularExpressions;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Learns whether a file has decimal points or commas, and refuses a number that could be read in two ways.</summary>
internal sealed partial class DecimalMarks
{
    private const char MinusSign = '\u2212';

    private char? _mark;

    public bool IsKnown => _mark is not null;

    /// <summary>Looks at a number of the row that is about to be read.</summary>
    public void Learn(string number)
    {
        if (_mark is null && !MayBeThousands().IsMatch(number))
        {
            _mark = MarkOf(number);
        }
    }

    /// <summary>The number with a decimal point.</summary>
    public string Normalize(string number, CellPlace place)
    {
        if (_mark == '.' && !number.AsSpan().ContainsAny(',', MinusSign))
        {
            return number;
        }

        number = number.Replace(MinusSign, '-');
        if (MarkOf(number) is not { } mark)
        {
            return number;
        }

        // With nothing to go by, 1.234 is a fraction, but 1,234 is in doubt.
        if (_mark is null && mark == '.')
        {
            _mark = mark;
        }

        if (mark == _mark)
        {
            return number.Replace(',', '.');
        }

        string fault = _mark is null
            ? $"in \"{number}\" the comma may be a decimal mark or set off thousands. Write numbers as 1234.5."
            : $"\"{number}\" has '{mark}', but earlier numbers have '{_mark}' as their decimal mark. Write all numbers as 1234.5.";
        throw new TelemetryException($"{place}: {fault}", KlvRules.InvalidValue);
    }

    private static char? MarkOf(string number) =>
        number.AsSpan().IndexOfAny('.', ',') is >= 0 and int index && Fraction().IsMatch(number) ? number[index] : null;

    [GeneratedRegex("^[-+\u2212]?[0-9]*[.,][0-9]+([eE][-+]?[0-9]+)?$")]
    private static partial Regex Fraction();

    [GeneratedRegex("^[-+\u2212]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex MayBeThousands();
}
