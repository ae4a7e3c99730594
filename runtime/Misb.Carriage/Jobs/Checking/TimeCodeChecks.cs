using Misb.Carriage.Gimi;
using Misb.Carriage.Recording;
using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Carriage.Checking;

/// <summary>The SMPTE 12M time code of the frames: its numbers, its way of counting, and its agreement with the time stamps.</summary>
internal sealed class TimeCodeChecks(FindingGroups findings) : RecordingObserver
{
    private const double ToleranceInSeconds = 1;

    // MPEG-2 must have a time code in each GOP header. Most encoders only count there from zero, which tells no time of day.
    private readonly Dictionary<int, bool> _gopCountsFromZero = [];

    public override void OnFrame(VideoFrame frame)
    {
        CheckForm(frame);
        foreach (VideoTimeCode code in frame.TimeCodes)
        {
            if (TimeCodeCount.FaultOf(code, frame.FrameRate) is { } fault)
            {
                Report(frame, code, VideoRules.InvalidTimeCode, $"{fault}");
            }
            else if (findings.IsStanag)
            {
                CheckCounting(frame, code);
                CompareWithStamp(frame, code);
            }
        }
    }

    /// <summary>How many seconds a time code is ahead of a time. Without a date it is taken to be of the nearest day.</summary>
    private static double LeadOf(VideoTimeCode code, double? frameRate, DateTimeOffset time)
    {
        double fraction = frameRate is { } rate ? (double)code.Frames / TimeCodeCount.PerSecondAt(rate) : 0;
        double lead = code.SecondOfDay + fraction - time.TimeOfDay.TotalSeconds;
        return code.Date is { } date
            ? lead + ((date.DayNumber - DateOnly.FromDateTime(time.DateTime).DayNumber) * (double)TimeCodeCount.SecondsPerDay)
            : TimeCodeCount.WithinHalfADay(lead);
    }

    private void CheckForm(VideoFrame frame)
    {
        ReportIf(HeaderFaults.TimeCodeDamaged, VideoRules.InvalidTimeCode, "is cut short, lacks a marker bit or has a digit above 9");
        ReportIf(HeaderFaults.DateDamaged, VideoRules.InvalidTimeCode, "has a date that is not in the calendar");
        if (findings.IsStanag)
        {
            ReportIf(HeaderFaults.DateNotJulian, VideoRules.WrongDateForm, "has its date as YYMMDD, and not as a Modified Julian Date");
            ReportIf(HeaderFaults.ZoneNotUtc, VideoRules.WrongDateForm, "names a time zone other than UTC");
        }

        void ReportIf(HeaderFaults fault, KlvRule rule, string words)
        {
            if (frame.Faults.HasFlag(fault))
            {
                findings.Add(rule, frame.Offset, $"{frame.Place}The time code {words}.", subject: (frame.StreamId, fault));
            }
        }
    }

    private void CheckCounting(VideoFrame frame, VideoTimeCode code)
    {
        if (frame.FrameRate is { } rate && VideoLimits.WantsDropFrame(rate) is { } wanted && wanted != code.IsDropFrame)
        {
            (string actual, string due) = code.IsDropFrame ? ("drop-frame", "non-drop") : ("non-drop", "drop-frame");
            Report(frame, code, VideoRules.WrongCounting, $"is {actual}, and at {rate:0.###} frames a second must be {due}");
        }
    }

    /// <summary>Time code is UTC. A stamp is too by the STANAG, but by ST 0603 is ahead by the leap seconds. Either will do.</summary>
    private void CompareWithStamp(VideoFrame frame, VideoTimeCode code)
    {
        if (frame.Stamp is not { Time: var time } || !VideoTimeStamp.IsPlausible(time))
        {
            return;
        }

        double lead = LeadOf(code, frame.FrameRate, time.ToUtc(leapSeconds: 0));
        bool agrees =
            Math.Abs(lead) <= ToleranceInSeconds
            || Math.Abs(LeadOf(code, frame.FrameRate, TaiTime.FromMisp(time).ToUtc())) <= ToleranceInSeconds;
        bool isOfGop = code.Source == TimeCodeSource.GopHeader;
        if (isOfGop)
        {
            _gopCountsFromZero.TryAdd(frame.StreamId ?? -1, !agrees && code.Hours == 0);
        }

        if (!agrees && !(isOfGop && _gopCountsFromZero[frame.StreamId ?? -1]))
        {
            string side = lead > 0 ? "after" : "before";
            Report(frame, code, VideoRules.TimeCodeDisagrees, $"is {Math.Abs(lead):0.###} s {side} the frame's time stamp, {time}");
        }
    }

    private void Report(VideoFrame frame, VideoTimeCode code, KlvRule rule, FormattableString words)
    {
        FormattableString message = $"{frame.Place}The time code {code} of the {CodingNames.Of(code.Source)} {words}.";
        findings.Add(rule, frame.Offset, message, subject: (frame.StreamId, code.Source));
    }
}
