namespace Misb.Klv;

/// <summary>Follows a walk through a set, to tell which items start a member of its JSON. A member stands for all occurrences.</summary>
internal ref struct FirstOccurrences
{
    private readonly Span<bool> _hasOccurred;
    private HashSet<string>? _unknownNames;

    /// <param name="bySlot">Room for each slot of the set.</param>
    public FirstOccurrences(Span<bool> bySlot)
    {
        bySlot.Clear();
        _hasOccurred = bySlot;
    }

    /// <summary>Takes the next item. False if it has occurred before.</summary>
    public bool Add(scoped in KlvItem item)
    {
        if (item.Descriptor is not { } known)
        {
            return (_unknownNames ??= []).Add(SetToJson.NameOf(item));
        }

        bool isFirst = !_hasOccurred[known.Slot];
        _hasOccurred[known.Slot] = true;
        return isFirst;
    }
}
