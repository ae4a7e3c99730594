// Acme.Sample.g.cs
public ref partial struct SampleDecoder
{
    /// <summary>The definition, for code that handles any set.</summary>
    public static global::Misb.Klv.KlvSetDescriptor Descriptor { get; } = new(
        new("Acme.Sample") { Decoder = typeof(global::Acme.SampleDecoder) }, [Describe_Count()]
    );

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Count() =>
        new("Count", global::Misb.Klv.KlvType.UnsignedInteger)
        {
            Tag = 1,
            Length = 1,
            MinLength = 1,
            MaxLength = 1,
            Rules = [new(global::Misb.Klv.CompilerServices.KlvRuleKind.Deprecated)],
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

    /// <summary>Count.</summary>
    /// <remarks>Tag 1: unsigned, 1 byte. Deprecated.</remarks>
    public readonly byte? Count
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

    /// <summary>Count.</summary>
    /// <remarks>Tag 1: unsigned, 1 byte. Deprecated.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "Count", global::Misb.Klv.KlvType.UnsignedInteger, Tag = 1, Length = 1, MinLength = 1, MaxLength = 1
    )]
    [global::Misb.Klv.CompilerServices.KlvRule(global::Misb.Klv.CompilerServices.KlvRuleKind.Deprecated)]
    public byte? Count
    {
        readonly get => (_present_0 & Bit_Count) != 0 ? _count : default(byte?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _count = value.GetValueOrDefault();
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

        if (_kept_items is not null)
        {
            writer.UseKept(_kept_items);
        }

        if ((_present_0 & Bit_Count) != 0)
        {
            writer.WriteInteger(slot: 0, _count);
        }

        writer.EndSet();
        if (UnknownItems.Count > 0)
        {
            writer.WriteUnknown(UnknownItems);
        }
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
}
