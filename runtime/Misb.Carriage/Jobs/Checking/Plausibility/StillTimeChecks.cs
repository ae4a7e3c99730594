using Misb.Carriage.Recording;
using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Carriage.Checking;

/// <summary>Finds the frames and the packets whose time stamps stand still.</summary>
internal sealed class StillTimeChecks(StreamClock clock, FindingGroups findings) : RecordingObserver
{
    private const int MaxTracks = 1024;

    // Some senders count whole seconds, and some send several packets about one moment.
    private const ulong CoarsestStepMicroseconds = 1_000_000;
    private const double LongestStandSeconds = 2;
    private const int MostChangesAtOnce = 8;

    // A video has no set.
    private readonly PerStreamAndSet<Run> _runs = new();

    public override void OnFrame(VideoFrame frame)
    {
        if (frame is { Stamp.Time: var time, Pts: not null } && RunOf(frame.StreamId, set: null) is { } run)
        {
            Extend(run, time, frame.Offset);
            if (run.Count == StillTimes.ShortestRun)
            {
                Condemn(run);
            }
        }
    }

    public override void OnPacket(in DecodedPacket packet)
    {
        if (packet.Time is not { } time || RunOf(packet.Carried.StreamId, packet.Descriptor) is not { } run)
        {
            return;
        }

        Extend(run, time, packet.Carried.Offset);
        if (run.Count > 1)
        {
            run.NoteContent(packet.Carried.Bytes.Span);
        }

        if (run.Count >= StillTimes.ShortestRun && clock.Seconds - run.Since > LongestStandSeconds)
        {
            Condemn(run);
        }
    }

    public override void OnEnd()
    {
        foreach (Run run in _runs.Values)
        {
            // No step follows the last run, so only those before it can show that the clock is coarse.
            End(run, isCoarse: run.Count <= 2 * run.LongestCoarseRun);
        }
    }

    private Run? RunOf(int? streamId, KlvSetDescriptor? set) =>
        _runs.Find(streamId, set) ?? (_runs.Count < MaxTracks ? _runs.Add(streamId, set, new Run(streamId, set)) : null);

    private void Extend(Run run, MispTime time, long offset)
    {
        if (run.Count == 0 || time != run.Time)
        {
            End(run, isCoarse: time > run.Time && time.Microseconds - run.Time.Microseconds <= CoarsestStepMicroseconds);
            run.Start(time, offset, clock.Seconds);
        }

        run.Count++;
    }

    /// <summary>Without another clock, only the changing values show that time has passed.</summary>
    private void End(Run run, bool isCoarse)
    {
        if (isCoarse)
        {
            run.LongestCoarseRun = Math.Max(run.LongestCoarseRun, run.Count);
        }
        else if (run.Changes > MostChangesAtOnce)
        {
            Condemn(run);
        }

        if (run.Finding is { } finding)
        {
            findings.Add(finding, subject: run, run.Count);
        }
    }

    private void Condemn(Run run)
    {
        if (run.Finding is not null)
        {
            return;
        }

        string place = run.StreamId is { } id ? FormattableString.Invariant($"Stream {id}: ") : "";
        (KlvRule rule, string what) = run.Set is null ? (StillTimes.OfFrames, "the frames") : (StillTimes.OfPackets, run.Set.Name);
        run.Finding = FindingGroups.Create(rule, run.Offset, $"{place}From here, the time of {what} stands still at {run.Time}.");
        findings.Announce(run.Finding.Value, subject: run);
    }

    /// <summary>The latest frames of a video, or packets of a set in a stream, that have one time.</summary>
    private sealed class Run(int? streamId, KlvSetDescriptor? set)
    {
        private int? _content;

        public int? StreamId { get; } = streamId;

        public KlvSetDescriptor? Set { get; } = set;

        public MispTime Time { get; private set; }

        public long Offset { get; private set; }

        /// <summary>How long the input had run when it began.</summary>
        public double Since { get; private set; }

        public long Count { get; set; }

        /// <summary>How many of its packets differ from the one before.</summary>
        public long Changes { get; private set; }

        /// <summary>The most that have had one time, before a short step to the next.</summary>
        public long LongestCoarseRun { get; set; }

        public KlvFinding? Finding { get; set; }

        public void Start(MispTime time, long offset, double since)
        {
            (Time, Offset, Since) = (time, offset, since);
            (Count, Changes, Finding, _content) = (0, 0, null, null);
        }

        public void NoteContent(ReadOnlySpan<byte> packet)
        {
            var hash = default(HashCode);
            hash.AddBytes(packet);
            int content = hash.ToHashCode();
            Changes += content == _content ? 0 : 1;
            _content = content;
        }
    }
}
