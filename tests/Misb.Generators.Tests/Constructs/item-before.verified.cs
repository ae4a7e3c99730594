// Acme.Sample.g.cs
/// <summary>Names the items of Sample. Each value is the tag.</summary>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
public enum SampleItem
{
    /// <summary>Zoom.</summary>
    Zoom = 1,

    /// <summary>Tilt.</summary>
    Tilt = 2,
}

public ref partial struct SampleDecoder
{
    /// <summary>The definition, for code that handles any set.</summary>
    public static global::Misb.Klv.KlvSetDescriptor Descriptor { get; } = new(
        new("Acme.Sample") { Decoder = typeof(global::Acme.SampleDecoder) }, [Describe_Zoom(), Describe_Tilt()]
    );

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Zoom() =>
        new("Zoom", global::Misb.Klv.KlvType.Imap)
        {
            Tag = 1,
            Length = 2,
            MinLength = 1,
            MaxLength = 8,
            Map = [1.0, 40.0],
            EarlierBefore = 2,
            Earlier = new("Zoom", global::Misb.Klv.KlvType.UnsignedInteger)
            {
                Tag = 1,
                Length = 1,
                MinLength = 1,
                MaxLength = 1,
                Map = [1.0, 40.0],
            },
        };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Tilt() =>
        new("Tilt", global::Misb.Klv.KlvType.Ieee)
        {
            Tag = 2,
            Length = 4,
            MinLength = 4,
            MaxLength = 4,
            EarlierBefore = 2,
            Earlier = new("Tilt", global::Misb.Klv.KlvType.SignedInteger)
            {
                Tag = 2,
                Length = 1,
                MinLength = 1,
                MaxLength = 1,
                Map = [-90.0, 90.0],
                Specials = [global::Misb.Klv.KlvSpecial.Error],
            },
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
    /// <remarks>Tag 1: IMAPB, 1 to 8 bytes (2 written), 1 to 40; before version 2: unsigned, 1 byte, 1 to 40.</remarks>
    public readonly double? Zoom => global::Misb.Klv.CompilerServices.KlvRead.Number(_set, _index, slot: 0);

    /// <summary>Tilt.</summary>
    /// <remarks>Tag 2: IEEE 754, 4 bytes; before version 2: signed, 1 byte, -90 to 90, special value Error.</remarks>
    public readonly double? Tilt => global::Misb.Klv.CompilerServices.KlvRead.Number(_set, _index, slot: 1);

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
    private const ulong Bit_Zoom = 1UL << 0;
    private const ulong Bit_Tilt = 1UL << 1;

    private double _zoom;
    private double _tilt;

    /// <summary>Zoom.</summary>
    /// <remarks>Tag 1: IMAPB, 1 to 8 bytes (2 written), 1 to 40; before version 2: unsigned, 1 byte, 1 to 40.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "Zoom",
        global::Misb.Klv.KlvType.Imap,
        Tag = 1,
        Length = 2,
        MinLength = 1,
        MaxLength = 8,
        Map = new double[] { 1.0, 40.0 },
        EarlierBefore = 2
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

    /// <summary>Tilt.</summary>
    /// <remarks>Tag 2: IEEE 754, 4 bytes; before version 2: signed, 1 byte, -90 to 90, special value Error.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "Tilt", global::Misb.Klv.KlvType.Ieee, Tag = 2, Length = 4, MinLength = 4, MaxLength = 4, EarlierBefore = 2
    )]
    public double? Tilt
    {
        readonly get => (_present_0 & Bit_Tilt) != 0 ? _tilt : default(double?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _tilt = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 1, isPresent: value is not null);
        }
    }

    /// <summary>The set's name and the items that it would write.</summary>
    public override readonly string ToString() =>
        global::Misb.Klv.CompilerServices.KlvEncoderText.Of(
            global::Acme.SampleDecoder.Descriptor, [_present_0], ItemLengths, UnknownItems, _kept_items, [Zoom, Tilt]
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

        if ((_present_0 & Bit_Tilt) != 0)
        {
            writer.WriteNumber(slot: 1, _tilt);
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
        Tilt = source.Number(slot: 1);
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

    /// <summary>Tilt.</summary>
    public double? Tilt => Decoder_.Tilt;
}
