namespace Misb.Carriage.Transport;

/// <summary>Takes the transport packets that a <see cref="TransportWriter"/> makes.</summary>
internal interface IPacketSink
{
    /// <param name="packet">Its 188 bytes, which are valid during the call.</param>
    /// <param name="pts">The PTS of its PES packet, if that tells its time so that its exact place does not.</param>
    void Add(ReadOnlySpan<byte> packet, long? pts);
}
