namespace Misb.Generators.Analyzers.Repairs;

/// <summary>Writes codes as the chosen method does: in capitals, and translated if they are codes of another method.</summary>
internal sealed class CodeRepair
{
    /// <summary>Fills the cell of a code table where a method has no code.</summary>
    private const char NoCode = '-';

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
        return entries.Select((entry, i) => MendCode(codes[i], codes) ?? entry);
    }

    /// <summary>Whether the method has the code as it stands; where there is no list of its length, whether it has the shape.</summary>
    public bool IsListed(string code) =>
        _ownColumns.Exists(column => column[0].Length == code.Length)
            ? code[0] != NoCode && IsOwn(code)
            : CodeShape.MatchesAny(_shapes, code.AsSpan());

    /// <summary>Whether it has the shape of something that is no code of the method, such as an organisation.</summary>
    public bool IsOther(string code) => CodeShape.MatchesAny(_otherShapes, code.AsSpan());

    public bool HasRightShape(string code) => IsOther(code) || CodeShape.MatchesAny(_shapes, code.AsSpan());

    private string? MendCode(string code, List<string> allCodes)
    {
        if (IsOther(code))
        {
            return code;
        }

        return Translate(code, allCodes) ?? (IsListed(code) ? code : null);
    }

    /// <summary>The chosen method's code for one of another method, if there is no doubt about it.</summary>
    private string? Translate(string code, List<string> allCodes)
    {
        if (IsOwn(code) || Meanings(code) is not [var meaning] || meaning[0] == NoCode)
        {
            return null;
        }

        // One code of another method casts doubt on all the others of its length: beside UK, AU may be Austria.
        bool isInDoubt = allCodes.Exists(other => other.Length == code.Length && Meanings(other).Count > 1);
        return isInDoubt ? null : meaning;
    }

    private bool IsOwn(string code) => _ownColumns.Exists(column => column.Contains(code));

    /// <summary>The chosen method's code in each row where any method has this one; dashes where it has none.</summary>
    private List<string> Meanings(string code)
    {
        if (!code.All(char.IsLetterOrDigit))
        {
            return [];
        }

        string[] target = _ownColumns.Find(column => column[0].Length == code.Length) ?? _ownColumns.FirstOrDefault() ?? [];
        IEnumerable<string[]> columnsOfSameTable = _allColumns.Where(column => column.Length == target.Length);
        return [.. columnsOfSameTable.SelectMany(column => target.Where((_, row) => column[row] == code)).Distinct()];
    }
}
