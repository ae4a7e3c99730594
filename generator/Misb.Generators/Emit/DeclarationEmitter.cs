using static System.FormattableString;

namespace Misb.Generators.Emit;

/// <summary>Writes what a definition declares: its enums and bit fields, its item enum, its descriptor, and its own source.</summary>
internal static class DeclarationEmitter
{
    private const string RawQuotes = "\"\"\"";

    public static string Emit(DefinitionModel definition)
    {
        var code = new SourceWriter();
        EmitSource(code, definition);
        if (definition.Set is not { } set)
        {
            return code.ToString();
        }

        string access = Known.Access(set.IsInternal);
        code.Namespace(definition.Name.Namespace);
        foreach (EnumModel values in definition.Enums)
        {
            EmitEnum(code, values, access);
        }

        foreach (BitsModel bits in definition.Bits)
        {
            EmitBits(code, bits, access);
        }

        EmitItemEnum(code, set);
        EmitDescriptor(code, set);
        return code.ToString();
    }

    private static void EmitSource(SourceWriter code, DefinitionModel definition)
    {
        string[] names = [.. definition.DeclaredNames];
        code.Gap();
        code.Comment("The definition travels with the assembly, so that other projects can nest or extend it.");
        code.Line($"[assembly: {Known.Services}.KlvDefinition(");
        using (code.Indented(closingLine: ")]"))
        {
            // YamlWriter has escaped all that could end a raw string or one of its lines.
            code.Line(RawQuotes);
            code.Lines(definition.Source.Split('\n').Select(line => (Code)line));
            code.Line(RawQuotes + ",");
            for (int index = 0; index < names.Length; index++)
            {
                string separator = index < names.Length - 1 ? "," : "";
                code.Line(Literals.Of(names[index]) + separator);
            }
        }
    }

    private static void EmitEnum(SourceWriter code, EnumModel values, string access)
    {
        code.Doc(DocText.Summary(values.Name.Name));
        code.Line(Known.GeneratedCode);
        if (values.IsFlags)
        {
            code.Line($"[{Known.System}.Flags]");
        }

        string baseType = values.IsWide ? $" : {Known.Integer(64, values.IsSigned)}" : "";
        using (code.Block($"{access} enum {values.Name.Name}{baseType}"))
        {
            foreach (MemberModel member in values.Members)
            {
                string value = values.IsFlags ? Literals.Hex(member.Value) : Literals.Of(member.Number);
                code.Doc(DocText.Summary(member.Name, member.Doc ?? member.Text), DocText.MemberRemarks(member));
                code.Line(DeclarationCode.AsAttribute(member.ToAttribute()));
                code.Line($"{member.Name} = {value},");
            }
        }
    }

    private static void EmitBits(SourceWriter code, BitsModel bits, string access)
    {
        code.Doc(DocText.Summary(bits.Name.Name));
        code.Line("/// <param name=\"Value\">All the bits.</param>");
        code.Line(Known.GeneratedCode);
        using (code.Block($"{access} readonly partial record struct {bits.Name.Name}(ulong Value)"))
        {
            foreach (BitFieldModel field in bits.Fields)
            {
                EmitBitField(code, field);
            }
        }
    }

    private static void EmitBitField(SourceWriter code, BitFieldModel field)
    {
        bool isBool = field is { Width: 1, Enum: null };
        string type = isBool ? "bool" : field.Enum?.Name.Global ?? Known.Integer(field.Width, isSigned: false);
        string shifted = field.Shift == 0 ? "Value" : Invariant($"(Value >> {field.Shift})");
        string extracted = $"({shifted} & {Literals.Hex(field.Largest)})";
        string stored = isBool ? "value ? 1UL : 0UL" : "unchecked((ulong)value)";
        int highestBit = field.Shift + field.Width - 1;
        string place = field.Width == 1 ? Invariant($"Bit {field.Shift}.") : Invariant($"Bits {highestBit} to {field.Shift}.");

        code.Doc(DocText.Summary(field.Name, field.Doc), place);
        using (code.Block($"public {type} {field.Name}"))
        {
            string where = Invariant($"shift: {field.Shift}, width: {field.Width}");
            code.Arrow("get", isBool ? $"{extracted} != 0" : $"unchecked(({type}){extracted})");
            code.Arrow("init", $"Value = {Known.Encoding}.WithBits(Value, {where}, {stored})");
        }
    }

    private static void EmitItemEnum(SourceWriter code, SetModel set)
    {
        string parts = set.IsPack ? "fields" : "items";
        string values = set.HasLocalForm && !set.IsPack ? " Each value is the tag." : "";
        code.Doc($"Names the {parts} of {set.Name.Name}.{values}");
        code.Line(Known.GeneratedCode);
        using (code.Block($"{Known.Access(set.IsInternal)} enum {set.Name.ItemEnum.Name}"))
        {
            foreach (ItemCode item in ItemCode.For(set))
            {
                code.Doc(DocText.Summary(item.Name, item.Model.Doc));
                code.Line(Invariant($"{item.Name} = {item.Id},"));
            }
        }
    }

    private static void EmitDescriptor(SourceWriter code, SetModel set)
    {
        code.Gap();
        using (code.Block($"{Known.Access(set.IsInternal)} ref partial struct {set.Name.Decoder.Name}"))
        {
            Code items = Code.List(set.Items.Select(item => (Code)$"Describe_{item.Name}()"));
            string property = $"public static {Known.Klv}.KlvSetDescriptor Descriptor {{ get; }}";
            code.Doc("The definition, for code that handles any set.");
            Code declared = DeclarationCode.AsObject(set.ToAttribute(), $"Decoder = typeof({set.Name.Decoder.Global})");
            code.Statement(Code.Call($"{property} = new", declared, items));

            // A method for each: in one expression, a large set takes the trimming analyzer minutes.
            foreach (ItemModel item in set.Items)
            {
                code.Gap();
                code.Arrow(
                    $"private static {Known.Services}.KlvItemAttribute Describe_{item.Name}()",
                    DeclarationCode.AsObject(item.ToAttribute(), TargetOf(item.Encoding))
                );
            }
        }
    }

    /// <summary>The property that leads to an item's nested set or codec, which exist only as code.</summary>
    private static Code[] TargetOf(EncodingModel encoding) =>
        encoding.Type switch
        {
            KlvType.Nested => [$"Nested = static () => {encoding.Target!.Decoder.Global}.Descriptor"],
            KlvType.Codec => [$"Codec = static item => new {encoding.Target!.Codec.Global}(item)"],
            _ => [],
        };
}
