// Acme.Sample.g.cs
/// <summary>Names the items of Sample. Each value is the tag.</summary>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
public enum SampleItem
{
    /// <summary>Id.</summary>
    Id = 1,

    /// <summary>Label.</summary>
    Label = 2,
}

public ref partial struct SampleDecoder
{
    /// <summary>The definition, for code that handles any set.</summary>
    public static global::Misb.Klv.KlvSetDescriptor Descriptor { get; } = new(
        new("Acme.Sample") { Decoder = typeof(global::Acme.SampleDecoder) }, [Describe_Id(), Describe_Label()]
    );

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Id() =>
        new("Id", global::Misb.Klv.KlvType.Uuid) { Tag = 1, Length = 16, MinLength = 16, MaxLength = 16 };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Label() =>
        new("Label", global::Misb.Klv.KlvType.Key) { Tag = 2, Length = 16, MinLength = 16, MaxLength = 16 };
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

    /// <summary>Id.</summary>
    /// <remarks>Tag 1: UUID, 16 bytes.</remarks>
    public readonly global::System.Guid? Id => global::Misb.Klv.CompilerServices.KlvRead.Value(_set, _index, slot: 0).AsGuid();

    /// <summary>Label.</summary>
    /// <remarks>Tag 2: UL, 16 bytes.</remarks>
    public readonly global::Misb.Klv.KlvKey? Label => global::Misb.Klv.CompilerServices.KlvRead.Value(_set, _index, slot: 1).AsKey();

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
    private const ulong Bit_Id = 1UL << 0;
    private const ulong Bit_Label = 1UL << 1;

    private global::System.Guid _id;
    private global::Misb.Klv.KlvKey _label;

    /// <summary>Id.</summary>
    /// <remarks>Tag 1: UUID, 16 bytes.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Id", global::Misb.Klv.KlvType.Uuid, Tag = 1, Length = 16, MinLength = 16, MaxLength = 16)]
    public global::System.Guid? Id
    {
        readonly get => (_present_0 & Bit_Id) != 0 ? _id : default(global::System.Guid?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _id = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 0, isPresent: value is not null);
        }
    }

    /// <summary>Label.</summary>
    /// <remarks>Tag 2: UL, 16 bytes.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Label", global::Misb.Klv.KlvType.Key, Tag = 2, Length = 16, MinLength = 16, MaxLength = 16)]
    public global::Misb.Klv.KlvKey? Label
    {
        readonly get => (_present_0 & Bit_Label) != 0 ? _label : default(global::Misb.Klv.KlvKey?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _label = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 1, isPresent: value is not null);
        }
    }

    /// <summary>The set's name and the items that it would write.</summary>
    public override readonly string ToString() =>
        global::Misb.Klv.CompilerServices.KlvEncoderText.Of(
            global::Acme.SampleDecoder.Descriptor, [_present_0], ItemLengths, UnknownItems, _kept_items, [Id, Label]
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

        if ((_present_0 & Bit_Id) != 0)
        {
            writer.WriteGuid(slot: 0, _id);
        }

        if ((_present_0 & Bit_Label) != 0)
        {
            writer.WriteKey(slot: 1, _label);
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
        Id = decoder.Id;
        Label = decoder.Label;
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

    /// <summary>Id.</summary>
    public global::System.Guid? Id => Decoder_.Id;

    /// <summary>Label.</summary>
    public global::Misb.Klv.KlvKey? Label => Decoder_.Label;
}
