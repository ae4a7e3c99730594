using static System.FormattableString;

namespace Misb.Generators.Emit;

/// <summary>The C# names and types of one item.</summary>
/// <remarks>A new type of value starts here, and goes on in <see cref="ItemReading"/> and <see cref="ItemWriting"/>.</remarks>
internal sealed class ItemCode(SetModel set, int slot)
{
    /// <summary>An encoder keeps one bit for each item, which says whether it has a value, in words of this size.</summary>
    public const int SlotsPerWord = 64;

    public SetModel Set { get; } = set;

    public ItemModel Model { get; } = set.Items[slot];

    /// <summary>Its position in the definition, and so in a decoder's index and an encoder's presence bits.</summary>
    public int Slot { get; } = slot;

    public string Name => Model.Name;

    public EncodingModel Encoding => Model.Encoding;

    /// <summary>Its value in the item enum; see <see cref="KlvItemDescriptor.Id"/>.</summary>
    public int Id =>
        Model switch
        {
            { HasTag: true } => Model.Tag,
            { Placement: KlvPlacement.Id } => -1,
            _ => Slot + 1,
        };

    public string SlotArgument => Invariant($"slot: {Slot}");

    /// <summary>The encoder's field.</summary>
    public string Field => "_" + char.ToLowerInvariant(Name[0]) + Name.Substring(1);

    /// <summary>The encoder's field that holds its presence bit.</summary>
    public string PresenceWord => Invariant($"_present_{Slot / SlotsPerWord}");

    /// <summary>The encoder's constant for its presence bit.</summary>
    public string PresenceBit => $"Bit_{Name}";

    public string IsPresent => $"({PresenceWord} & {PresenceBit}) != 0";

    /// <summary>The type of one value in an encoder.</summary>
    public string ValueType => (Model.Enum?.Name ?? Model.Bits?.Name)?.Global ?? PlainValueType;

    /// <summary>The type of one value in a decoder.</summary>
    public string ViewType =>
        Encoding.Type switch
        {
            _ when Encoding.IsText => $"{Known.Klv}.KlvText",
            KlvType.BitSet => $"{Known.Klv}.KlvBitSet",
            KlvType.Bytes => Known.Bytes,
            KlvType.Nested or KlvType.Codec => Encoding.Target!.Decoder.Global,
            _ => ValueType + "?",
        };

    /// <summary>The type of the encoder's property.</summary>
    public string PropertyType => Model.IsMany ? Known.ListOf(ValueType) : ValueType + "?";

    /// <summary>Whether the encoder's field holds a bare value, so that only the presence bit tells it from null.</summary>
    /// <remarks>
    /// A nested encoder stays wrapped, since unwrapping would copy it once more. So does a codec's, which is null while its item is kept.
    /// </remarks>
    public bool IsUnwrapped => !Model.IsMany && !Encoding.IsText && Encoding.Type is not (KlvType.Nested or KlvType.Codec);

    /// <summary>Whether it is an enum, flags or bit fields.</summary>
    public bool HasNamedType => Model.Enum is not null || Model.Bits is not null;

    /// <summary>Whether it is an integer of a width that the processor has, meaning the same in every form and version.</summary>
    /// <remarks>Its width and mapping are then constants in the generated code.</remarks>
    public bool HasFoldedWidth =>
        Encoding is { Type: KlvType.UnsignedInteger or KlvType.SignedInteger or KlvType.Time, Length: 1 or 2 or 4 or 8 }
        && IsSameInEveryVersion
        && !Model.Strict
        && !Model.IsSpelledOut;

    public LinearMap Linear => LinearMap.Of(Model.ToAttribute());

    /// <summary>A time stamp of the written width means the same in an earlier version, provided that that allows the width.</summary>
    private bool IsSameInEveryVersion =>
        Model.Earlier is not { } earlier
        || (Encoding.Type == KlvType.Time && earlier.MinLength <= Encoding.Length && Encoding.Length <= earlier.MaxLength);

    private string PlainValueType =>
        Encoding.Type switch
        {
            _ when Encoding.IsNumber => "double",
            _ when Encoding.IsSelfDelimiting => Known.Integer(Encoding.ValueBits, isSigned: false),
            _ when Encoding.IsInteger => Known.Integer(8 * Encoding.MaxLength, Encoding.IsSigned),
            _ when Encoding.IsText => "string",
            KlvType.Boolean => "bool",
            KlvType.Time => $"{Known.Klv}.MispTime",
            KlvType.Uuid => $"{Known.System}.Guid",
            KlvType.Key => $"{Known.Klv}.KlvKey",
            KlvType.BitSet => Known.ListOf("int"),
            KlvType.Bytes => $"{Known.System}.ReadOnlyMemory<byte>",
            _ => Encoding.Target!.Encoder.Global,
        };

    public static List<ItemCode> For(SetModel set) => [.. Enumerable.Range(0, set.Items.Count).Select(slot => new ItemCode(set, slot))];

    /// <summary>The runtime expects a word for every slot. One that would hold only the checksum's bit has no field.</summary>
    public static Code PresenceWords(SetModel set)
    {
        IEnumerable<IGrouping<string, ItemCode>> words = For(set).GroupBy(item => item.PresenceWord);
        return Code.List(words.Select(word => (Code)(word.All(item => item.Model.IsChecksum) ? "0" : word.Key)));
    }

    public void EmitDoc(SourceWriter code) => code.Doc(DocText.Summary(Name, Model.Doc), DocText.ItemRemarks(Model));
}
