using System.CommandLine;
using Misb.Carriage;
using Misb.Carriage.Markings;
using Misb.Carriage.Recording;
using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Tool.Commands;

internal static class InfoCommand
{
    public static Command Create(Session session)
    {
        var command = new Command("info", "Show the streams, the sets with their time spans, and the markings.");
        var input = new SourceOptions(command);
        command.SetAction(parsed =>
        {
            var options = new RecordingOptions
            {
                Content = RecordingContent.Values | RecordingContent.VideoTimeStamps,
                JoinsLooseElements = true,
            };
            using PacketSource source = input.Open(parsed, session, options);
            var summary = new TelemetrySummary(session.Catalog);
            var timeline = new MarkingTimeline(source.Recording);
            source.Run(timeline, summary.AsObserver());

            using TextWriter text = session.OpenText();
            Print(new Page(text, session.IsOutputTerminal), source, summary, timeline);
            return source.IsDamaged || summary.Sets.Any(set => set.Refused > 0) ? ExitCode.RuleBroken : ExitCode.Fine;
        });
        return command;
    }

    private static void Print(Page page, PacketSource source, TelemetrySummary summary, MarkingTimeline timeline)
    {
        ContainerInfo container = source.Container;
        page.Line($"{source.Input.Name}: {container.Format}");
        foreach ((string label, string detail) in container.Details)
        {
            page.Line($"{label}: {detail}");
        }

        page.Table(["Stream", "Kind", "Coding"], container.Streams.Select(RowOf));
        page.Table(
            ["Stream", "Content", "Count", "Earliest", "Latest", "Span"],
            summary.Sets.Concat(summary.VideoTimeStamps).Select(RowOf)
        );
        page.Table(["Marking", "Packets"], summary.Markings.Select(RowOf));
        if (summary.Markings.Count == 0)
        {
            page.Paragraph("No security marking in the KLV. That does not mean unclassified.");
        }

        Marking whole = timeline.Whole;
        page.Paragraph($"Marking of the whole: {whole}");
        if (whole.Reason is { } reason)
        {
            page.Line(reason);
        }

        foreach (UnknownSet set in timeline.UnknownSets.DistinctBy(set => set.Key))
        {
            page.Line(set.ToString());
        }

        if (timeline.UnknownSets.Count > 0)
        {
            page.Line(DefinitionOption.Advice);
        }

        page.Table(["Finding", "Count", "First at byte", "Message"], source.Findings.Groups.Select(RowOf));
    }

    private static string[] RowOf(StreamInfo stream)
    {
        string kind = stream.Kind switch
        {
            StreamKind.Klv => "KLV",
            StreamKind.Video => "video",
            StreamKind.Audio => "audio",
            _ => "other",
        };
        return [$"{stream.Id}", kind, stream.Description];
    }

    private static string[] RowOf(SetSummary set)
    {
        string content = set.Descriptor?.Standard is { } standard ? $"{set.Name} ({standard})" : set.Name;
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
