using System.CommandLine;
using Misb.Carriage.Markings;
using Misb.Carriage.Recording;
using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Tool.Commands;

internal static class DumpCommand
{
    private delegate void PacketWriter(in DecodedPacket packet);

    public static Command Create(Session session)
    {
        var format = new Option<string>("--format") { Description = "How to print.", DefaultValueFactory = _ => "table" };
        format.AcceptOnlyFromAmong("table", "jsonl", "csv", "geojson");
        var numeric = new Option<bool>("--numeric") { Description = "Key items by tag, and print enums, flags and times as integers." };
        Option<bool> ignoreChecksum = CommonOptions.IgnoreChecksum();
        Option<string> path = CommonOptions.Output("Write to this file.", isRequired: false);
        var command = new Command("dump", "Print the values of every packet.") { format, numeric, ignoreChecksum, path };
        var input = new SourceOptions(command);
        command.SetAction(parsed =>
        {
            var options = new TelemetryWriteOptions
            {
                Catalog = session.Catalog,
                Numeric = parsed.GetValue(numeric),
                IgnoreChecksum = parsed.GetValue(ignoreChecksum),
                IsForTerminal = session.IsOutputTerminal && parsed.GetValue(path) is (null or "-"),
                OnFinding = warning => session.Tell(warning.ToString()),
            };
            var reading = new RecordingOptions
            {
                DecodeOptions = options.DecodeOptions,
                SkipHarmless = true,
                JoinsLooseElements = true,
            };
            using PacketSource source = input.Open(parsed, session, reading);
            TelemetryFormat? chosen = FormatNamed(parsed.GetRequiredValue(format));
            using Output output = chosen is null or TelemetryFormat.JsonLines
                ? Output.OfLines(parsed.GetValue(path), source.Input, session)
                : new Output(parsed.GetValue(path), session, isText: true);
            long unknown = Dump(source, output, chosen, options);
            if (unknown > 0)
            {
                session.Tell(
                    $"No definition for {Printable.Count(unknown, "packet")}; 'misb info' lists their keys, and --definition adds one."
                );
            }

            return source.Finish();
        });
        return command;
    }

    /// <summary>Null for the table, which is the command's own.</summary>
    private static TelemetryFormat? FormatNamed(string name) =>
        name switch
        {
            "jsonl" => TelemetryFormat.JsonLines,
            "csv" => TelemetryFormat.Csv,
            "geojson" => TelemetryFormat.GeoJson,
            _ => null,
        };

    /// <summary>Writes all the packets, and tells how many of them are of no known set.</summary>
    private static long Dump(PacketSource source, Output output, TelemetryFormat? format, TelemetryWriteOptions options)
    {
        using TelemetryWriter? writer = format is null ? null : TelemetryWriter.Create(output.Stream, format.Value, options);
        PacketWriter write = writer is null ? new PacketTable(output.Stream, options.Numeric).Write : writer.Write;
        var dumper = new Dumper(write, source.Findings);
        source.Input.BeforeWaiting = output.Stream.Flush;
        var timeline = new MarkingTimeline(source.Recording);
        writer?.Timeline = timeline;
        source.Run(timeline, dumper, new ExportGuard(timeline, format, options));
        writer?.Complete();
        output.Commit();
        return dumper.UnknownPackets;
    }

    /// <summary>Writes each packet, and counts those that could not be read.</summary>
    private sealed class Dumper(PacketWriter write, FindingTally findings) : RecordingObserver
    {
        public long UnknownPackets { get; private set; }

        public override void OnPacket(in DecodedPacket packet)
        {
            try
            {
                write(packet);
            }
            catch (InvalidDataException limit)
            {
                // It is a limit of the output's format, and must not be told as a fault of the input.
                throw new CommandException(limit.Message);
            }

            if (packet.Error.Rule == KlvRules.WrongKey)
            {
                UnknownPackets++;
            }
            else if (!packet.IsSound)
            {
                findings.Add(packet.Error.Finding with { Offset = packet.Carried.Offset });
            }
        }
    }
}
