using System.Text.RegularExpressions;

namespace Misb.Generators.Checking;

/// <summary>How a message about an unknown name ends.</summary>
internal static class Advice
{
    /// <summary>A type spelt as in other languages: uint16, int8 or float32. The groups capture the letter of its short form.</summary>
    private static readonly Regex LongTypeName = new(@"^(?:(u)int|(i)nt|(f)loat)(?=\d)");

    public static string DidYouMean(string name) => $"did you mean '{name}'?";

    public static string OneOf(IEnumerable<string> names) => $"expected one of: {string.Join(", ", names)}";

    /// <summary>Suggests the candidate that was most likely meant; null when none is close.</summary>
    public static string? Nearest(string typed, IEnumerable<string> candidates) =>
        LooseName.Nearest(LongTypeName.Replace(typed, "$1$2$3"), candidates) is { } nearest ? DidYouMean(nearest) : null;
}
