namespace Misb.Klv;

/// <summary>Follows packets of one layout, to tell which members of their JSON must be made again.</summary>
/// <typeparam name="T">What a user keeps of each member.</typeparam>
internal sealed class LayoutMembers<T>(KlvLayout layout)
    where T : class, new()
{
    private readonly RememberedPacket _last = new(layout);
    private Member[]? _members;

    /// <summary>Takes the next packet, and gives its members in their order.</summary>
    public Member[] Follow(scoped in KlvSet packet)
    {
        _members ??= MembersOf(packet);
        bool isReadAlike = _last.IsReadAlike(packet);
        foreach (Member member in _members)
        {
            member.IsStale |= !isReadAlike || member.HasCodec || !IsUnchanged(packet, member);
        }

        _last.Keep(packet);
        return _members;
    }

    private bool IsUnchanged(scoped in KlvSet packet, Member member)
    {
        foreach (int position in member.Positions)
        {
            if (!_last.IsUnchanged(packet, position))
            {
                return false;
            }
        }

        return true;
    }

    private Member[] MembersOf(scoped in KlvSet packet)
    {
        List<string> names = [];
        foreach (KlvItem item in packet)
        {
            names.Add(SetToJson.NameOf(item));
        }

        return
        [
            .. Enumerable
                .Range(0, names.Count)
                .GroupBy(position => names[position])
                .Select(positions => new Member([.. positions], layout.Items[positions.First()].Descriptor)),
        ];
    }

    internal sealed class Member(int[] positions, KlvItemDescriptor? item)
    {
        /// <summary>Those of its item's occurrences in the layout.</summary>
        public int[] Positions { get; } = positions;

        /// <summary>A codec may look back on other items, so its own bytes do not tell whether its value has changed.</summary>
        public bool HasCodec { get; } = item is { Type: KlvType.Codec };

        public T Kept { get; } = new();

        /// <summary>Whether <see cref="Kept"/> must be made again. The user clears it once that is done.</summary>
        public bool IsStale { get; set; }
    }
}
