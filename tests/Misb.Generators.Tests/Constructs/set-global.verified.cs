// Acme.Sample.g.cs
/// <summary>Names the items of Sample.</summary>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
public enum SampleItem
{
    /// <summary>Count.</summary>
    Count = 1,
}

public ref partial struct SampleDecoder
{
    /// <summary>The definition, for code that handles any set.</summary>
    public static global::Misb.Klv.KlvSetDescriptor Descriptor { get; } = new(
        new("Acme.Sample")
        {
            UniversalKey = "06.0E.2B.34.02.02.08.01.06.0E.2B.34.01.01.01.00",
            Decoder = typeof(global::Acme.SampleDecoder),
        },
        [Describe_Count()]
    );

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Count() =>
        new("Count", global::Misb.Klv.KlvType.UnsignedInteger)
        {
            Keys = ["06.0E.2B.34.01.01.01.01.01.05.02.00.00.00.00.00"],
            Length = 1,
            MinLength = 1,
            MaxLength = 1,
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
}

// Acme.Sample-Encoder.g.cs
/// <summary>Writes the Sample set.</summary>
/// <remarks>Items that are null or empty are left out. What breaks a rule is refused.</remarks>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
[global::Misb.Klv.CompilerServices.KlvSet("Acme.Sample", UniversalKey = "06.0E.2B.34.02.02.08.01.06.0E.2B.34.01.01.01.00")]
[global::System.Runtime.InteropServices.StructLayout(global::System.Runtime.InteropServices.LayoutKind.Auto)]
public partial struct SampleEncoder
    : global::Misb.Klv.CompilerServices.IKlvEncoder, global::Misb.Klv.CompilerServices.IKlvLoadable
{

    /// <summary>Count.</summary>
    /// <remarks>On the wire: unsigned, 1 byte.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem(
        "Count",
        global::Misb.Klv.KlvType.UnsignedInteger,
        Keys = new string[] { "06.0E.2B.34.01.01.01.01.01.05.02.00.00.00.00.00" },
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

    /// <summary>Writes the whole packet, unless a rule is broken or the destination is too small.</summary>
    public readonly bool TryEncode(global::System.Span<byte> destination, out int written, out global::Misb.Klv.KlvError error) =>
        global::Misb.Klv.CompilerServices.KlvEncoding.TryEncode(
            this, global::Acme.SampleDecoder.Descriptor, global::Misb.Klv.KlvForm.Universal, destination, out written, out error
        );

    /// <summary>Writes the whole packet, unless a rule is broken.</summary>
    public readonly bool TryEncode(global::System.Buffers.IBufferWriter<byte> destination, out global::Misb.Klv.KlvError error) =>
        global::Misb.Klv.CompilerServices.KlvEncoding.TryEncode(
            this, global::Acme.SampleDecoder.Descriptor, global::Misb.Klv.KlvForm.Universal, destination, out error
        );

    /// <summary>The exact size of the whole packet.</summary>
    public readonly int GetEncodedSize() =>
        global::Misb.Klv.CompilerServices.KlvEncoding.GetSize(
            this, global::Acme.SampleDecoder.Descriptor, global::Misb.Klv.KlvForm.Universal
        );

    /// <summary>Writes the items alone, without key, length or checksum, unless a rule is broken or the destination is too small.</summary>
    public readonly bool TryEncodeValue(global::System.Span<byte> destination, out int written, out global::Misb.Klv.KlvError error) =>
        global::Misb.Klv.CompilerServices.KlvEncoding.TryEncode(
            this, packetOf: null, global::Misb.Klv.KlvForm.Universal, destination, out written, out error
        );

    /// <summary>Writes the items alone, without key, length or checksum, unless a rule is broken.</summary>
    public readonly bool TryEncodeValue(global::System.Buffers.IBufferWriter<byte> destination, out global::Misb.Klv.KlvError error) =>
        global::Misb.Klv.CompilerServices.KlvEncoding.TryEncode(
            this, packetOf: null, global::Misb.Klv.KlvForm.Universal, destination, out error
        );

    /// <summary>The exact size of the items alone, without key, length or checksum.</summary>
    public readonly int GetValueSize() =>
        global::Misb.Klv.CompilerServices.KlvEncoding.GetSize(this, packetOf: null, global::Misb.Klv.KlvForm.Universal);

    /// <summary>Writes the whole packet in the universal form, unless a rule is broken or the destination is too small.</summary>
    public readonly bool TryEncodeUniversal(global::System.Span<byte> destination, out int written, out global::Misb.Klv.KlvError error) =>
        global::Misb.Klv.CompilerServices.KlvEncoding.TryEncode(
            this, global::Acme.SampleDecoder.Descriptor, global::Misb.Klv.KlvForm.Universal, destination, out written, out error
        );

    /// <summary>Writes the whole packet in the universal form, unless a rule is broken.</summary>
    public readonly bool TryEncodeUniversal(global::System.Buffers.IBufferWriter<byte> destination, out global::Misb.Klv.KlvError error) =>
        global::Misb.Klv.CompilerServices.KlvEncoding.TryEncode(
            this, global::Acme.SampleDecoder.Descriptor, global::Misb.Klv.KlvForm.Universal, destination, out error
        );

    /// <summary>The exact size of the whole packet in the universal form.</summary>
    public readonly int GetUniversalSize() =>
        global::Misb.Klv.CompilerServices.KlvEncoding.GetSize(
            this, global::Acme.SampleDecoder.Descriptor, global::Misb.Klv.KlvForm.Universal
        );

    /// <summary>Writes the whole packet into a new array.</summary>
    /// <exception cref="global::Misb.Klv.KlvException">A rule is broken.</exception>
    public readonly byte[] ToArray() =>
        global::Misb.Klv.CompilerServices.KlvEncoding.ToArray(
            this, global::Acme.SampleDecoder.Descriptor, global::Misb.Klv.KlvForm.Universal
        );

    /// <summary>
    /// Checks every rule without allocating, warnings too, and gives the number of findings. Those that do not fit are only counted.
    /// </summary>
    public readonly int Validate(global::System.Span<global::Misb.Klv.KlvFinding> findings) =>
        global::Misb.Klv.CompilerServices.KlvEncoding.Validate(this, global::Misb.Klv.KlvForm.Universal, findings);

    /// <summary>Checks every rule, warnings too.</summary>
    public readonly global::System.Collections.Generic.IReadOnlyList<global::Misb.Klv.KlvFinding> Validate() =>
        global::Misb.Klv.CompilerServices.KlvEncoding.Validate(this, global::Misb.Klv.KlvForm.Universal);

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
