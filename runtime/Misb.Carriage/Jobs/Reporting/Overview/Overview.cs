using Misb.Carriage.Markings;
using Misb.Carriage.Recording;
using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Carriage.Reporting;

/// <summary>What a recording holds, as one pass over it shows.</summary>
internal sealed class Overview
{
    private readonly RecordingReader _recording;

    /// <param name="recording">A pass with the options of <see cref="Reading"/>. It is to be run with the <see cref="Observers"/>.</param>
    /// <param name="findsCoverage">Whether to fill <see cref="Coverage"/>, which takes a little time for each packet.</param>
    /// <param name="maxFlights">How many flights to describe.</param>
    public Overview(RecordingReader recording, bool findsCoverage, int maxFlights)
    {
        _recording = recording;
        Flights = new FlightRecorder { Limit = maxFlights };
        Summary = new TelemetrySummary(recording.Options.Catalog);
        Timeline = new MarkingTimeline(recording);
        RecordingObserver[] always = [Timeline, Summary.AsObserver(), Flights.Join(recording)];
        Observers = findsCoverage ? [.. always, new CoverageObserver(this)] : always;
    }

    public static RecordingOptions Reading =>
        new() { Content = new FlightRecorder().Needs | RecordingContent.VideoTimeStamps, JoinsLooseElements = true };

    public RecordingObserver[] Observers { get; }

    public ContainerInfo Container => _recording.Container;

    public TelemetrySummary Summary { get; }

    public FlightRecorder Flights { get; }

    public MarkingTimeline Timeline { get; }

    public Coverage Coverage { get; } = new();

    public long PacketCount => _recording.PacketCount;

    /// <summary>The longest run of any stream's clock, without its jumps; null if no time passes.</summary>
    public double? Seconds => _recording.Clock.Length is > 0 and var seconds ? seconds : null;

    public bool HasBadChecksums => Summary.Sets.Any(set => set.Refused > 0);

    /// <summary>One for each key.</summary>
    public IEnumerable<UnknownSet> UnknownSets => Timeline.UnknownSets.DistinctBy(set => set.Key);

    /// <summary>The standard of a set, with the revisions that its packets state. They need not be the definition's.</summary>
    public string? StandardOf(SetSummary summary)
    {
        KlvSetDescriptor? set = summary.Descriptor;
        IReadOnlyCollection<long> stated = Summary.VersionsOf(summary);
        string? standard = set?.Standard;
        int dot = standard?.LastIndexOf('.') ?? -1;
        if (set?.VersionItem is null)
        {
            return standard;
        }

        if (dot < 0 || !uint.TryParse(standard.AsSpan(dot + 1), out _))
        {
            return stated.Count == 0 ? standard : $"{standard} version {string.Join(" and ", stated)}".TrimStart();
        }

        string name = standard![..dot];
        return stated.Count == 0 ? $"{name}, no revision stated" : string.Join(" and ", stated.Select(version => $"{name}.{version}"));
    }

    /// <summary>Follows every stream and segment, also past the few flights that are described.</summary>
    private sealed class CoverageObserver(Overview overview) : RecordingObserver
    {
        private readonly Coverage _coverage = overview.Coverage;
        private readonly Scenes _scenes = overview.Flights.Scenes;

        public override void OnPacket(in DecodedPacket packet)
        {
            if (!packet.IsSound)
            {
                return;
            }

            // Such a scene could add nothing to the packet's time, so it need not be advanced.
            if (_scenes.Of(packet.Carried.StreamId, packet.Set.Descriptor) is { IsOfSensor: false, CanShiftTime: false })
            {
                _coverage.Add(UtcTimes.Of(packet.StatedTime));
                return;
            }

            Scene scene = _scenes.After(packet);
            _coverage.Add(UtcTimes.Of(scene));
            for (int view = 0; view < scene.Views.Count; view++)
            {
                _coverage.AddPlaces(scene.Views[view]);
            }
        }

        /// <summary>The video's stamps come without leap seconds or a correction, so they count only where the KLV has no time.</summary>
        public override void OnEnd()
        {
            if (_coverage.Earliest is not null)
            {
                return;
            }

            foreach (SetSummary stamps in overview.Summary.VideoTimeStamps)
            {
                _coverage.Add(UtcTimes.Of(stamps.Earliest));
                _coverage.Add(UtcTimes.Of(stamps.Latest));
            }
        }
    }
}
