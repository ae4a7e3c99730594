using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Misb.Klv.Faults;

namespace Misb.Klv;

/// <summary>Checks what is around a packet's items: key, length and checksum.</summary>
internal static class PacketReader
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryOpen(
        KlvSetDescriptor descriptor,
        ReadOnlySpan<byte> packet,
        KlvDecodeOptions options,
        out KlvSet set,
        out KlvError error
    )
    {
        if (PacketHeader.IsShort(packet) && descriptor.LocalKey is { } key && key.Matches(new KlvKey(packet)))
        {
            var header = PacketHeader.OfShort(packet);
            int size = header.Size + (int)header.ValueLength;
            if (size <= packet.Length)
            {
                set = new KlvSet(descriptor, packet[..size], header.Size, ReadContext.Outermost(isUniversal: false));
                error = default;
                return true;
            }
        }

        return TryOpenAny(descriptor, packet, options, out set, out error);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool SkipsChecksum(scoped in KlvSet set, KlvDecodeOptions options) =>
        set.Descriptor is { ChecksumItem: null, Checksums: null }
        || set.Context.IsUniversal
        || (options != KlvDecodeOptions.None && IsChecksumWaived(set.Bytes, options));

    /// <summary>Verifies an opened packet's checksum unless that is waived, and takes the view away if it is wrong.</summary>
    public static bool Accept(scoped ref KlvSet set, KlvDecodeOptions options, out KlvError error)
    {
        error = default;
        if (SkipsChecksum(set, options) || VerifyChecksum(set, out error))
        {
            return true;
        }

        set = default;
        return false;
    }

    public static bool VerifyChecksum(scoped in KlvSet set, out KlvError error)
    {
        error = default;
        KlvSetDescriptor descriptor = set.Descriptor;
        return (descriptor.Checksums is not { } layout || layout.Verify(descriptor, set.Bytes, set.ValueStart, out error))
            && (descriptor.ChecksumItem is not { } item || VerifyItem(set, item, out error));
    }

    /// <summary>What a checksum item should hold, if its value starts at this position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint ComputeChecksum(scoped in KlvSet set, KlvItemDescriptor item, int start) =>
        set.Descriptor.Checksums is { } layout
            ? layout.Compute(item.Declared.Checksum, set.Bytes[..start], set.ValueStart)
            : KlvChecksum.Compute(item.Declared.Checksum, set.Bytes[..start]);

    private static bool VerifyItem(scoped in KlvSet set, KlvItemDescriptor item, out KlvError error)
    {
        int start = FindChecksum(set, item);
        if (start < 0)
        {
            return KlvError.Fail(out error, set.Descriptor, new MissingChecksum());
        }

        KlvChecksumKind kind = item.Declared.Checksum;
        ReadOnlySpan<byte> covered = set.Bytes[..start];
        ReadOnlySpan<byte> sent = set.Bytes.Slice(start, item.Declared.Length);
        uint stored = set.Descriptor.Checksums?.Read(sent) ?? (uint)BigEndian.Read(sent);
        uint computed = ComputeChecksum(set, item, start);
        if (stored != computed)
        {
            ChecksumSlip slip = RecogniseSlip(kind, covered, set.ValueStart, stored);
            return KlvError.Fail(out error, set.Descriptor, new WrongChecksum(stored, computed, slip), offset: start);
        }

        error = default;
        return true;
    }

    /// <summary>A packet that was opened although it is cut short has lost its checksum.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool IsChecksumWaived(ReadOnlySpan<byte> packet, KlvDecodeOptions options) =>
        (options & KlvDecodeOptions.IgnoreChecksum) != 0 || PacketHeader.Of(packet).PacketSize > packet.Length;

    /// <summary>Where the value of the last checksum item starts, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int FindChecksum(scoped in KlvSet set, KlvItemDescriptor item)
    {
        if (set.Layout is { } layout)
        {
            return layout.ChecksumStart;
        }

        int size = item.Declared.Length;
        int start = -1;
        ItemCursor cursor = set.Walk();
        while (cursor.MoveNext())
        {
            if (cursor.Item == item && cursor.Value.Length == size)
            {
                start = cursor.ValueStart;
            }
        }

        // A bad length in front of the checksum hides it from the walk.
        bool isWalkBroken = cursor.End < set.Bytes.Length;
        return isWalkBroken && EndsWithItem(set.Value, item.Tag, size) ? set.Bytes.Length - size : start;
    }

    public static bool EndsWithItem(ReadOnlySpan<byte> items, int? tag, int size) =>
        items.Length >= size && items[..^size] is [.., byte sentTag, byte sentLength] && sentTag == tag && sentLength == size;

    private static bool TryOpenAny(
        KlvSetDescriptor descriptor,
        ReadOnlySpan<byte> packet,
        KlvDecodeOptions options,
        out KlvSet set,
        out KlvError error
    )
    {
        set = default;
        if (packet.Length < KlvKey.Size)
        {
            return KlvError.Fail(out error, descriptor, new PacketCutShort(packet.Length));
        }

        KlvForm? form = descriptor.FormOf(new KlvKey(packet));
        if (form is null && descriptor.FindLooseItem(new KlvKey(packet)) is null)
        {
            return KlvError.Fail(out error, descriptor, new WrongKey(SentKey.Of(packet)));
        }

        switch (PacketHeader.Read(packet, out PacketHeader header))
        {
            case OperationStatus.NeedMoreData:
                return KlvError.Fail(out error, descriptor, new PacketCutShort(packet.Length));
            case OperationStatus.InvalidData:
                return KlvError.Fail(out error, descriptor, new BrokenFraming(packet.Length - KlvKey.Size), offset: KlvKey.Size);
        }

        bool mayBeCut = (options & KlvDecodeOptions.AllowCutShort) != 0;
        long size = mayBeCut ? Math.Min(header.PacketSize, packet.Length) : header.PacketSize;
        if (size > KlvLimits.MaxPacketSize)
        {
            return KlvError.Fail(out error, descriptor, new PacketTooLarge(size, KlvLimits.MaxPacketSize));
        }

        if (size > packet.Length)
        {
            return KlvError.Fail(out error, descriptor, new PacketCutShort(packet.Length, Claimed: size));
        }

        set = form is null
            ? new KlvSet(descriptor, packet[..Math.Max((int)size, MeasureLooseRun(descriptor, packet))], valueStart: 0, ReadContext.Loose)
            : new KlvSet(descriptor, packet[..(int)size], header.Size, ReadContext.Outermost(form == KlvForm.Universal));
        error = default;
        return true;
    }

    /// <summary>The size of the elements that belong together. The set's first item starts a new run, as does a repeat.</summary>
    public static int MeasureLooseRun(KlvSetDescriptor descriptor, ReadOnlySpan<byte> bytes)
    {
        Span<bool> isSeen = stackalloc bool[descriptor.Slots.Length];
        isSeen.Clear();
        int end = 0;
        var cursor = new ItemCursor(descriptor, bytes[..Math.Min(bytes.Length, KlvLimits.MaxPacketSize)], start: 0, isUniversal: true);
        while (cursor.MoveNext() && descriptor.FindLooseItem(new KlvKey(bytes[end..])) is { } item)
        {
            bool startsRun = isSeen[item.Slot] ? !item.Repeats : item.LeadsLooseRun;
            if (startsRun && end > 0)
            {
                break;
            }

            isSeen[item.Slot] = true;
            end = cursor.End;
        }

        return end;
    }

    private static ChecksumSlip RecogniseSlip(KlvChecksumKind kind, ReadOnlySpan<byte> covered, int valueStart, uint stored)
    {
        if (stored == KlvChecksum.Compute(kind, covered[valueStart..]))
        {
            return ChecksumSlip.ValueOnly;
        }

        if (kind != KlvChecksumKind.Sum16)
        {
            return ChecksumSlip.Unknown;
        }

        if (stored == BinaryPrimitives.ReverseEndianness(KlvChecksum.Sum16(covered)))
        {
            return ChecksumSlip.LittleEndian;
        }

        if (covered.Length % 2 == 0)
        {
            return ChecksumSlip.Unknown;
        }

        ushort wholeWords = KlvChecksum.Sum16(covered[..^1]);
        if (stored == wholeWords)
        {
            return ChecksumSlip.OddByteLeftOut;
        }

        return stored == (ushort)(wholeWords + covered[^1]) ? ChecksumSlip.OddByteAddedLow : ChecksumSlip.Unknown;
    }
}
