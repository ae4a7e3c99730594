using Misb.Carriage.Recording;
using Misb.Klv;

namespace Misb.Carriage.Checking;

/// <summary>Everything that the definitions declare.</summary>
internal sealed class PacketChecks(RecordingReader recording, FindingGroups findings) : RecordingObserver
{
    public override void OnPacket(in DecodedPacket packet)
    {
        CarriedPacket carried = packet.Carried;
        if (packet.Set.HasValue)
        {
            // In a container a packet may be cut into pieces or be text, so only its start has a place in the input.
            bool isContiguous = recording.Layout.HasExactOffsets;
            foreach (ref readonly KlvFinding finding in packet.ValidateSet().AsSpan())
            {
                findings.AddAt(carried.Offset + (isContiguous ? finding.Offset : 0), finding);
            }
        }
        else if (packet.Descriptor is not null)
        {
            findings.AddAt(carried.Offset, packet.Error.Finding);
        }
        else
        {
            FormattableString message =
                $"{packet.Place}No definition has the key {carried.Key}, so its packets are not checked, and may hold a marking.";
            findings.Add(CheckRules.UnknownSet, carried.Offset, message, subject: carried.Key);
        }
    }
}
