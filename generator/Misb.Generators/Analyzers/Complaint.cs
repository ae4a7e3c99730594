using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Misb.Klv.Faults;

namespace Misb.Generators.Analyzers;

/// <summary>A finding at its place in the code.</summary>
/// <param name="Finding">What the rule found.</param>
/// <param name="Site">The value, or for a missing item the encoder.</param>
/// <param name="Replacement">The text that a fix should write there.</param>
internal sealed record Complaint(KlvFinding Finding, SyntaxNode Site, string? Replacement = null)
{
    /// <summary>A longer text would drown the message.</summary>
    private const int LongestShown = 80;

    public bool IsError { get; init; } = Finding.Severity == KlvSeverity.Error;

    public bool IsMissingItem => Finding.Fault.Is(out MissingItem _);

    public Diagnostic ToDiagnostic()
    {
        bool isWorthShowing = Replacement is { Length: <= LongestShown } && !RightPunctuation.IsShownBy(Finding);
        string advice = isWorthShowing ? $"; write \"{Replacement}\"" : "";
        string citation = Finding.Clause is null ? "" : $" ({Finding.Clause})";
        return Diagnostic.Create(
            UsageDiagnostics.Rules.First(rule => rule.Id == Finding.Rule.Id),
            IsMissingItem ? Site.HeadLocation() : Site.GetLocation(),
            IsError ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
            additionalLocations: null,
            ForFix(),
            Finding.Message + advice + citation
        );
    }

    private static string Blank(KlvItemDescriptor item) => item.Repeats || item.IsList ? $"{item.Name} = []" : $"{item.Name} = null";

    private ImmutableDictionary<string, string?> ForFix()
    {
        ImmutableDictionary<string, string?> none = ImmutableDictionary<string, string?>.Empty;
        bool takesInitializer = Site is BaseObjectCreationExpressionSyntax or WithExpressionSyntax;
        if (takesInitializer && Finding.Fault.Is(out MissingItem missing))
        {
            return none.Add(FixProperties.Blanks, string.Join("\n", missing.ItemsOf(Finding.Set!).Select(Blank)));
        }

        return Replacement is null ? none : none.Add(FixProperties.Replacement, Replacement);
    }
}
