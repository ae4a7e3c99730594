using Misb.Carriage.Reading;
using Misb.Klv;

namespace Misb.Carriage.Transport;

/// <summary>A packet to inject.</summary>
/// <param name="Packet">It owns its bytes.</param>
/// <param name="Number">Its place in the metadata, from 1.</param>
/// <param name="Time">Its own time, if it has one.</param>
/// <param name="HasJustCome">Whether the video had to go on without it, so that it is about the present.</param>
internal readonly record struct GivenPacket(CarriedPacket Packet, long Number, MispTime? Time, bool HasJustCome);

/// <summary>Takes the packets to inject, and for a live input never waits for one.</summary>
internal sealed class MetadataSource : IDisposable
{
    private readonly IEnumerator<CarriedPacket>? _packets;
    private readonly MetadataPump? _pump;
    private readonly InjectionOptions _options;
    private readonly CancellationToken _cancellationToken;
    private bool _wasMissed;

    public MetadataSource(IEnumerable<CarriedPacket> packets, Stream video, InjectionOptions options, CancellationToken cancellationToken)
    {
        _options = options;
        _cancellationToken = cancellationToken;
        bool mayBeLive = options.IsLive ?? (!video.CanSeek && packets is not IReadOnlyCollection<CarriedPacket>);
        _pump = mayBeLive ? new MetadataPump(packets) : null;
        _packets = mayBeLive ? null : packets.GetEnumerator();
    }

    /// <summary>Whether the video goes on while no packet has come.</summary>
    public bool IsLive
    {
        get => field && _pump is not null;
        set;
    }

    public long Count { get; private set; }

    public MispTime? TimeOf(CarriedPacket packet) =>
        _options.TimeOf is { } timeOf ? timeOf(packet) : Telemetry.PacketTime.Of(packet, _options.Catalog);

    /// <summary>Notes that a frame has gone out with no packet at hand.</summary>
    public void Miss() => _wasMissed = IsLive;

    /// <summary>The next packet; null at the end, or if it has not come yet.</summary>
    public GivenPacket? Read()
    {
        _cancellationToken.ThrowIfCancellationRequested();
        if (Next() is not { } packet)
        {
            return null;
        }

        if (packet.IsGap)
        {
            return new GivenPacket(packet, Count, Time: null, HasJustCome: false);
        }

        Count++;
        if (WholePackets.SizeOfFirst(packet.Bytes.Span) != packet.Bytes.Length)
        {
            throw new InvalidDataException($"Packet {Count} of the metadata is not one whole KLV packet.");
        }

        var given = new GivenPacket(packet, Count, TimeOf(packet), _wasMissed);
        _wasMissed = false;
        return given;
    }

    public void Dispose()
    {
        _packets?.Dispose();
        _pump?.Dispose();
    }

    private CarriedPacket? Next()
    {
        if (_pump is not null)
        {
            return _pump.Take(mayWait: !IsLive, _cancellationToken);
        }

        return _packets!.MoveNext() ? _packets.Current.Clone() : null;
    }
}
