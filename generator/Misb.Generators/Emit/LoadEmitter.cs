using static System.FormattableString;

namespace Misb.Generators.Emit;

/// <summary>Writes an encoder's <c>Load</c>, with which it takes over a decoded set, and the <c>ToEncoder</c> that calls it.</summary>
/// <param name="set">The set or pack.</param>
/// <param name="plan">Which of its items are kept as bytes.</param>
/// <param name="code">Where the encoder is being written.</param>
internal sealed class LoadEmitter(SetModel set, RecordPlan plan, SourceWriter code)
{
    /// <summary>The encoder's field for what none of its properties can hold.</summary>
    public const string KeptField = "_kept_items";

    /// <summary>Writes the method into a decoder or a record, whose <c>KlvSet</c> is <paramref name="view"/>.</summary>
    public static void EmitToEncoder(SourceWriter code, SetModel set, string modifiers, string view)
    {
        string encoder = set.Name.Encoder.Global;
        code.Doc("An encoder with a copy of every item: special values, and zero-length, malformed and unknown items too.");
        code.Line($"/// <exception cref=\"{Known.Klv}.KlvException\">An encoder cannot hold all of it.</exception>");
        code.Arrow($"{modifiers} {encoder} {GeneratedNames.ToEncoder}()", Code.Call($"{Known.Owned}.ToEncoder<{encoder}>", view));
    }

    public void Emit(List<ItemCode> items)
    {
        code.Gap();
        using (code.Block($"void {Known.Services}.IKlvLoadable.Load(ref {Known.Services}.KlvEncoderSource source)"))
        {
            code.Line($"{set.Name.Decoder.Global} decoder = new(source.Set);");
            foreach (ItemCode item in items)
            {
                code.Statement(plan.IsKeptWhole(item.Model) ? KeepWhole(item) : ValueOf(item).Prepend($"{item.Name} = "));
            }

            code.Line($"ItemLengths = source.ZeroLengths<{set.Name.ItemEnum.Global}>();");
            if (!set.IsPack)
            {
                code.Line("UnknownItems = source.UnknownItems;");
            }

            code.Line($"{KeptField} = source.Kept;");
            ImpliedFieldCode.For(set, items).ForEach(implied => implied.EmitRelease(code));
        }
    }

    /// <summary>The item is present while its field is empty, until its property is assigned.</summary>
    private static Code KeepWhole(ItemCode item) =>
        Code.Call(
            $"{Known.Encoding}.Mark",
            $"ref {item.PresenceWord}",
            Invariant($"slot: {item.Slot % ItemCode.SlotsPerWord}"),
            $"isPresent: source.KeepWhole({item.SlotArgument})"
        );

    private static string? ReaderOf(ItemCode item) =>
        item.Encoding switch
        {
            { IsNumber: true } => $"{Known.Owned}.NumberOrSpecial",
            { Type: KlvType.Nested } => $"{Known.Owned}.Encoder<{item.ValueType}>",
            { Type: KlvType.Bytes } => $"{Known.Owned}.Bytes",
            { Type: KlvType.BitSet } => $"{Known.Owned}.BitSetList",
            _ => null,
        };

    private Code ValueOf(ItemCode item) =>
        (item.Model.IsMany, ReaderOf(item)) switch
        {
            (true, _) when item.Encoding.IsText => Code.Call("source.Texts", item.SlotArgument),
            (true, { } reader) => Code.Call("source.Many", item.SlotArgument, reader),
            (true, null) => Code.Call($"source.Many<{item.ValueType}>", item.SlotArgument, new ItemReading(item, code).AsLambda()),
            (false, _) when item.Encoding.IsNumber => Code.Call("source.Number", item.SlotArgument),
            (false, { } reader) => Code.Call("source.One", item.SlotArgument, reader),
            (false, null) => $"decoder.{item.Name}",
        };
}
