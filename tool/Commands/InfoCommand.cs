using System.CommandLine;
using Misb.Carriage.Reporting;

namespace Misb.Tool.Commands;

internal sealed class InfoCommand(Session session, bool isJson)
{
    // What waits is only text, so one long recording need not hold up the reading of those behind it.
    private const int MaxWaitingFiles = 256;

    private readonly OverviewTotals _totals = new();
    private int _read;
    private int _damaged;
    private int _failed;

    public static Command Create(Session session)
    {
        var format = new Option<string>("--format")
        {
            Description = "The form of the output. JSON has a line for each file.",
            DefaultValueFactory = _ => "text",
        };
        format.AcceptOnlyFromAmong("text", "json");
        var command = new Command("info", "Show the streams, the sets with their time spans, the place and platform, and the markings.")
        {
            format,
        };
        var input = new SourceOptions(command, takesSeveral: true);
        command.SetAction(parsed =>
        {
            var info = new InfoCommand(session, isJson: parsed.GetValue(format) == "json");
            return input.NamesSeveral(parsed)
                ? info.ShowSeveral(input.OpenSeveral(parsed, session, Overview.Reading))
                : info.ShowOne(input.NamesIn(parsed)[0], () => input.Open(parsed, session, Overview.Reading));
        });
        return command;
    }

    private int ShowOne(string name, Func<PacketSource> open)
    {
        Description description;
        try
        {
            using PacketSource source = open();
            description = Describe(name, source, findsCoverage: isJson);
        }
        catch (Exception failure) when (isJson && !session.IsInterrupted && ExitCode.Of(failure) is not null)
        {
            OverviewJson.WriteFailure(session.Output, name, failure.Message);
            throw;
        }

        session.Output.Write(description.Text);
        return description.ExitCode;
    }

    private int ShowSeveral(Archive archive)
    {
        archive.Run(source => Describe(source.Input.Name, source, findsCoverage: true), MaxWaitingFiles, Show, ShowFailure);
        if (!isJson && _read > 0)
        {
            string counts =
                $"{Printable.Count(_read, "recording")} read ({_damaged} damaged), {_failed} not read, {archive.SkippedCount} skipped";
            Print(session.Output, page => InfoText.PrintTotals(page, counts, _totals));
        }

        return archive.ExitCode;
    }

    /// <summary>Among several inputs, this runs on any thread.</summary>
    private Description Describe(string name, PacketSource source, bool findsCoverage)
    {
        var overview = new Overview(source.Recording, findsCoverage, isJson ? OverviewJson.MaxFlights : FlightRecorder.MaxFlights);
        source.Run(overview.Observers);
        bool isDamaged = source.IsDamaged || overview.HasBadChecksums;
        using var text = new MemoryStream();
        if (isJson)
        {
            OverviewJson.Write(text, name, overview, isDamaged, source.Findings.Groups);
        }
        else
        {
            Print(text, page => InfoText.Print(page, source, overview));
        }

        return new Description(name, text.ToArray(), OverviewShare.Of(overview), isDamaged);
    }

    private void Show(Description description)
    {
        _read++;
        _damaged += description.IsDamaged ? 1 : 0;
        _totals.Add(description.Name, description.Share);
        session.Output.Write(description.Text);

        // The text of one file has single empty lines in it.
        session.Output.Write(isJson ? [] : "\n\n"u8);
    }

    private void ShowFailure(string name, string message)
    {
        _failed++;
        _totals.Add(name, OverviewShare.OfUnread);
        if (isJson)
        {
            OverviewJson.WriteFailure(session.Output, name, message);
        }
    }

    private void Print(Stream stream, Action<Page> print)
    {
        using TextWriter text = Session.OpenText(stream);
        print(new Page(text, session.IsOutputTerminal));
    }

    private sealed record Description(string Name, byte[] Text, OverviewShare Share, bool IsDamaged) : IFileResult
    {
        public int ExitCode => IsDamaged ? Tool.ExitCode.RuleBroken : Tool.ExitCode.Fine;
    }
}
