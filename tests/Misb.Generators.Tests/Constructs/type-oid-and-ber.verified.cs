// Acme.Sample.g.cs
/// <summary>Names the items of Sample. Each value is the tag.</summary>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
public enum SampleItem
{
    /// <summary>Oid.</summary>
    Oid = 1,

    /// <summary>Ber.</summary>
    Ber = 2,
}

public ref partial struct SampleDecoder
{
    /// <summary>The definition, for code that handles any set.</summary>
    public static global::Misb.Klv.KlvSetDescriptor Descriptor { get; } = new(
        new("Acme.Sample") { Decoder = typeof(global::Acme.SampleDecoder) }, [Describe_Oid(), Describe_Ber()]
    );

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Oid() =>
        new("Oid", global::Misb.Klv.KlvType.Oid) { Tag = 1, MinLength = 1, MaxLength = 2 };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Ber() =>
        new("Ber", global::Misb.Klv.KlvType.Ber) { Tag = 2, MinLength = 1, MaxLength = 9 };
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

    /// <summary>Oid.</summary>
    /// <remarks>Tag 1: BER-OID.</remarks>
    public readonly ushort? Oid => unchecked((ushort?)global::Misb.Klv.CompilerServices.KlvRead.Whole(_set, _index, slot: 0));

    /// <summary>Ber.</summary>
    /// <remarks>Tag 2: BER length.</remarks>
    public readonly ulong? Ber => global::Misb.Klv.CompilerServices.KlvRead.Whole(_set, _index, slot: 1);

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
    private const ulong Bit_Oid = 1UL << 0;
    private const ulong Bit_Ber = 1UL << 1;

    private ushort _oid;
    private ulong _ber;

    /// <summary>Oid.</summary>
    /// <remarks>Tag 1: BER-OID.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Oid", global::Misb.Klv.KlvType.Oid, Tag = 1, MinLength = 1, MaxLength = 2)]
    public ushort? Oid
    {
        readonly get => (_present_0 & Bit_Oid) != 0 ? _oid : default(ushort?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _oid = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 0, isPresent: value is not null);
        }
    }

    /// <summary>Ber.</summary>
    /// <remarks>Tag 2: BER length.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Ber", global::Misb.Klv.KlvType.Ber, Tag = 2, MinLength = 1, MaxLength = 9)]
    public ulong? Ber
    {
        readonly get => (_present_0 & Bit_Ber) != 0 ? _ber : default(ulong?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _ber = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 1, isPresent: value is not null);
        }
    }

    /// <summary>The set's name and the items that it would write.</summary>
    public override readonly string ToString() =>
        global::Misb.Klv.CompilerServices.KlvEncoderText.Of(
            global::Acme.SampleDecoder.Descriptor, [_present_0], ItemLengths, UnknownItems, _kept_items, [Oid, Ber]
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

        if ((_present_0 & Bit_Oid) != 0)
        {
            writer.WriteInteger(slot: 0, _oid);
        }

        if ((_present_0 & Bit_Ber) != 0)
        {
            writer.WriteInteger(slot: 1, _ber);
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
        Oid = decoder.Oid;
        Ber = decoder.Ber;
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

    /// <summary>Oid.</summary>
    public ushort? Oid => Decoder_.Oid;

    /// <summary>Ber.</summary>
    public ulong? Ber => Decoder_.Ber;
}
