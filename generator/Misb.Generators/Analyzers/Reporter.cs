using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using Misb.Klv.Faults;

namespace Misb.Generators.Analyzers;

/// <summary>Turns findings into diagnostics, once each, however often an encoder is used.</summary>
internal sealed class Reporter(Action<Diagnostic> report)
{
    /// <summary>A longer text would drown the message.</summary>
    private const int LongestShown = 80;

    private readonly HashSet<(TextSpan Span, string Key)> _reported = [];

    public void Report(KlvFinding finding, SyntaxNode site, string? replacement = null)
    {
        if (_reported.Add((site.Span, finding.Message)))
        {
            bool isWorthShowing = replacement is { Length: <= LongestShown } && !RightPunctuation.IsShownBy(finding);
            string advice = isWorthShowing ? $"; write \"{replacement}\"" : "";
            Report(finding, site.GetLocation(), advice, ForFix(FixProperties.Replacement, replacement));
        }
    }

    public void ReportMissing(KlvFinding finding, SyntaxNode creation)
    {
        Location location = creation.HeadLocation();
        if (_reported.Add((location.SourceSpan, finding.Rule.Id + finding.Severity)))
        {
            _ = finding.Fault.Is(out MissingItem missing);
            string blanks = string.Join("\n", missing.ItemsOf(finding.Set!).Select(Blank));
            Report(finding, location, advice: "", ForFix(FixProperties.Blanks, blanks));
        }
    }

    private static string Blank(KlvItemDescriptor item) => item.Repeats || item.IsList ? $"{item.Name} = []" : $"{item.Name} = null";

    private static ImmutableDictionary<string, string?>? ForFix(string property, string? value) =>
        value is null ? null : ImmutableDictionary<string, string?>.Empty.Add(property, value);

    private void Report(KlvFinding finding, Location location, string advice, ImmutableDictionary<string, string?>? forFix)
    {
        DiagnosticDescriptor descriptor = UsageDiagnostics.Rules.First(rule => rule.Id == finding.Rule.Id);
        DiagnosticSeverity severity = finding.Severity == KlvSeverity.Error ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
        string citation = finding.Clause is null ? "" : $" ({finding.Clause})";
        report(Diagnostic.Create(descriptor, location, severity, additionalLocations: null, forFix, finding.Message + advice + citation));
    }
}
