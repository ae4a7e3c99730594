using System.Globalization;
using Microsoft.CodeAnalysis;

namespace Misb.Generators.Tests;

public class CultureTests
{
    private static readonly string[] Definitions =
    [
        .. Directory
            .GetFiles(Repository.PathOf("definitions"), "*.misb.yaml")
            .Select(path => File.ReadAllText(path).Replace("namespace: Misb.", "namespace: Copy.Misb.", StringComparison.Ordinal)),
        .. Repository.Examples("docs/language.md", "yaml"),
        """
            set: Wrong
            namespace: N
            items:
              - { tag: -1, name: X, type: I16, map: [-0.5, 360.5] }
              - { tag: 2, name: Y, type: i16, map: [-0.5, 360.5] }
            """,
    ];

    private static readonly string[] Expected = GenerateIn("");

    // Swedish has its own minus sign. The generator reads no clock, so there is no time zone to vary.
    [Theory]
    [InlineData("tr-TR")]
    [InlineData("de-DE")]
    [InlineData("sv-SE")]
    public void Code_and_diagnostics_are_the_same_in_any_culture(string culture)
    {
        Assert.InRange(Expected.Length, 100, int.MaxValue);
        Assert.All(Expected.Zip(GenerateIn(culture)), pair => Assert.Equal(pair.First, pair.Second));
    }

    private static string[] GenerateIn(string culture)
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo(culture);
        GeneratorRunResult result = Project.Run(Definitions);
        CultureInfo.CurrentCulture = before;
        return
        [
            $"{result.GeneratedSources.Length} {result.Diagnostics.Length}",
            .. result.GeneratedSources.Select(source => source.SourceText.ToString()),
            .. result.Diagnostics.Select(diagnostic => diagnostic.ToString()),
        ];
    }
}
