// Acme.Sample.g.cs
/// <summary>Names the items of Sample. Each value is the tag.</summary>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
public enum SampleItem
{
    /// <summary>Temperature.</summary>
    Temperature = 1,

    /// <summary>Depth.</summary>
    Depth = 2,
}

public ref partial struct SampleDecoder
{
    /// <summary>The definition, for code that handles any set.</summary>
    public static global::Misb.Klv.KlvSetDescriptor Descriptor { get; } = new(
        new("Acme.Sample") { Decoder = typeof(global::Acme.SampleDecoder) }, [Describe_Temperature(), Describe_Depth()]
    );

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Temperature() =>
        new("Temperature", global::Misb.Klv.KlvType.SignedInteger)
        {
            Tag = 1,
            Length = 2,
            MinLength = 2,
            MaxLength = 2,
            Map = [-367.68, 287.67],
            Scale = 0.01,
            Offset = -40.0,
        };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Depth() =>
        new("Depth", global::Misb.Klv.KlvType.Ieee)
        {
            Tag = 2,
            Length = 4,
            MinLength = 4,
            MaxLength = 4,
            EarlierBefore = 2,
            Earlier = new("Depth", global::Misb.Klv.KlvType.UnsignedInteger)
            {
                Tag = 2,
                Length = 2,
                MinLength = 2,
                MaxLength = 2,
                Map = [10.0, 32777.5],
                Scale = 0.5,
                Offset = 10.0,
                IsLittleEndian = true,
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

    /// <summary>Temperature.</summary>
    /// <remarks>Tag 1: signed, 2 bytes, code * 0.01 - 40, -367.68 to 287.67.</remarks>
    public readonly double? Temperature
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get
        {
            uint entry = _index[0];
            if (global::Misb.Klv.CompilerServices.KlvRead.Has(entry, length: 2))
            {
                // The codes are spread evenly over -367.68 to 287.67.
                const double step = 1.0;
                short code = unchecked((short)global::Misb.Klv.CompilerServices.KlvRead.Read16(_set, entry));
                return (-4000.0 + (code * step)) / 100.0;
            }

            return global::Misb.Klv.CompilerServices.KlvRead.Number(_set, _index, slot: 0);
        }
    }

    /// <summary>Depth.</summary>
    /// <remarks>Tag 2: IEEE 754, 4 bytes; before version 2: unsigned, 2 bytes, little-endian, code * 0.5 + 10, 10 to 32777.5.</remarks>
    public readonly double? Depth => global::Misb.Klv.CompilerServices.KlvRead.Number(_set, _index, slot: 1);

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
    private const ulong Bit_Temperature = 1UL << 0;
    private const ulong Bit_Depth = 1UL << 1;

    private double _temperature;
    private double _depth;

    /// <summary>Temperature.</summary>
    /// <remarks>Tag 1: signed, 2 bytes, code * 0.01 - 40, -367.68 to 287.67.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "Temperature",
        global::Misb.Klv.KlvType.SignedInteger,
        Tag = 1,
        Length = 2,
        MinLength = 2,
        MaxLength = 2,
        Map = new double[] { -367.68, 287.67 },
        Scale = 0.01,
        Offset = -40.0
    )]
    public double? Temperature
    {
        readonly get => (_present_0 & Bit_Temperature) != 0 ? _temperature : default(double?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _temperature = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 0, isPresent: value is not null);
        }
    }

    /// <summary>Depth.</summary>
    /// <remarks>Tag 2: IEEE 754, 4 bytes; before version 2: unsigned, 2 bytes, little-endian, code * 0.5 + 10, 10 to 32777.5.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "Depth", global::Misb.Klv.KlvType.Ieee, Tag = 2, Length = 4, MinLength = 4, MaxLength = 4, EarlierBefore = 2
    )]
    public double? Depth
    {
        readonly get => (_present_0 & Bit_Depth) != 0 ? _depth : default(double?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _depth = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 1, isPresent: value is not null);
        }
    }

    /// <summary>The set's name and the items that it would write.</summary>
    public override readonly string ToString() =>
        global::Misb.Klv.CompilerServices.KlvEncoderText.Of(
            global::Acme.SampleDecoder.Descriptor, [_present_0], ItemLengths, UnknownItems, _kept_items, [Temperature, Depth]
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

        if ((_present_0 & Bit_Temperature) != 0)
        {
            writer.WriteMapped(slot: 0, tag: 1, length: 2, _temperature, min: -367.68, max: 287.67, origin: -40.0, codesPerUnit: 100.0);
        }

        if ((_present_0 & Bit_Depth) != 0)
        {
            writer.WriteNumber(slot: 1, _depth);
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
        Temperature = source.Number(slot: 0);
        Depth = source.Number(slot: 1);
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

    /// <summary>Temperature.</summary>
    public double? Temperature => Decoder_.Temperature;

    /// <summary>Depth.</summary>
    public double? Depth => Decoder_.Depth;
}
