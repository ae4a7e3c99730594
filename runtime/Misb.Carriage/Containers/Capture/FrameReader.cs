using System.Buffers.Binary;
using System.Globalization;
using Misb.Carriage.Reading;
using Misb.Carriage.Rtp;

namespace Misb.Carriage.Capture;

/// <summary>Takes the UDP datagrams out of captured frames. Checksums are not looked at: a sender's capture is made before its network card fills them in.</summary>
internal sealed class FrameReader(CarrierOutput output)
{
    public const int MaxFrameSize = 1 << 20;

    private const byte Udp = 17;
    private const int UdpHeaderSize = 8;

    private readonly DatagramRouter _router = new(output);
    private readonly FragmentJoiner _fragments = new(output);
    private readonly HashSet<int> _unknownLinks = [];
    private long _frameCount;
    private bool _hasCutDatagram;

    public void Add(int linkType, ReadOnlySpan<byte> frame, long offset)
    {
        _frameCount++;
        if (IpStart(linkType, frame, offset) is not int start || start >= frame.Length)
        {
            return;
        }

        switch (frame[start] >> 4)
        {
            case 4:
                ReadIpv4(frame[start..], offset + start);
                break;
            case 6:
                ReadIpv6(frame[start..], offset + start);
                break;
        }
    }

    public void Complete(long length)
    {
        _fragments.Complete();
        _router.Complete(length);
    }

    public ContainerInfo Describe(string format) =>
        new(format, _router.Describe()) { Details = [new("Frames", _frameCount.ToString(CultureInfo.InvariantCulture))] };

    private static ushort Read16(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt16BigEndian(bytes[at..]);

    private static int? AfterEtherType(ReadOnlySpan<byte> frame, int typeAt, int start)
    {
        // Each VLAN tag puts the real type four bytes on.
        for (; start <= frame.Length && Read16(frame, typeAt) is 0x8100 or 0x88A8 or 0x9100; start += 4)
        {
            typeAt = start + 2;
        }

        return start <= frame.Length && Read16(frame, typeAt) is 0x0800 or 0x86DD ? start : null;
    }

    private int? IpStart(int linkType, ReadOnlySpan<byte> frame, long offset)
    {
        const int BsdLoopback = 0,
            Ethernet = 1,
            RawIp = 101,
            OpenBsdLoopback = 108,
            LinuxCooked = 113,
            Ipv4 = 228,
            Ipv6 = 229,
            LinuxCooked2 = 276;
        switch (linkType)
        {
            case Ethernet:
                return AfterEtherType(frame, 12, 14);
            case LinuxCooked:
                return AfterEtherType(frame, 14, 16);
            case LinuxCooked2:
                return AfterEtherType(frame, 0, 20);
            case BsdLoopback or OpenBsdLoopback:
                return 4;
            case RawIp or Ipv4 or Ipv6:
                return 0;
            default:
                if (_unknownLinks.Add(linkType))
                {
                    output.Report(
                        CaptureRules.UnknownLink,
                        offset,
                        FormattableString.Invariant(
                            $"Frames of link type {linkType} are passed over. Capture on Ethernet, loopback, raw IP or Linux's 'any'."
                        )
                    );
                }

                return null;
        }
    }

    private void ReadIpv4(ReadOnlySpan<byte> packet, long offset)
    {
        int start = 4 * (packet[0] & 0x0F);
        if (start < 20 || packet.Length < start || packet[9] != Udp)
        {
            return;
        }

        // Segmentation offload leaves the length 0.
        int end = Read16(packet, 2) is var length and > 0 ? length : packet.Length;
        int fragment = Read16(packet, 6);
        var id = new DatagramId(
            BinaryPrimitives.ReadUInt32BigEndian(packet[12..]),
            BinaryPrimitives.ReadUInt32BigEndian(packet[16..]),
            Read16(packet, 4)
        );
        ReadPayload(packet, start, end, offset, id, position: 8 * (fragment & 0x1FFF), hasMore: (fragment & 0x2000) != 0);
    }

    private void ReadIpv6(ReadOnlySpan<byte> packet, long offset)
    {
        const int HopByHop = 0,
            Routing = 43,
            Fragment = 44,
            DestinationOptions = 60;
        int start = 40;
        if (packet.Length < start)
        {
            return;
        }

        (int next, int fragment, uint number) = (packet[6], 0, 0);
        while (next is HopByHop or Routing or Fragment or DestinationOptions && packet.Length >= start + 8)
        {
            if (next == Fragment)
            {
                (fragment, number) = (Read16(packet, start + 2), BinaryPrimitives.ReadUInt32BigEndian(packet[(start + 4)..]));
            }

            (next, start) = (packet[start], start + (next == Fragment ? 8 : 8 * (packet[start + 1] + 1)));
        }

        if (next == Udp)
        {
            var id = new DatagramId(
                BinaryPrimitives.ReadUInt128BigEndian(packet[8..]),
                BinaryPrimitives.ReadUInt128BigEndian(packet[24..]),
                number
            );
            ReadPayload(packet, start, 40 + Read16(packet, 4), offset, id, position: fragment & 0xFFF8, hasMore: (fragment & 1) != 0);
        }
    }

    private void ReadPayload(ReadOnlySpan<byte> packet, int start, int end, long offset, DatagramId id, int position, bool hasMore)
    {
        if (end > packet.Length && !_hasCutDatagram)
        {
            _hasCutDatagram = true;
            output.Report(
                CaptureRules.DatagramIncomplete,
                offset,
                FormattableString.Invariant(
                    $"Only {packet.Length} of the packet's {end} bytes were captured. It and all like it are passed over: capture with a larger snapshot length."
                )
            );
        }

        if (end > packet.Length || start >= end)
        {
            return;
        }

        ReadOnlySpan<byte> udp = packet[start..end];
        offset += start;
        if (position > 0 || hasMore)
        {
            udp = _fragments.Add(id, position, hasMore, udp, ref offset);
        }

        if (udp.Length >= UdpHeaderSize && Read16(udp, 4) is var length and >= UdpHeaderSize && length <= udp.Length)
        {
            _router.Add(new Destination(id.Destination, Read16(udp, 2)), udp[UdpHeaderSize..length], offset + UdpHeaderSize);
        }
    }
}
