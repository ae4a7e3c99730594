using Misb.Carriage.Gimi;
using Misb.Carriage.Recording;
using Misb.Carriage.Video;

namespace Misb.Carriage.Telemetry;

/// <summary>Shows the frames of a GIMI file, which a pass does not read, among its packets. Put it before the marking timeline.</summary>
internal sealed class StoredFrames(RecordingReader recording, Action<VideoFrame> show) : RecordingObserver
{
    private Dictionary<GimiTrack, int>? _shownCounts;

    public override bool SeesEveryStream => true;

    public override void OnPacket(in DecodedPacket packet)
    {
        if (packet.Carried.Pts is { } pts)
        {
            ShowFramesBefore(pts);
        }
    }

    public override void OnEnd()
    {
        if (recording.PacketCount != recording.Options.PacketLimit)
        {
            ShowFramesBefore(long.MaxValue);
        }
    }

    private static bool HasFrames(GimiTrack track) => track.Kind is GimiTrackKind.Video or GimiTrackKind.ImageSequence;

    private static VideoFrame FrameOf(GimiSample sample) =>
        new((int)sample.Track.Id, Codec: default, sample.Pts, sample.Offset, IsDamaged: false, Stamp: null) { IsIntra = sample.IsSync };

    private void ShowFramesBefore(long pts)
    {
        _shownCounts ??= (recording.Find<GimiFile>()?.Tracks ?? []).Where(HasFrames).ToDictionary(track => track, _ => 0);
        foreach (GimiTrack track in _shownCounts.Keys)
        {
            int count = _shownCounts[track];
            for (; count < track.Samples.Count && (track.Samples[count].Pts ?? 0) < pts; count++)
            {
                show(FrameOf(track.Samples[count]));
            }

            _shownCounts[track] = count;
        }
    }
}
