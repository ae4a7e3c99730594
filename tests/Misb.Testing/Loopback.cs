using System.Net;
using System.Net.Sockets;

namespace Misb.Testing;

/// <summary>A UDP port on the loopback interface, which receives and, if it is given a peer, sends.</summary>
public sealed class Loopback(IPEndPoint? peer = null) : IDisposable
{
    private readonly UdpClient _socket = new(new IPEndPoint(IPAddress.Loopback, 0))
    {
        Client = { ReceiveTimeout = 120_000, ReceiveBufferSize = 4 * 1024 * 1024 },
    };

    public string Address => $"udp://{_socket.Client.LocalEndPoint}";

    public void Send(ReadOnlySpan<byte> datagram) => _socket.Send(datagram, peer);

    /// <summary>The next datagram. It throws after two minutes without one.</summary>
    public byte[] Receive()
    {
        IPEndPoint? sender = null;
        return _socket.Receive(ref sender);
    }

    /// <summary>The next datagrams, until they hold so many bytes.</summary>
    public List<byte[]> Receive(int size)
    {
        List<byte[]> datagrams = [];
        for (int received = 0; received < size; received += datagrams[^1].Length)
        {
            datagrams.Add(Receive());
        }

        return datagrams;
    }

    public void Dispose() => _socket.Dispose();
}
