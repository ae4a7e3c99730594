namespace Misb.Carriage.Transport;

/// <summary>Writes one KLV stream as STANAG 4609 3.14.5 prescribes.</summary>
internal sealed class KlvStreamWriter(TransportWriter writer, int pid, KlvCarriage carriage)
{
    // The PMT goes out before the packets are known, so these are generous: 10 Mbit/s in units of 400, and 1 MiB in units of 1024.
    private const int LeakRate = 25_000;
    private const int BufferSize = 1024;

    private byte _sequence;

    public bool IsSynchronous => carriage == KlvCarriage.Synchronous;

    /// <summary>The stream's entry in the PMT.</summary>
    public ProgramElement Element { get; } = Describe(pid, carriage == KlvCarriage.Synchronous);

    /// <summary>Writes one cell to a PES packet, which is all that some readers take.</summary>
    public void Write(ReadOnlySpan<byte> packet, long pts)
    {
        Span<byte> header = stackalloc byte[PesHeader.MaxWrittenSize + CellHeader.Size];
        for (bool isFirst = true; !packet.IsEmpty; isFirst = false)
        {
            int size = Math.Min(packet.Length, PesHeader.MaxPayloadSize - CellHeader.Size);
            int headerSize;
            if (IsSynchronous)
            {
                headerSize =
                    PesHeader.Write(header, PesHeader.MetadataStream, CellHeader.Size + size, isFirst, PtsClock.Wrap(pts))
                    + CellHeader.Size;
                new CellHeader(ServiceId: 0, _sequence++, isFirst, EndsUnit: size == packet.Length, size).Write(
                    header[(headerSize - CellHeader.Size)..]
                );
            }
            else
            {
                headerSize = PesHeader.Write(header, PesHeader.PrivateStream1, size, isFirst, pts: null);
            }

            writer.WritePes(pid, header[..headerSize], packet[..size]);
            packet = packet[size..];
        }
    }

    private static ProgramElement Describe(int pid, bool isSynchronous) =>
        new(
            pid,
            isSynchronous ? ProgramElement.MetadataType : ProgramElement.PrivateDataType,
            [
                Descriptors.RegistrationTag,
                4,
                .. Descriptors.Klva,
                Descriptors.MetadataTag,
                9,
                0x01,
                0x00,
                0xFF,
                .. Descriptors.Klva,
                0x00,
                0x0F,
                Descriptors.MetadataStdTag,
                9,
                .. StdField(LeakRate),
                .. StdField(BufferSize),
                .. StdField(isSynchronous ? 0 : LeakRate),
            ]
        );

    private static byte[] StdField(int value) => [(byte)(0xC0 | (value >> 16)), (byte)(value >> 8), (byte)value];
}
