namespace Misb.Generators.Checking;

/// <summary>Code lists side by side: a row is one thing, such as a country, under each coding method.</summary>
/// <param name="Columns">Each column as <see cref="KlvMemberAttribute.Codes"/> holds it.</param>
internal sealed record CodeTable(Dictionary<string, string> Columns)
{
    public static CodeTable? Check(Document document)
    {
        Fields fields = document.Fields!;
        _ = fields["doc"]?.Text();
        Dictionary<string, string> owners = [];
        List<string> names =
        [
            .. (fields.Needed("columns")?.List() ?? []).Select(column =>
                column.Name() is { } name && document.ClaimOnce(owners, name, name, column.Node, $"The name {name}") ? name : ""
            ),
        ];
        List<List<Value>> rows = [];
        foreach ((_, Value row) in fields.Needed("rows")?.Entries("a mapping from names to their codes") ?? [])
        {
            rows.Add(
                row.List().Count == names.Count
                    ? row.List()
                    : row.Expected<List<Value>>($"a list of {names.Count} codes, with ~ where there is none") ?? []
            );
        }

        if (document.HasErrors)
        {
            return null;
        }

        var table = new CodeTable(
            names.Select((name, i) => (name, i)).ToDictionary(column => column.name, column => Join([.. rows.Select(row => row[column.i])]))
        );
        return document.HasErrors ? null : table;
    }

    private static string Join(List<Value> cells)
    {
        int width = cells.Select(cell => cell.Scalar?.Text).FirstOrDefault(code => code != "~")?.Length ?? 0;
        return string.Join(
            " ",
            cells.Select(cell =>
                cell.Scalar?.Text switch
                {
                    "~" => new string('-', width),
                    { Length: > 0 and <= 16 } code when code.Length == width && code.All(char.IsLetterOrDigit) => code,
                    _ => cell.Expected<string>("a code of letters and digits as long as the others in its column, or ~"),
                }
            )
        );
    }
}
