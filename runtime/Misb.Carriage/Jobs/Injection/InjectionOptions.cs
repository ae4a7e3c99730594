using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Carriage.Transport;

/// <summary>How <see cref="TransportInjector"/> carries and places KLV.</summary>
public sealed record InjectionOptions
{
    /// <summary>Synchronous, unless set. Packets that go back to their own stream then keep its carriage.</summary>
    public KlvCarriage Carriage
    {
        get => ChosenCarriage ?? KlvCarriage.Synchronous;
        init => ChosenCarriage = value;
    }

    /// <summary>
    /// Whether the program's KLV streams are removed. Otherwise the new stream goes beside them. With <see cref="TimeAlignment.Pts"/> and
    /// no <see cref="Pid"/>, a packet whose <see cref="CarriedPacket.StreamId"/> is a KLV stream of the video goes back to that stream.
    /// </summary>
    public bool ReplaceExisting { get; init; }

    /// <summary>The number of the program that takes the KLV. Unless set, that of <see cref="Pid"/>, or the first with video.</summary>
    public int? Program { get; init; }

    /// <summary>
    /// Whether the metadata is read on another thread, and the video goes on while none comes. Unless set, it is if the video comes in
    /// real time and the metadata is not a collection.
    /// </summary>
    public bool? IsLive { get; init; }

    /// <summary>The new stream's PID. A KLV stream on it is replaced. Unless set, that of a replaced stream, or a free one.</summary>
    public int? Pid { get; init; }

    /// <summary>How the packets' times relate to the video.</summary>
    public TimeAlignment Alignment { get; init; }

    /// <summary>When the first frame was captured, on the packets' clock. It overrides <see cref="Alignment"/>.</summary>
    public MispTime? VideoStart { get; init; }

    /// <summary>
    /// Whether to leave out the packets that cannot go within a second of their time. Otherwise they go as near as they can.
    /// A packet whose Security set is still in force at the next frame is kept all the same.
    /// </summary>
    public bool Trim { get; init; }

    /// <summary>Whether each frame of the program that lacks a MISP time stamp gets one, by the packets' clock.</summary>
    public bool Stamp { get; init; }

    /// <summary>Gives a packet's time, in place of its own time stamp. A packet without a time goes with the one before it.</summary>
    public Func<CarriedPacket, MispTime?>? TimeOf { get; init; }

    /// <summary>The sets in which times and markings are looked for. The default has the shipped ones.</summary>
    public KlvCatalog Catalog { get; init; } = Standards.StandardSets.Catalog;

    /// <summary>Told of each fault in the input stream, and of each marking that is lost.</summary>
    public Action<KlvFinding>? OnFinding { get; init; }

    /// <summary>Called once the video has been found to go on without waiting for the metadata.</summary>
    internal Action? OnLive { get; init; }

    internal KlvCarriage? ChosenCarriage { get; private init; }

    internal bool KeepsPts => Alignment == TimeAlignment.Pts && VideoStart is null;

    /// <summary>The time of a packet from before the video that is meant for its first frames, and so is not trimmed.</summary>
    internal MispTime? LeadIn { get; init; }
}

/// <summary>How the times of KLV packets are matched to video.</summary>
public enum TimeAlignment
{
    /// <summary>
    /// <see cref="VideoTime"/> if the video has a time stamp within twelve hours of the first packet's, or else <see cref="FirstFrame"/>.
    /// </summary>
    Auto = 0,

    /// <summary>The MISP time stamps in the video are on the packets' clock.</summary>
    VideoTime = 1,

    /// <summary>The first packet belongs to the first frame, or if it comes live, to the frame that is passing.</summary>
    FirstFrame = 2,

    /// <summary>Each packet keeps its <see cref="CarriedPacket.Pts"/>: for packets that were read from the same video.</summary>
    Pts = 3,
}

/// <summary>What an injection did.</summary>
/// <param name="Pid">The new stream's PID.</param>
/// <param name="Alignment">How times were matched; never <see cref="TimeAlignment.Auto"/>.</param>
/// <param name="Written">How many packets were written.</param>
/// <param name="Misplaced">
/// How many packets could not go within a second of their time, being before the video, after it, or out of order.
/// </param>
/// <param name="RemovedPids">The KLV streams that were removed.</param>
public sealed record InjectionResult(int Pid, TimeAlignment Alignment, long Written, long Misplaced, IReadOnlyList<int> RemovedPids)
{
    /// <summary>How many of the misplaced packets were kept despite <see cref="InjectionOptions.Trim"/>, for their marking.</summary>
    public long KeptForMarking { get; init; }

    /// <summary>Every stream that was written. There are several where packets went back to their own.</summary>
    public IReadOnlyList<int> Pids { get; init; } = [Pid];

    /// <summary>The KLV streams of the video that stay as they were.</summary>
    public IReadOnlyList<int> KeptPids { get; init; } = [];

    /// <summary>How many packets were left out, since their stream is not in <see cref="InjectionOptions.Program"/>.</summary>
    public long OfOtherPrograms { get; init; }

    /// <summary>What <see cref="InjectionOptions.Stamp"/> did; null without it.</summary>
    public StampResult? Stamps { get; init; }

    /// <summary>A sentence for each part of an MP4 or MOV video that was not carried over. Show these to the user.</summary>
    public IReadOnlyList<string> LeftBehind { get; init; } = [];
}
