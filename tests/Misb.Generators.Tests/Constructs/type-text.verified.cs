// Acme.Sample.g.cs
/// <summary>Names the items of Sample. Each value is the tag.</summary>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
public enum SampleItem
{
    /// <summary>Utf 8.</summary>
    Utf8 = 1,

    /// <summary>Ascii.</summary>
    Ascii = 2,

    /// <summary>Utf 16.</summary>
    Utf16 = 3,
}

public ref partial struct SampleDecoder
{
    /// <summary>The definition, for code that handles any set.</summary>
    public static global::Misb.Klv.KlvSetDescriptor Descriptor { get; } = new(
        new("Acme.Sample") { Decoder = typeof(global::Acme.SampleDecoder) }, [Describe_Utf8(), Describe_Ascii(), Describe_Utf16()]
    );

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Utf8() =>
        new("Utf8", global::Misb.Klv.KlvType.Utf8) { Tag = 1 };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Ascii() =>
        new("Ascii", global::Misb.Klv.KlvType.Ascii) { Tag = 2 };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Utf16() =>
        new("Utf16", global::Misb.Klv.KlvType.Utf16) { Tag = 3 };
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

    /// <summary>Utf 8.</summary>
    /// <remarks>Tag 1: UTF-8.</remarks>
    public readonly global::Misb.Klv.KlvText Utf8
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get => global::Misb.Klv.CompilerServices.KlvRead.Text(_set, _index, slot: 0);
    }

    /// <summary>Ascii.</summary>
    /// <remarks>Tag 2: 7-bit text.</remarks>
    public readonly global::Misb.Klv.KlvText Ascii
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get => global::Misb.Klv.CompilerServices.KlvRead.Text(_set, _index, slot: 1);
    }

    /// <summary>Utf 16.</summary>
    /// <remarks>Tag 3: UTF-16.</remarks>
    public readonly global::Misb.Klv.KlvText Utf16
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get => global::Misb.Klv.CompilerServices.KlvRead.Text(_set, _index, slot: 2, isUtf16: true);
    }

    // Where each item lies, in the order of the definition. The last entries are the runtime's own.
    [global::System.Runtime.CompilerServices.InlineArray(3 + 2)]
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
    private const ulong Bit_Utf8 = 1UL << 0;
    private const ulong Bit_Ascii = 1UL << 1;
    private const ulong Bit_Utf16 = 1UL << 2;

    private string? _utf8;
    private string? _ascii;
    private string? _utf16;

    /// <summary>Utf 8.</summary>
    /// <remarks>Tag 1: UTF-8.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Utf8", global::Misb.Klv.KlvType.Utf8, Tag = 1)]
    public string? Utf8
    {
        readonly get => _utf8;
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _utf8 = value;
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 0, isPresent: value is not null);
        }
    }

    /// <summary>Ascii.</summary>
    /// <remarks>Tag 2: 7-bit text.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Ascii", global::Misb.Klv.KlvType.Ascii, Tag = 2)]
    public string? Ascii
    {
        readonly get => _ascii;
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _ascii = value;
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 1, isPresent: value is not null);
        }
    }

    /// <summary>Utf 16.</summary>
    /// <remarks>Tag 3: UTF-16.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Utf16", global::Misb.Klv.KlvType.Utf16, Tag = 3)]
    public string? Utf16
    {
        readonly get => _utf16;
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _utf16 = value;
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 2, isPresent: value is not null);
        }
    }

    /// <summary>The set's name and the items that it would write.</summary>
    public override readonly string ToString() =>
        global::Misb.Klv.CompilerServices.KlvEncoderText.Of(
            global::Acme.SampleDecoder.Descriptor, [_present_0], ItemLengths, UnknownItems, _kept_items, [Utf8, Ascii, Utf16]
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

        if (_utf8 is not null)
        {
            writer.WriteShortText(slot: 0, tag: 1, maxLength: 127, _utf8);
        }

        if (_ascii is not null)
        {
            writer.WriteShortText(slot: 1, tag: 2, maxLength: 127, _ascii);
        }

        if (_utf16 is not null)
        {
            writer.WriteText(slot: 2, _utf16);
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
        Utf8 = decoder.Utf8;
        Ascii = decoder.Ascii;
        Utf16 = decoder.Utf16;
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

    /// <summary>Utf 8.</summary>
    public string? Utf8 => Decoder_.Utf8;

    /// <summary>Ascii.</summary>
    public string? Ascii => Decoder_.Ascii;

    /// <summary>Utf 16.</summary>
    public string? Utf16 => Decoder_.Utf16;
}
