// Acme.Sample.g.cs
public ref partial struct SampleDecoder
{
    /// <summary>The definition, for code that handles any set.</summary>
    public static global::Misb.Klv.KlvSetDescriptor Descriptor { get; } = new(
        new("Acme.Sample")
        {
            IsPack = true,
            TrailingChecksum = global::Misb.Klv.KlvChecksumKind.Crc32,
            ChecksumsAreLittleEndian = true,
            Decoder = typeof(global::Acme.SampleDecoder),
        },
        [Describe_Count()]
    );
}

// Acme.Sample-Decoder.g.cs

// Acme.Sample-Encoder.g.cs
/// <summary>Writes the Sample pack.</summary>
/// <remarks>Items that are null or empty are left out. What breaks a rule is refused.</remarks>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
[global::Misb.Klv.CompilerServices.KlvSet(
    "Acme.Sample", IsPack = true, TrailingChecksum = global::Misb.Klv.KlvChecksumKind.Crc32, ChecksumsAreLittleEndian = true
)]
[global::System.Runtime.InteropServices.StructLayout(global::System.Runtime.InteropServices.LayoutKind.Auto)]
public partial struct SampleEncoder
    : global::Misb.Klv.CompilerServices.IKlvEncoder, global::Misb.Klv.CompilerServices.IKlvLoadable
{
}

// Acme.Sample-Record.g.cs
