using System.Buffers;
using System.Text.Json;

namespace Misb.Klv;

/// <summary>
/// Changes to one packet of any set, at any depth. Lengths and the checksum follow, and every other byte stays, faults included.
/// </summary>
/// <remarks>
/// Name the items and sets by their views, as a walk through the packet gives them. A checksum that was wrong stays wrong by the same bits,
/// and one that was missing stays missing. A patch is for one thread.
/// </remarks>
public sealed class KlvPatch
{
    private readonly List<ItemChange> _changes = [];
    private KlvError _error;

    // The findings about a value can change only with its bytes, unless a change lies in a nested set or is one that rules depend on.
    private readonly List<int> _changedSlots = [];
    private bool _reachesOthers;

    /// <summary>Whether nothing is to change.</summary>
    public bool IsEmpty => _changes.Count == 0 && _error.Rule is null;

    /// <summary>Gives an item a value, in the place of all its occurrences in a set, or as a new item if there are none.</summary>
    /// <param name="set">The packet, or a set within it.</param>
    /// <param name="item">An item of that set.</param>
    /// <param name="value">The value as <see cref="KlvJson"/> reads it. For an item that repeats, an array gives each occurrence.</param>
    public void Set(scoped in KlvSet set, KlvItemDescriptor item, JsonElement value) => Set(set, item, new NewValue(value));

    /// <summary>As with JSON, but takes the bytes of one occurrence's value, which are written as they are.</summary>
    public void Set(scoped in KlvSet set, KlvItemDescriptor item, ReadOnlySpan<byte> value) => Set(set, item, new NewValue(value));

    /// <summary>Takes out one occurrence of an item, which need not be in the definition.</summary>
    /// <param name="item">An item of the packet, or of a set within it. It cannot be an element of a list.</param>
    public void Remove(scoped in KlvItem item)
    {
        if (item.State == KlvState.Absent || item.Context.IsElement)
        {
            throw new ArgumentException("Only an item that a set holds can be removed.", nameof(item));
        }

        NoteReach(item.Descriptor, item.Context.Depth);
        _changes.Add(ItemChange.InPlaceOf(item, []));
    }

    /// <summary>Forgets the changes, so that the patch can serve the next packet.</summary>
    public void Clear()
    {
        _changes.Clear();
        _error = default;
        _changedSlots.Clear();
        _reachesOthers = false;
    }

    /// <summary>Writes the packet with its changes. Of two changes to one item the later counts, and so does the outer of two.</summary>
    /// <param name="packet">The view in which the changes were named.</param>
    /// <param name="destination">Advanced only on success.</param>
    /// <param name="error">A value that cannot be encoded, a change that would alter the meaning of other items, or a broken rule.</param>
    /// <param name="checkRules">Whether to refuse a change that breaks a rule. The faults that the packet came with never stop it.</param>
    public bool TryApply(scoped in KlvSet packet, IBufferWriter<byte> destination, out KlvError error, bool checkRules = true)
    {
        ArgumentNullException.ThrowIfNull(destination);
        var splicer = new SetSplicer(_changes);
        byte[] bytes = _error.Rule is null ? splicer.Splice(packet) : [];
        error = _error.Rule is null ? splicer.Error : _error;
        List<int>? changedSlots = _reachesOthers ? null : _changedSlots;
        if (error.Rule is not null || (checkRules && !SetUpdater.AddsNoError(packet, bytes, out error, changedSlots)))
        {
            return false;
        }

        destination.Write(bytes);
        return true;
    }

    private void NoteReach(KlvItemDescriptor? item, int depth)
    {
        _reachesOthers |= depth > 0;
        if (item is null)
        {
            return;
        }

        KlvItemDescriptor latest = item.Owner.Slots[item.Slot];
        _reachesOthers |= item.Type == KlvType.Nested || item.Owner.FactItems.Contains(latest) || latest == item.Owner.VersionItem;
        _changedSlots.Add(item.Slot);
    }

    private void Set(scoped in KlvSet set, KlvItemDescriptor item, scoped NewValue value)
    {
        ArgumentNullException.ThrowIfNull(item);
        if (item.Owner != set.Descriptor || item.IsChecksum)
        {
            throw new ArgumentException($"{item} is no item that can be set in {set.Descriptor}.", nameof(item));
        }

        item = item.Owner.Slots[item.Slot];
        NoteReach(item, set.Context.Depth);
        if (!ItemEncoder.TryEncode(set, item, value, out byte[] encoded, out KlvError error))
        {
            _error = _error.Rule is null ? error : _error;
            return;
        }

        bool isPlaced = false;
        foreach (KlvItem occurrence in set.Items(item, set.Version))
        {
            bool isAlike = ItemEncoder.HasSameValue(occurrence, set, encoded);
            byte[] bytes = isAlike ? occurrence.Encoded.ToArray() : encoded;
            _changes.Add(ItemChange.InPlaceOf(occurrence, isPlaced ? [] : bytes));
            isPlaced = true;
        }

        if (!isPlaced)
        {
            _changes.Add(ItemChange.AddedTo(set, item, encoded));
        }
    }
}
