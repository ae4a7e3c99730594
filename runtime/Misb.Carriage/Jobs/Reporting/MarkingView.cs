using Misb.Carriage.Gimi;
using Misb.Carriage.Markings;

namespace Misb.Carriage.Reporting;

/// <summary>Draws the marking timeline: a bar for each thing that is marked, and a table of the changes.</summary>
internal static class MarkingView
{
    private const int MaxBars = 16;
    private const int MaxRows = 200;
    private const int Slices = 500;

    public static void Write(Html html, MediaMarkings markings, FlightRecorder recorded)
    {
        html.AddMarkup("<section id=\"markings\"><h2>Marking timeline</h2>");
        if (recorded.GimiFile is { Security: { } security })
        {
            WriteIsm(html, security);
        }

        if (markings.Changes.Count == 0)
        {
            html.AddMarkup(
                recorded.GimiFile?.Security is null
                    ? "<p>There is no Security set. That does not make the content unclassified.</p></section>\n"
                    : "</section>\n"
            );
            return;
        }

        foreach (MarkingSource source in markings.Sources.Take(MaxBars))
        {
            WriteBar(html, source, recorded.Seconds);
        }

        html.Add(
            $"<div class=\"lane dim\"><span></span><span class=\"ends\"><span>0 s</span><span>{Axis.Duration(recorded.Seconds)}</span></span></div>"
        );
        html.AddMarkup(
            "<table><thead><tr><th>From</th><th class=\"number\">Offset</th><th>Applies to</th><th>Marking</th></tr></thead><tbody>"
        );
        foreach (MarkingChange change in markings.Changes.Take(MaxRows))
        {
            var banner = Banner.Of(change.Marking);
            html.Add(
                $"<tr><td class=\"fixed\">{change.Time?.ToString() ?? "no time"}</td><td class=\"number\">{change.Offset}</td><td>{change.Link}</td>"
            );
            html.Add(
                $"<td><span class=\"chip {banner.Style}\">{banner.Text}</span> <span class=\"dim\">{change.Marking.Reason ?? OwnerOf(change.Marking)}</span></td></tr>"
            );
        }

        html.AddMarkup("</tbody></table>");
        if (markings.Changes.Count > MaxRows || markings.Sources.Count > MaxBars)
        {
            html.Add(
                $"<p class=\"dim\">At most {MaxBars} bars and {MaxRows} of the {markings.Changes.Count:N0} changes are shown. The banner covers all.</p>"
            );
        }

        html.AddMarkup("</section>\n");
    }

    private static string OwnerOf(SecurityMarking marking) =>
        marking.Set.ClassifyingCountry.ToString() is { } country ? $"by {country.TrimStart('/')}" : "";

    private static void WriteIsm(Html html, GimiSecurity security)
    {
        html.Add(
            $"<table><thead><tr><th>Content</th><th>Marking in the Security XML</th></tr></thead><tbody><tr><td>The file</td><td>{security.FileMarking}</td></tr>"
        );
        foreach ((string id, IsmMarking marking) in security.Content.Take(MaxRows))
        {
            html.Add($"<tr><td>{id}</td><td>{marking}</td></tr>");
        }

        html.AddMarkup("</tbody></table>");
    }

    private static void WriteBar(Html html, MarkingSource source, double seconds)
    {
        MarkingOrigin origin = source.Origin;
        string from =
            origin.IsDamage ? "damaged packets"
            : origin.Holder is { } holder ? $"nested in {holder.Name}"
            : "standing alone";
        html.Add(
            $"<div class=\"lane\"><span>{origin.Link}<br><span class=\"dim\">{from}{(origin.StreamId is null ? "" : ", stream ")}{origin.StreamId}</span></span><span class=\"bar\">"
        );

        // Changes that fall into one slice of the bar are drawn as the highest of them.
        var slices = source
            .Changes.GroupBy(change => seconds > 0 ? Math.Min((int)(change.Elapsed / seconds * Slices), Slices - 1) : 0)
            .ToList();
        for (int i = 0; i < slices.Count; i++)
        {
            (int start, int end) = (slices[i].Key, i + 1 < slices.Count ? slices[i + 1].Key : Slices);
            WriteSpan(html, slices[i].Last().Marking, start, end);
            if (slices[i].Skip(1).Any())
            {
                WriteSpan(
                    html,
                    slices[i].Select(change => change.Marking).MaxBy(marking => (marking.State, marking.Classification))!,
                    start,
                    seconds > 0 ? start + 1 : end
                );
            }
        }

        html.AddMarkup("</span></div>");
    }

    private static void WriteSpan(Html html, SecurityMarking marking, int start, int end)
    {
        if (marking.State != MarkingState.Unmarked)
        {
            var banner = Banner.Of(marking);
            html.Add(
                $"<span class=\"{banner.Style}\" style=\"left:{100.0 * start / Slices:0.#}%;width:{100.0 * (end - start) / Slices:0.#}%\" title=\"{banner.Text}\">"
            );
            html.Add($"{(end - start >= Slices / 10 ? banner.Text : "")}</span>");
        }
    }
}
