using Microsoft.CodeAnalysis.Text;
using static System.FormattableString;

namespace Misb.Generators.Emit;

/// <summary>Writes a set's decoder: a view, an index, and a property for each item.</summary>
internal static class DecoderEmitter
{
    public static SourceText Emit(SetModel set)
    {
        string name = set.Name.Name + "Decoder";
        List<ItemCode> items = ItemCode.For(set);
        var code = new SourceWriter(set.Name.Namespace);
        code.Doc(
                DeclarationEmitter.Summary("Reads", set),
                "A view over the caller's bytes. A member has no value when its item is absent, has zero length, holds a special value or is malformed; <see cref=\"GetState\"/> tells which."
            )
            .Line(DeclarationEmitter.GeneratedCode)
            .Open($"public ref partial struct {name}")
            .Line("private Klv::KlvSet _set;\nprivate Index_ _index;");
        code.Doc("Takes an untyped view, such as one from a catalogue.")
            .Line("[Jit::MethodImpl(Jit::MethodImplOptions.AggressiveInlining)]")
            .Open($"public {name}(Klv::KlvSet set)")
            .Line("_set = Gen::KlvIndex.Expect(Descriptor, set);\n_index = default;")
            .Close();
        code.Doc("False for a nested set that is absent or has zero length. Then no member has a value.")
            .Line("public readonly bool HasValue => _set.HasValue;");
        items.ForEach(item => EmitProperty(code, item));
        EmitMethods(code, set, name);
        items.Where(item => item.Item.IsMany).ToList().ForEach(item => EmitEnumerator(code, item));
        code.Gap()
            .Line(Invariant($"[Jit::InlineArray({items.Count + 2})]"))
            .Open("private struct Index_")
            .Line("private uint _first;")
            .Close();
        return code.Close().ToSource();
    }

    private static void EmitProperty(SourceWriter code, ItemCode item)
    {
        item.Doc(code);
        if (item.Item.IsMany)
        {
            string lookUp = Invariant($"(_set, _index, {item.Slot})");
            code.Line(
                $"public readonly {GeneratedNames.Enumerator(item.Item)} {item.Item.Name} => new(Gen::KlvRead.{(item.Item.Repeats ? $"Occurrences{lookUp}" : $"Value{lookUp}.AsList()")});"
            );
        }
        else if (item.ReadsInline)
        {
            code.Open($"public readonly {item.ViewType} {item.Item.Name}")
                .Line("[Jit::MethodImpl(Jit::MethodImplOptions.AggressiveInlining)]")
                .Line($"get => {item.Read()};")
                .Close();
        }
        else
        {
            code.Line($"public readonly {item.ViewType} {item.Item.Name} => {item.Read()};");
        }
    }

    private static void EmitMethods(SourceWriter code, SetModel set, string name)
    {
        if (set.LocalKey is not null || set.UniversalKey is not null)
        {
            code.Doc(
                    "Reads a packet, checking its key, length and checksum. A bad item costs only that item; <see cref=\"Validate()\"/> reports it."
                )
                .Open(
                    $"public static bool TryDecode(Sys::ReadOnlySpan<byte> packet, out {name} decoder, out Klv::KlvError error, Klv::KlvDecodeOptions options = default)"
                )
                .Line(
                    "decoder = default;\nreturn Gen::KlvIndex.TryDecode(Descriptor, packet, options, decoder._index, out decoder._set, out error);"
                )
                .Close();
        }

        code.Doc("Reads items that have no key and length before them.")
            .Open(
                $"public static bool TryDecodeValue(Sys::ReadOnlySpan<byte> value, out {name} decoder, out Klv::KlvError error, Klv::KlvForm form = default)"
            )
            .Line(
                "bool isRead = Klv::KlvSet.TryDecodeValue(Descriptor, value, out Klv::KlvSet set, out error, form);\ndecoder = new(set);\nreturn isRead;"
            )
            .Close();
        code.Doc("One item with its state and bytes; the first, if it repeats.")
            .Line($"public readonly Klv::KlvItem GetItem({set.Name.Global}Item item) => Gen::KlvRead.ItemById(_set, _index, (int)item);");
        code.Doc("Whether an item has a value, and if not, why.")
            .Line($"public readonly Klv::KlvState GetState({set.Name.Global}Item item) => GetItem(item).State;");
        code.Doc("The untyped view: all items in wire order, conversion, and the way to JSON.")
            .Line("public readonly Klv::KlvSet AsSet() => _set;");
        code.Doc("Checks every rule without allocating, and gives the number of findings. Those that do not fit are only counted.")
            .Line("public readonly int Validate(Sys::Span<Klv::KlvFinding> findings) => _set.Validate(findings);");
        code.Doc("Checks every rule.")
            .Line("public readonly global::System.Collections.Generic.IReadOnlyList<Klv::KlvFinding> Validate() => _set.Validate();");
    }

    private static void EmitEnumerator(SourceWriter code, ItemCode item)
    {
        string name = GeneratedNames.Enumerator(item.Item);
        code.Doc($"The values of {item.Item.Name}, for <c>foreach</c>.")
            .Open($"public ref struct {name}")
            .Line("private Klv::KlvItems _items;")
            .Gap()
            .Line($"internal {name}(Klv::KlvItems items) => _items = items;")
            .Doc("How many are left, found by walking them.")
            .Line("public readonly int Count => _items.Count;")
            .Doc("The current value.")
            .Line($"public readonly {item.ViewType} Current => {item.ReadFrom("_items.Current")};")
            .Doc("Lets <c>foreach</c> take it.")
            .Line($"public readonly {name} GetEnumerator() => this;")
            .Doc("Moves to the next value.")
            .Line("public bool MoveNext() => _items.MoveNext();")
            .Close();
    }
}
