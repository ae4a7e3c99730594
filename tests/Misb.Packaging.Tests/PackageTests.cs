using System.IO.Compression;
using System.Text.RegularExpressions;

namespace Misb.Packaging.Tests;

[Collection(nameof(PackedOnce))]
public partial class PackageTests(Packages packages)
{
    [Fact]
    public void The_generator_package_holds_what_the_compiler_needs_and_no_library()
    {
        using ZipArchive package = ZipFile.OpenRead(Path.Combine(packages.Feed, $"Misb.Generators.{Packages.Version}.nupkg"));
        string[] files = [.. package.Entries.Select(entry => entry.FullName).Order(StringComparer.Ordinal)];

        Assert.Equal(
            [
                "analyzers/dotnet/cs/Misb.Generators.CodeFixes.dll",
                "analyzers/dotnet/cs/Misb.Generators.Yaml.dll",
                "analyzers/dotnet/cs/Misb.Generators.dll",
            ],
            files.Where(file => file.EndsWith(".dll", StringComparison.Ordinal))
        );
        Assert.Superset(
            new HashSet<string>
            {
                "THIRD-PARTY-NOTICES.txt",
                "buildTransitive/Misb.Generators.targets",
                "docs/diagnostics.md",
                "misb.schema.json",
                "docs/misb.schema.json",
            },
            files.ToHashSet()
        );
    }

    [Fact]
    public void A_vendor_set_and_the_shipped_ones_work_in_a_clean_project()
    {
        packages.Project("Vendor", Packages.Reference("Misb.Generators") + Packages.Reference("Misb.Standards"));
        packages.Write("Vendor/gimbal.misb.yaml", Examples.GimbalStatus);
        packages.Write("Vendor/Program.cs", Examples.RoundTrip);

        Assert.Equal(["60.1768 1231798102000000 Unclassified", "Tracking USA;CAN"], packages.BuildAndRun("Vendor"));
        Assert.Equal(
            ["Misb.Klv.dll", "Misb.Standards.dll", "Vendor.dll"],
            Directory.GetFiles(packages.PathOf("Vendor/out"), "*.dll").Select(Path.GetFileName).Order()
        );
    }

    [Fact]
    public void A_definition_is_loaded_in_a_clean_project_against_the_same_version_of_the_runtime()
    {
        const string Program = """
            var catalog = Misb.Definitions.KlvDefinitions.Load(Misb.Standards.StandardSets.Catalog, ["gimbal.txt"]);
            Console.WriteLine(catalog.Find("GimbalStatus")!.FindItem("Security")!.Nested == Misb.St0102.SecurityDecoder.Descriptor);
            """;
        packages.Project("Loader", Packages.Reference("Misb.Definitions") + Packages.Reference("Misb.Standards"));
        packages.Write("Loader/gimbal.txt", Examples.GimbalStatus);
        packages.Write("Loader/Program.cs", Program);

        Assert.Equal(["True"], packages.BuildAndRun("Loader"));
        Assert.Contains($"id=\"Misb.Klv\" version=\"[{Packages.Version}]\"", ManifestOf("Misb.Definitions"));
    }

    [Fact]
    public void Parquet_is_written_in_a_clean_project_against_the_same_version_of_the_libraries()
    {
        const string Program = """
            var packet = new Misb.St0601.UasDatalinkEncoder { PrecisionTimeStamp = new Misb.Klv.MispTime(1), Version = 19 };
            File.WriteAllBytes("flight.klv", packet.ToArray());
            var output = new MemoryStream();
            Misb.Parquet.GeoParquet.Write(["flight.klv"], output);
            Console.WriteLine(System.Text.Encoding.ASCII.GetString(output.ToArray()[^4..]));
            """;
        packages.Project("Exporter", Packages.Reference("Misb.Parquet"), framework: "net8.0");
        packages.Write("Exporter/Program.cs", Program);

        Assert.Equal(["PAR1"], packages.BuildAndRun("Exporter"));
        string manifest = ManifestOf("Misb.Parquet");
        Assert.Contains($"id=\"Misb.Carriage\" version=\"[{Packages.Version}]\"", manifest);
        Assert.Contains($"id=\"Misb.Klv\" version=\"[{Packages.Version}]\"", manifest);
    }

    [Fact]
    public void The_standards_alone_bring_the_analyzers_and_dotnet_format_repairs_what_they_find()
    {
        packages.Project("Marked", Packages.Reference("Misb.Standards"));
        packages.Write("Marked/Program.cs", Examples.Markings("USA", "USA_GBR, CAN", "USA, CAN", "AAA;BBB"));

        Command refused = packages.Dotnet("Marked", "build");
        Assert.Equal(
            [
                "(10,26): error MISB2003",
                "(14,18): error MISB2003",
                "(14,18): error MISB2004",
                "(7,26): error MISB2004",
                "(8,29): error MISB2003",
                "(8,29): error MISB2008",
            ],
            Reported().Matches(refused.Output).Select(match => match.Value).Distinct().Order(StringComparer.Ordinal)
        );

        _ = packages.Dotnet("Marked", "format", "analyzers", "--no-restore").EnsureSuccess();
        Assert.Equal(
            Examples.Markings("//USA", "USA CAN GBR", "USA;CAN", "AAA/BBB//"),
            File.ReadAllText(packages.PathOf("Marked/Program.cs"))
        );
        Assert.Equal(["89"], packages.BuildAndRun("Marked"));
    }

    [Fact]
    public void The_example_in_the_readme_runs_and_its_mistake_gets_the_diagnostic_that_it_shows()
    {
        packages.Project("Readme", Packages.Reference("Misb.Standards"));
        packages.Write("Readme/gimbal.misb.yaml", Repository.Examples("README.md", "yaml")[0]);
        string program = Repository.Examples("README.md", "csharp")[0];
        packages.Write("Readme/Program.cs", program);
        Assert.Equal(["90 Unclassified"], packages.BuildAndRun("Readme"));

        string[] diff = Repository.Examples("README.md", "diff")[0].Split('\n');
        packages.Write("Readme/Program.cs", program.Replace(diff[0].TrimStart('-'), diff[1].TrimStart('+'), StringComparison.Ordinal));
        string printed = packages.Dotnet("Readme", "build", "--no-restore").Output;
        string shown = Repository.Examples("README.md", "text")[0].Trim();
        Assert.Contains($"{shown} (https://docs.example.org/misb/diagnostics.md#misb2003)", printed, StringComparison.Ordinal);
        Assert.Single(Reported().Matches(printed).Select(match => match.Value).Distinct());
    }

    /// <summary>Both assemblies hold generated code and see each other's internals, so a generated helper would be there twice.</summary>
    [Fact]
    public void An_indirect_consumer_gets_the_generator_and_the_definitions_and_sees_each_edit()
    {
        packages.Project(
            "Library",
            Packages.Reference("Misb.Generators") + "<InternalsVisibleTo Include=\"Indirect\" />",
            outputType: "Library"
        );
        packages.Write("Library/left/set.misb.yaml", Examples.OneByteSet("Gauge", "Left", tag: 3));
        packages.Write("Library/right/set.misb.yaml", Examples.OneByteSet("Gauge", "Right", tag: 4));
        packages.Project("Indirect", "<ProjectReference Include=\"../Library/Library.csproj\" />");
        packages.Write(
            "Indirect/set.misb.yaml",
            Examples.OneByteSet("Panel", "Own", tag: 5)
                + "\n  - { tag: 6, name: Left, type: Left.Gauge }\n  - { tag: 7, name: Right, type: Right.Gauge }"
        );
        packages.Write(
            "Indirect/Program.cs",
            """
            var panel = new Own.PanelEncoder { Level = 1, Left = new() { Level = 2 }, Right = new() { Level = 3 } };
            Console.WriteLine(Convert.ToHexString(panel.ToArray()[17..]));
            """
        );
        Assert.Equal(["050101" + "0603030102" + "0703040103"], packages.BuildAndRun("Indirect"));

        packages.Write("Library/left/set.misb.yaml", Examples.OneByteSet("Gauge", "Left", tag: 9));
        Assert.Equal(["050101" + "0603090102" + "0703040103"], packages.BuildAndRun("Indirect"));

        packages.Write(
            "Library/left/set.misb.yaml",
            Examples.OneByteSet("Gauge", "Left", tag: 9).Replace("[0, 9]", "[0, 1]", StringComparison.Ordinal)
        );
        Assert.Contains(
            "Program.cs(1,70): error MISB2012",
            packages.Dotnet("Indirect", "build", "--no-restore").Output,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void An_earlier_compiler_hosts_the_generator_and_one_that_is_too_old_is_told_so()
    {
        packages.Project(
            "Earlier",
            Packages.Reference("Misb.Standards") + "<PackageReference Include=\"Microsoft.Net.Compilers.Toolset\" Version=\"4.14.0\" />",
            framework: "net8.0"
        );
        packages.Write("Earlier/gimbal.misb.yaml", Examples.GimbalStatus);
        packages.Write(
            "Earlier/Program.cs",
            Examples.RoundTrip
                + "\nConsole.WriteLine(new SecurityEncoder { Classification = Classification.Secret, Caveats = \"FOUO\" }.ToString());"
        );

        // The SDK's own analyzers need a newer compiler, and the compiler server would outlive the test.
        Command built = packages
            .Dotnet("Earlier", "build", "--output", "out", "-p:EnableNETAnalyzers=false", "-p:UseSharedCompilation=false")
            .EnsureSuccess();
        Assert.Contains("warning MISB2015", built.Output, StringComparison.Ordinal);
        Assert.Contains("Tracking USA;CAN", packages.Dotnet("Earlier", "out/Earlier.dll").EnsureSuccess().Output, StringComparison.Ordinal);

        Assert.Contains(
            "error MISB1900",
            packages.Dotnet("Earlier", "build", "--no-restore", "-p:CompilerApiVersion=roslyn4.7").Output,
            StringComparison.Ordinal
        );
    }

    private string ManifestOf(string name)
    {
        using ZipArchive package = ZipFile.OpenRead(Path.Combine(packages.Feed, $"{name}.{Packages.Version}.nupkg"));
        using var manifest = new StreamReader(package.GetEntry($"{name}.nuspec")!.Open());
        return manifest.ReadToEnd();
    }

    [GeneratedRegex(@"\(\d+,\d+\): (error|warning) \w+")]
    private static partial Regex Reported();
}
