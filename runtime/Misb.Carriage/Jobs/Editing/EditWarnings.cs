using Misb.Carriage.Markings;
using Misb.Carriage.Reading;
using Misb.Carriage.Recording;
using Misb.Klv;

namespace Misb.Carriage.Editing;

/// <summary>
/// Counts what an edit must say at its end: the KLV in which an item or a marking may have stayed, because it could not be read, and
/// the items that went unasked.
/// </summary>
internal sealed class EditWarnings(Action<KlvFinding>? onFinding)
{
    private const int MaxKinds = 256;
    private const string Unknown = "are of an unknown set, which may hold a marking or an item, and were copied as they are";
    private const string Damaged = "are damaged, and were changed only as far as they could be read";

    private readonly Tally<string, KlvFinding> _kinds = new();

    /// <summary>Looks at a packet that is to be changed.</summary>
    /// <param name="packet">The packet.</param>
    /// <param name="looksInside">Whether to search a sound one for bytes that are no item.</param>
    public void Examine(in DecodedPacket packet, bool looksInside)
    {
        if (packet.Descriptor is not { } set)
        {
            string keys = _kinds.GroupCount < MaxKinds ? $"the key {packet.Carried.Key}" : "further keys";
            Note(GuardRules.UnknownSet, $"Packets with {keys} {Unknown}", packet.Carried.Offset);
        }
        else if (!packet.IsSound || (looksInside && HasUnreadBytes(packet.Set)))
        {
            Note(EditRules.NotLookedInto, $"Packets of {set.Name} {Damaged}", packet.Carried.Offset);
        }
    }

    public void Examine(KlvLoss loss) =>
        Note(EditRules.NotLookedInto, "Some KLV is cut or is no packet, and could not be looked into", loss.Offset);

    public void NoteFragment(long offset) =>
        Note(EditRules.NotLookedInto, "A part of a packet, which may hold a marking or an item, was copied as it is", offset);

    public void NoteUnreadMarking(long offset) =>
        Note(EditRules.NotLookedInto, "Some packets still hold a marking, or a part of one, that cannot be read", offset);

    public void NoteDependent(KlvItemDescriptor item, long offset) =>
        Note(EditRules.DependentRemoved, $"{item} described an item that was removed, and was removed with it", offset);

    public void Tell()
    {
        foreach ((KlvFinding first, long count) in _kinds.Groups)
        {
            onFinding?.Invoke(new KlvFinding(first.Rule, first.Offset, $"{first.Message} ({count} in all)."));
        }
    }

    private static bool HasUnreadBytes(scoped in KlvSet set)
    {
        // Validating costs far more than a walk, so it is kept for the sets that may hide something.
        return MayHideBytes(set) && set.Validate().Any(HidesBytes);

        static bool HidesBytes(KlvFinding finding) =>
            finding.Rule == KlvRules.BrokenFraming || finding.Rule == KlvRules.WrongChecksum || finding.Rule == KlvRules.NestedTooDeeply;
    }

    private static bool MayHideBytes(scoped in KlvSet set)
    {
        int end = 0;
        foreach (KlvItem item in set)
        {
            end = set.Value.Overlaps(item.Bytes, out int start) ? start + item.Bytes.Length : end;
            bool holdsSets = item.Descriptor?.Nested is not null && !item.Bytes.IsEmpty;
            if (holdsSets && (item.AsSet() is not { HasValue: true } nested || MayHideBytes(nested)))
            {
                return true;
            }
        }

        return end != set.Value.Length;
    }

    private void Note(KlvRule rule, string kind, long offset) => _kinds.Add(kind, new KlvFinding(rule, offset, kind));
}
