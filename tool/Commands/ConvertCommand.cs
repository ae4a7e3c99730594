using System.Buffers;
using System.CommandLine;
using Misb.Carriage.Recording;
using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Tool.Commands;

internal static class ConvertCommand
{
    public static Command Create(Session session)
    {
        var target = new Option<string>("--to")
        {
            Description = "The form of set, or the container, to write. The output's extension can stand for a container.",
        };
        target.AcceptOnlyFromAmong("local", "universal", "gimi", "ts");
        Option<string> path = CommonOptions.Output("The file to write.");
        Option<bool> ignoreChecksum = CommonOptions.IgnoreChecksum();
        var command = new Command(
            "convert",
            "Write the input's KLV in another form, or move video and KLV between a transport stream and GIMI."
        )
        {
            target,
            path,
            ignoreChecksum,
        };
        var input = new SourceOptions(command);
        var gimi = new GimiConversions(command, session);
        command.SetAction(parsed =>
        {
            string to = parsed.GetValue(target) ?? TargetOf(parsed.GetRequiredValue(path));
            Option[] ofSets = [ignoreChecksum, .. input.PacketOptions];
            Option[] fitting = to switch
            {
                "gimi" => gimi.ToGimiOptions,
                "ts" => gimi.ToTransportOptions,
                _ => ofSets,
            };
            if (
                ofSets
                    .Concat(gimi.ToGimiOptions)
                    .Concat(gimi.ToTransportOptions)
                    .Except(fitting)
                    .FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is
                { } stray
            )
            {
                throw new CommandException($"{stray.Name} does not apply with --to {to}.");
            }

            if (to is "gimi" or "ts")
            {
                using Input media = input.OpenInput(parsed, session);
                using var file = new Output(parsed.GetValue(path), session);
                return to == "gimi" ? gimi.ToGimi(parsed, media, file) : gimi.ToTransportStream(parsed, media, file);
            }

            using PacketSource source = input.Open(parsed, session, new() { Content = RecordingContent.None, SkipHarmless = true });
            using var output = new Output(parsed.GetValue(path), session);
            source.Input.BeforeWaiting = output.Stream.Flush;
            KlvForm form = to == "local" ? KlvForm.Local : KlvForm.Universal;
            long converted = ConvertSets(
                source,
                output.Stream,
                form,
                parsed.GetValue(ignoreChecksum) ? KlvDecodeOptions.IgnoreChecksum : KlvDecodeOptions.None
            );
            output.Commit();
            if (converted < source.Count)
            {
                session.Tell(
                    $"Converted {converted} of {Printable.Count(source.Count, "packet")}. The others have that form already, or cannot take it, and were copied."
                );
            }

            return source.Finish();
        });
        return command;
    }

    private static string TargetOf(string path) =>
        Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".MP4" or ".HEIF" or ".GIMI" => "gimi",
            ".TS" => "ts",
            _ => throw new CommandException("Give --to local, universal, gimi or ts."),
        };

    private static long ConvertSets(PacketSource source, Stream output, KlvForm form, KlvDecodeOptions options)
    {
        var converter = new SetConverter(source, output, form, options);
        source.Run(converter);
        return converter.Converted;
    }

    private sealed class SetConverter(PacketSource source, Stream output, KlvForm form, KlvDecodeOptions options) : RecordingObserver
    {
        private readonly ArrayBufferWriter<byte> _buffer = new();

        public long Converted { get; private set; }

        public override void OnPacket(in DecodedPacket read)
        {
            ReadOnlySpan<byte> packet = read.Carried.Bytes.Span;
            if (
                ShippedSets.Catalog.Find(packet) is not { LocalKey: not null, UniversalKey: { } universal } descriptor
                || universal.Matches(read.Carried.Key) == (form == KlvForm.Universal)
            )
            {
                output.Write(packet);
                return;
            }

            _buffer.ResetWrittenCount();
            if (
                !KlvSet.TryDecode(descriptor, packet, out KlvSet set, out KlvError error, options)
                || !set.TryConvert(form, _buffer, out error)
            )
            {
                throw new CommandException(
                    $"{source.Input.Name}, packet {source.Count} at byte {read.Carried.Offset}: {error}",
                    ExitCode.RuleBroken
                );
            }

            output.Write(_buffer.WrittenSpan);
            Converted++;
        }
    }
}
