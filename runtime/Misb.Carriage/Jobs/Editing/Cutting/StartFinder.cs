using Misb.Carriage.Recording;
using Misb.Carriage.Transport;
using Misb.Carriage.Video;

namespace Misb.Carriage.Editing;

/// <summary>A first pass, which finds the key frame at which each video is to start: the last that is not behind the cut.</summary>
internal sealed class StartFinder : RewriteJob
{
    // So much longer the leading video is read, for the others to get as far.
    private const double MaxLagSeconds = 2;

    private readonly CutPoint _from;
    private readonly CutClock _clock;
    private readonly PacketDecoder _decoder;
    private readonly TransportRewriter _rewriter;
    private readonly Dictionary<int, long> _frameCounts = [];
    private readonly Dictionary<int, PlannedStart> _starts = [];
    private readonly HashSet<int> _settled = [];
    private double? _reachedAt;

    private StartFinder(StreamSurvey survey, int leadPid, EditOptions options)
    {
        _from = options.From!;
        _clock = new CutClock(survey, leadPid);
        _decoder = new PacketDecoder(options.Catalog);
        var reading = new MediaReadOptions { OnVideoTimeStamp = options.CutsByTime ? _clock.AddStamp : null };
        _rewriter = new TransportRewriter(survey, Stream.Null, this, reading);
    }

    public override bool WantsFrameHeads => true;

    /// <summary>The start of each video. It is empty if the input ends before the cut.</summary>
    public static Dictionary<int, PlannedStart> Find(StreamSurvey survey, int leadPid, EditOptions options, CancellationToken token)
    {
        var finder = new StartFinder(survey, leadPid, options);
        finder._rewriter.Run(token);
        return finder._reachedAt is null ? [] : finder._starts;
    }

    /// <summary>Whether a clip can start here: at a key frame that brings the headers that a decoder needs.</summary>
    public static bool CanStart(in UnitStart unit) =>
        unit is { IsKeyFrame: true, Codec: { } codec }
        && VideoFrame
            .Of(new VideoAccessUnit(unit.Pid, codec, unit.Head.ToArray(), Pts: null, Dts: null, unit.Offset, IsDamaged: false))
            .Format
            is not null;

    public override void OnKlv(CarriedPacket packet)
    {
        if (_from.Time is not null && _decoder.Decode(packet).Time is { } time)
        {
            _clock.AddPacket(packet, time);
        }
    }

    public override bool OnUnit(in UnitStart unit)
    {
        if (!unit.IsVideo || _clock.AddFrame(unit) is not { } now)
        {
            return true;
        }

        long frame = _frameCounts[unit.Pid] = _frameCounts.GetValueOrDefault(unit.Pid) + 1;
        bool isBehindCut = now.HasPassed(_from);
        if (!_settled.Contains(unit.Pid) && CanStart(unit) && !(isBehindCut && _starts.ContainsKey(unit.Pid)))
        {
            _starts[unit.Pid] = new PlannedStart(frame, unit.Header.Pts!.Value);
        }

        if (isBehindCut && _starts.ContainsKey(unit.Pid))
        {
            _settled.Add(unit.Pid);
        }

        _reachedAt ??= unit.Pid == _clock.LeadPid && now.HasReached(_from) ? _clock.LeadSeconds : null;
        if (_clock.LeadSeconds > _reachedAt + MaxLagSeconds)
        {
            _rewriter.End();
        }

        return true;
    }
}

/// <summary>The frame at which a video is to start: its number in the stream, counted from 1, and its PTS.</summary>
internal readonly record struct PlannedStart(long Frame, long Pts);
