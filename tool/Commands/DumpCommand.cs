using System.CommandLine;
using System.Runtime.CompilerServices;
using Misb.Carriage.Markings;
using Misb.Carriage.Telemetry;
using Misb.Parquet;

namespace Misb.Tool.Commands;

/// <param name="session">The run.</param>
/// <param name="path">The value of <c>-o</c>.</param>
/// <param name="format">The format; null for the table.</param>
/// <param name="options">How to write, whatever the input.</param>
internal sealed class DumpCommand(Session session, string? path, TelemetryFormat? format, TelemetryWriteOptions options)
{
    // Each part that waits is a temporary file as large as its share of the output.
    private const int MaxWaitingParts = 2;

    public static Command Create(Session session)
    {
        Option<string> format = DumpFormat.CreateOption();
        var perFrame = new Option<bool>("--per-frame") { Description = "Print the values and the marking in force for each video frame." };
        var numeric = new Option<bool>("--numeric") { Description = "Key items by tag, and print enums, flags and times as integers." };
        Option<bool> ignoreChecksum = CommonOptions.IgnoreChecksum();
        Option<string> path = CommonOptions.Output("Write to this file, or send Cursor-on-Target to udp://HOST:PORT.", isRequired: false);
        var command = new Command("dump", "Print the values of every packet or frame.") { format, perFrame, numeric, ignoreChecksum, path };
        var input = new SourceOptions(command, takesSeveral: true);
        command.SetAction(parsed =>
        {
            TelemetryFormat? chosen = DumpFormat.Choose(parsed.GetValue(format), parsed.GetValue(path), parsed.GetValue(perFrame), session);
            var options = new TelemetryWriteOptions
            {
                Catalog = session.Catalog,
                Numeric = parsed.GetValue(numeric),
                IgnoreChecksum = parsed.GetValue(ignoreChecksum),
                IsPerFrame = parsed.GetValue(perFrame),
                IsForTerminal = session.IsOutputTerminal && parsed.GetValue(path) is (null or "-"),
                OnFinding = warning => session.Tell(warning.ToString()),
            };
            var dump = new DumpCommand(session, parsed.GetValue(path), chosen, options);
            return input.NamesSeveral(parsed) ? dump.DumpSeveral(input, parsed) : dump.DumpOne(input, parsed);
        });
        return command;
    }

    private int DumpOne(SourceOptions input, ParseResult parsed)
    {
        using PacketSource source = input.Open(parsed, session, options.Reading);
        using Output output = OpenOutput(source.Input);

        // Files of Parquet are read together, so even that of one input names it.
        TelemetryWriteOptions own = format == InternalFormats.Parquet ? options with { File = input.NamesIn(parsed)[0] } : options;
        using TelemetryWriter? writer = CreateWriter(output.Stream, own);
        source.Input.BeforeWaiting = output.Stream.Flush;
        var pass = new DumpPass(source, format, own);
        pass.Write(writer, output.Stream);
        output.Commit();
        return pass.Finish();
    }

    private int DumpSeveral(SourceOptions input, ParseResult parsed)
    {
        if (path is not null && Input.IsAddress(path))
        {
            throw new CommandException($"Cannot send several inputs to '{path}': each has a pace of its own. Give one file.");
        }

        Archive archive = input.OpenSeveral(parsed, session, options.Reading);
        using Output output = OpenWholeOutput();
        using var export = new JoinedExport(output.Stream, CreateWriter, options);
        archive.Run(source => WritePart(source, export), MaxWaitingParts, Append);

        // With nothing read, an earlier output is worth more than an empty one.
        if (export.HasParts)
        {
            // A table is written only now, which for an archive takes a good part of the run.
            session.ShowProgress(path is null or "-" ? "" : "Writing the output");
            export.Complete();
            output.Commit();
            session.ShowProgress("");
        }

        return archive.ExitCode;

        void Append(WrittenPart written)
        {
            export.Append(written.Part, written.Marking);
            output.Stream.Flush();
        }
    }

    /// <summary>Runs on any thread.</summary>
    private WrittenPart WritePart(PacketSource source, JoinedExport export)
    {
        ExportPart part = export.StartPart(source.Input.Name, warning => source.Session.TellOfInput(warning.ToString()));
        try
        {
            var pass = new DumpPass(source, format, part.Options);
            pass.Write(part.Writer, part.Stream);
            part.Stream.Flush();
            return new WrittenPart(part, InputMarking.Of(pass.Timeline), pass.Finish());
        }
        catch
        {
            part.Dispose();
            throw;
        }
    }

    private TelemetryWriter? CreateWriter(Stream output, TelemetryWriteOptions own) =>
        format switch
        {
            null => null,
            InternalFormats.Parquet => CreateParquetWriter(output, own),
            { } known => TelemetryWriter.Create(output, known, own),
        };

    // In a method of its own, the package is loaded only for this format.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static TelemetryWriter CreateParquetWriter(Stream output, TelemetryWriteOptions own) => GeoParquet.CreateWriter(output, own);

    private Output OpenOutput(Input input) =>
        format switch
        {
            TelemetryFormat.CursorOnTarget => Output.OfMessages(path, input, session),
            null or TelemetryFormat.JsonLines => Output.OfLines(path, input, session),
            _ => OpenWholeOutput(),
        };

    private Output OpenWholeOutput() => new(path, session, isText: format != InternalFormats.Parquet);

    private sealed record WrittenPart(ExportPart Part, InputMarking Marking, int ExitCode) : IFileResult, IDisposable
    {
        public void Dispose() => Part.Dispose();
    }
}
