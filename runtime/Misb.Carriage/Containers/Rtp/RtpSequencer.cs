using Misb.Carriage.Reading;
using static System.FormattableString;

namespace Misb.Carriage.Rtp;

/// <summary>Puts the packets of one source in order, drops duplicates and tells loss from lateness.</summary>
/// <param name="reader">Given the packets in order.</param>
/// <param name="output">Where to report.</param>
/// <param name="holdsFirstPackets">Whether to wait at the start too, for packets that were sent before the first to arrive.</param>
internal sealed class RtpSequencer(IRtpPayloadReader reader, CarrierOutput output, bool holdsFirstPackets)
{
    private const int Window = 64;

    // Past these a number is not loss or lateness but a stray packet or a sender that started again (RFC 3550 A.1).
    private const int MaxDropout = 3000;
    private const int MaxMisorder = 100;

    private readonly HeldPacket?[] _slots = new HeldPacket?[Window];
    private readonly HeldPacket _stray = new();
    private bool _hasStarted;
    private ushort _next;
    private int _held;
    private int _lost;

    // How far the sequence has come since the first packet that was passed on.
    private long _passed;
    private ushort? _newest;
    private ushort? _newestAtLastTick;

    public void Add(in RtpPacket packet, ReadOnlySpan<byte> payload)
    {
        if (!_hasStarted)
        {
            _hasStarted = true;
            _next = (ushort)(packet.Sequence - (holdsFirstPackets ? Window / 2 : 0));
        }

        int ahead = RtpPacket.Distance(packet.Sequence, _next);
        if (ahead is > MaxDropout or < -MaxMisorder)
        {
            AddStray(packet, payload);
        }
        else if (ahead >= 0)
        {
            DropStray();
            AddAhead(packet, payload, ahead);
        }
        else if (-ahead > _passed)
        {
            // Any other late packet is a duplicate, or was reported as lost.
            output.ReportLoss(
                RtpRules.PacketsLost,
                packet.PayloadOffset,
                Invariant($"Packet {packet.Sequence} came after the stream had begun without it, and is dropped.")
            );
        }
    }

    /// <summary>Marks the passing of time: what was already held at the last tick is held no longer.</summary>
    public void Tick()
    {
        while (_held > 0 && _newestAtLastTick is ushort newest && RtpPacket.Distance(newest, _next) >= 0)
        {
            Step();
        }

        Drain();
        _newestAtLastTick = _held > 0 ? _newest : null;
    }

    public void Flush()
    {
        while (_held > 0)
        {
            Step();
        }
    }

    public void Complete()
    {
        Flush();
        DropStray();
        reader.Complete();
        _hasStarted = false;
        _lost = 0;
        _passed = 0;
        _newestAtLastTick = null;
    }

    private void AddAhead(in RtpPacket packet, ReadOnlySpan<byte> payload, int ahead)
    {
        for (; ahead >= Window && _held > 0; ahead--)
        {
            Step();
        }

        if (ahead >= Window)
        {
            Miss(ahead - Window + 1);
        }

        if (packet.Sequence == _next && _held == 0)
        {
            Pass(packet, payload);
        }
        else
        {
            Hold(packet, payload);
        }

        Drain();
    }

    private void Hold(in RtpPacket packet, ReadOnlySpan<byte> payload)
    {
        HeldPacket slot = _slots[packet.Sequence % Window] ??= new HeldPacket();
        if (slot.IsFull)
        {
            // A duplicate.
            return;
        }

        slot.Fill(packet, payload);
        if (_held == 0 || RtpPacket.Distance(packet.Sequence, _newest!.Value) >= 0)
        {
            _newest = packet.Sequence;
        }

        _held++;
    }

    private void AddStray(in RtpPacket packet, ReadOnlySpan<byte> payload)
    {
        if (!_stray.IsFull || packet.Sequence != (ushort)(_stray.Packet.Sequence + 1))
        {
            DropStray();
            _stray.Fill(packet, payload);
            return;
        }

        _stray.IsFull = false;
        Complete();
        output.ReportLoss(
            RtpRules.SequenceJump,
            _stray.Packet.PayloadOffset,
            Invariant(
                $"The sequence goes on at {_stray.Packet.Sequence} instead of {_next}: the sender started again, or many packets are lost."
            )
        );
        _hasStarted = true;
        _next = _stray.Packet.Sequence;
        Pass(_stray.Packet, _stray.Payload);
        Pass(packet, payload);
    }

    private void DropStray()
    {
        if (_stray.IsFull)
        {
            _stray.IsFull = false;
            output.ReportLoss(
                RtpRules.SequenceJump,
                _stray.Packet.PayloadOffset,
                Invariant($"Packet {_stray.Packet.Sequence} is far from the expected {_next}, and is dropped.")
            );
        }
    }

    private void Drain()
    {
        while (_slots[_next % Window] is { IsFull: true })
        {
            Step();
        }
    }

    private void Step()
    {
        if (_slots[_next % Window] is { IsFull: true } slot)
        {
            slot.IsFull = false;
            _held--;
            Pass(slot.Packet, slot.Payload);
        }
        else
        {
            Miss(1);
        }
    }

    private void Miss(int count)
    {
        _next += (ushort)count;
        if (_passed > 0)
        {
            _lost += count;
            _passed += count;
        }
    }

    private void Pass(in RtpPacket packet, ReadOnlySpan<byte> payload)
    {
        int lost = _lost;
        _next = (ushort)(_next + 1);
        _lost = 0;
        _passed++;
        if (lost > 0)
        {
            output.Report(
                RtpRules.PacketsLost,
                packet.PayloadOffset,
                Invariant($"{lost} packet{(lost == 1 ? " is" : "s are")} missing before number {packet.Sequence}.")
            );
        }

        reader.Add(packet, payload, lost);
    }
}
