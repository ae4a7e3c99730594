using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Misb.Carriage;
using Misb.Carriage.Recording;

namespace Misb.Tool.Commands;

/// <summary>The input of a command that reads KLV from any container, and the options that narrow it.</summary>
internal sealed class SourceOptions
{
    private readonly Argument _input;
    private readonly Option<TimeSpan?> _duration = CommonOptions.Duration();
    private readonly Option<int?> _pid = CommonOptions.Pid("Read only this stream.");

    private readonly Option<long?> _count = new("--count")
    {
        Description = "Stop after this many packets.",
        HelpName = "N",
        CustomParser = ParseCount,
    };

    /// <param name="command">The command.</param>
    /// <param name="takesSeveral">Whether it also takes several files, and folders.</param>
    public SourceOptions(Command command, bool takesSeveral = false)
    {
        _input = takesSeveral ? CreateSeveralInputs() : CommonOptions.Input();
        command.Add(_input);
        command.Add(FeedOption);
        command.Add(_pid);
        command.Add(_count);
        command.Add(_duration);
    }

    public Option<FeedChoice?> FeedOption { get; } = CommonOptions.Feed();

    /// <summary>The options that choose among packets.</summary>
    public Option[] PacketOptions => [_pid, _count];

    /// <summary>The inputs as they were typed.</summary>
    public string[] NamesIn(ParseResult parsed) => [.. parsed.GetResult(_input)!.Tokens.Select(token => token.Value)];

    /// <summary>It goes by the arguments alone, so that the form of the output does not depend on what a folder holds.</summary>
    public bool NamesSeveral(ParseResult parsed) =>
        NamesIn(parsed) is not [var only] || (only != Input.StandardInput && Directory.Exists(only));

    public Input OpenInput(ParseResult parsed, Session session) =>
        new(NamesIn(parsed)[0], session, parsed.GetValue(_duration)) { ChosenFeed = parsed.GetValue(FeedOption) };

    public PacketSource Open(ParseResult parsed, Session session, RecordingOptions options) =>
        new(OpenInput(parsed, session), session, Narrow(options, parsed, session));

    /// <summary>Lists several inputs. The options that choose among packets apply to each.</summary>
    public Archive OpenSeveral(ParseResult parsed, Session session, RecordingOptions options)
    {
        string[] names = NamesIn(parsed);
        Array.ForEach(names, RequireFileOrFolder);
        if (parsed.GetValue(_duration) is not null)
        {
            throw new CommandException("--duration goes by the wall clock, and is for one input. --count limits each of several.");
        }

        return new Archive(names, session, Narrow(options, parsed, session));
    }

    private static Argument<string[]> CreateSeveralInputs() =>
        new("FILE|FOLDER")
        {
            Description = "Files, and folders to search. Or one of: - for standard input, udp://ADDRESS:PORT, rtp://ADDRESS:PORT.",
            Arity = ArgumentArity.OneOrMore,
        };

    private static void RequireFileOrFolder(string name)
    {
        if (name == Input.StandardInput || Input.IsAddress(name))
        {
            string kind = name == Input.StandardInput ? "Standard input" : $"The feed '{name}'";
            throw new CommandException($"{kind} must be the only input. Several inputs can only be files and folders.");
        }

        // The parser takes an unknown option for one more file.
        if (name.StartsWith('-') && !Path.Exists(name))
        {
            throw new CommandException($"There is no option or file '{name}'.");
        }
    }

    private RecordingOptions Narrow(RecordingOptions options, ParseResult parsed, Session session) =>
        options with
        {
            Catalog = session.Catalog,
            Feed = parsed.GetValue(FeedOption),
            StreamId = parsed.GetValue(_pid),
            PacketLimit = parsed.GetValue(_count),
        };

    private static long? ParseCount(ArgumentResult result)
    {
        bool isNumber = long.TryParse(result.Tokens[0].Value, NumberStyles.None, CultureInfo.InvariantCulture, out long count);
        return isNumber && count > 0 ? count : result.Refuse<long>("a number from 1");
    }
}
