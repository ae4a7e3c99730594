using static System.FormattableString;

namespace Misb.Generators.Emit;

/// <summary>The C# for one item: its types, how it is read and written, and its doc comment. A new type of value starts here.</summary>
internal sealed class ItemCode(SetModel set, int slot)
{
    public ItemModel Item { get; } = set.Items[slot];

    public int Slot { get; } = slot;

    public string Field => GeneratedNames.Field(Item);

    /// <summary>Its value in the item enum; see <see cref="KlvItemDescriptor.Id"/>.</summary>
    public int Id =>
        Item.Tag >= 0 ? Item.Tag
        : Item.Placement == KlvPlacement.Id ? -1
        : Slot + 1;

    /// <summary>The type of one value in an encoder.</summary>
    public string ValueType =>
        Encoding.Type switch
        {
            _ when Item.Enum is not null => Item.Enum.Name.Global,
            _ when Item.Bits is not null => Item.Bits.Name.Global,
            _ when Encoding.IsNumber => "double",
            _ when Encoding.IsInteger => IntegerType(
                Math.Max(Encoding.ValueBits, Encoding.Type is KlvType.Oid or KlvType.Ber ? 0 : 8 * Encoding.MaxLength),
                IsSigned
            ),
            _ when Encoding.IsText => "string",
            KlvType.Time => "Klv::MispTime",
            KlvType.Uuid => "Sys::Guid",
            KlvType.Key => "Klv::KlvKey",
            KlvType.BitSet => "Klv::KlvList<int>",
            KlvType.Bytes => "Sys::ReadOnlyMemory<byte>",
            _ => Encoding.Target!.Global + "Encoder",
        };

    /// <summary>The type of one value in a decoder.</summary>
    public string ViewType =>
        Encoding.Type switch
        {
            _ when Encoding.IsText => "Klv::KlvText",
            KlvType.BitSet => "Klv::KlvBitSet",
            KlvType.Bytes => "Sys::ReadOnlySpan<byte>",
            KlvType.Nested or KlvType.Codec => Encoding.Target!.Global + "Decoder",
            _ => ValueType + "?",
        };

    /// <summary>Whether its field is of the property's own type. Unwrapping a nested encoder would copy it once more.</summary>
    public bool IsKeptNullable => Encoding.IsText || Encoding.Type == KlvType.Nested;

    /// <summary>Whether reading it is a few instructions, worth inlining into the caller.</summary>
    public bool ReadsInline => !Item.IsMany && (HasFoldedWidth || Encoding.IsText || Encoding.Type is KlvType.Bytes or KlvType.Nested);

    private EncodingModel Encoding => Item.Encoding;

    private bool IsSigned => Encoding.Type == KlvType.SignedInteger;

    /// <summary>Whether it is an integer of a width that the processor has, meaning the same in every form and version.</summary>
    private bool HasFoldedWidth =>
        Encoding is { Type: KlvType.UnsignedInteger or KlvType.SignedInteger or KlvType.Time, Length: 1 or 2 or 4 or 8 }
        && (
            Item.Earlier is null
            || (Encoding.Type == KlvType.Time && Item.Earlier.MaxLength >= Encoding.Length && Item.Earlier.MinLength <= Encoding.Length)
        )
        && !Item.Strict
        && !(Item.Keys.Count > 0 && Item.Enum?.Members.Any(member => member.Text is not null) == true);

    private LinearMap Linear => new(Encoding.Map[0], Encoding.Map[1], Encoding.Length, IsSigned);

    public static List<ItemCode> For(SetModel set) => [.. Enumerable.Range(0, set.Items.Count).Select(slot => new ItemCode(set, slot))];

    public static string IntegerType(int bits, bool isSigned) =>
        bits <= 8
            ? (isSigned ? "sbyte" : "byte")
            : (isSigned ? "" : "u")
                + (
                    bits <= 16 ? "short"
                    : bits <= 32 ? "int"
                    : "long"
                );

    public SourceWriter Doc(SourceWriter code)
    {
        KlvItemAttribute declared = Item.ToAttribute();
        string encoding = ItemText.Encoding(declared);
        string[] remarks =
        [
            Item.Tag >= 0 ? Invariant($"Tag {Item.Tag}: {encoding}") : $"On the wire: {encoding}",
            .. ItemText.Rules(declared),
            .. ItemText.Purpose(declared),
            .. Item.Clause is null ? [] : new[] { $"See {Item.Clause}" },
        ];
        return code.Doc(SourceWriter.Xml(Item.Doc ?? Words(Item.Name)), SourceWriter.Xml(string.Join(". ", remarks) + "."));
    }

    /// <summary>Reads the item from the decoder's index.</summary>
    public string Read()
    {
        string entry = Invariant($"_index[{Slot}]");
        string lookUp = Invariant($"(_set, _index, {Slot})");
        string has = Invariant($"Gen::KlvRead.Has({entry}, {Encoding.Length})");
        string raw = Invariant(
            $"{(IsSigned ? $"({IntegerType(8 * Encoding.Length, isSigned: true)})" : "")}Gen::KlvRead.Read{8 * Encoding.Length}(_set, {entry})"
        );
        if (Encoding.IsNumber)
        {
            string test = IsSigned
                ? $"{has} && {raw} is var code and not {IntegerType(8 * Encoding.Length, isSigned: true)}.MinValue"
                : has;
            return !HasFoldedWidth
                ? $"Gen::KlvRead.Number{lookUp}"
                : $"unchecked({test}\n    ? {(Linear.Origin == 0 ? "" : Literals.Of(Linear.Origin) + " + ")}{(IsSigned ? "code" : raw)} * {Literals.Of(Linear.Step)}\n    : Gen::KlvRead.Number{lookUp})";
        }

        string whole = $"Gen::KlvRead.Whole{lookUp}";
        return Encoding.Type switch
        {
            _ when Item.Enum is not null || Item.Bits is not null => FromWhole(HasFoldedWidth ? $"({has} ? {raw} : {whole})" : whole),
            _ when Encoding.IsInteger => $"unchecked({(HasFoldedWidth ? $"{has} ? {raw} : " : "")}({ViewType}){whole})",
            _ when Encoding.IsText => Invariant(
                $"Gen::KlvRead.Text(_set, _index, {Slot}{(Encoding.Type == KlvType.Utf16 ? ", isUtf16: true" : "")})"
            ),
            KlvType.Time => $"{(HasFoldedWidth ? $"{has} ? new Klv::MispTime({raw}) : " : "")}Gen::KlvRead.Time{lookUp}",
            KlvType.Bytes => $"Gen::KlvRead.Bytes{lookUp}",
            KlvType.Nested => $"new(Gen::KlvRead.Nested{lookUp})",
            KlvType.Codec => ReadFrom($"Gen::KlvRead.Item{lookUp}"),
            _ => ReadFrom($"Gen::KlvRead.Value{lookUp}"),
        };
    }

    /// <summary>Reads one value from an expression of type <c>KlvItem</c>.</summary>
    public string ReadFrom(string item) =>
        Encoding.Type switch
        {
            _ when Item.Enum is not null || Item.Bits is not null => FromWhole($"{item}.AsUInt64()"),
            _ when Encoding.IsNumber => $"{item}.AsDouble()",
            _ when Encoding.IsInteger => $"({ViewType}){item}.As{(IsSigned ? "" : "U")}Int64()",
            _ when Encoding.IsText => $"{item}.AsText()",
            KlvType.Time => $"{item}.AsTime()",
            KlvType.Uuid => $"{item}.AsGuid()",
            KlvType.Key => $"{item}.AsKey()",
            KlvType.BitSet => $"{item}.AsBitSet()",
            KlvType.Bytes => $"{item}.Bytes",
            KlvType.Nested => $"new({item}.AsSet())",
            _ => $"new({item})",
        };

    /// <summary>Writes one value, by a folded path where the item has nothing to check but its range or length.</summary>
    public string Write(string value)
    {
        bool hasShortTag = Item is { Tag: >= 0 and < 128, List: KlvListKind.None, Bits: null, Earlier: null };
        List<RuleModel> rules = [.. Item.Rules.Where(rule => rule.Kind is not (KlvRuleKind.Required or KlvRuleKind.Count))];
        string folded = Invariant($"{Slot}, tag: {Item.Tag}");
        if (
            set.IsPack
            && Item is { Placement: KlvPlacement.Plain, List: KlvListKind.None, Enum: null }
            && rules.TrueForAll(rule => rule.Kind == KlvRuleKind.If)
            && WriteField(value) is { } field
        )
        {
            return field;
        }

        if (hasShortTag && rules.Count == 0 && Encoding.Length == 1 && Item.Enum is { IsFlags: false } values)
        {
            ulong timeless = values
                .Members.Where(member => member is { Value: < 64, Since: 0, Until: int.MaxValue, Deprecated: null })
                .Aggregate(0UL, (all, member) => all | (1UL << (int)member.Value));
            return Invariant($"writer.WriteEnum({folded}, timeless: 0x{timeless:X}, {Whole(value)});");
        }

        if (hasShortTag && rules.Exists(rule => rule.Kind == KlvRuleKind.Codes))
        {
            return $"writer.WriteCodes({folded}, {value});";
        }

        if (hasShortTag && HasFoldedWidth && rules.Count == 0 && Item.Enum is null)
        {
            return Encoding.IsNumber
                    ? Invariant(
                        $"writer.WriteMapped({folded}, length: {Encoding.Length}, {value}, min: {Literals.Of(Encoding.Map[0])}, max: {Literals.Of(Encoding.Map[1])}, {Literals.Of(Linear.Origin)}, {Literals.Of(Linear.CodesPerUnit)});"
                    )
                : Encoding.MaxLength == Encoding.Length && (Encoding.IsInteger || Encoding.Length == 8)
                    ? Invariant($"writer.WriteFixed({folded}, length: {Encoding.Length}, {Whole(value)});")
                : Invariant($"writer.WriteInteger({Slot}, {Whole(value)});");
        }

        if (
            hasShortTag
            && Encoding.Type is KlvType.Utf8 or KlvType.Ascii
            && rules.All(rule => rule is { Kind: KlvRuleKind.Length or KlvRuleKind.Characters, Min: <= 1 })
            && !Item.Repeats
        )
        {
            return Invariant($"writer.WriteShortText({folded}, maxLength: {rules.Select(rule => rule.Max).Append(127).Min()}, {value});");
        }

        (string method, string argument) = Encoding.Type switch
        {
            _ when Encoding.IsNumber => ("Number", value),
            _ when Encoding.IsInteger || Encoding.Type == KlvType.Time => ("Integer", Whole(value)),
            _ when Encoding.IsText => ("Text", value),
            KlvType.Uuid => ("Guid", value),
            KlvType.Key => ("Key", value),
            KlvType.BitSet => ("BitSet", value + ".Span"),
            KlvType.Bytes => ("Bytes", value + ".Span"),
            KlvType.Nested => ("Nested", "in " + value),
            _ => ("Codec", value),
        };
        return Invariant($"writer.Write{method}({Slot}, {argument});");
    }

    /// <summary>The encoder's value as the rules of other items see it.</summary>
    public string Fact(string isPresent) =>
        !Item.IsMany && Encoding.IsText ? $"Gen::KlvEncoding.FactOf({Field})"
        : !Item.IsMany && Encoding.IsInteger
            ? $"Gen::KlvEncoding.FactOf({isPresent}, unchecked((long){Field}{(Item.Bits is null ? "" : ".Value")}))"
        : $"Gen::KlvEncoding.FactOf({isPresent})";

    public static string Words(string name) =>
        string.Concat(name.Select((c, i) => i > 0 && char.IsLower(name[i - 1]) && !char.IsLower(c) ? " " + c : c.ToString())) + ".";

    private string? WriteField(string value)
    {
        // Bit fields whose enum leaves values undefined are left out of the plain bits, so they take the general path.
        ulong plainBits = Item.Bits?.Fields.Where(field =>
                field.Enum is null || (!field.Enum.IsFlags && (ulong)field.Enum.Members.Count > field.Largest)
            )
            .Aggregate(0UL, (all, field) => all | (field.Largest << field.Shift))
            ?? 0xFF;
        bool areZerosDefined = Item.Bits?.Fields.All(field =>
            field.Enum is not { IsFlags: false } names || names.Members.Any(member => member.Value == 0)
        )
            ?? true;
        return Encoding.Type == KlvType.Uuid ? Invariant($"writer.WriteGuidField({Slot}, {value});")
            : areZerosDefined
            && Encoding
                is { IsInteger: true, Type: KlvType.Oid or KlvType.Ber }
                    or { IsInteger: true, Type: KlvType.UnsignedInteger, Length: 1 }
                ? Invariant(
                    $"writer.WriteByteField({Slot}, plainBits: 0x{plainBits & (Encoding.Length == 1 ? 0xFFUL : 0x7FUL):X2}, {Whole(value)});"
                )
            : null;
    }

    private string Whole(string value) =>
        Encoding.Type == KlvType.Time ? value + ".Microseconds"
        : Item.Bits is not null ? value + ".Value"
        : Item.Enum is not null || IsSigned ? $"unchecked((ulong){value})"
        : value;

    private string FromWhole(string whole) =>
        Item.Bits is not null
            ? $"{whole} is {{ }} whole ? new {ValueType}(whole) : null"
            : $"{whole} is {{ }} whole{(Item.Enum!.IsWide ? "" : " and <= int.MaxValue")} ? ({ValueType})whole : null";
}
