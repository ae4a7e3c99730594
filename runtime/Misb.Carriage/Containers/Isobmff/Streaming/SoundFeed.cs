using Misb.Carriage.Sound;
using Misb.Carriage.Transport;

namespace Misb.Carriage.Isobmff;

/// <summary>AAC, which a transport stream carries with an ADTS header before each frame.</summary>
internal sealed class SoundFeed : TrackFeed
{
    /// <summary>Each frame of AAC overlaps the one before it.</summary>
    public const int Overlap = 1;

    private readonly List<AacConfiguration> _configurations;
    private readonly ByteWriter _frame = new();
    private AacStreamWriter? _stream;

    /// <param name="range">Samples of a track that has no <see cref="FaultOf"/>.</param>
    public SoundFeed(SampleRange range)
    {
        Range = range;
        _configurations = ConfigurationsOf(range.Track);
    }

    public SampleRange Range { get; }

    public override int Count => Range.Count;

    /// <summary>Why a sound track cannot be carried, as a clause; null if it can.</summary>
    public static string? FaultOf(IsoTrack track)
    {
        if (track.Entry is null || track.Entries.Exists(entry => entry.Type != SampleEntry.Mpeg4AudioType))
        {
            return "it is not AAC";
        }

        if (ElementaryStreamDescriptor.ReadObjectType(track) is { } type && !ElementaryStreamDescriptor.IsAac(type))
        {
            return $"its object type, 0x{type:X2}, is not that of AAC";
        }

        try
        {
            int limit = ConfigurationsOf(track).Min(configuration => configuration.MaxFrameSize);
            return track.Index.Exists(sample => sample.Size > limit) ? $"it has a frame of over {limit} bytes, the limit of ADTS" : null;
        }
        catch (InvalidDataException fault)
        {
            return fault.Message;
        }
    }

    public override void Join(TransportMultiplexer multiplexer) => _stream = multiplexer.AddAac();

    public override FeedSample At(int index) => FeedSample.Of(Range[index]);

    public override void Write(int index, long pts, long dts)
    {
        IsoSample sample = Range[index];
        if (sample.Indexed.Size > 0)
        {
            AacConfiguration configuration = _configurations[sample.EntryIndex];
            _frame.Clear();
            configuration.WriteAdtsHeader(_frame, (int)sample.Indexed.Size);
            sample.AppendTo(_frame, configuration.MaxFrameSize);
            _stream!.Write(_frame.Written, pts);
        }
    }

    private static List<AacConfiguration> ConfigurationsOf(IsoTrack track) =>
        track.Entries.ConvertAll(entry =>
            AacConfiguration.Parse(
                ElementaryStreamDescriptor.ReadSpecificInfo(track, entry)
                    ?? throw new InvalidDataException("its 'esds' box is missing or damaged")
            )
        );
}
