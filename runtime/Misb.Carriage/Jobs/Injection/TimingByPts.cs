namespace Misb.Carriage.Transport;

/// <summary>Packets keep their PTS. Where that starts again, they belong to the next clip of a video that was joined.</summary>
internal sealed class TimingByPts(VideoClock clock) : PacketTiming
{
    private const int LookAhead = 64;

    private long? _pts;
    private int _splices;

    public override TimeAlignment Alignment => TimeAlignment.Pts;

    public override long? Pts => _pts is { } pts ? PtsClock.Unwrap(pts, clock.LatestPts) : null;

    public override bool AwaitsSplice => clock.Splices < _splices;

    public override void See(GivenPacket packet, IEnumerable<GivenPacket> following)
    {
        if (packet.Packet.Pts is not { } pts)
        {
            return;
        }

        if (_pts is { } last && StartsAgain(last, pts, following))
        {
            _splices = Math.Max(_splices, clock.Splices) + 1;
        }

        _pts = pts;
    }

    private static bool StartsAgain(long last, long pts, IEnumerable<GivenPacket> following)
    {
        long back = PtsClock.Difference(last, pts);
        if (back <= PtsClock.TicksPerSecond)
        {
            return false;
        }

        // Packets that are merely stale are followed by a jump back to where the others were.
        foreach (long next in following.Take(LookAhead).Select(packet => packet.Packet.Pts).OfType<long>())
        {
            if (PtsClock.Difference(next, last) >= 0)
            {
                return PtsClock.Difference(next, pts) <= back / 2;
            }

            pts = next;
        }

        return true;
    }
}
