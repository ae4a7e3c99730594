namespace Misb.Generators.Checking;

/// <summary>Code lists side by side: a row is one thing, such as a country, under each coding method.</summary>
/// <param name="Columns">Each column by its name, as <see cref="KlvMemberAttribute.Codes"/> holds it.</param>
internal sealed record CodeTable(Dictionary<string, string> Columns)
{
    private const string NoCode = "~";
    private const int MaxCodeLength = 16;

    public static CodeTable? Check(Document document)
    {
        Fields fields = document.Fields!;

        // Nothing is generated from a table's doc, but it must be text all the same.
        fields["doc"]?.Text();
        List<string> names = ReadColumnNames(document, fields);
        List<List<Value>> rows = ReadRows(fields, names.Count);
        if (document.HasErrors)
        {
            return null;
        }

        Dictionary<string, string> columns = [];
        for (int column = 0; column < names.Count; column++)
        {
            columns[names[column]] = JoinCodes([.. rows.Select(row => row[column])]);
        }

        return document.HasErrors ? null : new CodeTable(columns);
    }

    private static List<string> ReadColumnNames(Document document, Fields fields)
    {
        List<string> names = [];
        Dictionary<string, string> owners = [];
        foreach (Value column in fields.Needed("columns")?.List() ?? [])
        {
            string? name = column.Name();
            if (name is not null)
            {
                document.ClaimOnce(owners, name, name, column.Node, $"The name {name}");
            }

            // A column with a wrong name still counts, so that the rows are not reported as well.
            names.Add(name ?? "");
        }

        return names;
    }

    private static List<List<Value>> ReadRows(Fields fields, int columnCount)
    {
        List<List<Value>> rows = [];
        foreach ((_, Value row) in fields.Needed("rows")?.Entries("a mapping from names to their codes") ?? [])
        {
            List<Value> cells = row.List();
            if (cells.Count != columnCount)
            {
                row.Expected($"a list of {columnCount} codes, with {NoCode} where there is none");
            }

            rows.Add(cells);
        }

        return rows;
    }

    private static string JoinCodes(List<Value> cells)
    {
        int width = cells.Find(cell => cell.Raw != NoCode)?.Raw.Length ?? 0;
        return string.Join(" ", cells.Select(cell => ReadCode(cell, width)));
    }

    private static string? ReadCode(Value cell, int width)
    {
        string code = cell.Raw;
        if (code == NoCode)
        {
            return new string('-', width);
        }

        bool isCode = code.Length is > 0 and <= MaxCodeLength && code.Length == width && code.All(char.IsLetterOrDigit);
        return isCode ? code : cell.Expected<string>($"a code of letters and digits as long as the others in its column, or {NoCode}");
    }
}
