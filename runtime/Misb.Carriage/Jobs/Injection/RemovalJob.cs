using Misb.Carriage.Markings;
using Misb.Carriage.Reading;
using Misb.Carriage.Video;

namespace Misb.Carriage.Transport;

/// <summary>Copies a transport stream without some of its KLV streams, and warns of the markings that are lost by that.</summary>
internal class RemovalJob : RewriteJob
{
    private readonly InjectionOptions _options;

    public RemovalJob(StreamSurvey survey, Stream output, InjectionOptions options, bool wantsTimeStamps = false)
    {
        _options = options;
        Survey = survey;
        Guard = new MarkingGuard(options.OnFinding);
        var reading = new MediaReadOptions { OnFinding = options.OnFinding, OnVideoTimeStamp = wantsTimeStamps ? OnTimeStamp : null };
        Rewriter = new TransportRewriter(survey, output, this, reading);
        Markings = new RewriteGuard(Rewriter.Input, options.Catalog, Guard);
    }

    public TransportRewriter Rewriter { get; }

    public RewriteGuard Markings { get; }

    /// <summary>The KLV streams of the input that stay.</summary>
    public IEnumerable<int> KeptPids =>
        Rewriter
            .Input.Container.Streams.Where(stream => stream.Kind == StreamKind.Klv)
            .Select(stream => stream.Id)
            .OfType<int>()
            .Except(Rewriter.RemovedPids);

    protected StreamSurvey Survey { get; }

    protected MarkingGuard Guard { get; }

    public override KlvTreatment TreatmentOf(int pid) => Removes(pid) ? KlvTreatment.Remove : KlvTreatment.Copy;

    public override void OnKlv(CarriedPacket packet) => Markings.SeePacket(packet, IsKept(packet.StreamId));

    public override void OnLoss(KlvLoss loss) => Markings.SeeLoss(loss, IsKept(loss.StreamId));

    public override bool OnUnit(in UnitStart unit)
    {
        Markings.SeeUnit(unit);
        return true;
    }

    public override void OnEnd() => Markings.Complete();

    protected virtual void OnTimeStamp(VideoTimeStamp stamp) { }

    protected virtual bool Removes(int pid) =>
        (_options.Pid is null || pid == _options.Pid) && (_options.Program is not { } program || ProgramOf(pid) == program);

    /// <summary>The program that lists a PID of the input; the chosen one, if several do.</summary>
    protected int? ProgramOf(int pid)
    {
        ProgramTables tables = Rewriter.Input.StreamOf(pid)?.Element is null ? Survey.Tables : Rewriter.Input.Tables;
        bool isInChosen =
            _options.Program is { } chosen
            && tables.Programs.Any(program => program.ProgramNumber == chosen && program.Elements.Any(element => element.Pid == pid));
        return isInChosen ? _options.Program : Rewriter.Input.StreamOf(pid)?.ProgramNumber ?? Survey.StreamOf(pid)?.ProgramNumber;
    }

    private bool IsKept(int? klvPid) => klvPid is not { } pid || !Removes(pid);
}
