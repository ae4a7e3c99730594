using Misb.Carriage.Isobmff;

namespace Misb.Carriage.Gimi;

/// <summary>When an item or sample was measured, and how far to trust that.</summary>
/// <param name="Time">The start of the measurement.</param>
public readonly record struct TaiTimestamp(TaiTime Time)
{
    /// <summary>The time, and a byte of status.</summary>
    internal const int Size = sizeof(ulong) + sizeof(byte);

    private const int SynchronizationState = 0x80;
    private const int GenerationFailure = 0x40;
    private const int Modified = 0x20;
    private const int ReservedMask = 0x1F;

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
        var time = new TaiTime(packet.U64());
        byte status = packet.U8();
        return new TaiTimestamp(time)
        {
            IsSynchronized = (status & SynchronizationState) != 0,
            GenerationFailed = (status & GenerationFailure) != 0,
            IsModified = (status & Modified) != 0,
            ReservedBits = status & ReservedMask,
        };
    }

    internal void Write(ByteWriter writer)
    {
        int status = (IsSynchronized ? SynchronizationState : 0) | (GenerationFailed ? GenerationFailure : 0) | (IsModified ? Modified : 0);
        writer.Number(Time.Nanoseconds, sizeof(ulong)).U8(status);
    }
}
