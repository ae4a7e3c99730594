using System.CommandLine;
using System.Text;
using Misb.Carriage;
using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Tool.Commands;

/// <summary>The options of a command that turns CSV or JSON Lines into packets.</summary>
internal sealed class TelemetryOptions
{
    private readonly Option<string> _set = new("--set")
    {
        Description = "The set of rows that name none. [default: UasDatalink]",
        HelpName = "NAME",
    };
    private readonly Option<string[]> _map = new("--map")
    {
        Description = "Read a column as an item; with no item, leave it out. May be repeated.",
        HelpName = "COLUMN=ITEM",
    };
    private readonly Option<string[]> _items = new("--item")
    {
        Description = "Give every row an item that it lacks, such as Security.Classification. May be repeated.",
        HelpName = "ITEM=VALUE",
    };
    private readonly Option<bool> _skipUnmapped = new("--skip-unmapped") { Description = "Leave out the columns that name no item." };
    private readonly Option<bool> _ignoreRules = new("--ignore-rules") { Description = "Write values that break a rule too." };
    private readonly Option<string> _encoding = new("--encoding")
    {
        Description = "The encoding of text with no byte order mark. [default: utf-8]",
        HelpName = "NAME",
    };

    public TelemetryOptions(Command command)
    {
        foreach (Option option in (Option[])[_set, _map, _items, _skipUnmapped, _ignoreRules, _encoding])
        {
            command.Add(option);
        }
    }

    /// <summary>The input's packets. A failure names the input.</summary>
    public IEnumerable<CarriedPacket> Read(ParseResult parsed, Input input, Action<KlvFinding> onFinding)
    {
        var options = new TelemetryReadOptions
        {
            Map = Pairs(parsed, _map, splitsAtLast: true),
            Constants = Pairs(parsed, _items, splitsAtLast: false),
            SkipUnmapped = parsed.GetValue(_skipUnmapped),
            IgnoreRules = parsed.GetValue(_ignoreRules),
            Encoding = parsed.GetValue(_encoding) is { } encoding ? FindEncoding(encoding) : null,
            OnFinding = onFinding,
        };
        if (parsed.GetValue(_set) is { } name)
        {
            IEnumerable<string> names = options
                .Catalog.Sets.Where(set => (set.LocalKey ?? set.UniversalKey) is not null)
                .Select(set => set.Name)
                .Order(StringComparer.Ordinal);
            options = options with
            {
                Set = options.Catalog.Find(name)
                    ?? throw new CommandException($"There is no set '{name}'. There are: {string.Join(", ", names)}."),
            };
        }

        using IEnumerator<CarriedPacket> packets = TelemetryReader.ReadPackets(input, options).GetEnumerator();
        while (input.Naming(packets.MoveNext))
        {
            yield return packets.Current;
        }
    }

    private static Dictionary<string, string> Pairs(ParseResult parsed, Option<string[]> option, bool splitsAtLast)
    {
        Dictionary<string, string> pairs = [];
        foreach (string pair in parsed.GetValue(option) ?? [])
        {
            int equals = splitsAtLast ? pair.LastIndexOf('=') : pair.IndexOf('=', StringComparison.Ordinal);
            if (equals < 0 || !pairs.TryAdd(pair[..equals], pair[(equals + 1)..]))
            {
                throw new CommandException(
                    equals < 0 ? $"{option.Name} takes {option.HelpName}, not '{pair}'." : $"{option.Name} names '{pair[..equals]}' twice."
                );
            }
        }

        return pairs;
    }

    private static Encoding FindEncoding(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            throw new CommandException($"There is no encoding '{name}'. Names are such as windows-1252 and shift_jis.");
        }
    }
}
