using Misb.Carriage.Transport;

namespace Misb.Carriage.Isobmff;

/// <summary>The samples of a file that become one stream of a transport stream. They are counted from 0, in decoding order.</summary>
internal abstract class TrackFeed
{
    public abstract int Count { get; }

    /// <summary>How many samples have been written.</summary>
    public long Written { get; set; }

    /// <summary>How many have been passed over, since they are not in the file.</summary>
    public long Missing { get; set; }

    /// <summary>Adds the stream to a program.</summary>
    public abstract void Join(TransportMultiplexer multiplexer);

    public abstract FeedSample At(int index);

    /// <summary>Writes a sample that is available, with times that are on the stream's clock.</summary>
    /// <exception cref="InvalidDataException">It is damaged.</exception>
    public abstract void Write(int index, long pts, long dts);
}

/// <summary>Where a sample lies, and its times in 90 kHz ticks from the start of the file's presentation.</summary>
internal readonly record struct FeedSample(long Offset, long Pts, long Dts, bool IsAvailable)
{
    public static FeedSample Of(IsoSample sample) =>
        new(sample.Indexed.Offset, sample.PresentationTicks, sample.DecodeTicks, sample.IsAvailable);
}
