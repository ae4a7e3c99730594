using Misb.Carriage.Transport;

namespace Misb.Carriage.Editing;

/// <summary>
/// Cuts a transport stream with video. Each video is cut at its own key frames. Sound and KLV follow the video of their program, by
/// their PTS where they have one and otherwise by their place.
/// </summary>
internal sealed class VideoCut
{
    private const int MaxHeldPackets = 256;

    // KLV that is sent further ahead of its frame than this is cut by its place.
    private const int MaxHeldFrames = 60;

    // ISO/IEC 13818-1 2.7.4 wants a PTS at least this often.
    private const long MaxUnitLength = PtsClock.TicksPerSecond * 7 / 10;

    // So long before the end KLV waits for the next frame, and so long behind it sound and KLV may still come.
    private const double SecondsAroundEnd = 1.5;

    // So long the units that have started are given to end.
    private const double SecondsToFinish = 0.5;

    private readonly EditOptions _options;
    private readonly TransportRewriter _rewriter;
    private readonly ClipWriter _clip;
    private readonly Func<int, int?> _videoOf;
    private readonly Dictionary<int, PlannedStart> _starts;
    private readonly Dictionary<int, VideoSpan> _spans = [];

    // The streams with a PTS that have yet to reach the end.
    private readonly HashSet<int> _lagging = [];
    private readonly HashSet<int> _finished = [];
    private readonly Dictionary<int, long?> _lastUnitPts = [];

    // For each stream whose PTS has jumped since the last frame that was kept, how many units it has had from there on.
    private readonly Dictionary<int, int> _unitsSinceJump = [];
    private CutPoint? _last;
    private double? _endedAt;
    private double? _pausedAt;

    /// <param name="options">Where to cut.</param>
    /// <param name="rewriter">Has not run yet.</param>
    /// <param name="clip">Takes the KLV.</param>
    /// <param name="clock">Has seen nothing yet.</param>
    /// <param name="starts">What a first pass has found, if there was one.</param>
    /// <param name="videoOf">The video of a stream's program, if it has one.</param>
    public VideoCut(
        EditOptions options,
        TransportRewriter rewriter,
        ClipWriter clip,
        CutClock clock,
        Dictionary<int, PlannedStart> starts,
        Func<int, int?> videoOf
    )
    {
        (_options, _rewriter, _clip, Clock, _starts, _videoOf) = (options, rewriter, clip, clock, starts, videoOf);
        rewriter.IsPassing = options.From is null;
    }

    public CutClock Clock { get; }

    private bool IsNearEnd => _options.Until is { } until && Clock.At(Clock.LeadSeconds + SecondsAroundEnd).HasReached(until);

    public void Add(CarriedPacket carried)
    {
        HeldPacket packet = _clip.Read(carried);
        if (packet.Read.Time is { } time)
        {
            Clock.AddPacket(carried, time);
        }

        int pid = carried.StreamId!.Value;
        VideoSpan span = SpanFor(pid);
        if (span.HasEnded)
        {
            if (IsKeptBehindEnd(span, pid, carried.Pts))
            {
                _clip.Write(packet);
            }

            return;
        }

        span.Held.Add((packet, span.Frames));
        if (span.HasStarted && (!IsNearEnd || span.Held.Count > MaxHeldPackets))
        {
            Release(span);
        }

        while (!span.HasStarted && (span.Held.Count > MaxHeldPackets || span.Held[0].Frames < span.Frames - MaxHeldFrames))
        {
            _clip.Skip(span.Held[0].Packet);
            span.Held.RemoveAt(0);
        }
    }

    /// <summary>Writes the KLV that waits in a part that is kept, as before a loss and at the end.</summary>
    public void Settle()
    {
        foreach (VideoSpan span in _spans.Values)
        {
            if (span.HasStarted || (span.StartsWithNextFrame && _rewriter.IsPassing))
            {
                Release(span);
            }
        }
    }

    public bool KeepsFrame(in UnitStart unit)
    {
        CutPoint? now = Clock.AddFrame(unit);
        _last = unit.Pid == Clock.LeadPid ? now ?? _last : _last;
        VideoSpan span = SpanOf(unit.Pid);
        (bool hadStarted, bool hadEnded) = (span.HasStarted, span.HasEnded);
        bool isKept = span.Keeps(unit, now) && _pausedAt is null;
        if (isKept)
        {
            _rewriter.IsPassing = true;
            _unitsSinceJump.Clear();
            Release(span, startsNow: !hadStarted);
            Settle();
            _clip.PrepareFrame();
        }
        else if (span.HasEnded && !hadEnded)
        {
            span.Held.RemoveAll(held => !hadStarted || span.IsLate(held.Packet.Carried.Pts));
            Release(span);
        }

        Finish();
        return isKept;
    }

    /// <summary>Whether a unit of sound or other data is kept.</summary>
    public bool KeepsUnit(in UnitStart unit)
    {
        VideoSpan span = SpanFor(unit.Pid);
        long? pts = unit.Header.Pts;
        if (span.HasEnded)
        {
            return IsKeptBehindEnd(span, unit.Pid, pts);
        }

        NoteKept(unit.Pid, pts);
        long? lastPts = _lastUnitPts.GetValueOrDefault(unit.Pid);
        long? step = CutClock.Distance(pts, lastPts);
        bool jumps = pts is not null && lastPts is not null && step is null or < 0;
        if (jumps || _unitsSinceJump.ContainsKey(unit.Pid))
        {
            _unitsSinceJump[unit.Pid] = _unitsSinceJump.GetValueOrDefault(unit.Pid) + 1;
        }

        // A unit holds many frames of sound, and is taken to last as long as the one before it.
        long length = Math.Clamp(step ?? 0, 1, MaxUnitLength);
        _lastUnitPts[unit.Pid] = pts;
        long? lastTick = pts + length - 1;
        return span.HasStarted ? !span.IsEarly(lastTick) : span.IsFromStart(lastTick);
    }

    /// <exception cref="EditException">Nothing lay within the cut.</exception>
    public (CutPoint? From, CutPoint? Until) Complete()
    {
        VideoSpan lead = SpanOf(Clock.LeadPid);
        if (_options.CutsByTime && !Clock.HasTime)
        {
            throw new EditException("Neither the KLV nor the video has a time stamp to cut by. Give seconds instead.");
        }

        if (lead.Start is null)
        {
            bool lacksKeyFrame = !lead.HasEnded && _last?.HasReached(_options.From!) == true;
            throw lacksKeyFrame
                ? new EditException($"The video has no key frame to start at from {_options.From} on.")
                : EditException.OfEmptyCut(lead.End ?? Clock.At(Clock.LeadSeconds), lead.HasEnded);
        }

        // The first frame may have come before the first time stamp.
        CutPoint start = lead.Start.Time is null ? Clock.At(lead.Start.Elapsed!.Value.TotalSeconds) : lead.Start;
        return (_options.From is null ? null : start, lead.End);
    }

    private VideoSpan SpanOf(int videoPid)
    {
        PlannedStart? planned = _starts.TryGetValue(videoPid, out PlannedStart start) ? start : null;
        return _spans.GetValueOrDefault(videoPid) ?? (_spans[videoPid] = new VideoSpan(_options, planned));
    }

    private VideoSpan SpanFor(int pid) => SpanOf(_videoOf(pid) ?? Clock.LeadPid);

    private void NoteKept(int pid, long? pts)
    {
        if (pts is not null)
        {
            _lagging.Add(pid);
        }
    }

    private bool IsKeptBehindEnd(VideoSpan span, int pid, long? pts)
    {
        // A stream that has once reached the end stays there, even if a splice sets its PTS back.
        if (!span.IsBeforeEnd(pts))
        {
            _lagging.Remove(pid);
            _finished.Add(pid);
        }

        return span.Start is not null && !_finished.Contains(pid) && _rewriter.IsPassing;
    }

    private void Release(VideoSpan span, bool startsNow = false)
    {
        // Before the start, a packet that no PTS places goes with the frame that follows it.
        long? framesBeforeStart =
            startsNow ? span.Frames - 1
            : span.HasStarted ? null
            : span.Frames;
        foreach ((HeldPacket packet, long frames) in span.Held)
        {
            long? pts = packet.Carried.Pts;
            if (span.IsFromStart(pts) || !(span.IsEarly(pts) || frames < framesBeforeStart))
            {
                NoteKept(packet.Carried.StreamId!.Value, pts);
                _clip.Write(packet);
            }
            else
            {
                _clip.Skip(packet);
            }
        }

        span.Held.Clear();
    }

    /// <summary>Once every video has ended, waits for what is sent behind it, and then leaves the rest of the input unread.</summary>
    private void Finish()
    {
        if (!SpanOf(Clock.LeadPid).HasEnded || _spans.Values.Any(span => span is { HasEnded: false, Start: not null }))
        {
            return;
        }

        if (Clock.IsAtSplice)
        {
            // Nothing of the clip that has ended can come any more.
            _rewriter.EndBeforeSplice(_unitsSinceJump);
            return;
        }

        double now = Clock.LeadSeconds;
        _endedAt ??= now;
        if (_pausedAt is null && (_lagging.Count == 0 || now > _endedAt + SecondsAroundEnd))
        {
            _pausedAt = now;
            _rewriter.IsPassing = false;
        }

        if (now > _pausedAt + SecondsToFinish)
        {
            _rewriter.End();
        }
    }
}
