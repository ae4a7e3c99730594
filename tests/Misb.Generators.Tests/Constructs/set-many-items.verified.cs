// Acme.Sample.g.cs
/// <summary>Names the items of Sample. Each value is the tag.</summary>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
public enum SampleItem
{
    /// <summary>Item 1.</summary>
    Item1 = 1,

    /// <summary>Item 2.</summary>
    Item2 = 2,

    /// <summary>Item 3.</summary>
    Item3 = 3,

    /// <summary>Item 4.</summary>
    Item4 = 4,

    /// <summary>Item 5.</summary>
    Item5 = 5,

    /// <summary>Item 6.</summary>
    Item6 = 6,

    /// <summary>Item 7.</summary>
    Item7 = 7,

    /// <summary>Item 8.</summary>
    Item8 = 8,

    /// <summary>Item 9.</summary>
    Item9 = 9,

    /// <summary>Item 10.</summary>
    Item10 = 10,

    /// <summary>Item 11.</summary>
    Item11 = 11,

    /// <summary>Item 12.</summary>
    Item12 = 12,

    /// <summary>Item 13.</summary>
    Item13 = 13,

    /// <summary>Item 14.</summary>
    Item14 = 14,

    /// <summary>Item 15.</summary>
    Item15 = 15,

    /// <summary>Item 16.</summary>
    Item16 = 16,

    /// <summary>Item 17.</summary>
    Item17 = 17,
}

public ref partial struct SampleDecoder
{
    /// <summary>The definition, for code that handles any set.</summary>
    public static global::Misb.Klv.KlvSetDescriptor Descriptor { get; } = new(
        new("Acme.Sample") { Decoder = typeof(global::Acme.SampleDecoder) },
        [
            Describe_Item1(),
            Describe_Item2(),
            Describe_Item3(),
            Describe_Item4(),
            Describe_Item5(),
            Describe_Item6(),
            Describe_Item7(),
            Describe_Item8(),
            Describe_Item9(),
            Describe_Item10(),
            Describe_Item11(),
            Describe_Item12(),
            Describe_Item13(),
            Describe_Item14(),
            Describe_Item15(),
            Describe_Item16(),
            Describe_Item17(),
        ]
    );

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Item1() =>
        new("Item1", global::Misb.Klv.KlvType.Bytes) { Tag = 1 };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Item2() =>
        new("Item2", global::Misb.Klv.KlvType.Bytes) { Tag = 2 };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Item3() =>
        new("Item3", global::Misb.Klv.KlvType.Bytes) { Tag = 3 };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Item4() =>
        new("Item4", global::Misb.Klv.KlvType.Bytes) { Tag = 4 };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Item5() =>
        new("Item5", global::Misb.Klv.KlvType.Bytes) { Tag = 5 };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Item6() =>
        new("Item6", global::Misb.Klv.KlvType.Bytes) { Tag = 6 };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Item7() =>
        new("Item7", global::Misb.Klv.KlvType.Bytes) { Tag = 7 };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Item8() =>
        new("Item8", global::Misb.Klv.KlvType.Bytes) { Tag = 8 };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Item9() =>
        new("Item9", global::Misb.Klv.KlvType.Bytes) { Tag = 9 };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Item10() =>
        new("Item10", global::Misb.Klv.KlvType.Bytes) { Tag = 10 };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Item11() =>
        new("Item11", global::Misb.Klv.KlvType.Bytes) { Tag = 11 };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Item12() =>
        new("Item12", global::Misb.Klv.KlvType.Bytes) { Tag = 12 };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Item13() =>
        new("Item13", global::Misb.Klv.KlvType.Bytes) { Tag = 13 };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Item14() =>
        new("Item14", global::Misb.Klv.KlvType.Bytes) { Tag = 14 };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Item15() =>
        new("Item15", global::Misb.Klv.KlvType.Bytes) { Tag = 15 };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Item16() =>
        new("Item16", global::Misb.Klv.KlvType.Bytes) { Tag = 16 };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Item17() =>
        new("Item17", global::Misb.Klv.KlvType.Bytes) { Tag = 17 };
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

    /// <summary>Item 1.</summary>
    /// <remarks>Tag 1: bytes.</remarks>
    public readonly global::System.ReadOnlySpan<byte> Item1
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get => global::Misb.Klv.CompilerServices.KlvRead.Bytes(_set, _index, slot: 0);
    }

    /// <summary>Item 2.</summary>
    /// <remarks>Tag 2: bytes.</remarks>
    public readonly global::System.ReadOnlySpan<byte> Item2
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get => global::Misb.Klv.CompilerServices.KlvRead.Bytes(_set, _index, slot: 1);
    }

    /// <summary>Item 3.</summary>
    /// <remarks>Tag 3: bytes.</remarks>
    public readonly global::System.ReadOnlySpan<byte> Item3
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get => global::Misb.Klv.CompilerServices.KlvRead.Bytes(_set, _index, slot: 2);
    }

    /// <summary>Item 4.</summary>
    /// <remarks>Tag 4: bytes.</remarks>
    public readonly global::System.ReadOnlySpan<byte> Item4
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get => global::Misb.Klv.CompilerServices.KlvRead.Bytes(_set, _index, slot: 3);
    }

    /// <summary>Item 5.</summary>
    /// <remarks>Tag 5: bytes.</remarks>
    public readonly global::System.ReadOnlySpan<byte> Item5
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get => global::Misb.Klv.CompilerServices.KlvRead.Bytes(_set, _index, slot: 4);
    }

    /// <summary>Item 6.</summary>
    /// <remarks>Tag 6: bytes.</remarks>
    public readonly global::System.ReadOnlySpan<byte> Item6
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get => global::Misb.Klv.CompilerServices.KlvRead.Bytes(_set, _index, slot: 5);
    }

    /// <summary>Item 7.</summary>
    /// <remarks>Tag 7: bytes.</remarks>
    public readonly global::System.ReadOnlySpan<byte> Item7
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get => global::Misb.Klv.CompilerServices.KlvRead.Bytes(_set, _index, slot: 6);
    }

    /// <summary>Item 8.</summary>
    /// <remarks>Tag 8: bytes.</remarks>
    public readonly global::System.ReadOnlySpan<byte> Item8
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get => global::Misb.Klv.CompilerServices.KlvRead.Bytes(_set, _index, slot: 7);
    }

    /// <summary>Item 9.</summary>
    /// <remarks>Tag 9: bytes.</remarks>
    public readonly global::System.ReadOnlySpan<byte> Item9
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get => global::Misb.Klv.CompilerServices.KlvRead.Bytes(_set, _index, slot: 8);
    }

    /// <summary>Item 10.</summary>
    /// <remarks>Tag 10: bytes.</remarks>
    public readonly global::System.ReadOnlySpan<byte> Item10
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get => global::Misb.Klv.CompilerServices.KlvRead.Bytes(_set, _index, slot: 9);
    }

    /// <summary>Item 11.</summary>
    /// <remarks>Tag 11: bytes.</remarks>
    public readonly global::System.ReadOnlySpan<byte> Item11
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get => global::Misb.Klv.CompilerServices.KlvRead.Bytes(_set, _index, slot: 10);
    }

    /// <summary>Item 12.</summary>
    /// <remarks>Tag 12: bytes.</remarks>
    public readonly global::System.ReadOnlySpan<byte> Item12
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get => global::Misb.Klv.CompilerServices.KlvRead.Bytes(_set, _index, slot: 11);
    }

    /// <summary>Item 13.</summary>
    /// <remarks>Tag 13: bytes.</remarks>
    public readonly global::System.ReadOnlySpan<byte> Item13
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get => global::Misb.Klv.CompilerServices.KlvRead.Bytes(_set, _index, slot: 12);
    }

    /// <summary>Item 14.</summary>
    /// <remarks>Tag 14: bytes.</remarks>
    public readonly global::System.ReadOnlySpan<byte> Item14
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get => global::Misb.Klv.CompilerServices.KlvRead.Bytes(_set, _index, slot: 13);
    }

    /// <summary>Item 15.</summary>
    /// <remarks>Tag 15: bytes.</remarks>
    public readonly global::System.ReadOnlySpan<byte> Item15
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get => global::Misb.Klv.CompilerServices.KlvRead.Bytes(_set, _index, slot: 14);
    }

    /// <summary>Item 16.</summary>
    /// <remarks>Tag 16: bytes.</remarks>
    public readonly global::System.ReadOnlySpan<byte> Item16
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get => global::Misb.Klv.CompilerServices.KlvRead.Bytes(_set, _index, slot: 15);
    }

    /// <summary>Item 17.</summary>
    /// <remarks>Tag 17: bytes.</remarks>
    public readonly global::System.ReadOnlySpan<byte> Item17
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get => global::Misb.Klv.CompilerServices.KlvRead.Bytes(_set, _index, slot: 16);
    }

    // Where each item lies, in the order of the definition. The last entries are the runtime's own.
    [global::System.Runtime.CompilerServices.InlineArray(17 + 2)]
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
    private const ulong Bit_Item1 = 1UL << 0;
    private const ulong Bit_Item2 = 1UL << 1;
    private const ulong Bit_Item3 = 1UL << 2;
    private const ulong Bit_Item4 = 1UL << 3;
    private const ulong Bit_Item5 = 1UL << 4;
    private const ulong Bit_Item6 = 1UL << 5;
    private const ulong Bit_Item7 = 1UL << 6;
    private const ulong Bit_Item8 = 1UL << 7;
    private const ulong Bit_Item9 = 1UL << 8;
    private const ulong Bit_Item10 = 1UL << 9;
    private const ulong Bit_Item11 = 1UL << 10;
    private const ulong Bit_Item12 = 1UL << 11;
    private const ulong Bit_Item13 = 1UL << 12;
    private const ulong Bit_Item14 = 1UL << 13;
    private const ulong Bit_Item15 = 1UL << 14;
    private const ulong Bit_Item16 = 1UL << 15;
    private const ulong Bit_Item17 = 1UL << 16;

    private global::System.ReadOnlyMemory<byte> _item1;
    private global::System.ReadOnlyMemory<byte> _item2;
    private global::System.ReadOnlyMemory<byte> _item3;
    private global::System.ReadOnlyMemory<byte> _item4;
    private global::System.ReadOnlyMemory<byte> _item5;
    private global::System.ReadOnlyMemory<byte> _item6;
    private global::System.ReadOnlyMemory<byte> _item7;
    private global::System.ReadOnlyMemory<byte> _item8;
    private global::System.ReadOnlyMemory<byte> _item9;
    private global::System.ReadOnlyMemory<byte> _item10;
    private global::System.ReadOnlyMemory<byte> _item11;
    private global::System.ReadOnlyMemory<byte> _item12;
    private global::System.ReadOnlyMemory<byte> _item13;
    private global::System.ReadOnlyMemory<byte> _item14;
    private global::System.ReadOnlyMemory<byte> _item15;
    private global::System.ReadOnlyMemory<byte> _item16;
    private global::System.ReadOnlyMemory<byte> _item17;

    /// <summary>Item 1.</summary>
    /// <remarks>Tag 1: bytes.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Item1", global::Misb.Klv.KlvType.Bytes, Tag = 1)]
    public global::System.ReadOnlyMemory<byte>? Item1
    {
        readonly get => (_present_0 & Bit_Item1) != 0 ? _item1 : default(global::System.ReadOnlyMemory<byte>?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _item1 = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 0, isPresent: value is not null);
        }
    }

    /// <summary>Item 2.</summary>
    /// <remarks>Tag 2: bytes.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Item2", global::Misb.Klv.KlvType.Bytes, Tag = 2)]
    public global::System.ReadOnlyMemory<byte>? Item2
    {
        readonly get => (_present_0 & Bit_Item2) != 0 ? _item2 : default(global::System.ReadOnlyMemory<byte>?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _item2 = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 1, isPresent: value is not null);
        }
    }

    /// <summary>Item 3.</summary>
    /// <remarks>Tag 3: bytes.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Item3", global::Misb.Klv.KlvType.Bytes, Tag = 3)]
    public global::System.ReadOnlyMemory<byte>? Item3
    {
        readonly get => (_present_0 & Bit_Item3) != 0 ? _item3 : default(global::System.ReadOnlyMemory<byte>?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _item3 = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 2, isPresent: value is not null);
        }
    }

    /// <summary>Item 4.</summary>
    /// <remarks>Tag 4: bytes.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Item4", global::Misb.Klv.KlvType.Bytes, Tag = 4)]
    public global::System.ReadOnlyMemory<byte>? Item4
    {
        readonly get => (_present_0 & Bit_Item4) != 0 ? _item4 : default(global::System.ReadOnlyMemory<byte>?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _item4 = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 3, isPresent: value is not null);
        }
    }

    /// <summary>Item 5.</summary>
    /// <remarks>Tag 5: bytes.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Item5", global::Misb.Klv.KlvType.Bytes, Tag = 5)]
    public global::System.ReadOnlyMemory<byte>? Item5
    {
        readonly get => (_present_0 & Bit_Item5) != 0 ? _item5 : default(global::System.ReadOnlyMemory<byte>?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _item5 = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 4, isPresent: value is not null);
        }
    }

    /// <summary>Item 6.</summary>
    /// <remarks>Tag 6: bytes.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Item6", global::Misb.Klv.KlvType.Bytes, Tag = 6)]
    public global::System.ReadOnlyMemory<byte>? Item6
    {
        readonly get => (_present_0 & Bit_Item6) != 0 ? _item6 : default(global::System.ReadOnlyMemory<byte>?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _item6 = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 5, isPresent: value is not null);
        }
    }

    /// <summary>Item 7.</summary>
    /// <remarks>Tag 7: bytes.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Item7", global::Misb.Klv.KlvType.Bytes, Tag = 7)]
    public global::System.ReadOnlyMemory<byte>? Item7
    {
        readonly get => (_present_0 & Bit_Item7) != 0 ? _item7 : default(global::System.ReadOnlyMemory<byte>?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _item7 = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 6, isPresent: value is not null);
        }
    }

    /// <summary>Item 8.</summary>
    /// <remarks>Tag 8: bytes.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Item8", global::Misb.Klv.KlvType.Bytes, Tag = 8)]
    public global::System.ReadOnlyMemory<byte>? Item8
    {
        readonly get => (_present_0 & Bit_Item8) != 0 ? _item8 : default(global::System.ReadOnlyMemory<byte>?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _item8 = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 7, isPresent: value is not null);
        }
    }

    /// <summary>Item 9.</summary>
    /// <remarks>Tag 9: bytes.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Item9", global::Misb.Klv.KlvType.Bytes, Tag = 9)]
    public global::System.ReadOnlyMemory<byte>? Item9
    {
        readonly get => (_present_0 & Bit_Item9) != 0 ? _item9 : default(global::System.ReadOnlyMemory<byte>?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _item9 = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 8, isPresent: value is not null);
        }
    }

    /// <summary>Item 10.</summary>
    /// <remarks>Tag 10: bytes.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Item10", global::Misb.Klv.KlvType.Bytes, Tag = 10)]
    public global::System.ReadOnlyMemory<byte>? Item10
    {
        readonly get => (_present_0 & Bit_Item10) != 0 ? _item10 : default(global::System.ReadOnlyMemory<byte>?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _item10 = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 9, isPresent: value is not null);
        }
    }

    /// <summary>Item 11.</summary>
    /// <remarks>Tag 11: bytes.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Item11", global::Misb.Klv.KlvType.Bytes, Tag = 11)]
    public global::System.ReadOnlyMemory<byte>? Item11
    {
        readonly get => (_present_0 & Bit_Item11) != 0 ? _item11 : default(global::System.ReadOnlyMemory<byte>?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _item11 = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 10, isPresent: value is not null);
        }
    }

    /// <summary>Item 12.</summary>
    /// <remarks>Tag 12: bytes.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Item12", global::Misb.Klv.KlvType.Bytes, Tag = 12)]
    public global::System.ReadOnlyMemory<byte>? Item12
    {
        readonly get => (_present_0 & Bit_Item12) != 0 ? _item12 : default(global::System.ReadOnlyMemory<byte>?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _item12 = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 11, isPresent: value is not null);
        }
    }

    /// <summary>Item 13.</summary>
    /// <remarks>Tag 13: bytes.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Item13", global::Misb.Klv.KlvType.Bytes, Tag = 13)]
    public global::System.ReadOnlyMemory<byte>? Item13
    {
        readonly get => (_present_0 & Bit_Item13) != 0 ? _item13 : default(global::System.ReadOnlyMemory<byte>?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _item13 = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 12, isPresent: value is not null);
        }
    }

    /// <summary>Item 14.</summary>
    /// <remarks>Tag 14: bytes.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Item14", global::Misb.Klv.KlvType.Bytes, Tag = 14)]
    public global::System.ReadOnlyMemory<byte>? Item14
    {
        readonly get => (_present_0 & Bit_Item14) != 0 ? _item14 : default(global::System.ReadOnlyMemory<byte>?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _item14 = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 13, isPresent: value is not null);
        }
    }

    /// <summary>Item 15.</summary>
    /// <remarks>Tag 15: bytes.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Item15", global::Misb.Klv.KlvType.Bytes, Tag = 15)]
    public global::System.ReadOnlyMemory<byte>? Item15
    {
        readonly get => (_present_0 & Bit_Item15) != 0 ? _item15 : default(global::System.ReadOnlyMemory<byte>?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _item15 = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 14, isPresent: value is not null);
        }
    }

    /// <summary>Item 16.</summary>
    /// <remarks>Tag 16: bytes.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Item16", global::Misb.Klv.KlvType.Bytes, Tag = 16)]
    public global::System.ReadOnlyMemory<byte>? Item16
    {
        readonly get => (_present_0 & Bit_Item16) != 0 ? _item16 : default(global::System.ReadOnlyMemory<byte>?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _item16 = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 15, isPresent: value is not null);
        }
    }

    /// <summary>Item 17.</summary>
    /// <remarks>Tag 17: bytes.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Item17", global::Misb.Klv.KlvType.Bytes, Tag = 17)]
    public global::System.ReadOnlyMemory<byte>? Item17
    {
        readonly get => (_present_0 & Bit_Item17) != 0 ? _item17 : default(global::System.ReadOnlyMemory<byte>?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _item17 = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 16, isPresent: value is not null);
        }
    }

    /// <summary>The set's name and the items that it would write.</summary>
    public override readonly string ToString() =>
        global::Misb.Klv.CompilerServices.KlvEncoderText.Of(
            global::Acme.SampleDecoder.Descriptor,
            [_present_0],
            ItemLengths,
            UnknownItems,
            _kept_items,
            [Item1, Item2, Item3, Item4, Item5, Item6, Item7, Item8, Item9, Item10, Item11, Item12, Item13, Item14, Item15, Item16, Item17]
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

        // The items are written in groups of 16. One test skips a group that has no value.
        const ulong groupBits = 0xFFFF;

        if ((_present_0 & groupBits) != 0)
        {
            WriteFrom_Item1(ref writer);
        }

        if (((_present_0 >> 16) & groupBits) != 0)
        {
            WriteFrom_Item17(ref writer);
        }

        writer.EndSet();
        if (UnknownItems.Count > 0)
        {
            writer.WriteUnknown(UnknownItems);
        }
    }

    [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
    private readonly void WriteFrom_Item1(ref global::Misb.Klv.CompilerServices.KlvWriter writer)
    {
        if ((_present_0 & Bit_Item1) != 0)
        {
            writer.WriteBytes(slot: 0, _item1.Span);
        }

        if ((_present_0 & Bit_Item2) != 0)
        {
            writer.WriteBytes(slot: 1, _item2.Span);
        }

        if ((_present_0 & Bit_Item3) != 0)
        {
            writer.WriteBytes(slot: 2, _item3.Span);
        }

        if ((_present_0 & Bit_Item4) != 0)
        {
            writer.WriteBytes(slot: 3, _item4.Span);
        }

        if ((_present_0 & Bit_Item5) != 0)
        {
            writer.WriteBytes(slot: 4, _item5.Span);
        }

        if ((_present_0 & Bit_Item6) != 0)
        {
            writer.WriteBytes(slot: 5, _item6.Span);
        }

        if ((_present_0 & Bit_Item7) != 0)
        {
            writer.WriteBytes(slot: 6, _item7.Span);
        }

        if ((_present_0 & Bit_Item8) != 0)
        {
            writer.WriteBytes(slot: 7, _item8.Span);
        }

        if ((_present_0 & Bit_Item9) != 0)
        {
            writer.WriteBytes(slot: 8, _item9.Span);
        }

        if ((_present_0 & Bit_Item10) != 0)
        {
            writer.WriteBytes(slot: 9, _item10.Span);
        }

        if ((_present_0 & Bit_Item11) != 0)
        {
            writer.WriteBytes(slot: 10, _item11.Span);
        }

        if ((_present_0 & Bit_Item12) != 0)
        {
            writer.WriteBytes(slot: 11, _item12.Span);
        }

        if ((_present_0 & Bit_Item13) != 0)
        {
            writer.WriteBytes(slot: 12, _item13.Span);
        }

        if ((_present_0 & Bit_Item14) != 0)
        {
            writer.WriteBytes(slot: 13, _item14.Span);
        }

        if ((_present_0 & Bit_Item15) != 0)
        {
            writer.WriteBytes(slot: 14, _item15.Span);
        }

        if ((_present_0 & Bit_Item16) != 0)
        {
            writer.WriteBytes(slot: 15, _item16.Span);
        }
    }

    [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
    private readonly void WriteFrom_Item17(ref global::Misb.Klv.CompilerServices.KlvWriter writer)
    {
        if ((_present_0 & Bit_Item17) != 0)
        {
            writer.WriteBytes(slot: 16, _item17.Span);
        }
    }

    void global::Misb.Klv.CompilerServices.IKlvLoadable.Load(ref global::Misb.Klv.CompilerServices.KlvEncoderSource source)
    {
        global::Acme.SampleDecoder decoder = new(source.Set);
        Item1 = source.One(slot: 0, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);
        Item2 = source.One(slot: 1, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);
        Item3 = source.One(slot: 2, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);
        Item4 = source.One(slot: 3, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);
        Item5 = source.One(slot: 4, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);
        Item6 = source.One(slot: 5, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);
        Item7 = source.One(slot: 6, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);
        Item8 = source.One(slot: 7, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);
        Item9 = source.One(slot: 8, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);
        Item10 = source.One(slot: 9, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);
        Item11 = source.One(slot: 10, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);
        Item12 = source.One(slot: 11, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);
        Item13 = source.One(slot: 12, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);
        Item14 = source.One(slot: 13, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);
        Item15 = source.One(slot: 14, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);
        Item16 = source.One(slot: 15, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);
        Item17 = source.One(slot: 16, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);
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

    /// <summary>Item 1.</summary>
    public global::System.ReadOnlyMemory<byte>? Item1 =>
        global::Misb.Klv.CompilerServices.KlvOwned.One(this, slot: 0, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);

    /// <summary>Item 2.</summary>
    public global::System.ReadOnlyMemory<byte>? Item2 =>
        global::Misb.Klv.CompilerServices.KlvOwned.One(this, slot: 1, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);

    /// <summary>Item 3.</summary>
    public global::System.ReadOnlyMemory<byte>? Item3 =>
        global::Misb.Klv.CompilerServices.KlvOwned.One(this, slot: 2, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);

    /// <summary>Item 4.</summary>
    public global::System.ReadOnlyMemory<byte>? Item4 =>
        global::Misb.Klv.CompilerServices.KlvOwned.One(this, slot: 3, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);

    /// <summary>Item 5.</summary>
    public global::System.ReadOnlyMemory<byte>? Item5 =>
        global::Misb.Klv.CompilerServices.KlvOwned.One(this, slot: 4, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);

    /// <summary>Item 6.</summary>
    public global::System.ReadOnlyMemory<byte>? Item6 =>
        global::Misb.Klv.CompilerServices.KlvOwned.One(this, slot: 5, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);

    /// <summary>Item 7.</summary>
    public global::System.ReadOnlyMemory<byte>? Item7 =>
        global::Misb.Klv.CompilerServices.KlvOwned.One(this, slot: 6, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);

    /// <summary>Item 8.</summary>
    public global::System.ReadOnlyMemory<byte>? Item8 =>
        global::Misb.Klv.CompilerServices.KlvOwned.One(this, slot: 7, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);

    /// <summary>Item 9.</summary>
    public global::System.ReadOnlyMemory<byte>? Item9 =>
        global::Misb.Klv.CompilerServices.KlvOwned.One(this, slot: 8, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);

    /// <summary>Item 10.</summary>
    public global::System.ReadOnlyMemory<byte>? Item10 =>
        global::Misb.Klv.CompilerServices.KlvOwned.One(this, slot: 9, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);

    /// <summary>Item 11.</summary>
    public global::System.ReadOnlyMemory<byte>? Item11 =>
        global::Misb.Klv.CompilerServices.KlvOwned.One(this, slot: 10, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);

    /// <summary>Item 12.</summary>
    public global::System.ReadOnlyMemory<byte>? Item12 =>
        global::Misb.Klv.CompilerServices.KlvOwned.One(this, slot: 11, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);

    /// <summary>Item 13.</summary>
    public global::System.ReadOnlyMemory<byte>? Item13 =>
        global::Misb.Klv.CompilerServices.KlvOwned.One(this, slot: 12, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);

    /// <summary>Item 14.</summary>
    public global::System.ReadOnlyMemory<byte>? Item14 =>
        global::Misb.Klv.CompilerServices.KlvOwned.One(this, slot: 13, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);

    /// <summary>Item 15.</summary>
    public global::System.ReadOnlyMemory<byte>? Item15 =>
        global::Misb.Klv.CompilerServices.KlvOwned.One(this, slot: 14, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);

    /// <summary>Item 16.</summary>
    public global::System.ReadOnlyMemory<byte>? Item16 =>
        global::Misb.Klv.CompilerServices.KlvOwned.One(this, slot: 15, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);

    /// <summary>Item 17.</summary>
    public global::System.ReadOnlyMemory<byte>? Item17 =>
        global::Misb.Klv.CompilerServices.KlvOwned.One(this, slot: 16, global::Misb.Klv.CompilerServices.KlvOwned.Bytes);
}
