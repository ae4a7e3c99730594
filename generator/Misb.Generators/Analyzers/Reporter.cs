using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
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
        bool showsForm = RightPunctuation.IsShownBy(finding);
        if (_reported.Add((site.Span, finding.Message)))
        {
            string advice = showsForm || replacement is not { Length: <= LongestShown } ? "" : $"; write \"{replacement}\"";
            Report(finding, site.GetLocation(), advice, FixProperties.Replacement, replacement);
        }
    }

    public void ReportMissing(KlvFinding finding, SyntaxNode creation)
    {
        // Underlining the initializer as well would hide the diagnostics inside it.
        TextSpan span = creation switch
        {
            ObjectCreationExpressionSyntax named => TextSpan.FromBounds(named.SpanStart, named.Type.Span.End),
            ImplicitObjectCreationExpressionSyntax typed => TextSpan.FromBounds(typed.SpanStart, typed.ArgumentList.Span.End),
            WithExpressionSyntax copy => copy.WithKeyword.Span,
            _ => creation.Span,
        };
        _ = finding.Fault.Is(out MissingItem missing);
        IEnumerable<string> blanks = missing
            .ItemsOf(finding.Set!)
            .Select(item => $"{item.Name} = {(item.Repeats || item.IsList ? "[]" : "null")}");
        if (_reported.Add((span, finding.Rule.Id + finding.Severity)))
        {
            Report(finding, Location.Create(creation.SyntaxTree, span), advice: "", FixProperties.Blanks, string.Join("\n", blanks));
        }
    }

    private void Report(KlvFinding finding, Location location, string advice, string property, string? value) =>
        report(
            Diagnostic.Create(
                UsageDiagnostics.Rules.First(descriptor => descriptor.Id == finding.Rule.Id),
                location,
                finding.Severity == KlvSeverity.Error ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
                additionalLocations: null,
                value is null ? null : ImmutableDictionary<string, string?>.Empty.Add(property, value),
                finding.Message + advice + (finding.Clause is null ? "" : $" ({finding.Clause})")
            )
        );
}
