namespace Misb.Klv;

/// <summary>What fills a value that is shorter than its place, for an item with <c>pad</c>.</summary>
internal static class Padding
{
    /// <summary>The bytes of a text without what follows it. The empty text is one NUL, as everywhere.</summary>
    public static ReadOnlySpan<byte> TextOf(KlvItemDescriptor item, ReadOnlySpan<byte> bytes)
    {
        int size = SizeOfText(item, bytes);
        return size > 0 ? bytes[..size] : "\0\0"u8[..UnitOf(item)];
    }

    /// <summary>Fills what a value has left of its place.</summary>
    public static void Fill(KlvItemDescriptor item, Span<byte> rest)
    {
        int unit = UnitOf(item);
        for (int start = 0; start + unit <= rest.Length; start += unit)
        {
            ByteOrder.Write(item, rest.Slice(start, unit), (ulong)item.Declared.Pad);
        }
    }

    /// <summary>Whether the bytes have their full length, and hold nothing but padding behind the text.</summary>
    public static bool IsRegular(KlvItemDescriptor item, ReadOnlySpan<byte> bytes) =>
        bytes.Length == item.Declared.Length && SizeOfText(item, bytes) == WithoutPadding(item, bytes).Length;

    /// <summary>The bytes of one character of padding.</summary>
    private static int UnitOf(KlvItemDescriptor item) => item.Type == KlvType.Utf16 ? sizeof(char) : 1;

    /// <summary>A text ends at its first NUL, as in C, where the rest of a buffer often holds what was there before.</summary>
    private static int SizeOfText(KlvItemDescriptor item, ReadOnlySpan<byte> bytes)
    {
        int unit = UnitOf(item);
        int size = 0;
        while (size + unit <= bytes.Length && ByteOrder.Read(item, bytes.Slice(size, unit)) != 0)
        {
            size += unit;
        }

        return WithoutPadding(item, bytes[..size]).Length;
    }

    private static ReadOnlySpan<byte> WithoutPadding(KlvItemDescriptor item, ReadOnlySpan<byte> bytes)
    {
        int unit = UnitOf(item);
        while (bytes.Length >= unit && ByteOrder.Read(item, bytes[^unit..]) == (ulong)item.Declared.Pad)
        {
            bytes = bytes[..^unit];
        }

        return bytes;
    }
}
