using Misb.Generators.CodeFixes;
using static Misb.Analyzers.Tests.Support.Fixing;
using static Misb.Analyzers.Tests.Support.Snippet;

namespace Misb.Analyzers.Tests;

public class FixTests
{
    private const string IsoTwo = "CountryCodingMethod = CountryCodingMethod.Iso3166TwoLetter, ClassifyingCountry";

    [Theory]
    [InlineData("ReleasingInstructions", "USA, CAN_GBR", "USA CAN GBR")]
    [InlineData("ReleasingInstructions", "NATO GBR USA CAN", "USA CAN GBR NATO")]
    [InlineData("ReleasingInstructions", "gbr;us;can;GBR;nato", "USA CAN GBR NATO")]
    [InlineData("ReleasingInstructions", "USA,FRA,AND", "USA AND FRA")]
    [InlineData("ReleasingInstructions", "US CA", "USA CAN")]
    [InlineData("ObjectCountryCodes", "USA, CAN", "USA;CAN")]
    [InlineData("SciShi", "AAA, BBB", "AAA/BBB//")]
    [InlineData("ClassifyingCountry", "/usa ", "//USA")]
    [InlineData("ClassifyingCountry", "//840", "//USA")]
    [InlineData(IsoTwo, "//DEU", "//DE")]
    [InlineData(IsoTwo, "//UK", "//GB")]
    [InlineData("DeclassificationDate", "2031-1-31", "20310131")]
    [InlineData("DeclassificationDate", "31.01.2031", "20310131")]
    [InlineData("DeclassificationDate", "March 4, 2031", "20310304")]
    [InlineData("DeclassificationDate", "mr", "MR")]
    [InlineData("Version = 12, CountryCodingMethodVersionDate", "20160708", "2016-07-08")]
    public async Task A_plain_intent_is_written_out(string member, string wrong, string right)
    {
        string expected = Marking($"{member} = \"{right}\" /* kept */");
        Assert.Equal(expected, await FixAsync(new TextFix(), Marking($"{member} = \"{wrong}\" /* kept */")));
        await ExpectAsync(expected);
    }

    [Theory]
    [InlineData("ClassifyingCountry = \"//AU\"")] // Australia in ISO 3166, Austria in FIPS 10-4
    [InlineData(IsoTwo + " = \"//US\", ReleasingInstructions = \"US AU UK\"")] // If UK is FIPS 10-4, AU may be too.
    [InlineData("ClassifyingCountry = \"//QQQ\"")]
    [InlineData("ClassifyingCountry = \"\"")]
    [InlineData("ReleasingInstructions = \"CAN GBR\"")] // The originator is not there.
    [InlineData("DeclassificationDate = \"03/04/2031\"")]
    [InlineData("DeclassificationDate = \"20310229\"")]
    [InlineData("Classification = (Classification)9")]
    public async Task Nothing_is_picked_for_the_user(string assignment) => Assert.Null(await FixAsync(new TextFix(), Marking(assignment)));

    [Fact]
    public async Task A_local_is_repaired_where_it_is_declared()
    {
        string use = Marking("ClassifyingCountry = country");
        Assert.Equal("var country = \"//USA\";" + use, await FixAsync(new TextFix(), "var country = \"USA\";" + use));
    }

    [Fact]
    public async Task A_constant_that_has_other_uses_is_left_as_it_is()
    {
        const string declaration = "const string Country = \"USA\";";
        Assert.Equal(
            declaration + Marking("ClassifyingCountry = \"//USA\", ObjectCountryCodes = Country"),
            await FixAsync(new TextFix(), declaration + Marking("ClassifyingCountry = Country, ObjectCountryCodes = Country"))
        );
    }

    [Fact]
    public async Task Fix_all_repairs_every_text() =>
        Assert.Equal(
            Marking("SciShi = Flag ? \"AAA//\" : \"BBB//\"") + Marking("ReleasingInstructions = \"USA CAN GBR\""),
            await FixAsync(
                new TextFix(),
                Marking("SciShi = Flag ? \"AAA\" : \"BBB/\"") + Marking("ReleasingInstructions = \"GBR,USA,CAN\""),
                all: true
            )
        );

    [Theory]
    [InlineData(
        "var t = new AncillaryTextEncoder();",
        "var t = new AncillaryTextEncoder() { PrecisionTimeStamp = null, MessageBody = null };"
    )]
    [InlineData("AncillaryTextEncoder t = new() { };", "AncillaryTextEncoder t = new() { PrecisionTimeStamp = null, MessageBody = null };")]
    [InlineData(
        "var t = new AncillaryTextEncoder { MessageBody = null };",
        "var t = new AncillaryTextEncoder { MessageBody = null, PrecisionTimeStamp = null };"
    )]
    [InlineData(
        "var t = new AncillaryTextEncoder\r\n{\r\n\tSource = \"x\" // kept\r\n};",
        "var t = new AncillaryTextEncoder\r\n{\r\n\tSource = \"x\", // kept\r\n\tPrecisionTimeStamp = null,\r\n\tMessageBody = null,\r\n};"
    )]
    public async Task Missing_items_are_added_without_values(string before, string after)
    {
        Assert.Equal(after, await FixAsync(new MissingItemsFix(), before));
        Assert.Null(await FixAsync(new MissingItemsFix(), after));
    }

    [Fact]
    public async Task Fix_all_completes_encoders_inside_each_other()
    {
        const string start = "_ = new UasDatalinkEncoder { Version = 19, Security = new() { " + Rest;

        string? completed = await FixAsync(new MissingItemsFix(), start + " } }.ToArray();", all: true);

        Assert.Equal(start + ", Classification = null }, PrecisionTimeStamp = null }.ToArray();", completed);
    }
}
