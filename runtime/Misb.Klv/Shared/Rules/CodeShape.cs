namespace Misb.Klv;

/// <summary>
/// The shape of a code: <c>@</c> is a capital letter, <c>#</c> a digit, <c>?</c> either, <c>*</c> any rest; all else stands for itself.
/// </summary>
internal static class CodeShape
{
    private const char Letter = '@';
    private const char Digit = '#';
    private const char LetterOrDigit = '?';
    private const char AnyRest = '*';

    public static bool IsAllLetters(string shape) => shape.All(c => c == Letter);

    public static bool MatchesAny(string[] shapes, ReadOnlySpan<char> code)
    {
        foreach (string shape in shapes)
        {
            if (Matches(shape, code))
            {
                return true;
            }
        }

        return false;
    }

    public static string Describe(string shape)
    {
        if (IsAllLetters(shape))
        {
            return FormattableString.Invariant($"{shape.Length} capital letters");
        }

        if (shape.All(c => c == Digit))
        {
            return FormattableString.Invariant($"{shape.Length} digits");
        }

        string example = shape.Replace(Letter, 'A').Replace(Digit, '9').Replace(LetterOrDigit, 'X').Replace(AnyRest, '…');
        return $"like \"{example}\"";
    }

    private static bool Matches(string shape, ReadOnlySpan<char> code)
    {
        for (int i = 0; i < shape.Length; i++)
        {
            if (shape[i] == AnyRest)
            {
                return true;
            }

            char c = i < code.Length ? code[i] : '\0';
            bool isLetter = c is >= 'A' and <= 'Z';
            bool isDigit = c is >= '0' and <= '9';
            bool fits = shape[i] switch
            {
                Letter => isLetter,
                Digit => isDigit,
                LetterOrDigit => isLetter || isDigit,
                _ => shape[i] == c,
            };
            if (!fits)
            {
                return false;
            }
        }

        return shape.Length == code.Length;
    }
}
