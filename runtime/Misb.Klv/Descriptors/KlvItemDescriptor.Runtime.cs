using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Misb.Klv.CompilerServices;

namespace Misb.Klv;

// The half that the analyzers do not need: keys, mappings and codecs.
public sealed partial class KlvItemDescriptor
{
    private KlvCodec? _codec;
    private Nesting? _nesting;
    private EncodedNames? _jsonKeys;
    private bool _acceptsEveryCode;

    // A bit for each width at which the value is a big-endian integer that needs no check: as it stands, or under a linear mapping.
    private int _plainIntegerWidths;
    private int _plainMappedWidths;

    /// <summary>Its ULs in the universal form. Most items have one.</summary>
    public IReadOnlyList<KlvKey> Keys => KeyArray;

    /// <summary>The hand-written codec of its value.</summary>
    public KlvCodec? Codec => _codec ??= Declared.Codec?.Invoke(this);

    /// <summary>Whether its set requires it, in all of its versions or in some, whatever the other items say.</summary>
    public bool IsRequired => Rules.Any(rule => rule is { Kind: KlvRuleKind.Required, When: null });

    /// <summary>Whether a reader of loose elements starts a new run at it.</summary>
    internal bool LeadsLooseRun => Slot == 0;

    internal KlvKey[] KeyArray { get; private set; } = [];

    internal LinearMap Linear { get; private set; }

    internal ImapRange Imap { get; private set; }

    /// <summary>Worked out on first use, since sets can hold each other.</summary>
    internal Nesting Nesting => _nesting ?? CreateNesting();

    /// <summary>Whole numbers up to this one fit, and break no rule unless they are an enum's or bit fields'. -1 for none.</summary>
    internal long LargestPlain { get; private set; } = -1;

    /// <summary>Whether it is a pack's field with no length before it.</summary>
    internal bool IsBareField { get; private set; }

    /// <summary>Its tag, if no rule can forbid it; otherwise -1.</summary>
    internal int UnconditionalTag { get; private set; }

    /// <summary>Whether a codec of a later item may look back only as far as this one.</summary>
    internal bool EndsRun { get; private set; }

    internal PlainCodes? PlainCodes { get; set; }

    internal JsonEncodedText JsonName => JsonKeys.Name;

    internal JsonEncodedText JsonTag => JsonKeys.Tag;

    // Made on first use, so that a program without JSON does not load it.
    private EncodedNames JsonKeys => _jsonKeys ??= new EncodedNames(this);

    /// <summary>The value of one of the item's <c>options</c>, which codecs read.</summary>
    public string? GetOption(string name)
    {
        for (int i = 0; i < Declared.Options.Length; i += 2)
        {
            if (Declared.Options[i] == name)
            {
                return Declared.Options[i + 1];
            }
        }

        return null;
    }

    /// <summary>Whether a value of this width is one big-endian whole number, whatever its bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool IsPlainInteger(int width) => HasWidth(_plainIntegerWidths, width);

    internal bool IsPlainUnsigned(int width) => IsPlainInteger(width) && Type != KlvType.SignedInteger;

    /// <summary>Whether a value of this width is one big-endian code of <see cref="Linear"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool IsPlainMapped(int width) => HasWidth(_plainMappedWidths, width);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasWidth(int widths, int width) => width <= sizeof(ulong) && ((widths >> width) & 1) != 0;

    private void FindPlainWidths()
    {
        if (Type is not (KlvType.UnsignedInteger or KlvType.SignedInteger or KlvType.Time) || IsList || Declared.IsLittleEndian)
        {
            return;
        }

        int widths = 0;
        for (int width = Math.Max(1, Declared.MinLength); width <= Math.Min(Declared.MaxLength, sizeof(ulong)); width++)
        {
            widths |= 1 << width;
        }

        _plainMappedWidths = IsMapped ? widths : 0;
        _plainIntegerWidths = IsInteger && !Declared.Strict && Enum is not { HasText: true } ? widths : 0;
    }

    /// <summary>Whether no value of this width breaks a rule, whatever its bytes and its context.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool IsFaultlessAt(int width) => _acceptsEveryCode && width > 0 && ValueReader.HasLegalWidth(this, width);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Nesting CreateNesting() => _nesting = new Nesting(this);

    partial void Prepare()
    {
        IsBareField = Owner.IsPack && Declared.Placement != KlvPlacement.Prefixed;
        EndsRun = Type == KlvType.Codec || Declared.Placement == KlvPlacement.Id;
        UnconditionalTag = PresenceRules.Length == 0 ? Declared.Tag : -1;
        FindPlainWidths();
        if (IsInteger && ValueRules.Length == 0 && Type != KlvType.SignedInteger)
        {
            LargestPlain = long.MaxValue >> Math.Max(0, 63 - NumberRules.BitsOf(this));
        }

        KeyArray = [.. Declared.Keys.Select(key => KlvKey.Parse(key))];
        if (Type == KlvType.Imap)
        {
            Imap = new ImapRange(Declared.Map[0], Declared.Map[1]);
        }
        else if (IsMapped)
        {
            Linear = LinearMap.Of(Declared);
        }

        _acceptsEveryCode = ValueValidator.AcceptsEveryCode(this);
    }

    private sealed class EncodedNames(KlvItemDescriptor item)
    {
        public JsonEncodedText Name { get; } = JsonEncodedText.Encode(item.Name);

        public JsonEncodedText Tag { get; } = JsonEncodedText.Encode(item.Tag?.ToString(CultureInfo.InvariantCulture) ?? item.Name);
    }
}
