using Microsoft.CodeAnalysis;

namespace Misb.Generators.Tests;

/// <summary>What the checker says of keys, checksums and shared items.</summary>
public class FramingTests
{
    private const string Key = "local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.7F.01.00.00.00\n";
    private const string DatalinkKey = "local-key: 06 0e 2b 34 02 0b 01 05 0e 01 03 01 01 00 00 00\n";
    private const string GlobalKey = "universal-key: 06.0E.2B.34.02.02.08.01.06.0E.2B.34.01.01.01.00\n";
    private const string Tagged = "items: [{ tag: 200, name: X, type: u8 }]\n";
    private const string PackBody = "key: 060E2B34020501010E01037F01000000\nfields: [{ name: X, type: u8 }]\n";
    private const string A = "set: A\nnamespace: N\n";
    private const string B = "---\nset: B\n";

    [Theory]
    [InlineData(A + Key + Tagged + B + Key + Tagged, "N.A has the same key")]
    [InlineData("pack: A\nnamespace: N\n" + PackBody + "---\npack: B\n" + PackBody, "N.A has the same key")]
    [InlineData(A + DatalinkKey + Tagged, "'extends: Misb.St0601.UasDatalink'")]
    [InlineData(A + "former-keys: [060E2B34020B01010E01037F01000000]\n" + Tagged + B + Key + Tagged, "N.A has the same key")]
    public void A_key_that_is_taken_is_a_warning_and_the_set_still_compiles(string definition, string words)
    {
        Diagnostic warning = Assert.Single(Project.Build([definition], out Compilation output));

        Assert.Equal(("MISB1012", DiagnosticSeverity.Warning), (warning.Id, warning.Severity));
        Assert.Contains(words, warning.GetMessage(null), StringComparison.Ordinal);
        Assert.NotNull(output.GetTypeByMetadataName("N.ADecoder"));
    }

    [Theory]
    [InlineData(A + "extends: Misb.St0601.UasDatalink\n" + DatalinkKey + Tagged)]
    [InlineData(A + "extends: B\n" + Key + B + Key + Tagged)]
    [InlineData(A + Key + Tagged + B + Key + "identified-by: { tag: 200, length: 1 }\n" + Tagged)]
    public void Sets_may_say_how_they_share_a_key(string definition) => Assert.Empty(Project.Build([definition], out _));

    [Theory]
    [InlineData(A + "header-checksum: crc8\n" + Tagged, "expected 'local-key:'")]
    [InlineData(A + "checksum: { kind: crc8, covers: [key, items] }\n" + Tagged, "expected 'local-key:'")]
    [InlineData(A + Key + "checksum: { kind: crc8, covers: [key, length] }\n" + Tagged, "is a 'header-checksum:'")]
    [InlineData(A + "extends: Misb.St0601.UasDatalink\nchecksum: { kind: crc8 }\n", "has a checksum item")]
    [InlineData("pack: A\nnamespace: N\nchecksum: { tag: 1, kind: crc8 }\nfields: [{ name: X, type: u8 }]", "'tag' does not apply")]
    [InlineData(A + GlobalKey + "items: [{ ul: 060E2B34010102010105020000000000, name: X, type: u8 }]", "starts 06.0E.2B.34.01.01.01,")]
    [InlineData(A + GlobalKey + "items: [{ ul: 060E2B34010101010105000200000000, name: X, type: u8 }]", "behind its first 00")]
    [InlineData(A + GlobalKey + "loose: true\nitems: [{ ul: 060E2B34010101010105020000000000, name: X, type: u8 }]", "'loose: false'")]
    public void Framing_that_cannot_be_is_an_error(string definition, string words) =>
        Assert.Contains(words, Assert.Single(Project.Run(definition).Diagnostics).GetMessage(null), StringComparison.Ordinal);

    [Fact]
    public void Items_are_shared_across_assemblies_with_the_types_that_they_name()
    {
        const string Library = """
            set: Part
            namespace: Base
            items: [{ tag: 1, name: Id, type: Serial }, { tag: 2, name: Spares, type: Spare, list: prefixed }]
            ---
            pack: Serial
            fields: [{ name: Number, type: oid }]
            ---
            set: Spare
            extends: Part
            """;
        Assert.Empty(Project.Build([Library], out Compilation library, Project.Empty.WithAssemblyName("Parts")));
        Compilation user = Project.Empty.AddReferences(MetadataReference.CreateFromImage(Project.Emit(library)));

        Assert.Empty(Project.Build([A + "extends: Base.Part\n" + Tagged], out Compilation output, user));

        var id = (IPropertySymbol)output.GetTypeByMetadataName("N.ADecoder")!.GetMembers("Id").Single();
        Assert.Equal("Base.SerialDecoder", id.Type.ToString());
    }
}
