using System.Text;
using Misb.Carriage.Checking;
using Misb.Carriage.Markings;
using Misb.Klv;

namespace Misb.Carriage.Reporting;

/// <summary>Shows an input as one HTML file: its marking, flight, marking timeline and findings.</summary>
/// <remarks>The file has no script and makes no request. Its size does not grow with the length of the flight.</remarks>
public static class MediaReport
{
    private const int MaxFindings = 500;
    private const int MaxStreams = 16;

    /// <summary>Checks the input in one pass, then writes the report in UTF-8. Both streams stay open.</summary>
    /// <param name="input">Any supported container.</param>
    /// <param name="output">Where the report goes; see <see cref="OutputFile"/>.</param>
    /// <param name="title">The heading, such as the input's name.</param>
    /// <param name="options">How to check.</param>
    /// <returns>The result that the report shows.</returns>
    /// <exception cref="InvalidDataException">The input is in no supported format, or too damaged to go on.</exception>
    public static CheckResult Write(Stream input, Stream output, string title, CheckOptions? options = null) =>
        Write(input, output, title, options, CancellationToken.None);

    /// <summary>Checks the input in one pass, then writes the report in UTF-8. If it is cancelled, nothing is written.</summary>
    /// <param name="input">Any supported container. It stays open.</param>
    /// <param name="output">Where the report goes; see <see cref="OutputFile"/>. It stays open.</param>
    /// <param name="title">The heading, such as the input's name.</param>
    /// <param name="options">How to check.</param>
    /// <param name="cancellationToken">Looked at between reads of the input.</param>
    /// <returns>The result that the report shows.</returns>
    /// <exception cref="InvalidDataException">The input is in no supported format, or too damaged to go on.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static CheckResult Write(Stream input, Stream output, string title, CheckOptions? options, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(output);
        options ??= new CheckOptions();
        var recorded = new FlightRecorder();
        CheckResult result = MediaChecker.Check(input, options with { Passenger = recorded }, cancellationToken);
        using var text = new StreamWriter(output, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), leaveOpen: true);
        WritePage(new Html(text), title, result, recorded, options.Profile);
        return result;
    }

    private static void WritePage(Html html, string title, CheckResult result, FlightRecorder recorded, CheckProfile profile)
    {
        var banner = Banner.Of(result.Markings);
        html.AddMarkup(
            "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n"
        );
        html.AddMarkup(
            "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'; img-src data:\"><link rel=\"icon\" href=\"data:,\">\n"
        );
        html.Add($"<title>{title}</title>\n");
        html.AddMarkup($"<style>\n{ReportStyle.Css}\n</style></head><body>\n");
        html.Add($"<header class=\"banner {banner.Style}\">{banner.Text:whole}</header>\n<main>");
        WriteSummary(html, title, result, recorded, profile);
        foreach (Flight flight in recorded.Flights)
        {
            WriteFlight(html, flight, recorded.Seconds);
        }

        if (recorded.HasMoreFlights)
        {
            html.Add($"<p class=\"dim\">Only the first {FlightRecorder.MaxFlights} streams with positions are drawn.</p>");
        }

        MarkingView.Write(html, result.Markings, recorded);
        WriteFindings(html, result.Findings);
        html.Add($"</main>\n<footer class=\"banner {banner.Style}\">{banner.Text:whole}</footer>\n</body></html>\n");
    }

    private static void WriteSummary(Html html, string title, CheckResult result, FlightRecorder recorded, CheckProfile profile)
    {
        html.Add($"<div class=\"title\"><h1>{title}</h1><span>");
        foreach (IGrouping<KlvSeverity, CheckFinding> group in result.Findings.GroupBy(finding => finding.Severity))
        {
            string name = group.Key.Label();
            html.Add(
                $" <span class=\"chip {name}\">{group.Count()} {(group.Key == KlvSeverity.Info ? "note" : name)}{(group.Skip(1).Any() ? "s" : "")}</span>"
            );
        }

        html.AddMarkup(
            result.Findings.Count == 0
                ? "<span class=\"chip clean\">No findings</span></span></div>\n<section><dl>"
                : "</span></div>\n<section><dl>"
        );
        IReadOnlyList<StreamInfo> streams = result.Container.Streams;
        IEnumerable<string> names = streams
            .Take(MaxStreams)
            .Select(stream => stream.Id is { } id ? FormattableString.Invariant($"{stream.Description} ({id})") : stream.Description);
        WriteFact(html, "Format", result.Container.Format);
        WriteFact(html, "Streams", string.Join(", ", names) + (streams.Count > MaxStreams ? ", and others" : ""));
        WriteFact(html, "Start, MISP time", recorded.Start?.ToString());
        WriteFact(html, "Length", recorded.Seconds > 0 ? Axis.Duration(recorded.Seconds) : null);
        WriteFact(html, "Packets", FormattableString.Invariant($"{recorded.PacketCount:N0}"));
        WriteFact(
            html,
            "Profile",
            profile switch
            {
                CheckProfile.Stanag4609 => "STANAG 4609",
                CheckProfile.GimiNsg => "GIMI for the NSG",
                _ => "As claimed",
            }
        );
        html.AddMarkup("</dl></section>\n");
    }

    private static void WriteFlight(Html html, Flight flight, double seconds)
    {
        html.Add(
            $"<section class=\"flight\"><h2>Flight <span class=\"dim\">{flight.Set.Name}{(flight.StreamId is null ? "" : " in stream ")}{flight.StreamId}</span></h2><dl>"
        );
        foreach ((string label, List<string> texts) in flight.Facts)
        {
            WriteFact(html, label, string.Join(", ", texts));
        }

        html.AddMarkup("</dl><div class=\"views\">");
        MapView.Write(html, flight);
        html.AddMarkup("<div>");
        foreach ((string title, string unit, Series[] lines) in flight.Plots)
        {
            PlotView.Write(html, title, unit, lines, seconds);
        }

        html.AddMarkup("</div></div></section>\n");
    }

    private static void WriteFact(Html html, string label, string? text)
    {
        if (!string.IsNullOrEmpty(text))
        {
            html.Add($"<div><dt>{label}</dt><dd>{text}</dd></div>");
        }
    }

    private static void WriteFindings(Html html, IReadOnlyList<CheckFinding> findings)
    {
        html.AddMarkup("<section id=\"findings\"><h2>Findings</h2>");
        if (findings.Count == 0)
        {
            html.AddMarkup("<p>None.</p></section>\n");
            return;
        }

        html.AddMarkup(
            "<table><thead><tr><th>Severity</th><th>Rule</th><th>What is wrong</th><th>Clause</th><th class=\"number\">Count</th><th class=\"number\">First offset</th></tr></thead><tbody>"
        );
        foreach (CheckFinding finding in findings.Take(MaxFindings))
        {
            string severity = finding.Severity.Label();
            html.Add(
                $"<tr><td class=\"fixed\"><span class=\"chip {severity}\">{severity}</span></td><td class=\"fixed\">{finding.Rule.Id}</td><td>{finding.Message}</td>"
            );
            html.Add(
                $"<td class=\"fixed dim\">{finding.Clause}</td><td class=\"number\">{finding.Count:N0}</td><td class=\"number\">{finding.Offset}</td></tr>\n"
            );
        }

        html.AddMarkup("</tbody></table>");
        if (findings.Count > MaxFindings)
        {
            html.Add($"<p class=\"dim\">These are the first {MaxFindings} of {findings.Count:N0}.</p>");
        }

        html.AddMarkup("</section>\n");
    }
}
