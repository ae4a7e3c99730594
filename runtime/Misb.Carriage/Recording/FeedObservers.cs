using Misb.Carriage.Reading;
using Misb.Carriage.Video;

namespace Misb.Carriage.Recording;

/// <summary>Shows each feed of a recording to observers of its own, on a clock of its own. An input without feeds is one.</summary>
internal sealed class FeedObservers : RecordingObserver
{
    private readonly RecordingReader _recording;
    private readonly Func<int, StreamClock, IEnumerable<RecordingObserver>> _create;
    private readonly Dictionary<int, Watch> _feeds = [];
    private readonly Watch _first;

    /// <param name="recording">The input.</param>
    /// <param name="create">Makes the observers of a feed, from its base and its clock. They are not shown the container's faults.</param>
    public FeedObservers(RecordingReader recording, Func<int, StreamClock, IEnumerable<RecordingObserver>> create)
    {
        _recording = recording;
        _create = create;
        _first = Start(FeedStreamIds.FirstBase);
    }

    public override void OnPacket(in DecodedPacket packet)
    {
        Watch feed = FeedOf(packet.Carried.StreamId);
        feed.Clock.AddPacket(packet);
        foreach (RecordingObserver observer in feed.Observers)
        {
            observer.OnPacket(packet);
        }
    }

    public override void OnFrame(VideoFrame frame)
    {
        Watch feed = FeedOf(frame.StreamId);
        if (frame.Pts is { } pts)
        {
            feed.Clock.AddFrame(frame.StreamId, pts);
        }

        foreach (RecordingObserver observer in feed.Observers)
        {
            observer.OnFrame(frame);
        }
    }

    public override void OnLoss(KlvLoss loss)
    {
        foreach (Watch feed in loss is { IsOfAnyStream: true, IsOfOneFeed: false } ? [.. _feeds.Values] : (Watch[])[FeedOf(loss.StreamId)])
        {
            Array.ForEach(feed.Observers, observer => observer.OnLoss(loss));
        }
    }

    public override void OnEnd()
    {
        foreach (Watch feed in _feeds.Values)
        {
            Array.ForEach(feed.Observers, observer => observer.OnEnd());
        }
    }

    private Watch FeedOf(int? streamId)
    {
        int feedBase = _recording.Layout.FeedOf(streamId);
        return feedBase == FeedStreamIds.FirstBase ? _first : _feeds.GetValueOrDefault(feedBase) ?? Start(feedBase);
    }

    private Watch Start(int feedBase)
    {
        var clock = new StreamClock();
        return _feeds[feedBase] = new Watch(clock, [.. _create(feedBase, clock)]);
    }

    private sealed record Watch(StreamClock Clock, RecordingObserver[] Observers);
}
