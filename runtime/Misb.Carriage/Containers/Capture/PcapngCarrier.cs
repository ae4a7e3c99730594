using Misb.Carriage.Reading;

namespace Misb.Carriage.Capture;

/// <summary>The capture file of Wireshark: sections of blocks, each with its size at both ends.</summary>
internal sealed class PcapngCarrier(CarrierOutput output) : RecordCarrier(output, CaptureRules.Junk, CaptureRules.CutShort)
{
    public static readonly CarrierFormat Format = new(
        "pcapng capture",
        (head, _) => OrderOfSection(head) is null ? Recognition.No : Recognition.Yes,
        output => new PcapngCarrier(output)
    );

    private const uint InterfaceBlock = 1;
    private const uint ObsoletePacketBlock = 2;
    private const uint SimplePacketBlock = 3;
    private const uint EnhancedPacketBlock = 6;
    private const int MinBlockSize = 12;
    private const int MaxInterfaces = ushort.MaxValue + 1;

    private readonly FrameReader _frames = new(output);
    private readonly List<int> _linkTypes = [];
    private ByteOrder _order;
    private bool _isLost;

    public override ContainerLayout Layout { get; } = new(ContainerKind.Capture);

    public override ContainerInfo Describe() => _frames.Describe(Format.Name);

    protected override long ReadRecord(ReadOnlySpan<byte> bytes, long offset)
    {
        if (bytes.Length < (_isLost ? 32 : MinBlockSize))
        {
            return NeedsMore;
        }

        if (OrderOfSection(bytes) is { } order)
        {
            (_order, _isLost) = (order, false);
            _linkTypes.Clear();
        }

        (uint type, uint size) = (_order.Read32(bytes), _order.Read32(bytes[4..]));
        bool isRead = type is InterfaceBlock or ObsoletePacketBlock or SimplePacketBlock or EnhancedPacketBlock;
        if (
            size < MinBlockSize
            || size % 4 != 0
            || (isRead && size > FrameReader.MaxFrameSize)
            || (_isLost && !FitsItsFrame(type, size, bytes))
        )
        {
            _isLost = true;
            return SkipJunk(offset, 1);
        }

        if (!isRead)
        {
            return size;
        }

        if (bytes.Length < size)
        {
            return NeedsMore;
        }

        _isLost = _order.Read32(bytes[((int)size - 4)..]) != size || !TryReadBlock(type, bytes[8..((int)size - 4)], offset + 8);
        return _isLost ? SkipJunk(offset, 1) : size;
    }

    protected override void End(long length) => _frames.Complete(length);

    private static ByteOrder? OrderOfSection(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0x0A, 0x0D, 0x0D, 0x0A, _, _, _, _, 0x1A, 0x2B, 0x3C, 0x4D, ..] => new ByteOrder(IsBigEndian: true),
            [0x0A, 0x0D, 0x0D, 0x0A, _, _, _, _, 0x4D, 0x3C, 0x2B, 0x1A, ..] => new ByteOrder(IsBigEndian: false),
            _ => null,
        };

    // After damage, the next block is known by a size just above that of its frame.
    private bool FitsItsFrame(uint type, uint size, ReadOnlySpan<byte> block) =>
        type switch
        {
            EnhancedPacketBlock => (long)size - _order.Read32(block[20..]) is >= 32 and < 256,
            SimplePacketBlock => (long)size - _order.Read32(block[8..]) is >= 16 and < 20,
            _ => false,
        };

    private bool TryReadBlock(uint type, ReadOnlySpan<byte> body, long offset)
    {
        int headerSize = type switch
        {
            InterfaceBlock => 8,
            SimplePacketBlock => 4,
            _ => 20,
        };
        if (body.Length < headerSize || (type == InterfaceBlock && _linkTypes.Count == MaxInterfaces))
        {
            return false;
        }

        if (type == InterfaceBlock)
        {
            _linkTypes.Add(_order.Read16(body));
            return true;
        }

        int room = body.Length - headerSize;
        (uint source, uint captured) = type switch
        {
            SimplePacketBlock => (0u, Math.Min(_order.Read32(body), (uint)room)),
            ObsoletePacketBlock => ((uint)_order.Read16(body), _order.Read32(body[12..])),
            _ => (_order.Read32(body), _order.Read32(body[12..])),
        };
        if (source >= _linkTypes.Count || captured > room)
        {
            return false;
        }

        _frames.Add(_linkTypes[(int)source], body.Slice(headerSize, (int)captured), offset + headerSize);
        return true;
    }
}
