using Misb.Carriage.Telemetry;
using Misb.Carriage.Transport;
using Misb.Klv;

namespace Misb.Carriage.Video;

/// <summary>The <see cref="StampClock"/> of each video in a transport stream, set by the KLV of its program.</summary>
internal sealed class KlvClocks(StreamSurvey survey, TransportRewriter rewriter, KlvCatalog catalog)
{
    /// <summary>A PTS that is further than this from the frames is on another clock.</summary>
    private const long MaxSkew = 10 * PtsClock.TicksPerSecond;

    /// <summary>Sets and streams need not agree on the time, so one is followed until it has been silent for this long.</summary>
    private const long MaxSilence = 5 * PtsClock.TicksPerSecond;

    private readonly Dictionary<int, FollowedVideo> _videos = survey
        .Tables.Programs.Select(survey.VideoPidOf)
        .OfType<int>()
        .Distinct()
        .ToDictionary(pid => pid, pid => new FollowedVideo(new StampClock(survey.FirstPtsOf(pid))));

    private Dictionary<int, FollowedVideo> _earlierPass = [];

    /// <summary>
    /// Reads the input once for the time of the frames that come before their KLV, and puts it back. Of a pipe, only the head is read.
    /// </summary>
    public void ReadAhead(CancellationToken cancellationToken)
    {
        Stream input = survey.Input.CanSeek ? survey.Input : new MemoryStream(survey.Head.ToArray());
        long position = input.Position;
        input.Position = input == survey.Input ? position - survey.Head.Length : 0;
        var pass = new FirstPass(new StreamSurvey(input, cancellationToken), catalog);
        pass.Rewriter.Run(cancellationToken);
        input.Position = position;
        _earlierPass = pass.Clocks._videos;
        foreach ((int pid, FollowedVideo video) in _videos)
        {
            TakeEarlierReadings(pid, video);
        }
    }

    /// <summary>Follows a unit, and gives the clock of its video. Null unless it is a frame with a PTS.</summary>
    public StampClock? SeeUnit(in UnitStart unit)
    {
        if (unit is not { IsVideo: true, Header.Pts: { } pts })
        {
            return null;
        }

        if (!_videos.TryGetValue(unit.Pid, out FollowedVideo? video))
        {
            _videos[unit.Pid] = video = new FollowedVideo(new StampClock(pts));
            TakeEarlierReadings(unit.Pid, video);
        }

        video.Clock.SeeFrame(pts, unit.Header.Dts, unit.Packet.IsDiscontinuous);
        if (video.OfNextFrame is var (packetPts, time))
        {
            video.Clock.See(new TimeReading(IsNear(packetPts, pts) ? packetPts.GetValueOrDefault() : video.Clock.LatestPts, time));
            video.OfNextFrame = null;
        }

        return video.Clock;
    }

    /// <summary>Follows a packet. Without a PTS on the video's clock, it is about the next frame.</summary>
    public void SeePacket(CarriedPacket packet)
    {
        if (!catalog.TryDecode(packet.Bytes.Span, out KlvSet set, out _) || PacketTime.Of(set) is not { } time)
        {
            return;
        }

        // KLV that has no video of its own is about all the others.
        int? program = ProgramOf(packet.StreamId);
        bool hasOwnVideo = _videos.Keys.Any(pid => ProgramOf(pid) == program);
        foreach ((int pid, FollowedVideo video) in _videos)
        {
            if (VideoTimeStamp.IsPlausible(time) && (!hasOwnVideo || ProgramOf(pid) == program))
            {
                video.See(new Source(packet.StreamId, set.Descriptor), packet.Pts, time);
            }
        }
    }

    public int? ProgramOf(int? pid) =>
        pid is { } known ? rewriter.Input.StreamOf(known)?.ProgramNumber ?? survey.StreamOf(known)?.ProgramNumber : null;

    private static bool IsNear(long? pts, long framePts) => pts is { } ticks && Math.Abs(PtsClock.Difference(ticks, framePts)) <= MaxSkew;

    private void TakeEarlierReadings(int pid, FollowedVideo video)
    {
        if (_earlierPass.TryGetValue(pid, out FollowedVideo? earlier))
        {
            video.Clock.Expect(earlier.Clock.FirstReadings);
        }
    }

    private readonly record struct Source(int? StreamId, KlvSetDescriptor Set);

    private sealed class FollowedVideo(StampClock clock)
    {
        private Source? _source;
        private long _heardAt;

        public StampClock Clock => clock;

        public (long? Pts, MispTime Time)? OfNextFrame { get; set; }

        public void See(Source source, long? pts, MispTime time)
        {
            if (_source is not null && source != _source && Math.Abs(clock.LatestPts - _heardAt) < MaxSilence)
            {
                return;
            }

            _source = source;
            _heardAt = clock.LatestPts;
            OfNextFrame = IsNear(pts, clock.LatestPts) ? null : (pts, time);
            if (OfNextFrame is null)
            {
                clock.See(new TimeReading(pts.GetValueOrDefault(), time));
            }
        }
    }

    private sealed class FirstPass : RewriteJob
    {
        public FirstPass(StreamSurvey survey, KlvCatalog catalog)
        {
            Rewriter = new TransportRewriter(survey, Stream.Null, this, new MediaReadOptions());
            Clocks = new KlvClocks(survey, Rewriter, catalog);
        }

        public TransportRewriter Rewriter { get; }

        public KlvClocks Clocks { get; }

        public override void OnKlv(CarriedPacket packet) => Clocks.SeePacket(packet);

        public override bool OnUnit(in UnitStart unit)
        {
            _ = Clocks.SeeUnit(unit);
            return true;
        }
    }
}
