using System.Buffers.Binary;
using Misb.Carriage.Reading;

namespace Misb.Carriage.Transport;

/// <summary>Follows the PAT and the PMTs of a transport stream.</summary>
internal sealed class ProgramTables
{
    public const int PatPid = 0;

    private const byte PatTableId = 0x00;
    private const int HeaderSize = 8;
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
        (_output, _onProgram) = (output, onProgram);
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

    private void Read(int pid, ReadOnlySpan<byte> section, long offset)
    {
        bool isPat = pid == PatPid;
        if (section[0] != (isPat ? PatTableId : ProgramMap.TableId))
        {
            return;
        }

        bool isWhole = section.Length >= HeaderSize + Crc32Mpeg.Size;
        Dictionary<int, byte[]> known = isPat ? _patSections : _pmtSections;
        int number =
            !isWhole ? 0
            : isPat ? section[6]
            : BinaryPrimitives.ReadUInt16BigEndian(section[3..]);
        if (known.TryGetValue(number, out byte[]? last) && section.SequenceEqual(last))
        {
            return;
        }

        if (!isWhole || Crc32Mpeg.Of(section) != 0)
        {
            _output.Report(
                TransportRules.TableDamaged,
                offset,
                $"PID {pid}: the {(isPat ? "PAT" : "PMT")} fails its CRC, and was ignored."
            );
            return;
        }

        bool isCurrent = (section[5] & 1) != 0;
        if (isCurrent && isPat)
        {
            known[number] = section.ToArray();
            ReadPat(section, offset);
        }
        else if (isCurrent && ProgramMap.Parse(section) is { } program)
        {
            known[number] = section.ToArray();
            _programs[number] = program;
            _onProgram(program, offset);
        }
        else if (isCurrent)
        {
            _output.Report(
                TransportRules.TableDamaged,
                offset,
                $"PID {pid}: a descriptor loop runs past the end of the PMT, which was ignored."
            );
        }
    }

    private void ReadPat(ReadOnlySpan<byte> latest, long offset)
    {
        TransportStreamId = BinaryPrimitives.ReadUInt16BigEndian(latest[3..]);
        Dictionary<int, int> pmtPids = [];
        int entries = 0;
        foreach ((int number, byte[] section) in _patSections)
        {
            bool isOutdated = number > latest[7];
            for (
                int entry = HeaderSize;
                !isOutdated && entry + 4 <= section.Length - Crc32Mpeg.Size && ++entries <= MaxPrograms;
                entry += 4
            )
            {
                // Program 0 names the network table.
                (int program, int pid) = (
                    BinaryPrimitives.ReadUInt16BigEndian(section.AsSpan(entry)),
                    ProgramMap.ReadPid(section.AsSpan(entry + 2))
                );
                if (program != 0 && pid is not (PatPid or TransportPacket.NullPid))
                {
                    pmtPids[program] = pid;
                    _assemblers[pid] ??= new SectionAssembler(Read);
                }
            }
        }

        if (entries > MaxPrograms)
        {
            _output.Report(
                TransportRules.TableDamaged,
                offset,
                "PID 0: the PAT lists more than the limit of 1,024 programs. The rest are passed over."
            );
        }

        foreach (int pid in _pmtPids.Values.Except(pmtPids.Values))
        {
            _assemblers[pid] = null;
        }

        _pmtPids = pmtPids;
    }
}
