using Misb.Carriage.Transport;
using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Carriage.Tests.Transport;

/// <summary>Everything that the demultiplexer makes of some bytes.</summary>
internal sealed class Demultiplexed
{
    public Demultiplexed(StreamBuilder stream)
        : this(stream.ToBytes()) { }

    public Demultiplexed(byte[] bytes, int chunkSize = int.MaxValue)
    {
        Demultiplexer = new TransportDemultiplexer(
            packet => Packets.Add(packet.Clone()),
            new MediaReadOptions
            {
                OnFinding = Findings.Add,
                OnVideoTimeStamp = TimeStamps.Add,
                OnAccessUnit = picture => Pictures.Add(picture with { Bytes = picture.Bytes.ToArray() }),
            }
        );
        for (ReadOnlySpan<byte> rest = bytes; !rest.IsEmpty; rest = rest[Math.Min(chunkSize, rest.Length)..])
        {
            Demultiplexer.Push(rest[..Math.Min(chunkSize, rest.Length)]);
        }

        Demultiplexer.Complete();
    }

    public TransportDemultiplexer Demultiplexer { get; }

    public List<CarriedPacket> Packets { get; } = [];

    public List<KlvFinding> Findings { get; } = [];

    public List<VideoTimeStamp> TimeStamps { get; } = [];

    public List<VideoAccessUnit> Pictures { get; } = [];

    public Demultiplexed Gives(params byte[][] packets)
    {
        Assert.Equal(packets, Packets.Select(packet => packet.Bytes.ToArray()));
        return this;
    }

    /// <summary>Asserts the transport findings. Those of KLV framing follow from them, and have tests of their own.</summary>
    public Demultiplexed Finds(params KlvRule[] rules)
    {
        Assert.Equal(
            rules,
            Findings
                .Select(finding => finding.Rule)
                .Where(rule => rules.Length == 0 || rule.Id.StartsWith("MISB4", StringComparison.Ordinal))
        );
        return this;
    }
}
