// Acme.Sample.g.cs
/// <summary>Names the items of Sample. Each value is the tag.</summary>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
public enum SampleItem
{
    /// <summary>U16.</summary>
    U16 = 1,

    /// <summary>U24.</summary>
    U24 = 2,

    /// <summary>U32.</summary>
    U32 = 3,

    /// <summary>U64.</summary>
    U64 = 4,
}

public ref partial struct SampleDecoder
{
    /// <summary>The definition, for code that handles any set.</summary>
    public static global::Misb.Klv.KlvSetDescriptor Descriptor { get; } = new(
        new("Acme.Sample") { Decoder = typeof(global::Acme.SampleDecoder) },
        [Describe_U16(), Describe_U24(), Describe_U32(), Describe_U64()]
    );

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_U16() =>
        new("U16", global::Misb.Klv.KlvType.UnsignedInteger) { Tag = 1, Length = 2, MinLength = 2, MaxLength = 2 };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_U24() =>
        new("U24", global::Misb.Klv.KlvType.UnsignedInteger) { Tag = 2, Length = 3, MinLength = 3, MaxLength = 3 };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_U32() =>
        new("U32", global::Misb.Klv.KlvType.UnsignedInteger) { Tag = 3, Length = 4, MinLength = 4, MaxLength = 4 };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_U64() =>
        new("U64", global::Misb.Klv.KlvType.UnsignedInteger) { Tag = 4, Length = 8, MinLength = 8, MaxLength = 8 };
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

    /// <summary>U16.</summary>
    /// <remarks>Tag 1: unsigned, 2 bytes.</remarks>
    public readonly ushort? U16
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get
        {
            uint entry = _index[0];
            if (global::Misb.Klv.CompilerServices.KlvRead.Has(entry, length: 2))
            {
                return global::Misb.Klv.CompilerServices.KlvRead.Read16(_set, entry);
            }

            return unchecked((ushort?)global::Misb.Klv.CompilerServices.KlvRead.Whole(_set, _index, slot: 0));
        }
    }

    /// <summary>U24.</summary>
    /// <remarks>Tag 2: unsigned, 3 bytes.</remarks>
    public readonly uint? U24 => unchecked((uint?)global::Misb.Klv.CompilerServices.KlvRead.Whole(_set, _index, slot: 1));

    /// <summary>U32.</summary>
    /// <remarks>Tag 3: unsigned, 4 bytes.</remarks>
    public readonly uint? U32
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get
        {
            uint entry = _index[2];
            if (global::Misb.Klv.CompilerServices.KlvRead.Has(entry, length: 4))
            {
                return global::Misb.Klv.CompilerServices.KlvRead.Read32(_set, entry);
            }

            return unchecked((uint?)global::Misb.Klv.CompilerServices.KlvRead.Whole(_set, _index, slot: 2));
        }
    }

    /// <summary>U64.</summary>
    /// <remarks>Tag 4: unsigned, 8 bytes.</remarks>
    public readonly ulong? U64
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get
        {
            uint entry = _index[3];
            if (global::Misb.Klv.CompilerServices.KlvRead.Has(entry, length: 8))
            {
                return global::Misb.Klv.CompilerServices.KlvRead.Read64(_set, entry);
            }

            return global::Misb.Klv.CompilerServices.KlvRead.Whole(_set, _index, slot: 3);
        }
    }

    // Where each item lies, in the order of the definition. The last entries are the runtime's own.
    [global::System.Runtime.CompilerServices.InlineArray(4 + 2)]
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
    private const ulong Bit_U16 = 1UL << 0;
    private const ulong Bit_U24 = 1UL << 1;
    private const ulong Bit_U32 = 1UL << 2;
    private const ulong Bit_U64 = 1UL << 3;

    private ushort _u16;
    private uint _u24;
    private uint _u32;
    private ulong _u64;

    /// <summary>U16.</summary>
    /// <remarks>Tag 1: unsigned, 2 bytes.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "U16", global::Misb.Klv.KlvType.UnsignedInteger, Tag = 1, Length = 2, MinLength = 2, MaxLength = 2
    )]
    public ushort? U16
    {
        readonly get => (_present_0 & Bit_U16) != 0 ? _u16 : default(ushort?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _u16 = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 0, isPresent: value is not null);
        }
    }

    /// <summary>U24.</summary>
    /// <remarks>Tag 2: unsigned, 3 bytes.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "U24", global::Misb.Klv.KlvType.UnsignedInteger, Tag = 2, Length = 3, MinLength = 3, MaxLength = 3
    )]
    public uint? U24
    {
        readonly get => (_present_0 & Bit_U24) != 0 ? _u24 : default(uint?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _u24 = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 1, isPresent: value is not null);
        }
    }

    /// <summary>U32.</summary>
    /// <remarks>Tag 3: unsigned, 4 bytes.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "U32", global::Misb.Klv.KlvType.UnsignedInteger, Tag = 3, Length = 4, MinLength = 4, MaxLength = 4
    )]
    public uint? U32
    {
        readonly get => (_present_0 & Bit_U32) != 0 ? _u32 : default(uint?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _u32 = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 2, isPresent: value is not null);
        }
    }

    /// <summary>U64.</summary>
    /// <remarks>Tag 4: unsigned, 8 bytes.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "U64", global::Misb.Klv.KlvType.UnsignedInteger, Tag = 4, Length = 8, MinLength = 8, MaxLength = 8
    )]
    public ulong? U64
    {
        readonly get => (_present_0 & Bit_U64) != 0 ? _u64 : default(ulong?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _u64 = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 3, isPresent: value is not null);
        }
    }

    /// <summary>The set's name and the items that it would write.</summary>
    public override readonly string ToString() =>
        global::Misb.Klv.CompilerServices.KlvEncoderText.Of(
            global::Acme.SampleDecoder.Descriptor, [_present_0], ItemLengths, UnknownItems, _kept_items, [U16, U24, U32, U64]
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

        if ((_present_0 & Bit_U16) != 0)
        {
            writer.WriteFixed(slot: 0, tag: 1, length: 2, _u16);
        }

        if ((_present_0 & Bit_U24) != 0)
        {
            writer.WriteInteger(slot: 1, _u24);
        }

        if ((_present_0 & Bit_U32) != 0)
        {
            writer.WriteFixed(slot: 2, tag: 3, length: 4, _u32);
        }

        if ((_present_0 & Bit_U64) != 0)
        {
            writer.WriteFixed(slot: 3, tag: 4, length: 8, _u64);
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
        U16 = decoder.U16;
        U24 = decoder.U24;
        U32 = decoder.U32;
        U64 = decoder.U64;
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

    /// <summary>U16.</summary>
    public ushort? U16 => Decoder_.U16;

    /// <summary>U24.</summary>
    public uint? U24 => Decoder_.U24;

    /// <summary>U32.</summary>
    public uint? U32 => Decoder_.U32;

    /// <summary>U64.</summary>
    public ulong? U64 => Decoder_.U64;
}
