using System.Runtime.InteropServices;
using Misb.Carriage.Telemetry;
using Misb.Carriage.Transport;
using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>One conversion to GIMI. Data is written as it arrives; times, portions and markings are settled once all is known.</summary>
internal sealed class TransportImport(GimiWriter writer, GimiConversionOptions options)
{
    private const int ChunkSize = 128 * 1024;

    private static readonly GimiTimedOptions TrackOptions = new() { Clock = new TaiClock { ResolutionNanoseconds = 1000 } };

    private readonly VideoImport _video = new(writer, TrackOptions);
    private readonly Dictionary<(int? Pid, KlvKey Key), GimiTrackWriter> _tracks = [];
    private readonly List<ImportedPacket> _packets = [];
    private readonly Dictionary<int, int> _skippedByPid = [];
    private readonly ImportedMarkings _markings = new(options);
    private int _unpadded;

    public GimiConversion Run(Stream input)
    {
        var demultiplexer = new TransportDemultiplexer(
            Add,
            new MediaReadOptions
            {
                OnFinding = options.OnFinding,
                OnVideoTimeStamp = _video.Add,
                OnAccessUnit = _video.Add,
            }
        );
        var chunk = new byte[ChunkSize];
        for (int count; (count = input.Read(chunk)) > 0; )
        {
            demultiplexer.Push(chunk.AsSpan(0, count));
        }

        demultiplexer.Complete();
        _video.Complete();
        RequireContent(demultiplexer);
        ImportedTimes.Assign(_video, _packets, options);
        List<GimiTrackWriter> tracks = [.. new[] { _video.Track }.OfType<GimiTrackWriter>(), .. _tracks.Values];
        foreach (GimiTrackWriter track in _tracks.Values)
        {
            track.Described.AddRange(_video.Track is { } video ? [video.Id] : []);
        }

        _markings.Apply(_packets, tracks, _video.CanStartPortion);
        return new GimiConversion(_video.Frames.Count, _packets.Count, writer.Complete(), [.. LeftBehind(demultiplexer.Container.Streams)]);
    }

    private void Add(CarriedPacket packet)
    {
        KlvKey key = packet.Key;
        _markings.Read(packet, _packets.Count);
        if (!KlvGroups.IsGroup(key))
        {
            CollectionsMarshal.GetValueRefOrAddDefault(_skippedByPid, packet.StreamId ?? 0, out _)++;
            return;
        }

        if (!_tracks.TryGetValue((packet.StreamId, key), out GimiTrackWriter? track))
        {
            _tracks[(packet.StreamId, key)] = track =
                _tracks.Count < GimiLimits.MaxConvertedTracks
                    ? writer.AddKlvTrack(key, (int)PtsClock.TicksPerSecond, TrackOptions)
                    : throw new InvalidDataException(
                        $"The packet at byte {packet.Offset} would need more than {GimiLimits.MaxConvertedTracks} KLV tracks, which is the limit."
                    );
        }

        ReadOnlySpan<byte> bytes = packet.Bytes.Span;
        _ = Ber.ReadLength(bytes[KlvKey.Size..], out _, out int lengthSize);
        ReadOnlySpan<byte> value = bytes[(KlvKey.Size + lengthSize)..];
        _unpadded += lengthSize > Ber.GetLengthSize(value.Length) && !bytes.SequenceEqual(KlvValues.Rebuild(key, value)) ? 1 : 0;
        _packets.Add(new ImportedPacket(track, track.Samples.Count, packet.Offset, packet.Pts, PacketTime.Of(packet)));
        track.Append(value, new WrittenSample { IsSync = true });
    }

    private void RequireContent(TransportDemultiplexer demultiplexer)
    {
        List<StreamInfo> videos = [.. demultiplexer.Container.Streams.Where(stream => stream.Kind == StreamKind.Video)];
        if (
            _video.Pid is null
            && videos.Find(stream => demultiplexer.StreamOf(stream.Id ?? 0)?.Element?.Codec is not (VideoCodec.H264 or VideoCodec.H265))
                is { } video
        )
        {
            throw new InvalidDataException(
                $"PID {video.Id} is {video.Description}, and GIMI allows only H.264 and H.265. Re-encode it first."
            );
        }

        if (_video.Track is null && _packets.Count == 0)
        {
            throw new InvalidDataException(
                "The input is not a transport stream with KLV sets, or with H.264 or H.265 video that decoding can start in."
            );
        }
    }

    private IEnumerable<string> LeftBehind(IReadOnlyList<StreamInfo> streams)
    {
        HashSet<int?> read = [_video.Pid, .. _tracks.Keys.Select(track => track.Pid), .. _skippedByPid.Keys.Cast<int?>()];
        foreach (StreamInfo stream in streams.Where(stream => !read.Contains(stream.Id)))
        {
            yield return $"PID {stream.Id} ({stream.Description}) is not carried over.";
        }

        foreach ((int pid, int count) in _skippedByPid)
        {
            yield return $"{count} KLV packets of PID {pid} are not carried over: GIMI holds only sets and packs.";
        }

        if (_unpadded > 0)
        {
            yield return $"The padding in the length of {_unpadded} KLV packets is not carried over: GIMI stores only their values.";
        }

        if (_video.Undecodable > 0)
        {
            yield return $"{_video.Undecodable} pictures at the start of PID {_video.Pid} are not carried over: what they refer to is not in the input.";
        }
    }
}

/// <summary>A KLV packet that became a sample, with what the stream says of its time.</summary>
internal readonly record struct ImportedPacket(GimiTrackWriter Track, int Index, long Offset, long? Pts, MispTime? Time)
{
    public ref WrittenSample Sample => ref CollectionsMarshal.AsSpan(Track.Samples)[Index];
}
