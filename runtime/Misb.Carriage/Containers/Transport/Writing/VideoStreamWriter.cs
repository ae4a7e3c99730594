using Misb.Carriage.Video;

namespace Misb.Carriage.Transport;

/// <summary>Writes one video stream, with a PES packet for each picture.</summary>
internal sealed class VideoStreamWriter(TransportWriter writer, int pid, VideoCodec codec)
{
    /// <summary>The stream's entry in the PMT.</summary>
    public ProgramElement Element { get; } = new(pid, StreamTypes.Of(codec), []);

    /// <summary>Writes an access unit with start codes; see <see cref="NalUnits.TryWriteWithStartCodes"/>.</summary>
    public void Write(ReadOnlySpan<byte> accessUnit, long pts, long dts)
    {
        Span<byte> header = stackalloc byte[PesHeader.MaxWrittenSize];
        int size = PesHeader.Write(header, PesStreamIds.FirstVideo, payloadSize: null, isAligned: true, pts, dts == pts ? null : dts);
        writer.WritePes(pid, header[..size], accessUnit);
    }
}
