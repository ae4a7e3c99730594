using System.Buffers;
using Misb.Carriage.Reading;
using Misb.Carriage.Video;

namespace Misb.Carriage.Transport;

/// <summary>Reads the head of a transport stream, to learn its streams and its first frames before anything is written.</summary>
internal sealed class StreamSurvey
{
    /// <summary>The PIDs below are kept for tables.</summary>
    public const int FirstFreePid = 0x20;

    private const int MaxHeadSize = 32 * 1024 * 1024;
    private const int ChunkSize = 64 * 1024;

    private readonly TransportDemultiplexer _demultiplexer;
    private readonly ArrayBufferWriter<byte> _head = new();
    private readonly List<VideoTimeStamp> _timeStamps = [];
    private readonly Dictionary<int, PtsRange> _videoTimes = [];

    public StreamSurvey(Stream input, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(input);
        _demultiplexer = new TransportDemultiplexer(_ => { }, new MediaReadOptions { OnVideoTimeStamp = _timeStamps.Add });
        var framer = new TransportFramer(Look, new CarrierOutput(_ => { }, new MediaReadOptions()));
        byte[] chunk = new byte[ChunkSize];
        while (!HasEnded && Head.Length < MaxHeadSize && !HasSeenEnough())
        {
            cancellationToken.ThrowIfCancellationRequested();
            int count = input.Read(chunk);
            framer.Push(chunk.AsSpan(0, count), Head.Length);
            _head.Write(chunk.AsSpan(0, count));
            HasEnded = count == 0;
        }

        framer.Complete();
        _demultiplexer.Complete();
        RequireTransportStream();
    }

    /// <summary>The bytes that were read.</summary>
    public ReadOnlySpan<byte> Head => _head.WrittenSpan;

    public bool HasEnded { get; }

    public ProgramTables Tables => _demultiplexer.Tables;

    /// <summary>The first program with video.</summary>
    public ProgramMap Program =>
        Tables.Programs.FirstOrDefault(program => VideoPidOf(program) is not null)
        ?? throw new InvalidDataException(
            Tables.Programs.Count == 0
                ? "The video has no PAT and PMT in its first 32 MiB, so there is no program to add KLV to."
                : "The transport stream has no video with a PTS in its first 32 MiB, so there is nothing to place KLV by."
        );

    public int VideoPid => VideoPidOf(Program).GetValueOrDefault();

    public int? VideoPesId => _demultiplexer.StreamOf(VideoPid)?.PesStreamId;

    /// <summary>The PTS of the first frame shown, which need not be the first stored.</summary>
    public long FirstPts => _videoTimes[VideoPid].First;

    public IEnumerable<VideoTimeStamp> TimeStamps => _timeStamps.Where(stamp => stamp.StreamId == VideoPid && stamp.Pts is not null);

    public bool IsKlv(int pid) => _demultiplexer.StreamOf(pid)?.IsKlv == true;

    public int ChoosePid(InjectionOptions options)
    {
        if (options.Pid is { } wanted)
        {
            return IsFree(wanted) || IsKlv(wanted) ? wanted : throw new InvalidDataException($"PID {wanted} is in use, and not for KLV.");
        }

        // The first choice is the PID of a replaced stream, then the next free one above the program's own, then any.
        int[] own = [.. Program.Elements.Select(element => element.Pid)];
        int highest = own.Max();
        IEnumerable<int> replaced = options.ReplaceExisting ? own.Where(IsKlv) : [];
        IEnumerable<int> free = Enumerable.Range(FirstFreePid, TransportPacket.NullPid - FirstFreePid).Where(IsFree);
        IEnumerable<int> choices = replaced.Concat(free.OrderBy(pid => pid < highest));
        return choices.Cast<int?>().FirstOrDefault() ?? throw new InvalidDataException("Every PID is in use.");
    }

    private void RequireTransportStream()
    {
        CarrierFormat? recognized = Array.Find(Carriers.All, format => format.Recognize(Head, isFinal: true) == Recognition.Yes);
        if (recognized is not null && recognized != Carriers.TransportStream)
        {
            throw new InvalidDataException($"The video must be an MPEG-2 transport stream, and this is: {recognized.Name}.");
        }

        if (Carriers.TransportStream.Recognize(Head, isFinal: true) == Recognition.No)
        {
            throw new InvalidDataException("The video is not an MPEG-2 transport stream.");
        }
    }

    private bool IsFree(int pid) =>
        _demultiplexer.StreamOf(pid) is null && !Tables.IsTable(pid) && Tables.Programs.All(program => program.PcrPid != pid);

    private int? VideoPidOf(ProgramMap program) => program.Elements.FirstOrDefault(element => _videoTimes.ContainsKey(element.Pid))?.Pid;

    private bool HasSeenEnough() =>
        Tables.Programs.Any(program =>
            VideoPidOf(program) is { } pid && Math.Abs(_videoTimes[pid].Latest - _videoTimes[pid].First) >= PtsClock.TicksPerSecond
        );

    private void Look(TransportPacket packet, long offset)
    {
        _demultiplexer.Push(packet, offset);
        if (_demultiplexer.StreamOf(packet.Pid)?.VideoHeaderAt(offset) is { Pts: { } pts })
        {
            (long first, long latest) = _videoTimes.GetValueOrDefault(packet.Pid, new PtsRange(pts, pts));
            latest = PtsClock.Unwrap(pts, latest);
            bool isLeadingPicture = latest < first && first - latest < PtsClock.TicksPerSecond;
            _videoTimes[packet.Pid] = new PtsRange(isLeadingPicture ? latest : first, latest);
        }
    }

    /// <summary>The PTS of a video's first frame shown, and of its latest frame stored, counted without wrapping.</summary>
    private readonly record struct PtsRange(long First, long Latest);
}
