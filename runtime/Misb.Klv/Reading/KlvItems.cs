using System.Runtime.CompilerServices;

namespace Misb.Klv;

/// <summary>
/// The items of a set, the occurrences of one item, or the elements of a list, in the order in which they were sent. Use it in
/// <c>foreach</c>.
/// </summary>
public ref struct KlvItems
{
    private readonly ReadOnlySpan<byte> _bytes;
    private readonly KlvSetDescriptor? _set;
    private readonly KlvItemDescriptor? _only;
    private readonly ReadContext _context;

    // With a layout, the items come from there and the cursor is not used.
    private readonly LayoutItem[]? _laidOut;
    private int _nextPosition;
    private ItemCursor _cursor;
    private LayoutItem _place;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal KlvItems(
        KlvSetDescriptor set,
        ReadOnlySpan<byte> bytes,
        int start,
        ReadContext context,
        KlvItemDescriptor? only,
        KlvLayout? layout = null
    )
    {
        _set = set;
        _bytes = bytes;
        _context = context;
        _only = only;
        _laidOut = layout?.Items;
        _cursor = new ItemCursor(set, bytes, start, context.IsUniversal);
        _place = new LayoutItem
        {
            RunStart = start,
            Offset = start,
            ValueStart = start,
            End = start,
        };
    }

    /// <summary>A run of items from within a set.</summary>
    internal KlvItems(KlvSetDescriptor set, ReadOnlySpan<byte> run, ReadContext context)
        : this(set, run, 0, context, only: null) => _cursor.SkipTo(0);

    /// <summary>The elements of a list.</summary>
    internal KlvItems(KlvItemDescriptor list, ReadOnlySpan<byte> bytes, ReadContext context)
        : this(list.Owner, bytes, 0, context, list) { }

    /// <summary>The current item.</summary>
    public readonly KlvItem Current
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _place.ViewIn(_set!, _bytes, _context);
    }

    /// <summary>How many are left, found by walking them.</summary>
    public readonly int Count
    {
        get
        {
            int count = 0;
            for (KlvItems rest = this; rest.MoveNext(); )
            {
                count++;
            }

            return count;
        }
    }

    /// <summary>Where the current item lies.</summary>
    internal readonly LayoutItem Place => _place;

    /// <summary>Once the walk is over: the bytes that could not be read as items.</summary>
    internal readonly ReadOnlySpan<byte> Unread => _bytes[_place.End..];

    /// <inheritdoc cref="ItemCursor.FirstLackingField"/>
    internal readonly KlvItemDescriptor? FirstLackingField => _laidOut is null ? _cursor.FirstLackingField : null;

    /// <inheritdoc cref="ItemCursor.OvercountedField"/>
    internal readonly KlvItemDescriptor? OvercountedField => _laidOut is null ? _cursor.OvercountedField : null;

    /// <inheritdoc cref="ItemCursor.HasFormerLengths"/>
    internal readonly bool HasFormerLengths => _cursor.HasFormerLengths;

    internal readonly int UnreadOffset => _context.Origin + _place.End;

    /// <summary>Whether the current item's tag or length could have been shorter.</summary>
    internal readonly bool IsPadded => _place.IsPadded;

    /// <summary>Lets <c>foreach</c> take it.</summary>
    public readonly KlvItems GetEnumerator() => this;

    /// <summary>Moves to the next item.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext() => _laidOut is { } items ? NextOf(items) : _set is not null && (_context.IsElement ? NextElement() : NextItem());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool NextOf(LayoutItem[] items)
    {
        while (_nextPosition < items.Length)
        {
            _place = items[_nextPosition++];
            if (_only is null || _place.Descriptor == _only)
            {
                return true;
            }
        }

        return false;
    }

    private bool NextItem()
    {
        do
        {
            bool endsRun = _cursor.Item is { EndsRun: true };
            int runStart = endsRun ? _place.End : _place.RunStart;
            if (!_cursor.MoveNext())
            {
                return false;
            }

            _place = new(_cursor.Item, _cursor.Tag, _cursor.HeaderStart, _cursor.ValueStart, _cursor.End, runStart, _cursor.IsPadded);
        } while (_only is not null && _cursor.Item != _only);
        return true;
    }

    private bool NextElement()
    {
        int start = _place.End;
        ReadOnlySpan<byte> rest = _bytes[start..];
        if (rest.IsEmpty || !ItemCursor.TryMeasureElement(_only!, rest, out int size, out int lengthSize))
        {
            return false;
        }

        bool isPadded = lengthSize > 0 && lengthSize != Ber.GetLengthSize(size);
        _place = new(_only, Tag: 0, start, ValueStart: start + lengthSize, End: start + lengthSize + size, _place.RunStart, isPadded);
        return true;
    }
}
