namespace Misb.Carriage.Transport;

/// <summary>The KLV streams of a rewritten transport stream: what becomes of those of the input, and those that are added.</summary>
internal sealed class KlvStreams
{
    private readonly StreamSurvey _survey;
    private readonly TransportDemultiplexer _input;
    private readonly TransportWriter _writer;
    private readonly RewriteJob _job;
    private readonly Dictionary<int, KlvStreamWriter> _added = [];
    private readonly Dictionary<int, KlvStreamWriter> _rewritten = [];
    private readonly SortedSet<int> _removed = [];

    public KlvStreams(StreamSurvey survey, TransportDemultiplexer input, TransportWriter writer, RewriteJob job)
    {
        _survey = survey;
        _input = input;
        _writer = writer;
        _job = job;
        Tables = new PmtEditor(writer, element => TreatmentOf(element.Pid, element) == KlvTreatment.Remove);
    }

    public PmtEditor Tables { get; }

    public IReadOnlyList<int> RemovedPids => [.. _removed];

    public bool IsAdded(int pid) => _added.ContainsKey(pid);

    public void Add(ProgramElement element, int programNumber, KlvForm form)
    {
        _added.Add(element.Pid, new KlvStreamWriter(_writer, element.Pid, form));
        Tables.Add(element, programNumber);
    }

    /// <summary>How a stream of the input carries its KLV, or by its stream type will.</summary>
    public KlvForm FormOf(int pid)
    {
        (ElementaryStream? stream, ElementaryStream? surveyed) = (_input.StreamOf(pid), _survey.StreamOf(pid));
        bool isSynchronous = (stream?.Element ?? surveyed?.Element)?.StreamType == StreamTypes.Metadata;
        return stream?.KlvForm ?? surveyed?.KlvForm ?? KlvForm.Of(isSynchronous ? KlvCarriage.Synchronous : KlvCarriage.Asynchronous);
    }

    public void Write(int pid, ReadOnlySpan<byte> packet, long? pts, bool keepsPlace)
    {
        if (!_added.TryGetValue(pid, out KlvStreamWriter? stream))
        {
            if (!_rewritten.TryGetValue(pid, out stream))
            {
                _rewritten[pid] = stream = new KlvStreamWriter(_writer, pid, default);
            }

            stream.Form = FormOf(pid);
        }

        stream.Write(packet, pts, keepsPlace);
    }

    /// <summary>What becomes of a PID of the input; null if it holds no KLV.</summary>
    public KlvTreatment? TreatmentOf(int pid, ProgramElement? element)
    {
        // A later PMT can give the PID to pictures or sound.
        bool holdsKlv = element?.IsDeclaredKlv == true || _survey.IsKlv(pid) || _input.StreamOf(pid)?.IsKlv == true;
        if (!holdsKlv || element is { IsDeclaredKlv: false, Kind: StreamKind.Video or StreamKind.Audio })
        {
            return null;
        }

        KlvTreatment treatment = _job.TreatmentOf(pid);
        if (treatment == KlvTreatment.Remove && _removed.Add(pid))
        {
            Tables.Reconsider();
        }

        return treatment;
    }
}
