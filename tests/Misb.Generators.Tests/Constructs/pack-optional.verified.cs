// Acme.Sample.g.cs
/// <summary>Names the fields of Sample.</summary>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
public enum SampleItem
{
    /// <summary>Count.</summary>
    Count = 1,

    /// <summary>Spare.</summary>
    Spare = 2,
}

public ref partial struct SampleDecoder
{
    /// <summary>The definition, for code that handles any set.</summary>
    public static global::Misb.Klv.KlvSetDescriptor Descriptor { get; } = new(
        new("Acme.Sample") { IsPack = true, Decoder = typeof(global::Acme.SampleDecoder) }, [Describe_Count(), Describe_Spare()]
    );

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Spare() =>
        new("Spare", global::Misb.Klv.KlvType.UnsignedInteger) { Length = 2, MinLength = 2, MaxLength = 2, Optional = true };
}

// Acme.Sample-Decoder.g.cs
/// <summary>Reads the Sample pack.</summary>
/// <remarks>
/// A view over the caller's bytes. A member has no value when its item is absent, has zero length, holds a special value or is malformed;
/// <see cref="GetState"/> tells which.
/// </remarks>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
[global::System.Diagnostics.DebuggerTypeProxy(typeof(Debugger_))]
public ref partial struct SampleDecoder
{

    /// <summary>Spare.</summary>
    /// <remarks>On the wire: unsigned, 2 bytes. The pack may end before it.</remarks>
    public readonly ushort? Spare
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get
        {
            uint entry = _index[1];
            if (global::Misb.Klv.CompilerServices.KlvRead.Has(entry, length: 2))
            {
                return global::Misb.Klv.CompilerServices.KlvRead.Read16(_set, entry);
            }

            return unchecked((ushort?)global::Misb.Klv.CompilerServices.KlvRead.Whole(_set, _index, slot: 1));
        }
    }

    // Where each item lies, in the order of the definition. The last entries are the runtime's own.
    [global::System.Runtime.CompilerServices.InlineArray(2 + 2)]
    private struct Index_
    {
    }
}

// Acme.Sample-Encoder.g.cs
/// <summary>Writes the Sample pack.</summary>
/// <remarks>Items that are null or empty are left out. What breaks a rule is refused.</remarks>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
[global::Misb.Klv.CompilerServices.KlvSet("Acme.Sample", IsPack = true)]
[global::System.Runtime.InteropServices.StructLayout(global::System.Runtime.InteropServices.LayoutKind.Auto)]
public partial struct SampleEncoder
    : global::Misb.Klv.CompilerServices.IKlvEncoder, global::Misb.Klv.CompilerServices.IKlvLoadable
{
    private const ulong Bit_Spare = 1UL << 1;
    private ushort _spare;

    /// <summary>Spare.</summary>
    /// <remarks>On the wire: unsigned, 2 bytes. The pack may end before it.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "Spare", global::Misb.Klv.KlvType.UnsignedInteger, Length = 2, MinLength = 2, MaxLength = 2, Optional = true
    )]
    public ushort? Spare
    {
        readonly get => (_present_0 & Bit_Spare) != 0 ? _spare : default(ushort?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _spare = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 1, isPresent: value is not null);
        }
    }

    /// <summary>The set's name and the items that it would write.</summary>
    public override readonly string ToString() =>
        global::Misb.Klv.CompilerServices.KlvEncoderText.Of(
            global::Acme.SampleDecoder.Descriptor, [_present_0], ItemLengths, unknown: default, _kept_items, [Count, Spare]
        );

    [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
    readonly void global::Misb.Klv.CompilerServices.IKlvEncoder.WriteTo(ref global::Misb.Klv.CompilerServices.KlvWriter writer)
    {
        // The fields that the pack has when none is left out.
        ulong whole = Bit_Count | Bit_Spare;

        writer.BeginPack(global::Acme.SampleDecoder.Descriptor, _present_0, facts: default, whole);
        if (ItemLengths.Count > 0)
        {
            writer.UseLengths(ItemLengths);
        }

        if (_kept_items is not null)
        {
            writer.UseKept(_kept_items);
        }

        if ((_present_0 & Bit_Count) != 0)
        {
            writer.WriteByteField(slot: 0, plainBits: 0xFF, _count);
        }

        if ((_present_0 & Bit_Spare) != 0)
        {
            writer.WriteInteger(slot: 1, _spare);
        }

        writer.EndSet();
    }

    void global::Misb.Klv.CompilerServices.IKlvLoadable.Load(ref global::Misb.Klv.CompilerServices.KlvEncoderSource source)
    {
        global::Acme.SampleDecoder decoder = new(source.Set);
        Count = decoder.Count;
        Spare = decoder.Spare;
        ItemLengths = source.ZeroLengths<global::Acme.SampleItem>();
        _kept_items = source.Kept;
    }
}

// Acme.Sample-Record.g.cs
/// <summary>An immutable copy of the Sample pack.</summary>
/// <remarks>
/// A property is null when its item is absent, has zero length, holds a special value or is malformed; <see cref="GetState"/> tells which.
/// </remarks>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
[global::System.Text.Json.Serialization.JsonConverter(typeof(global::Misb.Klv.KlvRecordJsonConverter<SampleRecord>))]
public sealed class SampleRecord : global::Misb.Klv.KlvRecord, global::Misb.Klv.CompilerServices.IKlvRecord<SampleRecord>
{

    /// <summary>Spare.</summary>
    public ushort? Spare => Decoder_.Spare;
}
