// Acme.Sample.g.cs
/// <summary>Names the items of Sample. Each value is the tag.</summary>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
public enum SampleItem
{
    /// <summary>Zoom.</summary>
    Zoom = 1,
}

public ref partial struct SampleDecoder
{
    /// <summary>The definition, for code that handles any set.</summary>
    public static global::Misb.Klv.KlvSetDescriptor Descriptor { get; } = new(
        new("Acme.Sample") { Decoder = typeof(global::Acme.SampleDecoder) }, [Describe_Zoom()]
    );

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Zoom() =>
        new("Zoom", global::Misb.Klv.KlvType.Imap)
        {
            Tag = 1,
            Length = 2,
            MinLength = 1,
            MaxLength = 8,
            Map = [1.0, 40.0],
            Specials = [global::Misb.Klv.KlvSpecial.Invalid],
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

    /// <summary>Zoom.</summary>
    /// <remarks>Tag 1: IMAPB, 1 to 8 bytes (2 written), 1 to 40, special value Invalid.</remarks>
    public readonly double? Zoom => global::Misb.Klv.CompilerServices.KlvRead.Number(_set, _index, slot: 0);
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
    private const ulong Bit_Zoom = 1UL << 0;

    private double _zoom;

    /// <summary>Zoom.</summary>
    /// <remarks>Tag 1: IMAPB, 1 to 8 bytes (2 written), 1 to 40, special value Invalid.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "Zoom",
        global::Misb.Klv.KlvType.Imap,
        Tag = 1,
        Length = 2,
        MinLength = 1,
        MaxLength = 8,
        Map = new double[] { 1.0, 40.0 },
        Specials = new global::Misb.Klv.KlvSpecial[] { global::Misb.Klv.KlvSpecial.Invalid }
    )]
    public double? Zoom
    {
        readonly get => (_present_0 & Bit_Zoom) != 0 ? _zoom : default(double?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _zoom = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 0, isPresent: value is not null);
        }
    }

    /// <summary>The set's name and the items that it would write.</summary>
    public override readonly string ToString() =>
        global::Misb.Klv.CompilerServices.KlvEncoderText.Of(
            global::Acme.SampleDecoder.Descriptor, [_present_0], ItemLengths, UnknownItems, _kept_items, [Zoom]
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

        if ((_present_0 & Bit_Zoom) != 0)
        {
            writer.WriteNumber(slot: 0, _zoom);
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
        Zoom = source.Number(slot: 0);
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

    /// <summary>Zoom.</summary>
    public double? Zoom => Decoder_.Zoom;
}
