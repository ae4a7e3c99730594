using System.Runtime.CompilerServices;

namespace Misb.Klv;

/// <summary>The layouts that a cache keeps for one set, and the decision whether looking for them pays.</summary>
/// <remarks>Only <see cref="KlvLayout.Matches"/> decides what a packet gets. All other state here affects speed alone.</remarks>
internal sealed class RecentLayouts(KlvSetDescriptor set)
{
    internal const int Capacity = 16;

    /// <summary>A layout gives way only after so many searches without it, so that more layouts than fit do not chase each other.</summary>
    internal const int StaleAfter = 256;

    /// <summary>At least so many packets go by without a search once the credit is used up.</summary>
    internal const int RestLength = 1024;

    private const int RestVariation = 61;

    // Credit is counted in comparisons that fail. A match spares a walk, which is worth a few of them.
    private const int CreditOfMatch = 4;
    private const int CreditAfterRest = 64;
    private const int MaxCredit = 256;

    private readonly Entry[] _entries = new Entry[Capacity];
    private readonly LayoutAdmission _admission = new();
    private readonly bool _isCovered = KlvLayout.Covers(set);
    private int _count;
    private int _credit = MaxCredit;
    private int _rest;
    private long _searches;
    private long _rested;

    // The layout that was found last, where it lies, and its matches that are not yet booked. Null during a rest.
    private KlvLayout? _latest;
    private int _latestEntry;
    private long _matches;

    public KlvSetDescriptor Set { get; } = set;

    /// <summary>The layout of the packet that the bytes start with, if it is known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public KlvLayout? Find(ReadOnlySpan<byte> packet)
    {
        if (_latest is { } latest && latest.Size == packet.Length && latest.Matches(packet))
        {
            _matches++;
            return latest;
        }

        if (_rest > 0)
        {
            _rest--;
            return null;
        }

        return Search(packet);
    }

    /// <summary>Shows it a packet that was read without a layout.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Consider(scoped in KlvSet packet)
    {
        if (_rest <= 0)
        {
            Learn(packet);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private KlvLayout? Search(ReadOnlySpan<byte> packet)
    {
        BookMatches();
        KlvLayout? tried = _latest?.Size == packet.Length ? _latest : null;
        _credit -= tried is null ? 0 : 1;

        long size = PacketHeader.Of(packet).PacketSize;
        Span<Entry> entries = _entries.AsSpan(0, _count);
        for (int i = 0; i < entries.Length; i++)
        {
            if (entries[i].Layout is { } layout && layout.Size == size && layout != tried)
            {
                if (layout.Matches(packet))
                {
                    (_latest, _latestEntry, _matches) = (layout, i, 1);
                    RestIfSpent();
                    return layout;
                }

                _credit--;
            }
        }

        _searches++;
        _credit--;
        RestIfSpent();
        return null;
    }

    private void BookMatches()
    {
        if (_matches > 0)
        {
            _searches += _matches;
            _entries[_latestEntry].LastUse = _searches;
            _credit = (int)Math.Min(_credit + (_matches * CreditOfMatch), MaxCredit);
            _matches = 0;
        }
    }

    private void RestIfSpent()
    {
        if (_credit <= 0)
        {
            _credit = CreditAfterRest;

            // Rests of one length could fall in step with a cycle of layouts, and make those that they hide look stale.
            _rest = RestLength + (int)(_searches % RestVariation);
            _rested += _rest;
            _latest = null;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Learn(scoped in KlvSet packet)
    {
        long now = _searches + _rested;
        if (_isCovered && _admission.MayStudy(now) && FindRoom() is int room && _admission.Admits(packet, now, replaces: room < _count))
        {
            var layout = new KlvLayout(packet);
            _entries[room] = new Entry { Layout = layout, LastUse = _searches };
            _count = Math.Max(_count, room + 1);
            (_latest, _latestEntry) = (layout, room);
        }
    }

    /// <summary>A free entry, or else the one that has been stale for longest.</summary>
    private int? FindRoom()
    {
        int count = _count;
        if (count < Capacity)
        {
            return count;
        }

        int oldest = 0;
        for (int i = 1; i < Capacity; i++)
        {
            oldest = _entries[i].LastUse < _entries[oldest].LastUse ? i : oldest;
        }

        return _searches - _entries[oldest].LastUse > StaleAfter ? oldest : null;
    }

    private struct Entry
    {
        public KlvLayout? Layout;
        public long LastUse;
    }
}
