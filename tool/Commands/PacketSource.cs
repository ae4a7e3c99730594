using Misb.Carriage;
using Misb.Carriage.Reading;
using Misb.Carriage.Recording;

namespace Misb.Tool.Commands;

/// <summary>A command's pass over its input, and what went wrong on the way.</summary>
internal sealed class PacketSource : IDisposable
{
    private readonly RecordingReader _recording;

    public PacketSource(Input input, Session session, RecordingOptions options)
    {
        Input = input;
        Session = session;
        _recording = new RecordingReader(input, options with { OnFinding = Findings.Add });
    }

    public Input Input { get; }

    /// <summary>Where to speak of this input.</summary>
    public Session Session { get; }

    /// <summary>How many packets have been shown, with the one that is being shown.</summary>
    public long Count => _recording.PacketCount;

    public FindingTally Findings { get; } = new();

    /// <summary>Whether something could not be read. A feed that is joined and left in mid-stream is not at fault for that.</summary>
    public bool IsDamaged => Findings.HasDamage && !Input.IsLive && !Input.WasEndedEarly;

    public RecordingReader Recording => _recording;

    public ContainerInfo Container => _recording.Container;

    /// <summary>Shows the packets that were asked for. It is an error to ask for a stream that the input does not have.</summary>
    public void Run(params RecordingObserver[] observers)
    {
        Input.Naming(() => _recording.Run(observers));
        Session.ShowProgress("");
        Input.TellIfEmpty();
        if (Count == 0 && _recording.Options.StreamId is { } wanted)
        {
            RequireKlvStream(wanted);
        }
    }

    /// <summary>Tells of damage, and gives the exit code.</summary>
    public int Finish()
    {
        Findings.TellDamage(Session, Input.Name);
        if (Count == 0)
        {
            UnreadNotice.TellNoPackets(Session, Input.Name, Container);
        }

        return IsDamaged ? ExitCode.RuleBroken : ExitCode.Fine;
    }

    public void Dispose()
    {
        _recording.Dispose();
        Input.Dispose();
    }

    private void RequireKlvStream(int wanted)
    {
        List<int?> ids = [.. Container.Streams.Where(stream => stream.Kind == StreamKind.Klv).Select(stream => stream.Id)];
        if (!ids.Contains(wanted))
        {
            if (UnreadStreams.Of(Container).FirstOrDefault(stream => stream.Id == wanted) is { } unread)
            {
                throw new CommandException($"{Input.Name}: {UnreadStreams.Describe(unread)}");
            }

            string others = ids.Exists(id => id is not null) ? $" It has: {string.Join(", ", ids.OfType<int>())}." : "";
            throw new CommandException($"{Input.Name} has no KLV stream {wanted}.{others}");
        }
    }
}
