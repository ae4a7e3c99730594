// Acme.Sample.g.cs
/// <summary>Naming.</summary>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
public enum Naming
{
    /// <summary>Short.</summary>
    [global::Misb.Klv.CompilerServices.KlvMember("Short", 1, Shapes = new string[] { "@@" }, Codes = new string[] { "NO SO --" })]
    Short = 1,
}

/// <summary>Names the items of Sample. Each value is the tag.</summary>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
public enum SampleItem
{
    /// <summary>Naming.</summary>
    Naming = 1,

    /// <summary>Base.</summary>
    Base = 2,
}

public ref partial struct SampleDecoder
{
    /// <summary>The definition, for code that handles any set.</summary>
    public static global::Misb.Klv.KlvSetDescriptor Descriptor { get; } = new(
        new("Acme.Sample") { Decoder = typeof(global::Acme.SampleDecoder) }, [Describe_Naming(), Describe_Base()]
    );

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Naming() =>
        new("Naming", global::Misb.Klv.KlvType.UnsignedInteger)
        {
            Tag = 1,
            Length = 1,
            MinLength = 1,
            MaxLength = 1,
            Enum = new("Naming", isFlags: false, [new("Short", 1) { Shapes = ["@@"], Codes = ["NO SO --"] }]),
        };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Base() =>
        new("Base", global::Misb.Klv.KlvType.Ascii)
        {
            Tag = 2,
            Rules = [new(global::Misb.Klv.CompilerServices.KlvRuleKind.Codes) { Text = ["@@@@"], Item = "Naming" }],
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

    /// <summary>Naming.</summary>
    /// <remarks>Tag 1: unsigned, 1 byte.</remarks>
    public readonly global::Acme.Naming? Naming
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get
        {
            uint entry = _index[0];
            ulong? number = global::Misb.Klv.CompilerServices.KlvRead.Has(entry, length: 1)
                ? global::Misb.Klv.CompilerServices.KlvRead.Read8(_set, entry)
                : global::Misb.Klv.CompilerServices.KlvRead.Whole(_set, _index, slot: 0);
            return number is ulong value and <= int.MaxValue ? (global::Acme.Naming)value : null;
        }
    }

    /// <summary>Base.</summary>
    /// <remarks>Tag 2: 7-bit text. Uses the codes of Naming.</remarks>
    public readonly global::Misb.Klv.KlvText Base
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get => global::Misb.Klv.CompilerServices.KlvRead.Text(_set, _index, slot: 1);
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
    private const ulong Bit_Naming = 1UL << 0;
    private const ulong Bit_Base = 1UL << 1;

    private global::Acme.Naming _naming;
    private string? _base;

    /// <summary>Naming.</summary>
    /// <remarks>Tag 1: unsigned, 1 byte.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "Naming", global::Misb.Klv.KlvType.UnsignedInteger, Tag = 1, Length = 1, MinLength = 1, MaxLength = 1
    )]
    public global::Acme.Naming? Naming
    {
        readonly get => (_present_0 & Bit_Naming) != 0 ? _naming : default(global::Acme.Naming?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _naming = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 0, isPresent: value is not null);
        }
    }

    /// <summary>Base.</summary>
    /// <remarks>Tag 2: 7-bit text. Uses the codes of Naming.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Base", global::Misb.Klv.KlvType.Ascii, Tag = 2)]
    [global::Misb.Klv.CompilerServices.KlvRule(
        global::Misb.Klv.CompilerServices.KlvRuleKind.Codes, Text = new string[] { "@@@@" }, Item = "Naming"
    )]
    public string? Base
    {
        readonly get => _base;
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _base = value;
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 1, isPresent: value is not null);
        }
    }

    /// <summary>The set's name and the items that it would write.</summary>
    public override readonly string ToString() =>
        global::Misb.Klv.CompilerServices.KlvEncoderText.Of(
            global::Acme.SampleDecoder.Descriptor, [_present_0], ItemLengths, UnknownItems, _kept_items, [Naming, Base]
        );

    [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
    readonly void global::Misb.Klv.CompilerServices.IKlvEncoder.WriteTo(ref global::Misb.Klv.CompilerServices.KlvWriter writer)
    {
        // The values that the rules of other items depend on.
        global::System.ReadOnlySpan<long> facts =
        [
            global::Misb.Klv.CompilerServices.KlvEncoding.FactOf((_present_0 & Bit_Naming) != 0, unchecked((long)_naming)),
        ];

        writer.BeginSet(global::Acme.SampleDecoder.Descriptor, [_present_0], facts, version: null, AllowPartial);
        if (ItemLengths.Count > 0)
        {
            writer.UseLengths(ItemLengths);
        }

        if (_kept_items is not null)
        {
            writer.UseKept(_kept_items);
        }

        if ((_present_0 & Bit_Naming) != 0)
        {
            writer.WriteEnum(slot: 0, tag: 1, timeless: 0x2, unchecked((ulong)_naming));
        }

        if (_base is not null)
        {
            writer.WriteCodes(slot: 1, tag: 2, _base);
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
        Naming = decoder.Naming;
        Base = decoder.Base;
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

    /// <summary>Naming.</summary>
    public global::Acme.Naming? Naming => Decoder_.Naming;

    /// <summary>Base.</summary>
    public string? Base => Decoder_.Base;
}
