using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Misb.Tool;

/// <summary>Prints examples below the help: all those of a command, or for <c>misb</c> itself, the first of each.</summary>
internal sealed class HelpExamples(SynchronousCommandLineAction help) : SynchronousCommandLineAction
{
    private static readonly string[] Examples =
    [
        "info flight.ts",
        "info . --format json",
        "dump flight.ts -o flight.geojson",
        "dump flight.ts --count 1",
        "dump flight.ts --per-frame -o frames.csv",
        "dump . -o all.jsonl",
        "dump flight.ts --format cot -o udp://127.0.0.1:6969",
        "extract flight.ts -o flight.klv",
        "encode log.csv -o log.klv",
        "inject video.ts log.csv -o mine.ts",
        "inject flight.ts --remove -o plain.ts",
        "edit flight.ts --from 5 --until 10 -o clip.ts",
        "edit flight.ts --item MissionId=Survey -o renamed.ts",
        "convert flight.ts -o flight.mp4 --marking \"classification=U; ownerProducer=USA\"",
        "sdp session.sdp --add marking.klv -o marked.sdp",
        "check flight.ts",
        "check flight.ts --profile stanag4609 --format json",
        "report flight.ts -o flight.html",
    ];

    public override bool ClearsParseErrors => true;

    public static void AddTo(RootCommand root)
    {
        HelpOption option = root.Options.OfType<HelpOption>().Single();
        option.Action = new HelpExamples((SynchronousCommandLineAction)option.Action!);
    }

    public override int Invoke(ParseResult parseResult)
    {
        int exitCode = help.Invoke(parseResult);
        Command command = parseResult.CommandResult.Command;
        TextWriter text = parseResult.InvocationConfiguration.Output;
        text.WriteLine("Examples:");
        foreach (string example in command is RootCommand ? Examples.DistinctBy(CommandOf) : Examples.Where(IsOfCommand))
        {
            text.WriteLine($"  misb {example}");
        }

        return exitCode;

        bool IsOfCommand(string example) => CommandOf(example) == command.Name;
    }

    private static string CommandOf(string example) => example.Split(' ')[0];
}
