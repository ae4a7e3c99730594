using Misb.Carriage.Isobmff;
using Misb.Carriage.Transport;
using Misb.Carriage.Video;

namespace Misb.Carriage.Gimi;

/// <summary>One conversion from GIMI: a single program, with samples in order of decoding time.</summary>
internal sealed class TransportExport
{
    private const long FirstDecodeTime = PtsClock.TicksPerSecond;

    private readonly GimiFile _file;
    private readonly ExportedTracks _tracks;
    private readonly TransportMultiplexer _multiplexer;
    private readonly Dictionary<GimiTrack, KlvStreamWriter> _klv;
    private readonly VideoStreamWriter? _video;
    private readonly ByteWriter _picture = new();

    /// <summary>From the file's times to the stream's.</summary>
    private readonly long _shift;

    private long _frames;
    private long _packets;
    private long _missing;

    public TransportExport(GimiFile file, ExportedTracks tracks, Stream output)
    {
        _file = file;
        _tracks = tracks;
        _multiplexer = new TransportMultiplexer(output);
        _klv = tracks.Klv.ToDictionary(track => track, _ => _multiplexer.AddKlv(KlvCarriage.Synchronous));
        _video = tracks.Video is { } video ? _multiplexer.AddVideo(video.Coding!.VideoCodec) : null;
        _shift = FirstDecodeTime - tracks.All.Min(track => ExportedTracks.DecodeTicks(track.Samples[0]));
    }

    public GimiConversion Run(CancellationToken cancellationToken)
    {
        foreach (GimiSample sample in ExportedTracks.InDecodingOrder(_tracks.All))
        {
            cancellationToken.ThrowIfCancellationRequested();
            Write(sample);
        }

        _multiplexer.Flush();
        return new GimiConversion(_frames, _packets, _file.Security?.FileMarking, [.. LeftBehind()]);
    }

    private void Write(GimiSample sample)
    {
        long pts = ExportedTracks.PresentationTicks(sample) + _shift;
        long dts = ExportedTracks.DecodeTicks(sample) + _shift;
        _multiplexer.AdvanceTo(dts);
        if (!sample.IsAvailable)
        {
            _missing++;
        }
        else if (sample.Track == _tracks.Video)
        {
            WritePicture(sample, pts, Math.Min(pts, dts));
            _frames++;
        }
        else
        {
            _klv[sample.Track].Write(sample.ReadKlv(), pts);
            _packets++;
        }
    }

    /// <summary>A transport stream needs start codes, and parameter sets wherever decoding can start.</summary>
    private void WritePicture(GimiSample sample, long pts, long dts)
    {
        ImageCoding coding = sample.Track.Coding!;
        DecoderConfiguration decoder = coding.Decoder!;
        IEnumerable<byte[]> parameterSets = sample.IsSync || sample.Number == 1 ? decoder.ParameterSets : Array.Empty<byte[]>();
        _picture.Clear();
        if (!NalUnits.TryWriteWithStartCodes(_picture, coding.VideoCodec, sample.Read(), decoder.LengthSize, parameterSets))
        {
            throw new InvalidDataException($"{sample} is damaged: the lengths of its NAL units do not add up.");
        }

        _video!.Write(_picture.Written, pts, dts);
    }

    private IEnumerable<string> LeftBehind()
    {
        foreach (GimiTrack track in _file.Tracks.Except(_tracks.All))
        {
            yield return $"{track} ({track.Kind}) is not carried over.";
        }

        foreach (GimiItem item in _file.AllItems.Where(item => item.Kind != GimiItemKind.ContentIds))
        {
            yield return $"{item} ({item.Kind}) is not carried over.";
        }

        if (_missing > 0)
        {
            yield return $"{_missing} samples past the end of the file are not carried over.";
        }
    }
}
