using System.Buffers;
using System.Text;
using System.Text.Json;
using Misb.Definitions;
using Misb.Klv;
using Misb.St0102;
using Misb.St0601;
using Misb.Standards;

namespace Misb.Generators.Tests;

public sealed class LoadingTests : IDisposable
{
    private const string Key = "06.0E.2B.34.02.0B.01.01.0E.01.03.7F.02.00.00.00";
    private const string Winch = $"set: Winch\nnamespace: Acme\nlocal-key: {Key}\nitems:\n  - {{ tag: 4, name: Cable, type: u16 }}\n";
    private const string Crane = "set: Crane\nnamespace: Acme\nitems:\n  - { tag: 1, name: Winch, type: Winch }\n";

    private readonly TemporaryFolder _folder = new();

    [Fact]
    public void A_nested_shipped_set_is_the_shipped_descriptor_and_is_strict()
    {
        KlvSetDescriptor set = Loading.Catalog(Winch + "  - { tag: 5, name: Security, type: Misb.St0102.Security }").Find("Winch")!;

        Assert.Same(SecurityDecoder.Descriptor, set.FindItem("Security")!.Nested);
        Assert.True(KlvSet.TryDecodeValue(set, Hex.Bytes("05 03 01 01 01  05 03 01 01 04"), out KlvSet contradicted, out _));
        Assert.False(contradicted.GetItem(set.FindItem("Security")!).AsSet().HasValue);
    }

    [Fact]
    public void An_extended_shipped_set_takes_its_key_and_keeps_its_codecs_and_nested_sets()
    {
        const string Extension =
            "set: Uas\nnamespace: Acme\nextends: Misb.St0601.UasDatalink\nitems: [{ tag: 1000, name: Charge, type: u8 }]";
        KlvCatalog catalog = Loading.Catalog(Extension, warning => Assert.Fail(warning.ToString()));

        KlvSetDescriptor set = catalog.Find(Hex.Bytes(UasDatalinkDecoder.Descriptor.LocalKey.ToString()!))!;
        Assert.Equal("Acme.Uas", set.FullName);
        Assert.Contains(set.Items, item => item.Codec is not null);
        foreach (KlvItemDescriptor shipped in UasDatalinkDecoder.Descriptor.Items)
        {
            Assert.Equal(shipped.Codec?.GetType(), set.FindItem(shipped.Name)!.Codec?.GetType());
            Assert.Same(shipped.Nested, set.FindItem(shipped.Name)!.Nested);
        }
    }

    [Theory]
    [InlineData("Acme.Grid")]
    [InlineData("Misb.St1303.MdArray")]
    public void The_item_of_a_hand_written_codec_is_bytes(string codec)
    {
        KlvCatalog catalog = Loading.Catalog(Winch + $"  - {{ tag: 5, name: Grid, codec: {codec}, options: {{ rows: 2 }} }}");

        Assert.True(catalog.TryDecode(Hex.Bytes($"{Key} 04 05 02 CA FE"), out KlvSet set, out _));
        Assert.Equal("""{"Grid":"CAFE"}""", KlvJson.ToJson(set));
        Assert.Empty(set.Validate());
    }

    [Fact]
    public void A_compiled_catalogue_of_the_users_is_a_base_even_for_sets_that_it_leaves_out()
    {
        const string Hook = "set: Hook\nnamespace: Acme\nitems: [{ tag: 1, name: Load, type: u8 }]";
        _ = Project.Build([Winch, Hook], out var output, Project.Empty.WithAssemblyName(nameof(LoadingTests)));
        Type decoder = Project.Load(output).GetType("Acme.WinchDecoder")!;
        KlvSetDescriptor winch = decoder.GetProperty("Descriptor")!.GetMethod!.CreateDelegate<Func<KlvSetDescriptor>>()();

        KlvSetDescriptor crane = KlvDefinitions
            .Parse(new KlvCatalog(winch), Crane + "  - { tag: 2, name: Hook, type: Hook }")
            .Find("Crane")!;

        Assert.Same(winch, crane.FindItem("Winch")!.Nested);
        Assert.True(KlvSet.TryDecodeValue(crane, Hex.Bytes("01 04 04 02 01 00  02 03 01 01 07"), out KlvSet set, out _));
        Assert.Equal("""{"Winch":{"Cable":256},"Hook":{"Load":7}}""", KlvJson.ToJson(set));
    }

    [Fact]
    public void A_loaded_catalogue_is_a_base()
    {
        KlvCatalog first = Loading.Catalog(Winch);

        Assert.Same(first.Find("Winch"), KlvDefinitions.Parse(first, Crane).Find("Crane")!.FindItem("Winch")!.Nested);
        Assert.Null(first.Find("Crane"));
    }

    [Fact]
    public void A_set_can_hold_itself()
    {
        KlvSetDescriptor set = Loading.Catalog(Winch + "  - { tag: 5, name: Parts, type: Winch, repeat: true }").Find("Winch")!;

        Assert.Same(set, set.FindItem("Parts")!.Nested);
    }

    [Theory]
    [InlineData(1, "01070908")]
    [InlineData(0, "error MISB2015: Fix.Beacon is not allowed unless Kind is 1")]
    public void A_field_is_written_only_if_its_condition_holds(int kind, string outcome)
    {
        const string Fix = """
            pack: Fix
            namespace: Acme
            fields:
              - { name: Kind, type: u8 }
              - { name: Beacon, type: u8, if: Kind is 1 }
              - { name: Rest, type: u8, list: packed }
            """;
        var value = new ArrayBufferWriter<byte>();
        var json = JsonElement.Parse($$"""{"Kind":{{kind}},"Beacon":7,"Rest":[9,8]}""");

        bool isWritten = KlvJson.TryEncodeValue(Loading.Catalog(Fix).Find("Acme.Fix")!, json, value, out KlvError error);

        Assert.Equal(outcome, isWritten ? Hex.Of(value.WrittenSpan) : error.ToString());
    }

    [Fact]
    public void A_folder_is_searched_at_any_depth_but_not_for_copies()
    {
        string winch = _folder.Write("parts/deep/winch.MISB.yml", Winch);
        _ = _folder.Write("crane.misb.yaml", Crane);
        _ = _folder.Write("bin/Debug/crane.misb.yaml", Crane);
        _ = _folder.Write("notes.yaml", "not: a definition");

        KlvCatalog catalog = KlvDefinitions.Load(new KlvCatalog(), [_folder.Root, winch]);

        Assert.Equal(["Crane", "Winch"], catalog.Sets.Select(set => set.Name));
    }

    [Fact]
    public void An_extension_wins_over_its_base_whatever_their_files_are_called()
    {
        _ = _folder.Write("a.misb.yaml", "set: Better\nnamespace: Acme\nextends: Winch\nitems: [{ tag: 9, name: Load, type: u8 }]");
        _ = _folder.Write("b.misb.yaml", Winch);

        KlvCatalog catalog = KlvDefinitions.Load(new KlvCatalog(), [_folder.Root], warning => Assert.Fail(warning.ToString()));

        Assert.Equal("Better", catalog.Find(Hex.Bytes(Key))!.Name);
    }

    [Fact]
    public void Of_two_extensions_with_one_key_the_later_gets_a_warning_unless_it_extends_the_other()
    {
        const string First = "---\nset: First\nextends: Winch\nitems: [{ tag: 8, name: Load, type: u8 }]\n";
        const string Second = "---\nset: Second\nitems: [{ tag: 9, name: Speed, type: u8 }]\nextends: ";

        string warning = Assert.Single(Loading.MistakesOf(Winch + First + Second + "Winch"));

        Assert.StartsWith("a.misb.yaml(11,6): warning MISB1012: Acme.First has inherited the same key", warning);
        Assert.Empty(Loading.MistakesOf(Winch + First + Second + "First"));
    }

    [Fact]
    public void A_copy_of_a_shipped_definition_gets_the_compilers_warning()
    {
        string copy = File.ReadAllText(Repository.PathOf("definitions/st0808.misb.yaml"));

        Assert.Equal(Assert.Single(Project.Run(copy).Diagnostics).ToString(), Assert.Single(Loading.MistakesOf(copy)));
    }

    [Fact]
    public void The_shipped_definitions_load_as_they_compile()
    {
        KlvCatalog loaded = KlvDefinitions.Load(new KlvCatalog(), [Repository.PathOf("definitions")]);

        Assert.All(StandardSets.Catalog.Sets, shipped => Assert.Equal(Describe(shipped), Describe(loaded.Find(shipped.FullName)!)));

        static IEnumerable<string> Describe(KlvSetDescriptor set) =>
            from item in set.Items
            let encoding = item.Type is KlvType.Codec or KlvType.Bytes ? "bytes" : item.DescribeEncoding()
            select $"{item.Tag} {item} {encoding} {item.Nested?.FullName} {string.Join(' ', item.DescribeRules())}";
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void A_mistake_has_its_place_in_a_file_with_a_byte_order_mark(string encodingName)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        string text = Winch.Replace("u16", "u61", StringComparison.Ordinal).ReplaceLineEndings("\r\n");
        string path = _folder.Write("winch.misb.yml", [.. encoding.Preamble, .. encoding.GetBytes(text)]);

        var refusal = Assert.Throws<KlvDefinitionException>(() => KlvDefinitions.Load(StandardSets.Catalog, [path]));

        KlvDefinitionMistake mistake = Assert.Single(refusal.Mistakes);
        Assert.Equal(
            ("MISB1008", KlvSeverity.Error, path, 5, 34),
            (mistake.Id, mistake.Severity, mistake.Path, mistake.Line, mistake.Column)
        );
    }

    [Fact]
    public void A_file_past_the_limit_is_refused()
    {
        string path = _folder.Write("large.misb.yaml", Winch + new string('#', 1 << 20));

        var refusal = Assert.Throws<KlvDefinitionException>(() => KlvDefinitions.Load(StandardSets.Catalog, [path]));

        Assert.Equal("MISB1010", Assert.Single(refusal.Mistakes).Id);
    }

    public void Dispose() => _folder.Dispose();
}
