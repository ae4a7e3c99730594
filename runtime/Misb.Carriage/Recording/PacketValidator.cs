using Misb.Klv;

namespace Misb.Carriage.Recording;

/// <summary>Validates the packets of one input. Streams are followed apart, since those of one layout may differ in their texts.</summary>
internal sealed class PacketValidator
{
    // Further streams share one validator, which only makes it slower.
    private const int MaxStreams = 16;

    private readonly List<(int? StreamId, StreamValidator Validator)> _streams = [];

    public KlvFinding[] Validate(scoped in KlvSet packet, int? streamId) => ValidatorOf(streamId).Validate(packet);

    private StreamValidator ValidatorOf(int? streamId)
    {
        foreach ((int? id, StreamValidator validator) in _streams)
        {
            if (id == streamId)
            {
                return validator;
            }
        }

        if (_streams.Count < MaxStreams)
        {
            _streams.Add((streamId, new StreamValidator()));
        }

        return _streams[^1].Validator;
    }
}
