extern alias Compiler;

using System.Collections.Immutable;
using System.Globalization;
using System.Text.RegularExpressions;
using Compiler::Misb.Generators;
using Compiler::Misb.Generators.Analyzers;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace Misb.Analyzers.Tests.Support;

/// <summary>Compiles statements against the built Misb.Standards, and runs the analyzers on them.</summary>
/// <remarks>All markings in these tests are fictitious.</remarks>
internal static partial class Snippet
{
    /// <summary>What a right marking of revision 6 needs beside its Classification.</summary>
    public const string Rest =
        "CountryCodingMethod = CountryCodingMethod.Iso3166ThreeLetter, ClassifyingCountry = \"//USA\", "
        + "ObjectCountryCodingMethod = ObjectCountryCodingMethod.Iso3166ThreeLetter, ObjectCountryCodes = \"USA\", Version = 6";

    public const string Whole = "Classification = Classification.Secret, " + Rest;

    public const string Prelude = """
        global using System;
        global using Misb.Klv;
        global using Misb.St0102;
        global using Misb.St0601;
        global using Misb.St0808;
        global using Misb.St0903;
        global using static Outside;

        static class Outside
        {
            public static bool Flag;
            public static int Number;
            public static string Text = "";
            public static string? MaybeText;
            public static byte[] Bytes = [];
            public static SecurityEncoder Stored;
            public static void Take(object? value) { }
            public static void Fill(ref SecurityEncoder marking) { }
        }
        """;

    private const string AnalyzerCrashed = "AD0001";

    private static readonly string[] ReferencedNames =
    [
        "System.Private.CoreLib",
        "System.Runtime",
        "System.Memory",
        "System.Console",
        "System.Linq",
        "System.Collections",
        "System.Runtime.InteropServices",
        "System.Text.Json",
        "Misb.Klv",
        "Misb.Standards",
    ];

    public static ImmutableArray<DiagnosticAnalyzer> Analyzers { get; } =
    [new EncoderAnalyzer(), new DroppedResultAnalyzer(), new LostWriteAnalyzer()];

    public static CSharpCompilationOptions Options { get; } =
        new(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable);

    public static MetadataReference[] References { get; } =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path => ReferencedNames.Contains(Path.GetFileNameWithoutExtension(path)))
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    /// <summary>A marking that is right but for the given assignments, and is encoded.</summary>
    public static string Marking(string assignments)
    {
        bool IsReplaced(string usual) => Regex.IsMatch(assignments, $@"\b{usual.Split(' ')[0]} =");

        IEnumerable<string> kept = Whole.Split(", ").Where(usual => !IsReplaced(usual));
        return $"_ = new SecurityEncoder {{ {string.Join(", ", kept.Append(assignments))} }}.ToArray();";
    }

    public static Compilation Compile(string code, string? definition = null)
    {
        Compilation compilation = CSharpCompilation.Create(
            "Snippet",
            [CSharpSyntaxTree.ParseText(code), CSharpSyntaxTree.ParseText(Prelude)],
            References,
            Options
        );
        if (definition is not null)
        {
            _ = CSharpGeneratorDriver
                .Create([new KlvGenerator().AsSourceGenerator()], [new Definition(definition)])
                .RunGeneratorsAndUpdateCompilation(compilation, out compilation, out var faults);
            Assert.Empty(faults);
        }

        return compilation;
    }

    public static async Task<List<Diagnostic>> AnalyzeAsync(Compilation compilation, bool mustCompile = true)
    {
        bool IsUnexpected(Diagnostic diagnostic) =>
            diagnostic.Id == AnalyzerCrashed || (mustCompile && diagnostic is { Id: ['C', 'S', ..], Severity: DiagnosticSeverity.Error });

        ImmutableArray<Diagnostic> all = await compilation.WithAnalyzers(Analyzers).GetAllDiagnosticsAsync();
        Assert.False(all.Any(IsUnexpected), string.Join('\n', all.Where(IsUnexpected)));
        return
        [
            .. all.Where(diagnostic => diagnostic.Id.StartsWith("MISB", StringComparison.Ordinal))
                .OrderBy(diagnostic => diagnostic.Location.SourceSpan.Start)
                .ThenBy(diagnostic => diagnostic.Id),
        ];
    }

    /// <summary>Expects exactly the marked diagnostics: <c>«E2003:value»</c> is an error and <c>«W2006:value»</c> a warning.</summary>
    public static async Task ExpectAsync(string marked, string? definition = null)
    {
        List<string> expected = [];
        while (Mark().Match(marked) is { Success: true } mark)
        {
            Group value = mark.Groups[2];
            expected.AddRange(mark.Groups[1].Value.Split('+').Select(id => Describe(id, mark.Index, value.Value)));
            marked = marked.Remove(mark.Index, mark.Length).Insert(mark.Index, value.Value);
        }

        List<Diagnostic> found = await AnalyzeAsync(Compile(marked, definition));
        Assert.Equal(expected, found.Select(Describe));
    }

    public static string TextOf(Diagnostic diagnostic) =>
        diagnostic.Location.SourceTree!.GetText().ToString(diagnostic.Location.SourceSpan);

    private static string Describe(Diagnostic diagnostic)
    {
        string mark = diagnostic.Severity.ToString()[0] + diagnostic.Id["MISB".Length..];
        return Describe(mark, diagnostic.Location.SourceSpan.Start, TextOf(diagnostic));
    }

    private static string Describe(string id, int start, string text) =>
        string.Create(CultureInfo.InvariantCulture, $"{id}@{start} {text}");

    [GeneratedRegex("«([^:]+):([^»]*)»")]
    private static partial Regex Mark();

    private sealed class Definition(string yaml) : AdditionalText
    {
        public override string Path => "vendor.misb.yaml";

        public override SourceText GetText(CancellationToken cancellationToken = default) => SourceText.From(yaml);
    }
}
