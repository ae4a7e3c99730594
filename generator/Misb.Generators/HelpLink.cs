namespace Misb.Generators;

internal static class HelpLink
{
    /// <summary>
    /// The section of a diagnostic in the manual. The path is relative to the repository and to the package, which both hold the page.
    /// </summary>
    public static string For(string id) => "docs/diagnostics.md#" + id.ToLowerInvariant();
}
