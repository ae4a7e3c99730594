namespace Misb.Carriage.Reporting;

/// <summary>Draws values over time.</summary>
internal static class PlotView
{
    private const double Width = 560,
        Height = 132,
        Left = 48,
        Right = Width - 26,
        Top = 8,
        Bottom = Height - 20;

    public static void Write(Html html, string title, string unit, Series[] all, double seconds)
    {
        var lines = all.Where(line => !line.IsEmpty).Select(line => (line.Label, line.Wraps, Points: line.Points())).ToList();
        html.Add($"<figure class=\"plot\"><figcaption><b>{title}</b> <span class=\"dim\">{unit}</span><span class=\"legend\">");
        for (int i = 0; i < lines.Count; i++)
        {
            html.Add($"<span class=\"s{i}\">{lines[i].Label}</span>");
        }

        html.AddMarkup("</span></figcaption>");
        if (lines.Count == 0)
        {
            html.AddMarkup("<p class=\"dim\">Not sent.</p></figure>\n");
            return;
        }

        double low = lines.Min(line => line.Points.Min(point => point.Value));
        double high = lines.Max(line => line.Points.Max(point => point.Value));
        double margin = Math.Max((high - low) * 0.08, 0.5);
        (low, high, seconds) = (low - margin, high + margin, seconds > 0.01 ? seconds : 1);
        double X(double time) => Left + ((Right - Left) * time / seconds);
        double Y(double value) => Bottom - ((Bottom - Top) * (value - low) / (high - low));

        html.Add($"<svg viewBox=\"0 0 {Width} {Height}\" role=\"img\" aria-label=\"{title} over time\">");
        foreach (double tick in Axis.Ticks(low, high, Axis.Step((high - low) / 5)))
        {
            html.Add(
                $"<path class=\"grid\" d=\"M{Left} {Y(tick):0.#}H{Right}\"/><text x=\"{Left - 6}\" y=\"{Y(tick) + 3.5:0.#}\" text-anchor=\"end\">{tick:0.##}</text>"
            );
        }

        html.Add($"<path class=\"axis\" d=\"M{Left} {Bottom}H{Right}\"/>");
        foreach (double tick in Axis.TimeTicks(seconds))
        {
            html.Add(
                $"<path class=\"axis\" d=\"M{X(tick):0.#} {Bottom}v3\"/><text x=\"{X(tick):0.#}\" y=\"{Height - 5}\" text-anchor=\"middle\">{Axis.Duration(tick)}</text>"
            );
        }

        for (int i = 0; i < lines.Count; i++)
        {
            html.Add($"<path class=\"line s{i}\" d=\"");
            double? last = null;
            foreach ((double time, double value) in lines[i].Points)
            {
                bool starts = last is not { } before || (lines[i].Wraps && Math.Abs(value - before) > 180);
                html.Add($"{(starts ? "M" : "L")}{X(time):0.#} {Y(value):0.#}{(starts ? "h0" : "")}");
                last = value;
            }

            html.AddMarkup(lines[i].Points.Count == 1 ? "\" style=\"stroke-width:6\"/>" : "\"/>");
        }

        html.AddMarkup("</svg></figure>\n");
    }
}
