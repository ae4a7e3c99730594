using Misb.Carriage.Checking;
using Misb.Klv;

namespace Misb.Carriage.Reporting;

/// <summary>Lays out a report: between two banners, the summary, each flight, the marking timeline and the findings.</summary>
internal sealed class ReportPage(Html html, CheckResult result, FlightRecorder recorded)
{
    private const int MaxFindings = 500;
    private const int MaxStreams = 16;

    // The page may load nothing, whatever an input has put into it.
    private const string SecurityPolicy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

    public void Write(string title, CheckProfile profile)
    {
        var banner = ColouredBanner.Of(result.Markings.Highest);
        WriteHead(title);
        html.Add($"<header class=\"banner {banner.Style}\">{banner.Text:whole}</header>\n<main>");
        WriteTitle(title);
        WriteSummary(profile);
        foreach (Flight flight in recorded.Flights)
        {
            WriteFlight(flight);
        }

        if (recorded.HasMoreFlights)
        {
            html.Add($"<p class=\"dim\">Only the first {FlightRecorder.MaxFlights} streams with positions are drawn.</p>");
        }

        MarkingView.Write(html, result.Markings, recorded);
        WriteFindings(result.Findings);
        html.Add($"</main>\n<footer class=\"banner {banner.Style}\">{banner.Text:whole}</footer>\n</body></html>\n");
    }

    private static string NameOf(CheckProfile profile) =>
        profile switch
        {
            CheckProfile.Stanag4609 => "STANAG 4609",
            CheckProfile.St0902 => "ST 0902.8",
            CheckProfile.GimiNsg => "GIMI for the NSG",
            _ => "As claimed",
        };

    private static string NameOf(StreamInfo stream) =>
        stream.Id is { } id ? FormattableString.Invariant($"{stream.Description} ({id})") : stream.Description;

    private void WriteHead(string title)
    {
        html.AddMarkup("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">");
        html.AddMarkup("<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n");
        html.AddMarkup($"<meta http-equiv=\"Content-Security-Policy\" content=\"{SecurityPolicy}\">");
        html.AddMarkup("<link rel=\"icon\" href=\"data:,\">\n");
        html.Add($"<title>{title}</title>\n");
        html.AddMarkup($"<style>\n{ReportStyle.Css}\n</style></head><body>\n");
    }

    private void WriteTitle(string title)
    {
        html.Add($"<div class=\"title\"><h1>{title}</h1><span>");
        foreach (IGrouping<KlvSeverity, CheckFinding> group in result.Findings.GroupBy(finding => finding.Severity))
        {
            int count = group.Count();
            string noun = count == 1 ? group.Key.Noun() : group.Key.Noun() + "s";
            html.Add($" <span class=\"chip {group.Key.Label()}\">{count} {noun}</span>");
        }

        if (result.Findings.Count == 0)
        {
            html.AddMarkup("<span class=\"chip clean\">No findings</span>");
        }

        html.AddMarkup("</span></div>\n");
    }

    private void WriteSummary(CheckProfile profile)
    {
        IReadOnlyList<StreamInfo> streams = result.Container.Streams;
        string others = streams.Count > MaxStreams ? ", and others" : "";
        html.AddMarkup("<section><dl>");
        WriteFact("Format", result.Container.Format);
        WriteFact("Streams", string.Join(", ", streams.Take(MaxStreams).Select(NameOf)) + others);
        WriteFact("Start, MISP time", recorded.Start?.ToString());
        WriteFact("Length", recorded.Length);
        WriteFact("Packets", FormattableString.Invariant($"{recorded.PacketCount:N0}"));
        WriteFact("Profile", NameOf(profile));
        html.AddMarkup("</dl></section>\n");
    }

    private void WriteFlight(Flight flight)
    {
        string place = flight.StreamId is { } id ? FormattableString.Invariant($" in stream {id}") : "";
        html.Add($"<section class=\"flight\"><h2>Flight <span class=\"dim\">{flight.Set.Name}{place}</span></h2><dl>");
        foreach (Fact fact in flight.Facts)
        {
            WriteFact(fact.Label, string.Join(", ", fact.Texts));
        }

        html.AddMarkup("</dl><div class=\"views\">");
        MapView.Write(html, flight);
        html.AddMarkup("<div>");
        foreach (Plot plot in flight.Plots)
        {
            PlotView.Write(html, plot.Title, plot.Unit, plot.Lines, recorded.Seconds);
        }

        html.AddMarkup("</div></div></section>\n");
    }

    private void WriteFact(string label, string? text)
    {
        if (!string.IsNullOrEmpty(text))
        {
            html.Add($"<div><dt>{label}</dt><dd>{text}</dd></div>");
        }
    }

    private void WriteFindings(IReadOnlyList<CheckFinding> findings)
    {
        html.AddMarkup("<section id=\"findings\"><h2>Findings</h2>");
        if (findings.Count == 0)
        {
            html.AddMarkup("<p>None.</p></section>\n");
            return;
        }

        html.AddMarkup("<table><thead><tr><th>Severity</th><th>Rule</th><th>What is wrong</th><th>Clause</th>");
        html.AddMarkup("<th class=\"number\">Count</th><th class=\"number\">First offset</th></tr></thead><tbody>");
        foreach (CheckFinding finding in findings.Take(MaxFindings))
        {
            WriteFinding(finding);
        }

        html.AddMarkup("</tbody></table>");
        if (findings.Count > MaxFindings)
        {
            html.Add($"<p class=\"dim\">These are the first {MaxFindings} of {findings.Count:N0}.</p>");
        }

        html.AddMarkup("</section>\n");
    }

    private void WriteFinding(CheckFinding finding)
    {
        string severity = finding.Severity.Label();
        html.Add($"<tr><td class=\"fixed\"><span class=\"chip {severity}\">{severity}</span></td>");
        html.Add($"<td class=\"fixed\">{finding.Rule.Id}</td><td>{finding.Message}</td><td class=\"fixed dim\">{finding.Clause}</td>");
        html.Add($"<td class=\"number\">{finding.Count:N0}</td><td class=\"number\">{finding.Offset}</td></tr>\n");
    }
}
