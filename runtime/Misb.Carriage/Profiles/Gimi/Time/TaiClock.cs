using Misb.Carriage.Isobmff;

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
    private const int PayloadSize = 21;
    private const ulong UnknownUncertainty = ulong.MaxValue;
    private const int UnknownDrift = int.MaxValue;

    // The last byte has clock_type in its top two bits.
    private const int ClockTypeShift = 6;
    private const int ReservedMask = (1 << ClockTypeShift) - 1;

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

        ulong uncertainty = box.Full().U64();
        uint resolution = box.U32();
        int drift = box.I32();
        byte typeAndReserved = box.U8();
        return new TaiClock
        {
            UncertaintyNanoseconds = uncertainty == UnknownUncertainty ? null : uncertainty,
            ResolutionNanoseconds = resolution,
            DriftPicosecondsPerSecond = drift == UnknownDrift ? null : drift,
            Type = (TaiClockType)(typeAndReserved >> ClockTypeShift),
            ReservedBits = typeAndReserved & ReservedMask,
        };
    }

    internal LeafBox ToBox() => LeafBox.BuildFull(GimiBoxes.Clock, fields =>
        {
            fields.Number(UncertaintyNanoseconds ?? UnknownUncertainty, sizeof(ulong));
            fields.U32(ResolutionNanoseconds);
            fields.U32(DriftPicosecondsPerSecond ?? UnknownDrift);
            fields.U8((int)Type << ClockTypeShift);
        });

    /// <summary>What appendix E forbids in this clock with this time stamp, if anything.</summary>
    internal string? FaultWith(TaiTimestamp timestamp)
    {
        if (!Enum.IsDefined(Type))
        {
            return "the clock type is reserved";
        }

        if (ReservedBits != 0)
        {
            return "reserved bits of 'taic' are set";
        }

        if (timestamp.ReservedBits != 0)
        {
            return "reserved bits of the time stamp are set";
        }

        bool claimsTooMuch = timestamp.IsSynchronized && Type != TaiClockType.Synchronizable;
        return claimsTooMuch ? "the time stamp is synchronized, but its clock is not of the type that can be" : null;
    }
}
