using System.Globalization;
using System.Text;
using CsCheck;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Misb.Klv;
using Misb.St0102;

namespace Misb.Analyzers.Tests;

/// <summary>One rule has one id in the editor, in the encoder and in decoded data. The markings are random, and so fictitious.</summary>
public class AgreementTests
{
    private const int Markings = 600;

    private static readonly Gen<object?> Codes = Gen.Select(
        Values("USA", "USA", "CAN", "GBR", "US", "GB", "UK", "840", "NATO", "QQQ", "usa", "US-TX").Array[1, 4],
        Values(" ", " ", ";", ";", ",", "_", "; ", "  "),
        (codes, separator) => (object?)string.Join((string?)separator, codes)
    );

    private static readonly (SecurityItem Item, Gen<object?> Value)[] Items =
    [
        (SecurityItem.Classification, Mostly(Values(1, 2, 3, 4, 5), Values(null, 0, 9))),
        (SecurityItem.CountryCodingMethod, Mostly(Values(1, 2, 2), Values(null, 3, 4, 5, 6, 8, 9, 11, 14, 99))),
        (SecurityItem.ClassifyingCountry, Mostly(Values("//USA", "//US"), Values(null, "USA", "/US", "//UK", "//840", "//", "//ATLANTIS"))),
        (SecurityItem.SciShi, Mostly(Values(null, null, "AAA//", "AAA/BBB//"), Values("AAA", "AAA,BBB//", "AAA//BBB/"))),
        (SecurityItem.Caveats, Mostly(Values(null, "FICTITIOUS"), Values("FOUO", "FICTÍCIO", new string('X', 33)))),
        (SecurityItem.ReleasingInstructions, Gen.OneOf(Values(null, "USA CAN"), Codes)),
        (SecurityItem.DeclassificationDate, Mostly(Values(null, "20320229", "MR"), Values("20310229", "2031-01-31", "mr"))),
        (SecurityItem.ObjectCountryCodingMethod, Mostly(Values(2), Values(null, 0, 1, 3, 4, 9, 10, 0x40))),
        (SecurityItem.ObjectCountryCodes, Mostly(Values("USA", "USA;CAN"), Gen.OneOf(Values(null, null), Codes))),
        (SecurityItem.Version, Mostly(Values(6, 12), Values(null, 3, 5, 7, 9, 10, 11, 13))),
        (SecurityItem.CountryCodingMethodVersionDate, Mostly(Values(null, null), Values("2016-07-08", "20160708"))),
    ];

    [Fact]
    public async Task The_analyzer_the_encoder_and_the_validator_give_the_same_rule_ids()
    {
        var random = new PCG(stream: 1, seed: 102);
        List<Assignment[]> markings = [.. Enumerable.Range(0, Markings).Select(_ => RandomMarking(random))];
        string[] lines = [.. markings.Select(AsMethod)];
        List<Diagnostic> found = await Snippet.AnalyzeAsync(Snippet.Compile($"Take(1); class Markings {{ {string.Join('\n', lines)} }}"));
        ILookup<int, Diagnostic> byLine = found.ToLookup(diagnostic => diagnostic.Location.GetLineSpan().StartLinePosition.Line);

        for (int i = 0; i < Markings; i++)
        {
            SecurityEncoder encoder = AsEncoder(markings[i]);
            string analyzed = Ids(byLine[i].Select(diagnostic => $"{diagnostic.Severity} {diagnostic.Id}"));
            Assert.True(analyzed == Ids(encoder.Validate()), $"{lines[i]}\nanalyzer: {analyzed}\nencoder: {Ids(encoder.Validate())}");
            Assert.Equal(!analyzed.Contains("Error", StringComparison.Ordinal), encoder.TryEncode(new byte[512], out _, out _));

            // A reader takes a set without Version for revision 3, but a writer insists on it.
            Assert.True(SecurityDecoder.TryDecodeValue([.. markings[i].SelectMany(AsBytes)], out SecurityDecoder decoder, out _));
            bool Comparable(KlvFinding finding) => encoder.Version is not null || finding.Rule != KlvRules.MissingItem;
            string validated = Ids(decoder.Validate().Where(Comparable));
            Assert.True(
                validated == Ids(encoder.Validate().Where(Comparable)),
                $"{lines[i]}\nanalyzer: {analyzed}\nvalidator: {validated}"
            );
        }

        Assert.InRange(byLine.Count, Markings / 2, Markings - 10);
        Assert.Equal(
            [.. Enumerable.Range(2001, 11), 2013, 2014, 2015],
            found.Select(diagnostic => int.Parse(diagnostic.Id[4..], CultureInfo.InvariantCulture)).Distinct().Order()
        );
    }

    private static Assignment[] RandomMarking(PCG random) =>
        [
            .. from item in Items
            let value = item.Value.Generate(random, null, out Size _)
            where value is not null
            select new Assignment(item.Item, value),
        ];

    private static string AsMethod(Assignment[] marking, int number) =>
        $"byte[] M{number}() => new SecurityEncoder {{ {string.Join(", ", marking.Select(AsCode))} }}.ToArray();";

    private static Gen<object?> Values(params object?[] values) => Gen.Int[0, values.Length - 1].Select(i => values[i]);

    private static Gen<object?> Mostly(Gen<object?> usual, Gen<object?> rare) => Gen.Frequency((4, usual), (1, rare));

    private static string Ids(IEnumerable<KlvFinding> findings) => Ids(findings.Select(finding => $"{finding.Severity} {finding.Rule.Id}"));

    private static string Ids(IEnumerable<string> ids) => string.Join(", ", ids.Distinct().Order());

    private static Type TypeOf(SecurityItem item) =>
        Nullable.GetUnderlyingType(typeof(SecurityEncoder).GetProperty(item.ToString())!.PropertyType)!;

    private static string AsCode(Assignment given) =>
        $"{given.Item} = "
        + (given.Value is string text ? SymbolDisplay.FormatLiteral(text, quote: true) : $"({TypeOf(given.Item).Name}){given.Value}");

    private static SecurityEncoder AsEncoder(Assignment[] marking)
    {
        object encoder = default(SecurityEncoder);
        foreach ((SecurityItem item, object value) in marking)
        {
            object typed = value switch
            {
                int number when TypeOf(item).IsEnum => Enum.ToObject(TypeOf(item), number),
                int version => (ushort)version,
                _ => value,
            };
            typeof(SecurityEncoder).GetProperty(item.ToString())!.SetValue(encoder, typed);
        }

        return (SecurityEncoder)encoder;
    }

    /// <summary>The item as ST 0102 table 2 lays it out, since an encoder would refuse to write a wrong one.</summary>
    private static byte[] AsBytes(Assignment given)
    {
        byte[] value = given switch
        {
            (SecurityItem.ObjectCountryCodes, string text) => Encoding.BigEndianUnicode.GetBytes(text),
            (_, string text) => Encoding.UTF8.GetBytes(text),
            (SecurityItem.Version, int version) => [0, (byte)version],
            _ => [(byte)(int)given.Value],
        };
        return [(byte)given.Item, (byte)value.Length, .. value];
    }

    private sealed record Assignment(SecurityItem Item, object Value);
}
