using System.Buffers;
using System.Runtime.CompilerServices;
using Misb.Klv.Faults;

namespace Misb.Klv;

/// <summary>
/// A view of any set or pack, read through its descriptor. <c>foreach</c> gives its items as they were sent, unknown ones too.
/// </summary>
public readonly ref struct KlvSet
{
    private readonly KlvSetDescriptor? _descriptor;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal KlvSet(KlvSetDescriptor descriptor, ReadOnlySpan<byte> bytes, int valueStart, ReadContext context)
    {
        _descriptor = descriptor;
        Bytes = bytes;
        ValueStart = valueStart;
        Context = context;
    }

    /// <summary>False for the view of an item that is absent, has zero length or cannot be trusted.</summary>
    public bool HasValue => _descriptor is not null;

    /// <summary>What the definition says of it.</summary>
    /// <exception cref="InvalidOperationException">The view has no value.</exception>
    public KlvSetDescriptor Descriptor => _descriptor ?? ThrowNoValue();

    /// <summary>Whether its items have tags or keys.</summary>
    public KlvForm Form => Context.IsUniversal ? KlvForm.Universal : KlvForm.Local;

    /// <summary>Whether it is a run of elements with no set around them. <see cref="Value"/> then has all its bytes.</summary>
    public bool IsLoose => Context.IsLoose;

    /// <summary>The whole packet; empty when the set is nested or loose, or was read from its value alone.</summary>
    public ReadOnlySpan<byte> Packet => ValueStart > 0 ? Bytes : default;

    /// <summary>The items, without the packet's key and length, and without those of its checksums that have no tag.</summary>
    /// <remarks>A set or pack that has no key keeps such a checksum in its value.</remarks>
    public ReadOnlySpan<byte> Value =>
        _descriptor is { Checksums.IsInValue: false } ? ThroughItems(out int start)[start..] : Bytes[ValueStart..];

    /// <summary>Whether it is loose, or has no key under which it could be anything else in a stream.</summary>
    internal bool IsWrittenLoose => IsLoose || (Context is { Depth: 0, IsUniversal: true } && Descriptor.IsAlwaysLoose);

    internal ReadOnlySpan<byte> Bytes { get; }

    internal int ValueStart { get; }

    internal ReadContext Context { get; init; }

    /// <summary>The layout of the packet, if it was read with a <see cref="KlvLayoutCache"/> that knows it.</summary>
    internal KlvLayout? Layout { get; init; }

    /// <summary>The version that governs its items: its own, or where it has no such item, that of the set around it.</summary>
    internal int Version
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Layout is { VersionByte: not KlvLayout.Absent and var offset } ? Bytes[offset] : FindVersion();
    }

    internal bool StatesVersion => _descriptor?.VersionItem is { } item && Find(item, SetVersion.Latest).AsBits() is not null;

    /// <summary>The version that it is read by only because the caller said so.</summary>
    internal int? AssumedVersion =>
        Context.IsVersionAssumed && _descriptor?.VersionItem is not null && !StatesVersion ? Context.Version : null;

    /// <summary>Reads a packet of one set, checking its key, length and checksum. Bytes behind the packet are left alone.</summary>
    public static bool TryDecode(
        KlvSetDescriptor descriptor,
        ReadOnlySpan<byte> packet,
        out KlvSet set,
        out KlvError error,
        KlvDecodeOptions options = default
    ) => PacketReader.TryOpen(descriptor, packet, options, out set, out error) && PacketReader.Accept(ref set, options, out error);

    /// <summary>The same for the packets of a stream, which a cache of their layouts makes quicker to read.</summary>
    public static bool TryDecode(
        KlvSetDescriptor descriptor,
        ReadOnlySpan<byte> packet,
        KlvLayoutCache layouts,
        out KlvSet set,
        out KlvError error,
        KlvDecodeOptions options = default
    )
    {
        ArgumentNullException.ThrowIfNull(layouts);
        RecentLayouts recent = layouts.Of(descriptor);
        if (recent.Find(packet) is { } layout)
        {
            return layout.TryDecode(packet, options, out set, out error);
        }

        if (!TryDecode(descriptor, packet, out set, out error, options))
        {
            return false;
        }

        recent.Consider(set);
        return true;
    }

    /// <summary>Reads items that have no key and length before them. Only what has no key has a checksum to verify here.</summary>
    public static bool TryDecodeValue(
        KlvSetDescriptor descriptor,
        ReadOnlySpan<byte> value,
        out KlvSet set,
        out KlvError error,
        KlvForm form = KlvForm.Local
    )
    {
        error = default;
        set = default;
        if (value.Length > KlvLimits.MaxPacketSize)
        {
            return KlvError.Fail(out error, descriptor, new PacketTooLarge(value.Length, KlvLimits.MaxPacketSize));
        }

        bool isUniversal = !descriptor.HasLocalForm || (form == KlvForm.Universal && descriptor.HasUniversalForm);
        if (descriptor.HasChecksumInValue && !isUniversal && !descriptor.Checksums!.Verify(descriptor, value, valueStart: 0, out error))
        {
            return false;
        }

        set = new KlvSet(descriptor, value, valueStart: 0, ReadContext.Outermost(isUniversal));
        return true;
    }

    /// <summary>The same view, read as a version unless it states one. <see cref="KlvVersionMemory"/> does this along a stream.</summary>
    public KlvSet AssumeVersion(int version)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(version);
        return _descriptor is null ? this : this with { Context = Context with { Version = version, IsVersionAssumed = true } };
    }

    /// <summary>Goes through the items.</summary>
    public KlvItems GetEnumerator() => Items(only: null, Version);

    /// <summary>The first occurrence of an item of <see cref="Descriptor"/>. Without a known layout, this walks the set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public KlvItem GetItem(KlvItemDescriptor item) => Find(item, Version);

    /// <summary>Checks everything that the definition declares, nested sets too, without allocating.</summary>
    /// <returns>The number of findings. Those that do not fit the span are only counted.</returns>
    public int Validate(Span<KlvFinding> findings)
    {
        var sink = new FindingSink(findings);
        SetValidator.Validate(this, ref sink);
        return sink.Count;
    }

    /// <summary>Checks everything that the definition declares, nested sets too.</summary>
    public IReadOnlyList<KlvFinding> Validate()
    {
        List<KlvFinding> findings = [];
        var sink = new FindingSink(findings);
        SetValidator.Validate(this, ref sink);
        return findings;
    }

    /// <summary>Shows a visitor every item, depth first.</summary>
    public void Accept(KlvVisitor visitor) => visitor.Walk(GetEnumerator());

    /// <summary>
    /// Writes the set as a packet of either form. Values carry over unchecked; what the other form cannot hold is an error.
    /// </summary>
    public bool TryConvert(KlvForm form, Span<byte> destination, out int written, out KlvError error) =>
        FormConverter.TryConvert(this, form, destination, out written, out error);

    /// <inheritdoc cref="TryConvert(KlvForm, Span{byte}, out int, out KlvError)"/>
    public bool TryConvert(KlvForm form, IBufferWriter<byte> destination, out KlvError error)
    {
        bool isWritten = TryConvert(form, destination.GetSpan(), out int written, out error);
        if (!isWritten && error.SizeNeeded is { } size)
        {
            isWritten = TryConvert(form, destination.GetSpan(size), out written, out error);
        }

        if (isWritten)
        {
            destination.Advance(written);
        }

        return isWritten;
    }

    /// <summary>The set's name and its items, in the order of the definition.</summary>
    public override string ToString() => SetText.Of(this);

    /// <summary>The view of a set or pack that lies inside an item.</summary>
    /// <param name="item">The item that holds it.</param>
    /// <param name="value">The item's value.</param>
    /// <param name="outer">The item's context, with the origin of its value.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static KlvSet Nested(KlvItemDescriptor item, ReadOnlySpan<byte> value, ReadContext outer)
    {
        Nesting nesting = item.Nesting;
        bool isAssumed = outer.NestedSlot == item.Slot + 1;
        return new(
            nesting.Set,
            value,
            valueStart: 0,
            new ReadContext(
                outer.Origin,
                isAssumed ? outer.NestedVersion : outer.Version,
                (byte)(outer.Depth + 1),
                nesting.IsUniversal(outer.IsUniversal),
                nesting.IsPartial(outer.Depth),
                IsVersionAssumed: isAssumed
            )
        );
    }

    /// <summary>The version of a set whose version item has these bytes, which are empty when it is absent.</summary>
    internal int VersionFrom(ReadOnlySpan<byte> stated)
    {
        if (!stated.IsEmpty && ValueReader.TryReadCode(_descriptor!.VersionItem!, stated, out ulong version))
        {
            return SetVersion.Stated(version);
        }

        return Context.IsVersionAssumed ? Context.Version : _descriptor!.UnstatedVersion(Context.Version, Context.IsPartial);
    }

    internal bool IsOf(KlvSetDescriptor descriptor) => _descriptor == descriptor;

    /// <summary>Its bytes up to the end of its items, and where those start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ReadOnlySpan<byte> ThroughItems(out int start)
    {
        if (Descriptor.Checksums is not { } checksums || Context.IsUniversal)
        {
            start = ValueStart;
            return Bytes;
        }

        (start, int end) = checksums.FindItems(Bytes, ValueStart);
        return Bytes[..end];
    }

    internal ItemCursor Walk() => new(Descriptor, ThroughItems(out int start), start, Context.IsUniversal);

    internal KlvItems Items(KlvItemDescriptor? only, int version) =>
        _descriptor is null
            ? default
            : new KlvItems(_descriptor, ThroughItems(out int start), start, Context with { Version = version }, only, Layout);

    /// <summary>The first occurrence of an item. That of a strict item is contradicted if a later one differs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal KlvItem Find(KlvItemDescriptor item, int version)
    {
        if (Layout is null || item.Declared.Strict)
        {
            return WalkTo(item, version);
        }

        int position = Layout.PositionOf(item);
        return position == KlvLayout.Absent ? default : ItemAt(position, version);
    }

    /// <summary>The item at a position of its <see cref="Layout"/>, as <c>foreach</c> gives it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal KlvItem ItemAt(int position, int version) =>
        Layout!.Items[position].ViewIn(_descriptor!, Bytes, Context with { Version = version });

    private int FindVersion()
    {
        if (_descriptor?.VersionItem is not { } item)
        {
            return _descriptor?.UnstatedVersion(Context.Version, Context.IsPartial) ?? 0;
        }

        if (Layout is { VersionPosition: var position })
        {
            return VersionFrom(position == KlvLayout.Absent ? default : Layout.Items[position].ValueIn(Bytes));
        }

        for (ItemCursor cursor = Walk(); cursor.MoveNext(); )
        {
            if (cursor.Item == item)
            {
                return VersionFrom(cursor.Value);
            }
        }

        return VersionFrom(default);
    }

    private KlvItem WalkTo(KlvItemDescriptor item, int version)
    {
        KlvItems occurrences = Items(_descriptor == item.Owner ? _descriptor.Slots[item.Slot] : item, version);
        if (!occurrences.MoveNext())
        {
            return default;
        }

        KlvItem first = occurrences.Current;
        while (item is { Declared.Strict: true, Repeats: false } && occurrences.MoveNext())
        {
            if (!occurrences.Current.Bytes.SequenceEqual(first.Bytes))
            {
                return first with { IsContradicted = true };
            }
        }

        return first;
    }

    private static KlvSetDescriptor ThrowNoValue() => throw new InvalidOperationException("The set has no value.");
}
