// Acme.Sample.g.cs
public ref partial struct SampleDecoder
{
    /// <summary>The definition, for code that handles any set.</summary>
    public static global::Misb.Klv.KlvSetDescriptor Descriptor { get; } = new(
        new("Acme.Sample")
        {
            Rules =
            [
                new(global::Misb.Klv.CompilerServices.KlvRuleKind.PartialWhen)
                {
                    When = "Count is 0",
                    WhenItem = "Count",
                    WhenValues = [0],
                },
            ],
            Decoder = typeof(global::Acme.SampleDecoder),
        },
        [Describe_Count()]
    );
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
[global::Misb.Klv.CompilerServices.KlvSet("Acme.Sample")]
[global::Misb.Klv.CompilerServices.KlvRule(
    global::Misb.Klv.CompilerServices.KlvRuleKind.PartialWhen, When = "Count is 0", WhenItem = "Count", WhenValues = new long[] { 0 }
)]
[global::System.Runtime.InteropServices.StructLayout(global::System.Runtime.InteropServices.LayoutKind.Auto)]
public partial struct SampleEncoder
    : global::Misb.Klv.CompilerServices.IKlvEncoder, global::Misb.Klv.CompilerServices.IKlvLoadable
{

    [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
    readonly void global::Misb.Klv.CompilerServices.IKlvEncoder.WriteTo(ref global::Misb.Klv.CompilerServices.KlvWriter writer)
    {
        // The values that the rules of other items depend on.
        global::System.ReadOnlySpan<long> facts =
        [
            global::Misb.Klv.CompilerServices.KlvEncoding.FactOf((_present_0 & Bit_Count) != 0, unchecked((long)_count)),
        ];

        writer.BeginSet(global::Acme.SampleDecoder.Descriptor, [_present_0], facts, version: null, AllowPartial);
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
            writer.WriteFixed(slot: 0, tag: 1, length: 1, _count);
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
