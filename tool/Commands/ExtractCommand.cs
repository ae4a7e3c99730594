using System.CommandLine;
using Misb.Carriage.Markings;
using Misb.Carriage.Recording;

namespace Misb.Tool.Commands;

internal static class ExtractCommand
{
    public static Command Create(Session session)
    {
        Option<string> path = CommonOptions.Output("The KLV file to write.");
        var command = new Command("extract", "Copy the whole KLV packets, as stored, in file order.") { path };
        var input = new SourceOptions(command);
        command.SetAction(parsed =>
        {
            var options = new RecordingOptions { Content = BarePacketGuard.Needs, SkipHarmless = true };
            using PacketSource source = input.Open(parsed, session, options);
            using var output = Output.OfPackets(parsed.GetValue(path), source.Input, session);
            source.Run(new BarePacketGuard(source.Recording, new MarkingGuard(source.Findings.Add)), new Copier(output.Stream));
            output.Commit();
            return source.Finish();
        });
        return command;
    }

    private sealed class Copier(Stream output) : RecordingObserver
    {
        public override void OnPacket(in DecodedPacket packet) => output.Write(packet.Carried.Bytes.Span);
    }
}
