namespace Misb.Generators.Emit;

/// <summary>Writes a set's record: a class that owns a copy of the bytes, and reads its properties through the decoder.</summary>
internal sealed class RecordEmitter(SetModel set, RecordPlan plan, TypeName name)
{
    private const string Memory = $"{Known.System}.ReadOnlyMemory<byte>";
    private const string View = $"{Known.Klv}.KlvRecordExtensions.AsSet(this)";
    private const string OptionsParameter = $"{Known.Klv}.KlvDecodeOptions options = default";

    private readonly SourceWriter _code = new();
    private readonly string _contract = $"{Known.Services}.IKlvRecord<{name.Name}>";
    private readonly string _descriptor = $"{set.Name.Decoder.Global}.Descriptor";

    public string Emit()
    {
        _code.Namespace(name.Namespace);
        _code.Doc(
            DocText.SetSummary("An immutable copy of", set),
            "A property is null when its item is absent, has zero length, holds a special value or is malformed; "
                + "<see cref=\"GetState\"/> tells which."
        );
        _code.Line(Known.GeneratedCode);
        _code.Line(
            Code.Call($"[{Known.Json}.Serialization.JsonConverter", $"typeof({Known.Klv}.KlvRecordJsonConverter<{name.Name}>)").Append("]")
        );
        using (_code.Block($"{Known.Access(set.IsInternal)} sealed class {name.Name} : {Known.Klv}.KlvRecord, {_contract}"))
        {
            EmitCreation();
            ItemCode.For(set).ForEach(EmitProperty);
            if (set.CanStandAlone)
            {
                EmitPacketDecoding();
            }

            _code.Doc("Reads items that have no key and length before them.");
            EmitTryDecode("TryDecodeValue", "value", $"{Known.Form} form = default", "form");
            EmitMethods();
        }

        return _code.ToString();
    }

    private static string ReadOnlyList(string element) => $"{Known.System}.Collections.Generic.IReadOnlyList<{element}>";

    private bool IsFree(string member) => set.Items.All(item => item.Name != member);

    private void EmitCreation()
    {
        _code.Line($"private {name.Name}({Known.Set} view)");
        using (_code.Indented())
        {
            _code.Line($": base({_descriptor}, view) {{ }}");
        }

        _code.Gap();
        _code.Arrow($"static {Known.Klv}.KlvSetDescriptor {_contract}.Descriptor", _descriptor);
        _code.Gap();
        _code.Arrow(Code.Call($"static {name.Name} {_contract}.Create", $"{Known.Set} view"), "new(view)");
        _code.Gap();
        _code.Arrow($"private {set.Name.Decoder.Global} Decoder_", $"new({View})");
    }

    private void EmitProperty(ItemCode item)
    {
        // The encoder and the decoder have the rules in their remarks.
        _code.Doc(DocText.Summary(item.Name, item.Model.Doc), item.Model.Unit is { } unit ? DocText.Xml($"In {unit}.") : null);
        (string type, Code read) = ValueOf(item);
        if (item.Model.IsMany)
        {
            _code.Arrow(
                $"public {ReadOnlyList(type)} {item.Name}",
                Code.Call($"{Known.Owned}.Many<{type}>", "this", item.SlotArgument, read)
            );
        }
        else if (item.Encoding.Type is KlvType.Nested or KlvType.Codec or KlvType.Bytes or KlvType.BitSet)
        {
            _code.Arrow($"public {type.TrimEnd('?')}? {item.Name}", Code.Call($"{Known.Owned}.One", "this", item.SlotArgument, read));
        }
        else
        {
            _code.Arrow($"public {type} {item.Name}", $"Decoder_.{item.Name}");
        }
    }

    /// <summary>The type of one value, and the function that copies it out of a <c>KlvItem</c>.</summary>
    private (string Type, Code Read) ValueOf(ItemCode item) =>
        item.Encoding.Type switch
        {
            KlvType.Nested when plan.NestedIn(item.Model).Record is { } record => (record.Global, $"{Known.Owned}.Record<{record.Global}>"),
            KlvType.Nested => ($"{Known.Klv}.KlvRecord", $"{Known.Owned}.UntypedRecord"),
            KlvType.Codec => ($"{Known.Json}.JsonElement?", $"{Known.Owned}.Json"),
            KlvType.Bytes => ($"{Memory}?", $"{Known.Owned}.Bytes"),
            KlvType.BitSet => ($"{ReadOnlyList("int")}?", $"{Known.Owned}.BitSet"),
            _ => ($"{item.ValueType}?", new ItemReading(item, _code).AsLambda()),
        };

    private void EmitPacketDecoding()
    {
        const string Reads = "Reads a packet, checking its key, length and checksum. A bad item costs only that item.";
        if (IsFree("Decode"))
        {
            _code.Doc(Reads);
            _code.Line($"/// <exception cref=\"{Known.Klv}.KlvException\">The packet as a whole is wrong.</exception>");
            _code.Arrow(
                Code.Call($"public static {name.Name} Decode", $"{Memory} packet", OptionsParameter),
                Code.Call($"{Known.Owned}.Decode<{name.Name}>", "packet", "options")
            );
        }

        _code.Doc(Reads);
        EmitTryDecode("TryDecode", "packet", OptionsParameter, "options");
    }

    private void EmitTryDecode(string method, string input, string optionParameter, string option)
    {
        string result = $"[{Known.System}.Diagnostics.CodeAnalysis.NotNullWhen(true)] out {name.Name}? record";
        _code.Arrow(
            Code.Call($"public static bool {method}", $"{Memory} {input}", result, Known.ErrorParameter, optionParameter),
            Code.Call($"{Known.Owned}.{method}", input, "out record", "out error", option)
        );
    }

    private void EmitMethods()
    {
        string item = $"{set.Name.ItemEnum.Global} item";
        _code.Doc("Whether an item has a value, and if not, why.");
        _code.Arrow($"public {Known.Klv}.KlvState GetState({item})", "Decoder_.GetState(item)");
        if (IsFree("GetSpecial"))
        {
            _code.Doc("Which special value an item holds, if any.");
            _code.Arrow($"public {Known.Klv}.KlvSpecial GetSpecial({item})", "Decoder_.GetItem(item).Special");
        }

        if (IsFree(GeneratedNames.ToEncoder))
        {
            LoadEmitter.EmitToEncoder(_code, set, "public", View);
        }
    }
}
