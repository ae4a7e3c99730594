using System.Globalization;
using Misb.Generators.Parsing;

namespace Misb.Generators.Checking;

/// <summary>A YAML node, read as what its place calls for. Where it is no such thing, a method reports that and gives null.</summary>
internal sealed class Value(Document document, YamlNode node)
{
    // Within these bounds, the constants of a mapping can neither overflow nor vanish.
    private const double LargestNumber = 1e100;
    private const double NarrowestInterval = 1e-100;

    public Document Document { get; } = document;

    public YamlNode Node { get; } = node;

    /// <summary>The scalar as it was written, unchecked; empty for a list or a mapping.</summary>
    public string Raw => (Node as YamlScalar)?.Text ?? "";

    /// <summary>Decimal whatever its leading zeros, or hex after <c>0x</c>.</summary>
    public static ulong? ParseWhole(string text)
    {
        if (text.StartsWith("0x", StringComparison.OrdinalIgnoreCase))
        {
            bool isHex = ulong.TryParse(text.Substring(2), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out ulong hex);
            return isHex ? hex : null;
        }

        // In much of the world 1.000 is a thousand, so it is not taken for one.
        bool isAmbiguous = text.Contains('.') && text.IndexOfAny(['e', 'E']) < 0 && text.EndsWith("000", StringComparison.Ordinal);
        if (isAmbiguous || !decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number))
        {
            return null;
        }

        return number == decimal.Truncate(number) && number is >= 0 and <= ulong.MaxValue ? (ulong)number : null;
    }

    public static double? ParseNumber(string text)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && Math.Abs(number) <= LargestNumber)
        {
            // Adding zero turns -0 into 0, which runtimes would otherwise print differently.
            return number + 0.0;
        }

        return ParseWhole(text);
    }

    public static bool? ParseFlag(string text) =>
        text.ToUpperInvariant() switch
        {
            "TRUE" or "YES" or "ON" => true,
            "FALSE" or "NO" or "OFF" => false,
            _ => null,
        };

    public void Report(MistakeKind kind, string message) => Document.Report(kind, Node, message);

    public void Expected(string expectation) => Document.Expected(Node, expectation);

    /// <summary>Reports the mistake and gives the default, for use where a result is due.</summary>
    public T? Expected<T>(string expectation)
    {
        Expected(expectation);
        return default;
    }

    /// <summary>Reports a name that means nothing.</summary>
    /// <param name="what">What was sought, such as "enum".</param>
    /// <param name="name">The name, which may be only a part of this value.</param>
    /// <param name="candidates">The names that it could have been.</param>
    /// <param name="otherwise">The advice when none of them is close.</param>
    public void Unknown(string what, string name, IEnumerable<string> candidates, string otherwise) =>
        Report(MistakeKind.UnknownName, $"Unknown {what} {Document.Show(name)}; {Advice.Nearest(name, candidates) ?? otherwise}");

    public string? Text() => Raw.Length > 0 ? Raw : Expected<string>("text");

    public string? Name()
    {
        if (Names.IsName(Raw))
        {
            return Raw;
        }

        string mended = Names.ToPascalCase(Raw);
        string example = Names.IsName(mended) ? mended : "SensorLatitude";
        return Expected<string>($"a name of letters and digits that starts with a capital, such as {example}");
    }

    public bool? Flag() => ParseFlag(Raw) ?? Expected<bool?>("true or false");

    public ulong? Whole(ulong min, ulong max)
    {
        ulong? number = ParseWhole(Raw);
        return number >= min && number <= max
            ? number
            : Expected<ulong?>(FormattableString.Invariant($"a whole number from {min} to {max}"));
    }

    public int? Integer(int min, int max) => (int?)Whole((ulong)min, (ulong)max);

    /// <summary>The number of a version. <see cref="int.MaxValue"/> is kept for "the latest".</summary>
    public int? Version() => Integer(0, int.MaxValue - 1);

    public double? Number() => ParseNumber(Raw) ?? Expected<double?>("a number such as -12.5");

    /// <summary>A pair <c>[min, max]</c>.</summary>
    public Interval? Interval(bool mayBeOnePoint)
    {
        if (List() is not [Value lower, Value upper])
        {
            return Expected<Interval>("[min, max]");
        }

        if (lower.Number() is not { } min || upper.Number() is not { } max)
        {
            return null;
        }

        if (max - min < (mayBeOnePoint ? 0 : NarrowestInterval))
        {
            Report(MistakeKind.InvalidValue, "Expected [min, max] with min below max");
            return null;
        }

        return new Interval(min, max);
    }

    /// <summary>What stands before and behind the dots of a range such as <c>7..4</c>, unchecked.</summary>
    public string[] RangeEnds() => Raw.Split([".."], StringSplitOptions.None);

    /// <summary>The meaning of one of some words, in any case.</summary>
    public T? Choice<T>(params (string Word, T Meaning)[] choices)
        where T : struct
    {
        foreach ((string word, T meaning) in choices)
        {
            if (word.Equals(Raw, StringComparison.OrdinalIgnoreCase))
            {
                return meaning;
            }
        }

        return Expected<T?>(Phrases.Either(choices.Select(choice => choice.Word)));
    }

    /// <summary>The elements of a list; one value alone counts as a list of one.</summary>
    public List<Value> List() => Node is YamlSequence sequence ? [.. sequence.Items.Select(item => new Value(Document, item))] : [this];

    /// <summary>One text, or a list of at least one.</summary>
    public EquatableArray<string> Texts()
    {
        if (Node is YamlSequence { Items.Count: 0 })
        {
            Report(MistakeKind.InvalidValue, "Expected at least one entry in the list, but it is empty");
        }

        return [.. List().Select(value => value.Text()).OfType<string>()];
    }

    /// <summary>The entries of a mapping whose keys the user chooses.</summary>
    public List<(Value Key, Value Value)> Entries(string expectation)
    {
        if (Node is not YamlMapping mapping)
        {
            Expected(expectation);
            return [];
        }

        return [.. mapping.Entries.Select(entry => (new Value(Document, entry.Key), new Value(Document, entry.Value)))];
    }

    /// <summary>A mapping whose keys are those of the language.</summary>
    public Fields? Fields(string what, string[] allowed) =>
        Node is YamlMapping mapping
            ? new Fields(Document, mapping, what, allowed)
            : Expected<Fields>($"{what} as a mapping with keys such as '{allowed[0]}:'");

    public UniversalLabel? Key()
    {
        const int DigitsInKey = 2 * UniversalLabel.Length;
        if (UniversalLabel.Parse(Raw) is { } key)
        {
            return key;
        }

        int digits = Raw.Count(Uri.IsHexDigit);
        string count = digits == DigitsInKey ? "" : $", which has {digits} hex digits instead of {DigitsInKey}";
        Report(MistakeKind.MalformedKey, $"Expected 16 bytes in hex that start 06.0E.2B.34, but found {Document.Show(Node)}{count}");
        return null;
    }

    /// <summary>One key or a list of them, in the dotted form.</summary>
    public EquatableArray<string> Keys() => [.. List().Select(value => value.Key()?.ToString()).OfType<string>()];
}
