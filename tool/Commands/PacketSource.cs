using Misb.Carriage;

namespace Misb.Tool.Commands;

/// <summary>The packets that a command was asked to read, and what went wrong on the way.</summary>
internal sealed class PacketSource : IDisposable
{
    private readonly Session _session;
    private readonly KlvMediaReader _reader;
    private readonly Func<bool> _read;

    public PacketSource(Input input, Session session, MediaReadOptions? options = null)
    {
        (Input, _session) = (input, session);
        options ??= new MediaReadOptions { SkipHarmless = true };
        _reader = new KlvMediaReader(input, options with { OnFinding = options.OnFinding + Findings.Add });
        _read = _reader.Read;
    }

    public Input Input { get; }

    public int? Pid { get; init; }

    public long? Limit { get; init; }

    public long Count { get; private set; }

    public FindingTally Findings { get; } = new();

    /// <summary>Whether something could not be read. A feed that is joined and left in mid-stream is not at fault for that.</summary>
    public bool IsDamaged => Findings.HasDamage && !Input.IsLive && !Input.WasEndedEarly;

    public CarriedPacket Current => _reader.Current;

    public ContainerInfo? Container => _reader.Container;

    public bool Read()
    {
        while (Count != Limit && Input.Naming(_read))
        {
            if (Pid is null || _reader.Current.StreamId == Pid)
            {
                Count++;
                return true;
            }
        }

        _session.ShowProgress("");
        if (
            Count == 0
            && Pid is not null
            && Container?.Streams.Where(stream => stream.Kind == StreamKind.Klv).Select(stream => stream.Id).ToList() is { } ids
            && !ids.Contains(Pid)
        )
        {
            throw new CommandException(
                $"{Input.Name} has no KLV stream {Pid}.{(ids.Any(id => id is not null) ? $" It has: {string.Join(", ", ids)}." : "")}"
            );
        }

        return false;
    }

    /// <summary>Tells of damage, and gives the exit code.</summary>
    public int Finish()
    {
        Findings.TellDamage(_session, Input.Name);
        if (Count == 0)
        {
            _session.Tell($"No KLV packets in {Input.Name}.");
        }

        return IsDamaged ? ExitCode.RuleBroken : ExitCode.Fine;
    }

    public void Dispose()
    {
        _reader.Dispose();
        Input.Dispose();
    }
}
