namespace Misb.Carriage.Reporting;

/// <summary>Draws values over time.</summary>
internal sealed class PlotView
{
    private const double Width = 560;
    private const double Height = 104;

    // The edges of the area that the lines are drawn in. The labels stand outside it.
    private const double Left = 48;
    private const double Right = Width - 26;
    private const double Top = 8;
    private const double Bottom = Height - 20;

    private const double ValueLabelRight = Left - 6;
    private const double TimeLabelBaseline = Height - 5;
    private const double HalfTextHeight = 3.5;
    private const double TickLength = 3;
    private const double LonePointWidth = 6;
    private const int MaxValueSteps = 4;

    // The room above and below the values, as a share of their range and at the least.
    private const double MarginShare = 0.08;
    private const double LeastMargin = 0.5;

    private const double LeastSeconds = 0.01;
    private const double HalfTurn = 180;

    private readonly Svg _svg;
    private readonly double _low;
    private readonly double _high;
    private readonly double _seconds;

    private PlotView(Svg svg, List<double> values, double seconds)
    {
        double margin = Math.Max((values.Max() - values.Min()) * MarginShare, LeastMargin);
        _svg = svg;
        _low = values.Min() - margin;
        _high = values.Max() + margin;
        _seconds = seconds > LeastSeconds ? seconds : 1;
    }

    public static void Write(Html html, string title, string unit, Series[] all, double seconds)
    {
        Series[] lines = Array.FindAll(all, line => !line.IsEmpty);
        WriteCaption(html, title, unit, lines);
        if (lines.Length == 0)
        {
            html.AddMarkup("<p class=\"dim\">Not sent.</p></figure>\n");
            return;
        }

        List<double> values = [.. lines.SelectMany(line => line.Points()).Select(point => point.Value)];
        new PlotView(new Svg(html), values, seconds).Draw(title, lines);
        html.AddMarkup("</figure>\n");
    }

    private static void WriteCaption(Html html, string title, string unit, Series[] lines)
    {
        html.Add($"<figure class=\"plot\"><figcaption><b>{title}</b> <span class=\"dim\">{unit}</span><span class=\"legend\">");
        for (int index = 0; index < lines.Length; index++)
        {
            html.Add($"<span class=\"{ColorOf(index)}\">{lines[index].Label}</span>");
        }

        html.AddMarkup("</span></figcaption>");
    }

    private static string ColorOf(int lineIndex) => FormattableString.Invariant($"s{lineIndex}");

    private void Draw(string title, Series[] lines)
    {
        _svg.Open(Width, Height, $"{title} over time");
        DrawValueGrid();
        DrawTimeAxis();
        for (int index = 0; index < lines.Length; index++)
        {
            DrawLine(lines[index], ColorOf(index));
        }

        _svg.Close();
    }

    private void DrawValueGrid()
    {
        foreach (double value in Axis.Ticks(_low, _high, Axis.Step((_high - _low) / MaxValueSteps)))
        {
            _svg.Path("grid", new SvgPath().MoveTo(Left, YOf(value)).AcrossTo(Right));
            _svg.Text(new Pixel(ValueLabelRight, YOf(value) + HalfTextHeight), $"{value:0.##}", anchor: "end");
        }
    }

    private void DrawTimeAxis()
    {
        _svg.Path("axis", new SvgPath().MoveTo(Left, Bottom).AcrossTo(Right));
        foreach (double time in Axis.TimeTicks(_seconds))
        {
            _svg.Path("axis", new SvgPath().MoveTo(XOf(time), Bottom).DownBy(TickLength));
            _svg.Text(new Pixel(XOf(time), TimeLabelBaseline), $"{Axis.Duration(time)}", anchor: "middle");
        }
    }

    private void DrawLine(Series line, string color)
    {
        var points = line.Points();
        var path = new SvgPath();
        for (int index = 0; index < points.Count; index++)
        {
            (double time, double value) = points[index];
            bool startsStroke = index == 0 || (line.Wraps && Math.Abs(value - points[index - 1].Value) > HalfTurn);
            if (startsStroke)
            {
                // A stroke of no length shows as a dot, if no more follows.
                path.MoveTo(XOf(time), YOf(value)).AcrossBy(0);
            }
            else
            {
                path.LineTo(XOf(time), YOf(value));
            }
        }

        _svg.Path($"line {color}", path, strokeWidth: points.Count == 1 ? LonePointWidth : null);
    }

    private double XOf(double time) => Left + ((Right - Left) * time / _seconds);

    private double YOf(double value) => Bottom - ((Bottom - Top) * (value - _low) / (_high - _low));
}
