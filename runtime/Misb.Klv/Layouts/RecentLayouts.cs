using System.Runtime.CompilerServices;

namespace Misb.Klv;

/// <summary>The layouts that a cache keeps for one set, and the decision whether looking for them pays.</summary>
/// <remarks>Only <see cref="KlvLayout.Matches"/> decides what a packet gets. All other state here affects speed alone.</remarks>
internal sealed class RecentLayouts(KlvSetDescriptor set)
{
    internal const int Capacity = 16;

    /// <summary>A layout gives way only after so many searches without it, so that more layouts than fit do not chase each other.</summary>
    internal const int StaleAfter = 256;

    /// <summary>How many packets go by without a search once the credit is used up.</summary>
    internal const int RestLength = 1024;

    // Credit is counted in comparisons that fail. A match spares a walk, which is worth a few of them.
    private const int CreditOfMatch = 4;
    private const int CreditAfterRest = 64;
    private const int MaxCredit = 256;

    private readonly Entry[] _entries = new Entry[Capacity];
    private readonly LayoutAdmission _admission = new();
    private readonly bool _isCovered = KlvLayout.Covers(set);
    private int _count;
    private int _latest;
    private int _credit = MaxCredit;
    private int _rest;
    private long _searches;
    private long _rested;

    public KlvSetDescriptor Set { get; } = set;

    /// <summary>The layout of the packet that the bytes start with, if it is known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public KlvLayout? Find(ReadOnlySpan<byte> packet)
    {
        if (_rest > 0)
        {
            _rest--;
            return null;
        }

        _searches++;
        ref Entry latest = ref _entries[_latest];
        if (latest.Layout is { } layout && layout.Size == packet.Length)
        {
            if (layout.Matches(packet))
            {
                NoteMatch(ref latest);
                return layout;
            }

            _credit--;
            return Search(packet, tried: layout);
        }

        return Search(packet, tried: null);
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
    private KlvLayout? Search(ReadOnlySpan<byte> packet, KlvLayout? tried)
    {
        long size = PacketHeader.Of(packet).PacketSize;
        Span<Entry> entries = _entries.AsSpan(0, _count);
        for (int i = 0; i < entries.Length; i++)
        {
            if (entries[i].Layout is { } layout && layout.Size == size && layout != tried)
            {
                if (layout.Matches(packet))
                {
                    _latest = i;
                    NoteMatch(ref entries[i]);
                    return layout;
                }

                _credit--;
            }
        }

        if (--_credit <= 0)
        {
            _credit = CreditAfterRest;
            _rest = RestLength;
            _rested += RestLength;
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteMatch(ref Entry entry)
    {
        entry.LastUse = _searches;
        _credit = Math.Min(_credit + CreditOfMatch, MaxCredit);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Learn(scoped in KlvSet packet)
    {
        long now = _searches + _rested;
        if (_isCovered && _admission.MayStudy(now) && FindRoom() is int room && _admission.Admits(packet, now))
        {
            _entries[room] = new Entry { Layout = new KlvLayout(packet), LastUse = _searches };
            _count = Math.Max(_count, room + 1);
            _latest = room;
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
