using System.CommandLine;
using Misb.Carriage.Checking;

namespace Misb.Tool.Commands;

/// <summary>The options that check and report share.</summary>
internal sealed class CheckSettings
{
    private readonly Option<string> _profile = new("--profile")
    {
        Description = "What the input is held to. By default, what it claims itself.",
        DefaultValueFactory = _ => "default",
    };
    private readonly Option<string[]> _disable = new("--disable")
    {
        Description = "Switch rules off. Repeat it, or put commas between the ids.",
        HelpName = "ID",
    };
    private readonly Option<TimeSpan?> _duration = CommonOptions.Duration();

    public CheckSettings(Command command)
    {
        _profile.AcceptOnlyFromAmong("default", "stanag4609", "gimi-nsg");
        command.Add(_profile);
        command.Add(_disable);
        command.Add(_duration);
    }

    public Input Open(string name, ParseResult parsed, Session session) => new(name, session, parsed.GetValue(_duration));

    public CheckOptions Read(ParseResult parsed)
    {
        string[] ids =
        [
            .. (parsed.GetValue(_disable) ?? []).SelectMany(list =>
                list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            ),
        ];
        return Array.Find(ids, id => !IsRuleId(id)) is { } wrong
            ? throw new CommandException($"--disable takes rule ids such as MISB7102, not '{wrong}'.")
            : new CheckOptions
            {
                Profile = parsed.GetValue(_profile) switch
                {
                    "stanag4609" => CheckProfile.Stanag4609,
                    "gimi-nsg" => CheckProfile.GimiNsg,
                    _ => CheckProfile.Default,
                },
                DisabledRules = ids,
            };
    }

    private static bool IsRuleId(string id) =>
        id.Length == 8 && id.StartsWith("MISB", StringComparison.OrdinalIgnoreCase) && id[4..].All(char.IsAsciiDigit);
}
