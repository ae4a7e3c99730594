using System.Collections.Immutable;
using Microsoft.CodeAnalysis;

namespace Misb.Generators.Analyzers;

/// <summary>The mistakes in C# that uses a codec.</summary>
/// <remarks>Ids and severities are spelled out, because release tracking reads only constants.</remarks>
internal static class UsageDiagnostics
{
    private const string Category = "MisbUsage";

    private static readonly DiagnosticDescriptor MissingItem = new(
        "MISB2001",
        KlvRules.MissingItem.Title,
        "{0}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB2001")
    );

    private static readonly DiagnosticDescriptor UndefinedValue = new(
        "MISB2002",
        KlvRules.UndefinedValue.Title,
        "{0}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB2002")
    );

    private static readonly DiagnosticDescriptor WrongSeparator = new(
        "MISB2003",
        KlvRules.WrongSeparator.Title,
        "{0}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB2003")
    );

    private static readonly DiagnosticDescriptor MissingAffix = new(
        "MISB2004",
        KlvRules.MissingAffix.Title,
        "{0}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB2004")
    );

    private static readonly DiagnosticDescriptor MalformedCode = new(
        "MISB2005",
        KlvRules.MalformedCode.Title,
        "{0}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB2005")
    );

    private static readonly DiagnosticDescriptor UnlistedCode = new(
        "MISB2006",
        KlvRules.UnlistedCode.Title,
        "{0}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB2006")
    );

    private static readonly DiagnosticDescriptor DuplicateEntry = new(
        "MISB2007",
        KlvRules.DuplicateEntry.Title,
        "{0}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB2007")
    );

    private static readonly DiagnosticDescriptor WrongOrder = new(
        "MISB2008",
        KlvRules.WrongOrder.Title,
        "{0}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB2008")
    );

    private static readonly DiagnosticDescriptor WrongLength = new(
        "MISB2009",
        KlvRules.WrongLength.Title,
        "{0}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB2009")
    );

    private static readonly DiagnosticDescriptor WrongCharacter = new(
        "MISB2010",
        KlvRules.WrongCharacter.Title,
        "{0}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB2010")
    );

    private static readonly DiagnosticDescriptor InvalidDate = new(
        "MISB2011",
        KlvRules.InvalidDate.Title,
        "{0}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB2011")
    );

    private static readonly DiagnosticDescriptor OutOfRange = new(
        "MISB2012",
        KlvRules.OutOfRange.Title,
        "{0}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB2012")
    );

    private static readonly DiagnosticDescriptor NotInVersion = new(
        "MISB2013",
        KlvRules.NotInVersion.Title,
        "{0}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB2013")
    );

    private static readonly DiagnosticDescriptor Deprecated = new(
        "MISB2014",
        KlvRules.Deprecated.Title,
        "{0}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB2014")
    );

    private static readonly DiagnosticDescriptor NotAllowed = new(
        "MISB2015",
        KlvRules.NotAllowed.Title,
        "{0}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB2015")
    );

    private static readonly DiagnosticDescriptor WrongCount = new(
        "MISB2016",
        KlvRules.WrongCount.Title,
        "{0}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB2016")
    );

    private static readonly DiagnosticDescriptor BufferTooSmall = new(
        "MISB2017",
        KlvRules.BufferTooSmall.Title,
        "{0}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB2017")
    );

    private static readonly DiagnosticDescriptor ZeroLength = new(
        "MISB3014",
        KlvRules.ZeroLength.Title,
        "{0}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB3014")
    );

    /// <summary>One for each of the <see cref="KlvRules"/> that constants can break.</summary>
    public static readonly ImmutableArray<DiagnosticDescriptor> Rules = ImmutableArray.Create(
        MissingItem,
        UndefinedValue,
        WrongSeparator,
        MissingAffix,
        MalformedCode,
        UnlistedCode,
        DuplicateEntry,
        WrongOrder,
        WrongLength,
        WrongCharacter,
        InvalidDate,
        OutOfRange,
        NotInVersion,
        Deprecated,
        NotAllowed,
        WrongCount,
        BufferTooSmall,
        ZeroLength
    );

    public static readonly DiagnosticDescriptor DroppedResult = new(
        "MISB2020",
        "The result of a Try method is dropped",
        "The result of {0} is dropped, so a failure goes unnoticed; test it, as in 'if (!{0}(…))', or discard it with '_ ='",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB2020")
    );

    public static readonly DiagnosticDescriptor UnknownRules = new(
        "MISB2021",
        "Some rules of an encoder cannot be checked",
        "Not all rules of {0} are checked here, because another release of Misb.Generators generated {1} and this one does not know {2}; "
            + "update Misb.Generators and Misb.Klv in this project, or rebuild {1} with the release that this project uses",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB2021")
    );

    public static readonly DiagnosticDescriptor LostWrite = new(
        "MISB2022",
        "A change to an encoder is lost",
        "This change to '{0}' is never read, so it is lost: an encoder is a struct, and {1}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink.For("MISB2022")
    );
}
