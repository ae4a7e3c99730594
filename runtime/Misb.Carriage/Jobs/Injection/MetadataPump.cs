using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Misb.Carriage.Transport;

/// <summary>Reads packets on a thread of its own, so that whoever takes them need not wait for the next.</summary>
internal sealed class MetadataPump : IDisposable
{
    private const int Capacity = 1024;

    // Neither is disposed of, since the thread may outlive the pump inside a read that cannot be cancelled.
    private readonly BlockingCollection<CarriedPacket> _packets = new(Capacity);
    private readonly CancellationTokenSource _stop = new();
    private ExceptionDispatchInfo? _failure;

    public MetadataPump(IEnumerable<CarriedPacket> packets) =>
        new Thread(() => Pump(packets)) { IsBackground = true, Name = "KLV to inject" }.Start();

    /// <summary>The next packet; null at the end, or if none has come and the caller may not wait. Throws what reading threw.</summary>
    public CarriedPacket? Take(bool mayWait, CancellationToken cancellationToken)
    {
        if (_packets.TryTake(out CarriedPacket packet, mayWait ? Timeout.Infinite : 0, cancellationToken))
        {
            return packet;
        }

        if (_packets.IsCompleted)
        {
            _failure?.Throw();
        }

        return null;
    }

    public void Dispose() => _stop.Cancel();

    private void Pump(IEnumerable<CarriedPacket> packets)
    {
        try
        {
            foreach (CarriedPacket packet in packets)
            {
                _packets.Add(packet.Clone(), _stop.Token);
            }
        }
        catch (Exception failure)
        {
            _failure = ExceptionDispatchInfo.Capture(failure);
        }

        _packets.CompleteAdding();
    }
}
