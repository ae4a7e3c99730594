using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Misb.Klv.Faults;

namespace Misb.Klv.CompilerServices;

/// <summary>
/// Writes sets for generated encoders, JSON and conversion, in one pass. When the destination is full it goes on counting.
/// </summary>
/// <remarks>
/// This part holds the structure: sets and lists. Its siblings hold packets, the framing of items, their values, the fast paths,
/// and what an encoder has kept of a decoded set.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref partial struct KlvWriter
{
    private readonly Span<byte> _destination;
    private int _position;
    private FindingSink _sink;
    private Frame _frame;
    private bool _isAbandoned;

    internal KlvWriter(Span<byte> destination, FindingSink sink, KlvForm form)
    {
        _destination = destination[..Math.Min(destination.Length, KlvLimits.MaxPacketSize)];
        _sink = sink;
        _frame.IsUniversal = form == KlvForm.Universal;
        _frame.Version = SetVersion.Latest;
    }

    /// <summary>
    /// Whether to refuse only what cannot be encoded at all, because the caller validates the bytes or wants them as they are.
    /// </summary>
    internal bool SkipsRules { get; init; }

    /// <summary>Whether a set from JSON is laid out anew from its values, even where its bytes were kept whole.</summary>
    internal bool MendsLayout { get; init; }

    /// <summary>The version of the outermost set, if it does not state one.</summary>
    internal int? AssumedVersion { get; init; }

    internal readonly int Position => _position;

    internal readonly int FindingCount => _sink.Count;

    internal readonly bool IsUniversal => _frame.IsUniversal;

    internal readonly int Version => _frame.Version;

    internal readonly int Depth => _frame.Depth;

    /// <summary>Before a set is begun: the context in which it will be read.</summary>
    internal readonly ReadContext Place => new(Origin: 0, _frame.Version, (byte)_frame.Depth, _frame.IsUniversal, _frame.IsPartial);

    private readonly RuleContext Context => new(_frame.Version, _frame.Depth, _frame.Facts);

    /// <summary>Starts the items of a set, and checks that none is missing.</summary>
    /// <param name="set">Its descriptor.</param>
    /// <param name="present">A bit for each slot that has a value.</param>
    /// <param name="facts">The items that rules consult. They must stay alive until <see cref="EndSet"/>.</param>
    /// <param name="version">The version that it states.</param>
    /// <param name="allowPartial">Whether the caller means to leave required items out.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BeginSet(
        KlvSetDescriptor set,
        scoped ReadOnlySpan<ulong> present,
        scoped ReadOnlySpan<long> facts,
        ulong? version,
        bool allowPartial
    )
    {
        BeginSet(set, version, facts);
        ulong[] demanded = _frame.Depth == 0 ? set.DemandedStandalone : set.DemandedNested;
        ulong lacking = 0;
        for (int i = 0; i < present.Length; i++)
        {
            lacking |= demanded[i] & ~present[i];
        }

        if (lacking != 0 && !SkipsRules && !_frame.IsPartial)
        {
            CheckMissing(present, facts, allowPartial ? Demand.WritingPartial : Demand.Writing);
        }
    }

    /// <summary>Starts the fields of a pack, and checks that none is missing.</summary>
    /// <param name="pack">Its descriptor.</param>
    /// <param name="present">A bit for each field that has a value.</param>
    /// <param name="facts">The fields that rules consult. They must stay alive until <see cref="EndSet"/>.</param>
    /// <param name="whole">A bit for each field, other than those whose condition does not hold.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BeginPack(KlvSetDescriptor pack, ulong present, scoped ReadOnlySpan<long> facts, ulong whole)
    {
        BeginSet(pack, version: null, facts);
        _frame.WholePackEnd = present == whole ? _destination.Length : 0;
        if (present != whole && !SkipsRules)
        {
            CheckMissing([present], facts, Demand.Writing);
        }
    }

    /// <summary>Takes the lengths that the caller has chosen for some of the set's items.</summary>
    public void UseLengths<TItem>(KlvList<(TItem Item, int Length)> lengths)
        where TItem : struct, Enum
    {
        _frame.Lengths = MemoryMarshal.Cast<(TItem, int), (int, int)>(lengths.Span);
        _frame.FastEnd = 0;
        _frame.WholePackEnd = 0;
    }

    /// <summary>Ends the items of a set or pack.</summary>
    public void EndSet()
    {
        if ((_frame.Set.IsPack && _frame.WholePackEnd == 0) || !_frame.Lengths.IsEmpty)
        {
            WriteEmptyItemsToEnd();
        }

        _frame.Facts = default;
    }

    /// <summary>Writes items that the definition does not have.</summary>
    public void WriteUnknown(KlvList<KlvUnknownItem> items)
    {
        foreach (KlvUnknownItem item in items)
        {
            WriteUnknown(item.Tag, item.Key, item.Value.Span);
        }
    }

    /// <summary>Writes a nested set or pack.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void WriteNested<T>(int slot, in T value)
        where T : struct, IKlvEncoder
    {
        if (TryBeginNested(ItemAt(slot), out Frame outer, out OpenLength length))
        {
            int start = _position;
            Unsafe.AsRef(in value).WriteTo(ref this);
            EndNested(outer, length);
            if (_position == start)
            {
                CheckEmptyNested(slot);
            }
        }
    }

    /// <summary>Checks how often a repeated item occurs.</summary>
    public void CheckCount(int slot, int count)
    {
        if (!SkipsRules)
        {
            PresenceRules.CheckCount(ItemAt(slot), count, Context, ref _sink);
        }
    }

    /// <summary>Starts a list; what is written to its slot until <see cref="EndList"/> is an element.</summary>
    public void BeginList(int slot, int count)
    {
        CheckCount(slot, count);
        _frame.List = BeginItem(ItemAt(slot));
        _frame.IsInList = true;
    }

    /// <summary>Ends a list.</summary>
    public void EndList()
    {
        _frame.IsInList = false;
        EndItem(_frame.List);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void BeginSet(KlvSetDescriptor set, ulong? version, scoped ReadOnlySpan<long> facts = default)
    {
        _frame.Facts = MemoryMarshal.CreateReadOnlySpan(ref MemoryMarshal.GetReference(facts), facts.Length);
        _frame.Set = set;
        _frame.Start = _position;
        _frame.FastEnd = set.HasByteHeaders && !_frame.IsUniversal ? _destination.Length : 0;
        if (version is { } stated)
        {
            _frame.Version = SetVersion.Stated(stated);
        }
        else if (_frame.Depth == 0 && AssumedVersion is { } assumed)
        {
            _frame.Version = assumed;
        }
        else
        {
            _frame.Version = set.UnstatedVersion(_frame.Version, _frame.IsPartial);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    internal void CheckMissing(scoped ReadOnlySpan<ulong> present, scoped ReadOnlySpan<long> facts, Demand demand)
    {
        _sink.Offset = _position;
        PresenceRules.CheckMissing(_frame.Set, present, demand, new RuleContext(_frame.Version, _frame.Depth, facts), ref _sink);
    }

    /// <summary>Refuses each field of a pack that is there although its condition fails, since it would be read as the next.</summary>
    internal void CheckConditions(scoped ReadOnlySpan<ulong> present, scoped ReadOnlySpan<long> facts)
    {
        var context = new RuleContext(_frame.Version, _frame.Depth, facts);
        foreach (KlvItemDescriptor field in _frame.Set.Slots)
        {
            if (field.Condition is { } condition && PresenceRules.Has(present, field.Slot) && context.Meets(condition) == false)
            {
                _sink.Report(field, new NotAllowed(WordIndex: null), condition);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool TryBeginNested(KlvItemDescriptor item, out Frame outer, out OpenLength length)
    {
        length = BeginItem(item);
        outer = _frame;
        if (_frame.Depth >= KlvLimits.MaxDepth || _isAbandoned)
        {
            Abandon(item);
            return false;
        }

        Nesting nesting = item.Nesting;
        _frame = default;
        _frame.Version = outer.Version;
        _frame.Depth = outer.Depth + 1;
        _frame.IsUniversal = nesting.IsUniversal(outer.IsUniversal);
        _frame.IsPartial = nesting.IsPartial(outer.Depth);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void EndNested(in Frame outer, OpenLength length)
    {
        EndValue();
        _frame = outer;
        EndItem(length);
    }

    /// <summary>A nested set with no items is an item of zero length, which means "unknown".</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void CheckEmptyNested(int slot)
    {
        KlvItemDescriptor item = ItemAt(slot);
        if (!SkipsRules && !item.IsList && !_frame.Set.IsPack)
        {
            PresenceRules.CheckZeroLength(item, Context, ref _sink);
        }
    }

    /// <summary>Tells whether all went well. The sink must be one that takes errors only.</summary>
    internal bool Finish(out int written)
    {
        if (_position > _destination.Length)
        {
            _sink.Offset = 0;
            if (_position > KlvLimits.MaxPacketSize)
            {
                _sink.Report(_frame.Set, new PacketTooLarge(_position, KlvLimits.MaxPacketSize));
            }
            else
            {
                _sink.Report(_frame.Set, new BufferTooSmall(_destination.Length, Needed: _position));
            }
        }

        written = _sink.Count == 0 ? _position : 0;
        return _sink.Count == 0;
    }

    /// <summary>Refuses a value, for a reason that completes "Set.Item …".</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    internal void Refuse(object subject, string reason)
    {
        _sink.Offset = _position;
        _sink.ReportInvalid(subject, reason);
    }

    /// <summary>Refuses a field that a reader would look for in the wrong bytes.</summary>
    internal void Refuse(KlvItemDescriptor field, MiscountedField fault)
    {
        _sink.Offset = _position;
        _sink.Report(field, fault);
    }

    /// <summary>Refuses what the form that is being written cannot hold.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    internal void Refuse(object subject, FormObstacle obstacle)
    {
        _sink.Offset = _position;
        _sink.Report(subject, new NoSuchForm(obstacle));
    }

    // Encoders can hold each other in a cycle, which would take exponential time to walk down to the limit everywhere.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Abandon(KlvItemDescriptor item)
    {
        if (!_isAbandoned)
        {
            _sink.Report(item, new NestedTooDeeply(KlvLimits.MaxDepth));
            _isAbandoned = true;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly KlvItemDescriptor ItemAt(int slot) => _frame.Set.Slots[slot].ForVersion(_frame.Version);

    /// <summary>The state of the set that is being written.</summary>
    internal ref struct Frame
    {
        public KlvSetDescriptor Set;
        public ReadOnlySpan<long> Facts;
        public ReadOnlySpan<(int Id, int Length)> Lengths;
        public KlvKeptItems? Kept;
        public OpenLength List;
        public int Version;
        public int Depth;
        public int Start;

        // How far the fast paths may write; 0 where they do not apply.
        public int FastEnd;

        // The same for the fields of a pack that has all of them.
        public int WholePackEnd;

        // Slots before this one have been written or passed over.
        public int NextSlot;

        // One more than where the items start that codecs have gathered before themselves; 0 for nowhere.
        public int GatheredStart;
        public bool IsUniversal;
        public bool IsPartial;
        public bool IsInList;
    }

    /// <summary>A length that is filled in once its value has been written.</summary>
    /// <param name="ValueStart">Where the value starts.</param>
    /// <param name="Size">The bytes of a length of fixed size, or <see cref="BerLength"/> or <see cref="NoLength"/>.</param>
    internal readonly record struct OpenLength(int ValueStart, int Size);
}
