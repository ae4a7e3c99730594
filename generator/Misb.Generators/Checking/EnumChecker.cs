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
        Dictionary<decimal, string> owners = [];
        List<(string Name, ulong Bit, bool IsHex)> bareFlags = [];
        List<MemberModel> members = [];
        foreach ((Value key, Value body) in declaration.Body!.Entries(expectation))
        {
            // A member is a bare number, or a mapping that has the number under 'value'.
            Fields? details = body.Node is YamlMapping ? body.Fields("an enum member", Keys.Member) : null;
            Value? number = details is null ? body : details.Needed("value");
            if (key.Name() is not { } name || number is null || (isFlags ? ReadBit(number) : ReadNumber(number)) is not { } value)
            {
                continue;
            }

            if (document.ClaimOnce(owners, value, name, number.Node, Invariant($"The value {value}")))
            {
                ulong whole = value < 0 ? unchecked((ulong)(long)value) : (ulong)value;
                var member = new MemberModel(name, isFlags ? 1UL << (int)whole : whole)
                {
                    IsNegative = value < 0,
                    Doc = details?["doc"]?.Text(),
                };
                members.Add(details is null || isFlags ? member : WithDetails(member, details, library));
                details?.RefuseUnused("a flag");
                if (isFlags && details is null)
                {
                    bareFlags.Add((name, whole, IsHex: number.Raw.StartsWith("0x", StringComparison.OrdinalIgnoreCase)));
                }
            }
        }

        if (bareFlags.Count == members.Count)
        {
            WarnOfMasks(declaration, bareFlags);
        }

        if (members.Exists(member => member.IsNegative) && members.Exists(member => member.Number > long.MaxValue))
        {
            document.Report(
                MistakeKind.ValueTooWide,
                declaration.At,
                "No integer holds all these values; expected them to fit an i64 or a u64"
            );
        }

        if (declaration.Body.Node is YamlMapping { Entries.Count: 0 })
        {
            document.Report(MistakeKind.InvalidValue, declaration.At, "Expected at least one member");
        }

        return members.Count == 0 ? null : new EnumModel(declaration.Name, isFlags, [.. members]);
    }

    /// <summary>The enum or flags that a value names, which must fit in so many bits.</summary>
    public static EnumModel? Resolve(Value reference, int bits, Library library, bool isSigned = false)
    {
        EnumModel? values = library.ResolveModel<EnumModel>(reference, "enum", [Kinds.Enum, Kinds.Flags]);
        if (isSigned && values is { IsFlags: true })
        {
            reference.Report(MistakeKind.DoesNotApply, $"{values.Name.Name} are flags, which have no sign; expected an unsigned type");
        }
        else if (values?.Members.FirstOrDefault(member => !Fits(member, bits, isSigned)) is { } wide)
        {
            string bound = wide.IsNegative
                ? Invariant($"at least {Lowest(bits, isSigned)}")
                : Invariant($"at most {Largest(bits, isSigned)}");
            string otherType = wide.IsNegative && !isSigned ? "an item of a signed type" : "a wider type";
            reference.Report(
                MistakeKind.ValueTooWide,
                Invariant(
                    $"{values.Name.Name}.{wide.Name} is {wide.Number}, which does not fit in {bits} bits; expected {bound}, or {otherType}"
                )
            );
        }

        return values;
    }

    public static bool Fits(MemberModel member, int bits, bool isSigned) =>
        member.Number >= Lowest(bits, isSigned) && member.Number <= Largest(bits, isSigned);

    private static decimal Largest(int bits, bool isSigned) => ulong.MaxValue >> (64 - bits + (isSigned ? 1 : 0));

    private static decimal Lowest(int bits, bool isSigned) => isSigned ? -Largest(bits, isSigned) - 1 : 0;

    private static decimal? ReadBit(Value number) =>
        Value.ParseWhole(number.Raw) is { } bit and <= HighestBit
            ? bit
            : number.Expected<decimal?>($"the number of a bit from 0 to {HighestBit}, such as 7 for the mask 0x80");

    private static decimal? ReadNumber(Value number)
    {
        decimal? value = number.Raw is ['-', ..] ? -(decimal?)Value.ParseWhole(number.Raw.Substring(1)) : Value.ParseWhole(number.Raw);
        return value >= long.MinValue ? value : number.Expected<decimal?>("a whole number of at most 64 bits");
    }

    /// <summary>Interface documents list masks, which would be taken for the numbers of bits without any error.</summary>
    private static void WarnOfMasks(Declaration declaration, List<(string Name, ulong Bit, bool IsHex)> flags)
    {
        const int FewestTelling = 3;
        List<(string Name, ulong Bit, bool IsHex)> masks = flags.FindAll(flag => flag.Bit != 0);
        bool areAllPowersOfTwo = masks.TrueForAll(flag => (flag.Bit & (flag.Bit - 1)) == 0);
        bool hasNone = flags.Exists(flag => flag is { Name: "None", Bit: 0 });
        if (masks.Count == 0 || !areAllPowersOfTwo || !(hasNone || masks.Count >= FewestTelling || masks.TrueForAll(flag => flag.IsHex)))
        {
            return;
        }

        string asBits = string.Join(", ", masks.Select(flag => Invariant($"{flag.Name}: {Math.Round(Math.Log(flag.Bit, 2))}")));
        (string name, ulong bit, _) = masks[masks.Count - 1];
        string message =
            Invariant($"The numbers of {declaration.Name.Name} look like masks, but flags take the numbers of their bits, ")
            + Invariant(
                $"so {name} is 0x{1UL << (int)bit:X}; expected {{ {asBits} }}, or '{name}: {{ value: {bit} }}' if bit {bit} is meant"
            );
        declaration.Document.Report(MistakeKind.Doubtful, declaration.At, message);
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
