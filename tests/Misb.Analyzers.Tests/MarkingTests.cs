namespace Misb.Analyzers.Tests;

/// <summary>The rules of ST 0102 section 4.1, on fictitious markings.</summary>
public class MarkingTests
{
    private const string IsoTwo = "CountryCodingMethod = CountryCodingMethod.Iso3166TwoLetter, ";
    private const string Unclassified = "Classification = Classification.Unclassified, ";

    [Theory]
    [InlineData("Classification = «E2002:(Classification)9»")]
    [InlineData("Classification = «E2002:(Classification?)0»")]
    [InlineData("Classification = «E2002:default(Classification)»")]
    [InlineData("CountryCodingMethod = «E2013:CountryCodingMethod.GencThreeLetter»")]
    [InlineData("CountryCodingMethod = «E2013:CountryCodingMethod.Other», Version = 12")]
    [InlineData("CountryCodingMethodVersionDate = «E2013:\"2016-07-08\"»")]
    [InlineData("StreamId = «E2013:[0xE0]», Version = 12")]
    [InlineData("ItemDesignatorId = «E2013:[default]», Version = 12")]
    [InlineData("ClassifyingCountry = «E2004:\"USA\"»")]
    [InlineData("ClassifyingCountry = «E2005:\"//usa\"»")]
    [InlineData("ClassifyingCountry = «E2005:\"//\"»")]
    [InlineData(IsoTwo + "ClassifyingCountry = «E2005:\"//USA\"»")]
    [InlineData(IsoTwo + "ClassifyingCountry = «W2006:\"//UK\"»")]
    [InlineData("CountryCodingMethod = «W2014:CountryCodingMethod.Fips104TwoLetter», ClassifyingCountry = \"//UK\"")]
    [InlineData("CountryCodingMethod = CountryCodingMethod.Stanag1059TwoLetter, ClassifyingCountry = «E2005:\"//USA\"»")]
    [InlineData("ReleasingInstructions = «E2003:\"USA_CAN\"»")]
    [InlineData("ReleasingInstructions = «E2003:\"USA, CAN\"»")]
    [InlineData("ReleasingInstructions = «E2003:\"USA;CAN\"»")]
    [InlineData("ReleasingInstructions = «E2003:\"USA  CAN\"»")]
    [InlineData("ReleasingInstructions = «E2007:\"USA CAN CAN\"»")]
    [InlineData("ReleasingInstructions = «E2008:\"CAN USA\"»")]
    [InlineData("ReleasingInstructions = «E2008:\"USA GBR CAN\"»")]
    [InlineData("ReleasingInstructions = «E2008:\"USA NATO NOR\"»")]
    [InlineData("ReleasingInstructions = «E2003+E2008:\"USA,GBR,CAN\"»")]
    [InlineData("ObjectCountryCodes = «E2003:\"USA; CAN\"»")]
    [InlineData("ObjectCountryCodes = «E2003:\"USA,CAN\"»")]
    [InlineData("SciShi = «E2004:\"AAA/BBB\"»")]
    [InlineData("SciShi = «E2003:\"AAA,BBB//\"»")]
    [InlineData(Unclassified + "SciShi = «W2015:\"AAA//\"»")]
    [InlineData("Classification = Classification.Restricted, SciShi = «W2015:\"AAA//\"»")]
    [InlineData("Caveats = «W2015:\"FOUO\"»")]
    [InlineData("Caveats = «E2009:\"A FICTITIOUS CAVEAT THAT IS TOO LONG\"»")]
    [InlineData("Caveats = «E2010:\"FICTÍCIO\"»")]
    [InlineData("DeclassificationDate = «E2011:\"20310229\"»")]
    [InlineData("DeclassificationDate = «E2011:\"2031-01-31\"»")]
    [InlineData("DeclassificationDate = «E2011:\"MR\"», Version = 12")]
    [InlineData("UmidVideo = [new byte[32], «E2009:new byte[16]»]")]
    public Task A_wrong_value_is_flagged(string assignments) => Snippet.ExpectAsync(Snippet.Marking(assignments));

    [Theory]
    [InlineData("Classification = (Classification)5")]
    [InlineData("CountryCodingMethod = CountryCodingMethod.GencThreeLetter, Version = 12")]
    [InlineData("CountryCodingMethodVersionDate = \"2016-07-08\", Version = 12")]
    [InlineData("StreamId = [0xE0], UmidVideo = [new byte[32]]")]
    [InlineData("StreamId = [], Version = 12")]
    [InlineData(IsoTwo + "ClassifyingCountry = \"//GB\"")]
    [InlineData("CountryCodingMethod = CountryCodingMethod.Stanag1059TwoLetter, ClassifyingCountry = \"//QQ\"")]
    [InlineData("CountryCodingMethod = CountryCodingMethod.Other, ClassifyingCountry = \"//Oz\", ReleasingInstructions = \"Oz, Ev\"")]
    [InlineData("ReleasingInstructions = \"USA CAN NOR NATO\"")]
    [InlineData("ReleasingInstructions = \"GBR CAN USA\", Version = 12")]
    [InlineData("ObjectCountryCodes = \"USA;CAN\"")]
    [InlineData("SciShi = \"AAA/BBB//\"")]
    [InlineData(Unclassified + "Caveats = \"FOUO\"")]
    [InlineData("Caveats = \"A FICTITIOUS CAVEAT THAT IS NOT TOO LONG\", Version = 12")]
    [InlineData("DeclassificationDate = \"20320229\"")]
    [InlineData("DeclassificationDate = \"MR\"")]
    public Task A_right_value_passes(string assignments) => Snippet.ExpectAsync(Snippet.Marking(assignments));

    [Theory]
    [InlineData("CountryCodingMethod = (CountryCodingMethod)Number, ClassifyingCountry = \"//US\"")]
    [InlineData("Version = (ushort)Number, DeclassificationDate = \"MR\", ReleasingInstructions = \"USA GBR CAN\"")]
    [InlineData("Classification = (Classification)Number, Caveats = \"FOUO\", SciShi = \"AAA//\"")]
    [InlineData("ClassifyingCountry = MaybeText, ReleasingInstructions = \"CAN USA\"")]
    [InlineData("ClassifyingCountry = MaybeText?.Trim(), ReleasingInstructions = $\"USA,{Text}\"")]
    [InlineData("CountryCodingMethodVersionDate = MaybeText")]
    [InlineData("Version = 12, StreamId = [.. Bytes]")]
    public Task What_cannot_be_known_is_not_judged(string assignments) => Snippet.ExpectAsync(Snippet.Marking(assignments));

    [Theory]
    [InlineData("_ = «E2001:new SecurityEncoder» { Classification = Classification.Secret, Version = 6 }.ToArray();")]
    [InlineData("_ = «W2001:new SecurityEncoder» { Classification = Classification.Unclassified, Version = 6 }.ToArray();")]
    [InlineData("_ = new SecurityEncoder { Classification = Classification.Secret, Version = 6, AllowPartial = true }.ToArray();")]
    [InlineData("_ = new SecurityEncoder { Classification = Classification.Secret, Version = 6, AllowPartial = Flag }.ToArray();")]
    [InlineData("_ = «E2001:new SecurityEncoder» { Classification = Classification.Secret, AllowPartial = true }.ToArray();")]
    [InlineData(
        "_ = new SecurityEncoder { Classification = Classification.Secret, "
            + "CountryCodingMethod = CountryCodingMethod.Iso3166TwoLetter, ClassifyingCountry = \"//US\", Version = 5 }.ToArray();"
    )]
    [InlineData("_ = «E2001:new SecurityEncoder» { Classification = null, " + Snippet.Rest + " }.ToArray();")]
    public Task Required_elements_follow_the_revision_and_the_partial_rules(string code) => Snippet.ExpectAsync(code);

    [Fact]
    public Task A_value_that_is_certainly_there_can_be_out_of_place() =>
        Snippet.ExpectAsync(Snippet.Marking("Classification = Classification.Unclassified, SciShi = «W2015:Text»"));
}
