using Misb.Carriage.Recording;

namespace Misb.Carriage.Markings;

/// <summary>
/// Guards packets that are taken out of their container, as the user asked. They lose what the container said, the sets of streams
/// that are left out, and the sign of any loss; and in one stream, sets from different streams end each other.
/// </summary>
/// <param name="input">The timeline of the recording. It comes before this among the observers.</param>
/// <param name="guard">Takes the result.</param>
/// <param name="keepsStreams">Whether the packets go on with their <see cref="CarriedPacket.StreamId"/>.</param>
internal sealed class BarePacketGuard(MarkingTimeline input, MarkingGuard guard, bool keepsStreams = false) : RecordingObserver
{
    private readonly MarkingTimeline _output = new(input.Catalog, input.DecodeOptions);

    public override void OnPacket(in DecodedPacket packet)
    {
        DecodedPacket written = keepsStreams ? packet : packet with { Carried = packet.Carried with { StreamId = null } };
        _output.OnPacket(written);
        guard.Check(input.ForPacket(packet), _output.ForPacket(written), LossCause.UsersOption, "some packets", packet.Carried.Offset);
    }
}
