using Misb.Klv;

namespace Misb.Carriage.Recording;

/// <summary>Validates the packets of one input. Streams are followed apart, since those of one layout may differ in their texts.</summary>
internal sealed class PacketValidator
{
    // Further streams share one validator, which only makes it slower.
    private const int MaxStreams = 16;

    private readonly PerStreamAndSet<StreamValidator> _streams = new();
    private readonly StreamValidator _ofFurtherStreams = new();

    public KlvFinding[] Validate(scoped in KlvSet packet, int? streamId) =>
        (_streams.Find(streamId, set: null) ?? Start(streamId)).Validate(packet);

    private StreamValidator Start(int? streamId) =>
        _streams.Count < MaxStreams ? _streams.Add(streamId, set: null, new StreamValidator()) : _ofFurtherStreams;
}
