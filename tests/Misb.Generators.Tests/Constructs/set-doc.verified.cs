// Acme.Sample.g.cs
/// <summary>Names the items of Sample. Each value is the tag.</summary>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
public enum SampleItem
{
    /// <summary>How many there are.</summary>
    Count = 1,
}

public ref partial struct SampleDecoder
{
    /// <summary>The definition, for code that handles any set.</summary>
    public static global::Misb.Klv.KlvSetDescriptor Descriptor { get; } = new(
        new("Acme.Sample") { Standard = "Acme ICD 7", Doc = "A sample of <b> & more.", Decoder = typeof(global::Acme.SampleDecoder) },
        [Describe_Count()]
    );

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Count() =>
        new("Count", global::Misb.Klv.KlvType.UnsignedInteger)
        {
            Tag = 1,
            Doc = "How many there are.",
            Unit = "pieces",
            Clause = "Acme ICD 7 4.2",
            Length = 1,
            MinLength = 1,
            MaxLength = 1,
        };
}

// Acme.Sample-Decoder.g.cs
/// <summary>Reads the Sample set of Acme ICD 7. A sample of &lt;b&gt; &amp; more.</summary>
/// <remarks>
/// A view over the caller's bytes. A member has no value when its item is absent, has zero length, holds a special value or is malformed;
/// <see cref="GetState"/> tells which.
/// </remarks>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
[global::System.Diagnostics.DebuggerTypeProxy(typeof(Debugger_))]
public ref partial struct SampleDecoder
{

    /// <summary>How many there are.</summary>
    /// <remarks>Tag 1: unsigned, 1 byte, pieces. See Acme ICD 7 4.2.</remarks>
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
/// <summary>Writes the Sample set of Acme ICD 7. A sample of &lt;b&gt; &amp; more.</summary>
/// <remarks>Items that are null or empty are left out. What breaks a rule is refused.</remarks>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
[global::Misb.Klv.CompilerServices.KlvSet("Acme.Sample", Standard = "Acme ICD 7")]
[global::System.Runtime.InteropServices.StructLayout(global::System.Runtime.InteropServices.LayoutKind.Auto)]
public partial struct SampleEncoder
    : global::Misb.Klv.CompilerServices.IKlvEncoder, global::Misb.Klv.CompilerServices.IKlvLoadable
{

    /// <summary>How many there are.</summary>
    /// <remarks>Tag 1: unsigned, 1 byte, pieces. See Acme ICD 7 4.2.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "Count",
        global::Misb.Klv.KlvType.UnsignedInteger,
        Tag = 1,
        Unit = "pieces",
        Clause = "Acme ICD 7 4.2",
        Length = 1,
        MinLength = 1,
        MaxLength = 1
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
}

// Acme.Sample-Record.g.cs
/// <summary>An immutable copy of the Sample set of Acme ICD 7. A sample of &lt;b&gt; &amp; more.</summary>
/// <remarks>
/// A property is null when its item is absent, has zero length, holds a special value or is malformed; <see cref="GetState"/> tells which.
/// </remarks>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
[global::System.Text.Json.Serialization.JsonConverter(typeof(global::Misb.Klv.KlvRecordJsonConverter<SampleRecord>))]
public sealed class SampleRecord : global::Misb.Klv.KlvRecord, global::Misb.Klv.CompilerServices.IKlvRecord<SampleRecord>
{

    /// <summary>How many there are.</summary>
    /// <remarks>In pieces.</remarks>
    public byte? Count => Decoder_.Count;
}
