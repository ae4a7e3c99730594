using Misb.Carriage.Markings;
using Misb.Carriage.Reading;
using Misb.Carriage.Video;

namespace Misb.Carriage.Transport;

/// <summary>
/// Adds the metadata to a video. It goes into one new stream, unless it replaces the video's own KLV by its PTS: each packet then goes back
/// to the stream that it names.
/// </summary>
internal sealed class InjectionJob : RemovalJob
{
    /// <summary>How many packets are read ahead, to find the bulk of their times and the streams that they name.</summary>
    private const int MaxWaiting = 1024;
    private const int MaxWaitingSize = 16 * 1024 * 1024;

    private readonly InjectionOptions _options;
    private readonly MetadataSource _source;
    private readonly ProgramMap _program;
    private readonly Dictionary<int, FollowedProgram> _followed = [];
    private readonly List<(MetadataSchedule Schedule, MetadataQueue Queue)> _streams = [];
    private readonly HashSet<int> _replacedPrograms = [];
    private readonly InjectedStamps? _stamps;
    private MetadataQueue? _newStream;
    private long _ofOtherPrograms;

    public InjectionJob(StreamSurvey survey, MetadataSource source, Stream output, InjectionOptions options)
        : base(survey, output, options, wantsTimeStamps: MayUseTimeStamps(survey, options))
    {
        _options = options;
        _source = source;
        _stamps = options.Stamp ? new InjectedStamps(survey, Rewriter, options.Catalog) : null;
        _program = ChooseProgram(survey, options);
        foreach (ProgramMap program in survey.Tables.Programs.Where(program => survey.VideoPidOf(program) is not null))
        {
            if (RestoresStreams || program == _program)
            {
                _followed[program.ProgramNumber] = new FollowedProgram(survey, program);
            }
        }

        // The first PMT should list all that will come.
        while (RestoresStreams && ReadPacket()) { }

        if (_streams.Count == 0 && !(RestoresStreams && source.IsLive))
        {
            _newStream = AddNewStream();
        }
    }

    public override bool WantsFrameHeads => _stamps is not null;

    private bool RestoresStreams => _options is { KeepsPts: true, ReplaceExisting: true, Pid: null };

    private IEnumerable<MetadataSchedule> Schedules => _streams.Select(stream => stream.Schedule);

    public InjectionResult Result()
    {
        int[] pids = [.. Schedules.Select(schedule => schedule.Stream.Pid)];
        TimeAlignment alignment = Schedules.FirstOrDefault()?.Timing.Alignment ?? TimeAlignment.Pts;
        long written = Schedules.Sum(schedule => schedule.Written);
        return new InjectionResult(pids.FirstOrDefault(), alignment, written, Schedules.Sum(one => one.Misplaced), Rewriter.RemovedPids)
        {
            KeptForMarking = Schedules.Sum(schedule => schedule.Carried),
            Pids = [.. pids.Order()],
            KeptPids = [.. KeptPids],
            OfOtherPrograms = _ofOtherPrograms,
            Stamps = written > 0 ? _stamps?.Complete() : null,
        };
    }

    public override void OnKlv(CarriedPacket packet)
    {
        base.OnKlv(packet);
        if (ScheduleOn(packet.StreamId) is { Stream.IsRestored: true } schedule)
        {
            schedule.WriteInPlaceOf(packet, packet.Pts is null ? _source.TimeOf(packet) : null);
        }
    }

    public override bool OnUnit(in UnitStart unit)
    {
        if (unit is { IsVideo: true, Header.Pts: { } pts })
        {
            foreach (FollowedProgram program in _followed.Values)
            {
                program.Follow(Rewriter.Input.Tables);
                if (unit.Pid == program.VideoPid)
                {
                    SeeFrame(program, pts, unit);
                }
            }
        }

        if (unit.IsVideo)
        {
            _stamps?.SeeVideo(unit, _options.Program is null ? _followed.Values : [_followed[_program.ProgramNumber]], Schedules);
        }

        return base.OnUnit(unit);
    }

    public override void OnPcr(int pid, long ticks, bool isDiscontinuous)
    {
        foreach (FollowedProgram program in _followed.Values)
        {
            if (program.HasClockOn(pid))
            {
                program.Clock.SeePcr(ticks, isDiscontinuous);
                ForEachListed(program, schedule => schedule.WriteDue());
            }
        }
    }

    public override void OnEnd()
    {
        for (bool goesOn = true; goesOn; )
        {
            goesOn = ReadPacket();
            for (int index = 0; index < _streams.Count; index++)
            {
                goesOn |= _streams[index].Schedule.WriteRest();
            }
        }

        long count = _source.Count - _ofOtherPrograms;
        if (count > 0 && Schedules.Sum(schedule => schedule.Misplaced) == count && !_source.IsLive)
        {
            throw new InvalidDataException($"None of the {count} packets falls within the video. {ExplainMiss()}");
        }

        base.OnEnd();
    }

    private string ExplainMiss() =>
        _options.VideoStart is { } start && Schedules.Min(schedule => schedule.EarliestTime) is { } earliest
            ? $"They run from {earliest}Z to {Schedules.Max(schedule => schedule.LatestTime)}Z, and the video starts at {start}Z."
            : "Align the first packet with the first frame, or give the time at which the video starts.";

    protected override void OnTimeStamp(VideoTimeStamp stamp)
    {
        foreach (MetadataSchedule schedule in Schedules.Where(schedule => schedule.Stream.Program.VideoPid == stamp.StreamId))
        {
            schedule.Timing.SeeTimeStamp(stamp);
        }
    }

    protected override bool Removes(int pid)
    {
        if (pid == _options.Pid || !_options.ReplaceExisting)
        {
            return pid == _options.Pid;
        }

        // KLV that has no video of its own is about this one.
        return ProgramOf(pid) is not { } program
            || _replacedPrograms.Contains(program)
            || (_options.Program is null && _newStream is not null && !HasOwnVideo(program));
    }

    private static bool MayUseTimeStamps(StreamSurvey survey, InjectionOptions options) =>
        options is { VideoStart: null, Alignment: TimeAlignment.Auto or TimeAlignment.VideoTime }
        && survey.TimeStampsOf(survey.VideoPidOf(ChooseProgram(survey, options)).GetValueOrDefault()).Length > 0;

    /// <summary>A stream that is replaced by its PID stays in its program.</summary>
    private static ProgramMap ChooseProgram(StreamSurvey survey, InjectionOptions options)
    {
        if (options.Pid is not { } pid || survey.IsFree(pid))
        {
            return survey.Program;
        }

        if (!survey.IsKlv(pid))
        {
            throw new InvalidDataException($"PID {pid} is in use, and not for KLV.");
        }

        ProgramMap[] owners = [.. survey.Tables.Programs.Where(program => program.Elements.Any(element => element.Pid == pid))];
        if (options.Program is { } chosen && owners.Length > 0 && !owners.Contains(survey.Program))
        {
            throw new InvalidDataException($"PID {pid} is in program {owners[0].ProgramNumber}, not in program {chosen}.");
        }

        return options.Program is null
            ? Array.Find(owners, owner => survey.VideoPidOf(owner) is not null) ?? survey.Program
            : survey.Program;
    }

    /// <summary>A program that shows itself only later has taken the place of an earlier one, as in recordings that were joined.</summary>
    private bool HasOwnVideo(int number) =>
        Survey.Tables.Programs.Any(program =>
            program.ProgramNumber == number && program.Elements.Any(element => element.Kind == StreamKind.Video)
        ) && (Rewriter.Input.Tables.PmtPids.Count == 0 || Rewriter.Input.Tables.PmtPids.ContainsKey(_program.ProgramNumber));

    private MetadataSchedule? ScheduleOn(int? pid) => _streams.Find(stream => stream.Schedule.Stream.Pid == pid).Schedule;

    private void SeeFrame(FollowedProgram program, long pts, in UnitStart unit)
    {
        (long? dts, bool isDiscontinuous) = (unit.Header.Dts, unit.Packet.IsDiscontinuous);
        if (program.Clock.IsSplice(pts, dts, isDiscontinuous))
        {
            ForEachListed(program, schedule => schedule.WriteBeforeSplice());
        }

        program.Clock.SeeFrame(pts, dts, program.HasClockOn(unit.Pid) ? unit.Packet.Pcr : null, isDiscontinuous);
        if (_streams.Count == 0)
        {
            _ = ReadPacket();
        }

        ForEachListed(program, schedule => schedule.WriteDue());
        if (Schedules.All(schedule => schedule.IsIdle))
        {
            _source.Miss();
        }
    }

    private void ForEachListed(FollowedProgram program, Action<MetadataSchedule> write)
    {
        // Writing reads on, which can add a stream.
        for (int index = 0; index < _streams.Count; index++)
        {
            MetadataSchedule schedule = _streams[index].Schedule;
            if (schedule.Stream.Program == program && Rewriter.IsListed(schedule.Stream.Pid))
            {
                write(schedule);
            }
        }
    }

    private bool ReadPacket()
    {
        bool isFull = _streams.Sum(one => one.Queue.Count) >= MaxWaiting || _streams.Sum(one => one.Queue.Size) >= MaxWaitingSize;
        if (isFull || _source.Read() is not { } packet)
        {
            return false;
        }

        if (packet.Packet.IsGap)
        {
            _streams.ForEach(stream => stream.Queue.Add(packet));
            return true;
        }

        MetadataQueue? queue =
            RestoresStreams && packet.Packet.StreamId is { } pid && IsOldStream(pid) ? QueueOfOld(pid) : _newStream ??= AddNewStream();
        queue?.Add(packet);
        _ofOtherPrograms += queue is null ? 1 : 0;
        return true;
    }

    private bool IsOldStream(int pid) => Survey.IsKlv(pid) && Survey.StreamOf(pid)?.ProgramNumber is not null;

    private MetadataQueue? QueueOfOld(int pid)
    {
        if (_streams.Find(stream => stream.Schedule.Stream.Pid == pid).Queue is { } queue)
        {
            return queue;
        }

        int program = ProgramOf(pid).GetValueOrDefault();
        return program == (_options.Program ?? program) ? AddStream(pid, program, isRestored: true) : null;
    }

    private MetadataQueue AddNewStream()
    {
        // The first choice is the PID of a replaced stream.
        IEnumerable<int> replaced = _options.ReplaceExisting ? _program.Elements.Select(element => element.Pid).Where(Survey.IsKlv) : [];
        int? pid = _options.Pid ?? replaced.Concat(Survey.FreePids(_program)).Cast<int?>().FirstOrDefault(pid => ScheduleOn(pid) is null);
        return AddStream(pid ?? throw new InvalidDataException("Every PID is in use."), _program.ProgramNumber, isRestored: false);
    }

    private MetadataQueue AddStream(int pid, int programNumber, bool isRestored)
    {
        _replacedPrograms.Add(programNumber);
        KlvForm form = Rewriter.AddStream(pid, programNumber, isRestored ? _options.ChosenCarriage : _options.Carriage);
        FollowedProgram? own = _followed.GetValueOrDefault(programNumber);
        var stream = new InjectedStream(pid, form, own ?? _followed[_program.ProgramNumber])
        {
            IsRestored = isRestored,
            HasForeignClock = own is null,
        };
        var layout = new WrittenLayout(Survey.Tables.TransportStreamId, stream.Program.VideoPesId, form.PesStreamId);
        var queue = new MetadataQueue(ReadPacket);
        _streams.Add((new MetadataSchedule(stream, queue, _options, (layout, Guard), Write), queue));
        return queue;
    }

    private void Write(InjectedStream stream, CarriedPacket packet, long pts, bool keepsPlace)
    {
        if (packet.IsGap)
        {
            Rewriter.WriteLoss(stream.Pid);
            Markings.SeeAddedLoss(MetadataGuard.LossOn(stream.Pid));
            return;
        }

        Rewriter.WriteKlv(stream.Pid, packet.Bytes.Span, pts, keepsPlace);
        CarriedPacket written = packet with { StreamId = stream.Pid, Pts = stream.Form.HasPts ? pts : null };
        if (stream.IsRestored && (stream.HasForeignClock || packet.Pts is null))
        {
            _stamps?.SeeUnscheduled(written);
        }

        Markings.SeeAdded(written, new StreamLayout(Rewriter.ProgramOf(stream.Pid), stream.Form.PesStreamId));
    }
}
