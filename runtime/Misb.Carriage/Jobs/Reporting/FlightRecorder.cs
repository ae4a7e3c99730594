using Misb.Carriage.Checking;
using Misb.Carriage.Recording;
using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Carriage.Reporting;

/// <summary>Gathers what a report shows beside the findings.</summary>
internal sealed class FlightRecorder(RecordingReader recording) : RecordingObserver
{
    public const int MaxFlights = 4;

    private readonly HashSet<KlvSetDescriptor> _withoutPlace = [];

    public List<Flight> Flights { get; } = [];

    public bool HasMoreFlights { get; private set; }

    public MispTime? Start { get; private set; }

    public double Seconds => recording.Clock.Seconds;

    public long PacketCount => recording.PacketCount;

    public Gimi.GimiFile? GimiFile { get; private set; }

    public override void OnPacket(in DecodedPacket packet)
    {
        Start ??= packet.Time;
        if (packet.IsSound && FlightOf(packet.Carried.StreamId, packet.Set.Descriptor) is { } flight)
        {
            flight.Add(packet.Set, Seconds);
        }
    }

    public override void OnFrame(VideoFrame frame) => Start ??= frame.Stamp?.Time;

    public override void OnEnd() => GimiFile = recording.Gimi;

    private Flight? FlightOf(int? streamId, KlvSetDescriptor set)
    {
        Flight? flight = Flights.Find(flight => flight.StreamId == streamId && flight.Set == set);
        if (flight is not null || HasMoreFlights || _withoutPlace.Contains(set))
        {
            return flight;
        }

        flight = new Flight(streamId, set);
        if (!flight.IsGeographic)
        {
            _withoutPlace.Add(set);
            return null;
        }

        HasMoreFlights = Flights.Count == MaxFlights;
        Flights.AddRange(HasMoreFlights ? [] : [flight]);
        return flight;
    }
}
