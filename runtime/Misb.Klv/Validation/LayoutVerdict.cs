using System.Runtime.InteropServices;
using Misb.Klv.CompilerServices;

namespace Misb.Klv;

/// <summary>The findings of the last packet of one layout, kept in parts, so that the next needs only some of them anew.</summary>
/// <remarks>
/// The first part is about the packet's key, length and checksum. Then, for each watched item, there is one for all that is found up to its
/// value, and one for that value. The last part has the rest. While the rules see the same, only the first and the values can change.
/// </remarks>
internal sealed class LayoutVerdict
{
    private const int PacketPart = 0;

    // Only a packet has a layout, and it lies in no other set.
    private const int Depth = 0;

    // Bounds the memory of a stream whose many layouts are all full of faults.
    private const int MaxKeptFindings = 256;

    private readonly KlvLayout _layout;
    private readonly List<KlvFinding> _found;
    private readonly RememberedPacket _last;

    // The items whose value can break a rule, those of them that seldom change, and those that rules consult.
    private readonly WatchedItem[] _watched;
    private readonly ByteMask _steady;
    private readonly ByteMask _consulted;

    private readonly KlvFinding[][] _parts;
    private readonly long[] _facts;
    private int _version;

    // The parts in one array; null once one of them has changed.
    private KlvFinding[]? _whole;

    /// <param name="layout">The layout.</param>
    /// <param name="found">What the sinks that it is given write to.</param>
    public LayoutVerdict(KlvLayout layout, List<KlvFinding> found)
    {
        _layout = layout;
        _found = found;
        _last = new RememberedPacket(layout);
        List<WatchedItem> watched = [];
        List<int> steady = [];
        List<int> consulted = [];
        for (int position = 0; position < layout.Items.Length; position++)
        {
            if (layout.Items[position] is not { Descriptor: { } latest, Length: var length })
            {
                continue;
            }

            if (!latest.IsFaultlessAt(length) || !latest.ForVersion(0).IsFaultlessAt(length))
            {
                bool looksBack = latest.Type == KlvType.Codec;
                bool isSteady = !looksBack && !latest.IsNumber;
                watched.Add(new WatchedItem(position, looksBack, isSteady));
                if (isSteady)
                {
                    steady.Add(position);
                }
            }

            if (latest.FactIndex is not null)
            {
                consulted.Add(position);
            }
        }

        _watched = [.. watched];
        _steady = layout.GroupOf(steady);
        _consulted = layout.GroupOf(consulted);
        _facts = new long[layout.Set.FactItems.Length];
        _parts = new KlvFinding[PartBefore(_watched.Length) + 1][];
        Array.Fill(_parts, []);
    }

    private RuleContext LastRuleContext => new(_version, Depth, _facts);

    /// <summary>The findings of the next packet of the layout.</summary>
    public KlvFinding[] Revise(scoped in KlvSet packet, ref FindingSink sink)
    {
        SetValidator.CheckPacket(packet, ref sink);
        Store(PacketPart, ..);
        if (_last.IsReadAlike(packet) && (_last.IsUnchanged(packet, _consulted) || RulesSeeTheSame(packet)))
        {
            JudgeChangedValues(packet, ref sink);
        }
        else
        {
            JudgeAll(packet, ref sink);
        }

        _last.Keep(packet);
        return _whole ?? Join();
    }

    private static int PartBefore(int watched) => PacketPart + 1 + (2 * watched);

    private static int PartOfValue(int watched) => PartBefore(watched) + 1;

    /// <summary>A value that a condition tests may move all the time, and still leave its outcome as it is.</summary>
    private bool RulesSeeTheSame(scoped in KlvSet packet)
    {
        RuleContext now = SetFacts.Read(packet, stackalloc long[_facts.Length]);
        RuleContext before = LastRuleContext;
        foreach (KlvRuleAttribute rule in _layout.Set.ConsultingRules)
        {
            bool hasOtherFact = rule.ItemFact >= 0 && now.Facts[rule.ItemFact] != before.Facts[rule.ItemFact];
            if (hasOtherFact || now.Meets(rule) != before.Meets(rule))
            {
                return false;
            }
        }

        return true;
    }

    private void JudgeChangedValues(scoped in KlvSet packet, ref FindingSink sink)
    {
        bool isSteadyUnchanged = _last.IsUnchanged(packet, _steady);
        for (int i = 0; i < _watched.Length; i++)
        {
            (int position, bool looksBack, bool isSteady) = _watched[i];
            if (isSteady && isSteadyUnchanged)
            {
                continue;
            }

            ref readonly LayoutItem place = ref _layout.Items[position];
            bool wasFaultless = _parts[PartOfValue(i)].Length == 0;
            if (wasFaultless && ValueValidator.IsOrdinaryNumber(place.Descriptor!.ForVersion(_version), place.ValueIn(packet.Bytes)))
            {
                continue;
            }

            if (looksBack || !_last.IsUnchanged(packet, position))
            {
                JudgeValue(packet.ItemAt(position, _version), PartOfValue(i), ref sink);
            }
        }
    }

    private void JudgeValue(scoped in KlvItem item, int part, ref FindingSink sink)
    {
        int countBefore = sink.Count;
        sink.Offset = item.Offset;
        ValueValidator.Check(item, LastRuleContext, ref sink);
        Store(part, countBefore..);
    }

    private void JudgeAll(scoped in KlvSet packet, ref FindingSink sink)
    {
        RuleContext rules = SetFacts.Read(packet, _facts);
        _version = rules.Version;
        Index stored = sink.Count;
        Span<Range> valueFindings = stackalloc Range[_layout.Items.Length];
        SetValidator.CheckItems(packet, rules, valueFindings, ref sink);
        for (int i = 0; i < _watched.Length; i++)
        {
            Range ofValue = valueFindings[_watched[i].Position];
            Store(PartBefore(i), stored..ofValue.Start);
            Store(PartOfValue(i), ofValue);
            stored = ofValue.End;
        }

        Store(PartBefore(_watched.Length), stored..);
    }

    private void Store(int part, Range ofFound)
    {
        if (_found.Count == 0 && _parts[part].Length == 0)
        {
            return;
        }

        ReadOnlySpan<KlvFinding> findings = CollectionsMarshal.AsSpan(_found)[ofFound];
        if (!findings.SequenceEqual(_parts[part]))
        {
            _parts[part] = findings.ToArray();
            _whole = null;
        }
    }

    private KlvFinding[] Join()
    {
        _found.Clear();
        foreach (KlvFinding[] part in _parts)
        {
            _found.AddRange(part.AsSpan());
        }

        if (_found.Count <= MaxKeptFindings)
        {
            return _whole = _found.ToArray();
        }

        _last.Forget();
        Array.Fill(_parts, []);
        return _found.ToArray();
    }

    /// <param name="Position">Its place in the layout.</param>
    /// <param name="LooksBack">Whether its findings can change although its bytes do not.</param>
    /// <param name="IsSteady">Whether it is of a kind that seldom changes, and so is first compared in one group with its like.</param>
    private readonly record struct WatchedItem(int Position, bool LooksBack, bool IsSteady);
}
