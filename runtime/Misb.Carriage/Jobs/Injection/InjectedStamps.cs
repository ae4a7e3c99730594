using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Carriage.Transport;

/// <summary>Stamps the frames of the programs that take KLV, by the clock of that KLV.</summary>
internal sealed class InjectedStamps(StreamSurvey survey, TransportRewriter rewriter, KlvCatalog catalog)
{
    private readonly KlvClocks _clocks = new(survey, rewriter, catalog);
    private readonly FrameStamper _stamper = new(survey, rewriter);

    /// <summary>Follows a packet whose place is all that ties it to the video.</summary>
    public void SeeUnscheduled(CarriedPacket packet) => _clocks.SeePacket(packet);

    /// <summary>Takes a unit of any video, once the KLV that is due before it has been written.</summary>
    public void SeeVideo(in UnitStart unit, IEnumerable<FollowedProgram> programs, IEnumerable<MetadataSchedule> schedules)
    {
        int? number = _clocks.ProgramOf(unit.Pid);
        if (programs.FirstOrDefault(program => _clocks.ProgramOf(program.VideoPid) == number) is not { } own)
        {
            return;
        }

        StampClock? clock = _clocks.SeeUnit(unit);
        MetadataSchedule? schedule = schedules.FirstOrDefault(one => one.Stream.Program == own && !one.Stream.HasForeignClock);
        if (unit.Header.Pts is { } pts && schedule?.ReadingNear(pts) is { } reading)
        {
            clock?.See(reading, isCertain: schedule.Timing.Alignment != TimeAlignment.Pts);
        }

        _stamper.Take(unit, clock);
    }

    /// <inheritdoc cref="FrameStamper.Complete"/>
    public StampResult Complete() => _stamper.Complete();
}
