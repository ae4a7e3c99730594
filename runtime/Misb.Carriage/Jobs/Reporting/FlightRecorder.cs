using Misb.Carriage.Recording;
using Misb.Carriage.Telemetry;
using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Carriage.Reporting;

/// <summary>Gathers what a report shows beside the findings, in the pass that checks the input.</summary>
internal sealed class FlightRecorder : RecordingObserver, IPassenger
{
    public const int MaxFlights = 4;

    private readonly HashSet<KlvSetDescriptor> _withoutPlace = [];
    private RecordingReader? _recording;

    public RecordingContent Needs => RecordingContent.Values | RecordingContent.Clock | RecordingContent.Frames;

    /// <summary>Whether the flights get their plots, footprints and targets too, which only a report shows.</summary>
    public bool Draws { get; init; }

    /// <summary>How many flights it follows.</summary>
    public int Limit { get; init; } = MaxFlights;

    /// <summary>The scenes that it follows. Other observers of the pass may share them.</summary>
    public Scenes Scenes { get; } = new();

    public List<Flight> Flights { get; } = [];

    public bool HasMoreFlights { get; private set; }

    /// <summary>The first time stamp, of a packet or a frame.</summary>
    public MispTime? Start { get; private set; }

    public double Seconds => _recording?.Clock.Seconds ?? 0;

    /// <summary>The length in words, for <c>info</c> and the report alike; null if no time passes.</summary>
    public string? Length => _recording?.Clock.Length is > 0 and var seconds ? Axis.ExactDuration(seconds) : null;

    public long PacketCount => _recording?.PacketCount ?? 0;

    public Gimi.GimiFile? GimiFile => _recording?.Find<Gimi.GimiFile>();

    public RecordingObserver Join(RecordingReader recording)
    {
        _recording = recording;
        return this;
    }

    public override void OnPacket(in DecodedPacket packet)
    {
        Start ??= packet.Time;
        if (!packet.IsSound || FlightOf(packet.Carried.StreamId, packet.Set.Descriptor) is not { } flight)
        {
            return;
        }

        _ = Scenes.After(packet);
        flight.AddPlacesAndFacts();
        if (Draws)
        {
            flight.AddDrawings(Seconds);
        }
    }

    public override void OnFrame(VideoFrame frame) => Start ??= frame.Stamp?.Time;

    private Flight? FlightOf(int? streamId, KlvSetDescriptor set)
    {
        foreach (Flight flight in Flights)
        {
            if (flight.StreamId == streamId && flight.Set == set)
            {
                return flight;
            }
        }

        return StartFlight(streamId, set);
    }

    /// <summary>Null for a set that tells no position, and once there are too many flights.</summary>
    private Flight? StartFlight(int? streamId, KlvSetDescriptor set)
    {
        if (HasMoreFlights || _withoutPlace.Contains(set))
        {
            return null;
        }

        Scene scene = Scenes.Of(streamId, set);
        if (!scene.IsOfSensor)
        {
            _withoutPlace.Add(set);
            return null;
        }

        if (Flights.Count == Limit)
        {
            HasMoreFlights = true;
            return null;
        }

        var flight = new Flight(streamId, set, scene);
        Flights.Add(flight);
        return flight;
    }
}
