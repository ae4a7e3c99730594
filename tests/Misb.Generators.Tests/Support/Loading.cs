using Misb.Definitions;
using Misb.Klv;
using Misb.Standards;

namespace Misb.Generators.Tests;

/// <summary>Loads a definition at run time, under the name that <see cref="Project"/> gives its first file.</summary>
internal static class Loading
{
    public static KlvCatalog Catalog(string definition, Action<KlvDefinitionMistake>? onWarning = null) =>
        KlvDefinitions.Parse(StandardSets.Catalog, definition, "a.misb.yaml", onWarning);

    /// <summary>Its errors and warnings, as a build would print them.</summary>
    public static List<string> MistakesOf(string definition)
    {
        List<string> warnings = [];
        try
        {
            _ = Catalog(definition, warning => warnings.Add(warning.ToString()));
            return warnings;
        }
        catch (KlvDefinitionException refusal)
        {
            return [.. refusal.Mistakes.Select(mistake => mistake.ToString())];
        }
    }
}
