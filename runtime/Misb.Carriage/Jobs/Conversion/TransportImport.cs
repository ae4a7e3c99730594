using Misb.Carriage.Markings;
using Misb.Carriage.Reading;
using Misb.Carriage.Recording;
using Misb.Carriage.Transport;
using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>One conversion to GIMI. Data is written as it arrives; times, portions and markings are settled once all is known.</summary>
internal sealed class TransportImport(GimiWriter writer, GimiConversionOptions options) : RecordingObserver
{
    // MISP time stamps count microseconds.
    private static readonly GimiTimedOptions TrackOptions = new() { Clock = new TaiClock { ResolutionNanoseconds = 1000 } };

    private readonly VideoImport _video = new(writer, TrackOptions);
    private readonly KlvImport _klv = new(writer, TrackOptions);
    private ImportedMarkings? _markings;
    private ImportedProgram? _program;

    public GimiConversion Run(Stream input, CancellationToken cancellationToken)
    {
        var reading = new RecordingOptions
        {
            Format = Carriers.TransportStream,
            Content = RecordingContent.Values | RecordingContent.CodedFrames,
            Catalog = options.Catalog,
            OnFinding = options.OnFinding,
            CancellationToken = cancellationToken,
        };
        var survey = new StreamSurvey(input, cancellationToken, options.Program);
        _program = new ImportedProgram(survey, options.Program);
        using var whole = new RecordedInput(input, survey.Head.ToArray());
        using var recording = new RecordingReader(whole, reading);
        var timeline = new MarkingTimeline(recording);
        List<KlvFinding> warnings = [];
        Action<KlvFinding> warn = warnings.Add + options.OnFinding;
        _markings = new ImportedMarkings(timeline, options, new MarkingGuard(warn));
        recording.Run(timeline, this);
        _video.Complete();
        RequireContent(recording);

        if (FrozenStamps.Remove(_video.Frames, hasKlvTime: _klv.Packets.Exists(packet => packet.Time is not null)) is { } frozen)
        {
            warn(frozen);
        }

        ImportedTimes.Place(_video.Frames, _klv.Packets);
        TaiStamper.StampAll(_video, _klv.Packets, options);
        if (_video.Track is { } video)
        {
            foreach ((_, GimiTrackWriter track) in _klv.Tracks.Where(klv => !IsOfOtherVideo(recording, klv.Pid)))
            {
                track.Described.Add(video.Id);
            }
        }

        _markings.Apply(_klv.Packets, _video);
        cancellationToken.ThrowIfCancellationRequested();
        IsmMarking? marking = writer.Complete();
        return new GimiConversion(_video.Frames.Count, _klv.Packets.Count, marking, [.. LeftBehind(recording)]) { Warnings = warnings };
    }

    public override void OnPacket(in DecodedPacket packet)
    {
        int number = _klv.Packets.Count;

        // A Security set may mark the whole transport stream, whichever program it is sent in.
        bool isTaken = _program!.Takes(packet.Carried.StreamId);
        _markings!.Read(packet, number, isTaken ? _klv.Add(packet) : null, isOfOtherProgram: !isTaken);
    }

    public override void OnCodedFrame(in VideoAccessUnit frame)
    {
        if (_program!.Takes(frame.StreamId))
        {
            _video.Add(frame);
        }
    }

    private StreamInfo? FindVideoOfOtherCodec(RecordingReader recording) =>
        recording.Container.Streams.FirstOrDefault(stream =>
            stream.Kind == StreamKind.Video
            && _program!.Takes(stream.Id)
            && !VideoImport.Takes(recording.Layout.StreamOf(stream.Id ?? 0).Codec)
        );

    private void RequireContent(RecordingReader recording)
    {
        if (_video.Pid is null && FindVideoOfOtherCodec(recording) is { } video)
        {
            throw new InvalidDataException(
                $"PID {video.Id} is {video.Description}, and GIMI allows only H.264 and H.265. Re-encode it first."
            );
        }

        if (_video.Track is null && _klv.Packets.Count == 0)
        {
            throw new InvalidDataException(
                "The input is not a transport stream with KLV sets, or with H.264 or H.265 video that decoding can start in."
            );
        }
    }

    /// <summary>Whether a stream is only in programs that have another video than the one that is converted.</summary>
    private bool IsOfOtherVideo(RecordingReader recording, int? pid)
    {
        IEnumerable<int> videos = recording
            .Container.Streams.Where(stream => stream.Kind == StreamKind.Video)
            .Select(stream => stream.Id ?? 0);
        ProgramLayout[] own = [.. recording.Layout.Programs.Where(program => program.StreamIds.Contains(pid ?? 0))];
        return _video.Pid is { } converted
            && own.Any(program => program.StreamIds.Intersect(videos).Any())
            && !own.Any(program => program.StreamIds.Contains(converted));
    }

    private IEnumerable<string> LeftBehind(RecordingReader recording)
    {
        HashSet<int?> read = [_video.Pid, .. _klv.Pids];
        foreach (StreamInfo stream in recording.Container.Streams.Where(stream => !read.Contains(stream.Id)))
        {
            string cause = _program!.OtherProgramOf(stream.Id) is { } other ? $" It belongs to program {other}." : "";
            yield return $"PID {stream.Id} ({stream.Description}) is not carried over.{cause}";
        }

        foreach (int? pid in _klv.Tracks.Select(klv => klv.Pid).Distinct().Where(pid => IsOfOtherVideo(recording, pid)))
        {
            yield return $"The KLV of PID {pid} is about the video of another program. It is kept, and does not describe the video track.";
        }

        foreach (string sentence in _klv.LeftBehind())
        {
            yield return sentence;
        }

        if (_video.Undecodable > 0)
        {
            yield return $"{_video.Undecodable} pictures at the start of PID {_video.Pid} are not carried over: "
                + "what they refer to is not in the input.";
        }
    }
}
