using Misb.Carriage.Gimi;
using Misb.St0102;

namespace Misb.Carriage.Markings;

/// <summary>Reads the countries of ST 0102 as the three-letter codes that markings are compared by.</summary>
internal static class CountryCodes
{
    /// <summary>The words of a list. Null if one is no code: in free text such as "NOT FRA", the rest are no list either.</summary>
    public static string[]? ReadList(string text, CountryCodingMethod? method)
    {
        string[] words = text.Split([' ', '\t', ',', ';', '_', '/'], StringSplitOptions.RemoveEmptyEntries);

        // AND is Andorra, but not where it joins the last two of a list that is written as a sentence.
        bool isSentence = words is [_, .., "and", _] || (text.Contains(',', StringComparison.Ordinal) && JoinsLastTwo());
        string?[] codes =
        [
            .. words.Where((_, index) => !isSentence || index != words.Length - 2).Select(word => Read(word.ToUpperInvariant(), method)),
        ];
        return codes.Length == 0 || codes.Contains(null) ? null : [.. codes.OfType<string>().Distinct()];

        bool JoinsLastTwo() => text.TrimEnd().EndsWith($" AND {words.LastOrDefault()}", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Two letters mean different countries in different methods (AU, CH, GB), so they are read only as the method says.</summary>
    private static string? Read(string code, CountryCodingMethod? method) =>
        code.Length switch
        {
            _ when method is null or CountryCodingMethod.Other => null,
            2 when HasIsoLetters(method) => Translate(code, CountryCodingMethod.Iso3166TwoLetter),
            2 when HasFipsLetters(method) => Translate(code, CountryCodingMethod.Fips104TwoLetter),
            3 when char.IsAsciiDigit(code[0]) => IsNumeric(method) ? Translate(code, CountryCodingMethod.Iso3166Numeric) : null,
            3 => Translate(code, CountryCodingMethod.Iso3166ThreeLetter),
            4 => IsmVocabulary.Find(IsmVocabulary.Organisations, code)?.Code,
            _ => null,
        };

    private static bool HasIsoLetters(CountryCodingMethod? method) =>
        method
            is CountryCodingMethod.Iso3166TwoLetter
                or CountryCodingMethod.Iso3166Mixed
                or CountryCodingMethod.GencTwoLetter
                or CountryCodingMethod.GencMixed;

    private static bool HasFipsLetters(CountryCodingMethod? method) =>
        method is CountryCodingMethod.Fips104TwoLetter or CountryCodingMethod.Fips104Mixed;

    private static bool IsNumeric(CountryCodingMethod? method) =>
        method is CountryCodingMethod.Iso3166Numeric or CountryCodingMethod.GencNumeric;

    private static string? Translate(string code, CountryCodingMethod method) =>
        SecurityDecoder
            .Descriptor.FindItem((int)SecurityItem.CountryCodingMethod)!
            .Enum!.TranslateCode(code, (ulong)method, (ulong)CountryCodingMethod.Iso3166ThreeLetter);
}
