using System.Runtime.CompilerServices;

namespace Misb.Klv;

/// <summary>A view of one item of any set. Each <c>As…</c> method gives no value unless the item has one of that kind.</summary>
public readonly ref struct KlvItem
{
    // Ends with this item. For an item with a codec it starts with the items before it, which the codec may need.
    private readonly ReadOnlySpan<byte> _scope;
    private readonly int _headerStart;
    private readonly int _valueStart;
    private readonly uint _tag;
    private readonly KlvSetDescriptor? _owner;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal KlvItem(
        KlvSetDescriptor owner,
        KlvItemDescriptor? item,
        uint tag,
        ReadOnlySpan<byte> scope,
        int headerStart,
        int valueStart,
        ReadContext context
    )
    {
        _owner = owner;
        Descriptor = item?.ForVersion(context.Version);
        _tag = tag;
        _scope = scope;
        _headerStart = headerStart;
        _valueStart = valueStart;
        Context = context;
    }

    internal KlvItem(KlvItemDescriptor item, ReadOnlySpan<byte> value, bool isUniversal = false)
        : this(item.Owner, item, tag: 0, value, headerStart: 0, valueStart: 0, ReadContext.Outermost(isUniversal)) { }

    /// <summary>What the definition says of it; null when it is absent, or not in the definition.</summary>
    public KlvItemDescriptor? Descriptor { get; }

    /// <summary>Its tag, in a local set.</summary>
    public uint? Tag
    {
        get
        {
            if (Descriptor is { } known)
            {
                return (uint?)known.Tag;
            }

            return _owner is null || Context.IsUniversal ? null : _tag;
        }
    }

    /// <summary>Its key as it was sent, in a universal set; in a global set, the key that its tag stands for.</summary>
    public KlvKey? Key =>
        Context is { IsUniversal: true, IsElement: false } && _owner!.ReadItemKey(Encoded, out KlvKey key) > 0 ? key : null;

    /// <summary>The value bytes, whatever the state.</summary>
    public ReadOnlySpan<byte> Bytes => _scope[_valueStart..];

    /// <summary>Where its tag starts, in bytes from the start of the outermost packet or value.</summary>
    public int Offset => Context.Origin + _headerStart;

    /// <summary>Whether it is a whole list, rather than one value or one element.</summary>
    public bool IsList => Descriptor is { IsList: true } && !Context.IsElement;

    /// <summary>Whether there is a value, and if not, why.</summary>
    public KlvState State
    {
        get
        {
            if (_owner is null)
            {
                return KlvState.Absent;
            }

            if (IsContradicted)
            {
                return KlvState.Malformed;
            }

            if (Bytes.IsEmpty)
            {
                return KlvState.ZeroLength;
            }

            return Descriptor is { } item && !IsList ? StateOfSingle(item) : KlvState.Value;
        }
    }

    /// <summary>Which special value it holds, if any.</summary>
    public KlvSpecial Special =>
        IsSingle && Descriptor!.IsNumber && ValueReader.TryReadNumber(Descriptor, Bytes, out double number)
            ? KlvSpecialValue.KindOf(number)
            : KlvSpecial.None;

    /// <summary>For an item with a codec: the items of its set before it, back to the last other item with a codec.</summary>
    public KlvItems Preceding =>
        Descriptor is { Type: KlvType.Codec, Owner.IsPack: false } && !Context.IsElement
            ? new KlvItems(_owner!, _scope[.._headerStart], Context)
            : default;

    /// <summary>Tag or key, length and value, as they were sent.</summary>
    internal ReadOnlySpan<byte> Encoded => _scope[_headerStart..];

    internal ReadContext Context { get; }

    /// <summary>Whether a strict item occurs again with other bytes, so that neither can be trusted.</summary>
    internal bool IsContradicted { get; init; }

    /// <summary>The item as the rules of other items see it; see <see cref="RuleContext.Facts"/>.</summary>
    internal long Fact
    {
        get
        {
            if (Descriptor is { IsText: true } && IsSingle)
            {
                using var chars = new KlvText.Chars(AsText(), stackalloc char[64]);
                return RuleContext.FactOf(chars.Span);
            }

            if (Descriptor is { IsInteger: true, IsList: false })
            {
                return (long?)AsBits() ?? RuleContext.AbsentFact;
            }

            return Bytes.IsEmpty ? RuleContext.AbsentFact : 0;
        }
    }

    /// <summary>Whether it is one value of a known item, with bytes that can be trusted.</summary>
    private bool IsSingle => Descriptor is not null && !IsList && !IsContradicted && _valueStart < _scope.Length;

    private bool IsNestedReadable => Context.Depth < KlvLimits.MaxDepth && !FailsChecksum(out _);

    /// <summary>A whole number that is not negative: a count, an enum, flags, bit fields or microseconds.</summary>
    public ulong? AsUInt64() => AsBits() is { } bits && (Descriptor!.Type != KlvType.SignedInteger || (long)bits >= 0) ? bits : null;

    /// <summary>A whole number that fits a <see cref="long"/>.</summary>
    public long? AsInt64() => AsBits() is { } bits && (Descriptor!.Type == KlvType.SignedInteger || (long)bits >= 0) ? (long)bits : null;

    /// <summary>A real number in the item's unit, or a whole number. Never a special value.</summary>
    public double? AsDouble()
    {
        ReadOnlySpan<byte> bytes = Bytes;
        return Descriptor is { } item && item.IsPlainMapped(bytes.Length) && !IsContradicted
            ? ValueReader.ReadPlainMapped(item, bytes)
            : AsAnyDouble();
    }

    /// <summary>A truth value. Any number but 0 is true.</summary>
    public bool? AsBoolean() => Descriptor is { Type: KlvType.Boolean } && AsBits() is { } number ? number != 0 : null;

    /// <summary>A time stamp.</summary>
    public MispTime? AsTime() => Descriptor is { Type: KlvType.Time } && AsBits() is { } microseconds ? new MispTime(microseconds) : null;

    /// <summary>A text.</summary>
    public KlvText AsText() => IsSingle && Descriptor!.IsText ? new KlvText(Descriptor, Bytes) : default;

    /// <summary>A UUID.</summary>
    public Guid? AsGuid() => Is(KlvType.Uuid) && Bytes.Length == Uuid.Size ? new Guid(Bytes, !Descriptor!.Declared.IsLittleEndian) : null;

    /// <summary>A key that is the item's value.</summary>
    public KlvKey? AsKey() => Is(KlvType.Key) && Bytes.Length == KlvKey.Size ? new KlvKey(Bytes) : null;

    /// <summary>A set of numbers.</summary>
    public KlvBitSet AsBitSet() => Is(KlvType.BitSet) ? new KlvBitSet(Bytes) : default;

    /// <summary>A nested set or pack.</summary>
    public KlvSet AsSet() =>
        Is(KlvType.Nested) && IsNestedReadable
            ? KlvSet.Nested(Descriptor!, Bytes, Context with { Origin = Context.Origin + _valueStart })
            : default;

    /// <summary>The elements of a list.</summary>
    public KlvItems AsList() =>
        IsList && !IsContradicted
            ? new KlvItems(Descriptor!, Bytes, Context with { Origin = Context.Origin + _valueStart, IsElement = true })
            : default;

    /// <summary>Any whole number, a signed one as its two's complement.</summary>
    internal ulong? AsBits()
    {
        ReadOnlySpan<byte> bytes = Bytes;
        return Descriptor is { } item && item.IsPlainInteger(bytes.Length) && !IsContradicted
            ? ValueReader.ReadPlainCode(item, bytes)
            : AsAnyBits();
    }

    /// <summary>The same item, with only the last so many bytes of <see cref="Preceding"/>.</summary>
    internal KlvItem WithPreceding(int size)
    {
        int cut = _headerStart - size;
        return new(_owner!, Descriptor, _tag, _scope[cut..], size, _valueStart - cut, Context with { Origin = Context.Origin + cut });
    }

    /// <summary>Whether it holds a set or pack whose value ends with a checksum, and that is wrong or missing.</summary>
    internal bool FailsChecksum(out KlvError error)
    {
        error = default;
        return Descriptor!.Nesting is { Set.HasChecksumInValue: true } nesting
            && !nesting.IsUniversal(Context.IsUniversal)
            && !nesting.Set.Checksums!.Verify(nesting.Set, Bytes, valueStart: 0, out error);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double? AsAnyDouble()
    {
        if (Descriptor is not { IsNumber: true })
        {
            return (double?)AsInt64() ?? AsUInt64();
        }

        return IsSingle && ValueReader.TryReadNumber(Descriptor, Bytes, out double number) && double.IsFinite(number) ? number : null;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private ulong? AsAnyBits() =>
        IsSingle && Descriptor!.IsInteger && ValueReader.TryReadInteger(Descriptor, Bytes, Context.IsUniversal, out ulong bits)
            ? bits
            : null;

    private bool Is(KlvType type) => IsSingle && Descriptor!.Type == type;

    private KlvState StateOfSingle(KlvItemDescriptor item)
    {
        if (item.IsInteger)
        {
            return ValueReader.TryReadInteger(item, Bytes, Context.IsUniversal, out _) ? KlvState.Value : KlvState.Malformed;
        }

        if (item.IsNumber)
        {
            if (!ValueReader.TryReadNumber(item, Bytes, out double number))
            {
                return KlvState.Malformed;
            }

            return double.IsFinite(number) ? KlvState.Value : KlvState.Special;
        }

        bool isReadable = item.Type switch
        {
            KlvType.Uuid => Bytes.Length == Uuid.Size,
            KlvType.Key => Bytes.Length == KlvKey.Size,
            KlvType.Nested => IsNestedReadable,
            KlvType.Codec => item.Codec!.CheckBytes(this) is null,
            _ => true,
        };
        return isReadable ? KlvState.Value : KlvState.Malformed;
    }
}
