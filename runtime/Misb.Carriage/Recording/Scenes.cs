using Misb.Carriage.Recording;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>The scene of each set in each stream.</summary>
/// <param name="numbersOnly">Whether to do without texts and targets, which take memory for each packet.</param>
internal sealed class Scenes(bool numbersOnly = false)
{
    private readonly PerStreamAndSet<Scene> _scenes = new();

    public Scene Of(int? streamId, KlvSetDescriptor set) =>
        _scenes.Find(streamId, set) ?? _scenes.Add(streamId, set, new Scene(set, numbersOnly));

    /// <summary>The scene that a sound packet leaves. Several observers can ask, and it is advanced for the first.</summary>
    public Scene After(in DecodedPacket packet)
    {
        Scene scene = Of(packet.Carried.StreamId, packet.Set.Descriptor);
        scene.AdvanceOnce(packet);
        return scene;
    }
}
