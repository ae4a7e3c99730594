namespace Misb.Carriage.Transport;

/// <summary>Writes one stream of AAC sound, with a PES packet for each frame.</summary>
internal sealed class AacStreamWriter(TransportWriter writer, int pid)
{
    /// <summary>The stream's entry in the PMT.</summary>
    public ProgramElement Element { get; } = new(pid, StreamTypes.AacInAdts, []);

    /// <summary>Writes a frame that starts with its ADTS header.</summary>
    public void Write(ReadOnlySpan<byte> frame, long pts)
    {
        Span<byte> header = stackalloc byte[PesHeader.MaxWrittenSize];
        int size = PesHeader.Write(header, PesStreamIds.FirstAudio, frame.Length, isAligned: true, pts);
        writer.WritePes(pid, header[..size], frame);
    }
}
