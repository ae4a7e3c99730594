using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace Misb.Generators.Tests;

public partial class MistakeTests
{
    private const string Head = "set: A\nnamespace: N\n";
    private const string Key = "06.0E.2B.34.02.0B.01.01.0E.01.03.7F.01.00.00.00";
    private const string UniversalKey = "06.0E.2B.34.02.01.01.01.0E.01.03.7F.01.00.00.00";
    private const string One = "items:\n  - { tag: 1, name: X, type: u8 }\n";

    private static readonly Dictionary<string, string[]> Cases = new()
    {
        ["MISB1001"] =
        [
            Head + "items: [\nfoo: 1\n",
            Head + "items:\n\t- x\n",
            Head + "doc: *missing\n",
            Head + "doc: \"\\UFFFFFFFF\"\n",
            Head + "doc: a: b\n",
            Head + "doc: caf\uFFFD\n",
            "s\0e\0t\0",
        ],
        ["MISB1002"] =
        [
            Head + "items:\n  - { tag: 1, name: X, type: u8, requierd: true }\n",
            Head + One + "colour: red\n",
            "Set: A\nnamespace: N\n" + One,
        ],
        ["MISB1003"] =
        [
            "",
            "set: A\n" + One,
            Head + "items:\n  - { name: X, type: u8 }\n",
            Head + "items:\n  - { tag: 1, name: X, type: imapb, length: 2 }\n",
        ],
        ["MISB1004"] =
        [
            "- 1",
            "set: A\nnamespace: my.class\n" + One,
            Item("type: u8").Replace("name: X", "name: sensor latitude", StringComparison.Ordinal),
            Item("type: u8, required: maybe"),
            Item("type: u16, map: [360, 0]"),
            Item("type: i16, scale: 0"),
            Item("type: i16, scale: 1/0"),
            Item("type: utf8, list: loose"),
            Item("type: u8, scale: 1e-9, offset: 1e9"),
            Item("type: utf8, length: 8, pad: 0x80"),
            Item("type: utf16, length: 7, pad: 0"),
            Item("type: u16, byte-order: intel"),
            Item("type: u8, count: 0"),
            Item("type: u8, count: X"),
            Item("type: f32, list: packed, length: 6"),
            Pack("{ name: N, type: f32 }, { name: X, type: u8, count: N }"),
            Pack("{ name: X, type: Q, length: 3 }") + "---\npack: Q\nfields: [{ name: X, type: u16 }]\n",
            Head + "items: []\n",
            Head + One + "flags: { F: { Hot: 0x80 } }\n",
            Item("type: u8").Replace("name: X", "name: Validate", StringComparison.Ordinal),
            Item("type: u8, rules: [{ required: true, when: X == 1 }]"),
            Item("type: u8, rules: [{ required: true, when: X > 1 and X < -1 }]"),
            Item("type: u8, rules: [{ required: true, when: X > 1.5 }]"),
            Item("type: f32, rules: [{ required: true, when: X > 1 }]"),
            Item("type: ascii, date: DDMMYY"),
            Item("type: utf8, max-length: 1.000"),
            Head + "extends: A\n",
        ],
        ["MISB1005"] =
        [
            Head + One + "  - { tag: 1, name: Y, type: u8 }\n",
            Head + One + "  - { tag: 2, name: X, type: u8 }\n",
            Head + One + "checksum: { tag: 1, kind: sum16 }\n",
            Head + One + "set: B\n",
            Head
                + $"universal-key: {UniversalKey}\nitems:\n  - {{ ul: {Key}, name: X, type: u8 }}\n"
                + $"  - {{ ul: {Key.Replace("01.01.0E", "01.03.0E", StringComparison.Ordinal)}, name: Y, type: u8 }}\n",
            Head + One + "enums: { E: { P: 1, Q: 1 } }\n",
            Head + One + "enums: { ADecoder: { P: 1 } }\n",
            Head + One + "---\nset: A\n" + One,
            Head + "extends: Misb.St0601.UasDatalink\nitems:\n  - { tag: 13, name: Mine, type: u8 }\n",
        ],
        ["MISB1006"] =
        [
            Head + $"local-key: {Key[..^3]}\n" + One,
            Head + $"local-key: {UniversalKey}\n" + One,
            Head + $"local-key: {Key[..^1]}G\n" + One,
        ],
        ["MISB1007"] =
        [
            Item("type: u8, enum: E") + "enums: { E: { Big: 256 } }\n",
            Item("type: u8, bits: B") + "bits: { B: { High: 9..8 } }\n",
            Item("type: u8, enum: E") + "enums: { E: { Back: -1 } }\n",
            Item("type: i8, enum: E") + "enums: { E: { Big: 128 } }\n",
        ],
        ["MISB1008"] =
        [
            Item("type: uint16"),
            Item("type: Security"),
            Item("type: Misb.St0102.Securty"),
            Item("type: u8, enum: Mod") + "enums: { Mode: { P: 1 } }\n",
            Item("codec: N.Missing"),
            Head + One + "version: { item: Version }\n",
        ],
        ["MISB1009"] =
        [
            Item("type: u8, separator: \";\""),
            Item("type: uint, map: [0, 1]"),
            Item("type: u16, map: [0, 1], scale: 2"),
            Item("type: ascii, count: 8"),
            Pack("{ name: X, type: u8, count: N }, { name: N, type: u8 }"),
            Pack("{ name: X, type: u8, list: packed }, { name: Y, type: u8 }"),
            Pack("{ name: X, type: bitset }, { name: Y, type: u8 }"),
            Pack("{ name: X, type: Q }, { name: Y, type: u8 }") + "---\npack: Q\nfields: [{ name: X, type: oid }]\n",
            Pack("{ name: X, type: P, count: 2 }"),
            Item("type: imapb, length: 2, map: [0, 1], byte-order: little"),
            Item("type: A"),
            Item("type: utf8, list: packed"),
            Item($"type: u8, ul: {Key}"),
            "pack: P\nnamespace: N\nfields:\n  - { name: X, type: utf8 }\n  - { name: Y, type: u8 }\n",
        ],
        ["MISB1010"] =
        [
            Head + "doc: " + new string('[', 5000),
            Head + "doc: " + new string('x', 1 << 20),
            "a0: &a0 [x, x]\n"
                + string.Concat(Enumerable.Range(1, 30).Select(level => $"a{level}: &a{level} [*a{level - 1}, *a{level - 1}]\n")),
        ],
        ["MISB1012"] =
        [
            Head + One + "flags: { Faults: { None: 0, Hot: 1, Iced: 2, Stuck: 4 } }\n",
            Head + One + "flags: { Faults: { Hot: 0x01, Iced: 0x02 } }\n",
            Pack("{ name: X, type: u16 }") + $"key: {Key}\n",
            Pack("{ name: X, type: u16 }") + $"key: {Key.Replace("02.0B", "02.04", StringComparison.Ordinal)}\n",
            Pack("{ name: X, type: u8, framing: prefixed }, { name: Y, type: u8, framing: prefixed }")
                + $"key: {Key.Replace("02.0B", "02.05", StringComparison.Ordinal)}\n",
            Pack("{ name: X, type: Q }") + "byte-order: little\n---\npack: Q\nfields: [{ name: X, type: u16 }]\n",
        ],
        ["MISB1011"] = [Item("type: B") + "---\nset: B\nitems:\n  - { tag: -1, name: X, type: u8 }\n"],
    };

    public static TheoryData<string> Ids => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Ids))]
    public Task Each_mistake_is_reported_at_its_place(string id) =>
        Verify(string.Join("\n\n", Cases[id].Select(definition => ShowMistake(id, definition)))).UseFileName($"Mistakes.{id}");

    [Theory]
    [MemberData(nameof(Ids))]
    public void Each_mistake_reads_the_same_at_run_time(string id)
    {
        // Whether a codec exists is known only to the compiler.
        foreach (string definition in Cases[id].Where(definition => !definition.Contains("codec:", StringComparison.Ordinal)))
        {
            Assert.Equal(Project.Run(definition).Diagnostics.Select(diagnostic => diagnostic.ToString()), Loading.MistakesOf(definition));
        }
    }

    [Fact]
    public void One_bad_file_does_not_stop_the_others()
    {
        Assert.Equal(2, Project.Build(["items: [", Head + One, "set: B\nnamespace: N\nitems: 3"], out Compilation output).Length);
        Assert.NotNull(output.GetTypeByMetadataName("N.ADecoder"));
        Assert.Equal(
            "MISB1001",
            Assert.Single(Project.Driver(new Definition("a.misb.yaml", null)).RunGenerators(Project.Empty).GetRunResult().Diagnostics).Id
        );
    }

    [Fact]
    public void No_mutation_of_a_definition_crashes_the_generator_or_the_compiler()
    {
        string[] samples =
        [
            .. Repository.Examples("docs/language.md", "yaml").Where(example => !example.Contains("extends", StringComparison.Ordinal)),
            .. Repository.Examples("docs/tutorial.md", "yaml"),
        ];
        string[] words =
        [
            .. samples.SelectMany(sample => Word().Matches(sample)).Select(match => match.Value).Distinct(),
            "0",
            "-1",
            "64",
            "1e400",
            "\"\"",
            "[]",
            "{}",
            "bitset",
            "ul",
            "packed",
            "shared",
            "u64",
            "i24",
            "float",
            "bytes",
        ];
        var random = new Random(336);
        int compiled = 0;
        for (int round = 0; round < 1500; round++)
        {
            string text = samples[round % samples.Length];
            for (int edit = random.Next(2); edit >= 0; edit--)
            {
                MatchCollection matches = Word().Matches(text);
                Match target = matches[random.Next(matches.Count)];
                text = text[..target.Index] + words[random.Next(words.Length)] + text[(target.Index + target.Length)..];
            }

            GeneratorRunResult result = Project.Run(text);
            Assert.True(result.Exception is null, $"{result.Exception}\n{text}");
            Assert.True(result.Diagnostics.Length + result.GeneratedSources.Length > 0, text);
            if (result.GeneratedSources.Length > 1 && result.Diagnostics.IsEmpty && compiled++ < 40)
            {
                Assert.Empty(Project.Build([text], out _));
            }
        }

        Assert.True(compiled > 40);
    }

    /// <summary>The message, then the line that it is about, then a caret under the place.</summary>
    private static string ShowMistake(string id, string definition)
    {
        // A broken reference always comes with the mistake that broke it.
        Diagnostic diagnostic = Assert.Single(Project.Run(definition).Diagnostics, found => id != "MISB1011" || found.Id == id);
        Assert.Equal(id, diagnostic.Id);
        Assert.Empty(diagnostic.Descriptor.HelpLinkUri);

        string message = CSharpDiagnosticFormatter.Instance.Format(diagnostic, CultureInfo.InvariantCulture);
        LinePosition place = diagnostic.Location.GetLineSpan().StartLinePosition;
        string line = definition.Split('\n')[place.Line].Replace('\0', ' ');
        return $"{message}\n{line[..Math.Min(line.Length, 100)]}\n{new string(' ', place.Character)}^";
    }

    private static string Pack(string fields) => $"pack: P\nnamespace: N\nfields: [{fields}]\n";

    private static string Item(string keys) => Head + $"items:\n  - {{ tag: 1, name: X, {keys} }}\n";

    [GeneratedRegex(@"[\w.-]*\w")]
    private static partial Regex Word();
}
