// Acme.Sample.g.cs
/// <summary>Names the fields of Sample.</summary>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
public enum SampleItem
{
    /// <summary>Kind.</summary>
    Kind = 1,

    /// <summary>Level.</summary>
    Level = 2,

    /// <summary>Extra.</summary>
    Extra = 3,
}

public ref partial struct SampleDecoder
{
    /// <summary>The definition, for code that handles any set.</summary>
    public static global::Misb.Klv.KlvSetDescriptor Descriptor { get; } = new(
        new("Acme.Sample") { IsPack = true, Decoder = typeof(global::Acme.SampleDecoder) },
        [Describe_Kind(), Describe_Level(), Describe_Extra()]
    );

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Kind() =>
        new("Kind", global::Misb.Klv.KlvType.UnsignedInteger) { Length = 1, MinLength = 1, MaxLength = 1 };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Level() =>
        new("Level", global::Misb.Klv.KlvType.SignedInteger) { Length = 1, MinLength = 1, MaxLength = 1 };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Extra() =>
        new("Extra", global::Misb.Klv.KlvType.UnsignedInteger)
        {
            Length = 1,
            MinLength = 1,
            MaxLength = 1,
            Rules =
            [
                new(global::Misb.Klv.CompilerServices.KlvRuleKind.If)
                {
                    When = "Kind is 1 or 2 and Level < -3",
                    WhenTerms = ["Kind -1 Is 1 2", "Level -1 Below -3"],
                },
            ],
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

    /// <summary>Kind.</summary>
    /// <remarks>On the wire: unsigned, 1 byte.</remarks>
    public readonly byte? Kind
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get
        {
            uint entry = _index[0];
            if (global::Misb.Klv.CompilerServices.KlvRead.Has(entry, length: 1))
            {
                return global::Misb.Klv.CompilerServices.KlvRead.Read8(_set, entry);
            }

            return unchecked((byte?)global::Misb.Klv.CompilerServices.KlvRead.Whole(_set, _index, slot: 0));
        }
    }

    /// <summary>Level.</summary>
    /// <remarks>On the wire: signed, 1 byte.</remarks>
    public readonly sbyte? Level
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get
        {
            uint entry = _index[1];
            if (global::Misb.Klv.CompilerServices.KlvRead.Has(entry, length: 1))
            {
                return unchecked((sbyte)global::Misb.Klv.CompilerServices.KlvRead.Read8(_set, entry));
            }

            return unchecked((sbyte?)global::Misb.Klv.CompilerServices.KlvRead.Whole(_set, _index, slot: 1));
        }
    }

    /// <summary>Extra.</summary>
    /// <remarks>On the wire: unsigned, 1 byte. Left out unless Kind is 1 or 2 and Level &lt; -3.</remarks>
    public readonly byte? Extra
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

    // Where each item lies, in the order of the definition. The last entries are the runtime's own.
    [global::System.Runtime.CompilerServices.InlineArray(3 + 2)]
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
    private const ulong Bit_Kind = 1UL << 0;
    private const ulong Bit_Level = 1UL << 1;
    private const ulong Bit_Extra = 1UL << 2;

    private byte _kind;
    private sbyte _level;
    private byte _extra;

    /// <summary>Kind.</summary>
    /// <remarks>On the wire: unsigned, 1 byte.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Kind", global::Misb.Klv.KlvType.UnsignedInteger, Length = 1, MinLength = 1, MaxLength = 1)]
    public byte? Kind
    {
        readonly get => (_present_0 & Bit_Kind) != 0 ? _kind : default(byte?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _kind = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 0, isPresent: value is not null);
        }
    }

    /// <summary>Level.</summary>
    /// <remarks>On the wire: signed, 1 byte.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Level", global::Misb.Klv.KlvType.SignedInteger, Length = 1, MinLength = 1, MaxLength = 1)]
    public sbyte? Level
    {
        readonly get => (_present_0 & Bit_Level) != 0 ? _level : default(sbyte?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _level = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 1, isPresent: value is not null);
        }
    }

    /// <summary>Extra.</summary>
    /// <remarks>On the wire: unsigned, 1 byte. Left out unless Kind is 1 or 2 and Level &lt; -3.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Extra", global::Misb.Klv.KlvType.UnsignedInteger, Length = 1, MinLength = 1, MaxLength = 1)]
    [global::Misb.Klv.CompilerServices.KlvRule(
        global::Misb.Klv.CompilerServices.KlvRuleKind.If,
        When = "Kind is 1 or 2 and Level < -3",
        WhenTerms = new string[] { "Kind -1 Is 1 2", "Level -1 Below -3" }
    )]
    public byte? Extra
    {
        readonly get => (_present_0 & Bit_Extra) != 0 ? _extra : default(byte?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _extra = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 2, isPresent: value is not null);
        }
    }

    /// <summary>The set's name and the items that it would write.</summary>
    public override readonly string ToString() =>
        global::Misb.Klv.CompilerServices.KlvEncoderText.Of(
            global::Acme.SampleDecoder.Descriptor, [_present_0], ItemLengths, unknown: default, _kept_items, [Kind, Level, Extra]
        );

    [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
    readonly void global::Misb.Klv.CompilerServices.IKlvEncoder.WriteTo(ref global::Misb.Klv.CompilerServices.KlvWriter writer)
    {
        // The values that the rules of other items depend on.
        global::System.ReadOnlySpan<long> facts =
        [
            global::Misb.Klv.CompilerServices.KlvEncoding.FactOf((_present_0 & Bit_Kind) != 0, unchecked((long)_kind)),
            global::Misb.Klv.CompilerServices.KlvEncoding.FactOf((_present_0 & Bit_Level) != 0, unchecked((long)_level)),
        ];

        // The fields that the pack has when none is left out.
        ulong whole = Bit_Kind | Bit_Level | Bit_Extra;

        // Extra is there if Kind is 1 or 2 and Level < -3.
        whole &= ~global::Misb.Klv.CompilerServices.KlvEncoding.RuledOut(global::Acme.SampleDecoder.Descriptor, facts);

        writer.BeginPack(global::Acme.SampleDecoder.Descriptor, _present_0, facts, whole);
        if (ItemLengths.Count > 0)
        {
            writer.UseLengths(ItemLengths);
        }

        if (_kept_items is not null)
        {
            writer.UseKept(_kept_items);
        }

        if ((_present_0 & Bit_Kind) != 0)
        {
            writer.WriteByteField(slot: 0, plainBits: 0xFF, _kind);
        }

        if ((_present_0 & Bit_Level) != 0)
        {
            writer.WriteInteger(slot: 1, unchecked((ulong)_level));
        }

        if ((_present_0 & Bit_Extra) != 0)
        {
            writer.WriteByteField(slot: 2, plainBits: 0xFF, _extra);
        }

        writer.EndSet();
    }

    void global::Misb.Klv.CompilerServices.IKlvLoadable.Load(ref global::Misb.Klv.CompilerServices.KlvEncoderSource source)
    {
        global::Acme.SampleDecoder decoder = new(source.Set);
        Kind = decoder.Kind;
        Level = decoder.Level;
        Extra = decoder.Extra;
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

    /// <summary>Kind.</summary>
    public byte? Kind => Decoder_.Kind;

    /// <summary>Level.</summary>
    public sbyte? Level => Decoder_.Level;

    /// <summary>Extra.</summary>
    public byte? Extra => Decoder_.Extra;
}
