namespace Misb.Carriage.Transport;

/// <summary>
/// Keeps the continuity counters of an output running where packets are added or left out. Copied packets are only shifted, so a gap in
/// the input stays a gap.
/// </summary>
internal sealed class PacketCounters
{
    private readonly State[] _pids = new State[TransportPacket.PidCount];

    /// <summary>Whether the copies on any PID have had other counters than in the input.</summary>
    public bool HasShifted { get; private set; }

    public bool HasCopied(int pid) => _pids[pid].HasCopied;

    /// <summary>The counter of a new packet.</summary>
    public int OfNew(int pid, bool hasPayload)
    {
        ref State state = ref _pids[pid];
        int step = hasPayload ? 1 : 0;
        state.Last = (state.Last ?? -1) + step;
        state.Shift += step;
        state.MustRejoin |= !state.HasCopied;
        HasShifted |= state.HasCopied && !state.MustRejoin;
        return (state.Last &= TransportPacket.CounterMask).Value;
    }

    /// <summary>The counter of a packet that is copied.</summary>
    public int OfCopy(TransportPacket packet)
    {
        ref State state = ref _pids[packet.Pid];
        if (state is { MustRejoin: true, Last: { } last })
        {
            state.Shift = last + StepOf(packet) - packet.Counter;
            HasShifted |= (state.Shift & TransportPacket.CounterMask) != 0;
        }

        state.MustRejoin = false;
        state.HasCopied = true;
        state.Last = (packet.Counter + state.Shift) & TransportPacket.CounterMask;
        return state.Last.Value;
    }

    /// <summary>Notes a packet of the input that is not copied.</summary>
    public void LeaveOut(TransportPacket packet)
    {
        // The packets before it may have gone by in a run, unseen.
        ref State state = ref _pids[packet.Pid];
        if (state is { HasCopied: true, MustRejoin: false })
        {
            state.Last = (packet.Counter + state.Shift - StepOf(packet)) & TransportPacket.CounterMask;
        }

        state.MustRejoin = true;
    }

    // A packet without payload repeats the counter of the one before.
    private static int StepOf(TransportPacket packet) => packet.HasPayload ? 1 : 0;

    private struct State
    {
        public int? Last;
        public int Shift;
        public bool HasCopied;
        public bool MustRejoin;
    }
}
