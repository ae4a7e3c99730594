using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>Section 6.6 and appendix E: TAI time stamps and their clocks.</summary>
internal static class TimeChecks
{
    private const int ToleranceNanoseconds = 1_000_000;

    public static void Run(FileCheck check)
    {
        foreach (GimiItem item in check.File.AllItems.Where(item => item.Coding is not null))
        {
            CheckItem(check, item, item.Kind == GimiItemKind.Image ? 55 : 56);
        }

        foreach (GimiTrack track in check.File.Tracks)
        {
            int requirement = track.Kind switch
            {
                GimiTrackKind.Video or GimiTrackKind.ImageSequence => 52,
                GimiTrackKind.Klv => 53,
                GimiTrackKind.SupplementalArray => 54,
                _ => 0,
            };
            if (requirement > 0)
            {
                CheckTrack(check, track, GimiRules.Requirement(requirement));
            }
        }
    }

    private static string? FaultOf(TaiTimestamp timestamp, TaiClock? clock) =>
        clock is null ? "has a time stamp, but no readable clock ('taic')"
        : clock.FaultWith(timestamp) is { } fault ? $"breaks appendix E: {fault}"
        : null;

    /// <summary>The packet's stamp may have been taken for MISP time or for UTC.</summary>
    private static (KlvRule, string)? CompareWithKlv(GimiSample sample) =>
        sample.IsAvailable
        && sample.Size <= KlvValues.MaxSize
        && sample.ReadTimestamp() is { IsModified: false, Time: var time }
        && PacketTime.Of(new CarriedPacket(sample.ReadKlv())) is { } stamp
        && Array.TrueForAll([false, true], isUtc =>
            TaiTime.FromStamp(stamp, isUtc) is { } own && Int128.Abs((Int128)own.Nanoseconds - time.Nanoseconds) > ToleranceNanoseconds
        )
            ? (GimiRules.KlvTimeDisagrees, $"has the time {time}, but its KLV says {stamp}")
            : null;

    private static void CheckItem(FileCheck check, GimiItem item, int requirement)
    {
        if (
            item.Properties.Count(property => property.Box.Type == "itai") > 1
            || item.Properties.Count(property => property.Box.Type == "taic") > 1
        )
        {
            check.Break(requirement, item, "has more than one time stamp or clock");
        }
        else if (item.Timestamp is { } timestamp && FaultOf(timestamp, item.Clock) is { } fault)
        {
            check.Break(requirement, item, fault);
        }
        else if (item is { Timestamp: null, Kind: GimiItemKind.Image, Coding.IsDerived: false })
        {
            check.Break(requirement, item, "has no time stamp ('itai'), which it needs if a sensor made it", KlvSeverity.Warning);
        }
    }

    private static void CheckTrack(FileCheck check, GimiTrack track, KlvRule rule)
    {
        // Estimates must rise in the order of measurement, which is not the order of decoding where there are B-frames.
        bool isReordered = track.Index.Exists(sample => sample.CompositionOffset != 0);
        TaiTime? previous = null;
        check.EachSample(track, Test, isReordered ? track.Samples.OrderBy(sample => sample.PresentationTime) : null);

        if (track.Key is not null)
        {
            check.EachSample(track, CompareWithKlv);
        }

        (KlvRule, string)? Test(GimiSample sample)
        {
            if (sample.ReadTimestamp() is not { } timestamp)
            {
                return (rule, "has no readable time stamp ('stai')");
            }

            bool isOutOfOrder = timestamp.GenerationFailed && timestamp.Time <= previous;
            previous = timestamp.Time;
            string? fault = FaultOf(timestamp, track.Clock)
                ?? (isOutOfOrder ? "has an estimated time stamp that is not later than the one before" : null);
            return fault is null ? null : (rule, fault);
        }
    }
}
