using System.Buffers;
using Misb.Carriage.Transport;

namespace Misb.Carriage;

/// <summary>Takes a packet, and when it is to be sent, counted from the first PCR.</summary>
internal delegate void DuePacketHandler(ReadOnlySpan<byte> packet, TimeSpan due);

/// <summary>
/// Gives each transport packet its time, by spreading those between two PCRs evenly (ISO/IEC 13818-1 2.4.2.2). The time runs on across
/// the wrap of the clock and across splices.
/// </summary>
internal sealed class PcrSchedule(DuePacketHandler onPacket)
{
    private const int MaxHeldSize = 16 * 1024 * 1024;

    // The standard allows 0.1 s, but slow video often has one PCR for each frame. A longer step is a splice.
    private const long LongestStep = 3 * PtsClock.TicksPerSecond;

    private readonly ArrayBufferWriter<byte> _held = new();
    private Reading? _last;
    private Reading? _rival;
    private double _seconds;

    // The mean rate so far stands in where the clock says nothing.
    private double _timedSeconds;
    private long _timedPackets;

    private int HeldCount => _held.WrittenCount / TransportPacket.Size;

    public void Add(TransportPacket packet)
    {
        _held.Write(packet.Bytes);
        if (!packet.IsDamaged && packet.Pcr is { } pcr)
        {
            See(new Reading(packet.Pid, pcr), packet.IsDiscontinuous);
        }
        else if (_held.WrittenCount >= MaxHeldSize)
        {
            Complete();
        }
    }

    /// <summary>Hands on the packets behind the last PCR.</summary>
    /// <exception cref="InvalidDataException">There was no PCR.</exception>
    public void Complete()
    {
        if (_last is null && HeldCount > 0)
        {
            throw new InvalidDataException($"The stream has no PCR to pace it by. {UdpOutputStream.UnpacedHint}");
        }

        ReleaseAtMeanRate();
    }

    private void See(Reading now, bool isDiscontinuous)
    {
        if (_last is { } followed && followed.Pid != now.Pid && !HasFallenSilent(now))
        {
            return;
        }

        Reading? before = _last?.Pid == now.Pid ? _last : _rival;
        long step = before is { } earlier ? PtsClock.Difference(now.Pcr, earlier.Pcr) : -1;
        _last = now;
        _rival = null;
        if (isDiscontinuous || step is < 0 or > LongestStep)
        {
            ReleaseAtMeanRate();
            return;
        }

        double seconds = (double)step / PtsClock.TicksPerSecond;
        _timedSeconds += seconds;
        _timedPackets += HeldCount;
        Release(seconds);
    }

    /// <summary>Whether another PID's clock has run for a second with no PCR on the one that is followed, as when a program ends.</summary>
    private bool HasFallenSilent(Reading other)
    {
        _rival ??= other;
        return _rival.Value.Pid == other.Pid && Math.Abs(PtsClock.Difference(other.Pcr, _rival.Value.Pcr)) > PtsClock.TicksPerSecond;
    }

    private void ReleaseAtMeanRate() => Release(_timedPackets == 0 ? 0 : _timedSeconds * HeldCount / _timedPackets);

    private void Release(double seconds)
    {
        int count = HeldCount;
        for (int i = 0; i < count; i++)
        {
            ReadOnlySpan<byte> packet = _held.WrittenSpan.Slice(i * TransportPacket.Size, TransportPacket.Size);
            onPacket(packet, TimeSpan.FromSeconds(_seconds + (seconds * (i + 1) / count)));
        }

        _seconds += seconds;
        _held.ResetWrittenCount();
    }

    private readonly record struct Reading(int Pid, long Pcr);
}
