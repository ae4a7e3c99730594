using System.Runtime.InteropServices;
using Misb.Klv;

namespace Misb.Carriage.Markings;

/// <summary>Where a packet starts in the input, and its PTS.</summary>
internal readonly record struct PacketPlace(long Offset, long? Pts);

/// <summary>The packet or the loss that makes a change.</summary>
internal readonly record struct MarkingPlace(long Offset, int? StreamId, long PacketNumber, long? Pts, double Elapsed, bool HasTime)
{
    public bool IsLoss { get; init; }

    /// <inheritdoc cref="Reading.ContainerLayout.FeedOf"/>
    public int Feed { get; init; }

    /// <summary>For a loss, the last packet of its stream before it.</summary>
    public PacketPlace? LastWhole { get; init; }
}

/// <summary>Keeps and dates the changes of all sources, up to a limit. What lies past that is unreadable in hindsight.</summary>
internal sealed class MarkingHistory
{
    private const int MaxChanges = 100_000;
    private const long MaxBytes = 32 * 1024 * 1024;

    private static readonly SecurityMarking PastTheLimit = SecurityMarking.Unreadable(
        "The marking has changed more than 100,000 times, or its sets have passed 32 MiB, so later changes are not kept."
    );

    private readonly List<MarkingChange> _changes = [];
    private readonly Dictionary<int, FeedTime> _feeds = [];
    private FeedTime? _lastFeed;
    private int _count;
    private long _bytes;

    public IReadOnlyList<MarkingChange> Changes => _changes;

    /// <summary>Notes that a source has a new marking in force.</summary>
    public void Add(MarkingSource source, MarkingPlace place)
    {
        bool isFull = _count >= MaxChanges || _bytes >= MaxBytes;
        if (isFull && source.Changes is [.., var last] && last.Marking == PastTheLimit)
        {
            return;
        }

        SecurityMarking marking = isFull ? PastTheLimit : source.Current;
        var change = new MarkingChange(place.Offset, place.StreamId, source.Origin.Link, marking)
        {
            NestedIn = source.Origin.Holder,
            After = place.HasTime ? null : TimeOf(place.Feed).Last,
            Elapsed = place.Elapsed,
            PacketNumber = place.PacketNumber,
            Pts = place.Pts,
            IsLoss = place.IsLoss,
            LastWhole = place.LastWhole,
        };
        _count++;
        _bytes += marking.Size;
        source.Changes.Add(change);
        TimeOf(place.Feed).Undated.Add(change);

        // The end of damage marks nothing, and the set that ends it is a change of its own.
        if (marking.State != MarkingState.Unmarked)
        {
            _changes.Add(change);
        }
    }

    /// <summary>Gives a time to the changes of a feed that have none yet.</summary>
    public void DateByPacket(int feed, MispTime time)
    {
        FeedTime ofFeed = TimeOf(feed);
        ofFeed.IsOfPackets = true;
        ofFeed.Date(time);
    }

    /// <summary>As <see cref="DateByPacket"/>, until a packet of the feed has had a time.</summary>
    public void DateByFrame(int feed, MispTime time)
    {
        if (TimeOf(feed) is { IsOfPackets: false } ofFeed)
        {
            ofFeed.Date(time);
        }
    }

    /// <summary>Puts the changes behind the last time stamp of their feed just after it.</summary>
    public void DateTheRest()
    {
        foreach (FeedTime feed in _feeds.Values)
        {
            if (feed.Last is { Microseconds: < ulong.MaxValue } last)
            {
                feed.Date(new MispTime(last.Microseconds + 1));
            }
        }
    }

    private FeedTime TimeOf(int feed)
    {
        if (_lastFeed?.Feed != feed)
        {
            _lastFeed = CollectionsMarshal.GetValueRefOrAddDefault(_feeds, feed, out _) ??= new FeedTime(feed);
        }

        return _lastFeed;
    }

    private sealed class FeedTime(int feed)
    {
        public int Feed => feed;

        public List<MarkingChange> Undated { get; } = [];

        public MispTime? Last { get; private set; }

        public bool IsOfPackets { get; set; }

        public void Date(MispTime time)
        {
            Last = time;
            foreach (MarkingChange change in Undated)
            {
                change.Time = time;
            }

            Undated.Clear();
        }
    }
}
