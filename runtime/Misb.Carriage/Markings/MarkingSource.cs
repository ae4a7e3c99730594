using Misb.Carriage.Recording;
using Misb.Klv;

namespace Misb.Carriage.Markings;

/// <summary>Sets replace each other if they come from the same place in the same stream, and have the same link.</summary>
/// <param name="StreamId">The stream that carries them.</param>
/// <param name="Holder">The packet in which they are nested, if they are.</param>
/// <param name="Path">Their place in it; null for damage, which could be any set of the stream.</param>
/// <param name="Link">What they mark.</param>
internal readonly record struct MarkingOrigin(int? StreamId, KlvSetDescriptor? Holder, string? Path, MarkingLink Link)
{
    public bool IsDamage => Path is null;

    /// <summary>Whether it is a marking that is not understood. Like damage, that could mark anything, but no set ends it.</summary>
    public bool IsForeign { get; private init; }

    public static MarkingOrigin OfDamage(int? streamId) => new(streamId, Holder: null, Path: null, Link: default);

    public static MarkingOrigin OfForeignMarking(int? streamId) => OfDamage(streamId) with { IsForeign = true };
}

/// <summary>A packet that owns its bytes, and its number among those of the input.</summary>
internal sealed class SentPacket(CarriedPacket packet, long number)
{
    public CarriedPacket Packet => packet;

    public long Number => number;
}

/// <summary>The markings that came from one origin, in order.</summary>
internal sealed class MarkingSource(MarkingOrigin origin, long firstOffset)
{
    public MarkingOrigin Origin { get; } = origin;

    public long FirstOffset => firstOffset;

    /// <summary>The key of the set or element that it is linked to.</summary>
    public KlvKey? ItemKey { get; } =
        origin.Link.Kind == MarkingLinkKind.Item && KlvKey.TryParse(origin.Link.Id, out KlvKey key) ? key : null;

    public List<MarkingChange> Changes { get; } = [];

    public SecurityMarking Current { get; set; } = SecurityMarking.Unmarked;

    /// <summary>The packet that gave its marking last. Read it through <see cref="MarkingTimeline.PacketOf"/>.</summary>
    public SentPacket? SentIn { get; set; }

    /// <summary>Whether it marks the set that it is nested in, as it does unless it is linked to single items.</summary>
    public bool MarksHolder { get; set; }

    /// <summary>Whether it is nested in a set and marks that, in a stream or, without one, in any.</summary>
    public bool MarksHolderOf(KlvKey key, int? streamId) =>
        MarksHolder && Origin.Holder?.HasKey(key) == true && (streamId is null || Origin.StreamId == streamId);

    public SecurityMarking At(long offset) => Changes.FindLast(change => change.FromOffset <= offset)?.Marking ?? SecurityMarking.Unmarked;

    /// <summary>Where a change may or may not have happened yet, the higher marking counts.</summary>
    public SecurityMarking At(MispTime time)
    {
        int last = Changes.FindLastIndex(change => change.Time is not { } start || start <= time);
        SecurityMarking certain = last < 0 ? SecurityMarking.Unmarked : Changes[last].Marking;
        IEnumerable<MarkingChange> possible = Changes.Skip(last + 1).TakeWhile(change => change.After < time);
        return SecurityMarking.Highest([certain, .. possible.Select(change => change.Marking)]);
    }
}
