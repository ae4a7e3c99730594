using System.Text.RegularExpressions;

namespace Misb.Generators.Checking;

/// <summary>Says how to write a type that was spelt as in C or in an interface document, where the nearest name would be wrong.</summary>
internal static class TypeAdvice
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private static readonly Regex CArray = new(@"\A(?<element>[\w. ]+?) ?\[(?<count>\w{1,100})\]\z", AnyCase);

    private static readonly Regex Sized = new(
        @"\A(?:(?<u>u|uint|unsigned)|(?<i>i|s|int|sint|signed)|f|float|real)(?<bits>8|16|24|32|64)(?:_t)?(?<order>_?[lb]e)?\z",
        AnyCase
    );

    private static readonly Dictionary<string, string> OtherNames = new(StringComparer.OrdinalIgnoreCase)
    {
        ["byte"] = "u8",
        ["uchar"] = "u8",
        ["unsigned char"] = "u8",
        ["sbyte"] = "i8",
        ["signed char"] = "i8",
        ["short"] = "i16",
        ["ushort"] = "u16",
        ["unsigned short"] = "u16",
        ["word"] = "u16",
        ["unsigned int"] = "u32",
        ["dword"] = "u32",
        ["long long"] = "i64",
        ["unsigned long long"] = "u64",
        ["single"] = "f32",
        ["double"] = "f64",
        ["boolean"] = "bool",
        ["char"] = "ascii",
        ["string"] = "utf8",
        ["guid"] = "uuid",
    };

    /// <summary>How the message about an unknown type ends; null when there is nothing special to say.</summary>
    public static string? For(string name, Document document, Library library)
    {
        if (library.Find(document, name, [Kinds.Enum, Kinds.Flags, Kinds.Bits]) is { } named)
        {
            string key = named.Kind == Kinds.Bits ? "bits" : "enum";
            string integer = IntegerFor(library.ModelOf<object>(named));
            return $"it names the values of an integer, so expected both, as in 'type: {integer}, {key}: {name}'";
        }

        if (CArray.Match(name) is not { Success: true } array)
        {
            return Translate(name) is { } type ? Advice.DidYouMean(type) : null;
        }

        string element = array.Groups["element"].Value;
        string count = array.Groups["count"].Value;
        string pad = Names.IsName(count) ? "" : ", pad: 0x00";
        string keys = (Translate(element) ?? element) switch
        {
            ("ascii" or "utf8") and var text => $"{text}, length: {count}{pad}",
            "bytes" => $"bytes, length: {count}",
            "float" => $"f32, count: {count}",
            "int" => $"i32, count: {count}",
            "uint" => $"u32, count: {count}",
            var other => $"{other}, count: {count}",
        };
        return Advice.DidYouMean($"type: {keys}");
    }

    /// <summary>The type as this language writes it, followed by any key that it needs.</summary>
    private static string? Translate(string name)
    {
        if (Sized.Match(name) is not { Success: true } sized)
        {
            return OtherNames.TryGetValue(name, out string? type) ? type : null;
        }

        string bits = sized.Groups["bits"].Value;
        string order = sized.Groups["order"].Value.EndsWith("le", StringComparison.OrdinalIgnoreCase) ? ", byte-order: little" : "";
        if (sized.Groups["u"].Success || sized.Groups["i"].Success)
        {
            return (sized.Groups["u"].Success ? "u" : "i") + bits + order;
        }

        return bits switch
        {
            "16" => "float, length: 2" + order,
            "32" or "64" => "f" + bits + order,
            _ => null,
        };
    }

    /// <summary>The narrowest integer that holds an enum or bit fields.</summary>
    private static string IntegerFor(object? model)
    {
        bool isSigned = model is EnumModel { IsSigned: true };
        int[] widths = [8, 16, 32];
        int bits = widths.Where(Holds).DefaultIfEmpty(64).First();
        return FormattableString.Invariant($"{(isSigned ? 'i' : 'u')}{bits}");

        bool Holds(int width) =>
            model switch
            {
                EnumModel values => values.Members.All(member => EnumChecker.Fits(member, width, isSigned)),
                BitsModel fields => fields.Fields.All(field => field.Shift + field.Width <= width),
                _ => true,
            };
    }
}
