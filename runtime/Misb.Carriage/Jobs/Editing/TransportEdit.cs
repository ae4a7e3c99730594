using Misb.Carriage.Markings;
using Misb.Carriage.Reading;
using Misb.Carriage.Transport;
using Misb.Carriage.Video;

namespace Misb.Carriage.Editing;

/// <summary>One edit of a transport stream. Each packet keeps its PID, its carriage and its place among the frames.</summary>
internal sealed class TransportEdit : RewriteJob, IEditedOutput
{
    private readonly EditOptions _options;
    private readonly bool _needsGuard;
    private readonly TransportRewriter _rewriter;
    private readonly ProgramStreams _programs;
    private readonly EditGuard _guard;
    private readonly PacketEditor _editor;
    private readonly VideoMarker? _marker;
    private readonly ClipWriter? _clip;
    private readonly VideoCut? _videoCut;
    private readonly PacketCut? _packetCut;
    private readonly KlvClocks? _stampClocks;
    private readonly FrameStamper? _stamper;
    private readonly Dictionary<int, long> _latestPts = [];
    private MarkingTimeline? _written;

    private TransportEdit(EditPlan plan, StreamSurvey survey, Stream output, Dictionary<int, PlannedStart> starts)
    {
        _options = plan.Options;
        _needsGuard = plan.NeedsGuard;
        CutClock? clock = _options.Cuts && LeadOf(survey, _options) is { } lead ? new CutClock(survey, lead) : null;
        var reading = new MediaReadOptions
        {
            SkipHarmless = true,
            OnFinding = _options.OnFinding,
            OnVideoTimeStamp = clock is not null && _options.CutsByTime ? clock.AddStamp : null,
        };
        _rewriter = new TransportRewriter(survey, output, this, reading);
        _programs = new ProgramStreams(survey, _rewriter);
        _guard = new EditGuard(_options, _rewriter.Layout, () => _rewriter.Input.Container.Streams);
        _editor = new PacketEditor(plan, _guard, this);
        _marker = plan.Remarker is null ? null : new VideoMarker(survey, _rewriter, _programs, _editor, _options.Program);
        _stampClocks = _options.Stamp ? new KlvClocks(survey, _rewriter, _options.Catalog) : null;
        _stamper = _options.Stamp ? new FrameStamper(survey, _rewriter) : null;
        _clip = _options.Cuts ? new ClipWriter(_guard, _editor, this, _options.Catalog) : null;
        if (_clip is not null && clock is not null)
        {
            _videoCut = new VideoCut(_options, _rewriter, _clip, clock, starts, _programs.VideoFor);
        }
        else if (_clip is not null)
        {
            _packetCut = new PacketCut(_options, _clip, onStart: () => _rewriter.IsPassing = true);
            _rewriter.IsPassing = _packetCut.IsPassing;
        }
    }

    public override bool WantsFrameHeads => _videoCut is not null || _stamper is not null;

    public static EditResult Run(EditPlan plan, Stream input, Stream output, CancellationToken cancellationToken)
    {
        EditOptions options = plan.Options;
        long origin = input.CanSeek ? input.Position : 0;
        var survey = new StreamSurvey(input, cancellationToken, options.Program);
        Dictionary<int, PlannedStart> starts = [];
        if (options.From is not null && input.CanSeek && LeadOf(survey, options) is { } lead)
        {
            starts = StartFinder.Find(survey, lead, options, cancellationToken);
            input.Position = origin;
            survey = new StreamSurvey(input, cancellationToken, options.Program);
        }

        var edit = new TransportEdit(plan, survey, output, starts);
        edit._stampClocks?.ReadAhead(cancellationToken);
        edit._rewriter.Run(cancellationToken);
        (CutPoint? from, CutPoint? until) = edit._videoCut?.Complete() ?? edit._packetCut?.Complete() ?? default;
        EditResult result = edit._editor.Complete() with { From = from, Until = until, Stamps = edit._stamper?.Complete() };
        return edit._clip?.Describe(result) ?? result;
    }

    public bool IsChosen(int? streamId) =>
        _options.Program is not { } program || (streamId is { } pid && (_programs.IsIn(program, pid) || _marker?.HasAdded(pid) == true));

    public long? PtsNow(int? streamId) =>
        streamId is { } pid && _latestPts.TryGetValue(_programs.VideoFor(pid) ?? pid, out long pts)
            ? _programs.PtsBefore(pts, _programs.ProgramOf(pid))
            : null;

    public void Write(CarriedPacket packet)
    {
        if (packet.StreamId is { } pid && TreatmentOf(pid) == KlvTreatment.Rewrite)
        {
            _rewriter.WriteKlv(pid, packet.Bytes.Span, packet.Pts, keepsPlace: _rewriter.HasConstantRate && ChangesMarking(packet));
        }
    }

    public bool TryWriteLoss(int? streamId)
    {
        if (streamId is { } pid)
        {
            _rewriter.WriteLoss(pid);
        }

        return streamId is not null;
    }

    public override KlvTreatment TreatmentOf(int pid) =>
        _options.Cuts || (_options.ChangesPackets && IsChosen(pid)) ? KlvTreatment.Rewrite : KlvTreatment.Copy;

    public override void OnKlv(CarriedPacket packet)
    {
        NotePts(packet.StreamId!.Value, packet.Pts);
        _stampClocks?.SeePacket(packet);
        if (_videoCut is not null)
        {
            _videoCut.Add(packet);
        }
        else if (_packetCut is not null)
        {
            _packetCut.Add(packet);
            if (_packetCut.HasEnded)
            {
                _rewriter.End();
            }
        }
        else
        {
            _editor.Write(packet);
        }
    }

    public override void OnLoss(KlvLoss loss)
    {
        if (_clip is null)
        {
            _editor.ReadLoss(loss);
            return;
        }

        SettleCut();

        // A loss may show only behind the end of the clip, and still lie anywhere behind the last whole packet of its stream.
        bool reachesIntoClip = !_rewriter.IsPassing && loss.StreamId is { } pid && _clip.HasLastPacketOf(pid);
        _clip.ReadLoss(loss, isWritten: _rewriter.IsPassing || (reachesIntoClip && TryWriteLoss(loss.StreamId)));
    }

    public override bool OnUnit(in UnitStart unit)
    {
        bool isKept = Keeps(unit);
        if (unit.IsVideo && _stamper is not null && IsChosen(unit.Pid))
        {
            _stamper.Take(unit, _stampClocks!.SeeUnit(unit), isKept);
        }

        return isKept;
    }

    public override void OnEnd()
    {
        SettleCut();
        _marker?.Complete();
        foreach (StreamInfo stream in _rewriter.Input.Container.Streams)
        {
            if (stream is { Kind: StreamKind.Klv, Id: { } pid } && IsChosen(pid) && _rewriter.HasCopied(pid))
            {
                _editor.PassFragment(offset: 0);
            }
        }
    }

    /// <summary>The video whose clock a cut goes by: that of the chosen program, or else the first.</summary>
    private static int? LeadOf(StreamSurvey survey, EditOptions options)
    {
        IEnumerable<ProgramMap> programs = survey.Tables.Programs.OrderBy(program => program.ProgramNumber != options.Program);
        return programs.Select(survey.VideoPidOf).FirstOrDefault(pid => pid is not null);
    }

    private bool Keeps(in UnitStart unit)
    {
        if (!_needsGuard)
        {
            return true;
        }

        NotePts(unit.Pid, unit.Header.Pts);
        bool isKept = _videoCut is null || (unit.IsVideo ? _videoCut.KeepsFrame(unit) : _videoCut.KeepsUnit(unit));
        if (!isKept || !_rewriter.IsPassing)
        {
            return false;
        }

        if (unit.IsVideo && IsChosen(unit.Pid))
        {
            _marker?.AddFrame(unit);
        }

        // While KLV waits for the next frame, sound has the marking of the frame before it.
        if (_clip?.IsInStep != false)
        {
            _guard.CheckStream(unit.Pid, unit.IsVideo ? "the video" : "the sound or other data", unit.Offset);
        }

        return true;
    }

    /// <summary>Such a packet must not fall behind the frames that it marks. The first marking ends none, so it may.</summary>
    private bool ChangesMarking(CarriedPacket packet)
    {
        _written ??= new MarkingTimeline(_options.Catalog);
        (long revision, bool wasMarked) = (_written.Revision, _written.Sources.Count > 0);
        _ = _written.Add(packet);
        return wasMarked && _written.Revision != revision;
    }

    private void NotePts(int pid, long? pts)
    {
        if (pts is { } ticks)
        {
            _latestPts[pid] = ticks;
        }
    }

    private void SettleCut()
    {
        _videoCut?.Settle();
        _packetCut?.Settle();
    }
}
