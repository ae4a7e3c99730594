using Misb.Generators.Parsing;

namespace Misb.Generators.Checking;

/// <summary>Checks what <c>enums</c>, <c>flags</c> and <c>bits</c> declare.</summary>
internal static class EnumChecker
{
    private static readonly string[] ReservedFields =
    [
        "Value",
        "Equals",
        "GetHashCode",
        "GetType",
        "ToString",
        "Deconstruct",
        "PrintMembers",
        "Clone",
        "MemberwiseClone",
        "ReferenceEquals",
        "Finalize",
    ];

    public static EnumModel? CheckEnum(Declaration declaration, Library library)
    {
        Document document = declaration.Document;
        bool isFlags = declaration.Kind == "flags";
        Dictionary<ulong, string> values = [];
        List<MemberModel> members = [];
        List<(Value Key, Value Value)> entries = declaration.Body!.Entries(
            isFlags ? "names with their bit numbers, such as { LaserOn: 0 }" : "names with their numbers, such as { Stowed: 0 }"
        );
        foreach ((Value key, Value body) in entries)
        {
            Fields? fields = body.Node is YamlMapping ? body.Fields("an enum member", Keys.Member) : null;
            Value? number = fields is null ? body : fields.Needed("value");
            if (
                key.Name() is not { } name
                || number?.Whole(0, isFlags ? 63 : ulong.MaxValue) is not { } value
                || !document.ClaimOnce(values, value, name, number.Node, FormattableString.Invariant($"The value {value}"))
            )
            {
                continue;
            }

            var member = new MemberModel(name, isFlags ? 1UL << (int)value : value) { Doc = fields?["doc"]?.Text() };
            members.Add(fields is null || isFlags ? member : WithDetails(member, fields, document, library));
            fields?.RefuseUnused("a flag");
        }

        if (declaration.Body.Node is YamlMapping { Entries.Count: 0 })
        {
            document.Report(DefinitionDiagnostics.InvalidValue, declaration.At, "Expected at least one member");
        }

        return members.Count == 0 ? null : new EnumModel(declaration.Name, isFlags, [.. members]);
    }

    public static BitsModel? CheckBits(Declaration declaration, Library library)
    {
        Document document = declaration.Document;
        List<BitFieldModel> fields = [];
        foreach ((Value key, Value body) in declaration.Body!.Entries("names with their bits, such as { Station: 7..4 }"))
        {
            Fields? details = body.Node is YamlMapping ? body.Fields("a bit field", Keys.BitField) : null;
            Value? at = details is null ? body : details.Needed("at");
            if (key.Name() is not { } name || at is null || ReadBits(at) is not var (shift, width))
            {
                continue;
            }

            var field = new BitFieldModel(
                name,
                shift,
                width,
                details?["enum"] is { } reference ? ResolveEnum(document, reference, width, library) : null,
                details?["doc"]?.Text()
            );
            if (ReservedFields.Contains(name) || name == declaration.Name.Name)
            {
                key.Expected<string>("a name that the generated struct does not have already");
            }
            else if (fields.Find(other => ((other.Largest << other.Shift) & (field.Largest << shift)) != 0) is { } overlapped)
            {
                at.Report(DefinitionDiagnostics.Duplicate, $"These bits are already used by {overlapped.Name}; expected each only once");
            }

            fields.Add(field);
        }

        if (declaration.Body.Node is YamlMapping { Entries.Count: 0 })
        {
            document.Report(DefinitionDiagnostics.InvalidValue, declaration.At, "Expected at least one bit field");
        }

        return fields.Count == 0 ? null : new BitsModel(declaration.Name, [.. fields]);
    }

    public static EnumModel? ResolveEnum(Document document, Value reference, int bits, Library library)
    {
        EnumModel? values =
            reference.Text() is { } name && library.Resolve(document, reference, name, "enum", ["enums", "flags"]) is { } found
                ? library.ModelOf<EnumModel>(found)
                : null;
        if (bits < 64 && values?.Members.FirstOrDefault(member => member.Value >> bits != 0) is { } wide)
        {
            reference.Report(
                DefinitionDiagnostics.ValueTooWide,
                FormattableString.Invariant(
                    $"{values.Name.Name}.{wide.Name} is {wide.Value}, which does not fit in {bits} bits; expected at most {(1UL << bits) - 1}, or a wider type"
                )
            );
        }

        return values;
    }

    private static (int Shift, int Width)? ReadBits(Value value)
    {
        ulong?[] ends = [.. (value.Scalar?.Text ?? "").Split([".."], StringSplitOptions.None).Select(Value.ParseWhole)];
        return ends.Length <= 2 && ends.All(end => end < 64)
            ? ((int)ends.Min()!.Value, (int)(ends.Max() - ends.Min())!.Value + 1)
            : value.Expected<(int, int)?>("a bit from 0 to 63, or a range such as 7..4");
    }

    private static MemberModel WithDetails(MemberModel member, Fields fields, Document document, Library library) =>
        member with
        {
            Text =
                fields["text"] is { } text && text.Text() is { } spelling
                    ? spelling.All(c => c is >= ' ' and <= '~')
                        ? spelling
                        : text.Expected<string>("printable 7-bit text")
                    : null,
            Since = fields["since"]?.Version() ?? 0,
            Until = fields["until"]?.Version() ?? int.MaxValue,
            Deprecated = fields["deprecated"]?.Text(),
            Shapes = (fields.Has("codes") ? fields.Needed("shape") : fields["shape"])?.Texts() ?? [],
            Codes = [.. (fields["codes"]?.List() ?? []).Select(reference => ResolveColumn(document, reference, library)).OfType<string>()],
        };

    private static string? ResolveColumn(Document document, Value reference, Library library)
    {
        string text = reference.Scalar?.Text ?? "";
        int dot = text.LastIndexOf('.');
        if (dot <= 0)
        {
            return reference.Expected<string>("a column of a code table, such as CountryCodes.IsoTwo");
        }

        if (
            library.Resolve(document, reference, text.Substring(0, dot), "code table", ["codes"]) is not { } found
            || library.ModelOf<CodeTable>(found) is not { } table
        )
        {
            return null;
        }

        if (!table.Columns.TryGetValue(text.Substring(dot + 1), out string? column))
        {
            document.Unknown(
                new YamlScalar(reference.Node.Span, text.Substring(dot + 1)),
                "column",
                table.Columns.Keys,
                $"expected one of: {string.Join(", ", table.Columns.Keys)}"
            );
        }

        return column;
    }
}
