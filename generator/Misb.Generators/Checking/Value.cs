using System.Globalization;
using Microsoft.CodeAnalysis;
using Misb.Generators.Parsing;

namespace Misb.Generators.Checking;

/// <summary>A YAML node, read as what its place calls for. Each method reports a mistake and gives null.</summary>
internal sealed class Value(Document document, YamlNode node)
{
    private const int MaxNameLength = 100;

    public YamlNode Node { get; } = node;

    public YamlScalar? Scalar => Node as YamlScalar;

    public static bool IsName(string text) =>
        text.Length is > 0 and <= MaxNameLength && text[0] is >= 'A' and <= 'Z' && text.All(c => c < 128 && char.IsLetterOrDigit(c));

    /// <summary>Decimal whatever its leading zeros, or hex after <c>0x</c>.</summary>
    public static ulong? ParseWhole(string text) =>
        text.StartsWith("0x", StringComparison.OrdinalIgnoreCase)
            ? ulong.TryParse(text.Substring(2), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out ulong hex)
                ? hex
                : null
            : decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
            && number == decimal.Truncate(number)
            && number is >= 0 and <= ulong.MaxValue
            && !(text.IndexOf('.') >= 0 && text.IndexOfAny(['e', 'E']) < 0 && text.EndsWith("000", StringComparison.Ordinal))
                ? (ulong)number
                : null;

    public void Report(DiagnosticDescriptor descriptor, string message) => document.Report(descriptor, Node, message);

    public T? Expected<T>(string expectation)
    {
        document.Expected(Node, expectation);
        return default;
    }

    public string? Text() => Scalar is { Text.Length: > 0 } scalar ? scalar.Text : Expected<string>("text");

    public string? Name()
    {
        if (Scalar is { } scalar && IsName(scalar.Text))
        {
            return scalar.Text;
        }

        string pascal = string.Concat(
            (Scalar?.Text ?? "")
                .Split(' ', '_', '-', '.')
                .Where(word => word.Length > 0)
                .Select(word => char.ToUpperInvariant(word[0]) + word.Substring(1))
        );
        return Expected<string>(
            $"a name of letters and digits that starts with a capital, such as {(IsName(pascal) ? pascal : "SensorLatitude")}"
        );
    }

    public bool? Flag() =>
        Scalar?.Text.ToUpperInvariant() switch
        {
            "TRUE" or "YES" or "ON" => true,
            "FALSE" or "NO" or "OFF" => false,
            _ => Expected<bool?>("true or false"),
        };

    public ulong? Whole(ulong min, ulong max) =>
        ParseWhole(Scalar?.Text ?? "") is { } number && number >= min && number <= max
            ? number
            : Expected<ulong?>(FormattableString.Invariant($"a whole number from {min} to {max}"));

    public int? Integer(int min, int max) => (int?)Whole((ulong)min, (ulong)max);

    public int? Version() => Integer(0, int.MaxValue - 1);

    public double? Number() =>
        double.TryParse(Scalar?.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && Math.Abs(number) <= 1e100
            ? number + 0.0
            : ParseWhole(Scalar?.Text ?? "") ?? Expected<double?>("a number such as -12.5");

    /// <summary>A pair <c>[min, max]</c>.</summary>
    public (double Min, double Max)? Range(bool mayBeOnePoint)
    {
        if (Node is not YamlSequence { Items.Count: 2 })
        {
            return Expected<(double, double)?>("[min, max]");
        }

        if (List()[0].Number() is not { } min || List()[1].Number() is not { } max)
        {
            return null;
        }

        if (max - min < (mayBeOnePoint ? 0 : 1e-100))
        {
            Report(DefinitionDiagnostics.InvalidValue, "Expected [min, max] with min below max");
            return null;
        }

        return (min, max);
    }

    public T? Choice<T>(params (string Word, T Meaning)[] choices)
        where T : struct =>
        choices
            .Where(choice => string.Equals(choice.Word, Scalar?.Text, StringComparison.OrdinalIgnoreCase))
            .Select(choice => (T?)choice.Meaning)
            .FirstOrDefault()
        ?? Expected<T?>(Phrases.Either(choices.Select(choice => choice.Word)));

    /// <summary>The elements of a list; one value alone counts as a list of one.</summary>
    public List<Value> List() => Node is YamlSequence sequence ? [.. sequence.Items.Select(item => new Value(document, item))] : [this];

    public EquatableArray<string> Texts() =>
        Node is YamlSequence { Items.Count: 0 }
            ? Expected<EquatableArray<string>>("at least one entry in the list")
            : [.. List().Select(value => value.Text()).OfType<string>()];

    public List<(Value Key, Value Value)> Entries(string expectation) =>
        Node is YamlMapping mapping
            ? [.. mapping.Entries.Select(entry => (new Value(document, entry.Key), new Value(document, entry.Value)))]
            : Expected<List<(Value, Value)>>(expectation) ?? [];

    public Fields? Fields(string what, string[] allowed) => Checking.Fields.Of(document, Node, what, allowed);

    /// <summary>A 16-byte key, in the dotted form.</summary>
    public string? Key()
    {
        Span<byte> key = stackalloc byte[16];
        if (KeyText.TryParse((Scalar?.Text ?? "").AsSpan(), key) && key[0] == 0x06 && key[2] == 0x2B && key[3] == 0x34)
        {
            return KeyText.Format(key);
        }

        int digits = (Scalar?.Text ?? "").Count(Uri.IsHexDigit);
        Report(
            DefinitionDiagnostics.MalformedKey,
            $"Expected 16 bytes in hex that start 06.0E.2B.34, but found {Document.Show(Node)}{(digits == 32 ? "" : $", which has {digits} hex digits instead of 32")}"
        );
        return null;
    }
}
