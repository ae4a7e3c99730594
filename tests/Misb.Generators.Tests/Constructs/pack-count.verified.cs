// Acme.Sample.g.cs
/// <summary>Names the fields of Sample.</summary>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
public enum SampleItem
{
    /// <summary>Pair.</summary>
    Pair = 1,

    /// <summary>Spare.</summary>
    Spare = 2,

    /// <summary>Size.</summary>
    Size = 3,

    /// <summary>Samples.</summary>
    Samples = 4,

    /// <summary>Grades.</summary>
    Grades = 5,
}

public ref partial struct SampleDecoder
{
    /// <summary>The definition, for code that handles any set.</summary>
    public static global::Misb.Klv.KlvSetDescriptor Descriptor { get; } = new(
        new("Acme.Sample") { IsPack = true, Decoder = typeof(global::Acme.SampleDecoder) },
        [Describe_Pair(), Describe_Spare(), Describe_Size(), Describe_Samples(), Describe_Grades()]
    );

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Pair() =>
        new("Pair", global::Misb.Klv.KlvType.UnsignedInteger)
        {
            Length = 1,
            MinLength = 1,
            MaxLength = 1,
            List = global::Misb.Klv.CompilerServices.KlvListKind.Packed,
            Count = 2,
            Rules = [new(global::Misb.Klv.CompilerServices.KlvRuleKind.Count) { Min = 2.0, Max = 2.0 }],
        };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Spare() =>
        new("Spare", global::Misb.Klv.KlvType.Bytes)
        {
            Length = 2,
            MinLength = 2,
            MaxLength = 2,
            Pad = 0,
            Rules = [new(global::Misb.Klv.CompilerServices.KlvRuleKind.Length) { Max = 2.0 }],
        };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Size() =>
        new("Size", global::Misb.Klv.KlvType.UnsignedInteger) { Length = 1, MinLength = 1, MaxLength = 1, Optional = true };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Samples() =>
        new("Samples", global::Misb.Klv.KlvType.UnsignedInteger)
        {
            Length = 2,
            MinLength = 2,
            MaxLength = 2,
            List = global::Misb.Klv.CompilerServices.KlvListKind.Packed,
            Rules = [new(global::Misb.Klv.CompilerServices.KlvRuleKind.Count) { Max = 255.0, Item = "Size" }],
        };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Grades() =>
        new("Grades", global::Misb.Klv.KlvType.Ascii)
        {
            Rules = [new(global::Misb.Klv.CompilerServices.KlvRuleKind.Length) { Max = 255.0, Item = "Size" }],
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

    /// <summary>Pair.</summary>
    /// <remarks>On the wire: list of unsigned, 1 byte. Has 2 elements.</remarks>
    public readonly PairEnumerator Pair => new(global::Misb.Klv.CompilerServices.KlvRead.Value(_set, _index, slot: 0).AsList());

    /// <summary>Spare.</summary>
    /// <remarks>On the wire: bytes, 2 bytes, padded with 0x00. Has at most 2 bytes.</remarks>
    public readonly global::System.ReadOnlySpan<byte> Spare
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get => global::Misb.Klv.CompilerServices.KlvRead.Bytes(_set, _index, slot: 1);
    }

    /// <summary>Size.</summary>
    /// <remarks>On the wire: unsigned, 1 byte. The pack may end before it.</remarks>
    public readonly byte? Size
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get
        {
            uint entry = _index[2];
            if (global::Misb.Klv.CompilerServices.KlvRead.Has(entry, length: 1))
            {
                return global::Misb.Klv.CompilerServices.KlvRead.Read8(_set, entry);
            }

            return unchecked((byte?)global::Misb.Klv.CompilerServices.KlvRead.Whole(_set, _index, slot: 2));
        }
    }

    /// <summary>Samples.</summary>
    /// <remarks>On the wire: list of unsigned, 2 bytes. Has as many elements as Size states.</remarks>
    public readonly SamplesEnumerator Samples => new(global::Misb.Klv.CompilerServices.KlvRead.Value(_set, _index, slot: 3).AsList());

    /// <summary>Grades.</summary>
    /// <remarks>On the wire: 7-bit text. Has as many bytes as Size states.</remarks>
    public readonly global::Misb.Klv.KlvText Grades
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get => global::Misb.Klv.CompilerServices.KlvRead.Text(_set, _index, slot: 4);
    }

    /// <summary>The values of Pair, for <c>foreach</c>.</summary>
    public ref struct PairEnumerator
    {
        private global::Misb.Klv.KlvItems _items;

        internal PairEnumerator(global::Misb.Klv.KlvItems items) => _items = items;

        /// <summary>How many are left, found by walking them.</summary>
        public readonly int Count => _items.Count;

        /// <summary>The current value.</summary>
        public readonly byte? Current => unchecked((byte?)_items.Current.AsUInt64());

        /// <summary>Lets <c>foreach</c> take it.</summary>
        public readonly PairEnumerator GetEnumerator() => this;

        /// <summary>Moves to the next value.</summary>
        public bool MoveNext() => _items.MoveNext();
    }

    /// <summary>The values of Samples, for <c>foreach</c>.</summary>
    public ref struct SamplesEnumerator
    {
        private global::Misb.Klv.KlvItems _items;

        internal SamplesEnumerator(global::Misb.Klv.KlvItems items) => _items = items;

        /// <summary>How many are left, found by walking them.</summary>
        public readonly int Count => _items.Count;

        /// <summary>The current value.</summary>
        public readonly ushort? Current => unchecked((ushort?)_items.Current.AsUInt64());

        /// <summary>Lets <c>foreach</c> take it.</summary>
        public readonly SamplesEnumerator GetEnumerator() => this;

        /// <summary>Moves to the next value.</summary>
        public bool MoveNext() => _items.MoveNext();
    }

    // Where each item lies, in the order of the definition. The last entries are the runtime's own.
    [global::System.Runtime.CompilerServices.InlineArray(5 + 2)]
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
    private const ulong Bit_Pair = 1UL << 0;
    private const ulong Bit_Spare = 1UL << 1;
    private const ulong Bit_Size = 1UL << 2;
    private const ulong Bit_Samples = 1UL << 3;
    private const ulong Bit_Grades = 1UL << 4;

    private global::Misb.Klv.KlvList<byte> _pair;
    private global::System.ReadOnlyMemory<byte> _spare;
    private byte _size;
    private global::Misb.Klv.KlvList<ushort> _samples;
    private string? _grades;

    /// <summary>Pair.</summary>
    /// <remarks>On the wire: list of unsigned, 1 byte. Has 2 elements.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "Pair",
        global::Misb.Klv.KlvType.UnsignedInteger,
        Length = 1,
        MinLength = 1,
        MaxLength = 1,
        List = global::Misb.Klv.CompilerServices.KlvListKind.Packed,
        Count = 2
    )]
    [global::Misb.Klv.CompilerServices.KlvRule(global::Misb.Klv.CompilerServices.KlvRuleKind.Count, Min = 2.0, Max = 2.0)]
    public global::Misb.Klv.KlvList<byte> Pair
    {
        readonly get => _pair;
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _pair = value;
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 0, isPresent: value.Count > 0);
        }
    }

    /// <summary>Spare.</summary>
    /// <remarks>On the wire: bytes, 2 bytes, padded with 0x00. Has at most 2 bytes.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Spare", global::Misb.Klv.KlvType.Bytes, Length = 2, MinLength = 2, MaxLength = 2, Pad = 0)]
    [global::Misb.Klv.CompilerServices.KlvRule(global::Misb.Klv.CompilerServices.KlvRuleKind.Length, Max = 2.0)]
    public global::System.ReadOnlyMemory<byte>? Spare
    {
        readonly get => (_present_0 & Bit_Spare) != 0 ? _spare : default(global::System.ReadOnlyMemory<byte>?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _spare = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 1, isPresent: value is not null);
        }
    }

    /// <summary>Size.</summary>
    /// <remarks>On the wire: unsigned, 1 byte. The pack may end before it.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "Size", global::Misb.Klv.KlvType.UnsignedInteger, Length = 1, MinLength = 1, MaxLength = 1, Optional = true
    )]
    public byte? Size
    {
        readonly get => (_present_0 & Bit_Size) != 0 ? _size : default(byte?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _size = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 2, isPresent: value is not null);
        }
    }

    /// <summary>Samples.</summary>
    /// <remarks>On the wire: list of unsigned, 2 bytes. Has as many elements as Size states.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "Samples",
        global::Misb.Klv.KlvType.UnsignedInteger,
        Length = 2,
        MinLength = 2,
        MaxLength = 2,
        List = global::Misb.Klv.CompilerServices.KlvListKind.Packed
    )]
    [global::Misb.Klv.CompilerServices.KlvRule(global::Misb.Klv.CompilerServices.KlvRuleKind.Count, Max = 255.0, Item = "Size")]
    public global::Misb.Klv.KlvList<ushort> Samples
    {
        readonly get => _samples;
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _samples = value;
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 3, isPresent: value.Count > 0);
        }
    }

    /// <summary>Grades.</summary>
    /// <remarks>On the wire: 7-bit text. Has as many bytes as Size states.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Grades", global::Misb.Klv.KlvType.Ascii)]
    [global::Misb.Klv.CompilerServices.KlvRule(global::Misb.Klv.CompilerServices.KlvRuleKind.Length, Max = 255.0, Item = "Size")]
    public string? Grades
    {
        readonly get => _grades;
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _grades = value;
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 4, isPresent: value is not null);
        }
    }

    /// <summary>The set's name and the items that it would write.</summary>
    public override readonly string ToString() =>
        global::Misb.Klv.CompilerServices.KlvEncoderText.Of(
            global::Acme.SampleDecoder.Descriptor,
            [_present_0],
            ItemLengths,
            unknown: default,
            _kept_items,
            [Pair, Spare, Size, Samples, Grades]
        );

    readonly void global::Misb.Klv.CompilerServices.IKlvEncoder.WriteTo(ref global::Misb.Klv.CompilerServices.KlvWriter writer)
    {
        // Counters and padding that were not given are worked out in a copy.
        global::Acme.SampleEncoder completed = this;

        if (Spare is null)
        {
            completed.Spare = global::System.ReadOnlyMemory<byte>.Empty;
        }

        if (Size is null && (_present_0 & 0x18) != 0)
        {
            int count = _samples.Count;
            count = global::System.Math.Max(
                count,
                global::Misb.Klv.CompilerServices.KlvEncoding.SizeOf(global::Acme.SampleDecoder.Descriptor, slot: 4, _grades, _kept_items)
            );
            completed.Size = byte.CreateSaturating(count);
        }

        completed.Write_Completed(ref writer);
    }

    [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
    private readonly void Write_Completed(ref global::Misb.Klv.CompilerServices.KlvWriter writer)
    {
        // The values that the rules of other items depend on.
        global::System.ReadOnlySpan<long> facts =
        [
            global::Misb.Klv.CompilerServices.KlvEncoding.FactOf((_present_0 & Bit_Size) != 0, unchecked((long)_size)),
        ];

        // The fields that the pack has when none is left out.
        ulong whole = Bit_Pair | Bit_Spare | Bit_Size | Bit_Samples | Bit_Grades;

        writer.BeginPack(global::Acme.SampleDecoder.Descriptor, _present_0, facts, whole);
        if (ItemLengths.Count > 0)
        {
            writer.UseLengths(ItemLengths);
        }

        if (_kept_items is not null)
        {
            writer.UseKept(_kept_items);
        }

        if ((_present_0 & Bit_Pair) != 0)
        {
            writer.BeginList(slot: 0, _pair.Count);
            foreach (ref readonly byte value in _pair.Span)
            {
                writer.WriteInteger(slot: 0, value);
            }

            writer.EndList();
        }

        if ((_present_0 & Bit_Spare) != 0)
        {
            writer.WriteBytes(slot: 1, _spare.Span);
        }

        if ((_present_0 & Bit_Size) != 0)
        {
            writer.WriteByteField(slot: 2, plainBits: 0xFF, _size);
        }

        if ((_present_0 & Bit_Samples) != 0)
        {
            writer.BeginList(slot: 3, _samples.Count);
            foreach (ref readonly ushort value in _samples.Span)
            {
                writer.WriteInteger(slot: 3, value);
            }

            writer.EndList();
        }

        if (_grades is not null)
        {
            writer.WriteText(slot: 4, _grades);
        }

        writer.EndSet();
    }

    void global::Misb.Klv.CompilerServices.IKlvLoadable.Load(ref global::Misb.Klv.CompilerServices.KlvEncoderSource source)
    {
        global::Acme.SampleDecoder decoder = new(source.Set);
        Pair = source.Many<byte>(slot: 0, static item => unchecked((byte?)item.AsUInt64()));
        Spare = source.One(slot: 1, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);
        Size = decoder.Size;
        Samples = source.Many<ushort>(slot: 3, static item => unchecked((ushort?)item.AsUInt64()));
        Grades = decoder.Grades;
        ItemLengths = source.ZeroLengths<global::Acme.SampleItem>();
        _kept_items = source.Kept;

        // Size is worked out anew, so that what it counts can be changed.
        if ((Size == 0 || (_present_0 & 0x18) != 0) && (_present_0 & 0x18) != 0)
        {
            Size = null;
        }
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

    /// <summary>Pair.</summary>
    public global::System.Collections.Generic.IReadOnlyList<byte?> Pair =>
        global::Misb.Klv.CompilerServices.KlvOwned.Many<byte?>(this, slot: 0, static item => unchecked((byte?)item.AsUInt64()));

    /// <summary>Spare.</summary>
    public global::System.ReadOnlyMemory<byte>? Spare =>
        global::Misb.Klv.CompilerServices.KlvOwned.One(this, slot: 1, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);

    /// <summary>Size.</summary>
    public byte? Size => Decoder_.Size;

    /// <summary>Samples.</summary>
    public global::System.Collections.Generic.IReadOnlyList<ushort?> Samples =>
        global::Misb.Klv.CompilerServices.KlvOwned.Many<ushort?>(this, slot: 3, static item => unchecked((ushort?)item.AsUInt64()));

    /// <summary>Grades.</summary>
    public string? Grades => Decoder_.Grades;
}
