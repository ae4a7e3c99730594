using Misb.Carriage.Transport;

namespace Misb.Carriage.Gimi;

/// <summary>The tracks of a GIMI file that a transport stream can take, and the times of their samples in its ticks.</summary>
internal sealed class ExportedTracks
{
    /// <summary>Far beyond any real time, and still safe to add and subtract.</summary>
    private const long MaxTicks = 1L << 60;

    public ExportedTracks(GimiFile file)
    {
        List<GimiTrack> usable = [.. file.Tracks.Where(track => track is { Timescale: > 0, ExternalLocation: null, Samples.Count: > 0 })];
        Video = usable.Find(IsCodedVideo);
        Klv = [.. usable.Where(track => track.Key is not null).Take(TransportMultiplexer.MaxKlvStreams)];
        All = Video is null ? Klv : [.. Klv, Video];
        if (All.Count == 0)
        {
            throw new InvalidDataException(
                "The file has no H.264, H.265 or KLV track, which is all that a transport stream can take from it."
            );
        }
    }

    public GimiTrack? Video { get; }

    public IReadOnlyList<GimiTrack> Klv { get; }

    public IReadOnlyList<GimiTrack> All { get; }

    public static long PresentationTicks(GimiSample sample) => ToTicks(sample.PresentationTime, sample.Track);

    public static long DecodeTicks(GimiSample sample) => ToTicks(sample.DecodeTime + sample.Track.EditShift, sample.Track);

    private static long ToTicks(long time, GimiTrack track) =>
        (long)Int128.Clamp((Int128)time * PtsClock.TicksPerSecond / track.Timescale, -MaxTicks, MaxTicks);

    private static bool IsCodedVideo(GimiTrack track) =>
        track is { Kind: GimiTrackKind.Video or GimiTrackKind.ImageSequence, Coding.Decoder: not null, EntryCount: 1 };
}
