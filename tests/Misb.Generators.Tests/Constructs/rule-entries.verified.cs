// Acme.Sample.g.cs
/// <summary>Names the items of Sample. Each value is the tag.</summary>
[global::System.CodeDom.Compiler.GeneratedCode("Misb.Generators", null)]
public enum SampleItem
{
    /// <summary>Home.</summary>
    Home = 1,

    /// <summary>Route.</summary>
    Route = 2,
}

public ref partial struct SampleDecoder
{
    /// <summary>The definition, for code that handles any set.</summary>
    public static global::Misb.Klv.KlvSetDescriptor Descriptor { get; } = new(
        new("Acme.Sample") { Decoder = typeof(global::Acme.SampleDecoder) }, [Describe_Home(), Describe_Route()]
    );

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Home() =>
        new("Home", global::Misb.Klv.KlvType.Ascii) { Tag = 1 };

    private static global::Misb.Klv.CompilerServices.KlvItemAttribute Describe_Route() =>
        new("Route", global::Misb.Klv.KlvType.Ascii)
        {
            Tag = 2,
            Rules =
            [
                new(global::Misb.Klv.CompilerServices.KlvRuleKind.Separator) { Text = [" ", ","] },
                new(global::Misb.Klv.CompilerServices.KlvRuleKind.Unique),
                new(global::Misb.Klv.CompilerServices.KlvRuleKind.Sorted) { Item = "Home" },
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

    /// <summary>Home.</summary>
    /// <remarks>Tag 1: 7-bit text.</remarks>
    public readonly global::Misb.Klv.KlvText Home
    {
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        get => global::Misb.Klv.CompilerServices.KlvRead.Text(_set, _index, slot: 0);
    }

    /// <summary>Route.</summary>
    /// <remarks>Tag 2: 7-bit text. Has single spaces between entries. Holds no entry twice. Is sorted, with Home first.</remarks>
    public readonly global::Misb.Klv.KlvText Route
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
    private const ulong Bit_Home = 1UL << 0;
    private const ulong Bit_Route = 1UL << 1;

    private string? _home;
    private string? _route;

    /// <summary>Home.</summary>
    /// <remarks>Tag 1: 7-bit text.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Home", global::Misb.Klv.KlvType.Ascii, Tag = 1)]
    public string? Home
    {
        readonly get => _home;
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _home = value;
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 0, isPresent: value is not null);
        }
    }

    /// <summary>Route.</summary>
    /// <remarks>Tag 2: 7-bit text. Has single spaces between entries. Holds no entry twice. Is sorted, with Home first.</remarks>
    [global::Misb.Klv.CompilerServices.KlvItem("Route", global::Misb.Klv.KlvType.Ascii, Tag = 2)]
    [global::Misb.Klv.CompilerServices.KlvRule(global::Misb.Klv.CompilerServices.KlvRuleKind.Separator, Text = new string[] { " ", "," })]
    [global::Misb.Klv.CompilerServices.KlvRule(global::Misb.Klv.CompilerServices.KlvRuleKind.Unique)]
    [global::Misb.Klv.CompilerServices.KlvRule(global::Misb.Klv.CompilerServices.KlvRuleKind.Sorted, Item = "Home")]
    public string? Route
    {
        readonly get => _route;
        [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        set
        {
            _route = value;
            global::Misb.Klv.CompilerServices.KlvEncoding.Mark(ref _present_0, slot: 1, isPresent: value is not null);
        }
    }

    /// <summary>The set's name and the items that it would write.</summary>
    public override readonly string ToString() =>
        global::Misb.Klv.CompilerServices.KlvEncoderText.Of(
            global::Acme.SampleDecoder.Descriptor, [_present_0], ItemLengths, UnknownItems, _kept_items, [Home, Route]
        );

    [global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
    readonly void global::Misb.Klv.CompilerServices.IKlvEncoder.WriteTo(ref global::Misb.Klv.CompilerServices.KlvWriter writer)
    {
        // The values that the rules of other items depend on.
        global::System.ReadOnlySpan<long> facts = [global::Misb.Klv.CompilerServices.KlvEncoding.FactOf(_home)];

        writer.BeginSet(global::Acme.SampleDecoder.Descriptor, [_present_0], facts, version: null, AllowPartial);
        if (ItemLengths.Count > 0)
        {
            writer.UseLengths(ItemLengths);
        }

        if (_kept_items is not null)
        {
            writer.UseKept(_kept_items);
        }

        if (_home is not null)
        {
            writer.WriteShortText(slot: 0, tag: 1, maxLength: 127, _home);
        }

        if (_route is not null)
        {
            writer.WriteText(slot: 1, _route);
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
        Home = decoder.Home;
        Route = decoder.Route;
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

    /// <summary>Home.</summary>
    public string? Home => Decoder_.Home;

    /// <summary>Route.</summary>
    public string? Route => Decoder_.Route;
}
