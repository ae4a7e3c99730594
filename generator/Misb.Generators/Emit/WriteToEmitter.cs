using static System.FormattableString;

namespace Misb.Generators.Emit;

/// <summary>Writes an encoder's <c>WriteTo</c>, the one method through which it is encoded, measured and validated.</summary>
/// <param name="set">The set or pack.</param>
/// <param name="plan">Which of its items may be kept as bytes.</param>
/// <param name="items">Its items by slot, without the checksum, which is last.</param>
/// <param name="code">Where the encoder is being written.</param>
internal sealed class WriteToEmitter(SetModel set, RecordPlan plan, List<ItemCode> items, SourceWriter code)
{
    /// <summary>Small methods keep the JIT inlining, and let one test pass over many absent items.</summary>
    private const int ItemsPerMethod = 16;

    private const string Kept = LoadEmitter.KeptField;
    private const string WriteTo = $"readonly void {Known.Services}.IKlvEncoder.WriteTo(ref {Known.Writer} writer)";
    private const string WriteCompleted = "Write_Completed";

    private readonly string _descriptor = $"{set.Name.Decoder.Global}.Descriptor";

    /// <summary>The items that the rules of other items consult, in the order in which the runtime expects their values.</summary>
    private readonly List<ItemCode> _consulted = [.. set.ToDescriptor().FactItems.Select(item => items[item.Slot])];

    private string FactsArgument => _consulted.Count > 0 ? "facts" : "facts: default";

    public void Emit()
    {
        List<List<ItemCode>> groups = [.. items.GroupBy(item => item.Slot / ItemsPerMethod).Select(group => group.ToList())];
        bool isSplit = groups.Count > 1;
        List<ImpliedFieldCode> implied = ImpliedFieldCode.For(set, items);
        if (implied.Count > 0)
        {
            EmitCompletion(implied);
        }

        code.Gap();
        code.Line(Known.NeverInline);
        using (code.Block(implied.Count > 0 ? $"private readonly void {WriteCompleted}(ref {Known.Writer} writer)" : WriteTo))
        {
            EmitBeginning();
            if (isSplit)
            {
                EmitGroupCalls(groups);
            }
            else
            {
                EmitWrites(items);
            }

            EmitEnd();
        }

        if (isSplit)
        {
            groups.ForEach(EmitGroupMethod);
        }
    }

    private static string GroupMethod(List<ItemCode> group) => $"WriteFrom_{group[0].Name}";

    /// <summary>The encoder's value as the rules of other items see it.</summary>
    private static Code Fact(ItemCode item)
    {
        const string FactOf = $"{Known.Encoding}.FactOf";
        return item.Model switch
        {
            { IsMany: false, Encoding.IsText: true } => Code.Call(FactOf, item.Field),
            { IsMany: false, Encoding.IsBoolean: true } => Code.Call(FactOf, item.IsPresent, $"{item.Field} ? 1 : 0"),
            { IsMany: false, Bits: not null } => Code.Call(FactOf, item.IsPresent, $"unchecked((long){item.Field}.Value)"),
            { IsMany: false, Encoding.IsInteger: true } => Code.Call(FactOf, item.IsPresent, $"unchecked((long){item.Field})"),
            _ => Code.Call(FactOf, item.IsPresent),
        };
    }

    private void EmitCompletion(List<ImpliedFieldCode> implied)
    {
        code.Gap();
        using (code.Block(WriteTo))
        {
            code.Comment("Counters and padding that were not given are worked out in a copy.");
            code.Line($"{set.Name.Encoder.Global} completed = this;");
            implied.ForEach(field => field.EmitCompletion(code, "completed"));
            code.Gap();
            code.Line($"completed.{WriteCompleted}(ref writer);");
        }
    }

    private void EmitBeginning()
    {
        if (_consulted.Count > 0)
        {
            code.Comment("The values that the rules of other items depend on.");
            code.Statement(Code.List(_consulted.Select(Fact)).Prepend($"{Known.System}.ReadOnlySpan<long> facts = "));
            code.Gap();
        }

        if (set.IsPack)
        {
            EmitWholePack();
            code.Statement(Code.Call("writer.BeginPack", _descriptor, items[0].PresenceWord, FactsArgument, "whole"));
        }
        else
        {
            string version = set.VersionItem is { } stated ? $"version: {stated} ?? {Kept}?.AssumedVersion" : "version: null";
            code.Statement(Code.Call("writer.BeginSet", _descriptor, ItemCode.PresenceWords(set), FactsArgument, version, "AllowPartial"));
        }

        code.If("ItemLengths.Count > 0", "writer.UseLengths(ItemLengths)");
        code.Gap();
        code.If($"{Kept} is not null", $"writer.UseKept({Kept})");
    }

    private void EmitEnd()
    {
        code.Gap();
        code.Line("writer.EndSet();");
        if (!set.IsPack)
        {
            code.If("UnknownItems.Count > 0", "writer.WriteUnknown(UnknownItems)");
        }
    }

    /// <summary>Works out the presence bits of a pack that has all its fields, for which the writer can skip its checks.</summary>
    private void EmitWholePack()
    {
        code.Comment("The fields that the pack has when none is left out.");
        code.Statement(Code.Union([.. items.Select(field => field.PresenceBit)]).Prepend("ulong whole = "));
        List<ItemCode> conditional = items.FindAll(field => field.Model.Condition is not null);
        if (conditional.Count > 0)
        {
            code.Gap();
            conditional.ForEach(field => code.Comment($"{field.Name} is there if {field.Model.Condition!.Words}."));
            code.Line($"whole &= ~{Known.Encoding}.RuledOut({_descriptor}, facts);");
        }

        code.Gap();
    }

    private void EmitGroupCalls(List<List<ItemCode>> groups)
    {
        code.Gap();
        code.Comment(Invariant($"The items are written in groups of {ItemsPerMethod}. One test skips a group that has no value."));
        code.Line($"const ulong groupBits = {Literals.Hex((1UL << ItemsPerMethod) - 1)};");
        foreach (List<ItemCode> group in groups)
        {
            int firstBit = group[0].Slot % ItemCode.SlotsPerWord;
            string shifted = firstBit == 0 ? group[0].PresenceWord : Invariant($"({group[0].PresenceWord} >> {firstBit})");
            code.Gap();
            code.If($"({shifted} & groupBits) != 0", $"{GroupMethod(group)}(ref writer)");
        }
    }

    private void EmitGroupMethod(List<ItemCode> group)
    {
        code.Gap();
        code.Line(Known.NeverInline);
        using (code.Block($"private readonly void {GroupMethod(group)}(ref {Known.Writer} writer)"))
        {
            EmitWrites(group);
        }
    }

    private void EmitWrites(List<ItemCode> group)
    {
        foreach (ItemCode item in group)
        {
            code.Gap();
            if (plan.IsKeptWhole(item.Model))
            {
                new ItemWriting(item).EmitValueOrKept(code);
            }
            else
            {
                new ItemWriting(item).Emit(code);
            }
        }
    }
}
