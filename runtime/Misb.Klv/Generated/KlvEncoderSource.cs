using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Text;
using Misb.Klv.Faults;

namespace Misb.Klv.CompilerServices;

/// <summary>A decoded set on its way into a generated encoder.</summary>
/// <remarks>Each item ends up in a property, among the zero lengths or in <see cref="Kept"/>, or else the whole set is refused.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct KlvEncoderSource
{
    private const string WayOut = ", so an encoder cannot hold all of it; change the packet with TryUpdate instead";

    private readonly bool[] _isSent;
    private readonly List<int> _zeroLengthIds = [];
    private KlvKeptItems? _kept;

    internal KlvEncoderSource(KlvSet set)
    {
        Set = set;
        _isSent = new bool[set.Descriptor.Slots.Length];
        _kept = set.AssumedVersion is null ? null : new KlvKeptItems(set);
        KlvItems items = set.GetEnumerator();
        while (items.MoveNext())
        {
            Inspect(items.Current);
        }

        if (!items.Unread.IsEmpty)
        {
            throw Refusal(set.Descriptor, "ends in bytes that are no item");
        }

        if (items.FirstLackingField is { } lacking)
        {
            Keeper.EarlyEnd = lacking.Slot;
        }
    }

    /// <summary>The set.</summary>
    public KlvSet Set { get; }

    /// <summary>What no property can hold; null when there is nothing. It is complete once all items have been taken.</summary>
    public readonly KlvKeptItems? Kept => _kept;

    /// <summary>The items that the definition does not have.</summary>
    public readonly KlvList<KlvUnknownItem> UnknownItems => KlvUnknownItem.AllOf(Set);

    private KlvKeptItems Keeper => _kept ??= new KlvKeptItems(Set);

    /// <summary>The items that were sent without a value.</summary>
    public readonly KlvList<(TItem Item, int Length)> ZeroLengths<TItem>()
        where TItem : struct, Enum => _zeroLengthIds.Select(id => (Unsafe.BitCast<int, TItem>(id), 0)).ToArray();

    /// <summary>A real number, or the stand-in of a special value.</summary>
    public readonly double? Number(int slot) => One(slot, KlvOwned.NumberOrSpecial);

    /// <summary>The value of an item; null when it has none.</summary>
    public readonly T? One<T>(int slot, KlvItemReader<T?> read)
        where T : struct =>
        _isSent[slot] && Set.GetItem(Set.Descriptor.Slots[slot]) is { State: KlvState.Value or KlvState.Special } item ? read(item) : null;

    /// <summary>The values of a list or a repeated item.</summary>
    public readonly KlvList<T> Many<T>(int slot, KlvItemReader<T?> read)
        where T : struct => HasValues(slot) ? KlvOwned.ReadAll(Set, slot, read).Select(value => value!.Value).ToArray() : null;

    /// <summary>The texts of a list or a repeated item.</summary>
    public readonly KlvList<string> Texts(int slot) =>
        HasValues(slot) ? KlvOwned.ReadAll(Set, slot, static item => item.AsText().ToString()!).ToArray() : null;

    /// <summary>Keeps an item as bytes, since its property's type cannot be made from them. Tells whether it was sent.</summary>
    public bool KeepWhole(int slot)
    {
        foreach (KlvItem item in Set.Items(Set.Descriptor.Slots[slot], Set.Version))
        {
            Keeper.AddWhole(item);
        }

        return _isSent[slot];
    }

    private static KlvException Refusal(object subject, string reason) => new(new KlvError(InvalidValue.Because(subject, reason + WayOut)));

    /// <summary>Whether a property has no value for the item, although it has bytes.</summary>
    private static bool IsUnreadable(in KlvItem item) =>
        item.State == KlvState.Malformed
        || (
            item.Descriptor!.Enum is { } names
            && item.AsBits() is { } number
            && item.AsInt64() is not (>= int.MinValue and <= int.MaxValue)
            && !names.Defines(number)
        );

    private readonly bool HasValues(int slot) => _isSent[slot] && !_zeroLengthIds.Contains(Set.Descriptor.Slots[slot].Id);

    private void Inspect(in KlvItem item)
    {
        if (item.Descriptor is not { IsChecksum: false } known)
        {
            return;
        }

        bool isRepeat = _isSent[known.Slot];
        _isSent[known.Slot] = true;
        if (known.Declared.Placement == KlvPlacement.Shared && item.Bytes.Length != known.Declared.Length)
        {
            Keeper.SharedWidth = item.Bytes.Length;
        }

        if (known.Type == KlvType.Codec)
        {
            // The encoder asks for it with KeepWhole.
            return;
        }

        if (isRepeat && !known.Repeats)
        {
            RefuseIfOther(item, known);
        }
        else if (
            item.State == KlvState.ZeroLength
            && (!known.Repeats || Set.Items(Set.Descriptor.Slots[known.Slot], Set.Version).Count == 1)
        )
        {
            _zeroLengthIds.Add(known.Id);
        }
        else if (item.IsList)
        {
            InspectList(item.AsList(), known);
        }
        else if (known.Repeats)
        {
            InspectOneOfMany(item, known);
        }
        else if (IsUnreadable(item))
        {
            Keeper.AddMalformed(item);
        }
        else
        {
            KeepExactBytes(item, known);
        }
    }

    private readonly void RefuseIfOther(in KlvItem repeat, KlvItemDescriptor known)
    {
        if (!Set.GetItem(known).Bytes.SequenceEqual(repeat.Bytes))
        {
            throw Refusal(known, "occurs again with another value");
        }
    }

    private void InspectList(KlvItems elements, KlvItemDescriptor known)
    {
        while (elements.MoveNext())
        {
            InspectOneOfMany(elements.Current, known);
        }

        if (!elements.Unread.IsEmpty)
        {
            throw Refusal(known, "ends in bytes that are no element");
        }
    }

    private void InspectOneOfMany(in KlvItem item, KlvItemDescriptor known)
    {
        // An empty nested set is an encoder without items. No other type has such a value.
        if (IsUnreadable(item) || (item.State == KlvState.ZeroLength && known.Type != KlvType.Nested))
        {
            throw Refusal(known, "has an empty or malformed value among its values");
        }

        KeepExactBytes(item, known);
    }

    /// <summary>Keeps the bytes of a value that says less than they do: a number of another precision, or a text with bad bytes.</summary>
    private void KeepExactBytes(in KlvItem item, KlvItemDescriptor known)
    {
        if (known.Type is KlvType.Imap or KlvType.Ieee && !CanonicalForm.Has(item))
        {
            Keeper.AddNumber(item, KlvOwned.NumberOrSpecial(item)!.Value);
        }
        else if (item.AsText().ToString() is { } text && text.Contains((char)Rune.ReplacementChar.Value))
        {
            Keeper.AddText(item, text);
        }
    }
}
