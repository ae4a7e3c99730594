using static System.FormattableString;

namespace Misb.Generators.Emit;

/// <summary>Writes a set's decoder: a view, an index, and a property for each item.</summary>
internal sealed class DecoderEmitter
{
    /// <summary>Behind the entries of its items, an index has one for unknown tags and one for its own state.</summary>
    private const int SpareIndexEntries = 2;

    private const string OptionsParameter = $"{Known.Klv}.KlvDecodeOptions options = default";

    private readonly SourceWriter _code = new();
    private readonly SetModel _set;
    private readonly RecordPlan _plan;
    private readonly string _name;

    private DecoderEmitter(SetModel set, RecordPlan plan)
    {
        _set = set;
        _plan = plan;
        _name = set.Name.Decoder.Name;
    }

    public static string Emit(SetModel set, RecordPlan plan) => new DecoderEmitter(set, plan).EmitFile();

    private string EmitFile()
    {
        List<ItemCode> items = ItemCode.For(_set);
        _code.Namespace(_set.Name.Namespace);
        _code.Doc(
            DocText.SetSummary("Reads", _set),
            "A view over the caller's bytes. A member has no value when its item is absent, has zero length, holds a special value "
                + "or is malformed; <see cref=\"GetState\"/> tells which."
        );
        _code.Line(Known.GeneratedCode);
        if (_plan.Record is not null)
        {
            _code.Line($"[{Known.Diagnostics}.DebuggerTypeProxy(typeof(Debugger_))]");
        }

        using (_code.Block($"{Known.Access(_set.IsInternal)} ref partial struct {_name}"))
        {
            EmitState();
            foreach (ItemCode item in items)
            {
                new ItemReading(item, _code).EmitProperty();
            }

            if (_set.CanStandAlone)
            {
                EmitTryDecode();
                EmitTryDecodeWithCache();
            }

            EmitTryDecodeValue();
            EmitUntypedAccess();
            EmitConversions();
            foreach (ItemCode item in items.Where(item => item.Model.IsMany))
            {
                new ItemReading(item, _code).EmitEnumerator();
            }

            EmitIndexType();
            if (_plan.Record is { } record)
            {
                EmitDebuggerView(record);
            }
        }

        return _code.ToString();
    }

    private void EmitState()
    {
        _code.Line($"private {Known.Set} _set;");
        _code.Line("private Index_ _index;");
        _code.Doc("Takes an untyped view, such as one from a catalogue.");
        _code.Line(Known.AlwaysInline);
        using (_code.Block($"public {_name}({Known.Set} set)"))
        {
            _code.Line($"_set = {Known.Index}.Expect(Descriptor, set);");
            _code.Line("_index = default;");
        }

        _code.Doc("False for a nested set that is absent or has zero length. Then no member has a value.");
        _code.Arrow("public readonly bool HasValue", "_set.HasValue");
    }

    private void EmitTryDecode()
    {
        Code signature = DecodeSignature("TryDecode", "packet", OptionsParameter);
        _code.Doc(
            "Reads a packet, checking its key, length and checksum. A bad item costs only that item; <see cref=\"Validate()\"/> reports it."
        );
        using (_code.Block(signature))
        {
            _code.Line("decoder = default;");
            _code.Return(Code.Call($"{Known.Index}.TryDecode", "Descriptor, packet, options, decoder._index, out decoder._set, out error"));
        }
    }

    private void EmitTryDecodeWithCache()
    {
        Code signature = Code.Call(
            "public static bool TryDecode",
            $"{Known.Bytes} packet",
            $"{Known.Klv}.KlvLayoutCache layouts",
            $"out {_name} decoder",
            Known.ErrorParameter,
            OptionsParameter
        );
        _code.Doc(
            "Reads a packet of a stream. The result is the same, and comes sooner when a recent packet had the same tags and lengths."
        );
        using (_code.Block(signature))
        {
            _code.Comment("The call writes every entry of the index.");
            _code.Line($"{Known.SkipInit}(out decoder._index);");
            _code.Return(
                Code.Call($"{Known.Index}.TryDecode", "Descriptor, packet, layouts, options, decoder._index, out decoder._set, out error")
            );
        }
    }

    private void EmitTryDecodeValue()
    {
        _code.Doc("Reads items that have no key and length before them.");
        using (_code.Block(DecodeSignature("TryDecodeValue", "value", $"{Known.Form} form = default")))
        {
            _code.Line($"bool isRead = {Known.Set}.TryDecodeValue(Descriptor, value, out {Known.Set} set, out error, form);");
            _code.Line("decoder = new(set);");
            _code.Return("isRead");
        }
    }

    private Code DecodeSignature(string method, string input, string option) =>
        Code.Call($"public static bool {method}", $"{Known.Bytes} {input}", $"out {_name} decoder", Known.ErrorParameter, option);

    private void EmitUntypedAccess()
    {
        string item = $"{_set.Name.ItemEnum.Global} item";
        _code.Doc("One item with its state and bytes; the first, if it repeats.");
        _code.Arrow($"public readonly {Known.Klv}.KlvItem GetItem({item})", $"{Known.Read}.ItemById(_set, _index, (int)item)");
        _code.Doc("Whether an item has a value, and if not, why.");
        _code.Arrow($"public readonly {Known.Klv}.KlvState GetState({item})", "GetItem(item).State");
        _code.Doc("The untyped view: all items in wire order, conversion, and the way to JSON.");
        _code.Arrow($"public readonly {Known.Set} AsSet()", "_set");
        _code.Doc("Checks every rule without allocating, and gives the number of findings. Those that do not fit are only counted.");
        _code.Arrow($"public readonly int Validate({Known.FindingsParameter})", "_set.Validate(findings)");
        _code.Doc("Checks every rule.");
        _code.Arrow($"public readonly {Known.FindingList} Validate()", "_set.Validate()");
    }

    private void EmitConversions()
    {
        if (_plan.Record is { } record && IsFree(GeneratedNames.ToRecord))
        {
            _code.Doc("An immutable copy, which can be stored, queried and shared between threads.");
            _code.Arrow($"public readonly {record.Global} {GeneratedNames.ToRecord}()", CopyInto(record, "_set"));
        }

        if (IsFree(GeneratedNames.ToEncoder))
        {
            LoadEmitter.EmitToEncoder(_code, _set, "public readonly", "_set");
        }

        if (IsFree(nameof(ToString)))
        {
            _code.Doc("The set's name and its items, in the order of the definition.");
            _code.Arrow("public override readonly string ToString()", "_set.ToString()");
        }
    }

    private static Code CopyInto(TypeName record, string view) => Code.Call($"{Known.Owned}.ToRecord<{record.Global}>", view);

    private bool IsFree(string member) => !_plan.TakenInDecoder.Contains(member) && _set.Items.All(item => item.Name != member);

    private void EmitDebuggerView(TypeName record)
    {
        _code.Gap();
        _code.Comment("A debugger shows the record in its place, since it cannot look into views and enumerators.");
        using (_code.Block($"private sealed class Debugger_({_name} decoder)"))
        {
            _code.Line($"[{Known.Diagnostics}.DebuggerBrowsable({Known.Diagnostics}.DebuggerBrowsableState.RootHidden)]");
            _code.Statement(CopyInto(record, "decoder._set").Prepend("public readonly object Values = "));
        }
    }

    private void EmitIndexType()
    {
        _code.Gap();
        _code.Comment("Where each item lies, in the order of the definition. The last entries are the runtime's own.");
        _code.Line(Invariant($"[{Known.InlineArray}({_set.Items.Count} + {SpareIndexEntries})]"));
        using (_code.Block("private struct Index_"))
        {
            _code.Line("private uint _first;");
        }
    }
}
