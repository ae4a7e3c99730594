using System.Reflection;

namespace Misb.Generators;

internal static class HelpLink
{
    /// <summary>Where the packager has published the folder <c>docs</c>, from the build's property of this name.</summary>
    private static readonly string? DocsUrl = typeof(HelpLink)
        .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .FirstOrDefault(metadata => metadata.Key == "MisbDocsUrl")
        ?.Value;

    /// <summary>The section of a diagnostic in the manual; null when the manual has no address.</summary>
    public static string? For(string id) => DocsUrl is null ? null : $"{DocsUrl.TrimEnd('/')}/diagnostics.md#{id.ToLowerInvariant()}";
}
