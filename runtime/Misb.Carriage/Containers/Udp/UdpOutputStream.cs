using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Misb.Carriage.Reading;
using Misb.Carriage.Transport;

namespace Misb.Carriage;

/// <summary>
/// A UDP port, unicast or multicast, as a stream to write. A transport stream goes seven packets to a datagram, without the arrival
/// times of M2TS. Anything else, such as bare KLV, goes one write to a datagram.
/// </summary>
public sealed class UdpOutputStream : Stream
{
    internal const string UnpacedHint = "With ?pace=0 after the address, it is sent as fast as it is read.";

    // A writer that falls further behind does not catch up, since the burst would overflow the receiver.
    private static readonly TimeSpan LongestCatchUp = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan ShortestWait = TimeSpan.FromMilliseconds(1);

    private readonly Socket _socket;
    private readonly SocketAddress _to;
    private readonly CancellationToken _end;
    private readonly DatagramPacker _packer;
    private readonly TransportFramer _framer;
    private readonly PcrSchedule? _schedule;
    private readonly Stopwatch _clock = new();
    private TimeSpan _slip;
    private bool? _isTransport;
    private long _written;

    private UdpOutputStream(UdpDestination destination, bool isPaced, CancellationToken end)
    {
        RemoteEndPoint = destination.EndPoint;
        _to = RemoteEndPoint.Serialize();
        _socket = destination.OpenSocket();
        _end = end;
        _packer = new DatagramPacker(Send);
        _schedule = isPaced ? new PcrSchedule(SendWhenDue) : null;
        _framer = new TransportFramer(Take, new CarrierOutput(_ => { }, new MediaReadOptions()));
    }

    /// <summary>Where it sends.</summary>
    public IPEndPoint RemoteEndPoint { get; }

    /// <inheritdoc/>
    public override bool CanRead => false;

    /// <inheritdoc/>
    public override bool CanSeek => false;

    /// <inheritdoc/>
    public override bool CanWrite => true;

    /// <inheritdoc/>
    public override long Length => throw new NotSupportedException();

    /// <inheritdoc/>
    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <summary>Sends to an address such as <c>udp://127.0.0.1:5000</c> or <c>udp://239.1.1.1:5000?ttl=4</c>.</summary>
    /// <param name="address">The address. Its scheme is not looked at.</param>
    /// <param name="isPaced">
    /// Whether writes wait, so that the packets leave as their PCR says. A file needs that, and a feed has its pace already.
    /// The option <c>pace=0</c> or <c>pace=1</c> in the address overrides it.
    /// </param>
    /// <param name="end">Ends the pacing. Packets whose time has not come are then not sent.</param>
    /// <exception cref="FormatException">The address is not of that form.</exception>
    /// <exception cref="SocketException">The host is unknown, or <c>localaddr</c> is not this machine's.</exception>
    public static UdpOutputStream Open(string address, bool isPaced, CancellationToken end = default)
    {
        ArgumentNullException.ThrowIfNull(address);
        var destination = UdpDestination.Parse(address);
        return new UdpOutputStream(destination, destination.IsPaced ?? isPaced, end);
    }

    /// <inheritdoc/>
    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    /// <inheritdoc/>
    /// <remarks>The first write tells a transport stream, so it must hold a whole packet.</remarks>
    /// <exception cref="InvalidDataException">It is paced, and has no PCR.</exception>
    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (buffer.IsEmpty)
        {
            return;
        }

        _isTransport ??= StartsAsTransport(buffer);
        if (_isTransport.Value)
        {
            _framer.Push(buffer, _written);
            _written += buffer.Length;
            _packer.Pause();
        }
        else if (_schedule is null)
        {
            Send(buffer);
        }
        else
        {
            throw new InvalidDataException($"Only a transport stream has a PCR to pace it by. {UnpacedHint}");
        }
    }

    /// <summary>Does nothing. Packets that do not fill a datagram leave by themselves after 25 ms.</summary>
    public override void Flush() { }

    /// <summary>Sends all that is still held, each packet at its time. Disposing without this drops it.</summary>
    /// <exception cref="InvalidDataException">It is paced, and has no PCR.</exception>
    public void Complete()
    {
        _framer.Complete();
        _schedule?.Complete();
        _packer.Complete();
    }

    /// <inheritdoc/>
    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    /// <inheritdoc/>
    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    /// <inheritdoc/>
    public override void SetLength(long value) => throw new NotSupportedException();

    /// <inheritdoc/>
    protected override void Dispose(bool disposing)
    {
        _packer.Dispose();
        _socket.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>Sends one datagram. If the stream is paced, it waits until the datagram is due, counted from the first.</summary>
    internal void SendDatagram(ReadOnlySpan<byte> datagram, TimeSpan due)
    {
        if (!_clock.IsRunning)
        {
            _slip = -due;
        }

        if (_schedule is null || WaitUntil(due))
        {
            Send(datagram);
        }
    }

    private static bool StartsAsTransport(ReadOnlySpan<byte> bytes)
    {
        const int ConvincingRun = 3;
        int position = 0;
        return PacketSync.Find(bytes, ref position, ConvincingRun, isFinal: true) > 0 && position <= PacketSync.PrefixSize;
    }

    private void Take(TransportPacket packet, long offset)
    {
        if (_schedule is null)
        {
            _packer.Add(packet.Bytes);
        }
        else
        {
            _schedule.Add(packet);
        }
    }

    private void SendWhenDue(ReadOnlySpan<byte> packet, TimeSpan due)
    {
        if (WaitUntil(due))
        {
            _packer.Add(packet);
        }
    }

    /// <summary>False if the pacing has been ended.</summary>
    private bool WaitUntil(TimeSpan due)
    {
        _clock.Start();
        TimeSpan wait = due + _slip - _clock.Elapsed;
        if (wait >= ShortestWait)
        {
            _packer.Pause();
            _end.WaitHandle.WaitOne(wait);
        }
        else if (-wait > LongestCatchUp)
        {
            _slip += -wait - LongestCatchUp;
        }

        return !_end.IsCancellationRequested;
    }

    private void Send(ReadOnlySpan<byte> datagram)
    {
        try
        {
            _socket.SendTo(datagram, SocketFlags.None, _to);
        }
        catch (SocketException failure)
        {
            throw new IOException($"Cannot send to {RemoteEndPoint}: {failure.Message}.", failure);
        }
    }
}
