using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using Misb.Generators.Parsing;

namespace Misb.Generators;

/// <summary>The mistakes of definitions as the compiler shows them. Each is spelled out, as release tracking demands.</summary>
internal static class DefinitionDiagnostics
{
    private const string Category = "MisbDefinition";

    public static readonly DiagnosticDescriptor InvalidYaml = new(
        "MISB1001",
        "The file is not valid YAML",
        "{0}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB1001")
    );

    public static readonly DiagnosticDescriptor UnknownKey = new(
        "MISB1002",
        "Unknown key",
        "{0}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB1002")
    );

    public static readonly DiagnosticDescriptor MissingKey = new(
        "MISB1003",
        "A key is missing",
        "{0}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB1003")
    );

    public static readonly DiagnosticDescriptor InvalidValue = new(
        "MISB1004",
        "The value is not of the expected kind",
        "{0}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB1004")
    );

    public static readonly DiagnosticDescriptor Duplicate = new(
        "MISB1005",
        "A tag, name, value or UL is used twice",
        "{0}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB1005")
    );

    public static readonly DiagnosticDescriptor MalformedKey = new(
        "MISB1006",
        "The key or UL is malformed",
        "{0}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB1006")
    );

    public static readonly DiagnosticDescriptor ValueTooWide = new(
        "MISB1007",
        "An enum value or bit field does not fit its item",
        "{0}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB1007")
    );

    public static readonly DiagnosticDescriptor UnknownName = new(
        "MISB1008",
        "Unknown type, enum or item",
        "{0}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB1008")
    );

    public static readonly DiagnosticDescriptor DoesNotApply = new(
        "MISB1009",
        "The key does not apply here",
        "{0}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB1009")
    );

    public static readonly DiagnosticDescriptor PastLimit = new(
        "MISB1010",
        "The definition is past a limit",
        "{0}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB1010")
    );

    public static readonly DiagnosticDescriptor BrokenReference = new(
        "MISB1011",
        "A definition that this one uses has errors",
        "{0}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB1011")
    );

    public static readonly DiagnosticDescriptor Doubtful = new(
        "MISB1012",
        "The definition probably does not say what was meant",
        "{0}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB1012")
    );

    public static readonly DiagnosticDescriptor OldLanguage = new(
        "MISB1901",
        "The version of C# is too old",
        "{0}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB1901")
    );

    public static readonly DiagnosticDescriptor NoRuntime = new(
        "MISB1902",
        "The project cannot use Misb.Klv",
        "{0}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB1902")
    );

    public static readonly DiagnosticDescriptor Copy = new(
        "MISB1903",
        "A referenced assembly already has the definition",
        "{0}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB1903")
    );

    public static readonly DiagnosticDescriptor NotUsed = new(
        "MISB1904",
        "A definition in a .misb.yml file is not used",
        "{0}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB1904")
    );

    public static Diagnostic For(Mistake mistake)
    {
        var characters = TextSpan.FromBounds(mistake.Start.Offset, mistake.End.Offset);
        var lines = new LinePositionSpan(new(mistake.Start.Line, mistake.Start.Column), new(mistake.End.Line, mistake.End.Column));
        return Diagnostic.Create(DescriptorOf(mistake.Kind), Location.Create(mistake.Path, characters, lines), mistake.Message);
    }

    private static DiagnosticDescriptor DescriptorOf(MistakeKind kind) =>
        kind switch
        {
            MistakeKind.InvalidYaml => InvalidYaml,
            MistakeKind.UnknownKey => UnknownKey,
            MistakeKind.MissingKey => MissingKey,
            MistakeKind.InvalidValue => InvalidValue,
            MistakeKind.Duplicate => Duplicate,
            MistakeKind.MalformedKey => MalformedKey,
            MistakeKind.ValueTooWide => ValueTooWide,
            MistakeKind.UnknownName => UnknownName,
            MistakeKind.DoesNotApply => DoesNotApply,
            MistakeKind.PastLimit => PastLimit,
            MistakeKind.BrokenReference => BrokenReference,
            MistakeKind.Doubtful => Doubtful,
            MistakeKind.OldLanguage => OldLanguage,
            MistakeKind.NoRuntime => NoRuntime,
            MistakeKind.Copy => Copy,
            MistakeKind.NotUsed => NotUsed,
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };
}
