using System.Buffers;
using System.IO.Compression;
using System.Text;

namespace Misb.Carriage.Gimi;

/// <summary>Decompresses and decodes text items.</summary>
internal static class ItemText
{
    private const int ScratchSize = 8192;

    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    public static byte[] Expand(GimiItem item)
    {
        byte[] stored = item.Stored.Read(GimiLimits.MaxTextSize);
        if (string.IsNullOrEmpty(item.ContentEncoding))
        {
            return stored;
        }

        if (!NamesBrotli(item.ContentEncoding))
        {
            string encoding = Quoted.Text(item.ContentEncoding);
            throw new InvalidDataException($"{item} has the content encoding {encoding}; GIMI allows only Brotli ('br').");
        }

        return TryDecompress(stored, item) ?? throw new InvalidDataException($"{item} is declared as Brotli, but does not decompress.");
    }

    public static bool NamesBrotli(string? encoding) =>
        GimiNames.Resembles(encoding, GimiNames.Brotli) || GimiNames.Resembles(encoding, "brotli");

    /// <summary>Null unless the bytes are exactly one Brotli stream.</summary>
    public static byte[]? TryDecompress(ReadOnlySpan<byte> stored, GimiItem item)
    {
        if (Measure(stored, item) is not { } size)
        {
            return null;
        }

        byte[] text = new byte[size];
        return size == 0 || BrotliDecoder.TryDecompress(stored, text, out _) ? text : null;
    }

    public static string Decode(byte[] bytes, GimiItem item)
    {
        try
        {
            using var reader = new StreamReader(new MemoryStream(bytes), StrictUtf8, detectEncodingFromByteOrderMarks: true);
            return reader.ReadToEnd();
        }
        catch (DecoderFallbackException error)
        {
            throw new InvalidDataException($"{item} is not UTF-8 text.", error);
        }
    }

    // Measuring first lets a bomb be refused without taking memory.
    private static int? Measure(ReadOnlySpan<byte> stored, GimiItem item)
    {
        using var decoder = new BrotliDecoder();
        Span<byte> scratch = stackalloc byte[ScratchSize];
        int size = 0;
        OperationStatus status;
        do
        {
            status = decoder.Decompress(stored, scratch, out int consumed, out int written);
            stored = stored[consumed..];
            size += written;
            item.Meta.Budget.Spend(item, size);
        } while (status == OperationStatus.DestinationTooSmall);

        return status == OperationStatus.Done && stored.IsEmpty ? size : null;
    }
}
