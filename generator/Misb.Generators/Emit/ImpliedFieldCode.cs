namespace Misb.Generators.Emit;

/// <summary>Writes how an encoder works out one of a pack's <see cref="ImpliedFields"/>.</summary>
internal sealed class ImpliedFieldCode(KlvItemDescriptor implied, List<ItemCode> fields)
{
    private readonly ItemCode _field = fields[implied.Slot];
    private readonly List<ItemCode> _counted = [.. ImpliedFields.CountedBy(implied).Select(counted => fields[counted.Slot])];

    /// <summary>A condition to append, unless the field is always due.</summary>
    private string AndIsDue => ImpliedFields.DueWith(implied) is { } others ? $" && {HasAny(others)}" : "";

    public static List<ImpliedFieldCode> For(SetModel set, List<ItemCode> fields) =>
        set.IsPack ? [.. set.ToDescriptor().Slots.Where(ImpliedFields.Includes).Select(field => new ImpliedFieldCode(field, fields))] : [];

    /// <summary>Gives the field a value in a copy of the encoder, unless it has one.</summary>
    public void EmitCompletion(SourceWriter code, string copy)
    {
        code.Gap();
        using (code.Block($"if ({_field.Name} is null{AndIsDue})"))
        {
            if (_counted.Count == 0)
            {
                code.Line($"{copy}.{_field.Name} = {_field.ValueType}.Empty;");
                return;
            }

            code.Statement(CountOf(_counted[0]).Prepend("int count = "));
            foreach (ItemCode other in _counted.Skip(1))
            {
                code.Statement(Code.Call($"count = {Known.System}.Math.Max", "count", CountOf(other)));
            }

            // A count that does not fit is refused by the rule of what it counts.
            code.Line($"{copy}.{_field.Name} = {_field.ValueType}.CreateSaturating(count);");
        }
    }

    /// <summary>Takes a counter's value from an encoder that has been loaded, so that it follows what it counts.</summary>
    public void EmitRelease(SourceWriter code)
    {
        if (_counted.Count > 0)
        {
            string countsSomething = HasAny(ImpliedFields.MaskOf(ImpliedFields.CountedBy(implied)));
            code.Gap();
            code.Comment($"{_field.Name} is worked out anew, so that what it counts can be changed.");
            code.If($"({_field.Name} == 0 || {countsSomething}){AndIsDue}", $"{_field.Name} = null");
        }
    }

    private static Code CountOf(ItemCode counted) =>
        counted.Model switch
        {
            { IsMany: true } => $"{counted.Field}.Count",
            { Encoding.IsText: false } => $"{counted.Field}.Length",
            _ => Code.Call(
                $"{Known.Encoding}.SizeOf",
                $"{counted.Set.Name.Decoder.Global}.Descriptor",
                counted.SlotArgument,
                counted.Field,
                LoadEmitter.KeptField
            ),
        };

    private string HasAny(ulong mask) => $"({_field.PresenceWord} & {Literals.Hex(mask)}) != 0";
}
