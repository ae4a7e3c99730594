using Misb.Carriage.Reading;
using Misb.Klv;

namespace Misb.Carriage.Checking;

/// <summary>Everything that the definitions declare.</summary>
internal sealed class PacketChecks(MediaScan scan, FindingGroups findings) : ScanObserver
{
    public override void OnPacket(in ScannedPacket packet)
    {
        CarriedPacket carried = packet.Carried;
        if (packet.Set.HasValue)
        {
            // In a container a packet may be cut into pieces or be text, so only its start has a place in the input.
            bool isContiguous = scan.Carrier is BareKlvCarrier;
            foreach (KlvFinding finding in packet.Set.Validate())
            {
                findings.Add(finding with { Offset = carried.Offset + (isContiguous ? finding.Offset : 0) });
            }
        }
        else if (
            scan.Catalog.Find(carried.Bytes.Span) is not null
            && !scan.Catalog.TryDecode(carried.Bytes.Span, out _, out KlvError error)
        )
        {
            findings.Add(error.Finding with { Offset = carried.Offset });
        }
        else
        {
            findings.Add(
                CheckRules.UnknownSet,
                carried.Offset,
                $"{packet.Place}No definition has the key {carried.Key}, so its packets are not checked.",
                carried.Key
            );
        }
    }
}
