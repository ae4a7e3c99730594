using Misb.Carriage.Markings;
using Misb.Carriage.Reading;

namespace Misb.Carriage.Transport;

/// <summary>Copies a transport stream packet by packet, leaving out some KLV streams and putting in another.</summary>
internal sealed class Remultiplexer
{
    private const int ChunkSize = 128 * 1024;

    private readonly StreamSurvey _survey;
    private readonly Func<int, bool> _removesKlvOn;
    private readonly InjectionOptions _options;
    private readonly MarkingGuard _guard;
    private readonly PmtEditor _editor;
    private readonly SortedSet<int> _removed = [];
    private TransportDemultiplexer? _demultiplexer;
    private RemultiplexGuard? _markings;
    private KlvStreamWriter? _added;
    private MetadataSchedule? _schedule;
    private ProgramMap? _program;
    private int _videoPid;

    public Remultiplexer(StreamSurvey survey, Stream output, Func<int, bool> removesKlvOn, InjectionOptions options, MarkingGuard guard)
    {
        ArgumentNullException.ThrowIfNull(output);
        _survey = survey;
        _removesKlvOn = removesKlvOn;
        _options = options;
        _guard = guard;
        Writer = new TransportWriter(output);
        _editor = new PmtEditor(Writer, element => IsRemoved(element.Pid, element));
    }

    public TransportWriter Writer { get; }

    public IReadOnlyList<int> RemovedPids => [.. _removed];

    public void Add(KlvStreamWriter stream, MetadataSchedule schedule)
    {
        _added = stream;
        _schedule = schedule;
        _program = _survey.Program;
        _videoPid = _survey.VideoPid;
        _editor.Addition = new AddedStream(stream.Element, _program.ProgramNumber);
    }

    /// <summary>Writes a packet to the new stream, at a time on the clock that runs on across splices.</summary>
    public void WriteAdded(CarriedPacket packet, long time)
    {
        long pts = time + _schedule!.Clock.Shift;
        _added!.Write(packet.Bytes.Span, pts);
        CarriedPacket written = packet with { StreamId = _added.Element.Pid, Pts = _added.IsSynchronous ? pts : null };
        _markings!.SeeAdded(written, new StreamLayout(_program!.ProgramNumber, _added.PesStreamId));
    }

    public void Run(Stream input, CancellationToken cancellationToken)
    {
        var output = new CarrierOutput(
            packet => _markings!.SeePacket(packet, IsKept(packet.StreamId)),
            new MediaReadOptions
            {
                OnFinding = _options.OnFinding,
                OnLoss = SeeLoss,
                OnVideoTimeStamp = _schedule?.MayUseVideoTime == true ? SeeTimeStamp : null,
            }
        );
        TransportDemultiplexer demultiplexer = _demultiplexer = new TransportDemultiplexer(output);
        _markings = new RemultiplexGuard(demultiplexer, _options.Catalog, _guard);
        TransportFramer? framer = null;
        framer = new TransportFramer(
            (packet, offset) =>
            {
                Writer.HasPrefix = framer!.PacketSize == PacketSync.PrefixedSize;
                Writer.Arrive(framer.Prefix);
                demultiplexer.Push(packet, offset);
                Route(packet, offset, demultiplexer);
            },
            output,
            demultiplexer.Skip
        );

        framer.Push(_survey.Head, 0);
        byte[] chunk = new byte[ChunkSize];
        for (long offset = _survey.Head.Length; !_survey.HasEnded; )
        {
            // A live feed's packets must not wait here for the next to arrive.
            Writer.Flush();
            cancellationToken.ThrowIfCancellationRequested();
            int count = input.Read(chunk);
            if (count == 0)
            {
                break;
            }

            framer.Push(chunk.AsSpan(0, count), offset);
            offset += count;
        }

        output.WasEndedEarly = IStoppableInput.WasLeft(input);
        framer.Complete();
        demultiplexer.Complete();
        _schedule?.WriteRest(_added!.IsSynchronous);
        _markings.Complete();
        Writer.Flush();
    }

    private bool IsKept(int? klvPid) => klvPid is not { } pid || !_removesKlvOn(pid);

    private void SeeLoss(KlvLoss loss)
    {
        _markings!.SeeLoss(loss, IsKept(loss.StreamId));

        // Skipped bytes are not copied, so a packet that is flagged as damaged keeps the marking unreadable in their place.
        if (loss is { IsOfSkippedBytes: true, StreamId: { } pid } && IsKept(pid))
        {
            Span<byte> packet = stackalloc byte[TransportPacket.Size];
            TransportPacket.WriteDamaged(packet, pid);
            Writer.Copy(new TransportPacket(packet));
        }
    }

    private void SeeTimeStamp(Video.VideoTimeStamp stamp)
    {
        if (stamp.StreamId == _videoPid)
        {
            _schedule!.SeeTimeStamp(stamp);
        }
    }

    private void Route(TransportPacket packet, long offset, TransportDemultiplexer demultiplexer)
    {
        int pid = packet.Pid;
        if (packet.IsDamaged)
        {
            if (pid != _added?.Element.Pid && !IsRemoved(pid, element: null))
            {
                Writer.Copy(packet);
            }

            return;
        }

        if (pid == ProgramTables.PatPid)
        {
            FollowProgram(demultiplexer.Tables.PmtPids);
        }

        ElementaryStream? stream = demultiplexer.StreamOf(pid);
        long? pcr = pid == _program?.PcrPid ? packet.Pcr : null;
        PesHeader? frame = pid == _videoPid ? stream?.VideoHeaderAt(offset) : null;
        if (_schedule is not null && frame is { Pts: { } pts })
        {
            _schedule.Clock.SeeFrame(pts, frame.Value.Dts, pcr, packet.IsDiscontinuous);
            WriteDue();
        }

        // Until the first PAT has passed, the survey knows which PIDs hold PMTs.
        ProgramTables tables = demultiplexer.Tables.TransportStreamId is null ? _survey.Tables : demultiplexer.Tables;
        Pass(packet, offset, isPmt: pid != ProgramTables.PatPid && tables.IsTable(pid), stream);
        if (_schedule is not null && pcr is { } time)
        {
            _schedule.Clock.SeePcr(time, packet.IsDiscontinuous);
            WriteDue();
        }
    }

    private void Pass(TransportPacket packet, long offset, bool isPmt, ElementaryStream? stream)
    {
        if (isPmt || IsRemoved(packet.Pid, stream?.Element))
        {
            if (packet.Pcr is not null)
            {
                Writer.CopyPcr(packet);
            }

            if (isPmt)
            {
                _editor.Push(packet, offset);
                FollowVideo();
            }
        }
        else if (packet.Pid == _added?.Element.Pid)
        {
            throw new InvalidDataException($"The video starts to use PID {packet.Pid} at byte {offset}. Choose another PID for the KLV.");
        }
        else if (packet.Pid != TransportPacket.NullPid || Writer.Surplus < 0)
        {
            // Null packets give way to new ones, so a constant bit rate stays constant.
            Writer.Copy(packet);
            if (packet.StartsUnit && !HoldsKlv(packet.Pid, stream?.Element))
            {
                _markings!.SeeUnit(packet, offset);
            }
        }
    }

    private bool HoldsKlv(int pid, ProgramElement? element) =>
        element?.IsDeclaredKlv == true || _survey.IsKlv(pid) || _demultiplexer!.StreamOf(pid)?.IsKlv == true;

    private bool IsRemoved(int pid, ProgramElement? element)
    {
        if (!_removesKlvOn(pid) || !HoldsKlv(pid, element))
        {
            return false;
        }

        // A later PMT can give the PID to pictures or sound.
        if (element is { IsDeclaredKlv: false, Kind: StreamKind.Video or StreamKind.Audio })
        {
            return false;
        }

        if (_removed.Add(pid))
        {
            _editor.Reconsider();
        }

        return true;
    }

    // Recordings that were joined end to end may differ in their program numbers and PIDs.
    private void FollowProgram(IReadOnlyDictionary<int, int> pmtPids)
    {
        if (_editor.Addition is { } addition && pmtPids.Count > 0 && !pmtPids.ContainsKey(addition.ProgramNumber))
        {
            _editor.Addition = addition with { ProgramNumber = pmtPids.Keys.Min() };
            _editor.Reconsider();
        }
    }

    private void FollowVideo()
    {
        if (_editor.Announced is { } program && !ReferenceEquals(program, _program))
        {
            _program = program;
            if (!program.Elements.Any(element => element.Pid == _videoPid))
            {
                _videoPid = program.Elements.FirstOrDefault(element => element.Kind == StreamKind.Video)?.Pid ?? _videoPid;
            }
        }
    }

    // Readers ignore a stream until a PMT has listed it.
    private void WriteDue()
    {
        if (_editor.Announced is not null)
        {
            _schedule!.WriteDue(_added!.IsSynchronous);
        }
    }
}
