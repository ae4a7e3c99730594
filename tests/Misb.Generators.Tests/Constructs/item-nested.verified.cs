// Acme.Sample.g.cs
/// <summary>Names the items of Sample. Each value is the tag.</summary>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
public enum SampleItem
{
    /// <summary>Marking.</summary>
    Marking = 1,
}

public ref partial struct SampleDecoder
{
    /// <summary>The definition, for code that handles any set.</summary>
    public static global::Misb.Klv.KlvSetDescriptor Descriptor { get; } = new(new("Acme.Sample"), [Describe_Marking()]);

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Marking() =>
        new("Marking", global::Misb.Klv.KlvType.Nested)
        {
            Tag = 1,
            Partial = [global::Misb.Klv.CompilerServices.KlvScope.Nested],
            Nested = static () => global::Misb.St0102.SecurityDecoder.Descriptor,
        };
}

// Acme.Sample-Decoder.g.cs
/// <summary>Reads the Sample set.</summary>
/// <remarks>
/// A view over the caller's bytes. A member has no value when its item is absent, has zero length, holds a special value or is malformed;
/// <see cref="GetState"/> tells which.
/// </remarks>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
public ref partial struct SampleDecoder
{

    /// <summary>Marking.</summary>
    /// <remarks>Tag 1: nested.</remarks>
    public readonly global::Misb.St0102.SecurityDecoder Marking
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get => new(global::Misb.Klv.CompilerServices.KlvRead.Nested(_set, _index, slot: 0));
    }
}

// Acme.Sample-Encoder.g.cs
/// <summary>Writes the Sample set.</summary>
/// <remarks>Items that are null or empty are left out. What breaks a rule is refused.</remarks>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
[global::Misb.Klv.CompilerServices.KlvSet("Acme.Sample")]
[global::System.Runtime.InteropServices.StructLayout(global::System.Runtime.InteropServices.LayoutKind.Auto)]
public partial struct SampleEncoder : global::Misb.Klv.CompilerServices.IKlvEncoder
{
    private const ulong Bit_Marking = 1UL << 0;

    private global::Misb.St0102.SecurityEncoder? _marking;

    /// <summary>Marking.</summary>
    /// <remarks>Tag 1: nested.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "Marking",
        global::Misb.Klv.KlvType.Nested,
        Tag = 1,
        Partial = new global::Misb.Klv.CompilerServices.KlvScope[] { global::Misb.Klv.CompilerServices.KlvScope.Nested }
    )]
    public global::Misb.St0102.SecurityEncoder? Marking
    {
        readonly get => _marking;
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _marking = value;
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 0, isPresent: value is not null);
        }
    }

    [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
    readonly void global::Misb.Klv.CompilerServices.IKlvEncoder.WriteTo(ref global::Misb.Klv.CompilerServices.KlvWriter writer)
    {
        writer.BeginSet(global::Acme.SampleDecoder.Descriptor, [_present_0], facts: default, version: null, AllowPartial);
        if (ItemLengths.Count > 0)
        {
            writer.UseLengths(ItemLengths);
        }

        if ((_present_0 & Bit_Marking) != 0)
        {
            writer.WriteNested(slot: 0, in global::System.Nullable.GetValueRefOrDefaultRef(in _marking));
        }

        writer.EndSet();
        if (UnknownItems.Count > 0)
        {
            writer.WriteUnknown(UnknownItems);
        }
    }
}
