// Acme.Sample.g.cs
/// <summary>Names the fields of Sample.</summary>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
public enum SampleItem
{
    /// <summary>Origin.</summary>
    Origin = 1,

    /// <summary>Path.</summary>
    Path = 2,
}

public ref partial struct SampleDecoder
{
    /// <summary>The definition, for code that handles any set.</summary>
    public static global::Misb.Klv.KlvSetDescriptor Descriptor { get; } = new(
        new("Acme.Sample") { IsPack = true, Decoder = typeof(global::Acme.SampleDecoder) }, [Describe_Origin(), Describe_Path()]
    );

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Origin() =>
        new("Origin", global::Misb.Klv.KlvType.Nested) { Length = 4, Nested = static () => global::Acme.PointDecoder.Descriptor };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Path() =>
        new("Path", global::Misb.Klv.KlvType.Nested)
        {
            Length = 4,
            List = global::Misb.Klv.CompilerServices.KlvListKind.Packed,
            Nested = static () => global::Acme.PointDecoder.Descriptor,
        };
}

// Acme.Sample-Decoder.g.cs
/// <summary>Reads the Sample pack.</summary>
/// <remarks>
/// A view over the caller's bytes. A member has no value when its item is absent, has zero length, holds a special value or is malformed;
/// <see cref="GetState"/> tells which.
/// </remarks>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
[global::System.Diagnostics.DebuggerTypeProxy(typeof(Debugger_))]
public ref partial struct SampleDecoder
{

    /// <summary>Origin.</summary>
    /// <remarks>On the wire: nested.</remarks>
    public readonly global::Acme.PointDecoder Origin
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get => new(global::Misb.Klv.CompilerServices.KlvRead.Nested(_set, _index, slot: 0));
    }

    /// <summary>Path.</summary>
    /// <remarks>On the wire: list of nested.</remarks>
    public readonly PathEnumerator Path => new(global::Misb.Klv.CompilerServices.KlvRead.Value(_set, _index, slot: 1).AsList());

    /// <summary>The values of Path, for <c>foreach</c>.</summary>
    public ref struct PathEnumerator
    {
        private global::Misb.Klv.KlvItems _items;

        internal PathEnumerator(global::Misb.Klv.KlvItems items) => _items = items;

        /// <summary>How many are left, found by walking them.</summary>
        public readonly int Count => _items.Count;

        /// <summary>The current value.</summary>
        public readonly global::Acme.PointDecoder Current => new(_items.Current.AsSet());

        /// <summary>Lets <c>foreach</c> take it.</summary>
        public readonly PathEnumerator GetEnumerator() => this;

        /// <summary>Moves to the next value.</summary>
        public bool MoveNext() => _items.MoveNext();
    }

    // Where each item lies, in the order of the definition. The last entries are the runtime's own.
    [global::System.Runtime.CompilerServices.InlineArray(2 + 2)]
    private struct Index_
    {
    }
}

// Acme.Sample-Encoder.g.cs
/// <summary>Writes the Sample pack.</summary>
/// <remarks>Items that are null or empty are left out. What breaks a rule is refused.</remarks>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
[global::Misb.Klv.CompilerServices.KlvSet("Acme.Sample", IsPack = true)]
[global::System.Runtime.InteropServices.StructLayout(global::System.Runtime.InteropServices.LayoutKind.Auto)]
public partial struct SampleEncoder
    : global::Misb.Klv.CompilerServices.IKlvEncoder, global::Misb.Klv.CompilerServices.IKlvLoadable
{
    private const ulong Bit_Origin = 1UL << 0;
    private const ulong Bit_Path = 1UL << 1;

    private global::Acme.PointEncoder? _origin;
    private global::Misb.Klv.KlvList<global::Acme.PointEncoder> _path;

    /// <summary>Origin.</summary>
    /// <remarks>On the wire: nested.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Origin", global::Misb.Klv.KlvType.Nested, Length = 4)]
    public global::Acme.PointEncoder? Origin
    {
        readonly get => _origin;
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _origin = value;
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 0, isPresent: value is not null);
        }
    }

    /// <summary>Path.</summary>
    /// <remarks>On the wire: list of nested.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "Path", global::Misb.Klv.KlvType.Nested, Length = 4, List = global::Misb.Klv.CompilerServices.KlvListKind.Packed
    )]
    public global::Misb.Klv.KlvList<global::Acme.PointEncoder> Path
    {
        readonly get => _path;
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _path = value;
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 1, isPresent: value.Count > 0);
        }
    }

    /// <summary>The set's name and the items that it would write.</summary>
    public override readonly string ToString() =>
        global::Misb.Klv.CompilerServices.KlvEncoderText.Of(
            global::Acme.SampleDecoder.Descriptor, [_present_0], ItemLengths, unknown: default, _kept_items, [Origin, Path]
        );

    [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
    readonly void global::Misb.Klv.CompilerServices.IKlvEncoder.WriteTo(ref global::Misb.Klv.CompilerServices.KlvWriter writer)
    {
        // The fields that the pack has when none is left out.
        ulong whole = Bit_Origin | Bit_Path;

        writer.BeginPack(global::Acme.SampleDecoder.Descriptor, _present_0, facts: default, whole);
        if (ItemLengths.Count > 0)
        {
            writer.UseLengths(ItemLengths);
        }

        if (_kept_items is not null)
        {
            writer.UseKept(_kept_items);
        }

        if ((_present_0 & Bit_Origin) != 0)
        {
            writer.WriteNested(slot: 0, in global::System.Nullable.GetValueRefOrDefaultRef(in _origin));
        }

        if ((_present_0 & Bit_Path) != 0)
        {
            writer.BeginList(slot: 1, _path.Count);
            foreach (ref readonly global::Acme.PointEncoder value in _path.Span)
            {
                writer.WriteNested(slot: 1, in value);
            }

            writer.EndList();
        }

        writer.EndSet();
    }

    void global::Misb.Klv.CompilerServices.IKlvLoadable.Load(ref global::Misb.Klv.CompilerServices.KlvEncoderSource source)
    {
        global::Acme.SampleDecoder decoder = new(source.Set);
        Origin = source.One(slot: 0, global::Misb.Klv.CompilerServices.KlvOwned.Encoder<global::Acme.PointEncoder>);
        Path = source.Many(slot: 1, global::Misb.Klv.CompilerServices.KlvOwned.Encoder<global::Acme.PointEncoder>);
        ItemLengths = source.ZeroLengths<global::Acme.SampleItem>();
        _kept_items = source.Kept;
    }
}

// Acme.Sample-Record.g.cs
/// <summary>An immutable copy of the Sample pack.</summary>
/// <remarks>
/// A property is null when its item is absent, has zero length, holds a special value or is malformed; <see cref="GetState"/> tells which.
/// </remarks>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
[global::System.Text.Json.Serialization.JsonConverter(typeof(global::Misb.Klv.KlvRecordJsonConverter<SampleRecord>))]
public sealed class SampleRecord : global::Misb.Klv.KlvRecord, global::Misb.Klv.CompilerServices.IKlvRecord<SampleRecord>
{

    /// <summary>Origin.</summary>
    public global::Acme.PointRecord? Origin =>
        global::Misb.Klv.CompilerServices.KlvOwned.One(
            this, slot: 0, global::Misb.Klv.CompilerServices.KlvOwned.Record<global::Acme.PointRecord>
        );

    /// <summary>Path.</summary>
    public global::System.Collections.Generic.IReadOnlyList<global::Acme.PointRecord> Path =>
        global::Misb.Klv.CompilerServices.KlvOwned.Many<global::Acme.PointRecord>(
            this, slot: 1, global::Misb.Klv.CompilerServices.KlvOwned.Record<global::Acme.PointRecord>
        );
}
