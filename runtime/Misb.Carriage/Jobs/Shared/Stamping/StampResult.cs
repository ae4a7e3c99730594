namespace Misb.Carriage.Video;

/// <summary>What became of the frames when MISP time stamps were asked for.</summary>
public sealed record StampResult
{
    internal StampResult() { }

    /// <summary>The frames that got a time stamp.</summary>
    public long Added { get; internal init; }

    /// <summary>The frames that had one, which stays.</summary>
    public long Kept { get; internal init; }

    /// <summary>The frames that got none, since no KLV had given their time.</summary>
    public long WithoutTime { get; internal init; }

    /// <summary>The frames that got none, since their start is damaged or scrambled, or they are not MPEG-2, H.264 or H.265.</summary>
    public long Unreadable { get; internal init; }

    /// <summary>The pictures that got none, since they have no PTS. That is usual for a second field, which needs none.</summary>
    public long WithoutPts { get; internal init; }
}
