namespace Misb.Packaging.Tests;

/// <summary>Packs the packages once, and makes projects outside the repository that install them.</summary>
public sealed class Packages : IDisposable
{
    /// <summary>One that no registry has, so that only the packages made here can be installed.</summary>
    public const string Version = "0.0.1-test";

    private readonly TemporaryFolder _folder = new();

    public Packages()
    {
        string[] projects =
        [
            "runtime/Misb.Klv/Misb.Klv.csproj",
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
        _ = Dotnet(project: "", ["pack", solution, .. places, $"-p:Version={Version}", "-p:RunAnalyzers=false"]).EnsureSuccess();
    }

    public string Feed => _folder.PathOf("feed");

    public static string Reference(string package) => $"<PackageReference Include=\"{package}\" Version=\"{Version}\" />";

    public void Project(string name, string items, string outputType = "Exe", string framework = "net10.0") =>
        Write(
            $"{name}/{name}.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>{outputType}</OutputType>
                <TargetFramework>{framework}</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <RollForward>Major</RollForward>
                <UseAppHost>false</UseAppHost>
                <NuGetAudit>false</NuGetAudit>
                <RestoreAdditionalProjectSources>{Feed}</RestoreAdditionalProjectSources>
                <RestorePackagesPath>{_folder.PathOf("installed")}</RestorePackagesPath>
              </PropertyGroup>
              <ItemGroup>{items}</ItemGroup>
            </Project>
            """
        );

    public void Write(string path, string text) => _folder.Write(path, text);

    public string PathOf(string path) => _folder.PathOf(path);

    public Command Dotnet(string project, params string[] arguments) => Command.RunIn(_folder.PathOf(project), "dotnet", arguments);

    public void Dispose() => _folder.Dispose();
}
