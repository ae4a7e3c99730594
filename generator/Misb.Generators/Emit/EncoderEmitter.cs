using static System.FormattableString;

namespace Misb.Generators.Emit;

/// <summary>Writes a set's encoder: a field, a presence bit and a property for each item, and the methods that encode.</summary>
internal sealed class EncoderEmitter
{
    private const string Destination = $"{Known.System}.Span<byte> destination";
    private const string UniversalForm = $"{Known.Form}.Universal";

    private readonly SourceWriter _code = new();
    private readonly SetModel _set;
    private readonly RecordPlan _plan;
    private readonly string _descriptor;
    private readonly string _usualForm;

    /// <summary>All items but the checksum, which the writer adds by itself.</summary>
    private readonly List<ItemCode> _items;

    private EncoderEmitter(SetModel set, RecordPlan plan)
    {
        _set = set;
        _plan = plan;
        _descriptor = $"{set.Name.Decoder.Global}.Descriptor";
        _usualForm = set.HasLocalForm ? $"{Known.Form}.Local" : UniversalForm;
        _items = ItemCode.For(set).FindAll(item => !item.Model.IsChecksum);
    }

    public static string Emit(SetModel set, RecordPlan plan) => new EncoderEmitter(set, plan).EmitFile();

    private string EmitFile()
    {
        KlvSetAttribute declared = _set.ToAttribute();
        _code.Namespace(_set.Name.Namespace);
        _code.Doc(DocText.SetSummary("Writes", _set), "Items that are null or empty are left out. What breaks a rule is refused.");
        _code.Line(Known.GeneratedCode);
        EmitAttributes(declared, declared.Rules);
        _code.Line(Known.AutoLayout);
        _code.Line($"{Known.Access(_set.IsInternal)} partial struct {_set.Name.Encoder.Name}");
        using (_code.Block($"    : {Known.Services}.IKlvEncoder, {Known.Services}.IKlvLoadable"))
        {
            EmitFields();
            _items.ForEach(EmitProperty);
            EmitOptions();
            EmitMethods();
            EmitToString();
            new WriteToEmitter(_set, _plan, _items, _code).Emit();
            new LoadEmitter(_set, _plan, _code).Emit(_items);
        }

        return _code.ToString();
    }

    /// <summary>The analyzers learn the rules from these attributes, so a compiled library is enough for them.</summary>
    private void EmitAttributes(Attribute declaration, KlvRuleAttribute[] rules)
    {
        _code.Line(DeclarationCode.AsAttribute(declaration));
        _code.Lines(rules.Select(DeclarationCode.AsAttribute));
    }

    private void EmitFields()
    {
        _code.Comment("One bit for each item says whether it has a value.");
        foreach (IGrouping<string, ItemCode> word in _items.GroupBy(item => item.PresenceWord))
        {
            _code.Line($"private ulong {word.Key};");
            foreach (ItemCode item in word)
            {
                _code.Line(Invariant($"private const ulong {item.PresenceBit} = 1UL << {item.Slot % ItemCode.SlotsPerWord};"));
            }

            _code.Gap();
        }

        foreach (ItemCode item in _items)
        {
            _code.Line($"private {(item.IsUnwrapped ? item.ValueType : item.PropertyType)} {item.Field};");
        }

        _code.Line($"private {Known.Services}.KlvKeptItems? {LoadEmitter.KeptField};");
    }

    private void EmitProperty(ItemCode item)
    {
        KlvItemAttribute declared = item.Model.ToAttribute();
        item.EmitDoc(_code);
        EmitAttributes(declared, declared.Rules);
        using (_code.Block($"public {item.PropertyType} {item.Name}"))
        {
            Code unwrapped = Code.Conditional(item.IsPresent, item.Field, $"default({item.PropertyType})");
            _code.Arrow("readonly get", item.IsUnwrapped ? unwrapped : item.Field);
            _code.Line(Known.AlwaysInline);
            using (_code.Block("set"))
            {
                string stored = item.IsUnwrapped ? "value.GetValueOrDefault()" : "value";
                string isPresent = item.Model.IsMany ? "value.Count > 0" : "value is not null";
                string bit = Invariant($"slot: {item.Slot % ItemCode.SlotsPerWord}");
                _code.Line($"{item.Field} = {stored};");
                _code.Line($"{Known.Encoding}.Mark(ref {item.PresenceWord}, {bit}, isPresent: {isPresent});");
            }
        }
    }

    private void EmitOptions()
    {
        const string Accessors = "{ readonly get; set; }";
        _code.Doc(
            "Lengths in bytes for particular items: more or less precision for a number of variable width, "
                + "or 0 to send an item without a value as \"unknown\"."
        );
        _code.Line($"public {Known.ListOf($"({_set.Name.ItemEnum.Global} Item, int Length)")} ItemLengths {Accessors}");
        if (!_set.IsPack)
        {
            _code.Doc("Items that the definition does not have, written after the others.");
            _code.Line($"public {Known.ListOf($"{Known.Klv}.KlvUnknownItem")} UnknownItems {Accessors}");
            _code.Doc("Lets required items be left out, other than those that are always needed.");
            _code.Line($"public bool AllowPartial {Accessors}");
        }
    }

    private void EmitMethods()
    {
        bool hasKeyOfUsualForm = _set.LocalKey is not null || !_set.HasLocalForm;
        bool isAlwaysLoose = _set is { HasLocalForm: false, UniversalKey: null };
        string packetOf = isAlwaysLoose ? "packetOf: null" : _descriptor;
        string whole = isAlwaysLoose ? "the loose elements" : "the whole packet";
        if (hasKeyOfUsualForm)
        {
            EmitOutput("TryEncode", "GetEncodedSize", whole, $"{packetOf}, {_usualForm}");
        }

        EmitOutput("TryEncodeValue", "GetValueSize", "the items alone, without key, length or checksum", $"packetOf: null, {_usualForm}");
        if (_set.UniversalKey is not null)
        {
            EmitOutput(
                "TryEncodeUniversal",
                "GetUniversalSize",
                "the whole packet in the universal form",
                $"{_descriptor}, {UniversalForm}"
            );
        }

        if (hasKeyOfUsualForm)
        {
            _code.Doc($"Writes {whole} into a new array.");
            _code.Line($"/// <exception cref=\"{Known.Klv}.KlvException\">A rule is broken.</exception>");
            _code.Arrow("public readonly byte[] ToArray()", CallRuntime("ToArray", packetOf, _usualForm));
        }

        if (!_set.IsPack)
        {
            EmitTryUpdate();
        }

        _code.Doc(
            "Checks every rule without allocating, warnings too, and gives the number of findings. Those that do not fit are only counted."
        );
        _code.Arrow($"public readonly int Validate({Known.FindingsParameter})", CallRuntime("Validate", _usualForm, "findings"));
        _code.Doc("Checks every rule, warnings too.");
        _code.Arrow($"public readonly {Known.FindingList} Validate()", CallRuntime("Validate", _usualForm));
    }

    /// <summary>The three methods for one kind of output: into a span, into a buffer writer, and for its size.</summary>
    /// <param name="encode">The name of the first two.</param>
    /// <param name="measure">The name of the third.</param>
    /// <param name="what">The output in words.</param>
    /// <param name="keyAndForm">The arguments that tell the runtime which output it is.</param>
    private void EmitOutput(string encode, string measure, string what, string keyAndForm)
    {
        _code.Doc($"Writes {what}, unless a rule is broken or the destination is too small.");
        _code.Arrow(
            Code.Call($"public readonly bool {encode}", Destination, "out int written", Known.ErrorParameter),
            CallRuntime("TryEncode", keyAndForm, "destination", "out written", "out error")
        );
        _code.Doc($"Writes {what}, unless a rule is broken.");
        _code.Arrow(
            Code.Call($"public readonly bool {encode}", $"{Known.System}.Buffers.IBufferWriter<byte> destination", Known.ErrorParameter),
            CallRuntime("TryEncode", keyAndForm, "destination", "out error")
        );
        _code.Doc($"The exact size of {what}.");
        _code.Arrow($"public readonly int {measure}()", CallRuntime("GetSize", keyAndForm));
    }

    private void EmitTryUpdate()
    {
        Code signature = Code.Call(
            "public readonly bool TryUpdate",
            $"in {_set.Name.Decoder.Global} original",
            Destination,
            "out int written",
            Known.ErrorParameter,
            $"scoped {Known.System}.ReadOnlySpan<{_set.Name.ItemEnum.Global}> remove = default"
        );
        _code.Doc(
            "Writes a decoded set again with this encoder's items in place of its own. All others, unknown ones too, stay byte for byte.",
            "Only faults that the original did not have are refused. The destination may be the original's own buffer."
        );
        _code.Arrow(signature, CallRuntime("TryUpdate", "original.AsSet()", "remove", "destination", "out written", "out error"));
    }

    private void EmitToString()
    {
        if (_plan.TakenInEncoder.Contains(nameof(ToString)))
        {
            return;
        }

        Code[] arguments =
        [
            _descriptor,
            ItemCode.PresenceWords(_set),
            "ItemLengths",
            _set.IsPack ? "unknown: default" : "UnknownItems",
            LoadEmitter.KeptField,
            Code.List(_items.Select(item => (Code)item.Name)),
        ];
        _code.Doc("The set's name and the items that it would write.");
        _code.Arrow("public override readonly string ToString()", Code.Call($"{Known.Services}.KlvEncoderText.Of", arguments));
    }

    private static Code CallRuntime(string method, params Code[] arguments) =>
        Code.Call($"{Known.Encoding}.{method}", ["this", .. arguments]);
}
