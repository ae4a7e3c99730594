using Microsoft.CodeAnalysis;

namespace Misb.Architecture.Tests;

/// <summary>The uses that docs/architecture.md forbids. A partial type may be used wherever one of its parts may.</summary>
internal static class LayerRules
{
    public static bool ReachesUp(Use use) => use.Homes.All(home => LayerOfferedTo(home) > use.User.Layer);

    public static bool ReachesIntoAnotherJob(Use use)
    {
        if (use.User.Job is null)
        {
            return false;
        }

        bool isOfAnotherJob = use.Homes.All(home => home.Job is not null && home.Job != use.User.Job && !home.IsSharedByJobs);
        return isOfAnotherJob && (use.User.IsSharedByJobs || !IsPublic(use.Symbol));
    }

    public static bool NamesConcreteCarrier(Use use)
    {
        bool mayKnowCarriers = use.User.Layer is Layer.Containers or Layer.Profiles || use.User.IsListOfCarriers;
        return !mayKnowCarriers && DerivesFromCarrier(use.Symbol as INamedTypeSymbol ?? use.Symbol.ContainingType);
    }

    private static Layer LayerOfferedTo(Place home) => home.IsListOfCarriers ? Layer.Containers : home.Layer;

    private static bool IsPublic(ISymbol symbol) =>
        symbol.DeclaredAccessibility is Accessibility.Public or Accessibility.Protected or Accessibility.ProtectedOrInternal
        && (symbol.ContainingType is null || IsPublic(symbol.ContainingType));

    private static bool DerivesFromCarrier(INamedTypeSymbol? type) =>
        type?.BaseType is { } parent && (parent.Name == "Carrier" || DerivesFromCarrier(parent));
}
