using Microsoft.CodeAnalysis.Text;
using static System.FormattableString;

namespace Misb.Generators.Emit;

/// <summary>Writes what a definition declares: its enums and bit fields, its item enum, its descriptor, and its own source for other assemblies.</summary>
internal static class DeclarationEmitter
{
    public const string GeneratedCode = "[global::System.CodeDom.Compiler.GeneratedCode(\"Misb.Generators\", null)]";

    public static string Summary(string verb, SetModel set) =>
        SourceWriter.Xml(
            $"{verb} the {set.Name.Name} {(set.IsPack ? "pack" : "set")}{(set.Standard is null ? "" : $" of {set.Standard}")}. {set.Doc}"
        );

    public static SourceText Emit(DefinitionModel definition)
    {
        var code = new SourceWriter(inNamespace: null);
        IEnumerable<TypeName> names =
        [
            definition.Name,
            .. definition.Enums.Select(values => values.Name),
            .. definition.Bits.Select(bits => bits.Name),
        ];
        code.Gap()
            .Line(
                $"[assembly: Gen::KlvDefinition(\n    {Literals.Of(definition.Source)},\n    {string.Join(", ", names.Select(name => Literals.Of(name.Full)))})]"
            );
        if (definition.Set is not { } set)
        {
            return code.ToSource();
        }

        code.Gap().Line($"namespace {definition.Name.Namespace};");
        definition.Enums.ToList().ForEach(values => EmitEnum(code, values));
        definition.Bits.ToList().ForEach(bits => EmitBits(code, bits));
        EmitItemEnum(code, set);
        EmitDescriptor(code, set);
        return code.ToSource();
    }

    /// <summary>A class that holds a catalogue of all the project's sets.</summary>
    public static SourceText EmitCatalog(TypeName name, IEnumerable<TypeName> sets) =>
        new SourceWriter(name.Namespace)
            .Doc("The sets and packs that this assembly defines.")
            .Line(GeneratedCode)
            .Open($"public static partial class {name.Name}")
            .Doc("Finds each of them by key or by name.")
            .Open("public static Klv::KlvCatalog Catalog { get; } = new(new Klv::KlvSetDescriptor[]")
            .Line(string.Join("\n", sets.Select(set => set.Global + "Decoder.Descriptor,")))
            .Close("});")
            .Close()
            .ToSource();

    private static void EmitEnum(SourceWriter code, EnumModel values)
    {
        code.Doc(ItemCode.Words(values.Name.Name))
            .Line(values.IsFlags ? GeneratedCode + "\n[Sys::Flags]" : GeneratedCode)
            .Open($"public enum {values.Name.Name}{(values.IsWide ? " : ulong" : "")}");
        foreach (MemberModel member in values.Members)
        {
            string?[] remarks =
            [
                member is { Since: 0, Until: int.MaxValue } ? null : $"Exists {Phrases.Versions(member.Since, member.Until)}.",
                member.Deprecated is null ? null : $"Deprecated: {member.Deprecated}.",
            ];
            code.Doc(
                    SourceWriter.Xml(member.Doc ?? member.Text ?? ItemCode.Words(member.Name)),
                    remarks.Any(remark => remark is not null) ? SourceWriter.Xml(string.Join(" ", remarks)) : null
                )
                .Line(Literals.Attributes(member.ToAttribute()))
                .Line(values.IsFlags ? Invariant($"{member.Name} = 0x{member.Value:X},") : Invariant($"{member.Name} = {member.Value},"));
        }

        code.Close();
    }

    private static void EmitBits(SourceWriter code, BitsModel bits)
    {
        code.Doc(ItemCode.Words(bits.Name.Name))
            .Line("/// <param name=\"Value\">All the bits.</param>")
            .Line(GeneratedCode)
            .Open($"public readonly partial record struct {bits.Name.Name}(ulong Value)");
        foreach (BitFieldModel field in bits.Fields)
        {
            string type = field.Enum?.Name.Global ?? (field.Width == 1 ? "bool" : ItemCode.IntegerType(field.Width, isSigned: false));
            string extracted = Invariant($"(Value >> {field.Shift} & 0x{field.Largest:X})");
            code.Doc(
                    SourceWriter.Xml(field.Doc ?? ItemCode.Words(field.Name)),
                    field.Width == 1
                        ? Invariant($"Bit {field.Shift}.")
                        : Invariant($"Bits {field.Shift + field.Width - 1} to {field.Shift}.")
                )
                .Open($"public {type} {field.Name}")
                .Line(type == "bool" ? $"get => {extracted} != 0;" : $"get => unchecked(({type}){extracted});")
                .Line(
                    Invariant(
                        $"init => Value = Gen::KlvEncoding.WithBits(Value, {field.Shift}, {field.Width}, {(type == "bool" ? "value ? 1UL : 0UL" : "unchecked((ulong)value)")});"
                    )
                )
                .Close();
        }

        code.Close();
    }

    private static void EmitItemEnum(SourceWriter code, SetModel set)
    {
        code.Doc(
                $"Names the {(set.IsPack ? "fields" : "items")} of {set.Name.Name}.{(set.HasLocalForm && !set.IsPack ? " Each value is the tag." : "")}"
            )
            .Line(GeneratedCode)
            .Open($"public enum {set.Name.Name}Item");
        foreach (ItemCode item in ItemCode.For(set))
        {
            code.Doc(SourceWriter.Xml(item.Item.Doc ?? ItemCode.Words(item.Item.Name))).Line(Invariant($"{item.Item.Name} = {item.Id},"));
        }

        code.Close();
    }

    private static void EmitDescriptor(SourceWriter code, SetModel set)
    {
        code.Gap()
            .Open($"public ref partial struct {set.Name.Name}Decoder")
            .Doc("The definition, for code that handles any set.")
            .Open($"public static Klv::KlvSetDescriptor Descriptor {{ get; }} = new(\n{Literals.Object(set.ToAttribute())},", "[")
            .Line(string.Join("\n", set.Items.Select(item => $"Describe_{item.Name}(),")))
            .Close("]);");

        // A method for each: in one expression, a large set takes the trimming analyzer minutes.
        foreach (ItemModel item in set.Items)
        {
            string[] target = item.Encoding.Type switch
            {
                KlvType.Nested => [$"Nested = static () => {item.Encoding.Target!.Global}Decoder.Descriptor"],
                KlvType.Codec => [$"Codec = static item => new {item.Encoding.Target!.Global}Codec(item)"],
                _ => [],
            };
            code.Gap()
                .Line($"private static Gen::KlvItemAttribute Describe_{item.Name}() => {Literals.Object(item.ToAttribute(), target)};");
        }

        code.Close();
    }
}
