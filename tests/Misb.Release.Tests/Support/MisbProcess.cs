using System.Text.RegularExpressions;

namespace Misb.Release.Tests.Support;

/// <summary>Runs the misb command that lies beside the tests, as a user's script would.</summary>
internal static partial class MisbProcess
{
    public static Command Run(params string[] arguments) =>
        Command.Run("dotnet", [Path.Combine(AppContext.BaseDirectory, "misb.dll"), .. arguments]).EnsureSuccess();

    /// <summary>Each command with its flags and their choices, as its help gives them.</summary>
    public static IEnumerable<Promise> Commands()
    {
        string help = Run("--help").Output;
        IEnumerable<string> commands = Section(help, "Commands:").Select(row => row.Split(' ')[0]);
        return [.. Flags("misb", help), .. commands.SelectMany(name => Flags($"misb {name}", Run(name, "--help").Output))];
    }

    private static IEnumerable<Promise> Flags(string command, string help)
    {
        foreach (string row in Section(help, "Options:"))
        {
            string syntax = row.Split("  ")[0];
            string[] names = [.. FlagName().Matches(syntax).Select(name => name.Value)];
            Match value = FlagValue().Match(syntax);
            foreach (string name in names)
            {
                yield return new Promise(command, value.Success ? $"{name} VALUE" : name);
            }

            string[] choices = value.Groups[1].Value.Split('|');
            foreach (string choice in choices.Length > 1 ? choices : [])
            {
                yield return new Promise(command, $"{names[^1]} {choice}");
            }

            if (syntax.Contains("(REQUIRED)", StringComparison.Ordinal))
            {
                yield return new Promise(command, Compatibility.Demand + names[^1]);
            }
        }
    }

    private static IEnumerable<string> Section(string help, string heading) =>
        help.Split('\n', StringSplitOptions.TrimEntries).SkipWhile(line => line != heading).Skip(1).TakeWhile(line => line.Length > 0);

    [GeneratedRegex(@"(?<=^|, )--?[\w?-]+")]
    private static partial Regex FlagName();

    [GeneratedRegex("<(.*)>")]
    private static partial Regex FlagValue();
}
