using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Misb.Benchmarks.Soak;

/// <summary>Counts what the command sends on, and how long after it was given each video packet.</summary>
internal sealed class SoakReceiver : IDisposable
{
    private const int StepsPerMillisecond = 10;
    private const int LongestMilliseconds = 10_000;

    private readonly Socket _socket = new(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp) { ReceiveBufferSize = 4 << 20 };
    private readonly long[] _sentAt = new long[30 * SoakVideo.PacketsPerSecond];
    private readonly long[] _delays = new long[LongestMilliseconds * StepsPerMillisecond];
    private long _lastNumber = -1;

    public SoakReceiver()
    {
        _socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        new Thread(Receive) { IsBackground = true }.Start();
    }

    public string Address => $"udp://{_socket.LocalEndPoint}";

    public long VideoPackets { get; private set; }

    public long OutOfOrder { get; private set; }

    public long KlvPackets { get; private set; }

    public long Datagrams { get; private set; }

    public long ShortDatagrams { get; private set; }

    public void NoteSending(long number) => _sentAt[number % _sentAt.Length] = Stopwatch.GetTimestamp();

    /// <summary>The delay in milliseconds that a share of the packets stayed within.</summary>
    public double DelayOf(double share)
    {
        long wanted = (long)Math.Ceiling(share * _delays.Sum());
        int step = 0;
        for (long counted = 0; counted < wanted; step++)
        {
            counted += _delays[step];
        }

        return (double)step / StepsPerMillisecond;
    }

    public void ForgetDelays() => Array.Clear(_delays);

    public void Dispose() => _socket.Dispose();

    private void Receive()
    {
        var datagram = new byte[ushort.MaxValue];
        try
        {
            while (true)
            {
                int size = _socket.Receive(datagram);
                Datagrams++;
                ShortDatagrams += size < 7 * SoakVideo.PacketSize ? 1 : 0;
                for (int start = 0; start < size; start += SoakVideo.PacketSize)
                {
                    Count(datagram.AsSpan(start, SoakVideo.PacketSize));
                }
            }
        }
        catch (Exception closed) when (closed is SocketException or ObjectDisposedException)
        {
            // The soak is over.
        }
    }

    private void Count(ReadOnlySpan<byte> packet)
    {
        const int StartsUnit = 0x40;
        int pid = SoakVideo.PidOf(packet);
        KlvPackets += pid == SoakVideo.KlvPid && (packet[1] & StartsUnit) != 0 ? 1 : 0;
        if (pid == SoakVideo.VideoPid && SoakVideo.NumberOf(packet) is { } number)
        {
            VideoPackets++;
            OutOfOrder += number <= _lastNumber ? 1 : 0;
            _lastNumber = number;
            double milliseconds = Stopwatch.GetElapsedTime(_sentAt[number % _sentAt.Length]).TotalMilliseconds;
            _delays[Math.Min(_delays.Length - 1, (int)(milliseconds * StepsPerMillisecond))]++;
        }
    }
}
