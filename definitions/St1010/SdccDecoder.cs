using Misb.Klv;

namespace Misb.St1010;

/// <summary>Reads an ST 1010 pack: the standard deviations of the items directly before it, and their correlations.</summary>
public readonly ref struct SdccDecoder
{
    private readonly SdccLayout _layout;
    private readonly KlvItem _item;

    /// <summary>Views an item whose codec is the pack's.</summary>
    public SdccDecoder(KlvItem item)
    {
        if (item is { Descriptor.Codec: SdccCodec, IsList: false, State: KlvState.Value })
        {
            _item = item;
            _ = _layout.Read(item.Bytes);
        }
    }

    /// <summary>False when the item is absent, has zero length or is malformed.</summary>
    public bool HasValue => Size > 0;

    /// <summary>How many items it describes.</summary>
    public int Size => _layout.Size;

    /// <summary>How many correlations it has room for: one for each pair of items, or none.</summary>
    public int CorrelationCount => _layout.CorrelationCount;

    /// <summary>The items that it describes, in order; none when too few lie before it.</summary>
    public KlvItems Members
    {
        get
        {
            KlvItems members = _item.Preceding;
            int surplus = members.Count - Size;
            for (int i = 0; i < surplus; i++)
            {
                _ = members.MoveNext();
            }

            return surplus < 0 ? default : members;
        }
    }

    /// <summary>
    /// Copies the deviations and gives their number: <see cref="Size"/>, or 0 when none are sent. One is null when its member has no
    /// range to read it by.
    /// </summary>
    public int CopyDeviationsTo(scoped Span<double?> destination)
    {
        ParseControl control = _layout.Control;
        if (control.DeviationSize == 0)
        {
            return 0;
        }

        KlvItems members = control.AreDeviationsMapped ? Members : default;
        for (int i = 0; i < Size; i++)
        {
            ReadOnlySpan<byte> bytes = _layout.Deviations.Slice(i * control.DeviationSize, control.DeviationSize);
            if (control.AreDeviationsMapped)
            {
                KlvItemDescriptor? member = members.MoveNext() ? members.Current.Descriptor : null;
                destination[i] = SdccCodec.DeviationRange(member)?.Decode(bytes);
            }
            else
            {
                destination[i] = Ieee.Read(bytes);
            }
        }

        return Size;
    }

    /// <summary>
    /// Copies the upper triangle of correlations row by row, and gives <see cref="CorrelationCount"/>. One that is not sent is null.
    /// </summary>
    public int CopyCorrelationsTo(scoped Span<double?> destination)
    {
        ParseControl control = _layout.Control;
        ReadOnlySpan<byte> rest = _layout.Correlations;
        for (int pair = 0; pair < CorrelationCount; pair++)
        {
            if (!_layout.IsSent(pair))
            {
                destination[pair] = null;
                continue;
            }

            ReadOnlySpan<byte> bytes = rest[..control.CorrelationSize];
            destination[pair] = control.AreCorrelationsMapped ? SdccLayout.CorrelationRange.Decode(bytes) : Ieee.Read(bytes);
            rest = rest[bytes.Length..];
        }

        return CorrelationCount;
    }
}
