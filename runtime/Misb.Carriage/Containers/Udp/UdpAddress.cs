using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace Misb.Carriage;

/// <summary>An address such as <c>udp://239.1.1.1:5000?localaddr=10.0.0.2</c>, in FFmpeg's or VLC's spelling, taken apart.</summary>
/// <param name="Host">A name or an IP address. It may be empty.</param>
/// <param name="Port">The port.</param>
/// <param name="Options">Each as it is written, such as <c>ttl=4</c>.</param>
internal sealed record UdpAddress(string Host, int Port, IReadOnlyList<string> Options)
{
    private static readonly IPNetwork Version4Multicast = IPNetwork.Parse("224.0.0.0/4");

    /// <summary>The scheme is not looked at. Null if there is no port.</summary>
    public static UdpAddress? Split(string address)
    {
        string[] parts = address.Split("://", 2)[^1].TrimStart('@').Split('?', '&');
        string place = parts[0].TrimEnd('/');
        int colon = place.LastIndexOf(':');
        return colon >= 0 && ushort.TryParse(place.AsSpan(colon + 1), NumberStyles.None, CultureInfo.InvariantCulture, out ushort port)
            ? new UdpAddress(place[..colon], port, parts[1..])
            : null;
    }

    /// <summary>The address that needs no name server; null for any other name.</summary>
    public static IPAddress? Literal(string host) =>
        host switch
        {
            "" => IPAddress.Any,
            "localhost" => IPAddress.Loopback,
            _ => IPAddress.TryParse(host, out IPAddress? address) ? address : null,
        };

    public static IPAddress ParseLocal(string host) =>
        Literal(host) ?? throw new FormatException($"'{host}' is not an IP address. Give one of this machine's, or a multicast group.");

    public static bool IsMulticast(IPAddress address) =>
        address.AddressFamily == AddressFamily.InterNetwork ? Version4Multicast.Contains(address) : address.IsIPv6Multicast;
}
