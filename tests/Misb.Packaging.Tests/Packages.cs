namespace Misb.Packaging.Tests;

/// <summary>Packs the packages once, and makes projects outside the repository that install them.</summary>
public sealed class Packages : IDisposable
{
    /// <summary>One that no registry has, so that only the packages made here can be installed.</summary>
    public const string Version = "0.0.1-test";

    public const string DocsUrl = "https://docs.example.org/misb/";

    private readonly TemporaryFolder _folder = new();

    public Packages()
    {
        string[] projects =
        [
            "runtime/Misb.Klv/Misb.Klv.csproj",
            "runtime/Misb.Definitions/Misb.Definitions.csproj",
            "runtime/Misb.Carriage/Misb.Carriage.csproj",
            "runtime/Misb.Parquet/Misb.Parquet.csproj",
            "definitions/Misb.Standards.csproj",
            "generator/Misb.Generators/Misb.Generators.csproj",
            "generator/Misb.Generators.CodeFixes/Misb.Generators.CodeFixes.csproj",
            "generator/Misb.Generators.Package/Misb.Generators.Package.csproj",
        ];
        string solution = _folder.Write(
            "Packages.slnx",
            $"<Solution>{string.Concat(projects.Select(project => $"<Project Path=\"{Repository.PathOf(project)}\" />"))}</Solution>"
        );
        File.Copy(Repository.PathOf("global.json"), _folder.PathOf("global.json"));

        // Its own artifacts folder keeps the build apart from any other in the repository.
        string[] places = ["--output", Feed, "--artifacts-path", _folder.PathOf("artifacts")];
        string[] properties = [$"-p:Version={Version}", $"-p:MisbDocsUrl={DocsUrl}", "-p:RunAnalyzers=false"];
        _ = Dotnet(project: "", ["pack", solution, .. places, .. properties]).EnsureSuccess();
    }

    public string Feed => _folder.PathOf("feed");

    public static string Reference(string package, string attributes = "") =>
        $"<PackageReference Include=\"{package}\" Version=\"{Version}\" {attributes} />";

    /// <summary>Writes a project. Several frameworks are separated by semicolons.</summary>
    public void Project(string name, string items, string outputType = "Exe", string framework = "net10.0", string properties = "")
    {
        string frameworkProperty = framework.Contains(';', StringComparison.Ordinal) ? "TargetFrameworks" : "TargetFramework";
        Write(
            $"{name}/{name}.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>{outputType}</OutputType>
                <{frameworkProperty}>{framework}</{frameworkProperty}>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <RollForward>Major</RollForward>
                <UseAppHost>false</UseAppHost>
                <NuGetAudit>false</NuGetAudit>
                <RestoreAdditionalProjectSources>{Feed}</RestoreAdditionalProjectSources>
                <RestorePackagesPath>{_folder.PathOf("installed")}</RestorePackagesPath>
                {properties}
              </PropertyGroup>
              <ItemGroup>{items}</ItemGroup>
            </Project>
            """
        );
    }

    public void Write(string path, string text) => _folder.Write(path, text);

    public string PathOf(string path) => _folder.PathOf(path);

    public Command Dotnet(string project, params string[] arguments) => Command.RunIn(_folder.PathOf(project), "dotnet", arguments);

    /// <summary>Builds a project, which must give no warning, and returns the lines that it prints.</summary>
    public string[] BuildAndRun(string project)
    {
        _ = Dotnet(project, "build", "--output", "out", "-warnaserror").EnsureSuccess();
        return Run(project);
    }

    public string[] Run(string project) =>
        Dotnet(project, $"out/{project}.dll").EnsureSuccess().Output.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    public void Dispose() => _folder.Dispose();
}

/// <summary>The tests that share one <see cref="Packages"/>.</summary>
[CollectionDefinition(nameof(PackedOnce))]
public sealed class PackedOnce : ICollectionFixture<Packages>;
