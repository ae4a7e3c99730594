namespace Misb.Carriage.Gimi;

/// <summary>An ST 0102 set as ISM, as far as it can be mapped.</summary>
internal sealed class MappedMarking
{
    private readonly Dictionary<string, string> _attributes = [];
    private readonly List<(string Element, string Text)> _notices = [];

    /// <summary>What could not be mapped, and why. The rest is then not the whole marking.</summary>
    public List<string> Unmapped { get; } = [];

    public bool HasClassification => _attributes.ContainsKey(Ism.Classification);

    public bool IsIdentified => HasClassification && _attributes.ContainsKey(Ism.OwnerProducer);

    public static MappedMarking Unreadable(string reason) => new() { Unmapped = { reason } };

    public void Set(string attribute, string value) => _attributes[attribute] = value;

    /// <summary>Adds a code to a list.</summary>
    public void Add(string attribute, string code) =>
        _attributes[attribute] = string.Join(' ', Ism.Tokens(_attributes.GetValueOrDefault(attribute)).Union([code]));

    /// <summary>Keeps text that has no ISM attribute, as a notice.</summary>
    public void Keep(string element, string text) => _notices.Add((element, text));

    public void Refuse(string element, string text, string reason)
    {
        Unmapped.Add($"{element} {Quoted.Text(text)} {reason}");
        Keep(element, text);
    }

    /// <summary>The marking, with a classification or owner that is missing taken from the user's.</summary>
    public IsmMarking Complete(IsmMarking? given)
    {
        string level = _attributes.GetValueOrDefault(Ism.Classification) ?? given!.Classification;
        string owner = _attributes.GetValueOrDefault(Ism.OwnerProducer) ?? given!.OwnerProducer;
        Dictionary<string, string> attributes = new(_attributes) { [Ism.Classification] = level, [Ism.OwnerProducer] = owner };
        IEnumerable<IsmNotice> notices = _notices.Select(kept => new IsmNotice($"ST 0102 {kept.Element}", kept.Text, level, owner)
        {
            IsUnregistered = true,
        });
        return new IsmMarking(attributes, notices, needToKnow: null);
    }
}
