// Acme.Sample.g.cs
/// <summary>Names the fields of Sample.</summary>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
public enum SampleItem
{
    /// <summary>Label.</summary>
    Label = 1,

    /// <summary>Width.</summary>
    Width = 2,
}

public ref partial struct SampleDecoder
{
    /// <summary>The definition, for code that handles any set.</summary>
    public static global::Misb.Klv.KlvSetDescriptor Descriptor { get; } = new(
        new("Acme.Sample") { IsPack = true, Decoder = typeof(global::Acme.SampleDecoder) }, [Describe_Label(), Describe_Width()]
    );

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Label() =>
        new("Label", global::Misb.Klv.KlvType.Utf8) { Placement = global::Misb.Klv.CompilerServices.KlvPlacement.Prefixed };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Width() =>
        new("Width", global::Misb.Klv.KlvType.UnsignedInteger)
        {
            Length = 2,
            MinLength = 2,
            MaxLength = 2,
            Placement = global::Misb.Klv.CompilerServices.KlvPlacement.Shared,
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

    /// <summary>Label.</summary>
    /// <remarks>On the wire: UTF-8.</remarks>
    public readonly global::Misb.Klv.KlvText Label
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get => global::Misb.Klv.CompilerServices.KlvRead.Text(_set, _index, slot: 0);
    }

    /// <summary>Width.</summary>
    /// <remarks>On the wire: unsigned, 2 bytes.</remarks>
    public readonly ushort? Width
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get
        {
            uint entry = _index[1];
            if (global::Misb.Klv.CompilerServices.KlvRead.Has(entry, length: 2))
            {
                return global::Misb.Klv.CompilerServices.KlvRead.Read16(_set, entry);
            }

            return unchecked((ushort?)global::Misb.Klv.CompilerServices.KlvRead.Whole(_set, _index, slot: 1));
        }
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
    private const ulong Bit_Label = 1UL << 0;
    private const ulong Bit_Width = 1UL << 1;

    private string? _label;
    private ushort _width;

    /// <summary>Label.</summary>
    /// <remarks>On the wire: UTF-8.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "Label", global::Misb.Klv.KlvType.Utf8, Placement = global::Misb.Klv.CompilerServices.KlvPlacement.Prefixed
    )]
    public string? Label
    {
        readonly get => _label;
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _label = value;
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 0, isPresent: value is not null);
        }
    }

    /// <summary>Width.</summary>
    /// <remarks>On the wire: unsigned, 2 bytes.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "Width",
        global::Misb.Klv.KlvType.UnsignedInteger,
        Length = 2,
        MinLength = 2,
        MaxLength = 2,
        Placement = global::Misb.Klv.CompilerServices.KlvPlacement.Shared
    )]
    public ushort? Width
    {
        readonly get => (_present_0 & Bit_Width) != 0 ? _width : default(ushort?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _width = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 1, isPresent: value is not null);
        }
    }

    /// <summary>The set's name and the items that it would write.</summary>
    public override readonly string ToString() =>
        global::Misb.Klv.CompilerServices.KlvEncoderText.Of(
            global::Acme.SampleDecoder.Descriptor, [_present_0], ItemLengths, unknown: default, _kept_items, [Label, Width]
        );

    [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
    readonly void global::Misb.Klv.CompilerServices.IKlvEncoder.WriteTo(ref global::Misb.Klv.CompilerServices.KlvWriter writer)
    {
        // The fields that the pack has when none is left out.
        ulong whole = Bit_Label | Bit_Width;

        writer.BeginPack(global::Acme.SampleDecoder.Descriptor, _present_0, facts: default, whole);
        if (ItemLengths.Count > 0)
        {
            writer.UseLengths(ItemLengths);
        }

        if (_kept_items is not null)
        {
            writer.UseKept(_kept_items);
        }

        if (_label is not null)
        {
            writer.WriteText(slot: 0, _label);
        }

        if ((_present_0 & Bit_Width) != 0)
        {
            writer.WriteInteger(slot: 1, _width);
        }

        writer.EndSet();
    }

    void global::Misb.Klv.CompilerServices.IKlvLoadable.Load(ref global::Misb.Klv.CompilerServices.KlvEncoderSource source)
    {
        global::Acme.SampleDecoder decoder = new(source.Set);
        Label = decoder.Label;
        Width = decoder.Width;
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

    /// <summary>Label.</summary>
    public string? Label => Decoder_.Label;

    /// <summary>Width.</summary>
    public ushort? Width => Decoder_.Width;
}
