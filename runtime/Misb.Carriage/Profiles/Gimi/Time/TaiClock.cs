namespace Misb.Carriage.Gimi;

/// <summary>Whether a clock can lock to an atomic source of TAI.</summary>
public enum TaiClockType
{
    /// <summary>Not known.</summary>
    Unknown = 0,

    /// <summary>It cannot, as a plain CPU clock.</summary>
    FreeRunning = 1,

    /// <summary>It can, as a GPS timing card.</summary>
    Synchronizable = 2,
}

/// <summary>The clock behind time stamps: the 'taic' box. A new one says that nothing is known but a resolution of 1 ns.</summary>
public sealed record TaiClock
{
    internal const int PayloadSize = 21;

    /// <summary>The standard deviation of a time stamp, or null when unknown.</summary>
    public ulong? UncertaintyNanoseconds { get; init; }

    /// <summary>The clock's step; 0 when finer than a nanosecond.</summary>
    public uint ResolutionNanoseconds { get; init; } = 1;

    /// <summary>How fast the clock gains once it has lost its source, or null when unknown.</summary>
    public int? DriftPicosecondsPerSecond { get; init; }

    /// <summary>Whether the clock can lock to an atomic source.</summary>
    public TaiClockType Type { get; init; }

    /// <summary>The bits that must be zero, as read.</summary>
    internal int ReservedBits { get; init; }

    internal static TaiClock Read(BoxCursor box)
    {
        // Drafts had a longer box with other fields, which would read as plausible nonsense.
        if (box.Remaining != PayloadSize)
        {
            throw box.Box.Damaged($"has {box.Remaining} bytes of payload, not the {PayloadSize} of appendix E");
        }

        ulong uncertainty = box.Full().Number(8);
        uint resolution = box.U32();
        int drift = (int)box.U32();
        byte last = box.U8();
        return new TaiClock
        {
            UncertaintyNanoseconds = uncertainty == ulong.MaxValue ? null : uncertainty,
            ResolutionNanoseconds = resolution,
            DriftPicosecondsPerSecond = drift == int.MaxValue ? null : drift,
            Type = (TaiClockType)(last >> 6),
            ReservedBits = last & 0x3F,
        };
    }

    /// <summary>Writes the payload of 'taic'.</summary>
    internal void Write(BoxWriter writer) =>
        writer
            .U32(0)
            .Number(UncertaintyNanoseconds ?? ulong.MaxValue, 8)
            .U32(ResolutionNanoseconds)
            .U32(DriftPicosecondsPerSecond ?? int.MaxValue)
            .U8((int)Type << 6);

    /// <summary>What appendix E forbids in this clock with this time stamp, if anything.</summary>
    internal string? FaultWith(TaiTimestamp timestamp) =>
        !Enum.IsDefined(Type) ? "the clock type is reserved"
        : ReservedBits != 0 ? "reserved bits of 'taic' are set"
        : timestamp.ReservedBits != 0 ? "reserved bits of the time stamp are set"
        : timestamp.IsSynchronized && Type != TaiClockType.Synchronizable
            ? "the time stamp is synchronized, but its clock is not of the type that can be"
        : null;
}
