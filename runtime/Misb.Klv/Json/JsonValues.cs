using System.Globalization;
using System.Text.Json;

namespace Misb.Klv;

/// <summary>Reads single JSON values as people write them.</summary>
internal static class JsonValues
{
    // In the order of KlvSpecial.
    private static readonly string[] SpecialNames =
    [
        "none",
        "out-of-range",
        "off-earth",
        "reserved",
        "error",
        "below-minimum",
        "above-maximum",
        "positive-infinity",
        "negative-infinity",
        "not-a-number",
        "invalid",
        "user-defined",
    ];

    public static string NameOf(KlvSpecial special) => SpecialNames[(int)special];

    /// <summary>The text of a string or a number; null for anything else.</summary>
    public static string? Scalar(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.String => value.GetString(),
            JsonValueKind.Number => value.GetRawText(),
            _ => null,
        };

    /// <summary>The text of <c>{"kind":"text"}</c>.</summary>
    public static string? Tagged(JsonElement value, string kind) =>
        value.ValueKind == JsonValueKind.Object && value.TryGetProperty(kind, out JsonElement text) && value.EnumerateObject().Count() == 1
            ? Scalar(text)
            : null;

    public static byte[]? ParseHex(string? text)
    {
        string digits = string.Concat((text ?? "?").Where(c => c is not (' ' or '.' or '-')));
        return digits.Length % 2 == 0 && digits.All(char.IsAsciiHexDigit) ? Convert.FromHexString(digits) : null;
    }

    public static double? ParseNumber(JsonElement value)
    {
        string? text = Tagged(value, "special") ?? Scalar(value);
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
                ? number
            : Array.IndexOf(SpecialNames, text) is int special and > 0 ? KlvSpecialValue.Of((KlvSpecial)special)
            : null;
    }

    /// <summary>Any whole number of the item's kind, a signed one as its two's complement.</summary>
    public static ulong? ParseInteger(KlvItemDescriptor item, JsonElement value) =>
        item.Type == KlvType.Time && MispTime.TryParse(Scalar(value), out MispTime time) ? time.Microseconds
        : item.Bits.Count > 0 && value.ValueKind == JsonValueKind.Object ? ParseBits(item, value)
        : item.Type == KlvType.SignedInteger
            ? (ParseWhole(Scalar(value)) is { } signed and >= long.MinValue and <= long.MaxValue ? (ulong)(long)signed : null)
        : item.Type == KlvType.Time && Scalar(value)?.AsSpan().ContainsAny(".eE") != false ? null
        : ParseNamed(item.Enum, value);

    /// <summary>Words that complete "expected …".</summary>
    public static string Expectation(KlvItemDescriptor item) =>
        item switch
        {
            { Enum: { } values } =>
                $"{(values.IsFlags ? "any of" : "one of")} {string.Join(", ", values.Members.Select(member => member.Key))}, or a number",
            { Bits.Count: > 0 } =>
                $"a number, or an object with {string.Join(", ", item.Bits.Select(field => field.Name))} that fit their bits",
            { Type: KlvType.Time } => "whole microseconds since 1970, or an ISO 8601 time such as 2009-01-12T22:08:22.5",
            { IsInteger: true } => item.Type == KlvType.SignedInteger ? "a whole number" : "a whole number that is not negative",
            { IsNumber: true } => "a number such as 12.5",
            { IsText: true } => "a string",
            { Type: KlvType.Uuid } => "a UUID",
            { Type: KlvType.Key } => "16 bytes in hex",
            { Type: KlvType.BitSet } => "an array of whole numbers",
            _ => "bytes in hex",
        };

    public static string Show(JsonElement value) => value.GetRawText() is { Length: > 60 } text ? text[..60] + "…" : value.GetRawText();

    /// <summary>Equality of values, whatever a tool has done to the order of members or the spelling of numbers.</summary>
    public static bool AreEqual(JsonElement left, JsonElement right) =>
        left.ValueKind == right.ValueKind
        && left.ValueKind switch
        {
            JsonValueKind.Object => left.EnumerateObject().Count() == right.EnumerateObject().Count()
                && left.EnumerateObject()
                    .All(member => right.TryGetProperty(member.Name, out JsonElement other) && AreEqual(member.Value, other)),
            JsonValueKind.Array => left.GetArrayLength() == right.GetArrayLength()
                && left.EnumerateArray().Zip(right.EnumerateArray()).All(pair => AreEqual(pair.First, pair.Second)),
            JsonValueKind.Number => left.TryGetDouble(out double number)
                && right.TryGetDouble(out double other)
                && number == other
                && (!left.TryGetUInt64(out ulong exact) || !right.TryGetUInt64(out ulong otherExact) || exact == otherExact),
            _ => Scalar(left) == Scalar(right),
        };

    /// <summary>System.Text.Json finds broken UTF-8 and half surrogates only when a string is read, and then throws.</summary>
    public static bool IsReadable(JsonElement value)
    {
        try
        {
            return value.ValueKind switch
            {
                JsonValueKind.Object => value.EnumerateObject().All(member => member.Name is not null && IsReadable(member.Value)),
                JsonValueKind.Array => value.EnumerateArray().All(IsReadable),
                JsonValueKind.String => value.GetString() is not null,
                _ => value.ValueKind != JsonValueKind.Undefined,
            };
        }
        catch (InvalidOperationException)
        {
            return false;
        }
    }

    private static decimal? ParseWhole(string? text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) && decimal.IsInteger(number)
            ? number
            : null;

    private static ulong? ParseNamed(KlvEnumDescriptor? names, JsonElement value)
    {
        if (ParseWhole(Scalar(value)) is { } number)
        {
            return number is >= 0 and <= ulong.MaxValue ? (ulong)number : null;
        }

        IEnumerable<string?> words =
            names is not { IsFlags: true } ? [Scalar(value)]
            : value.ValueKind == JsonValueKind.Array ? value.EnumerateArray().Select(Scalar)
            : Scalar(value)?.Split(['|', ',', ';', '+'], StringSplitOptions.RemoveEmptyEntries) ?? ["?"];
        ulong? all = 0;
        foreach (string word in words.Select(word => LooseName.Of(word ?? "")))
        {
            all |= (
                Array.Find(names?.Declared ?? [], member => LooseName.Of(member.Name) == word)
                ?? Array.Find(names?.Declared ?? [], member => member.Text is not null && LooseName.Of(member.Text) == word)
            )?.Value;
        }

        return all;
    }

    private static ulong? ParseBits(KlvItemDescriptor item, JsonElement value)
    {
        ulong whole = 0;
        foreach (JsonProperty member in value.EnumerateObject())
        {
            KlvBitFieldDescriptor? field = Array.Find(item.Declared.Bits, field => LooseName.Of(field.Name) == LooseName.Of(member.Name));
            ulong? bits = member.Value.ValueKind switch
            {
                JsonValueKind.True => 1,
                JsonValueKind.False => 0,
                _ => ParseNamed(field?.Enum, member.Value),
            };
            if (field is null || !(bits <= field.Largest))
            {
                return null;
            }

            whole |= bits.Value << field.Shift;
        }

        return whole;
    }
}
