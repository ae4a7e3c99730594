using Misb.Carriage.Markings;
using Misb.Carriage.Reading;
using Misb.Carriage.Recording;
using Misb.Carriage.Telemetry;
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
    private readonly KlvImport _klv = new(writer, TrackOptions, options.Catalog);
    private ImportedMarkings? _markings;
    private ImportedProgram? _program;

    public GimiConversion Run(Stream input, CancellationToken cancellationToken)
    {
        var reading = new RecordingOptions
        {
            Format = Carriers.TransportStream,
            Content = RecordingContent.Values | RecordingContent.CodedFrames,
            Catalog = options.Catalog,
            JoinsLooseElements = true,
            OnFinding = options.OnFinding,
            CancellationToken = cancellationToken,
        };
        var survey = new StreamSurvey(input, cancellationToken, options.Program);
        using var whole = new RecordedInput(input, survey.Head.ToArray());
        using var recording = new RecordingReader(whole, reading);
        _program = new ImportedProgram(survey, recording, options.Program);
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
            foreach (GimiTrackWriter track in _klv.Tracks)
            {
                track.Described.Add(video.Id);
            }
        }

        _markings.Apply(_klv.Packets, _video);
        cancellationToken.ThrowIfCancellationRequested();
        IsmMarking? marking = writer.Complete();
        return new GimiConversion(_video.Frames.Count, _klv.PacketCount, marking, [.. LeftBehind(recording)]) { Warnings = warnings };
    }

    public override void OnPacket(in DecodedPacket packet)
    {
        int number = _klv.Packets.Count;
        bool isTaken = _program!.Takes(packet.Carried.StreamId);
        _markings!.Read(packet, number, isOfOtherProgram: !isTaken);
        if (!isTaken)
        {
            KeepSecuritySets(packet);
        }
        else if (_klv.Add(packet, hasMarkingFault: _markings.LastHasFault) is { } sample)
        {
            _markings.NoteSample(packet, sample);
        }
    }

    public override void OnCodedFrame(in VideoAccessUnit frame)
    {
        if (_program!.Takes(frame.StreamId))
        {
            _video.Add(frame);
        }
    }

    /// <summary>A set counts whichever program it is sent in, so without it the KLV would say less than the XML.</summary>
    private void KeepSecuritySets(in DecodedPacket packet)
    {
        if (!packet.IsSound)
        {
            return;
        }

        List<FoundSet> sets = [.. MarkingFinder.Find(packet.Set).Where(found => found.Fault is null)];
        bool areNested = sets.Count > 0 && !packet.Set.Descriptor.IsOrExtends(ShippedSets.Security);
        if (areNested && _klv.AddMarkingHolder(packet) is { } holder)
        {
            _markings!.NoteSample(packet, holder);
            return;
        }

        foreach (FoundSet set in sets)
        {
            _markings!.NoteSetAlone(packet.Carried.StreamId, set, _klv.AddSetAlone(packet, set));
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

    private IEnumerable<string> LeftBehind(RecordingReader recording)
    {
        HashSet<int?> read = [_video.Pid, .. _klv.Pids];
        foreach (StreamInfo stream in recording.Container.Streams.Where(stream => !read.Contains(stream.Id)))
        {
            string cause = _program!.OtherProgramOf(stream.Id) is { } other ? $" It belongs to program {other}." : "";
            string kept = _klv.HasSecuritySetsOf(stream.Id) ? " Only its Security sets are kept, since they count for the marking." : "";
            yield return $"PID {stream.Id} ({stream.Description}) is not carried over.{cause}{kept}";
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
