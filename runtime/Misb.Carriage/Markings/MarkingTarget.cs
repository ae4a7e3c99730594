using Misb.Klv;

namespace Misb.Carriage;

/// <summary>Something whose marking is asked for. Give all that you know of it: for an element, its set and its stream too.</summary>
public sealed record MarkingTarget
{
    internal const int UmidSize = 32;

    /// <summary>The transport stream, or the whole of any other input.</summary>
    public static MarkingTarget Whole { get; } = new();

    /// <summary>The elementary stream, as in <see cref="StreamInfo.Id"/>: in a transport stream, the PID.</summary>
    public int? StreamId { get; init; }

    /// <summary>The key of the set or pack.</summary>
    public KlvKey? SetKey { get; init; }

    /// <summary>The key of the element.</summary>
    public KlvKey? ElementKey { get; init; }

    /// <summary>The 32-byte UMID of the stream. Without it, a UMID link counts for the streams of its kind.</summary>
    public ReadOnlyMemory<byte> Umid { get; init; }

    /// <summary>The PES stream id to take the stream for, where its container keeps none.</summary>
    internal byte? AssumedPesId { get; init; }
}
