namespace Misb.Carriage.Transport;

/// <summary>Writes the packets of one KLV stream.</summary>
internal sealed class KlvStreamWriter(TransportWriter writer, int pid, KlvForm form)
{
    // The PMT goes out before the packets are known, so these are generous: 10 Mbit/s in units of 400, and 1 MiB in units of 1024.
    private const uint LeakRate = 25_000;
    private const uint BufferSize = 1024;
    private const byte ServiceId = 0;

    private byte _sequence;

    public KlvForm Form { get; set; } = form;

    /// <summary>The entry in the PMT that STANAG 4609 3.14.5 prescribes.</summary>
    public static ProgramElement Describe(int pid, KlvCarriage carriage)
    {
        bool isSynchronous = carriage == KlvCarriage.Synchronous;
        byte[] descriptors =
        [
            .. Descriptors.KlvRegistration(),
            .. Descriptors.KlvMetadata(ServiceId),
            .. Descriptors.MetadataStd(inputLeakRate: LeakRate, BufferSize, outputLeakRate: isSynchronous ? 0 : LeakRate),
        ];
        return new ProgramElement(pid, isSynchronous ? StreamTypes.Metadata : StreamTypes.PrivateData, descriptors);
    }

    /// <summary>Tells a reader that the stream has lost something here.</summary>
    public void WriteLoss() => writer.WriteDamaged(pid);

    /// <summary>Writes at most one cell to a PES packet, which is all that some readers take.</summary>
    public void Write(ReadOnlySpan<byte> packet, long? pts, bool keepsPlace = false)
    {
        Span<byte> header = stackalloc byte[PesHeader.MaxWrittenSize + CellHeader.Size];
        pts = Form.HasPts ? pts : null;
        int cellSize = Form.UsesCells ? CellHeader.Size : 0;
        byte streamId = PesStreamIds.HasFlags(Form.PesStreamId) ? Form.PesStreamId : PesStreamIds.PrivateStream1;
        for (bool isFirst = true; !packet.IsEmpty; isFirst = false)
        {
            int size = Math.Min(packet.Length, PesHeader.MaxPayloadSize - CellHeader.Size);
            int pesSize = PesHeader.Write(header, streamId, cellSize + size, isAligned: isFirst, pts);
            if (Form.UsesCells)
            {
                new CellHeader(Form.ServiceId, _sequence++, isFirst, EndsUnit: size == packet.Length, size).Write(header[pesSize..]);
            }

            writer.WritePes(pid, header[..(pesSize + cellSize)], packet[..size], keepsPlace ? null : pts);
            packet = packet[size..];
        }
    }
}
