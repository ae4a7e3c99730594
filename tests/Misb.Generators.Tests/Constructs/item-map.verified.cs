// Acme.Sample.g.cs
/// <summary>Names the items of Sample. Each value is the tag.</summary>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
public enum SampleItem
{
    /// <summary>Heading.</summary>
    Heading = 1,

    /// <summary>Height.</summary>
    Height = 2,
}

public ref partial struct SampleDecoder
{
    /// <summary>The definition, for code that handles any set.</summary>
    public static global::Misb.Klv.KlvSetDescriptor Descriptor { get; } = new(
        new("Acme.Sample") { Decoder = typeof(global::Acme.SampleDecoder) }, [Describe_Heading(), Describe_Height()]
    );

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Heading() =>
        new("Heading", global::Misb.Klv.KlvType.UnsignedInteger) { Tag = 1, Length = 2, MinLength = 2, MaxLength = 2, Map = [0.0, 360.0] };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Height() =>
        new("Height", global::Misb.Klv.KlvType.UnsignedInteger)
        {
            Tag = 2,
            Length = 2,
            MinLength = 2,
            MaxLength = 2,
            Map = [-900.0, 19000.0],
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

    /// <summary>Heading.</summary>
    /// <remarks>Tag 1: unsigned, 2 bytes, 0 to 360.</remarks>
    public readonly double? Heading
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get
        {
            uint entry = _index[0];
            if (global::Misb.Klv.CompilerServices.KlvRead.Has(entry, length: 2))
            {
                // The codes are spread evenly over 0 to 360.
                const double step = 0.005493247882810712;
                ushort code = global::Misb.Klv.CompilerServices.KlvRead.Read16(_set, entry);
                return code * step;
            }

            return global::Misb.Klv.CompilerServices.KlvRead.Number(_set, _index, slot: 0);
        }
    }

    /// <summary>Height.</summary>
    /// <remarks>Tag 2: unsigned, 2 bytes, -900 to 19000.</remarks>
    public readonly double? Height
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get
        {
            uint entry = _index[1];
            if (global::Misb.Klv.CompilerServices.KlvRead.Has(entry, length: 2))
            {
                // The codes are spread evenly over -900 to 19000.
                const double step = 0.30365453574425877;
                ushort code = global::Misb.Klv.CompilerServices.KlvRead.Read16(_set, entry);
                return -900.0 + (code * step);
            }

            return global::Misb.Klv.CompilerServices.KlvRead.Number(_set, _index, slot: 1);
        }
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
    private const ulong Bit_Heading = 1UL << 0;
    private const ulong Bit_Height = 1UL << 1;

    private double _heading;
    private double _height;

    /// <summary>Heading.</summary>
    /// <remarks>Tag 1: unsigned, 2 bytes, 0 to 360.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "Heading",
        global::Misb.Klv.KlvType.UnsignedInteger,
        Tag = 1,
        Length = 2,
        MinLength = 2,
        MaxLength = 2,
        Map = new double[] { 0.0, 360.0 }
    )]
    public double? Heading
    {
        readonly get => (_present_0 & Bit_Heading) != 0 ? _heading : default(double?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _heading = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 0, isPresent: value is not null);
        }
    }

    /// <summary>Height.</summary>
    /// <remarks>Tag 2: unsigned, 2 bytes, -900 to 19000.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "Height",
        global::Misb.Klv.KlvType.UnsignedInteger,
        Tag = 2,
        Length = 2,
        MinLength = 2,
        MaxLength = 2,
        Map = new double[] { -900.0, 19000.0 }
    )]
    public double? Height
    {
        readonly get => (_present_0 & Bit_Height) != 0 ? _height : default(double?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _height = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 1, isPresent: value is not null);
        }
    }

    /// <summary>The set's name and the items that it would write.</summary>
    public override readonly string ToString() =>
        global::Misb.Klv.CompilerServices.KlvEncoderText.Of(
            global::Acme.SampleDecoder.Descriptor, [_present_0], ItemLengths, UnknownItems, _kept_items, [Heading, Height]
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

        if ((_present_0 & Bit_Heading) != 0)
        {
            writer.WriteMapped(slot: 0, tag: 1, length: 2, _heading, min: 0.0, max: 360.0, origin: 0.0, codesPerUnit: 182.04166666666666);
        }

        if ((_present_0 & Bit_Height) != 0)
        {
            writer.WriteMapped(
                slot: 1, tag: 2, length: 2, _height, min: -900.0, max: 19000.0, origin: -900.0, codesPerUnit: 3.29321608040201
            );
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
        Heading = source.Number(slot: 0);
        Height = source.Number(slot: 1);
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

    /// <summary>Heading.</summary>
    public double? Heading => Decoder_.Heading;

    /// <summary>Height.</summary>
    public double? Height => Decoder_.Height;
}
