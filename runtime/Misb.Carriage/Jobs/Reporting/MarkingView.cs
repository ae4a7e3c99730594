using Misb.Carriage.Gimi;
using Misb.Carriage.Markings;

namespace Misb.Carriage.Reporting;

/// <summary>Draws the marking timeline: a bar for each thing that is marked, and a table of the changes.</summary>
internal static class MarkingView
{
    private const int MaxBars = 16;
    private const int MaxRows = 200;

    /// <summary>How finely a bar is divided.</summary>
    private const int Slices = 500;

    private const int LeastSlicesForText = Slices / 10;

    public static void Write(Html html, MediaMarkings markings, FlightRecorder recorded)
    {
        html.AddMarkup("<section id=\"markings\"><h2>Marking timeline</h2>");
        GimiSecurity? securityXml = recorded.GimiFile?.Security;
        if (securityXml is not null)
        {
            WriteIsmTable(html, securityXml);
        }

        if (markings.Changes.Count > 0)
        {
            WriteBars(html, markings, recorded.Seconds, recorded.Length);
            WriteChangeTable(html, markings);
        }
        else if (securityXml is null)
        {
            html.AddMarkup("<p>There is no Security set. That does not make the content unclassified.</p>");
        }

        foreach (UnknownSet set in markings.Timeline.UnknownSets.DistinctBy(set => set.Key).Take(MaxBars))
        {
            html.Add($"<p>{set.ToString()}</p>");
        }

        html.AddMarkup("</section>\n");
    }

    private static void WriteIsmTable(Html html, GimiSecurity security)
    {
        html.AddMarkup("<table><thead><tr><th>Content</th><th>Marking in the Security XML</th></tr></thead><tbody>");
        html.Add($"<tr><td>The file</td><td>{security.FileMarking}</td></tr>");
        foreach ((string id, IsmMarking marking) in security.Content.Take(MaxRows))
        {
            html.Add($"<tr><td>{id}</td><td>{marking}</td></tr>");
        }

        html.AddMarkup("</tbody></table>");
    }

    private static void WriteChangeTable(Html html, MediaMarkings markings)
    {
        html.AddMarkup("<table><thead><tr><th>From</th><th class=\"number\">Offset</th><th>Applies to</th><th>Marking</th></tr></thead>");
        html.AddMarkup("<tbody>");
        foreach (MarkingChange change in markings.Changes.Take(MaxRows))
        {
            WriteChange(html, change);
        }

        html.AddMarkup("</tbody></table>");
        if (markings.Changes.Count > MaxRows || markings.Timeline.Sources.Count > MaxBars)
        {
            html.Add($"<p class=\"dim\">At most {MaxBars} bars and {MaxRows} of the {markings.Changes.Count:N0} changes are shown. ");
            html.AddMarkup("The banner covers all.</p>");
        }
    }

    private static void WriteChange(Html html, MarkingChange change)
    {
        var banner = ColouredBanner.Of(change.Marking);
        string remark = change.Marking.Reason ?? OwnerOf(change.Marking);
        html.Add($"<tr><td class=\"fixed\">{change.Time?.ToString() ?? "no time"}</td>");
        html.Add($"<td class=\"number\">{change.Offset}</td><td>{change.Link}</td>");
        html.Add($"<td><span class=\"chip {banner.Style}\">{banner.Text}</span> <span class=\"dim\">{remark}</span></td></tr>");
    }

    private static string OwnerOf(SecurityMarking marking) =>
        marking.Set.ClassifyingCountry.ToString() is { } country ? $"by {country.TrimStart('/')}" : "";

    private static void WriteBars(Html html, MediaMarkings markings, double seconds, string? length)
    {
        foreach (MarkingSource source in markings.Timeline.Sources.Take(MaxBars))
        {
            html.AddMarkup("<div class=\"lane\">");
            WriteOrigin(html, source.Origin);
            WriteBar(html, source, seconds);
            html.AddMarkup("</div>");
        }

        html.AddMarkup("<div class=\"lane dim\"><span></span>");
        html.Add($"<span class=\"ends\"><span>0 s</span><span>{length ?? "0 s"}</span></span></div>");
    }

    private static void WriteOrigin(Html html, MarkingOrigin origin)
    {
        string place = origin switch
        {
            { IsForeign: true } => "a marking that is not ST 0102",
            { IsDamage: true } => "damaged packets",
            { Holder: { } holder } => $"nested in {holder.Name}",
            _ => "standing alone",
        };
        html.Add($"<span>{origin.Link}<br><span class=\"dim\">{place}");
        if (origin.StreamId is { } stream)
        {
            html.Add($", stream {stream}");
        }

        html.AddMarkup("</span></span>");
    }

    private static void WriteBar(Html html, MarkingSource source, double seconds)
    {
        html.AddMarkup("<span class=\"bar\">");
        List<IGrouping<int, SecurityMarking>> slices = [.. source.Changes.GroupBy(SliceOf, change => change.Marking)];
        for (int index = 0; index < slices.Count; index++)
        {
            IGrouping<int, SecurityMarking> slice = slices[index];
            int end = index + 1 < slices.Count ? slices[index + 1].Key : Slices;
            WriteSpan(html, slice.Last(), slice.Key, end);

            // Changes that fall into one slice are drawn as the highest of them. Without a length, that slice is the whole bar.
            if (slice.Count() > 1)
            {
                SecurityMarking highest = slice.MaxBy(marking => (marking.State, marking.Classification))!;
                WriteSpan(html, highest, slice.Key, seconds > 0 ? slice.Key + 1 : end);
            }
        }

        html.AddMarkup("</span>");

        int SliceOf(MarkingChange change) => seconds > 0 ? Math.Min((int)(change.Elapsed / seconds * Slices), Slices - 1) : 0;
    }

    private static void WriteSpan(Html html, SecurityMarking marking, int start, int end)
    {
        if (marking.State == MarkingState.Unmarked)
        {
            return;
        }

        var banner = ColouredBanner.Of(marking);
        double leftPercent = 100.0 * start / Slices;
        double widthPercent = 100.0 * (end - start) / Slices;
        string text = end - start >= LeastSlicesForText ? banner.Text : "";
        html.Add($"<span class=\"{banner.Style}\" style=\"left:{leftPercent:0.#}%;width:{widthPercent:0.#}%\" title=\"{banner.Text}\">");
        html.Add($"{text}</span>");
    }
}
