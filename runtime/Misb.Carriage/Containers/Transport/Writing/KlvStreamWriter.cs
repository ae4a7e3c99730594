namespace Misb.Carriage.Transport;

/// <summary>Writes one KLV stream as STANAG 4609 3.14.5 prescribes.</summary>
internal sealed class KlvStreamWriter(TransportWriter writer, int pid, KlvCarriage carriage)
{
    // The PMT goes out before the packets are known, so these are generous: 10 Mbit/s in units of 400, and 1 MiB in units of 1024.
    private const uint LeakRate = 25_000;
    private const uint BufferSize = 1024;
    private const byte ServiceId = 0;

    private byte _sequence;

    public bool IsSynchronous => carriage == KlvCarriage.Synchronous;

    public byte PesStreamId => IsSynchronous ? PesStreamIds.Metadata : PesStreamIds.PrivateStream1;

    /// <summary>The stream's entry in the PMT.</summary>
    public ProgramElement Element { get; } = Describe(pid, carriage == KlvCarriage.Synchronous);

    /// <summary>Writes one cell to a PES packet, which is all that some readers take.</summary>
    public void Write(ReadOnlySpan<byte> packet, long pts)
    {
        Span<byte> header = stackalloc byte[PesHeader.MaxWrittenSize + CellHeader.Size];
        for (bool isFirst = true; !packet.IsEmpty; isFirst = false)
        {
            int size = Math.Min(packet.Length, PesHeader.MaxPayloadSize - CellHeader.Size);
            int headerSize = IsSynchronous
                ? WriteCellHeaders(header, new CellHeader(ServiceId, _sequence++, isFirst, EndsUnit: size == packet.Length, size), pts)
                : PesHeader.Write(header, PesStreamIds.PrivateStream1, size, isAligned: isFirst, pts: null);
            writer.WritePes(pid, header[..headerSize], packet[..size]);
            packet = packet[size..];
        }
    }

    /// <summary>Writes a PES header and the header of its one cell, and returns the size of both.</summary>
    private static int WriteCellHeaders(Span<byte> destination, CellHeader cell, long pts)
    {
        int pesSize = PesHeader.Write(destination, PesStreamIds.Metadata, CellHeader.Size + cell.DataSize, isAligned: cell.StartsUnit, pts);
        cell.Write(destination[pesSize..]);
        return pesSize + CellHeader.Size;
    }

    private static ProgramElement Describe(int pid, bool isSynchronous)
    {
        byte[] descriptors =
        [
            .. Descriptors.KlvRegistration(),
            .. Descriptors.KlvMetadata(ServiceId),
            .. Descriptors.MetadataStd(inputLeakRate: LeakRate, BufferSize, outputLeakRate: isSynchronous ? 0 : LeakRate),
        ];
        return new ProgramElement(pid, isSynchronous ? StreamTypes.Metadata : StreamTypes.PrivateData, descriptors);
    }
}
