namespace Misb.Klv;

/// <summary>The shape of a code: <c>@</c> is a capital letter, <c>#</c> a digit, <c>?</c> either, <c>*</c> any rest; all else stands for itself.</summary>
internal static class CodeShape
{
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

    public static string Describe(string shape) =>
        shape.All(c => c == '@') ? FormattableString.Invariant($"{shape.Length} capital letters")
        : shape.All(c => c == '#') ? FormattableString.Invariant($"{shape.Length} digits")
        : $"like \"{shape.Replace('@', 'A').Replace('#', '9').Replace('?', 'X').Replace("*", "…")}\"";

    private static bool Matches(string shape, ReadOnlySpan<char> code)
    {
        for (int i = 0; i < shape.Length; i++)
        {
            if (shape[i] == '*')
            {
                return true;
            }

            char c = i < code.Length ? code[i] : '\0';
            bool isLetter = c is >= 'A' and <= 'Z';
            bool isDigit = c is >= '0' and <= '9';
            if (
                !(
                    shape[i] switch
                    {
                        '@' => isLetter,
                        '#' => isDigit,
                        '?' => isLetter || isDigit,
                        _ => shape[i] == c,
                    }
                )
            )
            {
                return false;
            }
        }

        return shape.Length == code.Length;
    }
}
