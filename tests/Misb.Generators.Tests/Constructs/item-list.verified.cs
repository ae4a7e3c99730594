// Acme.Sample.g.cs
/// <summary>Names the items of Sample. Each value is the tag.</summary>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
public enum SampleItem
{
    /// <summary>Numbers.</summary>
    Numbers = 1,

    /// <summary>Words.</summary>
    Words = 2,
}

public ref partial struct SampleDecoder
{
    /// <summary>The definition, for code that handles any set.</summary>
    public static global::Misb.Klv.KlvSetDescriptor Descriptor { get; } = new(
        new("Acme.Sample") { Decoder = typeof(global::Acme.SampleDecoder) }, [Describe_Numbers(), Describe_Words()]
    );

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Numbers() =>
        new("Numbers", global::Misb.Klv.KlvType.UnsignedInteger)
        {
            Tag = 1,
            Length = 2,
            MinLength = 2,
            MaxLength = 2,
            List = global::Misb.Klv.CompilerServices.KlvListKind.Packed,
        };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Words() =>
        new("Words", global::Misb.Klv.KlvType.Utf8) { Tag = 2, List = global::Misb.Klv.CompilerServices.KlvListKind.Prefixed };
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

    /// <summary>Numbers.</summary>
    /// <remarks>Tag 1: list of unsigned, 2 bytes.</remarks>
    public readonly NumbersEnumerator Numbers => new(global::Misb.Klv.CompilerServices.KlvRead.Value(_set, _index, slot: 0).AsList());

    /// <summary>Words.</summary>
    /// <remarks>Tag 2: list of UTF-8.</remarks>
    public readonly WordsEnumerator Words => new(global::Misb.Klv.CompilerServices.KlvRead.Value(_set, _index, slot: 1).AsList());

    /// <summary>The values of Numbers, for <c>foreach</c>.</summary>
    public ref struct NumbersEnumerator
    {
        private global::Misb.Klv.KlvItems _items;

        internal NumbersEnumerator(global::Misb.Klv.KlvItems items) => _items = items;

        /// <summary>How many are left, found by walking them.</summary>
        public readonly int Count => _items.Count;

        /// <summary>The current value.</summary>
        public readonly ushort? Current => unchecked((ushort?)_items.Current.AsUInt64());

        /// <summary>Lets <c>foreach</c> take it.</summary>
        public readonly NumbersEnumerator GetEnumerator() => this;

        /// <summary>Moves to the next value.</summary>
        public bool MoveNext() => _items.MoveNext();
    }

    /// <summary>The values of Words, for <c>foreach</c>.</summary>
    public ref struct WordsEnumerator
    {
        private global::Misb.Klv.KlvItems _items;

        internal WordsEnumerator(global::Misb.Klv.KlvItems items) => _items = items;

        /// <summary>How many are left, found by walking them.</summary>
        public readonly int Count => _items.Count;

        /// <summary>The current value.</summary>
        public readonly global::Misb.Klv.KlvText Current => _items.Current.AsText();

        /// <summary>Lets <c>foreach</c> take it.</summary>
        public readonly WordsEnumerator GetEnumerator() => this;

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
/// <summary>Writes the Sample set.</summary>
/// <remarks>Items that are null or empty are left out. What breaks a rule is refused.</remarks>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
[global::Misb.Klv.CompilerServices.KlvSet("Acme.Sample")]
[global::System.Runtime.InteropServices.StructLayout(global::System.Runtime.InteropServices.LayoutKind.Auto)]
public partial struct SampleEncoder
    : global::Misb.Klv.CompilerServices.IKlvEncoder, global::Misb.Klv.CompilerServices.IKlvLoadable
{
    private const ulong Bit_Numbers = 1UL << 0;
    private const ulong Bit_Words = 1UL << 1;

    private global::Misb.Klv.KlvList<ushort> _numbers;
    private global::Misb.Klv.KlvList<string> _words;

    /// <summary>Numbers.</summary>
    /// <remarks>Tag 1: list of unsigned, 2 bytes.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "Numbers",
        global::Misb.Klv.KlvType.UnsignedInteger,
        Tag = 1,
        Length = 2,
        MinLength = 2,
        MaxLength = 2,
        List = global::Misb.Klv.CompilerServices.KlvListKind.Packed
    )]
    public global::Misb.Klv.KlvList<ushort> Numbers
    {
        readonly get => _numbers;
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _numbers = value;
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 0, isPresent: value.Count > 0);
        }
    }

    /// <summary>Words.</summary>
    /// <remarks>Tag 2: list of UTF-8.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "Words", global::Misb.Klv.KlvType.Utf8, Tag = 2, List = global::Misb.Klv.CompilerServices.KlvListKind.Prefixed
    )]
    public global::Misb.Klv.KlvList<string> Words
    {
        readonly get => _words;
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _words = value;
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 1, isPresent: value.Count > 0);
        }
    }

    /// <summary>The set's name and the items that it would write.</summary>
    public override readonly string ToString() =>
        global::Misb.Klv.CompilerServices.KlvEncoderText.Of(
            global::Acme.SampleDecoder.Descriptor, [_present_0], ItemLengths, UnknownItems, _kept_items, [Numbers, Words]
        );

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

        if ((_present_0 & Bit_Numbers) != 0)
        {
            writer.BeginList(slot: 0, _numbers.Count);
            foreach (ref readonly ushort value in _numbers.Span)
            {
                writer.WriteInteger(slot: 0, value);
            }

            writer.EndList();
        }

        if ((_present_0 & Bit_Words) != 0)
        {
            writer.BeginList(slot: 1, _words.Count);
            foreach (ref readonly string value in _words.Span)
            {
                writer.WriteText(slot: 1, value);
            }

            writer.EndList();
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
        Numbers = source.Many<ushort>(slot: 0, static item => unchecked((ushort?)item.AsUInt64()));
        Words = source.Texts(slot: 1);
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

    /// <summary>Numbers.</summary>
    public global::System.Collections.Generic.IReadOnlyList<ushort?> Numbers =>
        global::Misb.Klv.CompilerServices.KlvOwned.Many<ushort?>(this, slot: 0, static item => unchecked((ushort?)item.AsUInt64()));

    /// <summary>Words.</summary>
    public global::System.Collections.Generic.IReadOnlyList<string?> Words =>
        global::Misb.Klv.CompilerServices.KlvOwned.Many<string?>(this, slot: 1, static item => item.AsText());
}
