using System.Buffers.Binary;
using Misb.Klv;

namespace Misb.Carriage.Transport;

/// <summary>A view of a section in the long form that the PAT and the PMT share (ISO/IEC 13818-1 2.4.4).</summary>
/// <remarks>Only <see cref="TableId"/> may be read of a section that is not <see cref="IsWhole"/>.</remarks>
internal readonly ref struct TableSection(ReadOnlySpan<byte> bytes)
{
    /// <summary>Where section_length ends, and what it counts starts.</summary>
    public const int LengthEnd = 3;
    public const int MaxLength = 0x0FFF;
    public const int CrcSize = 4;

    private const int HeaderSize = 8;

    // Above section_length: section_syntax_indicator, a zero and two reserved bits.
    private const int LongFormBits = 0xB000;

    // The sixth byte: two reserved bits, version_number and current_next_indicator.
    private const int VersionReservedBits = 0xC0;
    private const int VersionMask = 0x1F;
    private const int CurrentNextIndicator = 0x01;

    // A PID is stored below three reserved bits.
    private const int PidReservedBits = 0xE000;

    public ReadOnlySpan<byte> Bytes { get; } = bytes;

    /// <summary>Whether it has room for a header and a CRC.</summary>
    public bool IsWhole => Bytes.Length >= HeaderSize + CrcSize;

    /// <summary>Whether it is whole and its CRC is right. Over a section with its CRC, the CRC is 0.</summary>
    public bool IsSound => IsWhole && KlvChecksum.Crc32(Bytes) == 0;

    public byte TableId => Bytes[0];

    /// <summary>The transport_stream_id of a PAT, or the program_number of a PMT.</summary>
    public int TableIdExtension => BinaryPrimitives.ReadUInt16BigEndian(Bytes[LengthEnd..]);

    public int Version => (Bytes[5] >> 1) & VersionMask;

    /// <summary>Whether the table is in force, and not one that is sent ahead of its time.</summary>
    public bool IsCurrent => (Bytes[5] & CurrentNextIndicator) != 0;

    public int SectionNumber => Bytes[6];

    public int LastSectionNumber => Bytes[7];

    /// <summary>What lies between the header and the CRC.</summary>
    public ReadOnlySpan<byte> Body => Bytes[HeaderSize..^CrcSize];

    /// <summary>Reads a 12-bit length, of a section or of a descriptor loop.</summary>
    public static int ReadLength(ReadOnlySpan<byte> field) => BinaryPrimitives.ReadUInt16BigEndian(field) & MaxLength;

    public static int ReadPid(ReadOnlySpan<byte> field) => BinaryPrimitives.ReadUInt16BigEndian(field) & TransportPacket.PidMask;

    public static int PidField(int pid) => PidReservedBits | pid;

    /// <summary>Builds the only section of a table that is in force.</summary>
    public static byte[] Build(byte tableId, int tableIdExtension, int version, ReadOnlySpan<byte> body)
    {
        int sectionLength = HeaderSize - LengthEnd + body.Length + CrcSize;
        ByteWriter section = new ByteWriter().U8(tableId).U16(LongFormBits | sectionLength).U16(tableIdExtension);
        section.U8(VersionReservedBits | ((version & VersionMask) << 1) | CurrentNextIndicator);
        section.U8(0).U8(0); // section_number, last_section_number
        section.Bytes(body);
        return section.U32(KlvChecksum.Crc32(section.Written)).ToArray();
    }
}
