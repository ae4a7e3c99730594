using Misb.Carriage.Markings;
using Misb.Carriage.Recording;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Guards rows that name several streams and are written as one, in which their Security sets end each other.</summary>
internal sealed class MergedStreamsGuard(KlvCatalog catalog, Action<KlvFinding> onWarning)
{
    private readonly MarkingGuard _guard = new(onWarning);
    private readonly MarkingTimeline _apart = new(catalog);
    private readonly MarkingTimeline _merged = new(catalog);
    private CarriedPacket? _first;
    private bool _hasSeveralStreams;

    public void Check(CarriedPacket packet)
    {
        _first ??= packet;
        _hasSeveralStreams |= packet.StreamId != _first.Value.StreamId;
        DecodedPacket given = _apart.Add(packet);
        DecodedPacket written = given with { Carried = packet with { StreamId = null } };
        _merged.OnPacket(written);
        if (_hasSeveralStreams)
        {
            _guard.NameUnknownSets(_apart);
            _guard.Check(_apart.ForPacket(given), _merged.ForPacket(written), LossCause.UsersOption, "some packets of the merged streams");
        }
    }
}
