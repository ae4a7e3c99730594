// Acme.Sample.g.cs
/// <summary>Names the items of Sample. Each value is the tag.</summary>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
public enum SampleItem
{
    /// <summary>Count.</summary>
    Count = 1,

    /// <summary>Checksum.</summary>
    Checksum = 2,
}

public ref partial struct SampleDecoder
{
    /// <summary>The definition, for code that handles any set.</summary>
    public static global::Misb.Klv.KlvSetDescriptor Descriptor { get; } = new(
        new("Acme.Sample") { LocalKey = "06.0E.2B.34.02.0B.01.01.0E.01.03.7F.01.00.00.00", Decoder = typeof(global::Acme.SampleDecoder) },
        [Describe_Count(), Describe_Checksum()]
    );

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Checksum() =>
        new("Checksum", global::Misb.Klv.KlvType.UnsignedInteger)
        {
            Tag = 2,
            Length = 2,
            MinLength = 2,
            MaxLength = 2,
            Checksum = global::Misb.Klv.KlvChecksumKind.Crc16,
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

    /// <summary>Checksum.</summary>
    /// <remarks>Tag 2: unsigned, 2 bytes. Crc16 of the packet, written last.</remarks>
    public readonly ushort? Checksum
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

// Acme.Sample-Record.g.cs
/// <summary>An immutable copy of the Sample set.</summary>
/// <remarks>
/// A property is null when its item is absent, has zero length, holds a special value or is malformed; <see cref="GetState"/> tells which.
/// </remarks>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
[global::System.Text.Json.Serialization.JsonConverter(typeof(global::Misb.Klv.KlvRecordJsonConverter<SampleRecord>))]
public sealed class SampleRecord : global::Misb.Klv.KlvRecord, global::Misb.Klv.CompilerServices.IKlvRecord<SampleRecord>
{

    /// <summary>Checksum.</summary>
    public ushort? Checksum => Decoder_.Checksum;
}
