using System.Globalization;
using System.Text;

namespace Misb.Klv;

/// <summary>Makes an input's text safe to show: no character of it may steer a terminal, forge a line or reorder other text.</summary>
internal static class ControlCharacters
{
    public static bool IsHidden(char character) => IsHidden(CharUnicodeInfo.GetUnicodeCategory(character));

    /// <summary>Spells out each hidden character, as in <c>\u001B</c>.</summary>
    public static string Escape(string text) => Rewrite(text, codePoint => FormattableString.Invariant($"\\u{codePoint:X4}"));

    /// <summary>Puts one visible character in the place of each hidden one, where the text must not grow.</summary>
    public static string Replace(string text, char standIn) => Rewrite(text, _ => standIn.ToString());

    private static bool IsHidden(UnicodeCategory category) =>
        category
            is UnicodeCategory.Control
                or UnicodeCategory.Format
                or UnicodeCategory.LineSeparator
                or UnicodeCategory.ParagraphSeparator;

    /// <summary>How many characters at the start need no look-up. Mostly that is all of them.</summary>
    private static int CountPrintableAscii(string text)
    {
        int count = 0;
        while (count < text.Length && text[count] is >= ' ' and <= '~')
        {
            count++;
        }

        return count;
    }

    private static string Rewrite(string text, Func<int, string> show)
    {
        StringBuilder? rewritten = null;
        for (int index = CountPrintableAscii(text); index < text.Length; )
        {
            int width = char.IsSurrogatePair(text, index) ? 2 : 1;
            if (IsHidden(CharUnicodeInfo.GetUnicodeCategory(text, index)))
            {
                rewritten ??= new StringBuilder().Append(text, 0, index);
                rewritten.Append(show(char.ConvertToUtf32(text, index)));
            }
            else
            {
                rewritten?.Append(text, index, width);
            }

            index += width;
        }

        return rewritten?.ToString() ?? text;
    }
}
