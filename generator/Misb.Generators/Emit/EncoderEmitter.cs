using Microsoft.CodeAnalysis.Text;
using static System.FormattableString;

namespace Misb.Generators.Emit;

/// <summary>Writes a set's encoder: a field, a presence bit and a property for each item, and the code that writes them.</summary>
internal sealed class EncoderEmitter(SetModel set)
{
    // Small methods keep the JIT inlining, and let one test pass over many absent items.
    private const int ItemsPerMethod = 16;

    private const string Result = "out Klv::KlvError error";

    private readonly List<ItemCode> _items = [.. ItemCode.For(set).Where(item => item.Item.Checksum == KlvChecksumKind.None)];
    private readonly SourceWriter _code = new(set.Name.Namespace);
    private readonly string _descriptor = set.Name.Global + "Decoder.Descriptor";
    private readonly string _itemEnum = set.Name.Global + "Item";

    private IEnumerable<string> PresenceWords => Enumerable.Range(0, (set.Items.Count + 63) / 64).Select(word => PresenceWord(64 * word));

    private string Form => set.HasLocalForm ? "Klv::KlvForm.Local" : "Klv::KlvForm.Universal";

    public SourceText Emit()
    {
        KlvSetAttribute declared = set.ToAttribute();
        _code
            .Doc(DeclarationEmitter.Summary("Writes", set), "Items that are null or empty are left out. What breaks a rule is refused.")
            .Line(DeclarationEmitter.GeneratedCode)
            .Line(Literals.Attributes(declared, declared.Rules))
            .Line("[global::System.Runtime.InteropServices.StructLayout(global::System.Runtime.InteropServices.LayoutKind.Auto)]")
            .Open($"public partial struct {set.Name.Name}Encoder : Gen::IKlvEncoder");
        foreach (string word in PresenceWords)
        {
            _code.Line($"private ulong {word}{(_items.Exists(item => PresenceWord(item.Slot) == word) ? "" : " => 0")};");
        }

        _items.ForEach(item =>
            _code.Line(
                $"private {(item.Item.IsMany ? $"Klv::KlvList<{item.ValueType}>" : item.IsKeptNullable ? item.ValueType + "?" : item.ValueType)} {item.Field};"
            )
        );
        _items.ForEach(EmitProperty);
        EmitOptions();
        EmitMethods();
        EmitWriteTo(new KlvSetDescriptor(declared, [.. set.Items.Select(item => item.ToAttribute())]));
        return _code.Close().ToSource();
    }

    private static string PresenceWord(int slot) => Invariant($"_present_{slot / 64}");

    private static string Has(ItemCode item) => Invariant($"({PresenceWord(item.Slot)} & 1UL << {item.Slot % 64}) != 0");

    private void EmitProperty(ItemCode item)
    {
        KlvItemAttribute declared = item.Item.ToAttribute();
        (string type, string getter, string stored, string isPresent) =
            item.Item.IsMany ? ($"Klv::KlvList<{item.ValueType}>", item.Field, "value", "value.Count > 0")
            : item.IsKeptNullable ? (item.ValueType + "?", item.Field, "value", "value is not null")
            : (
                item.ValueType + "?",
                $"{Has(item)} ? {item.Field} : default({item.ValueType}?)",
                "value.GetValueOrDefault()",
                "value.HasValue"
            );
        item.Doc(_code)
            .Line(Literals.Attributes(declared, declared.Rules))
            .Open($"public {type} {item.Item.Name}")
            .Line($"readonly get => {getter};")
            .Line("[Jit::MethodImpl(Jit::MethodImplOptions.AggressiveInlining)]")
            .Open("set")
            .Line($"{item.Field} = {stored};")
            .Line(Invariant($"Gen::KlvEncoding.Mark(ref {PresenceWord(item.Slot)}, {item.Slot % 64}, {isPresent});"))
            .Close()
            .Close();
    }

    private void EmitOptions()
    {
        _code
            .Doc(
                "Lengths in bytes for particular items: more or less precision for a number of variable width, or 0 to send an item without a value as \"unknown\"."
            )
            .Line($"public Klv::KlvList<({_itemEnum} Item, int Length)> ItemLengths {{ readonly get; set; }}");
        if (!set.IsPack)
        {
            _code
                .Doc("Items that the definition does not have, written after the others.")
                .Line("public Klv::KlvList<Klv::KlvUnknownItem> UnknownItems { readonly get; set; }");
            _code
                .Doc("Lets required items be left out, other than those that are always needed.")
                .Line("public bool AllowPartial { readonly get; set; }");
        }
    }

    private void EmitMethods()
    {
        bool hasPacket = set.LocalKey is not null || !set.HasLocalForm;
        if (hasPacket)
        {
            EmitForm("TryEncode", "GetEncodedSize", "the whole packet", _descriptor, Form);
        }

        EmitForm("TryEncodeValue", "GetValueSize", "the items alone, without key, length or checksum", "null", Form);
        if (set.UniversalKey is not null)
        {
            EmitForm(
                "TryEncodeUniversal",
                "GetUniversalSize",
                "the whole packet in the universal form",
                _descriptor,
                "Klv::KlvForm.Universal"
            );
        }

        if (hasPacket)
        {
            _code
                .Doc("Writes the whole packet into a new array.")
                .Line("/// <exception cref=\"Klv::KlvException\">A rule is broken.</exception>")
                .Line($"public readonly byte[] ToArray() => Gen::KlvEncoding.ToArray(this, {_descriptor}, {Form});");
        }

        if (!set.IsPack)
        {
            _code
                .Doc(
                    "Writes a decoded set again with this encoder's items in place of its own. All others, unknown ones too, stay byte for byte.",
                    "Only faults that the original did not have are refused. The destination may be the original's own buffer."
                )
                .Line(
                    $"public readonly bool TryUpdate(in {set.Name.Global}Decoder original, Sys::Span<byte> destination, out int written, {Result}, scoped Sys::ReadOnlySpan<{_itemEnum}> remove = default) =>"
                )
                .Line("    Gen::KlvEncoding.TryUpdate(this, original.AsSet(), remove, destination, out written, out error);");
        }

        _code
            .Doc(
                "Checks every rule without allocating, warnings too, and gives the number of findings. Those that do not fit are only counted."
            )
            .Line(
                $"public readonly int Validate(Sys::Span<Klv::KlvFinding> findings) => Gen::KlvEncoding.Validate(this, {Form}, findings);"
            );
        _code
            .Doc("Checks every rule, warnings too.")
            .Line(
                $"public readonly global::System.Collections.Generic.IReadOnlyList<Klv::KlvFinding> Validate() => Gen::KlvEncoding.Validate(this, {Form});"
            );
    }

    private void EmitForm(string encode, string measure, string what, string packetOf, string form)
    {
        _code
            .Doc($"Writes {what}, unless a rule is broken or the destination is too small.")
            .Line($"public readonly bool {encode}(Sys::Span<byte> destination, out int written, {Result}) =>")
            .Line($"    Gen::KlvEncoding.TryEncode(this, {packetOf}, {form}, destination, out written, out error);");
        _code
            .Doc($"Writes {what}, unless a rule is broken.")
            .Line($"public readonly bool {encode}(global::System.Buffers.IBufferWriter<byte> destination, {Result}) =>")
            .Line($"    Gen::KlvEncoding.TryEncode(this, {packetOf}, {form}, destination, out error);");
        _code
            .Doc($"The exact size of {what}.")
            .Line($"public readonly int {measure}() => Gen::KlvEncoding.GetSize(this, {packetOf}, {form});");
    }

    private void EmitWriteTo(KlvSetDescriptor descriptor)
    {
        List<IGrouping<int, ItemCode>> groups = [.. _items.GroupBy(item => item.Slot / ItemsPerMethod)];
        string facts = string.Concat(descriptor.FactItems.Select(fact => $"\n    {_items[fact.Slot].Fact(Has(_items[fact.Slot]))},"));
        _code
            .Gap()
            .Line("[Jit::MethodImpl(Jit::MethodImplOptions.NoInlining)]")
            .Open("readonly void Gen::IKlvEncoder.WriteTo(ref Gen::KlvWriter writer)");
        if (facts.Length > 0)
        {
            _code.Line($"Sys::ReadOnlySpan<long> facts =\n[{facts}\n];");
        }

        string factsArgument = facts.Length > 0 ? "facts" : "facts: default";
        _code
            .Line(
                set.IsPack
                    ? $"writer.BeginPack({_descriptor}, {PresenceWord(0)}, {factsArgument}, whole: {WholePack(descriptor)});"
                    : $"writer.BeginSet({_descriptor}, [{string.Join(", ", PresenceWords)}], {factsArgument}, {set.VersionItem ?? "version: null"}, AllowPartial);"
            )
            .Line("if (ItemLengths.Count > 0) writer.UseLengths(ItemLengths);");
        foreach (IGrouping<int, ItemCode> group in groups)
        {
            if (groups.Count == 1)
            {
                group.ToList().ForEach(EmitWrite);
                break;
            }

            _code.Line(
                Invariant(
                    $"if (({PresenceWord(group.First().Slot)} >> {group.First().Slot % 64} & 0xFFFF) != 0) WriteFrom_{group.First().Item.Name}(ref writer);"
                )
            );
        }

        _code
            .Line(set.IsPack ? "writer.EndSet();" : "writer.EndSet();\nif (UnknownItems.Count > 0) writer.WriteUnknown(UnknownItems);")
            .Close();
        foreach (IGrouping<int, ItemCode> group in groups.Where(_ => groups.Count > 1))
        {
            _code
                .Gap()
                .Line("[Jit::MethodImpl(Jit::MethodImplOptions.NoInlining)]")
                .Open($"private readonly void WriteFrom_{group.First().Item.Name}(ref Gen::KlvWriter writer)");
            group.ToList().ForEach(EmitWrite);
            _code.Close();
        }
    }

    /// <summary>The presence bits of a pack that has all its fields, with each condition folded to a comparison.</summary>
    private string WholePack(KlvSetDescriptor descriptor)
    {
        string Holds(KlvRuleAttribute condition)
        {
            string isPresent = Has(_items[descriptor.FactItems[condition.WhenFact].Slot]);
            string values = string.Join(" or ", condition.WhenValues.Distinct().Select(value => Literals.Of(value)));
            return (condition.WhenNot ? "!" : "")
                + (
                    values.Length == 0
                        ? $"({isPresent})"
                        : Invariant($"({isPresent} && (facts[{condition.WhenFact}] & {condition.WhenMask}L) is {values})")
                );
        }

        ulong always = descriptor.Slots.Where(field => field.Condition is null).Aggregate(0UL, (all, field) => all | (1UL << field.Slot));
        return Invariant($"0x{always:X}UL")
            + string.Concat(
                descriptor
                    .Slots.Where(field => field.Condition is not null)
                    .Select(field => Invariant($"\n    | ({Holds(field.Condition!)} ? 1UL << {field.Slot} : 0)"))
            );
    }

    private void EmitWrite(ItemCode item)
    {
        if (!item.Item.IsMany)
        {
            _code.Line(
                $"if ({(item.ValueType == "string" ? $"{item.Field} is not null" : Has(item))}) {item.Write(item.IsKeptNullable && item.ValueType != "string" ? $"Sys::Nullable.GetValueRefOrDefaultRef(in {item.Field})" : item.Field)}"
            );
            return;
        }

        _code
            .Open($"if ({Has(item)})")
            .Line(Invariant($"writer.{(item.Item.Repeats ? "CheckCount" : "BeginList")}({item.Slot}, {item.Field}.Count);"))
            .Line($"foreach (ref readonly {item.ValueType} value in {item.Field}.Span) {item.Write("value")}");
        if (!item.Item.Repeats)
        {
            _code.Line("writer.EndList();");
        }

        _code.Close();
    }
}
