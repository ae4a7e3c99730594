using Misb.Carriage.Recording;

namespace Misb.Carriage.Editing;

/// <summary>Says when a stream has gone too long without a Security set. ST 0102 allows 30 s.</summary>
internal sealed class MarkingSchedule
{
    // A stream that marks itself is given the time to do so. In one that does not, any second can be cut out and is still marked.
    private const double SecondsAfterOwnSet = 15;
    private const double SecondsAfterAddedSet = 1;

    // So long a stream may be silent before a marking is sent without a packet to go with it.
    private const double SecondsOfSilence = 1;

    private const int NoStream = -1;

    private readonly StreamClock _clock = new();
    private readonly Dictionary<int, double> _dueAt = [];
    private readonly Dictionary<int, double> _lastPacketAt = [];

    public void AddFrame(int streamId, long pts) => _clock.AddFrame(streamId, pts);

    public void AddPacket(in DecodedPacket packet)
    {
        _clock.AddPacket(packet);
        _lastPacketAt[packet.Carried.StreamId ?? NoStream] = _clock.Seconds;
    }

    public bool HasHadSet(int streamId) => _dueAt.ContainsKey(streamId);

    public bool IsDue(int? streamId) => _clock.Seconds >= _dueAt.GetValueOrDefault(streamId ?? NoStream);

    public bool IsSilent(int streamId) => _clock.Seconds - _lastPacketAt.GetValueOrDefault(streamId) >= SecondsOfSilence;

    public void NoteSet(int? streamId, bool isAdded) =>
        _dueAt[streamId ?? NoStream] = _clock.Seconds + (isAdded ? SecondsAfterAddedSet : SecondsAfterOwnSet);
}
