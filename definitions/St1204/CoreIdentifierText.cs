using System.Globalization;
using Misb.Klv;

namespace Misb.St1204;

/// <summary>The text form of a core identifier: <c>VVUU:id/id:CC</c>, with a check value at the end.</summary>
public static class CoreIdentifierText
{
    /// <summary>The most characters that the text has.</summary>
    public static int MaxLength => LengthOfText(MaxIds);

    /// <summary>The bytes before the ids: the version and the usage.</summary>
    private const int HeaderSize = 2;

    private const int IdSize = 16;
    private const int MaxIds = 4;

    /// <summary>The bytes in a group of hex digits.</summary>
    private const int GroupSize = 2;

    /// <summary>A version from here on would take a second byte, for which the text has no room.</summary>
    private const byte FirstLongVersion = 0x80;

    /// <summary>How often <see cref="P"/> or <see cref="Q"/> is applied before every digit is itself again.</summary>
    private const int PermutationOrder = 15;

    private const string Digits = "0123456789ABCDEF";

    // The two permutations of hex digits from which ST 1204 makes the check value.

    private static ReadOnlySpan<byte> P => [0, 2, 4, 6, 8, 10, 12, 14, 9, 11, 13, 15, 1, 3, 5, 7];

    private static ReadOnlySpan<byte> Q => [0, 12, 1, 13, 2, 14, 3, 15, 4, 8, 5, 9, 6, 10, 7, 11];

    /// <summary>The text, or null when the identifier is absent or malformed.</summary>
    public static string? ToText(this scoped in CoreIdentifierDecoder identifier)
    {
        Span<char> text = stackalloc char[MaxLength];
        return identifier.TryFormat(text, out int written) ? new string(text[..written]) : null;
    }

    /// <summary>
    /// Writes the text without allocating. It fails when the identifier is absent or malformed, or the destination too short.
    /// </summary>
    public static bool TryFormat(this scoped in CoreIdentifierDecoder identifier, Span<char> destination, out int written)
    {
        ReadOnlySpan<byte> bytes = identifier.AsSet().Value;
        int ids = bytes.Length / IdSize;
        written = 0;
        bool hasTextForm = ids > 0 && bytes.Length % IdSize == HeaderSize && bytes[0] < FirstLongVersion;
        if (!hasTextForm || identifier.Validate(default) > 0 || destination.Length < LengthOfText(ids))
        {
            return false;
        }

        for (int i = 0; i < bytes.Length; i++)
        {
            if (i > 0 && i % GroupSize == 0)
            {
                destination[written++] = SeparatorBefore(i);
            }

            written += WriteHex(destination[written..], bytes[i]);
        }

        destination[written++] = ':';
        written += WriteHex(destination[written..], CheckValue(bytes));
        return true;
    }

    /// <summary>
    /// Reads the text, in either case. It fails when the check value is wrong, or the ids are not those that the usage announces.
    /// </summary>
    public static bool TryParse(ReadOnlySpan<char> text, out CoreIdentifierEncoder identifier)
    {
        identifier = default;
        Span<byte> bytes = stackalloc byte[HeaderSize + (MaxIds * IdSize) + 1];
        if (!TryReadHex(text.Trim(), bytes, out int count) || count <= IdSize)
        {
            return false;
        }

        ReadOnlySpan<byte> value = bytes[..(count - 1)];
        if (
            bytes[count - 1] != CheckValue(value)
            || !CoreIdentifierDecoder.TryDecodeValue(value, out CoreIdentifierDecoder parsed, out KlvError _)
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

    /// <summary>The header's digits, then each group of each id behind a separator, then a colon and the check value.</summary>
    private static int LengthOfText(int ids)
    {
        const int GroupLength = 1 + (2 * GroupSize);
        return (2 * HeaderSize) + (ids * (IdSize / GroupSize) * GroupLength) + ":CC".Length;
    }

    private static char SeparatorBefore(int byteIndex) =>
        byteIndex switch
        {
            HeaderSize => ':',
            _ when byteIndex % IdSize == HeaderSize => '/',
            _ => '-',
        };

    private static int WriteHex(Span<char> destination, byte value)
    {
        destination[0] = Digits[value >> 4];
        destination[1] = Digits[value & 0x0F];
        return 2;
    }

    /// <summary>Reads pairs of hex digits, with any separators behind each.</summary>
    private static bool TryReadHex(ReadOnlySpan<char> text, Span<byte> bytes, out int count)
    {
        for (count = 0; !text.IsEmpty; count++)
        {
            if (
                text.Length < 2
                || count == bytes.Length
                || !byte.TryParse(text[..2], NumberStyles.AllowHexSpecifier, null, out bytes[count])
            )
            {
                return false;
            }

            text = text[2..].TrimStart(":/-");
        }

        return true;
    }

    /// <summary>Hex digit number n, counted from 1, passes through each permutation n times; each gives one digit of the result.</summary>
    private static byte CheckValue(ReadOnlySpan<byte> bytes)
    {
        int checkP = 0;
        int checkQ = 0;
        for (int index = 0; index < 2 * bytes.Length; index++)
        {
            int digit = index % 2 == 0 ? bytes[index / 2] >> 4 : bytes[index / 2] & 0x0F;
            int passes = (index + 1) % PermutationOrder;
            checkP ^= Permute(P, digit, passes);
            checkQ ^= Permute(Q, digit, passes);
        }

        return (byte)((checkP << 4) | checkQ);
    }

    private static int Permute(ReadOnlySpan<byte> permutation, int digit, int passes)
    {
        for (int pass = 0; pass < passes; pass++)
        {
            digit = permutation[digit];
        }

        return digit;
    }
}
