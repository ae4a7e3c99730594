using Misb.Carriage.Reading;

namespace Misb.Carriage.Capture;

/// <summary>The classic capture file of tcpdump, in either byte order, with times in microseconds or nanoseconds.</summary>
internal sealed class PcapCarrier(CarrierOutput output) : RecordCarrier(output, CaptureRules.Junk, CaptureRules.CutShort)
{
    public static readonly CarrierFormat Format = new(
        "pcap capture",
        (head, _) => OrderOf(head) is null ? Recognition.No : Recognition.Yes,
        output => new PcapCarrier(output)
    );

    private const int FileHeaderSize = 24;
    private const int RecordHeaderSize = 16;

    private readonly FrameReader _frames = new(output);
    private ByteOrder _order;
    private int _linkType;
    private uint _lastSeconds;
    private bool _isLost;

    public override ContainerLayout Layout { get; } = new(ContainerKind.Capture);

    public override ContainerInfo Describe() => _frames.Describe(Format.Name);

    protected override long ReadRecord(ReadOnlySpan<byte> bytes, long offset)
    {
        if (offset == 0)
        {
            if (bytes.Length < FileHeaderSize)
            {
                return NeedsMore;
            }

            _order = OrderOf(bytes)!.Value;
            _linkType = (ushort)_order.Read32(bytes[20..]);
            return FileHeaderSize;
        }

        if (bytes.Length < RecordHeaderSize)
        {
            return NeedsMore;
        }

        // Records have no signature. After damage, the next is known by lengths that fit and a time within a day of the last.
        (uint seconds, uint captured, uint original) = (_order.Read32(bytes), _order.Read32(bytes[8..]), _order.Read32(bytes[12..]));
        _isLost =
            captured > FrameReader.MaxFrameSize
            || (_isLost && (captured == 0 || captured != original || (_lastSeconds > 0 && Math.Abs((long)seconds - _lastSeconds) > 86400)));
        if (_isLost)
        {
            return SkipJunk(offset, 1);
        }

        if (bytes.Length < RecordHeaderSize + captured)
        {
            return NeedsMore;
        }

        _lastSeconds = seconds;
        _frames.Add(_linkType, bytes.Slice(RecordHeaderSize, (int)captured), offset + RecordHeaderSize);
        return RecordHeaderSize + captured;
    }

    protected override void End(long length) => _frames.Complete(length);

    private static ByteOrder? OrderOf(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0xA1, 0xB2, 0xC3, 0xD4, ..] or [0xA1, 0xB2, 0x3C, 0x4D, ..] => new ByteOrder(IsBigEndian: true),
            [0xD4, 0xC3, 0xB2, 0xA1, ..] or [0x4D, 0x3C, 0xB2, 0xA1, ..] => new ByteOrder(IsBigEndian: false),
            _ => null,
        };
}
