using System.Buffers.Binary;
using Misb.Klv.CompilerServices;
using Misb.Klv.Faults;

namespace Misb.Klv;

/// <summary>Where a set's checksums lie and what they cover, unless it has just one big-endian item that covers all before it.</summary>
/// <remarks>
/// A packet is key, length, header checksum, items and trailing checksum. Those two checksums are not items, so no walk sees them.
/// In each method, <c>valueStart</c> is the size of key and length, or 0 where the bytes have none.
/// </remarks>
internal sealed class ChecksumLayout
{
    private readonly KlvSetAttribute _declared;

    private ChecksumLayout(KlvSetAttribute declared)
    {
        _declared = declared;
        HeaderSize = declared.HeaderChecksum.Size();
        TrailingSize = declared.TrailingChecksum.Size();
        IsInValue = TrailingSize > 0 && declared.LocalKey is null;
    }

    public int HeaderSize { get; }

    public int TrailingSize { get; }

    /// <summary>Whether the set has no packet to hold its trailing checksum, which is then part of its value wherever that lies.</summary>
    public bool IsInValue { get; }

    /// <summary>Null for the usual layout, and for a set with no checksum.</summary>
    public static ChecksumLayout? Of(KlvSetAttribute set)
    {
        bool hasUntagged = set.HeaderChecksum != KlvChecksumKind.None || set.TrailingChecksum != KlvChecksumKind.None;
        return hasUntagged || set.ChecksumOmitsKey || set.ChecksumOmitsLength || set.ChecksumsAreLittleEndian
            ? new ChecksumLayout(set)
            : null;
    }

    /// <summary>Where the items of the local form start and end.</summary>
    public (int Start, int End) FindItems(ReadOnlySpan<byte> bytes, int valueStart)
    {
        if (valueStart == 0)
        {
            return (0, IsInValue ? Math.Max(0, bytes.Length - TrailingSize) : bytes.Length);
        }

        // A packet that is cut short has lost its trailing checksum, or a part of it.
        int start = Math.Min(valueStart + HeaderSize, bytes.Length);
        return (start, (int)Math.Clamp(PacketHeader.Of(bytes).PacketSize - TrailingSize, start, bytes.Length));
    }

    /// <summary>The checksum of the items, from all the bytes before it.</summary>
    public uint Compute(KlvChecksumKind kind, ReadOnlySpan<byte> before, int valueStart)
    {
        if (valueStart == 0)
        {
            return KlvChecksum.Compute(kind, before);
        }

        int resumesAt = _declared.ChecksumOmitsLength ? Math.Min(valueStart + HeaderSize, before.Length) : KlvKey.Size;
        return KlvChecksum.Compute(kind, _declared.ChecksumOmitsKey ? default : before[..KlvKey.Size], before[resumesAt..]);
    }

    public uint Read(ReadOnlySpan<byte> checksum) => InSentOrder((uint)BigEndian.Read(checksum), checksum.Length);

    public void Write(Span<byte> room, uint checksum) => BigEndian.Write(room, InSentOrder(checksum, room.Length));

    /// <summary>Checks the checksums that have no tag.</summary>
    public bool Verify(KlvSetDescriptor set, ReadOnlySpan<byte> bytes, int valueStart, out KlvError error)
    {
        error = default;
        if (bytes.Length < valueStart + HeaderSize + TrailingSize)
        {
            return KlvError.Fail(out error, set, new MissingChecksum());
        }

        if (HeaderSize > 0)
        {
            uint stored = Read(bytes.Slice(valueStart, HeaderSize));
            uint computed = KlvChecksum.Compute(_declared.HeaderChecksum, bytes[..valueStart]);
            if (stored != computed)
            {
                return KlvError.Fail(out error, set, new WrongChecksum(stored, computed, ChecksumSlip.InHeader), offset: valueStart);
            }
        }

        return TrailingSize == 0 || VerifyTrailing(set, bytes, valueStart, out error);
    }

    /// <summary>Fills in the header checksum, once the length is final.</summary>
    public void WriteHeader(Span<byte> packet, int valueStart)
    {
        if (HeaderSize > 0)
        {
            Write(packet.Slice(valueStart, HeaderSize), KlvChecksum.Compute(_declared.HeaderChecksum, packet[..valueStart]));
        }
    }

    /// <summary>Fills in the last bytes, once all others are final.</summary>
    public void WriteTrailing(Span<byte> bytes, int valueStart)
    {
        uint computed = Compute(_declared.TrailingChecksum, bytes[..^TrailingSize], valueStart);
        Write(bytes[^TrailingSize..], computed);
    }

    private bool VerifyTrailing(KlvSetDescriptor set, ReadOnlySpan<byte> bytes, int valueStart, out KlvError error)
    {
        error = default;
        int start = bytes.Length - TrailingSize;
        uint stored = Read(bytes[start..]);
        uint computed = Compute(_declared.TrailingChecksum, bytes[..start], valueStart);
        if (stored == computed)
        {
            return true;
        }

        ChecksumSlip slip = stored == Reversed(computed, TrailingSize) ? ChecksumSlip.OtherByteOrder : ChecksumSlip.Unknown;
        return KlvError.Fail(out error, set, new WrongChecksum(stored, computed, slip), offset: start);
    }

    private uint InSentOrder(uint checksum, int size) => _declared.ChecksumsAreLittleEndian ? Reversed(checksum, size) : checksum;

    private static uint Reversed(uint checksum, int size) => BinaryPrimitives.ReverseEndianness(checksum) >> (8 * (sizeof(uint) - size));
}
