using Misb.Carriage.Video;

namespace Misb.Carriage.Transport;

/// <summary>
/// Writes a new transport stream of one program. Add the streams first. Then, for each sample in order of decoding time, call
/// <see cref="AdvanceTo"/> and write the sample to its stream. Times are 90 kHz ticks, counted without wrapping.
/// </summary>
internal sealed class TransportMultiplexer
{
    /// <summary>As many as fit into a PMT beside the video and the sound.</summary>
    public const int MaxKlvStreams = 28;

    public const int TransportStreamId = 1;

    private const int ProgramNumber = 1;
    private const int PmtPid = 0x20;
    private const int VideoPid = 0x100;
    private const int FirstKlvPid = 0x101;
    private const int SoundPid = 0x80;

    // Without video, the clock has this PID to itself.
    private const int PcrPid = VideoPid;
    private const long PcrInterval = PtsClock.TicksPerSecond / 25;
    private const int PcrsPerTableRepetition = 2;

    /// <summary>Over a longer gap between samples the clock jumps, so that a wild time cannot make a huge file.</summary>
    private const long MaxFilledGap = 10 * PtsClock.TicksPerSecond;

    /// <summary>How long before its decoding time a sample is sent.</summary>
    private const long Lead = PtsClock.TicksPerSecond / 2;

    private readonly PacketBuffer _buffer;
    private readonly TransportWriter _writer;
    private readonly byte[] _pat = new ProgramAssociation(ProgramNumber, PmtPid).ToSection(TransportStreamId);
    private readonly List<ProgramElement> _elements = [];
    private byte[]? _pmt;
    private int _klvCount;
    private long? _lastPcr;

    public TransportMultiplexer(Stream output)
    {
        _buffer = new PacketBuffer(output);
        _writer = new TransportWriter(_buffer, new PacketCounters());
    }

    /// <summary>Adds the program's one video stream.</summary>
    public VideoStreamWriter AddVideo(VideoCodec codec)
    {
        var stream = new VideoStreamWriter(_writer, VideoPid, codec);
        Declare(stream.Element);
        return stream;
    }

    /// <summary>Adds the program's one sound stream.</summary>
    public AacStreamWriter AddAac()
    {
        var stream = new AacStreamWriter(_writer, SoundPid);
        Declare(stream.Element);
        return stream;
    }

    public KlvStreamWriter AddKlv(KlvCarriage carriage)
    {
        int pid = FirstKlvPid + _klvCount;
        Declare(KlvStreamWriter.Describe(pid, carriage));
        _klvCount++;
        return new KlvStreamWriter(_writer, pid, KlvForm.Of(carriage));
    }

    /// <summary>Repeats the tables and the clock reference until it is time to send a sample with this decoding time.</summary>
    public void AdvanceTo(long decodingTime)
    {
        long now = decodingTime - Lead;
        if (_lastPcr is not { } last || now - last > MaxFilledGap)
        {
            WriteTables();
            WritePcr(now, isDiscontinuous: _lastPcr is not null);
            return;
        }

        for (long pcr = last + PcrInterval; pcr <= now; pcr += PcrInterval)
        {
            if (pcr / PcrInterval % PcrsPerTableRepetition == 0)
            {
                WriteTables();
            }

            WritePcr(pcr, isDiscontinuous: false);
        }
    }

    /// <summary>Writes out what is buffered. Call it at the end.</summary>
    public void Flush() => _buffer.Flush();

    /// <summary>Players take the first stream for the main one.</summary>
    private static int PlaceInPmt(ProgramElement element) => element.Pid == VideoPid ? 0 : element.Pid;

    private void Declare(ProgramElement element)
    {
        if (_pmt is not null || _elements.Exists(other => other.Pid == element.Pid))
        {
            throw new InvalidOperationException("A program takes one video and one sound stream, and no stream once its PMT is written.");
        }

        _elements.Add(element);
    }

    private void WriteTables()
    {
        _pmt ??= new ProgramMap(ProgramNumber, Version: 0, PcrPid, [], [.. _elements.OrderBy(PlaceInPmt)]).ToSection();
        _writer.WriteSection(ProgramTables.PatPid, _pat);
        _writer.WriteSection(PmtPid, _pmt);
    }

    private void WritePcr(long ticks, bool isDiscontinuous)
    {
        _writer.WritePcr(PcrPid, ticks, isDiscontinuous);
        _lastPcr = ticks;
    }
}
