using Misb.Carriage.Video;

namespace Misb.Carriage.Transport;

/// <summary>Says where on the video's clock each packet of one stream belongs. It is shown the packets in their order.</summary>
internal abstract class PacketTiming
{
    public abstract TimeAlignment Alignment { get; }

    /// <summary>The PTS of the packet that was shown last, without wrapping. Null while no packet has had a time.</summary>
    public abstract long? Pts { get; }

    /// <summary>Whether that packet's time is wild, so that it goes where it stands and holds up no other.</summary>
    public virtual bool IsStray => false;

    /// <summary>Whether that packet belongs to a part of the video that has not started.</summary>
    public virtual bool AwaitsSplice => false;

    /// <param name="packet">The next packet.</param>
    /// <param name="following">Some of those behind it. Each call of the enumerator may read the metadata.</param>
    public abstract void See(GivenPacket packet, IEnumerable<GivenPacket> following);

    public virtual void SeeTimeStamp(VideoTimeStamp stamp) { }
}
