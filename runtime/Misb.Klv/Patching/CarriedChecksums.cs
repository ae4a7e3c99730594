namespace Misb.Klv;

/// <summary>Gives changed bytes checksums that are right where the original's were, and otherwise wrong by the same bits.</summary>
internal static class CarriedChecksums
{
    /// <summary>The changed bytes are a packet if the original is, and have the original's checksums in their places.</summary>
    public static void Update(scoped in KlvSet original, Span<byte> changed)
    {
        KlvSetDescriptor set = original.Descriptor;
        bool isPacket = !original.Packet.IsEmpty;
        if (original.Context.IsUniversal || !(isPacket || set.HasChecksumInValue))
        {
            return;
        }

        // Each may cover the ones before it.
        var after = new KlvSet(set, changed, isPacket ? PacketHeader.Of(changed).Size : 0, original.Context);
        if (isPacket && set.Checksums is { HeaderSize: > 0 } layout && original.Bytes.Length >= original.ValueStart + layout.HeaderSize)
        {
            uint old = KlvChecksum.Compute(set.HeaderChecksum, original.Bytes[..original.ValueStart]);
            uint right = KlvChecksum.Compute(set.HeaderChecksum, changed[..after.ValueStart]);
            Flip(changed.Slice(after.ValueStart, layout.HeaderSize), old ^ right);
        }

        if (isPacket && set.ChecksumItem is { } item)
        {
            UpdateItem(item, original, after, changed);
        }

        if (set.Checksums is { TrailingSize: > 0 } trailing && original.Bytes.Length >= original.ValueStart + trailing.TrailingSize)
        {
            UpdateTrailing(trailing, original, after.ValueStart, changed);
        }
    }

    private static void UpdateItem(KlvItemDescriptor item, scoped in KlvSet original, scoped in KlvSet after, Span<byte> changed)
    {
        int oldStart = PacketReader.FindChecksum(original, item);
        int start = PacketReader.FindChecksum(after, item);
        if (oldStart >= 0 && start >= 0)
        {
            Flip(changed.Slice(start, item.Declared.Length), Compute(item, original, oldStart) ^ Compute(item, after, start));
        }
    }

    private static uint Compute(KlvItemDescriptor item, scoped in KlvSet set, int end) =>
        set.Descriptor.Checksums?.Compute(item.Declared.Checksum, set.Bytes[..end], set.ValueStart)
        ?? KlvChecksum.Compute(item.Declared.Checksum, set.Bytes[..end]);

    private static void UpdateTrailing(ChecksumLayout layout, scoped in KlvSet original, int valueStart, Span<byte> changed)
    {
        int size = layout.TrailingSize;
        Span<byte> mended = original.Bytes.ToArray();
        layout.WriteTrailing(mended, original.ValueStart);
        layout.WriteTrailing(changed, valueStart);
        Flip(changed[^size..], BigEndian.Read(mended[^size..]) ^ BigEndian.Read(original.Bytes[^size..]));
    }

    private static void Flip(Span<byte> checksum, ulong bits) => BigEndian.Write(checksum, BigEndian.Read(checksum) ^ bits);
}
