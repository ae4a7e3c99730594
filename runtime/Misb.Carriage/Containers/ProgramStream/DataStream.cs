using System.Buffers;
using System.Buffers.Binary;
using Misb.Carriage.Reading;
using Misb.Carriage.Transport;
using Misb.Klv;

namespace Misb.Carriage.ProgramStream;

/// <summary>The PES packets of one stream id that may hold KLV. Private stream 1 can hold DVD audio as well, behind a substream number.</summary>
internal sealed class DataStream
{
    private readonly byte _id;
    private readonly StreamFindings _findings;
    private readonly KlvPesReader _reader;
    private readonly HashSet<byte> _audioSubstreams = [];
    private byte? _klvSubstream;
    private long? _firstKlv;

    public DataStream(byte id, CarrierOutput output)
    {
        _id = id;
        _findings = new StreamFindings(output, FormattableString.Invariant($"Stream 0x{id:X2}"));
        _reader = new KlvPesReader(output, id, _findings);
    }

    /// <summary>Whether the program stream map says that it is KLV.</summary>
    public bool IsIdentified { get; set; }

    public void Add(ReadOnlySpan<byte> packet, long offset)
    {
        if (ReadHeader(packet) is not { } header)
        {
            _findings.Report(
                ProgramStreamRules.PacketNotRead,
                offset,
                "the packet is scrambled or its header is damaged. It is passed over."
            );
            Interrupt();
            return;
        }

        if (_id == PesStreamIds.PrivateStream1 && packet[header.Size..] is [var substream, .. var rest] payload)
        {
            if (StartsAudio(payload))
            {
                _ = _audioSubstreams.Add(substream);
            }
            else if (!_reader.IsKlv && rest.StartsWith(KlvKey.Prefix))
            {
                _klvSubstream = substream;
            }

            if (_klvSubstream is null ? _audioSubstreams.Contains(substream) : substream != _klvSubstream)
            {
                return;
            }

            header = _klvSubstream is null ? header : header with { Size = header.Size + 1, PayloadSize = rest.Length };
        }

        // Private stream 1 must first show KLV: until then its bytes may be another substream's.
        _reader.IsDeclared = IsIdentified && _id != PesStreamIds.PrivateStream1;
        _reader.Begin(header, offset);
        _reader.Append(packet[header.Size..], offset + header.Size);
        _firstKlv ??= _reader.IsKlv ? offset : null;
    }

    public void Interrupt() => _reader.Interrupt();

    public void Complete(bool isProgramIdentified)
    {
        _reader.Complete();
        if (_firstKlv is long offset && !IsIdentified && !isProgramIdentified)
        {
            _findings.Report(
                ProgramStreamRules.NotIdentified,
                offset,
                "no program stream map gives its KLV the format identifier KLVA. It is read all the same."
            );
        }
    }

    public StreamInfo Describe() =>
        _reader.IsKlv || IsIdentified ? new(_id, StreamKind.Klv, _reader.UsesCells == true ? "KLV in access unit cells" : "KLV")
        : _audioSubstreams.Count > 0 ? new(_id, StreamKind.Audio, "audio in private stream 1")
        : new(_id, StreamKind.Other, "data");

    private static PesHeader? ReadHeader(ReadOnlySpan<byte> packet)
    {
        const int FlagsAt = 6;
        if (PesHeader.Read(packet, out PesHeader header) == OperationStatus.Done)
        {
            return (packet[FlagsAt] & 0x30) == 0 ? header : null;
        }

        // MPEG-1 has stuffing, perhaps a buffer size, then a PTS, a PTS and a DTS, or one byte for neither.
        ReadOnlySpan<byte> fields = packet[FlagsAt..].TrimStart((byte)0xFF);
        fields = fields is [>= 0x40 and < 0x80, _, .. var afterSize] ? afterSize : fields;
        int timesSize = fields switch
        {
            [>= 0x20 and < 0x30, ..] => 5,
            [>= 0x30 and < 0x40, ..] => 10,
            [0x0F, ..] => 1,
            _ => int.MaxValue,
        };
        return timesSize <= fields.Length
            ? new PesHeader(packet[3], packet.Length - fields.Length + timesSize, fields.Length - timesSize)
            : null;
    }

    // Behind the substream number come a count of frames and a pointer to the first. Linear PCM has no sync word, but a fixed header.
    private static bool StartsAudio(ReadOnlySpan<byte> payload) =>
        payload switch
        {
            [>= 0x80 and <= 0x8F, _, _, _, ..] => payload[
                Math.Min(payload.Length, 3 + BinaryPrimitives.ReadUInt16BigEndian(payload[2..]))..
            ]
                is [0x0B, 0x77, ..]
                    or [0x7F, 0xFE, 0x80, 0x01, ..],
            [>= 0xA0 and <= 0xA7, _, < 8, _, _, _, 0x80, ..] => true,
            _ => false,
        };
}
