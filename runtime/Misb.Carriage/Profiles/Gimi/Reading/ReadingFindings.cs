using Misb.Carriage.Isobmff;
using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>What opening a file finds: the container's faults under GIMI's rules, and KLV that is too large to read.</summary>
internal static class ReadingFindings
{
    public static IEnumerable<KlvFinding> Of(GimiFile file)
    {
        foreach (IsoFault fault in file.Stored.Faults)
        {
            yield return new KlvFinding(RuleFor(fault.Kind), fault.Offset, fault.Message);
        }

        string overLimit = $"over the limit of {KlvValues.MaxSize} bytes";
        foreach (GimiItem item in file.AllItems.Where(item => item.Kind == GimiItemKind.Klv && item.Size > KlvValues.MaxSize))
        {
            yield return new KlvFinding(GimiRules.KlvTooLarge, item.DataOffset, $"{item} is KLV {overLimit}.");
        }

        foreach (GimiTrack track in file.Tracks.Where(track => track.Key is not null))
        {
            int count = track.Samples.Count(sample => sample.IsAvailable && sample.Size > KlvValues.MaxSize);
            if (count > 0)
            {
                yield return new KlvFinding(GimiRules.KlvTooLarge, track.Offset, $"{track} has {count} KLV samples {overLimit}.");
            }
        }
    }

    private static KlvRule RuleFor(IsoFaultKind kind) =>
        kind switch
        {
            IsoFaultKind.DamagedTrack => GimiRules.Of(Requirement.IsobConformance),
            IsoFaultKind.UnknownDataReference => GimiRules.UnknownDataReference,
            _ => GimiRules.Of(Requirement.SoundBoxes),
        };
}
