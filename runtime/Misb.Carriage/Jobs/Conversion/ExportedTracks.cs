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
        AllKlv = usable.FindAll(track => track.Key is not null);
        Klv = [.. AllKlv.Take(TransportMultiplexer.MaxKlvStreams)];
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

    /// <summary>The KLV tracks with those for which the stream has no room.</summary>
    public IReadOnlyList<GimiTrack> AllKlv { get; }

    public IReadOnlyList<GimiTrack> All { get; }

    public static IEnumerable<GimiSample> InDecodingOrder(IEnumerable<GimiTrack> tracks)
    {
        var heads = new PriorityQueue<GimiSample, (long, bool, long)>(tracks.Select(track => (track.Samples[0], RankOf(track.Samples[0]))));
        while (heads.TryDequeue(out GimiSample sample, out _))
        {
            yield return sample;

            // Numbers count from 1, so a sample's number is the index of the next.
            if (sample.Number < sample.Track.Samples.Count)
            {
                GimiSample next = sample.Track.Samples[sample.Number];
                heads.Enqueue(next, RankOf(next));
            }
        }

        // KLV goes before the picture of the same time, and keeps the order of the file, since a set marks what follows it.
        static (long Time, bool IsVideo, long Offset) RankOf(GimiSample sample) =>
            (DecodeTicks(sample), sample.Track.Key is null, sample.Offset);
    }

    public static long PresentationTicks(GimiSample sample) => ToTicks(sample.PresentationTime, sample.Track);

    public static long DecodeTicks(GimiSample sample) => ToTicks(sample.DecodeTime + sample.Track.EditShift, sample.Track);

    private static long ToTicks(long time, GimiTrack track) =>
        (long)Int128.Clamp((Int128)time * PtsClock.TicksPerSecond / track.Timescale, -MaxTicks, MaxTicks);

    private static bool IsCodedVideo(GimiTrack track) =>
        track is { Kind: GimiTrackKind.Video or GimiTrackKind.ImageSequence, Coding.Decoder: not null, EntryCount: 1 };
}
