using System.Globalization;
using System.Text;
using Misb.Klv;

namespace Misb.Carriage.Reporting;

/// <summary>Writes markup in which every interpolated value is text, so that nothing from an input can become markup.</summary>
/// <remarks>A long text is cut short, unless its format is <c>whole</c>.</remarks>
internal sealed class Html(TextWriter output) : IFormatProvider, ICustomFormatter
{
    private const int MaxTextLength = 2000;

    public void Add(FormattableString markup) => output.Write(markup.ToString(this));

    /// <summary>Writes markup as it is. It must hold nothing from an input.</summary>
    public void AddMarkup(string constant) => output.Write(constant);

    object? IFormatProvider.GetFormat(Type? formatType) => formatType == typeof(ICustomFormatter) ? this : null;

    string ICustomFormatter.Format(string? format, object? arg, IFormatProvider? formatProvider)
    {
        if (arg is IFormattable number)
        {
            return Escape(number.ToString(format, CultureInfo.InvariantCulture));
        }

        string text = arg?.ToString() ?? "";
        return Escape(format == "whole" || text.Length <= MaxTextLength ? text : text[..MaxTextLength] + "…");
    }

    private static string Escape(string text) =>
        new StringBuilder(ControlCharacters.Escape(text))
            .Replace("&", "&amp;")
            .Replace("<", "&lt;")
            .Replace(">", "&gt;")
            .Replace("\"", "&quot;")
            .Replace("'", "&#39;")
            .ToString();
}
