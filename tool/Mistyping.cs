using System.CommandLine;
using System.CommandLine.Parsing;
using Misb.Klv;

namespace Misb.Tool;

/// <summary>Finds a command or an option that is nearly right.</summary>
internal static class Mistyping
{
    /// <summary>A message with the suggestion; null if there is none.</summary>
    public static string? Find(ParseResult parsed)
    {
        if (parsed.Action is HelpExamples && parsed.Errors.Count == 0)
        {
            return null;
        }

        Command command = parsed.CommandResult.Command;
        if (command is RootCommand && parsed.UnmatchedTokens is [var first, ..] && !first.StartsWith('-'))
        {
            return Suggest("command", first, command.Subcommands.Select(known => known.Name));
        }

        IEnumerable<Option> options = command.Options.Union(parsed.RootCommandResult.Command.Options.Where(option => option.Recursive));
        return StrayOptions(parsed)
            .Select(typed => Suggest("option", typed.Split('=')[0], options.Select(option => option.Name)))
            .FirstOrDefault(message => message is not null);
    }

    /// <summary>The parser takes an unknown option for a file, where there is room for one. Behind <c>--</c> it is one.</summary>
    private static IEnumerable<string> StrayOptions(ParseResult parsed)
    {
        IEnumerable<Token> files = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens);
        HashSet<string> stray = [.. files.Select(token => token.Value), .. parsed.UnmatchedTokens];
        return parsed
            .Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .Select(token => token.Value)
            .Where(word => word.StartsWith('-') && stray.Contains(word) && !Path.Exists(word));
    }

    private static string? Suggest(string kind, string typed, IEnumerable<string> names) =>
        LooseName.Nearest(typed, names) is { } meant && meant != typed ? $"There is no {kind} '{typed}'. Did you mean '{meant}'?" : null;
}
