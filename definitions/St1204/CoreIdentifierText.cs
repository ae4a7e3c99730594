using System.Globalization;
using Misb.Klv;

namespace Misb.St1204;

/// <summary>The text form of a core identifier: <c>VVUU:id/id:CC</c>, with a check value at the end.</summary>
public static class CoreIdentifierText
{
    /// <summary>The most characters that the text has.</summary>
    public static int MaxLength => 4 + (4 * 40) + 3;

    private const int IdSize = 16;
    private const string Digits = "0123456789ABCDEF";

    private static ReadOnlySpan<byte> P => [0, 2, 4, 6, 8, 10, 12, 14, 9, 11, 13, 15, 1, 3, 5, 7];

    private static ReadOnlySpan<byte> Q => [0, 12, 1, 13, 2, 14, 3, 15, 4, 8, 5, 9, 6, 10, 7, 11];

    /// <summary>The text, or null when the identifier is absent or malformed.</summary>
    public static string? ToText(this scoped in CoreIdentifierDecoder identifier)
    {
        Span<char> text = stackalloc char[MaxLength];
        return identifier.TryFormat(text, out int written) ? new string(text[..written]) : null;
    }

    /// <summary>Writes the text without allocating. It fails when the identifier is absent or malformed, or the destination too short.</summary>
    public static bool TryFormat(this scoped in CoreIdentifierDecoder identifier, Span<char> destination, out int written)
    {
        ReadOnlySpan<byte> bytes = identifier.AsSet().Value;
        int ids = bytes.Length / IdSize;
        written = 0;
        if (
            ids == 0
            || bytes.Length % IdSize != 2
            || bytes[0] >= 0x80
            || identifier.Validate(default) > 0
            || destination.Length < 4 + (40 * ids) + 3
        )
        {
            return false;
        }

        for (int i = 0; i <= bytes.Length; i++)
        {
            if (i > 0 && i % 2 == 0)
            {
                destination[written++] =
                    i == 2 || i == bytes.Length ? ':'
                    : i % IdSize == 2 ? '/'
                    : '-';
            }

            byte next = i < bytes.Length ? bytes[i] : CheckValue(bytes);
            destination[written++] = Digits[next >> 4];
            destination[written++] = Digits[next & 15];
        }

        return true;
    }

    /// <summary>Reads the text, in either case. It fails when the check value is wrong, or the ids are not those that the usage announces.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out CoreIdentifierEncoder identifier)
    {
        identifier = default;
        Span<byte> bytes = stackalloc byte[2 + (4 * IdSize) + 1];
        int count = 0;
        for (
            text = text.Trim();
            text.Length >= 2 && count < bytes.Length && byte.TryParse(text[..2], NumberStyles.AllowHexSpecifier, null, out bytes[count]);
            count++
        )
        {
            text = text[2..].TrimStart(":/-");
        }

        if (
            !text.IsEmpty
            || count <= IdSize
            || bytes[count - 1] != CheckValue(bytes[..(count - 1)])
            || !CoreIdentifierDecoder.TryDecodeValue(bytes[..(count - 1)], out CoreIdentifierDecoder parsed, out KlvError _)
            || parsed.Validate(default) > 0
        )
        {
            return false;
        }

        identifier = new CoreIdentifierEncoder
        {
            Version = parsed.Version,
            Usage = parsed.Usage,
            SensorId = parsed.SensorId,
            PlatformId = parsed.PlatformId,
            WindowId = parsed.WindowId,
            MinorId = parsed.MinorId,
        };
        return true;
    }

    // Hex digit i, counted from 1, passes through each permutation i mod 15 times.
    private static byte CheckValue(ReadOnlySpan<byte> bytes)
    {
        int first = 0,
            second = 0;
        for (int i = 1; i <= 2 * bytes.Length; i++)
        {
            int p = (bytes[(i - 1) / 2] >> (4 * (i % 2))) & 15,
                q = p;
            for (int pass = 0; pass < i % 15; pass++)
            {
                (p, q) = (P[p], Q[q]);
            }

            (first, second) = (first ^ p, second ^ q);
        }

        return (byte)((first << 4) | second);
    }
}
