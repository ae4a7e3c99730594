using Misb.Carriage.Markings;
using Misb.Carriage.Recording;

namespace Misb.Carriage.Telemetry;

/// <summary>Takes telemetry that is already encoded out of its container, and warns of the markings that do not go with it.</summary>
internal sealed class ContainedPackets : RecordingObserver
{
    private readonly Queue<CarriedPacket> _read = new();

    public static IEnumerable<CarriedPacket> Read(Stream input, TelemetryReadOptions options)
    {
        using var recording = new RecordingReader(input, new RecordingOptions { Catalog = options.Catalog, OnFinding = options.OnFinding });

        // A sequence of whole packets has no way to show a gap, so whatever is written from it would look soundly marked.
        var guard = new BarePacketGuard(recording, new MarkingGuard(options.OnFinding), keepsStreams: true) { RefusesLosses = true };
        var packets = new ContainedPackets();
        foreach (long _ in recording.RunInSteps(guard, packets))
        {
            while (packets._read.TryDequeue(out CarriedPacket packet))
            {
                yield return packet;
            }
        }
    }

    public override void OnPacket(in DecodedPacket packet) => _read.Enqueue(packet.Carried.Clone());
}
