namespace Misb.Klv;

/// <summary>Gives a header another length, and keeps how it was sent.</summary>
internal static class ItemHeaders
{
    private const byte LongForm = 0x80;

    /// <summary>The header of an item or element for a value of another size; null if it cannot say that size.</summary>
    public static byte[]? WithLength(scoped in KlvItem item, int length)
    {
        ReadOnlySpan<byte> header = item.Encoded[..^item.Bytes.Length];
        if (header.IsEmpty)
        {
            // Nothing tells where a packed element ends but its size. A field's neighbours are checked with its pack.
            return item.Context.IsElement && length != item.Bytes.Length ? null : [];
        }

        KlvSetDescriptor set = item.Descriptor!.Owner;
        bool hasName = !item.Context.IsElement && !set.IsPack;
        int fixedSize = FixedLengthSize(item, set, header.Length);
        if (fixedSize > 0)
        {
            byte[] changed = header.ToArray();
            BigEndian.Write(changed.AsSpan(^fixedSize), (ulong)length);
            return (long)length >> (8 * fixedSize) == 0 ? changed : null;
        }

        int nameSize = hasName ? NameSize(item, set) : 0;
        return [.. header[..nameSize], .. BerLike(header[nameSize..], length)];
    }

    /// <summary>A BER length in as few bytes as it takes, unless the one that was sent was padded and has room.</summary>
    public static byte[] BerLike(ReadOnlySpan<byte> sent, int length)
    {
        _ = Ber.ReadLength(sent, out long sentLength, out _);
        int least = Ber.GetLengthSize(length);
        bool staysPadded = sent.Length > Ber.GetLengthSize(sentLength) && sent.Length > least;
        byte[] bytes = new byte[staysPadded ? sent.Length : least];
        if (staysPadded)
        {
            bytes[0] = (byte)(LongForm | (bytes.Length - 1));
            BigEndian.Write(bytes.AsSpan(^Math.Min(sizeof(int), bytes.Length - 1)), (ulong)length);
        }
        else
        {
            _ = Ber.WriteLength(bytes, length);
        }

        return bytes;
    }

    /// <summary>0 for a length in BER, which a pack may have although its key names a fixed size.</summary>
    private static int FixedLengthSize(scoped in KlvItem item, KlvSetDescriptor set, int headerSize) =>
        item.Context switch
        {
            { IsElement: true } => 0,
            { IsUniversal: true } => set.Global?.LengthSize ?? 0,
            _ => set.IsPack && headerSize != set.Declared.LengthSize ? 0 : set.Declared.LengthSize,
        };

    private static int NameSize(scoped in KlvItem item, KlvSetDescriptor set)
    {
        if (item.Context.IsUniversal)
        {
            return set.ReadItemKey(item.Encoded, out _);
        }

        _ = Ber.ReadOid(item.Encoded, out _, out int oidSize);
        return set.Declared.TagSize > 0 ? set.Declared.TagSize : oidSize;
    }
}
