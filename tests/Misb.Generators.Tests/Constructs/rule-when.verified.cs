// Acme.Sample.g.cs
/// <summary>Names the items of Sample. Each value is the tag.</summary>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
public enum SampleItem
{
    /// <summary>Count.</summary>
    Count = 1,

    /// <summary>Note.</summary>
    Note = 2,
}

public ref partial struct SampleDecoder
{
    /// <summary>The definition, for code that handles any set.</summary>
    public static global::Misb.Klv.KlvSetDescriptor Descriptor { get; } = new(
        new("Acme.Sample") { Decoder = typeof(global::Acme.SampleDecoder) }, [Describe_Count(), Describe_Note()]
    );

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Note() =>
        new("Note", global::Misb.Klv.KlvType.Utf8)
        {
            Tag = 2,
            Rules =
            [
                new(global::Misb.Klv.CompilerServices.KlvRuleKind.Required)
                {
                    Since = 2,
                    IsWarning = true,
                    Clause = "ICD 4.2",
                    When = "Count is not 0",
                    WhenItem = "Count",
                    WhenValues = [0],
                    WhenNot = true,
                },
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

    /// <summary>Note.</summary>
    /// <remarks>Tag 2: UTF-8. Required when Count is not 0 from version 2 (a warning).</remarks>
    public readonly global::Misb.Klv.KlvText Note
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get => global::Misb.Klv.CompilerServices.KlvRead.Text(_set, _index, slot: 1);
    }

    // Where each item lies, in the order of the definition. The last entries are the runtime's own.
    [global::System.Runtime.CompilerServices.InlineArray(2 + 2)]
    private struct Index_
    {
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
    private const ulong Bit_Note = 1UL << 1;
    private string? _note;

    /// <summary>Note.</summary>
    /// <remarks>Tag 2: UTF-8. Required when Count is not 0 from version 2 (a warning).</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Note", global::Misb.Klv.KlvType.Utf8, Tag = 2)]
    [global::Misb.Klv.CompilerServices.KlvRule(
        global::Misb.Klv.CompilerServices.KlvRuleKind.Required,
        Since = 2,
        IsWarning = true,
        Clause = "ICD 4.2",
        When = "Count is not 0",
        WhenItem = "Count",
        WhenValues = new long[] { 0 },
        WhenNot = true
    )]
    public string? Note
    {
        readonly get => _note;
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _note = value;
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 1, isPresent: value is not null);
        }
    }

    /// <summary>The set's name and the items that it would write.</summary>
    public override readonly string ToString() =>
        global::Misb.Klv.CompilerServices.KlvEncoderText.Of(
            global::Acme.SampleDecoder.Descriptor, [_present_0], ItemLengths, UnknownItems, _kept_items, [Count, Note]
        );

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

        if (_note is not null)
        {
            writer.WriteShortText(slot: 1, tag: 2, maxLength: 127, _note);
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
        Count = decoder.Count;
        Note = decoder.Note;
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

    /// <summary>Note.</summary>
    public string? Note => Decoder_.Note;
}
