using Misb.Carriage;
using Misb.Carriage.Markings;
using Misb.Carriage.Recording;
using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Tool.Commands;

/// <summary>The dump of one input, which is the whole output or a part of it.</summary>
internal sealed class DumpPass(PacketSource source, TelemetryFormat? format, TelemetryWriteOptions options)
{
    private readonly UnreadPackets _unread = new(source.Findings);

    private delegate void PacketWriter(in DecodedPacket packet);

    public MarkingTimeline Timeline { get; } = new(source.Recording);

    /// <summary>Writes all the packets or frames, and completes the writer. Without one, it writes the table to the stream.</summary>
    public void Write(TelemetryWriter? writer, Stream output)
    {
        var table = new PacketTable(output, options.Numeric) { File = options.File };
        writer?.Timeline = Timeline;
        if (options.IsPerFrame)
        {
            IFrameWriter frames = (IFrameWriter?)writer ?? table;
            var rows = new FrameRows(source.Recording, Timeline, new FrameDumper(frames), options);
            source.Run([.. rows.Observers, _unread]);
            RequireFrames(source, rows);
        }
        else
        {
            PacketWriter write = writer is null ? table.Write : writer.Write;
            source.Run(Timeline, new PacketDumper(write), _unread, new ExportGuard(Timeline, format, options));
        }

        writer?.Complete();
    }

    /// <summary>Tells of what could not be read, and gives the exit code.</summary>
    public int Finish()
    {
        if (_unread.UnknownCount > 0)
        {
            string packets = Printable.Count(_unread.UnknownCount, "packet");
            source.Session.TellOfInput($"No definition for {packets}; 'misb info' lists their keys, and --definition adds one.");
        }

        return source.Finish();
    }

    private static void RequireFrames(PacketSource source, FrameRows rows)
    {
        if (!rows.HasRows)
        {
            string cause = source.Container.Streams.Any(stream => stream.Kind == StreamKind.Video)
                ? "Its video has no whole frame in the part that was read, or is not MPEG-2, H.264 or H.265."
                : "It has no video.";
            throw new CommandException($"--per-frame finds no frame in {source.Input.Name}. {cause}");
        }
    }

    /// <summary>A limit of the output's format must not be told as a fault of the input.</summary>
    private static CommandException OfOutput(InvalidDataException limit) => new(limit.Message) { NamesInput = false };

    private sealed class PacketDumper(PacketWriter write) : RecordingObserver
    {
        public override void OnPacket(in DecodedPacket packet)
        {
            try
            {
                write(packet);
            }
            catch (InvalidDataException limit)
            {
                throw OfOutput(limit);
            }
        }
    }

    private sealed class FrameDumper(IFrameWriter writer) : IFrameWriter
    {
        public void Write(FrameRow row)
        {
            try
            {
                writer.Write(row);
            }
            catch (InvalidDataException limit)
            {
                throw OfOutput(limit);
            }
        }
    }

    /// <summary>Counts the packets that could not be read.</summary>
    private sealed class UnreadPackets(FindingTally findings) : RecordingObserver
    {
        public long UnknownCount { get; private set; }

        public override void OnPacket(in DecodedPacket packet)
        {
            if (packet.Error.Rule == KlvRules.WrongKey)
            {
                UnknownCount++;
            }
            else if (!packet.IsSound)
            {
                findings.Add(packet.Error.Finding with { Offset = packet.Carried.Offset });
            }
        }
    }
}
