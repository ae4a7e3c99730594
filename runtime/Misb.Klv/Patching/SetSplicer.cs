using Misb.Klv.Faults;

namespace Misb.Klv;

/// <summary>Copies a packet with changes, and writes anew only the lengths around them and the checksum.</summary>
internal sealed class SetSplicer(List<ItemChange> changes)
{
    private const int UsualItemCount = 64;

    /// <summary>The first thing that could not be done. With one, the bytes are of no use.</summary>
    public KlvError Error { get; private set; }

    /// <summary>A whole packet, or the value of a set that is none.</summary>
    public byte[] Splice(scoped in KlvSet set)
    {
        // Checksums that have no tag lie around the items.
        int end = set.ThroughItems(out int start).Length;
        List<SplicedItem> items = SpliceItems(set, out int unreadSize);
        ReadOnlySpan<byte> leading = set.Bytes[set.ValueStart..start];
        ReadOnlySpan<byte> trailing = set.Bytes[(end - unreadSize)..];
        int length = leading.Length + SizeOf(items) + trailing.Length;

        bool isPacket = !set.Packet.IsEmpty;
        byte[] header = isPacket
            ? [.. set.Bytes[..KlvKey.Size], .. ItemHeaders.BerLike(set.Bytes[KlvKey.Size..set.ValueStart], length)]
            : [];
        byte[] bytes = new byte[header.Length + length];
        Span<byte> rest = Append(Append(bytes, header), leading);
        foreach (SplicedItem item in items)
        {
            rest = Append(rest, item.BytesIn(set));
        }

        trailing.CopyTo(rest);
        if (bytes.Length > KlvLimits.MaxPacketSize)
        {
            Fail(KlvFinding.Of(set.Descriptor, new PacketTooLarge(bytes.Length, KlvLimits.MaxPacketSize)));
        }
        else if (Neighbours.FindDisturbed(set, new KlvSet(set.Descriptor, bytes, header.Length, set.Context), items) is { } finding)
        {
            Fail(finding);
        }

        CarriedChecksums.Update(set, bytes);
        return bytes;
    }

    /// <summary>Gives the room that is left.</summary>
    private static Span<byte> Append(Span<byte> room, scoped ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(room);
        return room[bytes.Length..];
    }

    private static int SizeOf(List<SplicedItem> items)
    {
        int size = 0;
        foreach (SplicedItem item in items)
        {
            size += item.Size;
        }

        return size;
    }

    private List<SplicedItem> SpliceItems(scoped in KlvSet set, out int unreadSize)
    {
        List<SplicedItem> spliced = new(UsualItemCount);
        KlvItems items = set.GetEnumerator();
        while (items.MoveNext())
        {
            KlvItem item = items.Current;
            byte[]? changed = FindReplacement(item) ?? (HasChangeWithin(item) ? SpliceWithin(item) : null);
            SplicedItem next = changed is null ? SplicedItem.Kept(item) : SplicedItem.New(item.Descriptor, changed);
            if (next.Size > 0)
            {
                spliced.Add(next);
            }
        }

        foreach (ItemChange change in changes)
        {
            if (change.AddsTo(set))
            {
                _ = spliced.RemoveAll(earlier => earlier.Item == change.Added);
                spliced.Insert(PlaceOf(change.Added!, spliced), SplicedItem.New(change.Added, change.Encoded));
            }
        }

        unreadSize = items.Unread.Length;
        return spliced;
    }

    /// <summary>A new item goes last, where it comes between no codec and the items that that describes.</summary>
    private static int PlaceOf(KlvItemDescriptor added, List<SplicedItem> items)
    {
        KlvSetDescriptor set = added.Owner;
        if (set.IsPack)
        {
            return items.Count(field => field.Item!.Slot < added.Slot);
        }

        if (added == set.IdItem || added == set.FirstItem)
        {
            return items is [{ Item: { } first }, ..] && first.Slot == set.IdItem?.Slot ? 1 : 0;
        }

        return items is [.., { Item.IsChecksum: true }] ? items.Count - 1 : items.Count;
    }

    private byte[]? FindReplacement(scoped in KlvItem item)
    {
        for (int index = changes.Count - 1; index >= 0; index--)
        {
            if (changes[index].Replaces(item))
            {
                return changes[index].Encoded;
            }
        }

        return null;
    }

    private bool HasChangeWithin(scoped in KlvItem item)
    {
        foreach (ItemChange change in changes)
        {
            if (change.LiesWithin(item))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>An item or an element with its header, and with the changes that lie in the sets that it holds.</summary>
    private byte[] SpliceWithin(scoped in KlvItem item)
    {
        if (!HasChangeWithin(item))
        {
            return item.Encoded.ToArray();
        }

        byte[] value = item.IsList ? SpliceElements(item) : Splice(item.AsSet());
        if (ItemHeaders.WithLength(item, value.Length) is not { } header)
        {
            Fail(KlvFinding.Of(item.Descriptor, new NoSuchForm(FormObstacle.LengthDoesNotFit)));
            return value;
        }

        return [.. header, .. value];
    }

    private byte[] SpliceElements(scoped in KlvItem list)
    {
        List<byte> bytes = [];
        KlvItems elements = list.AsList();
        while (elements.MoveNext())
        {
            bytes.AddRange(SpliceWithin(elements.Current));
        }

        bytes.AddRange(elements.Unread);
        return [.. bytes];
    }

    private void Fail(KlvFinding finding) => Error = Error.Rule is null ? new KlvError(finding) : Error;
}

/// <summary>An item with its header, as it is to be written. An item that repeats may be there several times.</summary>
/// <param name="Item">Null if the definition does not have it.</param>
/// <param name="Changed">Its new bytes; null if it keeps those at <paramref name="Offset"/> of the packet.</param>
/// <param name="Offset">Where an item that is kept starts.</param>
/// <param name="Size">How many bytes it takes.</param>
internal readonly record struct SplicedItem(KlvItemDescriptor? Item, byte[]? Changed, int Offset, int Size)
{
    public static SplicedItem Kept(scoped in KlvItem item) => new(item.Descriptor, Changed: null, item.Offset, item.Encoded.Length);

    public static SplicedItem New(KlvItemDescriptor? item, byte[] encoded) => new(item, encoded, Offset: 0, encoded.Length);

    public ReadOnlySpan<byte> BytesIn(scoped in KlvSet set) => Changed ?? set.Bytes.Slice(Offset - set.Context.Origin, Size);
}
