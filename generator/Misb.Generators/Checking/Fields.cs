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

    private Fields(Document document, YamlMapping mapping, string what, string[] allowed)
    {
        (_document, _mapping, _what) = (document, mapping, what);
        foreach ((YamlScalar key, _) in mapping.Entries.Where(entry => !allowed.Contains(entry.Key.Text)))
        {
            string advice = LooseName.Nearest(key.Text, allowed) is { } nearest
                ? $"did you mean '{nearest}'?"
                : $"expected one of: {string.Join(", ", allowed)}";
            document.Report(DefinitionDiagnostics.UnknownKey, key, $"Unknown key {Document.Show(key)} in {what}; {advice}");
            _handled.Add(key.Text);
            _hasUnknownKey = true;
        }
    }

    public YamlNode Node => _mapping;

    public Value? this[string key]
    {
        get
        {
            _handled.Add(key);
            return _mapping[key] is { } node ? new Value(_document, node) : null;
        }
    }

    public static Fields? Of(Document document, YamlNode node, string what, string[] allowed)
    {
        if (node is not YamlMapping mapping)
        {
            document.Expected(node, $"{what} as a mapping with keys such as '{allowed[0]}:'");
            return null;
        }

        return new Fields(document, mapping, what, allowed);
    }

    public bool Has(string key) => _mapping[key] is not null;

    /// <summary>The value of a key that must be there. A misspelt key is not also reported as missing.</summary>
    public Value? Needed(string key)
    {
        if (!Has(key) && !_hasUnknownKey)
        {
            _document.Report(DefinitionDiagnostics.MissingKey, _mapping, $"Expected '{key}:' in {_what}");
        }

        return this[key];
    }

    /// <summary>Reports the keys that nothing asked for.</summary>
    public void RefuseUnused(string context)
    {
        foreach ((YamlScalar key, _) in _mapping.Entries.Where(entry => _handled.Add(entry.Key.Text)))
        {
            _document.Report(
                DefinitionDiagnostics.DoesNotApply,
                key,
                $"'{key.Text}' does not apply to {context}; expected it to be left out"
            );
        }
    }
}
