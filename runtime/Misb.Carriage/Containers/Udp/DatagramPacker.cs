using System.Diagnostics;
using Misb.Carriage.Transport;

namespace Misb.Carriage;

internal delegate void BytesHandler(ReadOnlySpan<byte> bytes);

/// <summary>Puts seven transport packets into each datagram, or fewer when the rest are long in coming.</summary>
internal sealed class DatagramPacker : IDisposable
{
    // The most that fit into an Ethernet frame.
    private const int PacketsPerDatagram = 7;

    private static readonly TimeSpan LongestHold = TimeSpan.FromMilliseconds(25);

    // The timer's thread sends too.
    private readonly object _gate = new();
    private readonly byte[] _datagram = new byte[PacketsPerDatagram * TransportPacket.Size];
    private readonly BytesHandler _send;
    private readonly Timer _timer;
    private int _length;
    private long _heldSince;
    private bool _isTimerSet;

    public DatagramPacker(BytesHandler send)
    {
        _send = send;
        _timer = new Timer(_ => SendIfOverdue());
    }

    public void Add(ReadOnlySpan<byte> packet)
    {
        lock (_gate)
        {
            if (_length == 0)
            {
                _heldSince = Stopwatch.GetTimestamp();
            }

            packet.CopyTo(_datagram.AsSpan(_length));
            _length += packet.Length;
            if (_length == _datagram.Length)
            {
                Send();
            }
        }
    }

    /// <summary>Says that the next packet may be long in coming, so that those before it do not wait for it.</summary>
    public void Pause()
    {
        lock (_gate)
        {
            if (_length > 0 && !_isTimerSet)
            {
                SetTimer();
            }
        }
    }

    public void Complete()
    {
        lock (_gate)
        {
            if (_length > 0)
            {
                Send();
            }
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            _length = 0;
            _timer.Dispose();
        }
    }

    private void Send()
    {
        int length = _length;
        _length = 0;
        _send(_datagram.AsSpan(0, length));
    }

    private void SetTimer()
    {
        TimeSpan left = LongestHold - Stopwatch.GetElapsedTime(_heldSince);
        _isTimerSet = true;
        _timer.Change(Math.Max(1, (int)left.TotalMilliseconds), Timeout.Infinite);
    }

    private void SendIfOverdue()
    {
        lock (_gate)
        {
            _isTimerSet = false;
            if (_length == 0)
            {
                return;
            }

            if (Stopwatch.GetElapsedTime(_heldSince) < LongestHold)
            {
                SetTimer();
                return;
            }

            try
            {
                _send(_datagram.AsSpan(0, _length));
                _length = 0;
            }
            catch (IOException)
            {
                // The packets stay, so the writer's thread tries again and meets the fault itself.
            }
        }
    }
}
