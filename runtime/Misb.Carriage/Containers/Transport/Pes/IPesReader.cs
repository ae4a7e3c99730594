namespace Misb.Carriage.Transport;

/// <summary>Takes the PES packets of one stream, in pieces as they arrive.</summary>
internal interface IPesReader
{
    /// <summary>A packet starts at <paramref name="offset"/> of the input, and the one before has ended.</summary>
    void Begin(in PesHeader header, long offset);

    /// <summary>The next payload bytes, which lie at <paramref name="offset"/> of the input.</summary>
    void Append(ReadOnlySpan<byte> payload, long offset);

    /// <summary>Bytes are missing. What is appended next comes from an unknown place in some packet.</summary>
    void Interrupt();

    void Complete();
}
