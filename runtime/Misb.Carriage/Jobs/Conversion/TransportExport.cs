using System.Buffers.Binary;
using Misb.Carriage.Transport;
using Misb.Carriage.Video;

namespace Misb.Carriage.Gimi;

/// <summary>One conversion from GIMI: a single program, with samples in order of decoding time.</summary>
internal sealed class TransportExport
{
    private const int PmtPid = 0x20,
        VideoPid = 0x100,
        FirstKlvPid = 0x101,
        MaxKlvStreams = 28;
    private const byte H264Type = 0x1B,
        H265Type = 0x24,
        VideoStreamId = 0xE0;
    private const long ClockInterval = PtsClock.TicksPerSecond / 25;
    private const long MaxFilledGap = 10 * PtsClock.TicksPerSecond;

    /// <summary>How long before its decoding time a sample is sent.</summary>
    private const long Lead = PtsClock.TicksPerSecond / 2;

    private readonly GimiFile _file;
    private readonly TransportWriter _writer;
    private readonly GimiTrack? _video;
    private readonly Dictionary<GimiTrack, KlvStreamWriter> _klv = [];
    private readonly List<GimiTrack> _tracks;
    private readonly BoxWriter _picture = new();
    private readonly ProgramMap _program;
    private long? _clock;

    public TransportExport(GimiFile file, Stream output)
    {
        (_file, _writer) = (file, new TransportWriter(output));
        List<GimiTrack> usable = [.. file.Tracks.Where(track => track is { Timescale: > 0, ExternalLocation: null, Samples.Count: > 0 })];
        _video = usable.Find(track =>
            track is { Kind: GimiTrackKind.Video or GimiTrackKind.ImageSequence, Coding.Decoder: not null, EntryCount: 1 }
        );
        foreach (GimiTrack track in usable.Where(track => track.Key is not null).Take(MaxKlvStreams))
        {
            _klv[track] = new KlvStreamWriter(_writer, FirstKlvPid + _klv.Count, KlvCarriage.Synchronous);
        }

        _tracks = [.. _klv.Keys, .. new[] { _video }.OfType<GimiTrack>()];
        if (_tracks.Count == 0)
        {
            throw new InvalidDataException(
                "The file has no H.264, H.265 or KLV track, which is all that a transport stream can take from it."
            );
        }

        ProgramElement[] video = _video is null ? [] : [new(VideoPid, _video.Coding!.Codec == ImageCodec.H264 ? H264Type : H265Type, [])];
        _program = new ProgramMap(1, 0, VideoPid, [], [.. video, .. _klv.Values.Select(stream => stream.Element)]);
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
            AdvanceClock(due.Time + shift - Lead);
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

        _writer.Flush();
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

    private static BoxWriter WriteTime(BoxWriter header, int prefix, long time) =>
        header.U8((prefix << 4) | (int)((PtsClock.Wrap(time) >> 29) & 0x0E) | 1).U16((int)(time >> 14) | 1).U16((int)(time << 1) | 1);

    private static long SendTime(GimiSample sample) => Ticks(sample.DecodeTime + sample.Track.EditShift, sample);

    /// <summary>Repeats the tables and the clock reference up to a time.</summary>
    private void AdvanceClock(long time)
    {
        bool jumps = _clock is null || time - _clock > MaxFilledGap;
        for (long tick = jumps ? time : _clock!.Value + ClockInterval; tick <= time; tick += ClockInterval, jumps = false)
        {
            if (jumps || tick / ClockInterval % 2 == 0)
            {
                WriteTables();
            }

            const int HasPcr = 0x10,
                IsDiscontinuous = 0x80;
            var packet = new BoxWriter().U8(TransportPacket.SyncByte).U16(VideoPid).U8(0x20).U8(TransportPacket.MaxPayloadSize - 1);
            packet.U8(HasPcr | (jumps && _clock is not null ? IsDiscontinuous : 0)).Number(((ulong)PtsClock.Wrap(tick) << 15) | 0x7E00, 6);
            _writer.CopyPcr(new TransportPacket(packet.Zeros(TransportPacket.Size - packet.Length).Written));
            _clock = tick;
        }
    }

    private void WriteTables()
    {
        byte[] programs = [0x00, 0xB0, 13, 0, 1, 0xC1, 0, 0, 0, 1, 0xE0, PmtPid, 0, 0, 0, 0];
        BinaryPrimitives.WriteUInt32BigEndian(programs.AsSpan(^Crc32Mpeg.Size..), Crc32Mpeg.Of(programs.AsSpan(..^Crc32Mpeg.Size)));
        _writer.WriteSection(0, programs);
        _writer.WriteSection(PmtPid, _program.ToSection());
    }

    /// <summary>A transport stream needs start codes, a delimiter before each picture, and parameter sets wherever decoding can start.</summary>
    private void WritePicture(GimiSample sample, long pts, long dts)
    {
        (ImageCodec codec, DecoderConfiguration decoder) = (_video!.Coding!.Codec, _video.Coding.Decoder!);
        ReadOnlySpan<byte> rest = sample.Read();
        _picture.Clear();
        _picture.U32(1).Bytes(codec == ImageCodec.H264 ? [0x09, 0xF0] : [0x46, 0x01, 0x50]);
        if (sample.IsSync || sample.Number == 1)
        {
            decoder.ParameterSets.ForEach(set => _picture.U32(1).Bytes(set));
        }

        for (bool isFirst = true; NalSyntax.TryTake(ref rest, decoder.LengthSize, out ReadOnlySpan<byte> nal); isFirst = false)
        {
            if (!isFirst || NalSyntax.RoleOf(codec, nal) != NalRole.Delimiter)
            {
                _picture.U32(1).Bytes(nal);
            }
        }

        if (!rest.IsEmpty)
        {
            throw new InvalidDataException($"{sample} is damaged: the lengths of its NAL units do not add up.");
        }

        // A video PES packet may leave its length at 0.
        var header = new BoxWriter().Bytes(NalUnits.StartCode).U8(VideoStreamId).U16(0).U8(0x84);
        _ = pts == dts ? WriteTime(header.U8(0x80).U8(5), 2, pts) : WriteTime(WriteTime(header.U8(0xC0).U8(10), 3, pts), 1, dts);
        _writer.WritePes(VideoPid, header.Written, _picture.Written);
    }
}
