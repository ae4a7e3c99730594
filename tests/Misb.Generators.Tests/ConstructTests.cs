using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using YamlDotNet.RepresentationModel;

namespace Misb.Generators.Tests;

/// <summary>Each construct of the language has a small definition in the folder Constructs, and beside it the code that it gives.</summary>
/// <remarks>The snapshots of <c>set</c> and <c>pack</c> are whole. The others leave out the members that those two already show.</remarks>
public class ConstructTests
{
    private static readonly string Folder = Repository.PathOf("tests/Misb.Generators.Tests/Constructs");
    private static readonly string[] All = [.. Directory.GetFiles(Folder, "*.yaml").Select(path => Path.GetFileNameWithoutExtension(path))];
    private static readonly string[] Whole = ["set", "pack"];

    private static readonly HashSet<string> CommonMembers =
    [
        .. Whole.SelectMany(Generate).SelectMany(source => Members(source.SyntaxTree.GetRoot())).Select(TextOf),
    ];

    public static TheoryData<string> Constructs => [.. All];

    [Theory]
    [MemberData(nameof(Constructs))]
    public Task The_generated_code_is_that_of_the_snapshot(string construct)
    {
        IEnumerable<string> files = Whole.Contains(construct)
            ? Generate(construct).Select(source => $"// {source.HintName}\n{source.SourceText}")
            : Generate(construct).Where(IsOfSample).Select(source => $"// {source.HintName}\n{OwnCode(source)}");
        return Verify(string.Join("\n", files), extension: "cs").UseDirectory(Folder).UseFileName(construct);
    }

    [Fact]
    public void Every_construct_compiles_without_a_warning()
    {
        // In one project, each needs a namespace and keys of its own.
        static string Apart(string construct, int index) =>
            Read(construct).Replace("Acme", $"Acme{index}").Replace("0E.01.03.7F", $"0E.01.{index:X2}.7F");

        Assert.Empty(Project.Build([.. All.Select(Apart)], out _));
    }

    [Fact]
    public void No_line_of_generated_code_is_too_long()
    {
        // The definition that travels with the assembly stands before the namespace, and is not wrapped.
        IEnumerable<string> files = All.SelectMany(Generate).Select(source => source.SourceText.ToString());
        IEnumerable<string> lines = files.SelectMany(file =>
            file.Split('\n').SkipWhile(line => !line.StartsWith("namespace ", StringComparison.Ordinal))
        );
        Assert.DoesNotContain(lines, line => line.Length > 140);
    }

    [Fact]
    public void Every_key_and_type_of_the_language_has_a_snapshot()
    {
        HashSet<string> shown = [.. All.SelectMany(Documents).SelectMany(document => WordsIn(document, "set"))];
        IEnumerable<string> keys = Vocabulary.Keys.SelectMany(mapping => mapping.Value.Select(key => $"{Family(mapping.Key)}: {key}"));
        IEnumerable<string> types = Vocabulary.Types.Select(type => $"type {type}");

        Assert.Empty(keys.Concat(types).Except(shown));
    }

    private static string Read(string construct) => File.ReadAllText(Path.Combine(Folder, construct + ".yaml"));

    private static IEnumerable<GeneratedSourceResult> Generate(string construct)
    {
        GeneratorRunResult result = Project.Run(Read(construct));
        Assert.Empty(result.Diagnostics);
        return result.GeneratedSources;
    }

    private static bool IsOfSample(GeneratedSourceResult source) => source.HintName.StartsWith("Acme.Sample", StringComparison.Ordinal);

    private static IEnumerable<MemberDeclarationSyntax> Members(SyntaxNode root) =>
        root.DescendantNodes()
            .OfType<MemberDeclarationSyntax>()
            .Where(member => member.Parent is TypeDeclarationSyntax or BaseNamespaceDeclarationSyntax);

    private static string TextOf(SyntaxNode node) => node.ToFullString().Trim();

    /// <summary>The file's types, without the types and members that are the same as in a plain set or pack.</summary>
    private static string OwnCode(GeneratedSourceResult source)
    {
        SyntaxNode root = source.SyntaxTree.GetRoot();
        SyntaxNode own = root.RemoveNodes(
            Members(root).Where(member => CommonMembers.Contains(TextOf(member))),
            SyntaxRemoveOptions.KeepNoTrivia
        )!;
        return own.DescendantNodes().OfType<BaseNamespaceDeclarationSyntax>().Single().Members.ToFullString().TrimStart();
    }

    private static IEnumerable<YamlNode> Documents(string construct)
    {
        var stream = new YamlStream();
        stream.Load(new StringReader(Read(construct)));
        return stream.Documents.Select(document => document.RootNode);
    }

    /// <summary>Kinds of mapping in which a key means the same share their snapshots.</summary>
    private static string Family(string mapping) =>
        mapping switch
        {
            "pack" or "codeTable" => "set",
            "field" or "id" or "rule" => "item",
            _ => mapping,
        };

    /// <summary>Each key under a node, with the family of its mapping, and each type.</summary>
    private static IEnumerable<string> WordsIn(YamlNode node, string family) =>
        node switch
        {
            YamlSequenceNode list => list.SelectMany(element => WordsIn(element, family)),
            YamlMappingNode mapping => mapping.SelectMany(entry => WordsIn(entry.Key.ToString(), entry.Value, family)),
            _ => [],
        };

    private static IEnumerable<string> WordsIn(string key, YamlNode value, string family)
    {
        string innerFamily = key switch
        {
            "items" or "fields" or "id" => "item",
            "enums" or "flags" => "member",
            "bits" => "bitField",
            "identified-by" => "identifiedBy",
            "before" or "checksum" or "version" or "options" => key,
            _ => family,
        };
        IEnumerable<string> inner = key == "type" ? [$"type {value}"] : WordsIn(value, innerFamily);
        return inner.Append($"{family}: {key}");
    }
}
