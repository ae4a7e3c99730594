// Acme.Sample.g.cs
/// <summary>Usage.</summary>
/// <param name="Value">All the bits.</param>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
public readonly partial record struct Usage(ulong Value)
{
    /// <summary>Has Beacon.</summary>
    /// <remarks>Bit 4.</remarks>
    public bool HasBeacon
    {
        get => ((Value >> 4) & 0x1) != 0;
        init => Value = global::Misb.Klv.CompilerServices.KlvEncoding.WithBits(Value, shift: 4, width: 1, value ? 1UL : 0UL);
    }
}

/// <summary>Names the fields of Sample.</summary>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
public enum SampleItem
{
    /// <summary>Usage.</summary>
    Usage = 1,

    /// <summary>Beacon.</summary>
    Beacon = 2,
}

public ref partial struct SampleDecoder
{
    /// <summary>The definition, for code that handles any set.</summary>
    public static global::Misb.Klv.KlvSetDescriptor Descriptor { get; } = new(
        new("Acme.Sample") { IsPack = true, Decoder = typeof(global::Acme.SampleDecoder) }, [Describe_Usage(), Describe_Beacon()]
    );

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Usage() =>
        new("Usage", global::Misb.Klv.KlvType.UnsignedInteger)
        {
            Length = 1,
            MinLength = 1,
            MaxLength = 1,
            Bits = [new("HasBeacon", shift: 4, width: 1)],
        };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Beacon() =>
        new("Beacon", global::Misb.Klv.KlvType.Uuid)
        {
            Length = 16,
            MinLength = 16,
            MaxLength = 16,
            Rules =
            [
                new(global::Misb.Klv.CompilerServices.KlvRuleKind.If)
                {
                    When = "Usage.HasBeacon is 1",
                    WhenItem = "Usage",
                    WhenMask = 16,
                    WhenValues = [16],
                },
            ],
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

    /// <summary>Usage.</summary>
    /// <remarks>On the wire: unsigned, 1 byte.</remarks>
    public readonly global::Acme.Usage? Usage
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get
        {
            uint entry = _index[0];
            ulong? number = global::Misb.Klv.CompilerServices.KlvRead.Has(entry, length: 1)
                ? global::Misb.Klv.CompilerServices.KlvRead.Read8(_set, entry)
                : global::Misb.Klv.CompilerServices.KlvRead.Whole(_set, _index, slot: 0);
            return number is ulong bits ? new global::Acme.Usage(bits) : null;
        }
    }

    /// <summary>Beacon.</summary>
    /// <remarks>On the wire: UUID, 16 bytes. Left out unless Usage.HasBeacon is 1.</remarks>
    public readonly global::System.Guid? Beacon => global::Misb.Klv.CompilerServices.KlvRead.Value(_set, _index, slot: 1).AsGuid();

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
    private const ulong Bit_Usage = 1UL << 0;
    private const ulong Bit_Beacon = 1UL << 1;

    private global::Acme.Usage _usage;
    private global::System.Guid _beacon;

    /// <summary>Usage.</summary>
    /// <remarks>On the wire: unsigned, 1 byte.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Usage", global::Misb.Klv.KlvType.UnsignedInteger, Length = 1, MinLength = 1, MaxLength = 1)]
    public global::Acme.Usage? Usage
    {
        readonly get => (_present_0 & Bit_Usage) != 0 ? _usage : default(global::Acme.Usage?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _usage = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 0, isPresent: value is not null);
        }
    }

    /// <summary>Beacon.</summary>
    /// <remarks>On the wire: UUID, 16 bytes. Left out unless Usage.HasBeacon is 1.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Beacon", global::Misb.Klv.KlvType.Uuid, Length = 16, MinLength = 16, MaxLength = 16)]
    [global::Misb.Klv.CompilerServices.KlvRule(
        global::Misb.Klv.CompilerServices.KlvRuleKind.If,
        When = "Usage.HasBeacon is 1",
        WhenItem = "Usage",
        WhenMask = 16,
        WhenValues = new long[] { 16 }
    )]
    public global::System.Guid? Beacon
    {
        readonly get => (_present_0 & Bit_Beacon) != 0 ? _beacon : default(global::System.Guid?);
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _beacon = value.GetValueOrDefault();
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 1, isPresent: value is not null);
        }
    }

    /// <summary>The set's name and the items that it would write.</summary>
    public override readonly string ToString() =>
        global::Misb.Klv.CompilerServices.KlvEncoderText.Of(
            global::Acme.SampleDecoder.Descriptor, [_present_0], ItemLengths, unknown: default, _kept_items, [Usage, Beacon]
        );

    [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
    readonly void global::Misb.Klv.CompilerServices.IKlvEncoder.WriteTo(ref global::Misb.Klv.CompilerServices.KlvWriter writer)
    {
        // The values that the rules of other items depend on.
        global::System.ReadOnlySpan<long> facts =
        [
            global::Misb.Klv.CompilerServices.KlvEncoding.FactOf((_present_0 & Bit_Usage) != 0, unchecked((long)_usage.Value)),
        ];

        // The fields that the pack has when none is left out.
        ulong whole = Bit_Usage | Bit_Beacon;

        // Beacon is there if Usage.HasBeacon is 1.
        whole &= ~global::Misb.Klv.CompilerServices.KlvEncoding.RuledOut(global::Acme.SampleDecoder.Descriptor, facts);

        writer.BeginPack(global::Acme.SampleDecoder.Descriptor, _present_0, facts, whole);
        if (ItemLengths.Count > 0)
        {
            writer.UseLengths(ItemLengths);
        }

        if (_kept_items is not null)
        {
            writer.UseKept(_kept_items);
        }

        if ((_present_0 & Bit_Usage) != 0)
        {
            writer.WriteByteField(slot: 0, plainBits: 0x10, _usage.Value);
        }

        if ((_present_0 & Bit_Beacon) != 0)
        {
            writer.WriteGuidField(slot: 1, _beacon);
        }

        writer.EndSet();
    }

    void global::Misb.Klv.CompilerServices.IKlvLoadable.Load(ref global::Misb.Klv.CompilerServices.KlvEncoderSource source)
    {
        global::Acme.SampleDecoder decoder = new(source.Set);
        Usage = decoder.Usage;
        Beacon = decoder.Beacon;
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

    /// <summary>Usage.</summary>
    public global::Acme.Usage? Usage => Decoder_.Usage;

    /// <summary>Beacon.</summary>
    public global::System.Guid? Beacon => Decoder_.Beacon;
}
