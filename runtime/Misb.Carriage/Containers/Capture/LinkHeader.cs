using System.Buffers.Binary;

namespace Misb.Carriage.Capture;

/// <summary>What a link layer puts before an IP packet.</summary>
/// <param name="Size">Its size without VLAN tags.</param>
/// <param name="EtherTypeAt">Where it names the protocol that follows, if it does.</param>
internal readonly record struct LinkHeader(int Size, int? EtherTypeAt = null)
{
    // The link types of pcap and pcapng.
    private const int BsdLoopback = 0;
    private const int Ethernet = 1;
    private const int RawIp = 101;
    private const int OpenBsdLoopback = 108;
    private const int LinuxCooked = 113;
    private const int RawIpv4 = 228;
    private const int RawIpv6 = 229;
    private const int LinuxCooked2 = 276;

    // EtherTypes.
    private const int Ipv4 = 0x0800;
    private const int Ipv6 = 0x86DD;
    private const int CustomerVlan = 0x8100;
    private const int ServiceVlan = 0x88A8;
    private const int LegacyServiceVlan = 0x9100;

    private const int VlanTagSize = 4;

    /// <summary>Null for a link type that is not known.</summary>
    public static LinkHeader? Of(int linkType) =>
        linkType switch
        {
            Ethernet => new(Size: 14, EtherTypeAt: 12),
            LinuxCooked => new(Size: 16, EtherTypeAt: 14),
            LinuxCooked2 => new(Size: 20, EtherTypeAt: 0),
            BsdLoopback or OpenBsdLoopback => new(Size: 4),
            RawIp or RawIpv4 or RawIpv6 => new(Size: 0),
            _ => null,
        };

    /// <summary>Where the IP packet of a frame starts; null if the frame has none.</summary>
    public int? IpStart(ReadOnlySpan<byte> frame)
    {
        if (EtherTypeAt is not int typeAt)
        {
            return Size < frame.Length ? Size : null;
        }

        for (int start = Size; start < frame.Length; start += VlanTagSize)
        {
            int etherType = BinaryPrimitives.ReadUInt16BigEndian(frame[typeAt..]);
            if (etherType is not (CustomerVlan or ServiceVlan or LegacyServiceVlan))
            {
                return etherType is Ipv4 or Ipv6 ? start : null;
            }

            // A VLAN tag ends in the type of what follows it.
            typeAt = start + VlanTagSize - sizeof(ushort);
        }

        return null;
    }
}
