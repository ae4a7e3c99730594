using System.Text.RegularExpressions;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Learns from its numbers whether a file has decimal points or commas, and refuses a number that could be read in two ways.</summary>
internal sealed partial class DecimalMarks
{
    private char? _mark;

    /// <summary>Looks at a number of the row that is about to be read.</summary>
    public void Learn(string number)
    {
        if (_mark is null && Fraction().Match(number) is { Success: true } match && !Grouped().IsMatch(number))
        {
            _mark = match.Groups[1].Value[0];
        }
    }

    /// <summary>The number with a decimal point.</summary>
    public string Normalize(string number, string place)
    {
        number = number.Replace('\u2212', '-');
        if (Fraction().Match(number) is not { Success: true } match)
        {
            return number;
        }

        char mark = match.Groups[1].Value[0];
        _mark ??= mark == '.' ? mark : null;
        return mark == _mark
            ? number.Replace(',', '.')
            : throw new TelemetryException(
                _mark is null
                    ? $"{place}: in \"{number}\" the comma may be a decimal mark or set off thousands. Write numbers as 1234.5."
                    : $"{place}: \"{number}\" has '{mark}', but earlier numbers have '{_mark}' as their decimal mark. Write all numbers as 1234.5.",
                KlvRules.InvalidValue
            );
    }

    [GeneratedRegex("^[-+\u2212]?[0-9]*([.,])[0-9]+([eE][-+]?[0-9]+)?$")]
    private static partial Regex Fraction();

    [GeneratedRegex("^[-+\u2212]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Grouped();
}
