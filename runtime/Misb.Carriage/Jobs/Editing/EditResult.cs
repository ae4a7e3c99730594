using Misb.Carriage.Video;

namespace Misb.Carriage.Editing;

/// <summary>What an edit did. The counts are of the clip, if it was cut.</summary>
public sealed record EditResult
{
    internal EditResult() { }

    /// <summary>The KLV packets that were read.</summary>
    public long Packets { get; internal init; }

    /// <summary>Those that were written with other bytes, or removed.</summary>
    public long ChangedPackets { get; internal init; }

    /// <summary>For each of <see cref="EditOptions.Items"/>, the packets that now have the value.</summary>
    public IReadOnlyDictionary<string, long> Items { get; internal init; } = new Dictionary<string, long>();

    /// <summary>For each of <see cref="EditOptions.RemovedItems"/>, the packets that had it.</summary>
    public IReadOnlyDictionary<string, long> RemovedItems { get; internal init; } = new Dictionary<string, long>();

    /// <summary>The Security sets whose place the marking took.</summary>
    public long ReplacedMarkings { get; internal init; }

    /// <summary>How often the marking was added, in a packet or as one.</summary>
    public long AddedMarkings { get; internal init; }

    /// <summary>Where the output starts in the input; null if no start was asked for.</summary>
    public CutPoint? From { get; internal init; }

    /// <summary>The first moment of the input that is behind the output; null if the output runs to the end.</summary>
    public CutPoint? Until { get; internal init; }

    /// <summary>The packets from before a cut that were sent again at its start, since their Security sets were still in force.</summary>
    public int RepeatedPackets { get; internal init; }

    /// <summary>The values from before a cut that were added to its first packets, since they were still in force.</summary>
    public int RepeatedValues { get; internal init; }

    /// <summary>What <see cref="EditOptions.Stamp"/> did; null without it.</summary>
    public StampResult? Stamps { get; internal init; }
}
