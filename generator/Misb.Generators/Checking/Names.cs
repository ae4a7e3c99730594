using System.Text.RegularExpressions;

namespace Misb.Generators.Checking;

/// <summary>The names that a definition may give. All of them are C# identifiers.</summary>
internal static class Names
{
    private const int MaxNameLength = 100;
    private const int MaxNamespaceLength = 200;

    private const string ReservedWords =
        "abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else enum "
        + "event explicit extern false finally fixed float for foreach goto if implicit in int interface internal is lock long "
        + "namespace new null object operator out override params private protected public readonly ref return sbyte sealed short "
        + "sizeof stackalloc static string struct switch this throw true try typeof uint ulong unchecked unsafe ushort using virtual "
        + "void volatile while __arglist __makeref __reftype __refvalue";

    private static readonly HashSet<string> Keywords = [.. ReservedWords.Split(' ')];
    private static readonly Regex Name = new(@"\A[A-Z][A-Za-z0-9]*\z");
    private static readonly Regex Identifier = new(@"\A[A-Za-z_][A-Za-z0-9_]*\z");

    public static bool IsName(string text) => text.Length <= MaxNameLength && Name.IsMatch(text);

    public static bool IsNamespace(string text) =>
        text.Length <= MaxNamespaceLength && text.Split('.').All(part => Identifier.IsMatch(part) && !Keywords.Contains(part));

    /// <summary>Turns <c>sensor latitude</c> or <c>sensor_latitude</c> into <c>SensorLatitude</c>.</summary>
    public static string ToPascalCase(string text)
    {
        string[] words = text.Split([' ', '_', '-', '.'], StringSplitOptions.RemoveEmptyEntries);
        return string.Concat(words.Select(word => char.ToUpperInvariant(word[0]) + word.Substring(1)));
    }
}
