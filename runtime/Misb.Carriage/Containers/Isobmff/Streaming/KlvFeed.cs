using Misb.Carriage.Transport;
using Misb.Klv;

namespace Misb.Carriage.Isobmff;

/// <summary>KLV, which becomes a synchronous stream.</summary>
/// <param name="count">How many samples there are.</param>
/// <param name="at">Gives the place and time of one.</param>
/// <param name="read">Gives its whole packets.</param>
internal sealed class KlvFeed(int count, Func<int, FeedSample> at, Func<int, ReadOnlyMemory<byte>> read) : TrackFeed
{
    private KlvStreamWriter? _stream;

    public override int Count => count;

    public static KlvFeed Of(IsoTrack track, Func<IsoSample, byte[]> read)
    {
        var all = SampleRange.All(track);
        return new KlvFeed(all.Count, index => FeedSample.Of(all[index]), index => read(all[index]));
    }

    /// <summary>The feed of a data track whose samples are whole packets, as FFmpeg writes it; null for any other track.</summary>
    public static KlvFeed? OfDataTrack(IsoTrack track)
    {
        bool mayBeData = track is { IsVisual: false, Handler: not Handlers.Sound, Timescale: > 0 };
        return mayBeData && track.Samples.Any(StartsWithKey) ? Of(track, sample => sample.Read(KlvLimits.MaxPacketSize)) : null;
    }

    public override void Join(TransportMultiplexer multiplexer) => _stream = multiplexer.AddKlv(KlvCarriage.Synchronous);

    public override FeedSample At(int index) => at(index);

    public override void Write(int index, long pts, long dts) => _stream!.Write(read(index).Span, pts);

    /// <summary>Shows that samples are missing here. They may have held a marking.</summary>
    public void WriteLoss() => _stream!.WriteLoss();

    private static bool StartsWithKey(IsoSample sample)
    {
        if (!sample.IsAvailable || sample.Indexed.Size <= KlvKey.Size)
        {
            return false;
        }

        Span<byte> start = stackalloc byte[KlvKey.Prefix.Length];
        sample.Track.Source.Read(sample.Indexed.Offset, start);
        return start.SequenceEqual(KlvKey.Prefix);
    }
}
