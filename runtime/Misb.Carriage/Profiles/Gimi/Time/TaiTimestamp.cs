namespace Misb.Carriage.Gimi;

/// <summary>When an item or sample was measured, and how far to trust that.</summary>
/// <param name="Time">The start of the measurement.</param>
public readonly record struct TaiTimestamp(TaiTime Time)
{
    internal const int Size = 9;

    /// <summary>Whether the clock was locked to an atomic source. Only a <see cref="TaiClockType.Synchronizable"/> clock can be.</summary>
    public bool IsSynchronized { get; init; }

    /// <summary>Whether the clock gave no reading, so that the time is an estimate.</summary>
    public bool GenerationFailed { get; init; }

    /// <summary>Whether the time was corrected after it was recorded.</summary>
    public bool IsModified { get; init; }

    /// <summary>The bits that must be zero, as read.</summary>
    internal int ReservedBits { get; init; }

    internal static TaiTimestamp Read(BoxCursor packet)
    {
        var time = new TaiTime(packet.Number(8));
        byte status = packet.U8();
        return new TaiTimestamp(time)
        {
            IsSynchronized = (status & 0x80) != 0,
            GenerationFailed = (status & 0x40) != 0,
            IsModified = (status & 0x20) != 0,
            ReservedBits = status & 0x1F,
        };
    }

    internal void Write(BoxWriter writer) =>
        writer.Number(Time.Nanoseconds, 8).U8((IsSynchronized ? 0x80 : 0) | (GenerationFailed ? 0x40 : 0) | (IsModified ? 0x20 : 0));
}
