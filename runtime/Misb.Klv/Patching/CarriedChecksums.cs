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
            Flip(changed.Slice(after.ValueStart, layout.HeaderSize), old ^ right, layout);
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
            uint old = PacketReader.ComputeChecksum(original, item, oldStart);
            uint right = PacketReader.ComputeChecksum(after, item, start);
            Flip(changed.Slice(start, item.Declared.Length), old ^ right, item.Owner.Checksums);
        }
    }

    private static void UpdateTrailing(ChecksumLayout layout, scoped in KlvSet original, int valueStart, Span<byte> changed)
    {
        int size = layout.TrailingSize;
        Span<byte> mended = original.Bytes.ToArray();
        layout.WriteTrailing(mended, original.ValueStart);
        layout.WriteTrailing(changed, valueStart);
        Flip(changed[^size..], layout.Read(mended[^size..]) ^ layout.Read(original.Bytes[^size..]), layout);
    }

    /// <summary>Flips bits of a checksum's value. The layout, if there is one, knows in which byte each of them lies.</summary>
    private static void Flip(Span<byte> checksum, uint bits, ChecksumLayout? layout)
    {
        if (layout is null)
        {
            BigEndian.Write(checksum, BigEndian.Read(checksum) ^ bits);
        }
        else
        {
            layout.Write(checksum, layout.Read(checksum) ^ bits);
        }
    }
}
