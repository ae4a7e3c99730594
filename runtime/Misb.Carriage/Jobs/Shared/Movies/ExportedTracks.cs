using Misb.Carriage.Isobmff;
using Misb.Carriage.Transport;
using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>The tracks of a file that go into a transport stream: some that are chosen, and the KLV that GIMI declares.</summary>
internal sealed class ExportedTracks
{
    private readonly GimiFile _file;

    public ExportedTracks(GimiFile file, GimiTrack? video, GimiTrack? sound = null)
    {
        _file = file;
        Video = video;
        Sound = sound;
        AllKlv = [.. file.Tracks.Where(track => track.Key is not null && IsUsable(track))];
        Klv = [.. AllKlv.Take(TransportMultiplexer.MaxKlvStreams)];
        All = [.. Klv, .. new[] { video, sound }.OfType<GimiTrack>()];
    }

    public GimiTrack? Video { get; }

    public GimiTrack? Sound { get; }

    public IReadOnlyList<GimiTrack> Klv { get; }

    /// <summary>The KLV tracks with those for which the stream has no room.</summary>
    public IReadOnlyList<GimiTrack> AllKlv { get; }

    public IReadOnlyList<GimiTrack> All { get; }

    /// <summary>A sentence for each item, since a transport stream has no place for any.</summary>
    public IEnumerable<string> ItemsLeftBehind =>
        _file.AllItems.Where(item => item.Kind != GimiItemKind.ContentIds).Select(item => $"{item} ({item.Kind}) is not carried over.");

    public static bool IsUsable(GimiTrack track) => track is { Timescale: > 0, ExternalLocation: null, Samples.Count: > 0 };

    /// <summary>The samples of KLV tracks in the order in which a <see cref="MovieMultiplexer"/> writes them.</summary>
    public static IEnumerable<GimiSample> InDecodingOrder(IEnumerable<GimiTrack> tracks)
    {
        var heads = new PriorityQueue<GimiSample, (long, long)>(tracks.Select(track => (track.Samples[0], RankOf(track.Samples[0]))));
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

        static (long Time, long Offset) RankOf(GimiSample sample) => (sample.Stored.DecodeTicks, sample.Offset);
    }

    public static long PresentationTicks(GimiSample sample) => sample.Stored.PresentationTicks;

    public List<KlvFeed> NewKlvFeeds(KlvCatalog catalog) =>
        [.. Klv.Select(track => KlvFeed.Of(track.Stored, sample => new GimiSample(track, sample.Number).ReadKlv(catalog)))];
}
