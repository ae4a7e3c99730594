extern alias generator;

using System.Collections.Immutable;
using generator::Misb.Generators.Analyzers;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace Misb.Release.Tests;

/// <summary>A vendor's library that an earlier generator wrote, in a project that has today's packages.</summary>
public class LibraryTests
{
    [Theory]
    [MemberData(nameof(Releases.Each), MemberType = typeof(Releases))]
    public void It_prints_what_it_did_on_the_released_runtime(string version)
    {
        var library = VendorLibrary.Of(version);

        Assert.Equal(library.ProgramOutput, library.Run(library.User(library.Program)));
    }

    // Were a newer overload to take a call over, the other tests would no longer run what the released binary does.
    [Theory]
    [MemberData(nameof(Releases.Each), MemberType = typeof(Releases))]
    public void It_binds_only_to_released_members(string version)
    {
        var library = VendorLibrary.Of(version);
        IEnumerable<Promise> released = Directory.GetFiles(Releases.PathOf(version, "surface"), "Misb.*.txt").SelectMany(Outline.Read);
        Promise[] called =
        [
            .. MethodsCalledBy(library.Source)
                .Concat(MethodsCalledBy(library.User(library.Program)))
                .Where(method => method.ContainingAssembly.Name.StartsWith("Misb.", StringComparison.Ordinal))
                .Select(method => PublicApi.OfMember(method.OriginalDefinition)),
        ];

        Assert.Contains(called, promise => promise.Owner == "Misb.Klv.CompilerServices.KlvWriter");
        Assert.Empty(called.Except(released));
    }

    [Theory]
    [MemberData(nameof(Releases.Each), MemberType = typeof(Releases))]
    public void Its_definitions_still_give_its_api_and_its_output(string version)
    {
        var library = VendorLibrary.Of(version);
        Compilation regenerated = VendorLibrary.Generate(Compiler.Create("User", library.Program), library.Definitions);

        Compatibility.AssertKept(PublicApi.Of(library.Source.Assembly), PublicApi.Of(regenerated.Assembly));
        Assert.Equal(library.ProgramOutput, library.Run(regenerated));
    }

    [Theory]
    [MemberData(nameof(Releases.Each), MemberType = typeof(Releases))]
    public void Its_sets_can_be_nested_and_extended(string version)
    {
        const string definitions = """
            set: Rack
            namespace: Acme.Today
            items:
              - { tag: 1, name: Pod, type: Acme.Released.Pod }
              - { tag: 2, name: Fix, type: Acme.Released.Fix }
              - { tag: 3, name: Band, type: u8, enum: Acme.Released.Band }
            ---
            set: HeatedPod
            extends: Acme.Released.Pod
            items:
              - { tag: 100, name: Heater, type: u8 }
            """;
        const string program = """
            using Acme.Released;
            using Acme.Today;

            public static class Program
            {
                public static void Run(System.IO.TextWriter output)
                {
                    byte[] bytes = new byte[64];
                    var rack = new RackEncoder
                    {
                        Pod = new PodEncoder { Version = 2, Offset = -2 },
                        Fix = new FixEncoder { Source = 5, Label = "A" },
                        Band = Band.Infrared,
                    };
                    _ = rack.TryEncodeValue(bytes, out int size, out _);
                    output.WriteLine(System.Convert.ToHexString(bytes, 0, size));

                    byte[] packet = new HeatedPodEncoder { Version = 2, Heater = 7 }.ToArray();
                    output.WriteLine(System.Convert.ToHexString(packet[16..^2]));
                    output.WriteLine(HeatedPodDecoder.TryDecode(packet, out var heated, out _) ? heated.Heater : null);
                    output.WriteLine(PodDecoder.TryDecode(packet, out var plain, out _) ? plain.Version : null);
                }
            }
            """;
        var library = VendorLibrary.Of(version);

        string[] printed = library.Run(VendorLibrary.Generate(library.User(program), definitions));

        Assert.Equal(["0106" + "030102" + "0E01FE" + "0203" + "050141" + "030101", "0A" + "030102" + "640107" + "0102", "7", "2"], printed);
    }

    [Theory]
    [MemberData(nameof(Releases.Each), MemberType = typeof(Releases))]
    public void Its_sets_survive_in_the_records_and_encoders_of_sets_that_nest_them(string version)
    {
        const string definitions = """
            set: Rack
            namespace: Acme.Today
            items:
              - { tag: 1, name: Pod, type: Acme.Released.Pod }
              - { tag: 2, name: Tracks, type: Acme.Released.Track, list: prefixed }
              - { tag: 3, name: Slot, type: u8 }
            """;
        const string security = "151C" + "010104" + "020102" + "03052F2F5A5A5A" + "0C0102" + "0D06005A005A005A" + "1602000C";
        const string pod = "0121" + "030102" + security;
        const string tracks = "02050407010132";
        const string program = $$"""
            using Acme.Released;
            using Acme.Today;
            using Misb.Klv;

            public static class Program
            {
                public static void Run(System.IO.TextWriter output)
                {
                    byte[] bytes = System.Convert.FromHexString("{{pod}}{{tracks}}030101");
                    _ = RackRecord.TryDecodeValue(bytes, out RackRecord? rack, out _);
                    output.WriteLine(new PodDecoder(rack!.Pod!.AsSet()).Security.Classification);
                    output.WriteLine(rack.Tracks[0]);
                    foreach (RackEncoder changed in new[] { rack.ToEncoder() with { Slot = 2 }, rack.ToEncoder() with { Pod = null } })
                    {
                        _ = changed.TryEncodeValue(bytes, out int size, out _);
                        output.WriteLine(System.Convert.ToHexString(bytes, 0, size));
                    }
                }
            }
            """;
        var library = VendorLibrary.Of(version);

        Assert.Equal(
            ["Secret", "Track { TrackId = 7, Confidence = 50 }", pod + tracks + "030102", tracks + "030101"],
            library.Run(VendorLibrary.Generate(library.User(program), definitions))
        );
    }

    [Theory]
    [MemberData(nameof(Releases.Each), MemberType = typeof(Releases))]
    public async Task Its_encoders_are_analysed(string version)
    {
        const string mistakes = """
            using Acme.Released;

            class Mistakes
            {
                object Pod() => new PodEncoder
                {
                    Version = 1,
                    Band = Band.Infrared,
                    Filters = "A,B",
                    Naming = Naming.Short,
                    Route = "NOR",
                    Tracks = [new TrackEncoder { TrackId = 1, Confidence = 101 }],
                };

                byte[] Note() => new NoteEncoder().ToArray();

                object Uas() => new AcmeUasEncoder { SensorLatitude = 91, BatteryCharge = 200 };
            }
            """;
        Compilation project = VendorLibrary.Of(version).User(mistakes);

        ImmutableArray<Diagnostic> found = await project.WithAnalyzers([new EncoderAnalyzer()]).GetAnalyzerDiagnosticsAsync();

        Assert.Equal(
            [
                "MISB2013 Band.Infrared",
                "MISB2003 \"A,B\"",
                "MISB2005 \"NOR\"",
                "MISB2012 101",
                "MISB2001 new NoteEncoder",
                "MISB2012 91",
                "MISB2012 200",
            ],
            found
                .OrderBy(diagnostic => diagnostic.Location.SourceSpan.Start)
                .Select(diagnostic =>
                    $"{diagnostic.Id} {mistakes.Substring(diagnostic.Location.SourceSpan.Start, diagnostic.Location.SourceSpan.Length)}"
                )
        );
    }

    private static IEnumerable<IMethodSymbol> MethodsCalledBy(Compilation compilation) =>
        from file in compilation.SyntaxTrees
        let model = compilation.GetSemanticModel(file)
        from node in file.GetRoot().DescendantNodes()
        where
            node is BlockSyntax or ArrowExpressionClauseSyntax or EqualsValueClauseSyntax or AttributeSyntax or ConstructorInitializerSyntax
        from operation in model.GetOperation(node).DescendantsAndSelf()
        let method = MethodOf(operation)
        where method is not null
        select method;

    private static IMethodSymbol? MethodOf(IOperation operation) =>
        operation switch
        {
            IInvocationOperation call => call.TargetMethod,
            IObjectCreationOperation creation => creation.Constructor,
            IMethodReferenceOperation reference => reference.Method,
            IConversionOperation conversion => conversion.OperatorMethod,
            IBinaryOperation binary => binary.OperatorMethod,
            _ => null,
        };
}
