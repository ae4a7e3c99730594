using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace Misb.Carriage;

/// <summary>Where and how a <see cref="UdpOutputStream"/> sends.</summary>
internal sealed record UdpDestination(IPEndPoint EndPoint)
{
    /// <summary>The address of this machine to send from, which also chooses the interface for a group.</summary>
    public IPAddress? From { get; init; }

    public byte? TimeToLive { get; init; }

    /// <summary>Null if the address does not say.</summary>
    public bool? IsPaced { get; init; }

    public static UdpDestination Parse(string address)
    {
        if (UdpAddress.Split(address) is not { Host: not "", Port: > 0 } parts)
        {
            throw new FormatException($"'{address}' needs a host and a port. Write it as udp://127.0.0.1:5000.");
        }

        var destination = new UdpDestination(new IPEndPoint(UdpAddress.Literal(parts.Host) ?? Resolve(parts.Host), parts.Port));
        foreach (string option in parts.Options)
        {
            destination = option.Split('=') switch
            {
                ["localaddr", var host] => destination with { From = UdpAddress.ParseLocal(host) },
                ["ttl", var text] when byte.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out byte hops) =>
                    destination with
                    {
                        TimeToLive = hops,
                    },
                ["pace", var flag and ("0" or "1")] => destination with { IsPaced = flag == "1" },

                // It is in most addresses that were written for FFmpeg, and asks for what is done anyway.
                ["pkt_size", "1316"] => destination,
                _ => throw new FormatException(
                    $"'{address}' has the option '{option}'. An output takes localaddr=ADDRESS, ttl=0 to 255, and pace=0 or 1."
                ),
            };
        }

        return destination;
    }

    /// <summary>The socket is not connected, because a connected one fails while nobody listens.</summary>
    public Socket OpenSocket()
    {
        var socket = new Socket(EndPoint.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
        try
        {
            Configure(socket);
            return socket;
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    private static IPAddress Resolve(string host) =>
        Dns.GetHostAddresses(host).MinBy(address => address.AddressFamily != AddressFamily.InterNetwork)
        ?? throw new SocketException((int)SocketError.HostNotFound);

    private void Configure(Socket socket)
    {
        bool isVersion4 = EndPoint.AddressFamily == AddressFamily.InterNetwork;
        bool isMulticast = UdpAddress.IsMulticast(EndPoint.Address);
        if (From is not null)
        {
            socket.Bind(new IPEndPoint(From, 0));
            if (isMulticast && isVersion4)
            {
                socket.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.MulticastInterface, From.GetAddressBytes());
            }
        }

        if (TimeToLive is { } hops)
        {
            SocketOptionName option = isMulticast ? SocketOptionName.MulticastTimeToLive : SocketOptionName.IpTimeToLive;
            socket.SetSocketOption(isVersion4 ? SocketOptionLevel.IP : SocketOptionLevel.IPv6, option, hops);
        }
    }
}
