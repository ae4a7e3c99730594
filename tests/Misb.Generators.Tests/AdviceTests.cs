using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace Misb.Generators.Tests;

/// <summary>Doing what a message says gives a definition that compiles.</summary>
public partial class AdviceTests
{
    private const string Names = """
        set: A
        namespace: N
        enums: { Mode: { Off: 0 }, Gear: { Back: -200 } }
        bits: { Mount: { Station: 11..8 } }

        """;

    [Theory]
    [InlineData("s16", "type: i16")]
    [InlineData("uint32_t", "type: u32")]
    [InlineData("double", "type: f64")]
    [InlineData("float16", "type: float, length: 2")]
    [InlineData("u16le", "type: u16, byte-order: little")]
    [InlineData("u8[4]", "type: u8, count: 4")]
    [InlineData("float[3]", "type: f32, count: 3")]
    [InlineData("bytes[6]", "type: bytes, length: 6")]
    [InlineData("char[8]", "type: ascii, length: 8, pad: 0x00")]
    [InlineData("Mode", "type: u8, enum: Mode")]
    [InlineData("Gear", "type: i16, enum: Gear")]
    [InlineData("Mount", "type: u16, bits: Mount")]
    public void A_type_that_is_spelt_as_elsewhere_is_translated(string typed, string expected)
    {
        Diagnostic unknown = Assert.Single(Project.Run(WithItem($"type: \"{typed}\"")).Diagnostics);
        string advised = "type: " + LastQuoted().Match(unknown.GetMessage(CultureInfo.InvariantCulture)).Groups["keys"].Value;

        Assert.Equal(expected, advised);
        Assert.Empty(Project.Build([WithItem(advised)], out _));
    }

    [Theory]
    [InlineData("{ Hot: 0, Iced: 1, Stuck: 2 }")]
    [InlineData("{ Hot: 0, Iced: 1, Stuck: 2, Wet: 3, Dark: 4 }")]
    [InlineData("{ Hot: 1, Iced: 2, Stuck: { value: 4 } }")]
    public void Flags_that_are_plainly_bits_get_no_warning(string members) =>
        Assert.Empty(Project.Run($"{WithItem("type: u8, enum: Faults")}flags: {{ Faults: {members} }}").Diagnostics);

    [Fact]
    public void A_definition_with_a_warning_is_still_generated()
    {
        string masks = WithItem("type: u8, enum: Faults") + "flags: { Faults: { None: 0, Hot: 1 } }";

        Assert.Equal(DiagnosticSeverity.Warning, Assert.Single(Project.Build([masks], out Compilation output)).Severity);
        Assert.NotNull(output.GetTypeByMetadataName("N.ADecoder"));
    }

    private static string WithItem(string keys) => $"{Names}items:\n  - {{ tag: 1, name: X, {keys} }}\n";

    [GeneratedRegex(@"'(?:type: )?(?<keys>[^']*)'\??$")]
    private static partial Regex LastQuoted();
}
