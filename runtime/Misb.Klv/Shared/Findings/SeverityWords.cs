namespace Misb.Klv;

/// <summary>What each severity is called, in messages and in JSON.</summary>
internal static class SeverityWords
{
    /// <summary>The word before a rule's id: error, warning or info.</summary>
    public static string Label(this KlvSeverity severity) =>
        severity switch
        {
            KlvSeverity.Error => "error",
            KlvSeverity.Warning => "warning",
            _ => "info",
        };

    /// <summary>The word that can be counted, and SARIF's level: error, warning or note.</summary>
    public static string Noun(this KlvSeverity severity) => severity == KlvSeverity.Info ? "note" : severity.Label();
}
