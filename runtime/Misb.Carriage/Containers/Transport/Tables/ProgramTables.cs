using Misb.Carriage.Reading;

namespace Misb.Carriage.Transport;

/// <summary>Follows the PAT and the PMTs of a transport stream.</summary>
internal sealed class ProgramTables
{
    public const int PatPid = 0;

    private const int MaxPrograms = 1024;

    private readonly CarrierOutput _output;
    private readonly Action<ProgramMap, long> _onProgram;
    private readonly SectionAssembler?[] _assemblers = new SectionAssembler?[TransportPacket.PidCount];
    private readonly SortedDictionary<int, ProgramMap> _programs = [];

    // Tables repeat many times a second, and only a change is worth parsing. Not every multiplexer raises the version.
    private readonly Dictionary<int, byte[]> _patSections = [];
    private readonly Dictionary<int, byte[]> _pmtSections = [];
    private Dictionary<int, int> _pmtPids = [];

    /// <summary>Creates tables that call <paramref name="onProgram"/> with each new or changed PMT and its offset.</summary>
    public ProgramTables(CarrierOutput output, Action<ProgramMap, long> onProgram)
    {
        _output = output;
        _onProgram = onProgram;
        _assemblers[PatPid] = new SectionAssembler(Read);
    }

    public int? TransportStreamId { get; private set; }

    /// <summary>The latest PMT of each program seen.</summary>
    public IReadOnlyCollection<ProgramMap> Programs => _programs.Values;

    /// <summary>The PMT's PID for each program number in the latest PAT.</summary>
    public IReadOnlyDictionary<int, int> PmtPids => _pmtPids;

    public bool IsTable(int pid) => _assemblers[pid] is not null;

    /// <summary>Takes a packet of a PID for which <see cref="IsTable"/> holds.</summary>
    public void Push(TransportPacket packet, long offset)
    {
        if (_assemblers[packet.Pid]!.Push(packet, offset) == PacketOrder.AfterLoss && _output.WantsFindings)
        {
            _output.Report(TransportRules.PacketsLost, offset, $"PID {packet.Pid}: transport packets are missing before this one.");
        }
    }

    private void Read(int pid, ReadOnlySpan<byte> bytes, long offset)
    {
        var section = new TableSection(bytes);
        bool isPat = pid == PatPid;
        if (section.TableId != (isPat ? ProgramAssociation.TableId : ProgramMap.TableId) || IsRepeat(section, isPat))
        {
            return;
        }

        if (!section.IsSound)
        {
            ReportDamage(offset, $"PID {pid}: the {(isPat ? "PAT" : "PMT")} fails its CRC, and was ignored.");
        }
        else if (section.IsCurrent && isPat)
        {
            ReadPat(section, offset);
        }
        else if (section.IsCurrent)
        {
            ReadPmt(pid, section, offset);
        }
    }

    private bool IsRepeat(TableSection section, bool isPat)
    {
        if (!section.IsWhole)
        {
            return false;
        }

        byte[]? last = isPat
            ? _patSections.GetValueOrDefault(section.SectionNumber)
            : _pmtSections.GetValueOrDefault(section.TableIdExtension);
        return section.Bytes.SequenceEqual(last);
    }

    private void ReportDamage(long offset, string message) => _output.Report(TransportRules.TableDamaged, offset, message);

    private void ReadPmt(int pid, TableSection section, long offset)
    {
        if (ProgramMap.Parse(section) is not { } program)
        {
            ReportDamage(offset, $"PID {pid}: a descriptor loop runs past the end of the PMT, which was ignored.");
            return;
        }

        _pmtSections[program.ProgramNumber] = section.Bytes.ToArray();
        _programs[program.ProgramNumber] = program;
        _onProgram(program, offset);
    }

    private void ReadPat(TableSection latest, long offset)
    {
        _patSections[latest.SectionNumber] = latest.Bytes.ToArray();
        TransportStreamId = latest.TableIdExtension;
        List<ProgramAssociation> entries = [];
        foreach ((int number, byte[] section) in _patSections)
        {
            bool isOutdated = number > latest.LastSectionNumber;
            if (!isOutdated && entries.Count <= MaxPrograms)
            {
                entries.AddRange(ProgramAssociation.ReadAll(new TableSection(section)));
            }
        }

        Dictionary<int, int> pmtPids = [];
        foreach (ProgramAssociation entry in entries.Take(MaxPrograms).Where(entry => entry.IsProgram))
        {
            pmtPids[entry.ProgramNumber] = entry.PmtPid;
            _assemblers[entry.PmtPid] ??= new SectionAssembler(Read);
        }

        if (entries.Count > MaxPrograms)
        {
            ReportDamage(offset, "PID 0: the PAT lists more than the limit of 1,024 programs. The rest are passed over.");
        }

        foreach (int pid in _pmtPids.Values.Except(pmtPids.Values))
        {
            _assemblers[pid] = null;
        }

        _pmtPids = pmtPids;
    }
}
