using System.Runtime.CompilerServices;
using Misb.Klv.Faults;

namespace Misb.Klv.CompilerServices;

// What goes around a value: its tag or key, and its length.
public ref partial struct KlvWriter
{
    // What stands in place of a fixed size for a length in BER, for a value that has no length, and for a tag in BER-OID.
    private const int BerLength = 0;
    private const int NoLength = -1;
    private const int OidTag = 0;

    private const int NotChosen = -1;

    /// <summary>Where counting stops: far past any packet, and safe from overflow.</summary>
    private const int MaxPosition = int.MaxValue / 2;

    /// <summary>The size of an item's length in the set that is being written.</summary>
    private readonly int ItemLengthSize => _frame.IsUniversal ? _frame.Set.Global?.LengthSize ?? BerLength : _frame.Set.Declared.LengthSize;

    /// <summary>Copies bytes that are already whole items.</summary>
    internal void WriteEncoded(scoped ReadOnlySpan<byte> bytes, KlvItemDescriptor? item = null)
    {
        if (item is not null)
        {
            PassTo(item.Slot);
        }

        _ = bytes.TryCopyTo(Reserve(bytes.Length));
    }

    /// <summary>The bytes from a position on. False if they have not all found room, or something has been refused.</summary>
    internal readonly bool TryGetWritten(int start, out ReadOnlySpan<byte> bytes)
    {
        bytes = IsWhole ? _destination[start.._position] : default;
        return IsWhole;
    }

    /// <summary>Moves on to a pack's field, and tells where it will start.</summary>
    internal int StartOf(KlvItemDescriptor field)
    {
        PassTo(field.Slot);
        return _position;
    }

    /// <summary>The first field that a reader of the pack so far would end behind a position. Null too if the pack is not whole.</summary>
    internal readonly KlvItemDescriptor? FindFieldEndingBehind(int position)
    {
        if (!IsWhole)
        {
            return null;
        }

        var cursor = new ItemCursor(_frame.Set, _destination[.._position], _frame.Start, isUniversal: false);
        while (cursor.MoveNext())
        {
            if (cursor.End > position)
            {
                return cursor.Item;
            }
        }

        return null;
    }

    /// <summary>Writes an item with any value bytes.</summary>
    internal void WriteRaw(KlvItemDescriptor item, scoped ReadOnlySpan<byte> value) =>
        _ = value.TryCopyTo(BeginItem(item, value.Length, value));

    internal void WriteUnknown(uint? tag, KlvKey? key, scoped ReadOnlySpan<byte> value)
    {
        KlvSetDescriptor set = _frame.Set;
        int tagSize = set.Declared.TagSize;
        bool tagFits = tag is { } given && (tagSize is OidTag or sizeof(uint) || given >> (8 * tagSize) == 0);
        if (_frame.IsUniversal ? key is null : !tagFits)
        {
            Refuse(set, _frame.IsUniversal ? FormObstacle.UnknownItemWithoutKey : FormObstacle.UnknownItemWithoutTag);
            return;
        }

        KlvItemDescriptor? known = _frame.IsUniversal ? set.FindItem(key!.Value) : set.FindItem((int)tag!.Value);
        if (known is not null)
        {
            Refuse(known, "is in the definition, so it cannot be written as an unknown item");
        }
        else
        {
            WriteName(tag.GetValueOrDefault(), key.GetValueOrDefault());
            WriteLength(set, ItemLengthSize, value.Length);
            WriteEncoded(value);
        }
    }

    /// <summary>
    /// Of an item's ULs, the one that agrees with its value where they differ, as the key of a UMID does; otherwise the first.
    /// </summary>
    internal static KlvKey ChooseKey(KlvItemDescriptor item, scoped ReadOnlySpan<byte> value)
    {
        KlvKey[] keys = item.KeyArray;
        for (int candidate = 1; candidate < keys.Length && value.Length >= KlvKey.Size; candidate++)
        {
            bool agrees = true;
            for (int i = 0; i < KlvKey.Size; i++)
            {
                agrees &= keys[candidate][i] == keys[0][i] || keys[candidate][i] == value[i];
            }

            if (agrees)
            {
                return keys[candidate];
            }
        }

        return keys[0];
    }

    /// <summary>Takes the next bytes of the destination; empty when they do not fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Reserve(int size)
    {
        int start = _position;
        long end = (long)start + size;
        _position = (int)Math.Min(end, MaxPosition);
        return end <= _destination.Length ? _destination.Slice(start, size) : default;
    }

    /// <summary>Writes the header of a value of known size, and gives the room for the value.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Span<byte> BeginItem(KlvItemDescriptor item, int size, scoped ReadOnlySpan<byte> value = default)
    {
        WriteLength(item, WriteHeader(item, value), size);
        return Reserve(size);
    }

    /// <summary>Writes the header of a value whose size is not yet known; <see cref="EndItem"/> fills in its length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private OpenLength BeginItem(KlvItemDescriptor item) =>
        !_frame.IsInList && TryBeginShort(item.UnconditionalTag, 0)
            ? new OpenLength(_position, Size: _frame.Set.Declared.LengthSize)
            : BeginAnyItem(item);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private OpenLength BeginAnyItem(KlvItemDescriptor item)
    {
        int lengthSize = WriteHeader(item, default);
        WriteLength(item, lengthSize, 0);
        return new OpenLength(_position, lengthSize);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndItem(OpenLength open)
    {
        int length = _position - open.ValueStart;
        if (open.Size == BerLength && (uint)length < ShortHeader.Limit && _position <= _destination.Length)
        {
            _destination[open.ValueStart - 1] = (byte)length;
        }
        else
        {
            EndAnyItem(open, length);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void EndAnyItem(OpenLength open, int length)
    {
        if (open.Size > 0 && CheckLengthFits(_frame.Set, open.Size, length) && _position <= _destination.Length)
        {
            BigEndian.Write(_destination.Slice(open.ValueStart - open.Size, open.Size), (ulong)length);
        }
        else if (
            open.Size == BerLength
            && length >= ShortHeader.Limit
            && Reserve(Ber.GetLengthSize(length) - 1) is { IsEmpty: false } growth
        )
        {
            // One byte was kept for the length, so the value moves up.
            _destination.Slice(open.ValueStart, length).CopyTo(_destination[(open.ValueStart + growth.Length)..]);
            _ = Ber.WriteLength(_destination[(open.ValueStart - 1)..], length);
        }
    }

    /// <summary>
    /// Writes what names the item, if anything does, and gives the size of its length as <see cref="OpenLength"/> counts it.
    /// </summary>
    private int WriteHeader(KlvItemDescriptor item, scoped ReadOnlySpan<byte> value)
    {
        if (_frame.IsInList)
        {
            return item.Declared.List == KlvListKind.Prefixed ? BerLength : NoLength;
        }

        if (item.Slot >= _frame.NextSlot)
        {
            PassTo(item.Slot);
            if (!SkipsRules && item.PresenceRules.Length > 0)
            {
                _sink.Offset = _position;
                PresenceRules.CheckAllowed(item, Context, ref _sink);
            }
        }

        if (_frame.Set.IsPack || item.Declared.Placement == KlvPlacement.Id)
        {
            return item.Declared.Placement == KlvPlacement.Prefixed ? _frame.Set.Declared.LengthSize : NoLength;
        }

        if (_frame.IsUniversal && item.KeyArray.Length == 0)
        {
            Refuse(item, FormObstacle.NoItemKey);
            return BerLength;
        }

        WriteName((uint)item.Declared.Tag, _frame.IsUniversal ? ChooseKey(item, value) : default);
        return ItemLengthSize;
    }

    private void WriteName(uint tag, KlvKey key)
    {
        if (_frame.IsUniversal && _frame.Set.Global is { } global)
        {
            WriteGlobalTag(global, key);
            return;
        }

        int tagSize = _frame.Set.Declared.TagSize;
        int localSize = tagSize == OidTag ? Ber.GetOidSize(tag) : tagSize;
        Span<byte> room = Reserve(_frame.IsUniversal ? KlvKey.Size : localSize);
        if (room.IsEmpty)
        {
            return;
        }

        if (_frame.IsUniversal)
        {
            key.CopyTo(room);
        }
        else if (tagSize == OidTag)
        {
            _ = Ber.WriteOid(room, tag);
        }
        else
        {
            BigEndian.Write(room, tag);
        }
    }

    private void WriteGlobalTag(GlobalSet global, KlvKey key)
    {
        Span<byte> whole = stackalloc byte[KlvKey.Size];
        Span<byte> tag = stackalloc byte[GlobalSet.MaxTagSize];
        key.CopyTo(whole);
        int size = global.WriteTag(whole, tag);
        if (size == 0)
        {
            Refuse(_frame.Set, $"is a global set, in which no tag stands for the key {key}");
        }

        WriteEncoded(tag[..size]);
    }

    private void WriteLength(object subject, int lengthSize, int length)
    {
        if (lengthSize > 0 && CheckLengthFits(subject, lengthSize, length))
        {
            BigEndian.Write(Reserve(lengthSize), (ulong)length);
        }
        else if (lengthSize == BerLength && Reserve(Ber.GetLengthSize(length)) is { IsEmpty: false } room)
        {
            _ = Ber.WriteLength(room, length);
        }
    }

    private bool CheckLengthFits(object subject, int lengthSize, int length)
    {
        bool fits = (long)length >> (8 * lengthSize) == 0;
        if (!fits)
        {
            Refuse(subject, FormObstacle.LengthDoesNotFit);
        }

        return fits;
    }

    /// <summary>The length that the caller has chosen for an item, or <see cref="NotChosen"/>.</summary>
    private readonly int ChosenLength(KlvItemDescriptor item)
    {
        foreach ((int id, int length) in _frame.Lengths)
        {
            if (id == item.Id)
            {
                return length;
            }
        }

        return NotChosen;
    }

    /// <summary>
    /// Moves on to a slot, writing zero lengths for those on the way that were asked for, or that keep a pack's fields in place.
    /// A malformed item that the encoder has kept is written on the way too.
    /// </summary>
    private void PassTo(int slot)
    {
        bool isPack = _frame.Set.IsPack;
        while ((isPack || !_frame.Lengths.IsEmpty) && _frame.NextSlot < slot)
        {
            KlvItemDescriptor passed = _frame.Set.Slots[_frame.NextSlot++];
            bool isWrittenEmpty = isPack
                ? passed is { Declared.Placement: KlvPlacement.Prefixed, Condition: null }
                : !passed.IsChecksum && ChosenLength(passed) == 0;
            if (ChosenLength(passed) != 0 && _frame.Kept?.FindMalformed(passed.Slot) is { } malformed)
            {
                WriteKept(malformed);
            }
            else if (isWrittenEmpty)
            {
                if (!SkipsRules && !isPack)
                {
                    PresenceRules.CheckZeroLength(passed, Context, ref _sink);
                }

                _ = BeginItem(passed, 0);
            }
        }

        _frame.NextSlot = Math.Max(_frame.NextSlot, slot + 1);
    }

    private void WriteEmptyItemsToEnd()
    {
        KlvItemDescriptor[] slots = _frame.Set.Slots;
        int end = slots.Length;
        for (int slot = end - 1; slot >= _frame.NextSlot && !IsWrittenWithoutValue(slots[slot]); slot--)
        {
            // A required field that is missing has been refused, or is being passed on as it came.
            bool isRequiredField = _frame.Set.IsPack && slots[slot].RuleOf(KlvRuleKind.Required) is not null;
            if (slots[slot].Declared.Optional || isRequiredField || slot == _frame.Kept?.EarlyEnd)
            {
                end = slot;
            }
        }

        PassTo(end);
    }

    private readonly bool IsWrittenWithoutValue(KlvItemDescriptor item) =>
        ChosenLength(item) == 0 || _frame.Kept?.FindMalformed(item.Slot) is not null;

    /// <summary>Moves the items that a codec's value describes to the end, where the value is about to be written.</summary>
    private void GatherBefore(KlvItemDescriptor item, scoped ReadOnlySpan<int> tags)
    {
        // Zero-length items of earlier slots must not come between the gathered items and this one.
        PassTo(item.Slot);
        _frame.NextSlot = item.Slot;
        foreach (int tag in tags)
        {
            if (_position <= _destination.Length && !_destination.IsEmpty && !TryGather(tag))
            {
                Refuse(item, "describes an item that is not set, or that another such item describes");
            }
        }
    }

    /// <summary>Moves an item that is already written to the end, for a codec that describes the items before it.</summary>
    private bool TryGather(int tag)
    {
        if (_frame.GatheredStart == 0)
        {
            _frame.GatheredStart = _position + 1;
        }

        var cursor = new ItemCursor(_frame.Set, _destination[..(_frame.GatheredStart - 1)], _frame.Start, _frame.IsUniversal);
        while (cursor.MoveNext())
        {
            if (cursor.Item?.Tag == tag)
            {
                // Three reversals rotate the item to the end, in place.
                int size = cursor.End - cursor.HeaderStart;
                Span<byte> moved = _destination[cursor.HeaderStart.._position];
                moved[..size].Reverse();
                moved[size..].Reverse();
                moved.Reverse();
                _frame.GatheredStart -= size;
                return true;
            }
        }

        return false;
    }
}
