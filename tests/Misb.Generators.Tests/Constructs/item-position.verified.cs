// Acme.Sample.g.cs
/// <summary>Names the items of Sample. Each value is the tag.</summary>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
public enum SampleItem
{
    /// <summary>Leader.</summary>
    Leader = 2,

    /// <summary>Count.</summary>
    Count = 1,
}

public ref partial struct SampleDecoder
{
    /// <summary>The definition, for code that handles any set.</summary>
    public static global::Misb.Klv.KlvSetDescriptor Descriptor { get; } = new(
        new("Acme.Sample") { Decoder = typeof(global::Acme.SampleDecoder) }, [Describe_Leader(), Describe_Count()]
    );

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Leader() =>
        new("Leader", global::Misb.Klv.KlvType.UnsignedInteger)
        {
            Tag = 2,
            Length = 1,
            MinLength = 1,
            MaxLength = 1,
            Placement = global::Misb.Klv.CompilerServices.KlvPlacement.First,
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

    /// <summary>Leader.</summary>
    /// <remarks>Tag 2: unsigned, 1 byte. Comes first.</remarks>
    public readonly byte? Leader
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get
        {
            uint entry = _index[0];
            if (global::Misb.Klv.CompilerServices.KlvRead.Has(entry, length: 1))
            {
                return global::Misb.Klv.CompilerServices.KlvRead.Read8(_set, entry);
            }

            return unchecked((byte?)global::Misb.Klv.CompilerServices.KlvRead.Whole(_set, _index, slot: 0));
        }
    }

    /// <summary>Count.</summary>
    /// <remarks>Tag 1: unsigned, 1 byte.</remarks>
    public readonly byte? Count
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get
        {
            uint entry = _index[1];
            if (global::Misb.Klv.CompilerServices.KlvRead.Has(entry, length: 1))
            {
                return global::Misb.Klv.CompilerServices.KlvRead.Read8(_set, entry);
            }

            return unchecked((byte?)global::Misb.Klv.CompilerServices.KlvRead.Whole(_set, _index, slot: 1));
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
    private const ulong Bit_Leader = 1UL << 0;
    private const ulong Bit_Count = 1UL << 1;

    private byte _leader;

    /// <summary>Leader.</summary>
    /// <remarks>Tag 2: unsigned, 1 byte. Comes first.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "Leader",
        global::Misb.Klv.KlvType.UnsignedInteger,
        Tag = 2,
        Length = 1,
        MinLength = 1,
        MaxLength = 1,
        Placement = global::Misb.Klv.CompilerServices.KlvPlacement.First
    )]
    public byte? Leader
    {
        readonly get => (_present_0 & Bit_Leader) != 0 ? _leader : default(byte?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _leader = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 0, isPresent: value is not null);
        }
    }

    /// <summary>Count.</summary>
    /// <remarks>Tag 1: unsigned, 1 byte.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "Count", global::Misb.Klv.KlvType.UnsignedInteger, Tag = 1, Length = 1, MinLength = 1, MaxLength = 1
    )]
    public byte? Count
    {
        readonly get => (_present_0 & Bit_Count) != 0 ? _count : default(byte?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _count = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 1, isPresent: value is not null);
        }
    }

    /// <summary>The set's name and the items that it would write.</summary>
    public override readonly string ToString() =>
        global::Misb.Klv.CompilerServices.KlvEncoderText.Of(
            global::Acme.SampleDecoder.Descriptor, [_present_0], ItemLengths, UnknownItems, _kept_items, [Leader, Count]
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

        if ((_present_0 & Bit_Leader) != 0)
        {
            writer.WriteFixed(slot: 0, tag: 2, length: 1, _leader);
        }

        if ((_present_0 & Bit_Count) != 0)
        {
            writer.WriteFixed(slot: 1, tag: 1, length: 1, _count);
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
        Leader = decoder.Leader;
        Count = decoder.Count;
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

    /// <summary>Leader.</summary>
    public byte? Leader => Decoder_.Leader;
}
