using System.CommandLine;
using Misb.Carriage;
using Misb.Carriage.Telemetry;
using Misb.Carriage.Video;
using Misb.Klv;
using Spectre.Console;

namespace Misb.Tool.Commands;

internal static class InfoCommand
{
    public static Command Create(Session session)
    {
        var command = new Command("info", "Show the streams, the sets with their time spans, and the markings.");
        var input = new SourceOptions(command);
        command.SetAction(parsed =>
        {
            var summary = new TelemetrySummary();
            Dictionary<int, SetSummary> stamps = [];
            using PacketSource source = input.Open(
                parsed,
                session,
                new MediaReadOptions { OnVideoTimeStamp = stamp => Count(stamps, stamp) }
            );
            while (source.Read())
            {
                summary.Add(source.Current);
            }

            using TextWriter text = session.OpenText();
            var page = new Page(text, session);
            page.Line($"{source.Input.Name}: {source.Container?.Format}");
            foreach ((string label, string detail) in source.Container?.Details ?? [])
            {
                page.Line($"{label}: {detail}");
            }

            page.Table(
                ["Stream", "Kind", "Coding"],
                (source.Container?.Streams ?? []).Select(stream => (string[])[$"{stream.Id}", Name(stream.Kind), stream.Description])
            );
            page.Table(["Stream", "Content", "Count", "Earliest", "Latest", "Span"], summary.Sets.Concat(stamps.Values).Select(Describe));
            page.Table(["Marking", "Packets"], summary.Markings.Select(marking => (string[])[marking.Key, $"{marking.Value}"]));
            page.Line(summary.Markings.Count == 0 ? "No security marking in the KLV. That does not mean unclassified." : null, apart: true);
            page.Table(["Finding", "Count", "First at byte", "Message"], source.Findings.Entries.Select(Describe));
            return source.IsDamaged || summary.Sets.Any(set => set.Refused > 0) ? ExitCode.RuleBroken : ExitCode.Fine;
        });
        return command;
    }

    private static void Count(Dictionary<int, SetSummary> stamps, VideoTimeStamp stamp)
    {
        SetSummary sum = stamps.GetValueOrDefault(stamp.StreamId ?? -1)
            ?? new SetSummary(stamp.StreamId, "video time stamps", null) { Earliest = stamp.Time, Latest = stamp.Time };
        stamps[stamp.StreamId ?? -1] = sum with
        {
            Packets = sum.Packets + 1,
            Earliest = stamp.Time < sum.Earliest ? stamp.Time : sum.Earliest,
            Latest = stamp.Time > sum.Latest ? stamp.Time : sum.Latest,
        };
    }

    private static string Name(StreamKind kind) =>
        kind switch
        {
            StreamKind.Klv => "KLV",
            StreamKind.Video => "video",
            StreamKind.Audio => "audio",
            _ => "other",
        };

    private static string[] Describe(SetSummary set) =>
        [
            $"{set.StreamId}",
            set.Descriptor?.Standard is { } standard ? $"{set.Name} ({standard})" : set.Name,
            set.Refused > 0 ? $"{set.Packets} ({set.Refused} with a bad checksum)" : $"{set.Packets}",
            $"{set.Earliest}",
            $"{set.Latest}",
            set is { Earliest: { } earliest, Latest: { } latest } ? $"{(latest.Microseconds - earliest.Microseconds) / 1e6:0.###} s" : "",
        ];

    private static string[] Describe((KlvFinding First, long Count) entry) =>
        [
            $"{entry.First.Severity.ToString().ToLowerInvariant()} {entry.First.Rule.Id}",
            $"{entry.Count}",
            $"{entry.First.Offset}",
            entry.First.Message,
        ];

    /// <summary>Prints a file's text as text, never as markup. Only a terminal gets colour and wrapped lines.</summary>
    private sealed class Page(TextWriter text, Session session)
    {
        public void Line(string? line, bool apart = false) =>
            text.Write(line is null ? "" : $"{(apart ? "\n" : "")}{Printable.Of(line)}\n");

        public void Table(string[] headers, IEnumerable<string[]> rows)
        {
            var table = new Table().Border(TableBorder.None);
            table.AddColumns([
                .. headers.Select(header => new TableColumn(new Text(header, new Style(decoration: Decoration.Bold))).PadRight(2)),
            ]);
            foreach (string[] row in rows)
            {
                table.AddRow(row.Select(cell => new Text(Printable.Of(cell))));
            }

            if (table.Rows.Count > 0)
            {
                var page = new StringWriter();
                IAnsiConsole console = AnsiConsole.Create(
                    new AnsiConsoleSettings
                    {
                        Out = new AnsiConsoleOutput(page),
                        Ansi = session.IsOutputTerminal ? AnsiSupport.Detect : AnsiSupport.No,
                        Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
                    }
                );
                console.Profile.Width = session.IsOutputTerminal && Console.WindowWidth > 40 ? Console.WindowWidth : 1000;
                console.Write(table);
                text.Write($"\n{string.Join('\n', page.ToString().Split('\n').Select(line => line.TrimEnd()))}");
            }
        }
    }
}
