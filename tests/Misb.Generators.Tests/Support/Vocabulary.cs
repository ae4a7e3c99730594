using System.Collections;
using System.Reflection;

namespace Misb.Generators.Tests;

/// <summary>The words of the language, taken from the checker's own tables.</summary>
internal static class Vocabulary
{
    /// <summary>The keys of each kind of mapping, under the name that the schema gives that kind.</summary>
    public static Dictionary<string, string[]> Keys { get; } =
        Checker("Keys")
            .GetFields()
            .Where(keys => keys.Name is not ("Encoding" or "Demands"))
            .ToDictionary(keys => char.ToLowerInvariant(keys.Name[0]) + keys.Name[1..], keys => (string[])keys.GetValue(null)!);

    public static string[] Types { get; } = [.. Table<IDictionary>("EncodingChecker", "Types").Keys.Cast<string>()];

    public static string[] Profiles { get; } = Table<string[]>("PurposeChecker", "Profiles");

    private static Type Checker(string name) => Project.Generator.Assembly.GetType($"Misb.Generators.Checking.{name}")!;

    private static T Table<T>(string checker, string field) =>
        (T)Checker(checker).GetField(field, BindingFlags.NonPublic | BindingFlags.Static)!.GetValue(null)!;
}
