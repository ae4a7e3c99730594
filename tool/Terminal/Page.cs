using Spectre.Console;

namespace Misb.Tool;

/// <summary>Prints lines and tables. A file's text stays text, never markup. Only a terminal gets colour and wrapped lines.</summary>
internal sealed class Page(TextWriter text, bool isTerminal)
{
    private const int ColumnGap = 2;
    private const int NarrowestTerminal = 40;
    private const int UnwrappedWidth = 1000;

    public void Line(string line) => text.Write($"{Printable.Of(line)}\n");

    /// <summary>Prints a line behind an empty one.</summary>
    public void Paragraph(string line) => text.Write($"\n{Printable.Of(line)}\n");

    /// <summary>Prints a table behind an empty line, or nothing if it has no rows.</summary>
    public void Table(string[] headers, IEnumerable<string[]> rows)
    {
        Table table = new Table().Border(TableBorder.None);
        foreach (string header in headers)
        {
            var bold = new Text(header, new Style(decoration: Decoration.Bold));
            table.AddColumn(new TableColumn(bold).PadRight(ColumnGap));
        }

        foreach (string[] row in rows)
        {
            table.AddRow(row.Select(cell => new Text(Printable.Of(cell))));
        }

        if (table.Rows.Count > 0)
        {
            IEnumerable<string> lines = Render(table).Split('\n').Select(line => line.TrimEnd());
            text.Write($"\n{string.Join('\n', lines)}");
        }
    }

    private string Render(Table table)
    {
        var rendered = new StringWriter();
        var settings = new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(rendered),
            Ansi = isTerminal ? AnsiSupport.Detect : AnsiSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        };
        IAnsiConsole console = AnsiConsole.Create(settings);
        console.Profile.Width = isTerminal && Console.WindowWidth > NarrowestTerminal ? Console.WindowWidth : UnwrappedWidth;
        console.Write(table);
        return rendered.ToString();
    }
}
