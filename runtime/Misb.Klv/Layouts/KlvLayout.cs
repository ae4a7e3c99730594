using System.Runtime.CompilerServices;
using Misb.Klv.CompilerServices;

namespace Misb.Klv;

/// <summary>What packets with the same key, tags and lengths have in common. It never changes, so its identity can key a plan.</summary>
internal sealed class KlvLayout
{
    /// <summary>The position of an item that the layout does not have.</summary>
    public const int Absent = -1;

    /// <summary>With <see cref="MaxItems"/>, this bounds the memory of a layout.</summary>
    internal const int MaxSize = 16 * 1024;

    internal const int MaxItems = 512;

    // A packet of this layout, with its values blanked, and the choice of all its other bytes.
    private readonly byte[] _headers;
    private readonly ByteMask _headerMask;

    private readonly short[] _positionOfSlot;
    private readonly ReadContext _context;
    private readonly bool _endsWithPlainSum;

    /// <param name="packet">One that has a <see cref="FingerprintOf"/>.</param>
    public KlvLayout(scoped in KlvSet packet)
    {
        Set = packet.Descriptor;
        Size = packet.Bytes.Length;
        ValueStart = packet.ValueStart;
        _context = ReadContext.Outermost(packet.Context.IsUniversal);
        Items = ItemsOf(packet);
        Index = KlvIndex.Of(packet);
        ChecksumStart = Set.ChecksumItem is { } checksum ? PacketReader.FindChecksum(packet, checksum) : Absent;
        _endsWithPlainSum = Set.PlainSumItem is not null && ChecksumStart == Size - sizeof(ushort);

        _headers = new byte[Size];
        List<(int Start, int End)> headers = [(0, ValueStart), .. Items.Select(item => (item.Offset, item.ValueStart))];
        foreach ((int start, int end) in headers)
        {
            packet.Bytes[start..end].CopyTo(_headers.AsSpan(start));
        }

        _headerMask = new ByteMask(Size, headers);
        _positionOfSlot = FirstPositions(Set, Items);
        VersionPosition = Set.VersionItem is { } version ? PositionOf(version) : Absent;
        bool isVersionPlain = VersionPosition != Absent && Items[VersionPosition].Length == 1 && Set.VersionItem!.IsPlainUnsigned(1);
        VersionByte = isVersionPlain ? Items[VersionPosition].ValueStart : Absent;
        VersionedHolders =
        [
            .. Enumerable.Range(0, Items.Length).Where(position => KlvVersionMemory.MayConcern(Items[position].Descriptor)),
        ];
    }

    public KlvSetDescriptor Set { get; }

    /// <summary>The size of the whole packet.</summary>
    public int Size { get; }

    /// <summary>The size of the packet's key and length.</summary>
    public int ValueStart { get; }

    public bool IsUniversal => _context.IsUniversal;

    /// <summary>The top-level items in the order sent. An index into this is an item's position. Do not write to it.</summary>
    public LayoutItem[] Items { get; }

    /// <summary>What <see cref="KlvIndex"/> makes of these packets.</summary>
    public uint[] Index { get; }

    /// <summary>Where the value of the checksum item starts, or <see cref="Absent"/>.</summary>
    public int ChecksumStart { get; }

    /// <summary>The position of the item that states the version, or <see cref="Absent"/>.</summary>
    public int VersionPosition { get; }

    /// <summary>Where the version lies, if it is one plain byte; otherwise <see cref="Absent"/>.</summary>
    public int VersionByte { get; }

    /// <summary>The positions of the items that a <see cref="KlvVersionMemory"/> has to look into.</summary>
    public int[] VersionedHolders { get; }

    /// <summary>Whether tags and lengths alone tell where a set's items lie. In a pack, a value can tell that too.</summary>
    public static bool Covers(KlvSetDescriptor set)
    {
        // A checksum item in front of a trailing checksum is also looked for among the values.
        bool hasTwoEndings = set is { ChecksumItem: not null, Checksums.TrailingSize: > 0 };
        return !hasTwoEndings && set.IdItem is null && (!set.IsPack || Array.TrueForAll(set.Slots, HasOwnPlace));
    }

    /// <summary>A hash of a packet's layout; null if it can have none, because it is loose, cut short, broken or too large.</summary>
    public static int? FingerprintOf(scoped in KlvSet packet)
    {
        int size = packet.Bytes.Length;
        if (packet.ValueStart == 0 || size > MaxSize || PacketHeader.Of(packet.Bytes).PacketSize != size)
        {
            return null;
        }

        // FNV-1a, whose result is the same in every run.
        const uint Prime = 16777619;
        uint hash = (uint)size;
        int count = 0;
        ItemCursor cursor = packet.Walk();
        for (; cursor.MoveNext(); count++)
        {
            hash = (hash ^ (uint)cursor.End ^ ((cursor.Tag + (uint)(cursor.Item?.Slot ?? 0)) << 16)) * Prime;
        }

        bool isWhole = cursor.End == packet.ThroughItems(out _).Length && cursor is { FirstLackingField: null, OvercountedField: null };
        return isWhole && count <= MaxItems ? (int)hash : null;
    }

    /// <summary>Whether the bytes start with a packet of this layout. Its checksum is not looked at.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Matches(ReadOnlySpan<byte> packet) => _headerMask.Agree(packet, _headers);

    /// <summary>The view of a packet that <see cref="Matches"/>, if its checksum is right or waived.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryDecode(ReadOnlySpan<byte> packet, KlvDecodeOptions options, out KlvSet set, out KlvError error)
    {
        packet = packet[..Size];
        set = new KlvSet(Set, packet, ValueStart, _context) { Layout = this };
        if (_endsWithPlainSum && KlvChecksum.EndsWithSum16(packet))
        {
            error = default;
            return true;
        }

        return PacketReader.Accept(ref set, options, out error);
    }

    /// <summary>The position of an item's first occurrence, or <see cref="Absent"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PositionOf(KlvItemDescriptor item) => item.Owner == Set ? _positionOfSlot[item.Slot] : Absent;

    /// <summary>The values of the items at these positions, as a group for a <see cref="RememberedPacket"/>.</summary>
    public ByteMask GroupOf(IEnumerable<int> positions) =>
        new(Size, positions.Order().Select(position => (Items[position].ValueStart, Items[position].End)));

    private static bool HasOwnPlace(KlvItemDescriptor field)
    {
        if (field.Condition is not null || field.CounterRule is not null)
        {
            return false;
        }

        // Lengths of a fixed size are also tried as BER, which reads into the values.
        if (field.Declared.Placement == KlvPlacement.Prefixed)
        {
            return field.Owner.Declared.LengthSize == 0;
        }

        bool hasFixedElements = field.Declared is { List: KlvListKind.Packed, Length: > 0 };
        return field.Type is not (KlvType.Oid or KlvType.Ber) && (!field.IsCounted || hasFixedElements);
    }

    private static LayoutItem[] ItemsOf(scoped in KlvSet packet)
    {
        KlvItems walk = packet.GetEnumerator();
        var items = new LayoutItem[walk.Count];
        for (int position = 0; walk.MoveNext(); position++)
        {
            items[position] = walk.Place;
        }

        return items;
    }

    private static short[] FirstPositions(KlvSetDescriptor set, LayoutItem[] items)
    {
        short[] positions = new short[set.Slots.Length];
        Array.Fill(positions, (short)Absent);
        for (int position = items.Length - 1; position >= 0; position--)
        {
            if (items[position].Descriptor is { } item)
            {
                positions[item.Slot] = (short)position;
            }
        }

        return positions;
    }
}
