using Misb.Carriage.Recording;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Finds the part of a flight's log that belongs to a video, by its marks of when the camera was recording, or by time.</summary>
internal sealed class RecordingChoice(TelemetryReadOptions options, NameResolver names, ImportLedger ledger)
{
    private const int MaxRows = 250_000;
    private const int MaxListed = 20;

    // All in seconds. A log learns late that the camera has started or stopped.
    private const double Tolerance = 2;
    private const double RelativeTolerance = 0.01;
    private const double ClearMargin = 1;
    private const double LongestBlip = 1;

    private const double Microsecond = 1e-6;

    /// <summary>Whether the log is a GPS track, which has few points and knows nothing of the camera.</summary>
    public bool IsTrack { get; init; }

    public IEnumerable<Row> Choose(IEnumerable<Row> rows)
    {
        List<Row> log = [];
        foreach (Row row in rows)
        {
            if (options.Video is not { PlacesRows: true } || !(IsTrack || names.HasColumnFor(Quantity.Recording)))
            {
                yield return row;
                continue;
            }

            log.Add(row);
            if (log.Count > MaxRows)
            {
                throw new TelemetryException($"A log of more than {MaxRows} rows is too long to find a recording in. Cut it down.");
            }
        }

        // Without any time there is nothing to choose by, and the encoder will say what is wrong.
        Span? span = null;
        if (log.Exists(row => row.Time is not null))
        {
            span = names.HasColumnFor(Quantity.Recording) ? FindSpan(log, options.Video!) : FindSpanOfTrack(log, options.Video!);
        }

        foreach (Row row in log)
        {
            // A marking stays in force behind its row, so it is for the injector to trim.
            if (span is null || row.Time is not { } time || span.Holds(time) || row.HasMarking)
            {
                yield return row;
            }
            else
            {
                ledger.Count("Left out, as not in the video,");
            }
        }
    }

    private static double SecondsBetween(MispTime start, MispTime end) => ((double)end.Microseconds - start.Microseconds) / 1e6;

    private static string Seconds(double seconds) => FormattableString.Invariant($"{seconds:0.0} s");

    private static List<Span> RecordingsIn(List<Row> log)
    {
        List<Span> recordings = [];
        bool wasRecording = false;
        foreach (Row row in log.Where(row => row.Time is not null))
        {
            bool isRecording = row.Quantities.GetValueOrDefault(Quantity.Recording) != 0;
            if (isRecording && wasRecording)
            {
                recordings[^1] = recordings[^1] with { Length = SecondsBetween(recordings[^1].Start, row.Time!.Value) };
            }
            else if (isRecording)
            {
                recordings.Add(new Span(row.Time!.Value, Length: 0));
            }

            wasRecording = isRecording;
        }

        List<Span> lasting = recordings.FindAll(recording => recording.Length >= LongestBlip);
        return lasting.Count > 0 ? lasting : recordings;
    }

    private static TelemetryException Doubt(string cause, IReadOnlyCollection<Span> candidates)
    {
        string list = string.Join("; ", candidates.Take(MaxListed)) + (candidates.Count > MaxListed ? "; and more" : "");
        return new TelemetryException($"{cause}: {list}.", new TelemetryRemedy.GiveStart());
    }

    private Span FindSpan(List<Row> log, TelemetryVideo video)
    {
        double? length = video.Facts.Length?.TotalSeconds;
        if (options.Start is { } given)
        {
            var span = new Span(given, length ?? double.MaxValue);
            return IsInLog(span) ? span : throw NotInLog(given, log);
        }

        // The injector places rows by the video's own time stamps.
        if (video.Facts.Start is { } stamped && new Span(stamped, length ?? double.MaxValue) is var ofStamps && IsInLog(ofStamps))
        {
            return ofStamps;
        }

        Span chosen = Pick(RecordingsIn(log), length);
        video.StartInLog = chosen.Start;
        ledger.Note($"Took the recording of {chosen}{(length is { } known ? $" for the video of {Seconds(known)}" : "")}.");
        return chosen with { Length = length ?? chosen.Length };

        bool IsInLog(Span span) => log.Exists(row => row.Time is { } time && span.Holds(time));
    }

    /// <summary>The time of the video, from the last point before it. Null leaves all points to the injector.</summary>
    private Span? FindSpanOfTrack(List<Row> log, TelemetryVideo video)
    {
        List<MispTime> times = [.. log.Where(row => row.HasFix).Select(row => row.Time).OfType<MispTime>()];
        if (times.Count == 0)
        {
            return null;
        }

        // A point at the very end of the video is later than its last frame.
        MispTime start = options.Start ?? video.Facts.Start ?? times[0];
        var span = new Span(start, (video.Facts.Length?.TotalSeconds ?? double.MaxValue) - Microsecond);
        MispTime? leadIn = times.Where(time => SecondsBetween(time, start) is >= 0 and <= Expiry.Seconds).Max(time => (MispTime?)time);
        bool isBetweenPoints = leadIn is not null && times.Exists(time => time > start);
        if (!isBetweenPoints && !times.Exists(span.Holds))
        {
            return options.Start is null ? null : throw NotInLog(start, log);
        }

        if (leadIn is not { } first || first == start)
        {
            return span;
        }

        double lead = SecondsBetween(first, start);
        video.LeadIn = first;
        ledger.Note($"The first frame has the last point before the video, which is {Seconds(lead)} older.");
        return new Span(first, lead + span.Length);
    }

    private static TelemetryException NotInLog(MispTime start, List<Row> log)
    {
        List<MispTime> times = [.. log.Select(row => row.Time).OfType<MispTime>()];
        return new TelemetryException($"The log runs from {times.Min()}Z to {times.Max()}Z, and has no row for a video from {start}Z.");
    }

    private Span Pick(List<Span> recordings, double? videoLength)
    {
        if (recordings.Count == 0)
        {
            throw new TelemetryException("The log shows no recording of video.", new TelemetryRemedy.GiveStart());
        }

        if (videoLength is not { } length)
        {
            return recordings is [var only]
                ? only
                : throw Doubt("The video's length is not known, and the log has these recordings", recordings);
        }

        List<Span> fitting =
        [
            .. recordings.Where(recording => Misfit(recording) <= Tolerance + (RelativeTolerance * length)).OrderBy(Misfit),
        ];
        if (fitting.Count == 0 && recordings is [var sole])
        {
            ledger.Note("The log's only recording is not as long as the video. If they do not start together, give the start time.");
            return sole;
        }

        if (fitting.Count == 0)
        {
            throw Doubt($"The video is {Seconds(length)} long, and none of the log's recordings is", recordings);
        }

        List<Span> rivals = fitting.FindAll(recording => Misfit(recording) - Misfit(fitting[0]) < ClearMargin);
        return rivals is [var best] ? best : throw Doubt($"The video is {Seconds(length)} long, as are several recordings", rivals);

        double Misfit(Span recording) => Math.Abs(recording.Length - length);
    }

    /// <summary>A stretch of time, with its length in seconds.</summary>
    private sealed record Span(MispTime Start, double Length)
    {
        public bool Holds(MispTime time) => SecondsBetween(Start, time) is >= 0 and var offset && offset <= Length;

        public override string ToString() => $"{Seconds(Length)} from {Start}Z";
    }
}
