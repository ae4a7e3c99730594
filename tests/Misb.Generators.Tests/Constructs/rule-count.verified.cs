// Acme.Sample.g.cs
public ref partial struct SampleDecoder
{
    /// <summary>The definition, for code that handles any set.</summary>
    public static global::Misb.Klv.KlvSetDescriptor Descriptor { get; } = new(
        new("Acme.Sample") { Decoder = typeof(global::Acme.SampleDecoder) }, [Describe_Count()]
    );

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Count() =>
        new("Count", global::Misb.Klv.KlvType.UnsignedInteger)
        {
            Tag = 1,
            Length = 1,
            MinLength = 1,
            MaxLength = 1,
            Repeats = true,
            Rules = [new(global::Misb.Klv.CompilerServices.KlvRuleKind.Count) { Min = 2.0, Max = 4.0 }],
        };
}

// Acme.Sample-Decoder.g.cs
/// <summary>Reads the Sample set.</summary>
/// <remarks>
/// A view over the caller's bytes. A member has no value when its item is absent, has zero length, holds a special value or is malformed;
/// <see cref="GetState"/> tells which.
/// </remarks>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
[global::System.Diagnostics.DebuggerTypeProxy(typeof(Debugger_))]
public ref partial struct SampleDecoder
{

    /// <summary>Count.</summary>
    /// <remarks>Tag 1: unsigned, 1 byte. Has 2 to 4 elements. May repeat.</remarks>
    public readonly CountEnumerator Count => new(global::Misb.Klv.CompilerServices.KlvRead.Occurrences(_set, _index, slot: 0));

    /// <summary>The values of Count, for <c>foreach</c>.</summary>
    public ref struct CountEnumerator
    {
        private global::Misb.Klv.KlvItems _items;

        internal CountEnumerator(global::Misb.Klv.KlvItems items) => _items = items;

        /// <summary>How many are left, found by walking them.</summary>
        public readonly int Count => _items.Count;

        /// <summary>The current value.</summary>
        public readonly byte? Current => unchecked((byte?)_items.Current.AsUInt64());

        /// <summary>Lets <c>foreach</c> take it.</summary>
        public readonly CountEnumerator GetEnumerator() => this;

        /// <summary>Moves to the next value.</summary>
        public bool MoveNext() => _items.MoveNext();
    }
}

// Acme.Sample-Encoder.g.cs
/// <summary>Writes the Sample set.</summary>
/// <remarks>Items that are null or empty are left out. What breaks a rule is refused.</remarks>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
[global::Misb.Klv.CompilerServices.KlvSet("Acme.Sample")]
[global::System.Runtime.InteropServices.StructLayout(global::System.Runtime.InteropServices.LayoutKind.Auto)]
public partial struct SampleEncoder
    : global::Misb.Klv.CompilerServices.IKlvEncoder, global::Misb.Klv.CompilerServices.IKlvLoadable
{

    private global::Misb.Klv.KlvList<byte> _count;

    /// <summary>Count.</summary>
    /// <remarks>Tag 1: unsigned, 1 byte. Has 2 to 4 elements. May repeat.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "Count", global::Misb.Klv.KlvType.UnsignedInteger, Tag = 1, Length = 1, MinLength = 1, MaxLength = 1, Repeats = true
    )]
    [global::Misb.Klv.CompilerServices.KlvRule(global::Misb.Klv.CompilerServices.KlvRuleKind.Count, Min = 2.0, Max = 4.0)]
    public global::Misb.Klv.KlvList<byte> Count
    {
        readonly get => _count;
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _count = value;
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 0, isPresent: value.Count > 0);
        }
    }

    [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
    readonly void global::Misb.Klv.CompilerServices.IKlvEncoder.WriteTo(ref global::Misb.Klv.CompilerServices.KlvWriter writer)
    {
        writer.BeginSet(global::Acme.SampleDecoder.Descriptor, [_present_0], facts: default, version: null, AllowPartial);
        if (ItemLengths.Count > 0)
        {
            writer.UseLengths(ItemLengths);
        }

        if (_kept_items is not null)
        {
            writer.UseKept(_kept_items);
        }

        if ((_present_0 & Bit_Count) != 0)
        {
            writer.CheckCount(slot: 0, _count.Count);
            foreach (ref readonly byte value in _count.Span)
            {
                writer.WriteFixed(slot: 0, tag: 1, length: 1, value);
            }
        }

        writer.EndSet();
        if (UnknownItems.Count > 0)
        {
            writer.WriteUnknown(UnknownItems);
        }
    }

    void global::Misb.Klv.CompilerServices.IKlvLoadable.Load(ref global::Misb.Klv.CompilerServices.KlvEncoderSource source)
    {
        global::Acme.SampleDecoder decoder = new(source.Set);
        Count = source.Many<byte>(slot: 0, static item => unchecked((byte?)item.AsUInt64()));
        ItemLengths = source.ZeroLengths<global::Acme.SampleItem>();
        UnknownItems = source.UnknownItems;
        _kept_items = source.Kept;
    }
}

// Acme.Sample-Record.g.cs
/// <summary>An immutable copy of the Sample set.</summary>
/// <remarks>
/// A property is null when its item is absent, has zero length, holds a special value or is malformed; <see cref="GetState"/> tells which.
/// </remarks>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
[global::System.Text.Json.Serialization.JsonConverter(typeof(global::Misb.Klv.KlvRecordJsonConverter<SampleRecord>))]
public sealed class SampleRecord : global::Misb.Klv.KlvRecord, global::Misb.Klv.CompilerServices.IKlvRecord<SampleRecord>
{

    /// <summary>Count.</summary>
    public global::System.Collections.Generic.IReadOnlyList<byte?> Count =>
        global::Misb.Klv.CompilerServices.KlvOwned.Many<byte?>(this, slot: 0, static item => unchecked((byte?)item.AsUInt64()));
}
