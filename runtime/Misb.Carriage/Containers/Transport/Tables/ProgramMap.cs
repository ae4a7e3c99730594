using System.Buffers.Binary;

namespace Misb.Carriage.Transport;

/// <summary>A program map table (PMT), with its descriptor loops as stored.</summary>
internal sealed record ProgramMap(int ProgramNumber, int Version, int PcrPid, byte[] DescriptorLoop, IReadOnlyList<ProgramElement> Elements)
{
    public const byte TableId = 0x02;

    private const int FixedSize = 12;
    private const int ElementSize = 5;
    private const int MaxSectionSize = 1024;

    /// <summary>Reads a section whose CRC is good; null if its lengths do not fit.</summary>
    public static ProgramMap? Parse(ReadOnlySpan<byte> section)
    {
        if (section.Length < FixedSize + Crc32Mpeg.Size)
        {
            return null;
        }

        ReadOnlySpan<byte> rest = section[(FixedSize - 2)..^Crc32Mpeg.Size];
        if (TakeLoop(ref rest) is not { } descriptors)
        {
            return null;
        }

        List<ProgramElement> elements = [];
        while (rest.Length >= ElementSize)
        {
            (byte type, int pid) = (rest[0], ReadPid(rest[1..]));
            rest = rest[3..];
            if (TakeLoop(ref rest) is not { } loop)
            {
                return null;
            }

            elements.Add(new ProgramElement(pid, type, loop));
        }

        return new ProgramMap(
            BinaryPrimitives.ReadUInt16BigEndian(section[3..]),
            (section[5] >> 1) & 0x1F,
            ReadPid(section[8..]),
            descriptors,
            elements
        );
    }

    public static int ReadPid(ReadOnlySpan<byte> bytes) => BinaryPrimitives.ReadUInt16BigEndian(bytes) & 0x1FFF;

    /// <exception cref="InvalidDataException">The table does not fit a section.</exception>
    public byte[] ToSection()
    {
        byte[] body =
        [
            .. Word(ProgramNumber),
            (byte)(0xC1 | ((Version & 0x1F) << 1)),
            0,
            0,
            .. Word(0xE000 | PcrPid),
            .. Loop(DescriptorLoop),
            .. Elements.SelectMany(element => (byte[])[element.StreamType, .. Word(0xE000 | element.Pid), .. Loop(element.DescriptorLoop)]),
        ];
        byte[] section = [TableId, .. Word(0xB000 | (body.Length + Crc32Mpeg.Size)), .. body, 0, 0, 0, 0];
        BinaryPrimitives.WriteUInt32BigEndian(section.AsSpan(^Crc32Mpeg.Size..), Crc32Mpeg.Of(section.AsSpan(..^Crc32Mpeg.Size)));
        return section.Length <= MaxSectionSize
            ? section
            : throw new InvalidDataException(
                $"The PMT of program {ProgramNumber} would take {section.Length} bytes; the most allowed is {MaxSectionSize}."
            );
    }

    private static byte[] Word(int value) => [(byte)(value >> 8), (byte)value];

    private static byte[] Loop(byte[] descriptors) => [.. Word(0xF000 | descriptors.Length), .. descriptors];

    private static byte[]? TakeLoop(ref ReadOnlySpan<byte> rest)
    {
        int end = 2 + (BinaryPrimitives.ReadUInt16BigEndian(rest) & 0x0FFF);
        if (end > rest.Length)
        {
            return null;
        }

        byte[] loop = rest[2..end].ToArray();
        rest = rest[end..];
        return loop;
    }
}
