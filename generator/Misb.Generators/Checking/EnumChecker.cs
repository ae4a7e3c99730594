using Misb.Generators.Parsing;
using static System.FormattableString;

namespace Misb.Generators.Checking;

/// <summary>Checks what <c>enums</c> and <c>flags</c> declare.</summary>
internal static class EnumChecker
{
    private const int HighestBit = 63;

    public static EnumModel? Check(Declaration declaration, Library library)
    {
        Document document = declaration.Document;
        bool isFlags = declaration.Kind == Kinds.Flags;
        string expectation = isFlags
            ? "names with their bit numbers, such as { LaserOn: 0 }"
            : "names with their numbers, such as { Stowed: 0 }";
        ulong largest = isFlags ? HighestBit : ulong.MaxValue;
        Dictionary<ulong, string> owners = [];
        List<MemberModel> members = [];
        foreach ((Value key, Value body) in declaration.Body!.Entries(expectation))
        {
            // A member is a bare number, or a mapping that has the number under 'value'.
            Fields? details = body.Node is YamlMapping ? body.Fields("an enum member", Keys.Member) : null;
            Value? number = details is null ? body : details.Needed("value");
            if (key.Name() is not { } name || number?.Whole(0, largest) is not { } value)
            {
                continue;
            }

            if (document.ClaimOnce(owners, value, name, number.Node, Invariant($"The value {value}")))
            {
                var member = new MemberModel(name, isFlags ? 1UL << (int)value : value) { Doc = details?["doc"]?.Text() };
                members.Add(details is null || isFlags ? member : WithDetails(member, details, library));
                details?.RefuseUnused("a flag");
            }
        }

        if (declaration.Body.Node is YamlMapping { Entries.Count: 0 })
        {
            document.Report(MistakeKind.InvalidValue, declaration.At, "Expected at least one member");
        }

        return members.Count == 0 ? null : new EnumModel(declaration.Name, isFlags, [.. members]);
    }

    /// <summary>The enum or flags that a value names, which must fit in so many bits.</summary>
    public static EnumModel? Resolve(Value reference, int bits, Library library)
    {
        EnumModel? values = library.ResolveModel<EnumModel>(reference, "enum", [Kinds.Enum, Kinds.Flags]);
        if (bits <= HighestBit && values?.Members.FirstOrDefault(member => member.Value >> bits != 0) is { } wide)
        {
            ulong largest = (1UL << bits) - 1;
            reference.Report(
                MistakeKind.ValueTooWide,
                Invariant($"{values.Name.Name}.{wide.Name} is {wide.Value}, which does not fit in {bits} bits; ")
                    + Invariant($"expected at most {largest}, or a wider type")
            );
        }

        return values;
    }

    private static MemberModel WithDetails(MemberModel member, Fields fields, Library library)
    {
        Value? shape = fields.Has("codes") ? fields.Needed("shape") : fields["shape"];
        List<Value> columns = fields["codes"]?.List() ?? [];
        return member with
        {
            Text = fields["text"] is { } text ? ReadSpelling(text) : null,
            Since = fields["since"]?.Version() ?? 0,
            Until = fields["until"]?.Version() ?? int.MaxValue,
            Deprecated = fields["deprecated"]?.Text(),
            Shapes = shape?.Texts() ?? [],
            Codes = [.. columns.Select(column => ResolveColumn(column, library)).OfType<string>()],
        };
    }

    private static string? ReadSpelling(Value text) =>
        text.Raw.All(character => character is >= ' ' and <= '~') ? text.Text() : text.Expected<string>("printable 7-bit text");

    private static string? ResolveColumn(Value reference, Library library)
    {
        if (TypeName.Split(reference.Raw) is not (string tableName, string columnName))
        {
            return reference.Expected<string>("a column of a code table, such as CountryCodes.IsoTwo");
        }

        Declaration? found = library.Resolve(reference, tableName, "code table", [Kinds.CodeTable]);
        if (found is null || library.ModelOf<CodeTable>(found) is not { } table)
        {
            return null;
        }

        if (!table.Columns.TryGetValue(columnName, out string? column))
        {
            reference.Unknown("column", columnName, table.Columns.Keys, Advice.OneOf(table.Columns.Keys));
        }

        return column;
    }
}
