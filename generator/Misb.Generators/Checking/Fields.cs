using Misb.Generators.Parsing;

namespace Misb.Generators.Checking;

/// <summary>A mapping whose keys are known. It remembers which were asked for, so that none is silently ignored.</summary>
internal sealed class Fields
{
    private readonly Document _document;
    private readonly YamlMapping _mapping;
    private readonly HashSet<string> _handled = [];
    private readonly string _what;
    private readonly bool _hasUnknownKey;

    /// <summary>Reports each key that is not allowed.</summary>
    /// <param name="document">Where the mapping stands.</param>
    /// <param name="mapping">The mapping.</param>
    /// <param name="what">What messages call it, such as "an item".</param>
    /// <param name="allowed">One of the lists in <see cref="Keys"/>.</param>
    public Fields(Document document, YamlMapping mapping, string what, string[] allowed)
    {
        _document = document;
        _mapping = mapping;
        _what = what;
        foreach (YamlScalar key in mapping.Entries.Select(entry => entry.Key).Where(key => !allowed.Contains(key.Text)))
        {
            string advice = Advice.Nearest(key.Text, allowed) ?? Advice.OneOf(allowed);
            document.Report(MistakeKind.UnknownKey, key, $"Unknown key {Document.Show(key)} in {what}; {advice}");
            _handled.Add(key.Text);
            _hasUnknownKey = true;
        }
    }

    public YamlNode Node => _mapping;

    /// <summary>The value of a key, which from now on counts as used; null when the key is not there.</summary>
    public Value? this[string key]
    {
        get
        {
            _handled.Add(key);
            return _mapping[key] is { } node ? new Value(_document, node) : null;
        }
    }

    /// <summary>Whether a key is there. Asking does not use it.</summary>
    public bool Has(string key) => _mapping[key] is not null;

    /// <summary>The value of a key that must be there. A misspelt key is not also reported as missing.</summary>
    public Value? Needed(string key)
    {
        if (!Has(key) && !_hasUnknownKey)
        {
            _document.Report(MistakeKind.MissingKey, _mapping, $"Expected '{key}:' in {_what}");
        }

        return this[key];
    }

    /// <summary>Reports the keys that nothing asked for.</summary>
    public void RefuseUnused(string context)
    {
        foreach ((YamlScalar key, _) in _mapping.Entries)
        {
            if (_handled.Add(key.Text))
            {
                _document.Report(MistakeKind.DoesNotApply, key, $"'{key.Text}' does not apply to {context}; expected it to be left out");
            }
        }
    }
}
