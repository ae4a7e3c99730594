// Acme.Sample.g.cs
/// <summary>Names the items of Sample. Each value is the tag.</summary>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
public enum SampleItem
{
    /// <summary>Grid.</summary>
    Grid = 1,
}

public ref partial struct SampleDecoder
{
    /// <summary>The definition, for code that handles any set.</summary>
    public static global::Misb.Klv.KlvSetDescriptor Descriptor { get; } = new(new("Acme.Sample"), [Describe_Grid()]);

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Grid() =>
        new("Grid", global::Misb.Klv.KlvType.Codec)
        {
            Tag = 1,
            Options = ["element", "uint"],
            Codec = static item => new global::Misb.St1303.MdArrayCodec(item),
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

    /// <summary>Grid.</summary>
    /// <remarks>Tag 1: own codec.</remarks>
    public readonly global::Misb.St1303.MdArrayDecoder Grid => new(global::Misb.Klv.CompilerServices.KlvRead.Item(_set, _index, slot: 0));
}

// Acme.Sample-Encoder.g.cs
/// <summary>Writes the Sample set.</summary>
/// <remarks>Items that are null or empty are left out. What breaks a rule is refused.</remarks>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
[global::Misb.Klv.CompilerServices.KlvSet("Acme.Sample")]
[global::System.Runtime.InteropServices.StructLayout(global::System.Runtime.InteropServices.LayoutKind.Auto)]
public partial struct SampleEncoder : global::Misb.Klv.CompilerServices.IKlvEncoder
{
    private const ulong Bit_Grid = 1UL << 0;

    private global::Misb.St1303.MdArrayEncoder _grid;

    /// <summary>Grid.</summary>
    /// <remarks>Tag 1: own codec.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "Grid", global::Misb.Klv.KlvType.Codec, Tag = 1, Options = new string[] { "element", "uint" }
    )]
    public global::Misb.St1303.MdArrayEncoder? Grid
    {
        readonly get => (_present_0 & Bit_Grid) != 0 ? _grid : default(global::Misb.St1303.MdArrayEncoder?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _grid = value.GetValueOrDefault();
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

        if ((_present_0 & Bit_Grid) != 0)
        {
            writer.WriteCodec(slot: 0, _grid);
        }

        writer.EndSet();
        if (UnknownItems.Count > 0)
        {
            writer.WriteUnknown(UnknownItems);
        }
    }
}
