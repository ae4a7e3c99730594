using Misb.Carriage.Recording;
using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Carriage.Checking;

/// <summary>Finds the packets whose position has no fix.</summary>
internal sealed class PositionChecks(FindingGroups findings) : RecordingObserver
{
    private readonly Dictionary<(int? StreamId, KlvSetDescriptor Set), Scene> _scenes = [];

    public override void OnPacket(in DecodedPacket packet)
    {
        if (!packet.IsSound || SceneOf(packet.Carried.StreamId, packet.Set.Descriptor) is not { IsOfSensor: true } scene)
        {
            return;
        }

        scene.Advance(packet.Set);
        if (scene.LacksFix)
        {
            findings.Add(SceneRules.NoFix, packet.Carried.Offset, $"{packet.Place}{SceneRules.NoFixMessage}", packet.Carried.StreamId);
        }
    }

    private Scene SceneOf(int? streamId, KlvSetDescriptor set)
    {
        if (!_scenes.TryGetValue((streamId, set), out Scene? scene))
        {
            scene = new Scene(set);
            _scenes.Add((streamId, set), scene);
        }

        return scene;
    }
}
