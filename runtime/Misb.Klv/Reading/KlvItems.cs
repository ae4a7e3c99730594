using Misb.Klv.CompilerServices;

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
    private ItemCursor _cursor;
    private int _headerStart;
    private int _valueStart;
    private int _end;

    // Where the items start that a codec may look back on.
    private int _runStart;

    internal KlvItems(KlvSetDescriptor set, ReadOnlySpan<byte> bytes, int start, ReadContext context, KlvItemDescriptor? only)
    {
        _set = set;
        _bytes = bytes;
        _context = context;
        _only = only;
        _cursor = new ItemCursor(set, bytes, start, context.IsUniversal);
        _runStart = start;
        _end = start;
    }

    /// <summary>A run of items from within a set.</summary>
    internal KlvItems(KlvSetDescriptor set, ReadOnlySpan<byte> run, ReadContext context)
        : this(set, run, 0, context, only: null) => _cursor.SkipTo(0);

    /// <summary>The elements of a list.</summary>
    internal KlvItems(KlvItemDescriptor list, ReadOnlySpan<byte> bytes, ReadContext context)
        : this(list.Owner, bytes, 0, context, list) { }

    /// <summary>The current item.</summary>
    public readonly KlvItem Current =>
        new(
            _set!,
            _context.IsElement ? _only : _cursor.Item,
            _cursor.Tag,
            _bytes[_runStart.._end],
            _headerStart - _runStart,
            _valueStart - _runStart,
            _context with
            {
                Origin = _context.Origin + _runStart,
            }
        );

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

    /// <summary>Once the walk is over: the bytes that could not be read as items.</summary>
    internal readonly ReadOnlySpan<byte> Unread => _bytes[_end..];

    /// <inheritdoc cref="ItemCursor.FirstLackingField"/>
    internal readonly KlvItemDescriptor? FirstLackingField => _cursor.FirstLackingField;

    /// <inheritdoc cref="ItemCursor.OvercountedField"/>
    internal readonly KlvItemDescriptor? OvercountedField => _cursor.OvercountedField;

    /// <inheritdoc cref="ItemCursor.HasFormerLengths"/>
    internal readonly bool HasFormerLengths => _cursor.HasFormerLengths;

    internal readonly int UnreadOffset => _context.Origin + _end;

    /// <summary>Whether the current item's tag or length could have been shorter.</summary>
    internal readonly bool IsPadded
    {
        get
        {
            if (!_context.IsElement)
            {
                return _cursor.IsPadded;
            }

            int lengthSize = _valueStart - _headerStart;
            return lengthSize > 0 && lengthSize != Ber.GetLengthSize(_end - _valueStart);
        }
    }

    /// <summary>Lets <c>foreach</c> take it.</summary>
    public readonly KlvItems GetEnumerator() => this;

    /// <summary>Moves to the next item.</summary>
    public bool MoveNext() => _set is not null && (_context.IsElement ? NextElement() : NextItem());

    private bool NextItem()
    {
        do
        {
            if (_cursor.Item is { Type: KlvType.Codec } or { Declared.Placement: KlvPlacement.Id })
            {
                _runStart = _end;
            }

            if (!_cursor.MoveNext())
            {
                return false;
            }

            _headerStart = _cursor.HeaderStart;
            _valueStart = _cursor.ValueStart;
            _end = _cursor.End;
        } while (_only is not null && _cursor.Item != _only);
        return true;
    }

    private bool NextElement()
    {
        ReadOnlySpan<byte> rest = _bytes[_end..];
        if (rest.IsEmpty || !ItemCursor.TryMeasureElement(_only!, rest, out int size, out int lengthSize))
        {
            return false;
        }

        _headerStart = _end;
        _valueStart = _headerStart + lengthSize;
        _end = _valueStart + size;
        return true;
    }
}
