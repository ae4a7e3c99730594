using System.Collections.Immutable;
using System.Text;
using System.Xml;

namespace Misb.Carriage.Gimi;

/// <summary>A notice that goes with a marking, such as a distribution statement.</summary>
/// <param name="Type">The notice's type, such as <c>DS</c>.</param>
/// <param name="Text">Its wording.</param>
/// <param name="Classification">The classification of the wording itself.</param>
/// <param name="OwnerProducer">The owner of the wording itself.</param>
public sealed record IsmNotice(string Type, string Text, string Classification, string OwnerProducer)
{
    /// <summary>Whether the type is free text rather than one that ISM registers.</summary>
    public bool IsUnregistered { get; init; }
}

/// <summary>A security marking as ISM.XML attributes. It is immutable, and equal to any with the same attributes and notices.</summary>
public sealed class IsmMarking : IEquatable<IsmMarking>
{
    private const string Example = "classification=U; ownerProducer=USA";

    private readonly ImmutableSortedDictionary<string, string> _attributes;

    /// <summary>Creates a marking with the two attributes that every one needs.</summary>
    /// <param name="classification">
    /// One of <c>U</c>, <c>R</c>, <c>C</c>, <c>S</c> and <c>TS</c>, or a level of another <see cref="MarkingPolicy"/>.
    /// </param>
    /// <param name="ownerProducer">The owner's three-letter country code or four-letter organisation code.</param>
    public IsmMarking(string classification, string ownerProducer)
        : this([new(Ism.Classification, Checked(classification)), new(Ism.OwnerProducer, Checked(ownerProducer))], [], null) { }

    internal IsmMarking(IEnumerable<KeyValuePair<string, string>> attributes, IEnumerable<IsmNotice> notices, string? needToKnow)
    {
        _attributes = attributes.Where(attribute => attribute.Value.Length > 0).ToImmutableSortedDictionary(StringComparer.Ordinal);
        Notices = [.. notices.Distinct()];
        NeedToKnow = needToKnow;
    }

    /// <summary>The <c>ism:classification</c> attribute.</summary>
    public string Classification => _attributes[Ism.Classification];

    /// <summary>The <c>ism:ownerProducer</c> attribute; empty when a file leaves it out.</summary>
    public string OwnerProducer => this[Ism.OwnerProducer] ?? "";

    /// <summary>Every attribute, by its name without the <c>ism:</c> prefix.</summary>
    public IReadOnlyDictionary<string, string> Attributes => _attributes;

    /// <summary>The notices.</summary>
    public IReadOnlyList<IsmNotice> Notices { get; }

    /// <summary>The <c>ntk:Access</c> element of a marking that was read, as XML. It is carried, not interpreted.</summary>
    public string? NeedToKnow { get; }

    internal bool IsOfUsa => Tokens(Ism.OwnerProducer).Contains(Ism.Usa);

    internal bool IsJoint => this[Ism.Joint] is "true" or "1";

    /// <summary>An attribute, such as <c>releasableTo</c>; null when absent.</summary>
    public string? this[string name] => _attributes.GetValueOrDefault(name);

    /// <summary>Reads attributes in the form <c>classification=U; ownerProducer=USA; disseminationControls=FOUO</c>.</summary>
    /// <exception cref="FormatException">
    /// The text is not in that form, names something that is not an ISM attribute, or lacks one of the first two.
    /// </exception>
    public static IsmMarking Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        Dictionary<string, string> attributes = [];
        foreach (string part in text.Split([';', '\n', '\r'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            (string name, string value) = ParseAttribute(part);
            if (!attributes.TryAdd(name, value))
            {
                throw new FormatException($"The marking gives '{name}' twice.");
            }
        }

        if (!Ism.States(attributes, Ism.Classification) || !Ism.States(attributes, Ism.OwnerProducer))
        {
            throw new FormatException($"A marking needs both classification and ownerProducer, as in: {Example}");
        }

        return new IsmMarking(attributes, notices: [], needToKnow: null);
    }

    /// <summary>The marking with an attribute set. Separate the codes of a list with spaces.</summary>
    /// <exception cref="ArgumentException">
    /// The name is not that of a marking's attribute, or the value is empty or not XML text.
    /// </exception>
    public IsmMarking With(string name, string value)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        return name.All(char.IsAsciiLetter) && !Ism.DescribesDocument(name)
            ? new IsmMarking(_attributes.SetItem(Ism.Spell(name) ?? name, Checked(value)), Notices, NeedToKnow)
            : throw new ArgumentException($"{Quoted.Text(name)} is not the name of a marking's attribute.", nameof(name));
    }

    /// <summary>The marking with one more notice.</summary>
    /// <exception cref="ArgumentException">A part of the notice is empty or not XML text.</exception>
    public IsmMarking With(IsmNotice notice)
    {
        ArgumentNullException.ThrowIfNull(notice);
        Array.ForEach([notice.Type, notice.Text, notice.Classification, notice.OwnerProducer], text => Checked(text));
        return new IsmMarking(_attributes, [.. Notices, notice], NeedToKnow);
    }

    /// <summary>Compares attributes and notices. The order of codes in a list, and of notices, does not count.</summary>
    public bool Equals(IsmMarking? other) => ReferenceEquals(this, other) || (other is not null && SaysTheSameAs(other));

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as IsmMarking);

    /// <inheritdoc/>
    public override int GetHashCode() =>
        _attributes
            .SelectMany(attribute => Tokens(attribute.Key))
            .Distinct()
            .Select(token => token.GetHashCode(StringComparison.Ordinal))
            .Concat(Notices.Select(notice => notice.GetHashCode()))
            .Aggregate(0, (hash, next) => hash ^ next);

    /// <summary>The attributes in the form that <see cref="Parse"/> reads, then the type of each notice.</summary>
    public override string ToString()
    {
        IEnumerable<string> attributes = Ordered().Select(attribute => $"{attribute.Key}={attribute.Value}");
        return string.Join("; ", attributes.Concat(Notices.Select(notice => $"notice={notice.Type}")));
    }

    /// <summary>Whether XML can hold the text, and none of it was lost in decoding.</summary>
    internal static bool IsText(string text) =>
        text.EnumerateRunes().All(rune => !rune.IsBmp || (XmlConvert.IsXmlChar((char)rune.Value) && rune != Rune.ReplacementChar));

    internal string[] Tokens(string name) => Ism.Tokens(this[name]);

    /// <summary>Whether a list has the same codes in another marking, in any order.</summary>
    internal bool HasSameCodes(string name, IsmMarking other) => Tokens(name).ToHashSet().SetEquals(other.Tokens(name));

    internal IEnumerable<KeyValuePair<string, string>> Ordered() =>
        _attributes.OrderBy(attribute =>
            attribute.Key switch
            {
                Ism.Classification => 0,
                Ism.OwnerProducer => 1,
                _ => 2,
            }
        );

    private static KeyValuePair<string, string> ParseAttribute(string text)
    {
        string[] sides = text.Split('=', count: 2, StringSplitOptions.TrimEntries);
        if (sides is not [var givenName, var givenValue] || !IsText(givenValue))
        {
            throw new FormatException($"{Quoted.Text(text)} is not an attribute. Write a marking as: {Example}");
        }

        // A misspelt control would be ignored by whatever reads the file.
        string name = Ism.Spell(givenName)
            ?? throw new FormatException($"{Quoted.Text(givenName)} is not an ISM attribute. These are: {string.Join(", ", Ism.Known)}.");
        string value = givenValue.Trim('"');
        return new(name, Ism.IsCoded(name) ? string.Join(' ', Ism.Tokens(value.Replace(',', ' ').ToUpperInvariant())) : value);
    }

    private static string Checked(string value) =>
        !string.IsNullOrWhiteSpace(value) && IsText(value)
            ? value.Trim()
            : throw new ArgumentException($"{Quoted.Text(value)} is empty, or holds a character that XML cannot.", nameof(value));

    private bool SaysTheSameAs(IsmMarking other) =>
        NeedToKnow == other.NeedToKnow
        && _attributes.Count == other._attributes.Count
        && _attributes.Keys.All(name => this[name] == other[name] || (Ism.IsCoded(name) && HasSameCodes(name, other)))
        && Notices.ToHashSet().SetEquals(other.Notices);
}
