using Microsoft.CodeAnalysis;

namespace Misb.Generators;

/// <summary>The mistakes that a definition can have. Each message is written where the mistake is found, and says what was expected.</summary>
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
}
