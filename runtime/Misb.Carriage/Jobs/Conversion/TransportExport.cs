using Misb.Carriage.Isobmff;
using Misb.Carriage.Transport;
using Misb.Carriage.Video;

namespace Misb.Carriage.Gimi;

/// <summary>One conversion from GIMI: a single program, with samples in order of decoding time.</summary>
internal sealed class TransportExport
{
    private readonly GimiFile _file;
    private readonly TransportMultiplexer _multiplexer;
    private readonly GimiTrack? _video;
    private readonly VideoStreamWriter? _pictures;
    private readonly Dictionary<GimiTrack, KlvStreamWriter> _klv = [];
    private readonly List<GimiTrack> _tracks;
    private readonly ByteWriter _picture = new();

    public TransportExport(GimiFile file, Stream output)
    {
        _file = file;
        _multiplexer = new TransportMultiplexer(output);
        List<GimiTrack> usable = [.. file.Tracks.Where(track => track is { Timescale: > 0, ExternalLocation: null, Samples.Count: > 0 })];
        _video = usable.Find(track =>
            track is { Kind: GimiTrackKind.Video or GimiTrackKind.ImageSequence, Coding.Decoder: not null, EntryCount: 1 }
        );
        foreach (GimiTrack track in usable.Where(track => track.Key is not null).Take(TransportMultiplexer.MaxKlvStreams))
        {
            _klv[track] = _multiplexer.AddKlv(KlvCarriage.Synchronous);
        }

        _tracks = [.. _klv.Keys, .. new[] { _video }.OfType<GimiTrack>()];
        if (_tracks.Count == 0)
        {
            throw new InvalidDataException(
                "The file has no H.264, H.265 or KLV track, which is all that a transport stream can take from it."
            );
        }

        _pictures = _video is null ? null : _multiplexer.AddVideo(_video.Coding!.VideoCodec);
    }

    /// <summary>A transport stream has no place for ISM, so each sample's marking must be in the ST 0102 sets that go with it.</summary>
    public void RequireMarkingsInKlv(MarkingPolicy policy)
    {
        if (!_file.ClaimsSecurity)
        {
            return;
        }

        var packetMarkings = new PacketMarkings();
        List<MarkingEvent> events =
        [
            .. _klv
                .Keys.SelectMany(track => track.Samples)
                .Where(sample => sample.IsAvailable)
                .SelectMany(sample =>
                    packetMarkings
                        .Of(new CarriedPacket(sample.ReadKlv()) { StreamId = (int)sample.Track.Id })
                        .Where(set => set.Marking.IsIdentified)
                        .Select(set => new MarkingEvent(
                            set.Source,
                            Ticks(sample.PresentationTime, sample),
                            set.Marking.Complete(null),
                            Overlap: 1
                        ))
                ),
        ];
        MarkingTimeline timeline =
            events.Count > 0
                ? new MarkingTimeline(events, policy, ImportedMarkings.RepetitionLimit)
                : throw new MarkingException("The file is marked, but its KLV has no ST 0102 set to say so in a transport stream.");
        foreach (GimiTrack track in _tracks)
        {
            long[] times = [.. track.Samples.Select(sample => Ticks(sample.PresentationTime, sample))];
            foreach (
                (int start, int end, IsmMarking stated) in timeline.MarkRuns(
                    times,
                    track == _video ? index => track.Samples[index].IsSync : null
                )
            )
            {
                foreach (
                    IsmMarking? marking in Enumerable
                        .Range(start, end - start)
                        .Select(index => _file.GetMarking(track.Samples[index]))
                        .Distinct()
                )
                {
                    if (marking is null || !policy.Covers(stated, marking))
                    {
                        throw new MarkingException(
                            $"{track.Samples[start]} is marked [{marking?.ToString() ?? "unreadably"}], but the ST 0102 sets in the KLV say [{stated}], so a transport stream would lose the marking."
                        );
                    }
                }
            }
        }
    }

    public GimiConversion Run()
    {
        long shift = PtsClock.TicksPerSecond - _tracks.Min(track => SendTime(track.Samples[0]));
        var next = new PriorityQueue<GimiSample, (long Time, bool IsVideo)>(
            _tracks.Select(track => (track.Samples[0], (SendTime(track.Samples[0]), track == _video)))
        );
        (long frames, long packets, long missing) = (0, 0, 0);
        while (next.TryDequeue(out GimiSample sample, out var due))
        {
            long pts = Ticks(sample.PresentationTime, sample) + shift;
            _multiplexer.AdvanceTo(due.Time + shift);
            if (!sample.IsAvailable)
            {
                missing++;
            }
            else if (due.IsVideo)
            {
                WritePicture(sample, pts, Math.Min(pts, due.Time + shift));
                frames++;
            }
            else
            {
                _klv[sample.Track].Write(sample.ReadKlv(), pts);
                packets++;
            }

            if (sample.Number < sample.Track.Samples.Count && sample.Track.Samples[sample.Number] is var following)
            {
                next.Enqueue(following, (SendTime(following), due.IsVideo));
            }
        }

        _multiplexer.Flush();
        List<string> leftBehind =
        [
            .. _file.Tracks.Except(_tracks).Select(track => $"{track} ({track.Kind}) is not carried over."),
            .. _file
                .AllItems.Where(item => item.Kind != GimiItemKind.ContentIds)
                .Select(item => $"{item} ({item.Kind}) is not carried over."),
            .. missing > 0 ? [$"{missing} samples past the end of the file are not carried over."] : Array.Empty<string>(),
        ];
        return new GimiConversion(frames, packets, _file.Security?.FileMarking, leftBehind);
    }

    private static long Ticks(long time, GimiSample sample) =>
        (long)Int128.Clamp((Int128)time * PtsClock.TicksPerSecond / sample.Track.Timescale, -(1L << 60), 1L << 60);

    private static long SendTime(GimiSample sample) => Ticks(sample.DecodeTime + sample.Track.EditShift, sample);

    /// <summary>A transport stream needs start codes, a delimiter before each picture, and parameter sets wherever decoding can start.</summary>
    private void WritePicture(GimiSample sample, long pts, long dts)
    {
        DecoderConfiguration decoder = _video!.Coding!.Decoder!;
        IEnumerable<byte[]> parameterSets = sample.IsSync || sample.Number == 1 ? decoder.ParameterSets : Array.Empty<byte[]>();
        _picture.Clear();
        if (!NalUnits.TryWriteWithStartCodes(_picture, _video.Coding.VideoCodec, sample.Read(), decoder.LengthSize, parameterSets))
        {
            throw new InvalidDataException($"{sample} is damaged: the lengths of its NAL units do not add up.");
        }

        _pictures!.Write(_picture.Written, pts, dts);
    }
}
