using Misb.Carriage.Reading;
using Misb.Carriage.Recording;
using Misb.Klv;

namespace Misb.Carriage.Editing;

/// <summary>One edit of bare KLV. The bytes between its packets stay where they are.</summary>
internal sealed class BareKlvEdit : RecordingObserver, IEditedOutput
{
    private readonly EditOptions _options;
    private readonly RecordedInput _input;
    private readonly Stream _output;
    private readonly PacketEditor _editor;
    private readonly ClipWriter? _clip;
    private readonly PacketCut? _cut;

    // Whether the bytes since the last packet have been named as something that could not be looked into.
    private bool _isJunkNoted;

    public BareKlvEdit(EditPlan plan, RecordedInput input, Stream output)
    {
        _options = plan.Options;
        _input = input;
        _output = output;
        var guard = new EditGuard(_options, new ContainerLayout(ContainerKind.BareKlv), () => []);
        _editor = new PacketEditor(plan, guard, this);
        _clip = _options.Cuts ? new ClipWriter(guard, _editor, this, _options.Catalog) : null;
        _cut = _clip is null ? null : new PacketCut(_options, _clip);
    }

    private bool IsPassing => _cut?.IsPassing != false;

    public EditResult Run(CancellationToken cancellationToken)
    {
        if (_options.Program is { } program)
        {
            throw new EditException($"There is no program {program}: bare KLV has none.");
        }

        if (_options.Stamp)
        {
            throw new EditException("There are no frames to stamp: it is bare KLV.");
        }

        var reading = new RecordingOptions
        {
            Format = Carriers.BareKlv,
            Content = RecordingContent.Losses,
            Catalog = _options.Catalog,
            SkipHarmless = true,
            OnFinding = _options.OnFinding is null ? null : Report,
            CancellationToken = cancellationToken,
        };
        _input.KeepsBytes = true;
        using var recording = new RecordingReader(_input, reading);
        foreach (long _ in recording.RunInSteps(this).TakeWhile(_ => _cut?.HasEnded != true))
        {
            // No packet can start so far back, so an input that is all junk is not kept in memory.
            CopyJunkUntil(_input.KeptUntil - (2L * KlvLimits.MaxPacketSize));
            _output.Flush();
        }

        (CutPoint? from, CutPoint? until) = _cut?.Complete() ?? default;
        EditResult result = _editor.Complete() with { From = from, Until = until };
        return _clip?.Describe(result) ?? result;
    }

    public bool IsChosen(int? streamId) => true;

    public long? PtsNow(int? streamId) => null;

    public void Write(CarriedPacket packet) => _output.Write(packet.Bytes.Span);

    public bool TryWriteLoss(int? streamId) => false;

    public override void OnPacket(in DecodedPacket packet)
    {
        CarriedPacket carried = packet.Carried;
        CopyJunkUntil(carried.Offset);
        _isJunkNoted = false;
        _ = _input.TakeUntil(carried.Offset + carried.Bytes.Length);
        if (_cut is null)
        {
            _editor.Write(carried);
        }
        else
        {
            _cut.Add(carried);
        }
    }

    public override void OnLoss(KlvLoss loss)
    {
        _cut?.Settle();
        _isJunkNoted = true;
        if (_clip is null)
        {
            _editor.ReadLoss(loss);
        }
        else
        {
            _clip.ReadLoss(loss, isWritten: IsPassing);
        }
    }

    public override void OnEnd()
    {
        _cut?.Settle();
        CopyJunkUntil(_input.KeptUntil);
    }

    private void CopyJunkUntil(long offset)
    {
        long start = _input.KeptFrom;
        ReadOnlySpan<byte> junk = _input.TakeUntil(offset);
        if (junk.IsEmpty || !IsPassing)
        {
            return;
        }

        _output.Write(junk);
        if (!_isJunkNoted)
        {
            _isJunkNoted = true;
            _editor.PassFragment(start);
        }
    }

    /// <summary>A reader says that it skips what is not KLV, which is not true of an edit.</summary>
    private void Report(KlvFinding finding)
    {
        const string Copied = "Bytes that are not KLV start here, and are copied as they are";
        bool isCopied = finding.Rule == KlvRules.Junk && IsPassing;
        _options.OnFinding!(isCopied ? new KlvFinding(finding.Rule, finding.Offset, Copied) { Severity = finding.Severity } : finding);
    }
}
