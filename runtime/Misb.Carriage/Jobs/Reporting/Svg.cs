namespace Misb.Carriage.Reporting;

/// <summary>A place in a drawing, from its top left corner.</summary>
internal readonly record struct Pixel(double X, double Y);

/// <summary>Writes the shapes of a drawing, to a tenth of a pixel. A style is one or more classes of <see cref="ReportStyle"/>.</summary>
internal sealed class Svg(Html html)
{
    public void Open(double width, double height, string label) =>
        html.Add($"<svg viewBox=\"0 0 {width} {height}\" role=\"img\" aria-label=\"{label}\">");

    public void Close() => html.AddMarkup("</svg>");

    public void Path(string style, SvgPath path, double? strokeWidth = null)
    {
        html.Add($"<path class=\"{style}\" d=\"{path:whole}\"");
        if (strokeWidth is not null)
        {
            html.Add($" style=\"stroke-width:{strokeWidth}\"");
        }

        html.AddMarkup("/>");
    }

    public void Circle(string style, Pixel center, double radius) =>
        html.Add($"<circle class=\"{style}\" cx=\"{center.X:0.#}\" cy=\"{center.Y:0.#}\" r=\"{radius}\"/>");

    /// <summary>Writes text that starts at a place on its baseline, or has its "middle" or "end" there if the anchor says so.</summary>
    public void Text(Pixel place, FormattableString text, string? anchor = null, bool isStrong = false)
    {
        html.AddMarkup(isStrong ? "<text class=\"strong\"" : "<text");
        html.Add($" x=\"{place.X:0.#}\" y=\"{place.Y:0.#}\"");
        if (anchor is not null)
        {
            html.Add($" text-anchor=\"{anchor}\"");
        }

        html.AddMarkup(">");
        html.Add(text);
        html.AddMarkup("</text>");
    }
}
