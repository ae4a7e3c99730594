using System.Buffers.Binary;
using System.Globalization;
using Misb.Carriage.Reading;
using Misb.Carriage.Rtp;

namespace Misb.Carriage.Capture;

/// <summary>
/// Takes the UDP datagrams out of captured frames. Checksums are not looked at: a sender's capture is made before its network card fills
/// them in.
/// </summary>
internal sealed class FrameReader(CarrierOutput output)
{
    public const int MaxFrameSize = 1 << 20;

    private const int UdpDestinationPortAt = 2;
    private const int UdpLengthAt = 4;
    private const int UdpHeaderSize = 8;

    private readonly DatagramRouter _router = new(output);
    private readonly HashSet<int> _unknownLinks = [];
    private long _frameCount;
    private bool _hasCutDatagram;

    // A capture may start between the fragments of a datagram.
    private DatagramId? _joinedInside;

    private FragmentJoiner Fragments => field ??= new FragmentJoiner(output, NoteIncomplete);

    public void Add(int linkType, ReadOnlySpan<byte> frame, long offset)
    {
        _frameCount++;
        if (LinkHeader.Of(linkType) is not { } link)
        {
            ReportUnknownLink(linkType, offset);
        }
        else if (link.IpStart(frame) is int start && IpPacket.Read(frame[start..]) is { } header)
        {
            ReadPacket(header, frame[start..], offset + start);
        }
    }

    public void Complete(long length)
    {
        Fragments.Complete();
        _router.Complete(length);
    }

    public ContainerInfo Describe(string format) =>
        new(format, _router.Describe()) { Details = [new("Frames", _frameCount.ToString(CultureInfo.InvariantCulture))] };

    private void ReadPacket(in IpPacket header, ReadOnlySpan<byte> packet, long offset)
    {
        if (_frameCount == 1 && header.FragmentPosition > 0)
        {
            _joinedInside = header.Id;
        }

        if (header.Size > packet.Length)
        {
            ReportCutPacket(packet.Length, header.Size, offset);
            bool hasStart = header.FragmentPosition == 0 && header.PayloadStart < packet.Length;
            NoteIncomplete(header.Id, hasStart ? packet[header.PayloadStart..] : [], offset);
            return;
        }

        if (header.PayloadStart >= header.Size)
        {
            return;
        }

        ReadOnlySpan<byte> udp = packet[header.PayloadStart..header.Size];
        offset += header.PayloadStart;
        if (header.IsFragment)
        {
            udp = Fragments.Add(header.Id, header.FragmentPosition, header.HasMoreFragments, udp, ref offset);
        }

        int length = udp.Length < UdpHeaderSize ? 0 : BinaryPrimitives.ReadUInt16BigEndian(udp[UdpLengthAt..]);
        if (length >= UdpHeaderSize && length <= udp.Length)
        {
            _router.Add(DestinationOf(header.Id, udp), udp[UdpHeaderSize..length], offset + UdpHeaderSize);
        }
        else if (!udp.IsEmpty)
        {
            NoteIncomplete(header.Id, udp, offset);
        }
    }

    private static Destination DestinationOf(DatagramId id, ReadOnlySpan<byte> udp) =>
        new(id.Destination, udp.Length < UdpLengthAt ? default : BinaryPrimitives.ReadUInt16BigEndian(udp[UdpDestinationPortAt..]));

    private void NoteIncomplete(DatagramId id, ReadOnlySpan<byte> start, long offset)
    {
        if (id != _joinedInside || !start.IsEmpty)
        {
            _router.AddIncomplete(DestinationOf(id, start), offset);
        }
    }

    private void ReportUnknownLink(int linkType, long offset)
    {
        if (_unknownLinks.Add(linkType))
        {
            string fault = FormattableString.Invariant($"Frames of link type {linkType} are passed over.");
            output.Report(CaptureRules.UnknownLink, offset, $"{fault} Capture on Ethernet, loopback, raw IP or Linux's 'any'.");
        }
    }

    private void ReportCutPacket(int captured, int size, long offset)
    {
        if (!_hasCutDatagram)
        {
            _hasCutDatagram = true;
            const string Advice = "It and all like it are passed over: capture with a larger snapshot length.";
            string fault = FormattableString.Invariant($"Only {captured} of the packet's {size} bytes were captured.");
            output.Report(CaptureRules.DatagramIncomplete, offset, $"{fault} {Advice}");
        }
    }
}
