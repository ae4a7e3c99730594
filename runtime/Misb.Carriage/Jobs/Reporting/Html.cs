using System.Globalization;
using System.Text;

namespace Misb.Carriage.Reporting;

/// <summary>Writes markup in which every interpolated value is text, so that nothing from an input can become markup.</summary>
internal sealed class Html(TextWriter output) : IFormatProvider, ICustomFormatter
{
    private const int MaxTextLength = 2000;

    public void Add(FormattableString markup) => output.Write(markup.ToString(this));

    public void AddMarkup(string constant) => output.Write(constant);

    public object? GetFormat(Type? formatType) => formatType == typeof(ICustomFormatter) ? this : null;

    public string Format(string? format, object? arg, IFormatProvider? formatProvider)
    {
        if (arg is IFormattable number)
        {
            return Escape(number.ToString(format, CultureInfo.InvariantCulture));
        }

        string text = arg?.ToString() ?? "";
        return Escape(format == "whole" || text.Length <= MaxTextLength ? text : text[..MaxTextLength] + "…");
    }

    private static string Escape(string text)
    {
        var escaped = new StringBuilder(text.Length);
        foreach (Rune rune in text.EnumerateRunes())
        {
            escaped.Append(
                rune.Value switch
                {
                    '<' => "&lt;",
                    '>' => "&gt;",
                    '&' => "&amp;",
                    '"' => "&quot;",
                    '\'' => "&#39;",

                    // Controls could hide or reorder the text around them.
                    _ when Rune.GetUnicodeCategory(rune) is UnicodeCategory.Control or UnicodeCategory.Format =>
                        FormattableString.Invariant($"\\u{rune.Value:X4}"),
                    _ => rune.ToString(),
                }
            );
        }

        return escaped.ToString();
    }
}
