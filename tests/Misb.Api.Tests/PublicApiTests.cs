using System.Reflection;
using PublicApiGenerator;

namespace Misb.Api.Tests;

/// <summary>A released member stays for good, so every change to these snapshots must be an addition, and a deliberate one.</summary>
public class PublicApiTests
{
    // Rules and compiler plumbing are not part of what a caller compiles against.
    private static readonly string[] Unpinned =
    [
        "Misb.Klv.CompilerServices.KlvSetAttribute",
        "Misb.Klv.CompilerServices.KlvItemAttribute",
        "Misb.Klv.CompilerServices.KlvRuleAttribute",
        "Misb.Klv.CompilerServices.KlvMemberAttribute",
        "System.ObsoleteAttribute",
        "System.Runtime.CompilerServices.AsyncIteratorStateMachineAttribute",
        "System.Runtime.CompilerServices.IteratorStateMachineAttribute",
        "System.Runtime.CompilerServices.CompilerFeatureRequiredAttribute",
    ];

    [Theory]
    [InlineData("Misb.Klv")]
    [InlineData("Misb.Standards")]
    [InlineData("Misb.Mimd")]
    [InlineData("Misb.Carriage")]
    [InlineData("Misb.Definitions")]
    [InlineData("Misb.Parquet")]
    public Task The_public_api_is_as_released(string assembly) =>
        Verify(
                Assembly
                    .Load(assembly)
                    .GeneratePublicApi(new ApiGeneratorOptions { IncludeAssemblyAttributes = false, ExcludeAttributes = Unpinned })
            )
            .UseFileName(assembly);
}
