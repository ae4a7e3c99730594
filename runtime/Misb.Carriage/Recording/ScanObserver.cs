using Misb.Klv;

namespace Misb.Carriage.Checking;

/// <summary>Is shown the packets and frames of an input, in the order in which they are stored.</summary>
internal abstract class ScanObserver
{
    public virtual void OnPacket(in ScannedPacket packet) { }

    public virtual void OnFrame(VideoFrame frame) { }

    public virtual void OnEnd() { }
}

/// <summary>A packet, decoded once for all observers.</summary>
internal readonly ref struct ScannedPacket
{
    public CarriedPacket Carried { get; init; }

    /// <summary>Its items, even if its checksum is wrong. It has no value for an unknown key.</summary>
    public KlvSet Set { get; init; }

    /// <summary>Whether it is of a known set, and its values can be trusted.</summary>
    public bool IsSound { get; init; }

    /// <summary>Whether its set has a time stamp that tells where the stream has got to.</summary>
    public bool KeepsTime { get; init; }

    /// <summary>That time stamp, if the packet is sound.</summary>
    public MispTime? Time { get; init; }

    /// <summary>Its stream, to start a message with.</summary>
    public string Place => Carried.StreamId is { } id ? FormattableString.Invariant($"Stream {id}: ") : "";
}
