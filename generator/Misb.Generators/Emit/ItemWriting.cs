using static System.FormattableString;

namespace Misb.Generators.Emit;

/// <summary>Writes the statements with which an encoder hands one item to the <c>KlvWriter</c>.</summary>
/// <remarks>
/// The writer has a general method for each type, which looks the item up and checks all its rules. It also has short cuts, which take
/// what they need as constants. An item takes a short cut where it has no rule that the short cut would miss.
/// </remarks>
internal sealed class ItemWriting(ItemCode item)
{
    /// <summary>The largest tag, and the largest length, that BER writes in one byte.</summary>
    private const int LargestInOneByte = 127;

    private const int BitsInMask = 64;

    /// <summary>The rules that are checked for each value, rather than once for the item.</summary>
    private readonly List<RuleModel> _rules =
    [
        .. item.Model.Rules.Where(rule => rule.Kind is not (KlvRuleKind.Required or KlvRuleKind.Count)),
    ];

    private ItemModel Model => item.Model;

    private EncodingModel Encoding => item.Encoding;

    private string Tag => Invariant($"tag: {Model.Tag}");

    private string Length => Invariant($"length: {Encoding.Length}");

    private string WrappedValue => $"{Known.System}.Nullable.GetValueRefOrDefaultRef(in {item.Field})";

    /// <summary>For an item that is present without a value while the encoder keeps it as bytes.</summary>
    public void EmitValueOrKept(SourceWriter code)
    {
        if (Model.IsMany)
        {
            EmitEachValue(code, $"{item.Field}.Count > 0");
        }
        else
        {
            code.If($"{item.Field}.HasValue", Write(WrappedValue));
        }

        using (code.Block($"else if ({item.IsPresent})"))
        {
            code.Statement(Call("WriteKept"));
        }
    }

    public void Emit(SourceWriter code)
    {
        if (Model.IsMany)
        {
            EmitEachValue(code, item.IsPresent);
        }
        else if (Encoding.IsText)
        {
            // Unlike the presence bit, this test tells the compiler that the text is not null.
            code.If($"{item.Field} is not null", Write(item.Field));
        }
        else
        {
            code.If(item.IsPresent, Write(item.IsUnwrapped ? item.Field : WrappedValue));
        }
    }

    private void EmitEachValue(SourceWriter code, string hasValues)
    {
        using (code.Block($"if ({hasValues})"))
        {
            code.Statement(Call(Model.Repeats ? "CheckCount" : "BeginList", $"{item.Field}.Count"));
            using (code.Block($"foreach (ref readonly {item.ValueType} value in {item.Field}.Span)"))
            {
                code.Statement(Write("value"));
            }

            if (!Model.Repeats)
            {
                code.Gap();
                code.Line("writer.EndList();");
            }
        }
    }

    private Code Write(string value) => ShortCut(value) ?? General(value);

    private Code? ShortCut(string value)
    {
        // They all write big-endian, and pad nothing.
        if (Encoding.IsLittleEndian || Encoding.Pad is not null)
        {
            return null;
        }

        return item.Set.IsPack ? FieldShortCut(value) : ItemShortCut(value);
    }

    private Code General(string value) =>
        Encoding.Type switch
        {
            _ when Encoding.IsNumber => Call("WriteNumber", value),
            _ when Encoding.IsInteger || Encoding.Type is KlvType.Time or KlvType.Boolean => Call("WriteInteger", AsWhole(value)),
            _ when Encoding.IsText => Call("WriteText", value),
            KlvType.Uuid => Call("WriteGuid", value),
            KlvType.Key => Call("WriteKey", value),
            KlvType.BitSet => Call("WriteBitSet", $"{value}.Span"),
            KlvType.Bytes => Call("WriteBytes", $"{value}.Span"),
            KlvType.Nested => Call("WriteNested", $"in {value}"),
            _ => Call("WriteCodec", value),
        };

    /// <summary>The short cuts for an item of a set. All of them write a tag of one byte.</summary>
    private Code? ItemShortCut(string value)
    {
        if (Model is not { HasTag: true, Tag: <= LargestInOneByte, List: KlvListKind.None, Bits: null, Earlier: null })
        {
            return null;
        }

        if (Encoding.IsText)
        {
            return TextShortCut(value);
        }

        // A number at its usual width keeps any rule on its length.
        if (_rules.Exists(rule => rule.Kind != KlvRuleKind.Length))
        {
            return null;
        }

        if (Model.Enum is { } values)
        {
            return Encoding.Length == 1 && !values.IsFlags ? Call("WriteEnum", Tag, TimelessMembers(values), AsWhole(value)) : null;
        }

        return item.HasFoldedWidth ? NumberShortCut(value) : null;
    }

    private Code? NumberShortCut(string value)
    {
        if (Encoding.Map is { } range)
        {
            return Call(
                "WriteMapped",
                Tag,
                Length,
                value,
                $"min: {Literals.Of(range.Min)}",
                $"max: {Literals.Of(range.Max)}",
                $"origin: {Literals.Of(item.Linear.Origin)}",
                $"codesPerUnit: {Literals.Of(item.Linear.CodesPerUnit)}"
            );
        }

        // There is no range to check where the C# type has exactly the written width.
        bool alwaysFits = Encoding.IsInteger ? Encoding.MaxLength == Encoding.Length : Encoding.Length == sizeof(ulong);
        return alwaysFits ? Call("WriteFixed", Tag, Length, AsWhole(value)) : null;
    }

    private Code? TextShortCut(string value)
    {
        if (_rules.Exists(rule => rule.Kind == KlvRuleKind.Codes))
        {
            return Call("WriteCodes", Tag, value);
        }

        bool hasOnlyUpperLimits = _rules.TrueForAll(rule => rule is { Kind: KlvRuleKind.Length or KlvRuleKind.Characters, Min: <= 1 });
        if (!hasOnlyUpperLimits || Model.Repeats || Encoding.Type == KlvType.Utf16)
        {
            return null;
        }

        double maxLength = _rules.Select(rule => rule.Max).Append(LargestInOneByte).Min();
        return Call("WriteShortText", Tag, Invariant($"maxLength: {maxLength}"), value);
    }

    /// <summary>The short cuts for a field of a pack that has no length before it.</summary>
    private Code? FieldShortCut(string value)
    {
        bool isPlain = Model is { Placement: KlvPlacement.Plain, List: KlvListKind.None, Enum: null };
        if (!isPlain || _rules.Exists(rule => rule.Kind != KlvRuleKind.If))
        {
            return null;
        }

        if (Encoding.Type == KlvType.Uuid)
        {
            return Call("WriteGuidField", value);
        }

        bool mayBeOneByte = Encoding.IsSelfDelimiting || Encoding is { IsInteger: true, IsSigned: false, Length: 1 };
        bool areZerosDefined = Model.Bits?.Fields.All(DefinesZero) ?? true;
        return mayBeOneByte && areZerosDefined ? Call("WriteByteField", $"plainBits: {Literals.Hex(PlainBits())}", AsWhole(value)) : null;
    }

    /// <summary>The bits that a value of one byte may have set without any need to check it.</summary>
    private ulong PlainBits()
    {
        ulong inOneByte = Encoding.IsSelfDelimiting ? (ulong)LargestInOneByte : byte.MaxValue;
        return Model.Bits is { } bits ? inOneByte & Union(bits.Fields.Where(DefinesEveryValue).Select(field => field.Mask)) : inOneByte;
    }

    private static bool DefinesZero(BitFieldModel field) =>
        field.Enum is null || field.Enum.IsFlags || field.Enum.Members.Any(member => member.Value == 0);

    private static bool DefinesEveryValue(BitFieldModel field) =>
        field.Enum is null || (!field.Enum.IsFlags && (ulong)field.Enum.Members.Count > field.Largest);

    /// <summary>A bit for each small value that may be written in any version without a finding.</summary>
    private static string TimelessMembers(EnumModel values)
    {
        IEnumerable<MemberModel> timeless = values.Members.Where(member =>
            member is { Value: < BitsInMask, IsInEveryVersion: true, Deprecated: null }
        );
        return $"timeless: {Literals.Hex(Union(timeless.Select(member => 1UL << (int)member.Value)))}";
    }

    private static ulong Union(IEnumerable<ulong> masks) => masks.Aggregate(0UL, (all, mask) => all | mask);

    private Code Call(string method, params Code[] arguments) => Code.Call($"writer.{method}", [item.SlotArgument, .. arguments]);

    /// <summary>The value as the <c>ulong</c> that the writer takes.</summary>
    private string AsWhole(string value) =>
        Model switch
        {
            { Encoding.Type: KlvType.Time } => $"{value}.Microseconds",
            { Encoding.IsBoolean: true } => $"{value} ? 1UL : 0UL",
            { Bits: not null } => $"{value}.Value",
            { Enum: not null } or { Encoding.IsSigned: true } => $"unchecked((ulong){value})",
            _ => value,
        };
}
