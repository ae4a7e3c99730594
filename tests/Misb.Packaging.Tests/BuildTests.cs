using System.IO.Compression;
using System.Text.RegularExpressions;

namespace Misb.Packaging.Tests;

/// <summary>Projects that are set up, or changed, in less usual ways.</summary>
[Collection(nameof(PackedOnce))]
public partial class BuildTests(Packages packages)
{
    private const string ListSets = """
        Console.WriteLine(string.Join(' ', Acme.Sets.Catalog.Sets.Select(set => set.FullName).Order()));
        """;

    private const string Catalog = "<MisbCatalog>Acme.Sets</MisbCatalog>";

    [Fact]
    public void A_definition_that_is_deleted_or_comes_with_an_old_date_reaches_the_assembly()
    {
        packages.Project("Changing", Packages.Reference("Misb.Generators"), properties: Catalog);
        packages.Write("Changing/Program.cs", ListSets);
        packages.Write("Changing/first.misb.yaml", Examples.OneByteSet("First", "Acme", tag: 1));
        Assert.Equal(["Acme.First"], packages.BuildAndRun("Changing"));

        WriteWithOldDate("Changing/second.misb.yml", Examples.OneByteSet("Second", "Acme", tag: 2));
        Assert.Equal(["Acme.First Acme.Second"], Rebuild());

        WriteWithOldDate("Changing/first.misb.yaml", Examples.OneByteSet("Other", "Acme", tag: 1));
        Assert.Equal(["Acme.Other Acme.Second"], Rebuild());

        File.Delete(packages.PathOf("Changing/first.misb.yaml"));
        Assert.Equal(["Acme.Second"], Rebuild());

        DateTime compiled = File.GetLastWriteTimeUtc(packages.PathOf("Changing/out/Changing.dll"));
        _ = Rebuild();
        Assert.Equal(compiled, File.GetLastWriteTimeUtc(packages.PathOf("Changing/out/Changing.dll")));

        string[] Rebuild()
        {
            _ = packages.Dotnet("Changing", "build", "--no-restore", "--output", "out", "-warnaserror").EnsureSuccess();
            return packages.Run("Changing");
        }
    }

    [Fact]
    public void Another_generator_runs_beside_ours_with_an_older_YamlDotNet_of_its_own()
    {
        packages.Project(
            "Neighbour",
            """
            <PackageReference Include="YamlDotNet" Version="13.7.1" />
            <Reference Include="$(RoslynTargetsPath)/bincore/Microsoft.CodeAnalysis.dll" Private="false" />
            """,
            outputType: "Library",
            properties: "<EnableDynamicLoading>true</EnableDynamicLoading>"
        );
        packages.Write("Neighbour/Generator.cs", Examples.GeneratorWithYamlDotNet);
        _ = packages.Dotnet("Neighbour", "build", "--output", "out").EnsureSuccess();

        // The compiler server would outlive the test with the neighbour loaded, and it hides the clash.
        packages.Project(
            "Beside",
            Packages.Reference("Misb.Generators") + "<Analyzer Include=\"../Neighbour/out/*.dll\" />",
            properties: Catalog + "<UseSharedCompilation>false</UseSharedCompilation><EnableNETAnalyzers>false</EnableNETAnalyzers>"
        );
        packages.Write("Beside/set.misb.yaml", Examples.OneByteSet("Gauge", "Acme", tag: 1));
        packages.Write("Beside/Program.cs", ListSets + "Console.WriteLine(Neighbour.YamlVersion);");
        Assert.Equal(["Acme.Gauge", "13"], packages.BuildAndRun("Beside"));
    }

    [Fact]
    public void Packing_a_library_whose_users_would_lack_the_runtime_warns_until_it_references_that()
    {
        string generator = Packages.Reference("Misb.Generators", "PrivateAssets=\"All\"");
        packages.Project("Shipped", generator, outputType: "Library", framework: "net8.0;net10.0");
        packages.Write("Shipped/set.misb.yaml", Examples.OneByteSet("Gauge", "Acme", tag: 1));
        string[] warnings = Diagnostics(packages.Dotnet("Shipped", "pack", "--output", "out").EnsureSuccess());
        Assert.StartsWith("warning MISB1905: This package's codecs need Misb.Klv", Assert.Single(warnings), StringComparison.Ordinal);

        packages.Project(
            "Shipped",
            generator + Packages.Reference("Misb.Klv"),
            outputType: "Library",
            properties: "<Version>1.0.0-test</Version>"
        );
        Assert.Empty(Diagnostics(packages.Dotnet("Shipped", "pack", "--output", "out").EnsureSuccess()));
        using ZipArchive package = ZipFile.OpenRead(packages.PathOf("Shipped/out/Shipped.1.0.0-test.nupkg"));
        using var manifest = new StreamReader(package.GetEntry("Shipped.nuspec")!.Open());
        Assert.Equal("Misb.Klv", Assert.Single(Dependency().Matches(manifest.ReadToEnd())).Value);
    }

    [Fact]
    public void A_framework_or_language_that_cannot_have_codecs_gets_one_error_and_builds_without_definitions()
    {
        packages.Project(
            "Old",
            Packages.Reference("Misb.Generators", "IncludeAssets=\"$(Assets)\""),
            outputType: "Library",
            framework: "netstandard2.0;net48;net8.0;net10.0",
            properties: """
            <ImplicitUsings>disable</ImplicitUsings>
            <Nullable>disable</Nullable>
            <Assets Condition="'$(TargetFramework)' == 'net8.0'">runtime;build;native;contentfiles;analyzers;buildtransitive</Assets>
            <LangVersion Condition="'$(TargetFramework)' == 'net10.0'">11.0</LangVersion>
            """
        );
        packages.Write("Old/set.misb.yaml", Examples.OneByteSet("Gauge", "Acme", tag: 1));
        packages.Write("Old/Use.cs", "using Acme; public class Use { public GaugeEncoder Gauge; }");
        Assert.Equal(
            [
                "error MISB1901: Generated codecs need C# 12 or later, but this project uses C# 11.0",
                "error MISB1902: Generated codecs need .NET 8 or later, but this project targets net48",
                "error MISB1902: Generated codecs need .NET 8 or later, but this project targets netstandard2.0",
                "error MISB1902: Generated codecs need Misb.Klv, but this project does not compile against it",
            ],
            Diagnostics(packages.Dotnet("Old", "build")).Select(message => message.Split(". ")[0])
        );

        File.Delete(packages.PathOf("Old/Use.cs"));
        Assert.Empty(Diagnostics(packages.Dotnet("Old", "build", "--no-restore", "-p:EnableDefaultMisbItems=false").EnsureSuccess()));
    }

    [Fact]
    public void A_copy_of_a_shipped_set_and_a_yml_file_that_cannot_be_used_get_one_warning_each()
    {
        packages.Project("Copies", Packages.Reference("Misb.Standards"));
        packages.Write("Copies/st0102.misb.yaml", File.ReadAllText(Repository.PathOf("definitions/st0102.misb.yaml")));
        packages.Write("Copies/twin.misb.yaml", Examples.OneByteSet("Gauge", "Acme", tag: 1));
        packages.Write("Copies/twin.misb.yml", Examples.OneByteSet("Gauge", "Acme", tag: 2));
        packages.Write("Copies/broken.misb.yml", "set: [");
        packages.Write(
            "Copies/Program.cs",
            """
            using Misb.St0102;

            Console.WriteLine($"{typeof(SecurityEncoder).Assembly.GetName().Name} {Classification.Unclassified}");
            Console.WriteLine(Convert.ToHexString(new Acme.GaugeEncoder { Level = 7 }.ToArray()[17..]));
            """
        );

        string[] warnings = Diagnostics(packages.Dotnet("Copies", "build", "--output", "out").EnsureSuccess());
        Assert.Collection(
            warnings,
            copy =>
                Assert.Matches(@"^warning MISB1903: Misb.Standards already defines Misb.St0102.*/misb/diagnostics.md#misb1903\)$", copy),
            broken => Assert.Matches("^warning MISB1904: This definition is not used. Invalid YAML", broken),
            twin => Assert.Matches("^warning MISB1904: This file is not used, because twin.misb.yaml already defines Acme.Gauge", twin)
        );
        Assert.Equal(["Copies Unclassified", "010107"], packages.Run("Copies"));
    }

    /// <summary>Each different error and warning of a build, without its place.</summary>
    private static string[] Diagnostics(Command build) =>
        [.. Diagnostic().Matches(build.Output).Select(match => match.Value).Distinct().Order(StringComparer.Ordinal)];

    [GeneratedRegex(@"(error|warning) \w+: .*?(?=( \[[^\[]*\])?\r?$)", RegexOptions.Multiline)]
    private static partial Regex Diagnostic();

    [GeneratedRegex("(?<=<dependency id=\")[^\"]+")]
    private static partial Regex Dependency();

    private void WriteWithOldDate(string path, string text)
    {
        packages.Write(path, text);
        File.SetLastWriteTimeUtc(packages.PathOf(path), new DateTime(2001, 1, 1, 0, 0, 0, DateTimeKind.Utc));
    }
}
