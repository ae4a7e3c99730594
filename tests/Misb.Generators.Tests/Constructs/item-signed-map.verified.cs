// Acme.Sample.g.cs
/// <summary>Names the items of Sample. Each value is the tag.</summary>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
public enum SampleItem
{
    /// <summary>Tilt.</summary>
    Tilt = 1,
}

public ref partial struct SampleDecoder
{
    /// <summary>The definition, for code that handles any set.</summary>
    public static global::Misb.Klv.KlvSetDescriptor Descriptor { get; } = new(
        new("Acme.Sample") { Decoder = typeof(global::Acme.SampleDecoder) }, [Describe_Tilt()]
    );

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Tilt() =>
        new("Tilt", global::Misb.Klv.KlvType.SignedInteger)
        {
            Tag = 1,
            Length = 2,
            MinLength = 2,
            MaxLength = 2,
            Map = [-120.0, 30.0],
            Specials = [global::Misb.Klv.KlvSpecial.OutOfRange],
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

    /// <summary>Tilt.</summary>
    /// <remarks>Tag 1: signed, 2 bytes, -120 to 30, special value OutOfRange.</remarks>
    public readonly double? Tilt
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get
        {
            uint entry = _index[0];
            if (global::Misb.Klv.CompilerServices.KlvRead.Has(entry, length: 2))
            {
                // All codes but the lowest are spread evenly over -120 to 30.
                const double step = 0.0022888882106997894;
                short code = unchecked((short)global::Misb.Klv.CompilerServices.KlvRead.Read16(_set, entry));
                if (code != short.MinValue)
                {
                    return -45.0 + (code * step);
                }
            }

            return global::Misb.Klv.CompilerServices.KlvRead.Number(_set, _index, slot: 0);
        }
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
    private const ulong Bit_Tilt = 1UL << 0;

    private double _tilt;

    /// <summary>Tilt.</summary>
    /// <remarks>Tag 1: signed, 2 bytes, -120 to 30, special value OutOfRange.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "Tilt",
        global::Misb.Klv.KlvType.SignedInteger,
        Tag = 1,
        Length = 2,
        MinLength = 2,
        MaxLength = 2,
        Map = new double[] { -120.0, 30.0 },
        Specials = new global::Misb.Klv.KlvSpecial[] { global::Misb.Klv.KlvSpecial.OutOfRange }
    )]
    public double? Tilt
    {
        readonly get => (_present_0 & Bit_Tilt) != 0 ? _tilt : default(double?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _tilt = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 0, isPresent: value is not null);
        }
    }

    /// <summary>The set's name and the items that it would write.</summary>
    public override readonly string ToString() =>
        global::Misb.Klv.CompilerServices.KlvEncoderText.Of(
            global::Acme.SampleDecoder.Descriptor, [_present_0], ItemLengths, UnknownItems, _kept_items, [Tilt]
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

        if ((_present_0 & Bit_Tilt) != 0)
        {
            writer.WriteMapped(slot: 0, tag: 1, length: 2, _tilt, min: -120.0, max: 30.0, origin: -45.0, codesPerUnit: 436.8933333333333);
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
        Tilt = source.Number(slot: 0);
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

    /// <summary>Tilt.</summary>
    public double? Tilt => Decoder_.Tilt;
}
