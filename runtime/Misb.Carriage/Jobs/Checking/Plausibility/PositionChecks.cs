using Misb.Carriage.Recording;
using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Carriage.Checking;

/// <summary>Finds positions without a fix, jumps, and frame centres that are out of sight, in each stream and segment apart.</summary>
internal sealed class PositionChecks(Scenes scenes, StreamClock clock, FindingGroups findings) : RecordingObserver
{
    private const int MaxSegments = 1024;

    private readonly PerStreamAndSet<Watch> _wholes = new();
    private readonly Dictionary<Scene, Watch> _watches = [];
    private int _segmentCount;

    public override void OnPacket(in DecodedPacket packet)
    {
        if (!packet.IsSound || WatchOf(packet) is not { Scene: { IsOfSensor: true } scene } whole)
        {
            return;
        }

        long offset = packet.Carried.Offset;
        scene.AdvanceOnce(packet);
        if (scene.LacksFix)
        {
            findings.Add(SceneRules.NoFix, offset, $"{packet.Place}{SceneRules.NoFixMessage}", packet.Carried.StreamId);
        }

        double seconds = whole.Advance(packet.KeepsTime ? scene.Time : null, clock.Seconds);
        whole.Motion.See(scene, seconds, offset);

        foreach (Scene view in scene.Views)
        {
            if ((view == scene ? whole : WatchOfSegment(view, packet)) is not { } watch)
            {
                continue;
            }

            bool hasOwnSensor = view.HasOwnSensor;
            if (hasOwnSensor)
            {
                watch.Motion.See(view, seconds, offset);
            }

            watch.Sight.See(view, hasOwnSensor ? watch.Motion : whole.Motion, seconds, offset);
        }
    }

    public override void OnEnd()
    {
        foreach (Watch watch in _watches.Values)
        {
            watch.Sight.Complete();
        }
    }

    private Watch WatchOf(in DecodedPacket packet)
    {
        (int? streamId, KlvSetDescriptor set) = (packet.Carried.StreamId, packet.Set.Descriptor);
        return _wholes.Find(streamId, set) ?? _wholes.Add(streamId, set, AddWatch(scenes.Of(streamId, set), packet.Place));
    }

    private Watch? WatchOfSegment(Scene view, in DecodedPacket packet)
    {
        if (_watches.TryGetValue(view, out Watch? watch) || _segmentCount == MaxSegments)
        {
            return watch;
        }

        _segmentCount++;
        return AddWatch(view, $"{packet.Place}Segment {view.Segment}: ");
    }

    private Watch AddWatch(Scene scene, string place) =>
        _watches[scene] = new Watch(scene, new MotionWatch(place, findings), new SightWatch(place, findings));

    private sealed class Watch(Scene scene, MotionWatch motion, SightWatch sight)
    {
        private MispTime? _lastTime;
        private double _lastClock;
        private double _seconds;

        public Scene Scene { get; } = scene;

        public MotionWatch Motion { get; } = motion;

        public SightWatch Sight { get; } = sight;

        /// <summary>
        /// The most time that can have passed since the first packet. A clock that is set, forward or back, adds its step, since there is
        /// no telling how far the aircraft has come meanwhile.
        /// </summary>
        public double Advance(MispTime? time, double clock)
        {
            double step = (time, _lastTime) is ({ } now, { } last) ? Math.Abs((double)now.Microseconds - last.Microseconds) / 1e6 : 0;
            _seconds += Math.Max(Math.Min(step, MotionWatch.SecondsToAnywhere), clock - _lastClock);
            _lastTime = time ?? _lastTime;
            _lastClock = clock;
            return _seconds;
        }
    }
}
