using CsCheck;
using Microsoft.CodeAnalysis;
using Misb.Generators.CodeFixes;
using static Misb.Analyzers.Tests.Support.Snippet;

namespace Misb.Analyzers.Tests;

/// <summary>A fix never changes who may see the data. The markings are random, and so fictitious.</summary>
/// <remarks>Each text is written from the countries that it means, so nothing here reads a text the way the analyzer does.</remarks>
public class SameEntriesTests
{
    private const int Texts = 1500;

    private static readonly string[] Methods = ["Iso3166TwoLetter", "Iso3166ThreeLetter", "Iso3166Numeric", "Fips104TwoLetter"];

    /// <summary>The code of a country under each of <see cref="Methods"/>. AU, GB, AS and ES each stand for two countries.</summary>
    private static readonly string[][] Countries =
    [
        ["US", "USA", "840", "US"],
        ["CA", "CAN", "124", "CA"],
        ["GB", "GBR", "826", "UK"],
        ["FR", "FRA", "250", "FR"],
        ["DE", "DEU", "276", "GM"],
        ["AU", "AUS", "036", "AS"],
        ["AT", "AUT", "040", "AU"],
        ["GA", "GAB", "266", "GB"],
        ["ES", "ESP", "724", "SP"],
        ["NO", "NOR", "578", "NO"],
    ];

    private static readonly string[] Separators = [" ", " ", ",", ", ", ";", "; ", "_", "/", "  "];

    private static readonly string[] Phrases =
    [
        " and ",
        " And ",
        " AND ",
        ", and ",
        ", AND ",
        "_AND_",
        ", not ",
        " NOT ",
        " but not ",
        " or ",
        " OR ",
        " to ",
        " TO ",
        ", no ",
        " NO ",
        " in ",
        " is ",
        " et ",
        " und ",
        " per ",
        " except ",
        " LESS ",
        ", SANS ",
        " & ",
    ];

    private static readonly Gen<Written> Lists = Gen.Select(
        Gen.Int[0, Methods.Length - 1],
        Gen.Int[0, Methods.Length - 1],
        Gen.Bool,
        Gen.Select(
            Gen.Int[0, Countries.Length - 1],
            Gen.Frequency((7, AnyOf(Separators)), (1, AnyOf(Phrases))),
            Gen.Int[0, 7],
            (country, gap, chance) => new Entry(Countries[country], gap, IsInSmallLetters: chance == 0)
        ).Array[1, 4],
        (method, other, isOwn, entries) => new Written(method, isOwn ? method : other, [new Entry(Countries[0], "", false), .. entries])
    );

    [Theory]
    [InlineData("ReleasingInstructions", ' ')]
    [InlineData("ObjectCountryCodes", ';')]
    public async Task A_fix_names_the_countries_that_were_meant_and_no_other(string item, char separator)
    {
        List<Written> lists = [];
        Lists.SampleSeeded(lists.Add, Texts);
        IEnumerable<string> methods = lists.Select((list, i) => $"object M{i}() => {list.AsEncoder(item)};");
        List<Diagnostic> found = await AnalyzeAsync(Compile($"Take(1); class Markings {{ {string.Join('\n', methods)} }}"));
        List<(Written List, string Fixed)> fixes =
        [
            .. (
                from diagnostic in found
                let replacement = diagnostic.Properties.GetValueOrDefault("Replacement")
                where replacement is not null
                select (lists[diagnostic.Location.GetLineSpan().StartLinePosition.Line], replacement)
            ).Distinct(),
        ];

        foreach ((Written list, string text) in fixes)
        {
            HashSet<string> after = [.. text.ToUpperInvariant().Split(separator)];
            bool isSame = after.SetEquals(list.CodesUnder(list.Method)) || after.SetEquals(list.CodesUnder(list.WrittenUnder));
            Assert.True(isSame, $"\"{list.Text}\" became \"{text}\" under {Methods[list.Method]}");
        }

        // Offering nothing would pass too.
        Assert.InRange(fixes.Count, Texts / 5, Texts);
    }

    [Theory]
    [InlineData("ReleasingInstructions", "USA and GBR")]
    [InlineData("ReleasingInstructions", "USA, not CAN")]
    [InlineData("ReleasingInstructions", "USA,and,GBR")]
    [InlineData("ReleasingInstructions", "USA CAN AND GBR")]
    [InlineData("ReleasingInstructions", "USA NOT CAN")]
    [InlineData("ReleasingInstructions", "USA ET FRA")]
    [InlineData("ReleasingInstructions", "REL TO USA, GBR")]
    [InlineData("ReleasingInstructions", "USA, Great Britain")]
    [InlineData("ReleasingInstructions", "no")]
    [InlineData("ReleasingInstructions", "none")]
    [InlineData("ObjectCountryCodes", "ESP AND FRA")]
    [InlineData("SciShi", "AAA_BBB,CCC")]
    public async Task A_phrase_gets_no_fix(string item, string text) =>
        Assert.Null(await Fixing.FixAsync(new TextFix(), Marking($"{item} = \"{text}\"")));

    [Fact]
    public async Task A_text_that_is_right_for_another_use_gets_no_fix() =>
        Assert.Null(
            await Fixing.FixAsync(
                new TextFix(),
                "var e = new SecurityEncoder { CountryCodingMethod = CountryCodingMethod.Fips104TwoLetter, ClassifyingCountry = \"//UK\" };"
                    + "Take(e); Take(e with { CountryCodingMethod = CountryCodingMethod.Iso3166TwoLetter });"
            )
        );

    private static Gen<string> AnyOf(string[] texts) => Gen.Int[0, texts.Length - 1].Select(i => texts[i]);

    private sealed record Entry(string[] Country, string GapBefore, bool IsInSmallLetters);

    private sealed record Written(int Method, int WrittenUnder, Entry[] Entries)
    {
        public string Text => string.Concat(Entries.Select(entry => entry.GapBefore + Spell(entry)));

        public IEnumerable<string> CodesUnder(int method) => Entries.Select(entry => entry.Country[method]);

        public string AsEncoder(string item) =>
            $"new SecurityEncoder {{ Version = 6, CountryCodingMethod = CountryCodingMethod.{Methods[Method]}, "
            + $"ObjectCountryCodingMethod = ObjectCountryCodingMethod.{Methods[Method]}, {item} = \"{Text}\" }}";

        private string Spell(Entry entry) =>
            entry.IsInSmallLetters ? entry.Country[WrittenUnder].ToLowerInvariant() : entry.Country[WrittenUnder];
    }
}
