extern alias generator;

using System.Reflection;
using System.Xml.Linq;
using generator::Misb.Generators;
using Microsoft.CodeAnalysis;
using Misb.Carriage;

namespace Misb.Release.Tests;

/// <summary>Today's product has every name that a release had. MISB_FREEZE=VERSION writes the lists of a new release.</summary>
public class SurfaceTests
{
    private static readonly Dictionary<string, Func<IEnumerable<Promise>>> Today = new()
    {
        ["Misb.Klv"] = () => PublicApi.Of(Compiler.Library("Misb.Klv")),
        ["Misb.Standards"] = () => PublicApi.Of(Compiler.Library("Misb.Standards")),
        ["Misb.Carriage"] = () => PublicApi.Of(Compiler.Library("Misb.Carriage")),
        ["Misb.Definitions"] = () => PublicApi.Of(Compiler.Library("Misb.Definitions")),
        ["Misb.Mimd"] = () => PublicApi.Of(Compiler.Library("Misb.Mimd")),
        ["Misb.Parquet"] = () => PublicApi.Of(Compiler.Library("Misb.Parquet")),
        ["ids"] = () => [.. RuleIds(), .. CompilerDiagnosticIds(), .. BuildDiagnosticIds()],
        ["yaml-keys"] = () => Language.Keys(Repository.PathOf("docs/misb.schema.json")),
        ["commands"] = MisbProcess.Commands,
    };

    private static readonly string? Freezing = Environment.GetEnvironmentVariable("MISB_FREEZE");

    // An earlier release has no list of the packages that came after it.
    public static TheoryData<string, string> Lists => Releases.EachWith(version => version == Freezing ? Today.Keys : ListsOf(version));

    [Theory]
    [MemberData(nameof(Lists))]
    public void All_that_was_released_is_still_there(string version, string list)
    {
        string path = Releases.PathOf(version, $"surface/{list}.txt");
        if (version == Freezing)
        {
            Outline.Write(path, Today[list]());
        }

        Compatibility.AssertKept(Outline.Read(path), Today[list]());
    }

    private static IEnumerable<string> ListsOf(string version) =>
        Directory.GetFiles(Releases.PathOf(version, "surface")).Select(path => Path.GetFileNameWithoutExtension(path));

    private static IEnumerable<Promise> RuleIds() => KnownRules.All.Select(rule => new Promise("rules", rule.Id));

    private static IEnumerable<Promise> CompilerDiagnosticIds() =>
        from type in typeof(KlvGenerator).Assembly.GetTypes()
        from field in type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
        where field.FieldType == typeof(DiagnosticDescriptor)
        select new Promise("diagnostics", ((DiagnosticDescriptor)field.GetValue(null)!).Id);

    private static IEnumerable<Promise> BuildDiagnosticIds() =>
        XDocument
            .Load(Repository.PathOf("generator/Misb.Generators.Package/Misb.Generators.targets"))
            .Descendants()
            .Attributes("Code")
            .Select(code => new Promise("diagnostics", code.Value));
}
