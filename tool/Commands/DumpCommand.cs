using System.CommandLine;
using Misb.Carriage;
using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Tool.Commands;

internal static class DumpCommand
{
    private delegate bool PacketWriter(CarriedPacket packet, out KlvError error);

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
                Numeric = parsed.GetValue(numeric),
                IgnoreChecksum = parsed.GetValue(ignoreChecksum),
            };
            using PacketSource source = input.Open(parsed, session);
            using var output = new Output(parsed.GetValue(path), session, isText: true);
            using TelemetryWriter? writer = parsed.GetValue(format) switch
            {
                "jsonl" => TelemetryWriter.Create(output.Stream, TelemetryFormat.JsonLines, options),
                "csv" => TelemetryWriter.Create(output.Stream, TelemetryFormat.Csv, options),
                "geojson" => TelemetryWriter.Create(output.Stream, TelemetryFormat.GeoJson, options),
                _ => null,
            };
            source.Input.BeforeWaiting = output.Stream.Flush;
            long unknown = WriteAll(source, writer is null ? new PacketTable(output.Stream, options).Write : writer.Write);
            writer?.Complete();
            output.Commit();
            if (unknown > 0)
            {
                session.Tell($"No definition for {Printable.Count(unknown, "packet")}; 'misb info' lists their keys.");
            }

            return source.Finish();
        });
        return command;
    }

    private static long WriteAll(PacketSource source, PacketWriter write)
    {
        long unknown = 0;
        while (source.Read())
        {
            if (write(source.Current, out KlvError error))
            {
                continue;
            }

            if (error.Rule == KlvRules.WrongKey)
            {
                unknown++;
            }
            else
            {
                source.Findings.Add(error.Finding with { Offset = source.Current.Offset });
            }
        }

        return unknown;
    }
}
