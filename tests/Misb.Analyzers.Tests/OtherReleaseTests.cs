using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Misb.Analyzers.Tests;

/// <summary>Encoders from a release whose attributes differ from today's. Misb.Release.Tests has the real earlier ones.</summary>
public class OtherReleaseTests
{
    // The attributes as some later release might have them.
    private const string Attributes = """
        namespace Misb.Klv.CompilerServices
        {
            using System;

            enum KlvRuleKind { Required = 0, Range = 6, Prime = 999 }
            class KlvHueAttribute : Attribute { }

            class KlvSetAttribute : Attribute
            {
                public KlvSetAttribute() { }
                public KlvSetAttribute(string name) { }
                public KlvSetAttribute(string name, int hue) { }
                public int Hue { get; set; }
            }

            class KlvItemAttribute(string name, KlvType type) : Attribute
            {
                public int Tag { get; set; }
                public int Length { get; set; }
                public int Hue { get; set; }
                public long[] Unit { get; set; }
            }

            [AttributeUsage(AttributeTargets.All, AllowMultiple = true)]
            class KlvRuleAttribute(KlvRuleKind kind) : Attribute
            {
                public double Max { get; set; }
                public string WhenItem { get; set; }
                public bool OnSundays { get; set; }
            }
        }
        """;

    private const string Encoder = """
        namespace Acme
        {
            using Misb.Klv;
            using Misb.Klv.CompilerServices;

            [KlvSet("Acme.Gauge")]
            public struct GaugeEncoder
            {
                [KlvItem("Level", KlvType.UnsignedInteger, Tag = 1, Length = 1)]
                [KlvRule(KlvRuleKind.Range, Max = 9)]
                public byte? Level { get; set; }

                [KlvItem("Phase", KlvType.UnsignedInteger, Tag = 2, Length = 1)]
                [KlvRule(KlvRuleKind.Range, Max = 3, WhenItem = "Level")]
                public byte? Phase { get; set; }
            }
        }
        """;

    private const string Use = "Take(new Acme.GaugeEncoder { Level = 10, Phase = 4 }); Take(new Acme.GaugeEncoder());";

    [Fact]
    public async Task Attributes_that_say_less_than_todays_need_no_warning() =>
        Assert.Equal(["10", "4"], (await AnalyzeAsync(Encoder)).Select(Snippet.TextOf));

    [Theory]
    [InlineData("Gauge\")", "Gauge\", Hue = 1)", "KlvSetAttribute.Hue", "10 4")]
    [InlineData("Gauge\")", "Gauge\", 1)", "KlvSetAttribute with 2 arguments", "10 4")]
    [InlineData("Tag = 1", "Tag = 1, Hue = 1", "KlvItemAttribute.Hue", "10 4")]
    [InlineData("Tag = 1", "Tag = 1, Unit = new long[] { 1 }", "KlvItemAttribute.Unit", "10 4")]
    [InlineData("Max = 9)", "Max = 9), KlvHue", "KlvHueAttribute", "10 4")]
    [InlineData("Max = 9)", "Max = 9), KlvRule(KlvRuleKind.Prime)", "KlvRuleAttribute(kind: 999)", "10 4")]
    [InlineData("Max = 9", "Max = 9, OnSundays = true", "KlvRuleAttribute.OnSundays", "4")]
    [InlineData("\"Phase\", KlvType.UnsignedInteger", "\"Phase\", (KlvType)99", "KlvItemAttribute(type: 99)", "10")]
    [InlineData("\"Level\", KlvType.UnsignedInteger", "\"Level\", (KlvType)99", "KlvItemAttribute(type: 99)", "")]
    [InlineData("(\"Acme.Gauge\")", "", "KlvSetAttribute with 0 arguments", "")]
    public async Task What_is_not_understood_is_named_and_the_rest_is_checked(string today, string later, string named, string flagged)
    {
        List<Diagnostic> found = await AnalyzeAsync(Encoder.Replace(today, later, StringComparison.Ordinal));

        Diagnostic warning = Assert.Single(found, diagnostic => diagnostic.Id == "MISB2021");
        Assert.Equal((DiagnosticSeverity.Warning, "new Acme.GaugeEncoder"), (warning.Severity, Snippet.TextOf(warning)));
        Assert.Equal(
            "Not all rules of GaugeEncoder are checked here, because another release of Misb.Generators generated Acme.Gauges "
                + $"and this one does not know {named}; update Misb.Generators and Misb.Klv in this project, "
                + "or rebuild Acme.Gauges with the release that this project uses",
            warning.GetMessage(CultureInfo.InvariantCulture)
        );
        Assert.Equal(flagged, string.Join(' ', found.Where(diagnostic => diagnostic.Id == "MISB2012").Select(Snippet.TextOf)));
    }

    private static Task<List<Diagnostic>> AnalyzeAsync(string encoder)
    {
        var library = CSharpCompilation.Create(
            "Acme.Gauges",
            [CSharpSyntaxTree.ParseText(Attributes), CSharpSyntaxTree.ParseText(encoder)],
            Snippet.References,
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary)
        );
        using var image = new MemoryStream();
        Assert.Empty(library.Emit(image).Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error));

        return Snippet.AnalyzeAsync(Snippet.Compile(Use).AddReferences(MetadataReference.CreateFromImage(image.ToArray())));
    }
}
