using Misb.Klv.CompilerServices;

namespace Misb.Klv;

/// <summary>Follows a walk through a set, to tell whether a writer that is given its values would lay them out the same way.</summary>
/// <remarks>It names what is regular, so whatever it has not heard of is irregular and keeps its bytes in <see cref="SentSet"/>.</remarks>
internal struct LayoutWatch
{
    private KlvItemDescriptor? _previous;
    private bool _hasTaggedItem;
    private bool _hasUnusualItem;
    private bool _isIrregular;
    private bool _isLeaderLate;

    /// <summary>Whether a packet's checksum is wrong or missing.</summary>
    public static bool FailsChecksum(scoped in KlvSet set) =>
        !set.Packet.IsEmpty && !PacketReader.SkipsChecksum(set, KlvDecodeOptions.None) && !PacketReader.VerifyChecksum(set, out _);

    /// <summary>The verdict on a set that is not being walked anyway.</summary>
    public static WireNeed NeedOf(scoped in KlvSet set)
    {
        var members = new FirstOccurrences(stackalloc bool[set.Descriptor.Slots.Length]);
        LayoutWatch layout = default;
        KlvItems items = set.GetEnumerator();
        while (items.MoveNext())
        {
            KlvItem item = items.Current;
            layout.Add(item, items, isRepeat: !members.Add(item));
        }

        return layout.NeedOf(set, items);
    }

    /// <summary>Takes the next item.</summary>
    /// <param name="current">The item.</param>
    /// <param name="walk">The walk that has come to it.</param>
    /// <param name="isRepeat">Whether it has occurred before.</param>
    public void Add(scoped in KlvItem current, scoped in KlvItems walk, bool isRepeat)
    {
        KlvItemDescriptor? item = current.Descriptor;
        bool isPlain = !walk.IsPadded && CanonicalForm.Has(current);
        _hasUnusualItem |= !isPlain;

        // An array keeps the order of occurrences only while they lie side by side.
        bool isInOrder = !isRepeat || (item is { Repeats: true } && item == _previous);
        bool isInPlace = item switch
        {
            { Declared.Placement: KlvPlacement.First } => !_hasTaggedItem,
            { IsChecksum: true } => isPlain && walk.Unread.IsEmpty,
            _ => true,
        };
        _isIrregular |= !(isInOrder && isInPlace);
        _isLeaderLate |= item is { LeadsLooseRun: true } && _hasTaggedItem && !isRepeat;
        _hasTaggedItem |= item is not { Declared.Placement: KlvPlacement.Id };
        _previous = item;
    }

    /// <summary>The verdict, once the walk is over.</summary>
    public readonly WireNeed NeedOf(scoped in KlvSet set, scoped in KlvItems walk)
    {
        if (!IsRegular(set, walk))
        {
            return WireNeed.Whole;
        }

        return _hasUnusualItem ? WireNeed.Details : WireNeed.None;
    }

    private readonly bool IsRegular(scoped in KlvSet set, scoped in KlvItems walk) =>
        !_isIrregular
        && !(_isLeaderLate && set.IsWrittenLoose)
        && walk.Unread.IsEmpty
        && (set.Descriptor.IdItem is null || _previous is not null || _hasTaggedItem)
        && walk.FirstLackingField is null
        && !walk.HasFormerLengths
        && HasRegularEnvelope(set);

    private static bool HasRegularEnvelope(scoped in KlvSet set)
    {
        if (set.Packet.IsEmpty)
        {
            return true;
        }

        var header = PacketHeader.Of(set.Packet);
        return !header.IsPadded
            && header.PacketSize == set.Packet.Length
            && !set.Descriptor.IsFormerKey(new KlvKey(set.Packet))
            && !FailsChecksum(set);
    }
}
