namespace Misb.Generators.Analyzers.Repairs;

/// <summary>Writes codes as the chosen method does: in capitals, and translated if they are codes of another method.</summary>
internal sealed class CodeRepair
{
    private readonly string[] _shapes;
    private readonly string[] _otherShapes;
    private readonly List<string[]> _ownColumns;
    private readonly List<string[]> _allColumns;

    public CodeRepair(KlvEnumDescriptor methods, ulong chosen, string[] otherShapes)
    {
        KlvMemberAttribute method = methods.Find(chosen)!;
        _shapes = method.Shapes;
        _otherShapes = otherShapes;
        _ownColumns = [.. method.Codes.Select(column => column.Split(' '))];
        _allColumns = [.. methods.Declared.SelectMany(other => other.Codes).Distinct().Select(column => column.Split(' '))];
    }

    /// <summary>An entry stays as it is where it could mean more than one thing.</summary>
    public IEnumerable<string> Mend(List<string> entries)
    {
        List<string> codes = [.. entries.Select(entry => entry.Trim().ToUpperInvariant())];

        // One code of another method casts doubt on all the others of its length: beside UK, AU may be Austria.
        string? Translation(string code) =>
            !IsOwn(code)
            && Meanings(code) is [var only]
            && only[0] != '-'
            && codes.TrueForAll(other => other.Length != code.Length || Meanings(other).Count <= 1)
                ? only
                : null;

        return codes.Select(
            (code, i) =>
                CodeShape.MatchesAny(_otherShapes, code.AsSpan())
                    ? code
                    : Translation(code) ?? (CodeShape.MatchesAny(_shapes, code.AsSpan()) ? code : entries[i])
        );
    }

    private bool IsOwn(string code) => _ownColumns.Exists(column => column.Contains(code));

    /// <summary>The chosen method's code in each row where any method has this one; dashes where it has none.</summary>
    private List<string> Meanings(string code)
    {
        string[] target = _ownColumns.Find(column => column[0].Length == code.Length) ?? _ownColumns.FirstOrDefault() ?? [];
        return code.All(char.IsLetterOrDigit)
            ?
            [
                .. _allColumns
                    .Where(column => column.Length == target.Length)
                    .SelectMany(column => target.Where((_, row) => column[row] == code))
                    .Distinct(),
            ]
            : [];
    }
}
