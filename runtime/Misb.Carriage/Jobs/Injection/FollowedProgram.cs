using Misb.Carriage.Video;

namespace Misb.Carriage.Transport;

/// <summary>A program that takes KLV, with the clock of its video. Recordings that were joined may differ in its number and PIDs.</summary>
internal sealed class FollowedProgram
{
    private int _number;
    private int _pcrPid;

    /// <param name="survey">The head of the input.</param>
    /// <param name="program">A program in which it has found video.</param>
    public FollowedProgram(StreamSurvey survey, ProgramMap program)
    {
        _number = program.ProgramNumber;
        _pcrPid = program.PcrPid;
        VideoPid = survey.VideoPidOf(program).GetValueOrDefault();
        VideoPesId = survey.StreamOf(VideoPid)?.PesStreamId;
        FirstStamps = survey.TimeStampsOf(VideoPid);
        Clock = new VideoClock(survey.FirstPtsOf(VideoPid));
    }

    public int VideoPid { get; private set; }

    public int? VideoPesId { get; }

    /// <summary>The time stamps of the first frames.</summary>
    public VideoTimeStamp[] FirstStamps { get; }

    public VideoClock Clock { get; }

    public bool HasClockOn(int pid) => pid == _pcrPid;

    public void Follow(ProgramTables tables)
    {
        if (tables.PmtPids.Count > 0 && !tables.PmtPids.ContainsKey(_number))
        {
            _number = tables.PmtPids.Keys.Min();
        }

        if (tables.Programs.FirstOrDefault(program => program.ProgramNumber == _number) is not { } latest)
        {
            return;
        }

        _pcrPid = latest.PcrPid;
        if (!latest.Elements.Any(element => element.Pid == VideoPid))
        {
            VideoPid = latest.Elements.FirstOrDefault(element => element.Kind == StreamKind.Video)?.Pid ?? VideoPid;
        }
    }
}
