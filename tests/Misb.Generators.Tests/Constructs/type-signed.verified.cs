// Acme.Sample.g.cs
/// <summary>Names the items of Sample. Each value is the tag.</summary>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
public enum SampleItem
{
    /// <summary>I8.</summary>
    I8 = 1,

    /// <summary>I16.</summary>
    I16 = 2,

    /// <summary>I24.</summary>
    I24 = 3,

    /// <summary>I32.</summary>
    I32 = 4,

    /// <summary>I64.</summary>
    I64 = 5,
}

public ref partial struct SampleDecoder
{
    /// <summary>The definition, for code that handles any set.</summary>
    public static global::Misb.Klv.KlvSetDescriptor Descriptor { get; } = new(
        new("Acme.Sample") { Decoder = typeof(global::Acme.SampleDecoder) },
        [Describe_I8(), Describe_I16(), Describe_I24(), Describe_I32(), Describe_I64()]
    );

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_I8() =>
        new("I8", global::Misb.Klv.KlvType.SignedInteger) { Tag = 1, Length = 1, MinLength = 1, MaxLength = 1 };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_I16() =>
        new("I16", global::Misb.Klv.KlvType.SignedInteger) { Tag = 2, Length = 2, MinLength = 2, MaxLength = 2 };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_I24() =>
        new("I24", global::Misb.Klv.KlvType.SignedInteger) { Tag = 3, Length = 3, MinLength = 3, MaxLength = 3 };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_I32() =>
        new("I32", global::Misb.Klv.KlvType.SignedInteger) { Tag = 4, Length = 4, MinLength = 4, MaxLength = 4 };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_I64() =>
        new("I64", global::Misb.Klv.KlvType.SignedInteger) { Tag = 5, Length = 8, MinLength = 8, MaxLength = 8 };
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

    /// <summary>I8.</summary>
    /// <remarks>Tag 1: signed, 1 byte.</remarks>
    public readonly sbyte? I8
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get
        {
            uint entry = _index[0];
            if (global::Misb.Klv.CompilerServices.KlvRead.Has(entry, length: 1))
            {
                return unchecked((sbyte)global::Misb.Klv.CompilerServices.KlvRead.Read8(_set, entry));
            }

            return unchecked((sbyte?)global::Misb.Klv.CompilerServices.KlvRead.Whole(_set, _index, slot: 0));
        }
    }

    /// <summary>I16.</summary>
    /// <remarks>Tag 2: signed, 2 bytes.</remarks>
    public readonly short? I16
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get
        {
            uint entry = _index[1];
            if (global::Misb.Klv.CompilerServices.KlvRead.Has(entry, length: 2))
            {
                return unchecked((short)global::Misb.Klv.CompilerServices.KlvRead.Read16(_set, entry));
            }

            return unchecked((short?)global::Misb.Klv.CompilerServices.KlvRead.Whole(_set, _index, slot: 1));
        }
    }

    /// <summary>I24.</summary>
    /// <remarks>Tag 3: signed, 3 bytes.</remarks>
    public readonly int? I24 => unchecked((int?)global::Misb.Klv.CompilerServices.KlvRead.Whole(_set, _index, slot: 2));

    /// <summary>I32.</summary>
    /// <remarks>Tag 4: signed, 4 bytes.</remarks>
    public readonly int? I32
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get
        {
            uint entry = _index[3];
            if (global::Misb.Klv.CompilerServices.KlvRead.Has(entry, length: 4))
            {
                return unchecked((int)global::Misb.Klv.CompilerServices.KlvRead.Read32(_set, entry));
            }

            return unchecked((int?)global::Misb.Klv.CompilerServices.KlvRead.Whole(_set, _index, slot: 3));
        }
    }

    /// <summary>I64.</summary>
    /// <remarks>Tag 5: signed, 8 bytes.</remarks>
    public readonly long? I64
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get
        {
            uint entry = _index[4];
            if (global::Misb.Klv.CompilerServices.KlvRead.Has(entry, length: 8))
            {
                return unchecked((long)global::Misb.Klv.CompilerServices.KlvRead.Read64(_set, entry));
            }

            return unchecked((long?)global::Misb.Klv.CompilerServices.KlvRead.Whole(_set, _index, slot: 4));
        }
    }

    // Where each item lies, in the order of the definition. The last entries are the runtime's own.
    [global::System.Runtime.CompilerServices.InlineArray(5 + 2)]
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
    private const ulong Bit_I8 = 1UL << 0;
    private const ulong Bit_I16 = 1UL << 1;
    private const ulong Bit_I24 = 1UL << 2;
    private const ulong Bit_I32 = 1UL << 3;
    private const ulong Bit_I64 = 1UL << 4;

    private sbyte _i8;
    private short _i16;
    private int _i24;
    private int _i32;
    private long _i64;

    /// <summary>I8.</summary>
    /// <remarks>Tag 1: signed, 1 byte.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "I8", global::Misb.Klv.KlvType.SignedInteger, Tag = 1, Length = 1, MinLength = 1, MaxLength = 1
    )]
    public sbyte? I8
    {
        readonly get => (_present_0 & Bit_I8) != 0 ? _i8 : default(sbyte?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _i8 = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 0, isPresent: value is not null);
        }
    }

    /// <summary>I16.</summary>
    /// <remarks>Tag 2: signed, 2 bytes.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "I16", global::Misb.Klv.KlvType.SignedInteger, Tag = 2, Length = 2, MinLength = 2, MaxLength = 2
    )]
    public short? I16
    {
        readonly get => (_present_0 & Bit_I16) != 0 ? _i16 : default(short?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _i16 = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 1, isPresent: value is not null);
        }
    }

    /// <summary>I24.</summary>
    /// <remarks>Tag 3: signed, 3 bytes.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "I24", global::Misb.Klv.KlvType.SignedInteger, Tag = 3, Length = 3, MinLength = 3, MaxLength = 3
    )]
    public int? I24
    {
        readonly get => (_present_0 & Bit_I24) != 0 ? _i24 : default(int?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _i24 = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 2, isPresent: value is not null);
        }
    }

    /// <summary>I32.</summary>
    /// <remarks>Tag 4: signed, 4 bytes.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "I32", global::Misb.Klv.KlvType.SignedInteger, Tag = 4, Length = 4, MinLength = 4, MaxLength = 4
    )]
    public int? I32
    {
        readonly get => (_present_0 & Bit_I32) != 0 ? _i32 : default(int?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _i32 = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 3, isPresent: value is not null);
        }
    }

    /// <summary>I64.</summary>
    /// <remarks>Tag 5: signed, 8 bytes.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "I64", global::Misb.Klv.KlvType.SignedInteger, Tag = 5, Length = 8, MinLength = 8, MaxLength = 8
    )]
    public long? I64
    {
        readonly get => (_present_0 & Bit_I64) != 0 ? _i64 : default(long?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _i64 = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 4, isPresent: value is not null);
        }
    }

    /// <summary>The set's name and the items that it would write.</summary>
    public override readonly string ToString() =>
        global::Misb.Klv.CompilerServices.KlvEncoderText.Of(
            global::Acme.SampleDecoder.Descriptor, [_present_0], ItemLengths, UnknownItems, _kept_items, [I8, I16, I24, I32, I64]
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

        if ((_present_0 & Bit_I8) != 0)
        {
            writer.WriteFixed(slot: 0, tag: 1, length: 1, unchecked((ulong)_i8));
        }

        if ((_present_0 & Bit_I16) != 0)
        {
            writer.WriteFixed(slot: 1, tag: 2, length: 2, unchecked((ulong)_i16));
        }

        if ((_present_0 & Bit_I24) != 0)
        {
            writer.WriteInteger(slot: 2, unchecked((ulong)_i24));
        }

        if ((_present_0 & Bit_I32) != 0)
        {
            writer.WriteFixed(slot: 3, tag: 4, length: 4, unchecked((ulong)_i32));
        }

        if ((_present_0 & Bit_I64) != 0)
        {
            writer.WriteFixed(slot: 4, tag: 5, length: 8, unchecked((ulong)_i64));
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
        I8 = decoder.I8;
        I16 = decoder.I16;
        I24 = decoder.I24;
        I32 = decoder.I32;
        I64 = decoder.I64;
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

    /// <summary>I8.</summary>
    public sbyte? I8 => Decoder_.I8;

    /// <summary>I16.</summary>
    public short? I16 => Decoder_.I16;

    /// <summary>I24.</summary>
    public int? I24 => Decoder_.I24;

    /// <summary>I32.</summary>
    public int? I32 => Decoder_.I32;

    /// <summary>I64.</summary>
    public long? I64 => Decoder_.I64;
}
