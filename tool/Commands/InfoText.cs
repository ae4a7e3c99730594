using Misb.Carriage;
using Misb.Carriage.Markings;
using Misb.Carriage.Reporting;
using Misb.Carriage.Telemetry;
using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Tool.Commands;

/// <summary>What <c>info</c> prints for people.</summary>
internal static class InfoText
{
    public static void Print(Page page, PacketSource source, Overview overview)
    {
        TelemetrySummary summary = overview.Summary;
        ContainerInfo container = source.Container;
        page.Line($"{source.Input.Name}: {container.Format}");
        foreach ((string label, string detail) in container.Details)
        {
            page.Line($"{label}: {detail}");
        }

        if (overview.Flights.Length is { } length)
        {
            page.Line($"Length: {length}");
        }

        page.Table(["Stream", "Kind", "Coding"], container.Streams.Select(stream => RowOf(stream, summary.Video.SizesOf(stream.Id))));
        page.Table(
            ["Stream", "Content", "Count", "Earliest", "Latest", "Span"],
            summary.Sets.Concat(summary.VideoTimeStamps).Select(set => RowOf(set, overview.StandardOf(set)))
        );
        page.Table(
            ["Stream", "Of the video", "Is"],
            summary.Video.Facts.Select(fact => new[] { $"{fact.StreamId}", fact.Label, fact.Text })
        );
        PrintFlights(page, overview.Flights);
        page.Table(["Marking", "Packets"], summary.Markings.Select(RowOf));
        if (summary.Markings.Count == 0)
        {
            page.Paragraph("No security marking in the KLV. That does not mean unclassified.");
        }

        PrintMarking(page, "the whole", overview.Timeline.Whole);
        foreach (UnknownSet set in overview.UnknownSets)
        {
            page.Line(set.ToString());
        }

        if (overview.UnknownSets.Any())
        {
            page.Line(DefinitionOption.Advice);
        }

        foreach (string line in UnreadNotice.LinesOf(container))
        {
            page.Line(line);
        }

        page.Table(["Finding", "Count", "First at byte", "Message"], source.Findings.Groups.Select(RowOf));
    }

    /// <summary>Ends the text of several inputs.</summary>
    public static void PrintTotals(Page page, string counts, OverviewTotals totals)
    {
        Coverage coverage = totals.Coverage;
        page.Line($"In all: {counts}");
        page.Line($"Packets: {totals.Packets}");
        if (coverage.Earliest is not null)
        {
            page.Line($"Time: {Coverage.TextOf(coverage.Earliest)} to {Coverage.TextOf(coverage.Latest)}");
        }

        if (coverage.Box is { } box)
        {
            page.Line($"Extent: {PlaceWords.Of(new GeoPoint(box.South, box.West))} to {PlaceWords.Of(new GeoPoint(box.North, box.East))}");
        }

        page.Table(["Marking", "Files"], totals.Banners.Select(banner => new[] { banner.First, $"{banner.Count}" }));
        PrintMarking(page, "all files", totals.Marking);
        if (totals.FilesWithUnknownSets > 0)
        {
            page.Line($"Unknown sets in {Printable.Count(totals.FilesWithUnknownSets, "file")} may hold a marking.");
        }
    }

    private static void PrintMarking(Page page, string content, Marking marking)
    {
        page.Paragraph($"Marking of {content}: {marking}");
        if (marking.Reason is { } reason)
        {
            page.Line(reason);
        }
    }

    private static void PrintFlights(Page page, FlightRecorder recorded)
    {
        page.Table(["Stream", "Of the flight", "Is"], recorded.Flights.SelectMany(RowsOf));
        if (recorded.HasMoreFlights)
        {
            page.Line($"These are the first {FlightRecorder.MaxFlights} streams with positions. --pid shows another.");
        }
    }

    private static IEnumerable<string[]> RowsOf(Flight flight)
    {
        Fact[] places = [new("Sensor position", EndsOf(flight.Track.ToList())), new("Frame centre", EndsOf(flight.Centers.ToList()))];
        return flight
            .Facts.Concat(places)
            .Where(fact => fact.Texts.Count > 0)
            .Select(fact => new[] { $"{flight.StreamId}", fact.Label, string.Join(", ", fact.Texts) });
    }

    private static List<string> EndsOf(List<GeoPoint> points) =>
        points.Count == 0 ? [] : [string.Join(" to ", new[] { points[0], points[^1] }.Select(PlaceWords.Of).Distinct())];

    private static string[] RowOf(StreamInfo stream, IReadOnlyList<SequenceParameters> pictures)
    {
        string kind = stream.Kind switch
        {
            StreamKind.Klv => "KLV",
            StreamKind.Video => "video",
            StreamKind.Audio => "audio",
            _ => "other",
        };
        string sizes = string.Join(" and ", pictures.Select(picture => $"{picture.Width}x{picture.Height}"));

        // The index of an MP4 file states the size too.
        bool addsNothing = sizes.Length == 0 || stream.Description.Contains($" {sizes} ", StringComparison.Ordinal);
        return [$"{stream.Id}", kind, addsNothing ? stream.Description : $"{stream.Description}, {sizes}"];
    }

    private static string[] RowOf(SetSummary set, string? standard)
    {
        string content = standard is null ? set.Name : $"{set.Name} ({standard})";
        string count = set.Refused > 0 ? $"{set.Packets} ({set.Refused} with a bad checksum)" : $"{set.Packets}";
        double? seconds = (set.Latest?.Microseconds - set.Earliest?.Microseconds) / 1e6;
        return [$"{set.StreamId}", content, count, $"{set.Earliest}", $"{set.Latest}", seconds is null ? "" : $"{seconds:0.###} s"];
    }

    private static string[] RowOf(KeyValuePair<string, long> marking) => [marking.Key, $"{marking.Value}"];

    private static string[] RowOf(Counted<KlvFinding> group)
    {
        KlvFinding first = group.First;
        return [$"{first.Severity.Label()} {first.Rule.Id}", $"{group.Count}", $"{first.Offset}", first.Message];
    }
}
