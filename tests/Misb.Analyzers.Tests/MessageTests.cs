using System.Globalization;
using System.Reflection;
using Microsoft.CodeAnalysis;
using Misb.Klv;
using static Misb.Analyzers.Tests.Support.Snippet;

namespace Misb.Analyzers.Tests;

public class MessageTests
{
    private static IEnumerable<DiagnosticDescriptor> Descriptors => Snippet.Analyzers.SelectMany(analyzer => analyzer.SupportedDiagnostics);

    private static IEnumerable<KlvRule> Rules =>
        typeof(KlvRules).GetProperties(BindingFlags.Public | BindingFlags.Static).Select(property => (KlvRule)property.GetValue(null)!);

    [Fact]
    public async Task Each_diagnostic_has_its_message_and_place()
    {
        const string needed = "PrecisionTimeStamp = new MispTime(1), Version = 19";
        const string code = $$"""
            var fictitious = new SecurityEncoder
            {
                Classification = Classification.Secret,
                CountryCodingMethod = CountryCodingMethod.Iso3166TwoLetter,
                ClassifyingCountry = "US",
                SciShi = "AAA,BBB//",
                Caveats = "FOUO",
                ReleasingInstructions = "US UK CAN US",
                ClassifiedBy = "Nobody, for this marking is only an example",
                DerivedFrom = "Résumé",
                DeclassificationDate = "2031-01-31",
                CountryCodingMethodVersionDate = "2016-07-08",
                Version = 6,
            };
            Take(new SecurityEncoder { Classification = (Classification)9, CountryCodingMethod = CountryCodingMethod.Fips104TwoLetter });
            var uas = new UasDatalinkEncoder { {{needed}}, SensorLatitude = 91, ItemLengths = [(UasDatalinkItem.Segment, 0)] };
            uas.TryEncode(stackalloc byte[16], out _, out _);
            Take(new Acme.GimbalEncoder { Presets = [1, 2, 3] });
            uas.MissionId = "Too late";
            Action<SecurityEncoder> mark = copy => copy.Caveats = "FICTITIOUS";
            """;
        List<Diagnostic> found = await AnalyzeAsync(Compile(code, AnySetTests.Vendor));

        // OtherReleaseTests has the message of MISB2021.
        Assert.Equal(
            Descriptors.Select(descriptor => descriptor.Id).Except(["MISB2021"]).Order(),
            found.Select(diagnostic => diagnostic.Id).Distinct().Order()
        );
        await Verify(
            string.Join(
                "\n",
                found.Select(diagnostic =>
                    $"{TextOf(diagnostic)}\n    {new DiagnosticFormatter().Format(diagnostic, CultureInfo.InvariantCulture)}"
                )
            )
        );
    }

    [Fact]
    public void Diagnostics_have_the_titles_and_severities_of_their_rules() =>
        Assert.All(Descriptors.Where(descriptor => descriptor.Id is not ("MISB2020" or "MISB2021" or "MISB2022")), descriptor =>
        {
            KlvRule rule = Rules.Single(rule => rule.Id == descriptor.Id);
            Assert.Equal(
                (rule.Title, rule.Severity.ToString()),
                (descriptor.Title.ToString(CultureInfo.InvariantCulture), descriptor.DefaultSeverity.ToString())
            );
        });

    [Fact]
    public void Every_id_has_its_section_in_the_manual()
    {
        string[] manual = File.ReadAllLines(Repository.PathOf("docs/diagnostics.md"));
        IEnumerable<string> tracked = Directory
            .GetFiles(Repository.PathOf("generator/Misb.Generators"), "AnalyzerReleases.*.md")
            .SelectMany(File.ReadLines)
            .Where(line => line.StartsWith("MISB", StringComparison.Ordinal))
            .Select(line => line[..8]);

        Assert.All(tracked.Union(Rules.Select(rule => rule.Id)), id => Assert.Contains("### " + id, manual));
        Assert.All(Descriptors, descriptor => Assert.Empty(descriptor.HelpLinkUri));
    }
}
