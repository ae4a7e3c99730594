// Acme.Sample.g.cs
/// <summary>Names the items of Sample. Each value is the tag.</summary>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
public enum SampleItem
{
    /// <summary>Single.</summary>
    Single = 1,

    /// <summary>Double.</summary>
    Double = 2,

    /// <summary>Either.</summary>
    Either = 3,
}

public ref partial struct SampleDecoder
{
    /// <summary>The definition, for code that handles any set.</summary>
    public static global::Misb.Klv.KlvSetDescriptor Descriptor { get; } = new(
        new("Acme.Sample") { Decoder = typeof(global::Acme.SampleDecoder) }, [Describe_Single(), Describe_Double(), Describe_Either()]
    );

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Single() =>
        new("Single", global::Misb.Klv.KlvType.Ieee) { Tag = 1, Length = 4, MinLength = 4, MaxLength = 4 };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Double() =>
        new("Double", global::Misb.Klv.KlvType.Ieee) { Tag = 2, Length = 8, MinLength = 8, MaxLength = 8 };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Either() =>
        new("Either", global::Misb.Klv.KlvType.Ieee) { Tag = 3, MinLength = 2, MaxLength = 8 };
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

    /// <summary>Single.</summary>
    /// <remarks>Tag 1: IEEE 754, 4 bytes.</remarks>
    public readonly double? Single => global::Misb.Klv.CompilerServices.KlvRead.Number(_set, _index, slot: 0);

    /// <summary>Double.</summary>
    /// <remarks>Tag 2: IEEE 754, 8 bytes.</remarks>
    public readonly double? Double => global::Misb.Klv.CompilerServices.KlvRead.Number(_set, _index, slot: 1);

    /// <summary>Either.</summary>
    /// <remarks>Tag 3: IEEE 754, 2 to 8 bytes.</remarks>
    public readonly double? Either => global::Misb.Klv.CompilerServices.KlvRead.Number(_set, _index, slot: 2);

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
    private const ulong Bit_Single = 1UL << 0;
    private const ulong Bit_Double = 1UL << 1;
    private const ulong Bit_Either = 1UL << 2;

    private double _single;
    private double _double;
    private double _either;

    /// <summary>Single.</summary>
    /// <remarks>Tag 1: IEEE 754, 4 bytes.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Single", global::Misb.Klv.KlvType.Ieee, Tag = 1, Length = 4, MinLength = 4, MaxLength = 4)]
    public double? Single
    {
        readonly get => (_present_0 & Bit_Single) != 0 ? _single : default(double?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _single = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 0, isPresent: value is not null);
        }
    }

    /// <summary>Double.</summary>
    /// <remarks>Tag 2: IEEE 754, 8 bytes.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Double", global::Misb.Klv.KlvType.Ieee, Tag = 2, Length = 8, MinLength = 8, MaxLength = 8)]
    public double? Double
    {
        readonly get => (_present_0 & Bit_Double) != 0 ? _double : default(double?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _double = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 1, isPresent: value is not null);
        }
    }

    /// <summary>Either.</summary>
    /// <remarks>Tag 3: IEEE 754, 2 to 8 bytes.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Either", global::Misb.Klv.KlvType.Ieee, Tag = 3, MinLength = 2, MaxLength = 8)]
    public double? Either
    {
        readonly get => (_present_0 & Bit_Either) != 0 ? _either : default(double?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _either = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 2, isPresent: value is not null);
        }
    }

    /// <summary>The set's name and the items that it would write.</summary>
    public override readonly string ToString() =>
        global::Misb.Klv.CompilerServices.KlvEncoderText.Of(
            global::Acme.SampleDecoder.Descriptor, [_present_0], ItemLengths, UnknownItems, _kept_items, [Single, Double, Either]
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

        if ((_present_0 & Bit_Single) != 0)
        {
            writer.WriteNumber(slot: 0, _single);
        }

        if ((_present_0 & Bit_Double) != 0)
        {
            writer.WriteNumber(slot: 1, _double);
        }

        if ((_present_0 & Bit_Either) != 0)
        {
            writer.WriteNumber(slot: 2, _either);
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
        Single = source.Number(slot: 0);
        Double = source.Number(slot: 1);
        Either = source.Number(slot: 2);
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

    /// <summary>Single.</summary>
    public double? Single => Decoder_.Single;

    /// <summary>Double.</summary>
    public double? Double => Decoder_.Double;

    /// <summary>Either.</summary>
    public double? Either => Decoder_.Either;
}
