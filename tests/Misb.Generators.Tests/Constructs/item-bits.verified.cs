// Acme.Sample.g.cs
/// <summary>Side.</summary>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
public enum Side
{
    /// <summary>Left.</summary>
    [global::Misb.Klv.CompilerServices.KlvMember("Left", 0)]
    Left = 0,

    /// <summary>Right.</summary>
    [global::Misb.Klv.CompilerServices.KlvMember("Right", 1)]
    Right = 1,
}

/// <summary>Mount.</summary>
/// <param name="Value">All the bits.</param>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
public readonly partial record struct Mount(ulong Value)
{
    /// <summary>Station.</summary>
    /// <remarks>Bits 7 to 4.</remarks>
    public byte Station
    {
        get => unchecked((byte)((Value >> 4) & 0xF));
        init => Value = global::Misb.Klv.CompilerServices.KlvEncoding.WithBits(Value, shift: 4, width: 4, unchecked((ulong)value));
    }

    /// <summary>As the pilot sees it.</summary>
    /// <remarks>Bit 1.</remarks>
    public global::Acme.Side Side
    {
        get => unchecked((global::Acme.Side)((Value >> 1) & 0x1));
        init => Value = global::Misb.Klv.CompilerServices.KlvEncoding.WithBits(Value, shift: 1, width: 1, unchecked((ulong)value));
    }

    /// <summary>Locked.</summary>
    /// <remarks>Bit 0.</remarks>
    public bool Locked
    {
        get => (Value & 0x1) != 0;
        init => Value = global::Misb.Klv.CompilerServices.KlvEncoding.WithBits(Value, shift: 0, width: 1, value ? 1UL : 0UL);
    }
}

/// <summary>Names the items of Sample. Each value is the tag.</summary>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
public enum SampleItem
{
    /// <summary>Mount.</summary>
    Mount = 1,
}

public ref partial struct SampleDecoder
{
    /// <summary>The definition, for code that handles any set.</summary>
    public static global::Misb.Klv.KlvSetDescriptor Descriptor { get; } = new(
        new("Acme.Sample") { Decoder = typeof(global::Acme.SampleDecoder) }, [Describe_Mount()]
    );

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Mount() =>
        new("Mount", global::Misb.Klv.KlvType.UnsignedInteger)
        {
            Tag = 1,
            Length = 1,
            MinLength = 1,
            MaxLength = 1,
            Bits =
            [
                new("Station", shift: 4, width: 4),
                new("Side", shift: 1, width: 1, new("Side", isFlags: false, [new("Left", 0), new("Right", 1)])),
                new("Locked", shift: 0, width: 1),
            ],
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

    /// <summary>Mount.</summary>
    /// <remarks>Tag 1: unsigned, 1 byte.</remarks>
    public readonly global::Acme.Mount? Mount
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get
        {
            uint entry = _index[0];
            ulong? number = global::Misb.Klv.CompilerServices.KlvRead.Has(entry, length: 1)
                ? global::Misb.Klv.CompilerServices.KlvRead.Read8(_set, entry)
                : global::Misb.Klv.CompilerServices.KlvRead.Whole(_set, _index, slot: 0);
            return number is ulong bits ? new global::Acme.Mount(bits) : null;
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
    private const ulong Bit_Mount = 1UL << 0;

    private global::Acme.Mount _mount;

    /// <summary>Mount.</summary>
    /// <remarks>Tag 1: unsigned, 1 byte.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "Mount", global::Misb.Klv.KlvType.UnsignedInteger, Tag = 1, Length = 1, MinLength = 1, MaxLength = 1
    )]
    public global::Acme.Mount? Mount
    {
        readonly get => (_present_0 & Bit_Mount) != 0 ? _mount : default(global::Acme.Mount?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _mount = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 0, isPresent: value is not null);
        }
    }

    /// <summary>The set's name and the items that it would write.</summary>
    public override readonly string ToString() =>
        global::Misb.Klv.CompilerServices.KlvEncoderText.Of(
            global::Acme.SampleDecoder.Descriptor, [_present_0], ItemLengths, UnknownItems, _kept_items, [Mount]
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

        if ((_present_0 & Bit_Mount) != 0)
        {
            writer.WriteInteger(slot: 0, _mount.Value);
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
        Mount = decoder.Mount;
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

    /// <summary>Mount.</summary>
    public global::Acme.Mount? Mount => Decoder_.Mount;
}
