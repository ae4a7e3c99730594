using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.CompilerServices;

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
        if (
            packet.Length > KlvKey.Size + 1
            && packet[16] <= 0x81
            && packet[16] != 0x80
            && descriptor.LocalKey is { } key
            && key.Matches(new KlvKey(packet))
        )
        {
            int valueStart = packet[16] < 0x80 ? 17 : 18;
            int size = valueStart + packet[valueStart - 1];
            if (size <= packet.Length)
            {
                set = new KlvSet(descriptor, packet[..size], valueStart, new ReadContext(0, int.MaxValue, 0, IsUniversal: false));
                error = default;
                return true;
            }
        }

        return TryOpenAny(descriptor, packet, options, out set, out error);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool SkipsChecksum(scoped in KlvSet set, KlvDecodeOptions options) =>
        set.Descriptor.ChecksumItem is null
        || set.Context.IsUniversal
        || (
            options != KlvDecodeOptions.None
            && ((options & KlvDecodeOptions.IgnoreChecksum) != 0 || ClaimedSize(set.Bytes) > set.Bytes.Length)
        );

    public static bool VerifyChecksum(scoped in KlvSet set, out KlvError error)
    {
        KlvItemDescriptor item = set.Descriptor.ChecksumItem!;
        int size = item.Declared.Length;
        int at = -1;
        ItemCursor cursor = set.Walk();
        while (cursor.MoveNext())
        {
            at = cursor.Item == item && cursor.Value.Length == size ? cursor.ValueStart : at;
        }

        // A bad length in front of the checksum hides it from the walk.
        ReadOnlySpan<byte> packet = set.Bytes;
        if (cursor.End < packet.Length && set.Value.Length >= size + 2 && packet[^(size + 2)] == item.Tag && packet[^(size + 1)] == size)
        {
            at = packet.Length - size;
        }

        if (at < 0)
        {
            return KlvError.Fail(out error, KlvRules.MissingChecksum, set.Descriptor);
        }

        error = default;
        uint stored = (uint)BigEndian.Read(packet.Slice(at, size));
        uint computed = KlvChecksum.Compute(item.Declared.Checksum, packet[..at]);
        return stored == computed
            || KlvError.Fail(
                out error,
                KlvRules.WrongChecksum,
                set.Descriptor,
                stored,
                computed,
                NameVariant(item.Declared.Checksum, packet[..at], set.ValueStart, stored),
                at
            );
    }

    /// <summary>The size that an opened packet's length claims.</summary>
    public static long ClaimedSize(ReadOnlySpan<byte> packet)
    {
        _ = Ber.ReadLength(packet[KlvKey.Size..], out long length, out int lengthSize);
        return Math.Min(length, long.MaxValue - 32) + KlvKey.Size + lengthSize;
    }

    /// <summary>Where the value of an opened packet starts.</summary>
    public static int ValueStart(ReadOnlySpan<byte> packet) =>
        KlvKey.Size + 1 + (packet[KlvKey.Size] < 0x80 ? 0 : packet[KlvKey.Size] & 0x7F);

    /// <summary>A key as the two numbers that a finding keeps.</summary>
    public static (long First, long Second) Halves(ReadOnlySpan<byte> key) =>
        (BinaryPrimitives.ReadInt64BigEndian(key), BinaryPrimitives.ReadInt64BigEndian(key[8..]));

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
            return KlvError.Fail(out error, KlvRules.PacketCutShort, descriptor, packet.Length);
        }

        if (descriptor.FormOf(new KlvKey(packet)) is not { } form)
        {
            return KlvError.Fail(out error, KlvRules.WrongKey, descriptor, Halves(packet).First, Halves(packet).Second);
        }

        switch (Ber.ReadLength(packet[KlvKey.Size..], out _, out int lengthSize))
        {
            case OperationStatus.NeedMoreData:
                return KlvError.Fail(out error, KlvRules.PacketCutShort, descriptor, packet.Length);
            case OperationStatus.InvalidData:
                return KlvError.Fail(out error, KlvRules.BrokenFraming, descriptor, packet.Length - KlvKey.Size, offset: KlvKey.Size);
        }

        long claimed = ClaimedSize(packet);
        long size = (options & KlvDecodeOptions.AllowCutShort) != 0 ? Math.Min(claimed, packet.Length) : claimed;
        if (size > Math.Min(packet.Length, KlvLimits.MaxPacketSize))
        {
            return size > KlvLimits.MaxPacketSize
                ? KlvError.Fail(out error, KlvRules.PacketTooLarge, descriptor, size, KlvLimits.MaxPacketSize)
                : KlvError.Fail(out error, KlvRules.PacketCutShort, descriptor, packet.Length, size);
        }

        set = new KlvSet(
            descriptor,
            packet[..(int)size],
            KlvKey.Size + lengthSize,
            new ReadContext(0, int.MaxValue, 0, form == KlvForm.Universal)
        );
        error = default;
        return true;
    }

    /// <summary>Recognises the ways in which senders are known to get a checksum wrong.</summary>
    private static string? NameVariant(KlvChecksumKind kind, ReadOnlySpan<byte> covered, int valueStart, uint stored)
    {
        if (stored == KlvChecksum.Compute(kind, covered[valueStart..]))
        {
            return "covered the value only, without the key and length";
        }

        if (kind != KlvChecksumKind.Sum16)
        {
            return null;
        }

        ushort whole = KlvChecksum.Sum16(covered[..(covered.Length & ~1)]);
        return stored == BinaryPrimitives.ReverseEndianness(KlvChecksum.Sum16(covered)) ? "wrote it little-endian"
            : covered.Length % 2 == 0 ? null
            : stored == whole ? "left out the last byte of an odd length"
            : stored == (ushort)(whole + covered[^1]) ? "added the last byte of an odd length as a low byte"
            : null;
    }
}
