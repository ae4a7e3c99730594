using System.Net;
using System.Net.Sockets;

namespace Misb.Carriage;

/// <summary>
/// The datagrams that arrive at a UDP port, unicast or multicast, as a stream to read. One read gives bytes of one datagram only.
/// </summary>
public sealed class UdpStream : Stream
{
    private const int PollMicroseconds = 100_000;
    private const int ReceiveBufferSize = 4 * 1024 * 1024;

    private readonly Socket _socket;
    private readonly CancellationToken _end;
    private readonly byte[] _datagram = new byte[ushort.MaxValue];
    private ReadOnlyMemory<byte> _unread;

    /// <summary>Starts to listen.</summary>
    /// <param name="endPoint">An address of this machine or a multicast group, and a port.</param>
    /// <param name="multicastInterface">
    /// The IPv4 address of the interface on which to join the group; null lets the system choose. An IPv6 group names it as its scope.
    /// </param>
    /// <param name="end">Ends the stream, as the end of a file does.</param>
    /// <exception cref="SocketException">The port is taken, or the address is not this machine's.</exception>
    public UdpStream(IPEndPoint endPoint, IPAddress? multicastInterface = null, CancellationToken end = default)
    {
        ArgumentNullException.ThrowIfNull(endPoint);
        _end = end;
        _socket = new Socket(endPoint.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
        try
        {
            // Video comes in bursts, and a datagram that finds no room is lost.
            _socket.ReceiveBufferSize = ReceiveBufferSize;
            Bind(endPoint, multicastInterface);
        }
        catch
        {
            _socket.Dispose();
            throw;
        }
    }

    /// <summary>Where it listens. For port 0, this has the port that the system chose.</summary>
    public IPEndPoint LocalEndPoint => (IPEndPoint)_socket.LocalEndPoint!;

    /// <inheritdoc/>
    public override bool CanRead => true;

    /// <inheritdoc/>
    public override bool CanSeek => false;

    /// <inheritdoc/>
    public override bool CanWrite => false;

    /// <inheritdoc/>
    public override long Length => throw new NotSupportedException();

    /// <inheritdoc/>
    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <summary>
    /// Listens at an address such as <c>udp://239.1.1.1:5000?localaddr=10.0.0.2</c>, or <c>udp://:5000</c> for all of this machine's.
    /// </summary>
    /// <param name="address">The address, in FFmpeg's or VLC's spelling. Its scheme is not looked at.</param>
    /// <param name="end">Ends the stream, as the end of a file does.</param>
    /// <exception cref="FormatException">The address is not of that form.</exception>
    /// <exception cref="SocketException">The port is taken, or the address is not this machine's.</exception>
    public static UdpStream Open(string address, CancellationToken end = default)
    {
        ArgumentNullException.ThrowIfNull(address);
        UdpAddress parts = UdpAddress.Split(address)
            ?? throw new FormatException($"'{address}' has no port. Write it as udp://239.1.1.1:5000, or udp://:5000.");
        IPAddress? multicastInterface = null;
        foreach (string option in parts.Options)
        {
            multicastInterface = option.Split('=') is ["localaddr", var value]
                ? UdpAddress.ParseLocal(value)
                : throw new FormatException(
                    $"'{address}' has the option '{option}'. The only one is localaddr=ADDRESS, the interface on which to join a group."
                );
        }

        return new UdpStream(new IPEndPoint(UdpAddress.ParseLocal(parts.Host), parts.Port), multicastInterface, end);
    }

    /// <inheritdoc/>
    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    /// <inheritdoc/>
    public override int Read(Span<byte> buffer)
    {
        while (_unread.IsEmpty && !_end.IsCancellationRequested)
        {
            if (_socket.Poll(PollMicroseconds, SelectMode.SelectRead))
            {
                _unread = _datagram.AsMemory(0, _socket.Receive(_datagram));
            }
        }

        return Take(buffer);
    }

    /// <inheritdoc/>
    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        ReadAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    /// <inheritdoc/>
    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        using CancellationTokenSource? either =
            _end.CanBeCanceled && cancellationToken.CanBeCanceled
                ? CancellationTokenSource.CreateLinkedTokenSource(_end, cancellationToken)
                : null;
        CancellationToken stop = either?.Token ?? (_end.CanBeCanceled ? _end : cancellationToken);
        try
        {
            while (_unread.IsEmpty)
            {
                _unread = _datagram.AsMemory(0, await _socket.ReceiveAsync(_datagram, stop).ConfigureAwait(false));
            }
        }
        catch (OperationCanceledException) when (_end.IsCancellationRequested)
        {
            return 0;
        }

        return Take(buffer.Span);
    }

    /// <inheritdoc/>
    public override void Flush() { }

    /// <inheritdoc/>
    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    /// <inheritdoc/>
    public override void SetLength(long value) => throw new NotSupportedException();

    /// <inheritdoc/>
    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    /// <inheritdoc/>
    protected override void Dispose(bool disposing)
    {
        _socket.Dispose();
        base.Dispose(disposing);
    }

    private void Bind(IPEndPoint endPoint, IPAddress? multicastInterface)
    {
        IPAddress address = endPoint.Address;
        bool isVersion4 = address.AddressFamily == AddressFamily.InterNetwork;
        if (!UdpAddress.IsMulticast(address))
        {
            _socket.Bind(endPoint);
            return;
        }

        // A player may be listening to the same group. Binding to the group keeps out others on its port; Windows does that by itself.
        _socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, true);
        IPAddress anyAddress = isVersion4 ? IPAddress.Any : IPAddress.IPv6Any;
        _socket.Bind(OperatingSystem.IsWindows() ? new IPEndPoint(anyAddress, endPoint.Port) : endPoint);
        if (isVersion4)
        {
            var group = new MulticastOption(address, multicastInterface ?? IPAddress.Any);
            _socket.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.AddMembership, group);
        }
        else
        {
            var group = new IPv6MulticastOption(address, address.ScopeId);
            _socket.SetSocketOption(SocketOptionLevel.IPv6, SocketOptionName.AddMembership, group);
        }
    }

    private int Take(Span<byte> buffer)
    {
        int size = Math.Min(buffer.Length, _unread.Length);
        _unread.Span[..size].CopyTo(buffer);
        _unread = _unread[size..];
        return size;
    }
}
