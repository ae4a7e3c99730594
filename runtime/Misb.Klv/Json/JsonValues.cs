using System.Buffers;
using System.Globalization;
using System.Text.Json;
using Misb.Klv.CompilerServices;

namespace Misb.Klv;

/// <summary>Reads single JSON values as people write them.</summary>
internal static class JsonValues
{
    private const int LongestShown = 60;

    private static readonly SearchValues<char> HexSeparators = SearchValues.Create(" .-");
    private static readonly SearchValues<char> HexDigits = SearchValues.Create("0123456789ABCDEFabcdef");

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

    /// <summary>The text of <c>{"kind":"text"}</c>.</summary>
    public static string? Tagged(in GivenValue value, string kind) =>
        value.Kind == JsonValueKind.Object
        && value.Json.TryGetProperty(kind, out JsonElement text)
        && value.Json.EnumerateObject().Count() == 1
            ? Scalar(text)
            : null;

    public static byte[]? ParseHex(string? text)
    {
        if (text is null)
        {
            return null;
        }

        string digits = text.AsSpan().ContainsAny(HexSeparators) ? string.Concat(text.Where(c => !HexSeparators.Contains(c))) : text;
        return digits.Length % 2 == 0 && !digits.AsSpan().ContainsAnyExcept(HexDigits) ? Convert.FromHexString(digits) : null;
    }

    public static double? ParseNumber(in GivenValue value)
    {
        if (value.Number is { } plain)
        {
            return plain;
        }

        string? text = Tagged(value, "special") ?? value.Scalar;
        if (NumberText.Parse(text) is { } number)
        {
            return number;
        }

        int special = Array.IndexOf(SpecialNames, text);
        return special > (int)KlvSpecial.None ? KlvSpecialValue.Of((KlvSpecial)special) : null;
    }

    public static int[]? ParseInt32Array(JsonElement value)
    {
        bool isReadable =
            value.ValueKind == JsonValueKind.Array
            && value.EnumerateArray().All(element => element.ValueKind == JsonValueKind.Number && element.TryGetInt32(out _));
        return isReadable ? [.. value.EnumerateArray().Select(element => element.GetInt32())] : null;
    }

    /// <summary>Any whole number of the item's kind, a signed one as its two's complement.</summary>
    public static ulong? ParseInteger(KlvItemDescriptor item, in GivenValue value)
    {
        if (item.Declared.Bits.Length > 0 && value.Kind == JsonValueKind.Object)
        {
            return ParseBits(item, value.Json);
        }

        return item.Type switch
        {
            KlvType.Time => ParseTime(item, value),
            KlvType.Boolean => ParseBoolean(value),
            KlvType.SignedInteger => ParseSigned(value) ?? ValueOfMember(item.Enum, value.Scalar),
            _ => ParseNamed(item.Enum, value),
        };
    }

    /// <summary>Words that complete "expected …".</summary>
    public static string Expectation(KlvItemDescriptor item) =>
        item switch
        {
            { Enum: { } values } =>
                $"{(values.IsFlags ? "any of" : "one of")} {string.Join(", ", values.Members.Select(member => member.Key))}, or a number",
            { Bits.Count: > 0 } =>
                $"a number, or an object with {string.Join(", ", item.Bits.Select(field => field.Name))} that fit their bits",
            { Type: KlvType.Boolean } => "true or false",
            { Type: KlvType.Time } => "whole microseconds since 1970, or an ISO 8601 time such as 2009-01-12T22:08:22.5",
            { IsInteger: true } => item.Type == KlvType.SignedInteger ? "a whole number" : "a whole number that is not negative",
            { IsNumber: true } => "a number such as 12.5",
            { IsText: true } => "a string",
            { Type: KlvType.Uuid } => "a UUID",
            { Type: KlvType.Key } => "16 bytes in hex",
            { Type: KlvType.BitSet } => "an array of whole numbers",
            _ => "bytes in hex",
        };

    public static string Show(in GivenValue value)
    {
        string text = value.ToJson().GetRawText();
        return text.Length > LongestShown ? text[..LongestShown] + "…" : text;
    }

    /// <summary>Equality of values, whatever a tool has done to the order of members or the spelling of numbers.</summary>
    public static bool AreEqual(JsonElement left, JsonElement right) =>
        left.ValueKind == right.ValueKind
        && left.ValueKind switch
        {
            JsonValueKind.Object => AreEqualObjects(left, right),
            JsonValueKind.Array => AreEqualArrays(left, right),
            JsonValueKind.Number => AreEqualNumbers(left, right),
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

    private static string? Scalar(JsonElement value) => ((GivenValue)value).Scalar;

    private static bool AreEqualObjects(JsonElement left, JsonElement right)
    {
        // An element finds a member by a search through all, and a packet may have very many.
        Dictionary<string, JsonElement> others = [];
        foreach (JsonProperty member in right.EnumerateObject())
        {
            others[member.Name] = member.Value;
        }

        return left.EnumerateObject().Count() == right.EnumerateObject().Count()
            && left.EnumerateObject()
                .All(member => others.TryGetValue(member.Name, out JsonElement other) && AreEqual(member.Value, other));
    }

    private static bool AreEqualArrays(JsonElement left, JsonElement right) =>
        left.GetArrayLength() == right.GetArrayLength()
        && left.EnumerateArray().Zip(right.EnumerateArray()).All(pair => AreEqual(pair.First, pair.Second));

    private static bool AreEqualNumbers(JsonElement left, JsonElement right)
    {
        // Large whole numbers can differ and still round to the same double.
        if (left.TryGetUInt64(out ulong leftWhole) && right.TryGetUInt64(out ulong rightWhole))
        {
            return leftWhole == rightWhole;
        }

        return left.TryGetDouble(out double leftNumber) && right.TryGetDouble(out double rightNumber) && leftNumber == rightNumber;
    }

    private static ulong? ParseTime(KlvItemDescriptor item, in GivenValue value)
    {
        string? text = value.Scalar;
        if (MispTime.TryParse(text, out MispTime time))
        {
            return time.Microseconds;
        }

        // A count with a fraction or an exponent may be seconds, or may have lost digits.
        return text is null || text.AsSpan().ContainsAny(".eE") ? null : ParseNamed(item.Enum, value);
    }

    private static ulong? ParseBoolean(in GivenValue value) =>
        (value.Scalar ?? (value.Kind is JsonValueKind.True or JsonValueKind.False ? value.Json.GetRawText() : "")).ToUpperInvariant() switch
        {
            "TRUE" or "YES" or "ON" or "1" => 1,
            "FALSE" or "NO" or "OFF" or "0" => 0,
            _ => null,
        };

    private static ulong? ParseSigned(in GivenValue value) =>
        ParseWhole(value.Scalar) is { } number and >= long.MinValue and <= long.MaxValue ? (ulong)(long)number : null;

    private static decimal? ParseWhole(string? text)
    {
        // Plain digits are far quicker to read as an integer.
        if (long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long plain))
        {
            return plain;
        }

        bool isNumber = decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number);
        return isNumber && decimal.IsInteger(number) ? number : null;
    }

    /// <summary>A number that is not negative, or the name of a member, or the names of several flags.</summary>
    private static ulong? ParseNamed(KlvEnumDescriptor? names, in GivenValue value)
    {
        if (ParseWhole(value.Scalar) is { } number)
        {
            return number is >= 0 and <= ulong.MaxValue ? (ulong)number : null;
        }

        if (names is not { IsFlags: true })
        {
            return ValueOfMember(names, value.Scalar);
        }

        IEnumerable<string?> words =
            value.Kind == JsonValueKind.Array ? value.Json.EnumerateArray().Select(Scalar) : SplitFlags(value.Scalar);

        // One unknown name makes the whole null.
        ulong? all = 0;
        foreach (string? word in words)
        {
            all |= ValueOfMember(names, word);
        }

        return all;
    }

    private static string[] SplitFlags(string? text) => text?.Split(['|', ',', ';', '+'], StringSplitOptions.RemoveEmptyEntries) ?? [""];

    /// <summary>Finds a member by its name, or else by its spelling in the universal form.</summary>
    private static ulong? ValueOfMember(KlvEnumDescriptor? names, string? word)
    {
        word ??= "";
        KlvMemberAttribute[] members = names?.Declared ?? [];
        KlvMemberAttribute? found = Array.Find(members, member => LooseName.AreSame(member.Name, word))
            ?? Array.Find(members, member => member.Text is not null && LooseName.AreSame(member.Text, word));
        return found?.Value;
    }

    private static ulong? ParseBits(KlvItemDescriptor item, JsonElement value)
    {
        ulong whole = 0;
        foreach (JsonProperty member in value.EnumerateObject())
        {
            string name = member.Name;
            KlvBitFieldDescriptor? field = Array.Find(item.Declared.Bits, field => LooseName.AreSame(field.Name, name));
            ulong? bits = member.Value.ValueKind switch
            {
                JsonValueKind.True => 1,
                JsonValueKind.False => 0,
                _ => ParseNamed(field?.Enum, member.Value),
            };
            if (field is null || bits is null || bits > field.Largest)
            {
                return null;
            }

            whole |= bits.Value << field.Shift;
        }

        return whole;
    }
}
