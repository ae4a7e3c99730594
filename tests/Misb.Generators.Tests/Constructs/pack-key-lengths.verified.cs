// Acme.Sample.g.cs
public ref partial struct SampleDecoder
{
    /// <summary>The definition, for code that handles any set.</summary>
    public static global::Misb.Klv.KlvSetDescriptor Descriptor { get; } = new(
        new("Acme.Sample")
        {
            IsPack = true,
            LocalKey = "06.0E.2B.34.02.44.01.01.0E.01.03.7F.01.00.00.00",
            LengthSize = 2,
            Decoder = typeof(global::Acme.SampleDecoder),
        },
        [Describe_Count()]
    );

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Count() =>
        new("Count", global::Misb.Klv.KlvType.UnsignedInteger)
        {
            Length = 1,
            MinLength = 1,
            MaxLength = 1,
            Placement = global::Misb.Klv.CompilerServices.KlvPlacement.Prefixed,
        };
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
}

// Acme.Sample-Encoder.g.cs
/// <summary>Writes the Sample pack.</summary>
/// <remarks>Items that are null or empty are left out. What breaks a rule is refused.</remarks>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
[global::Misb.Klv.CompilerServices.KlvSet(
    "Acme.Sample", IsPack = true, LocalKey = "06.0E.2B.34.02.44.01.01.0E.01.03.7F.01.00.00.00", LengthSize = 2
)]
[global::System.Runtime.InteropServices.StructLayout(global::System.Runtime.InteropServices.LayoutKind.Auto)]
public partial struct SampleEncoder
    : global::Misb.Klv.CompilerServices.IKlvEncoder, global::Misb.Klv.CompilerServices.IKlvLoadable
{

    /// <summary>Count.</summary>
    /// <remarks>On the wire: unsigned, 1 byte.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "Count",
        global::Misb.Klv.KlvType.UnsignedInteger,
        Length = 1,
        MinLength = 1,
        MaxLength = 1,
        Placement = global::Misb.Klv.CompilerServices.KlvPlacement.Prefixed
    )]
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
        // The fields that the pack has when none is left out.
        ulong whole = Bit_Count;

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
            writer.WriteInteger(slot: 0, _count);
        }

        writer.EndSet();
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
}
