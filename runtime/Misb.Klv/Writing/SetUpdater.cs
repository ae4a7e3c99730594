using System.Buffers;
using Misb.Klv.CompilerServices;
using Misb.Klv.Faults;

namespace Misb.Klv;

/// <summary>Writes a decoded set again with some items changed, and all others byte for byte.</summary>
internal static class SetUpdater
{
    // A longer length, and a checksum that was missing.
    private const int MostGrowth = 24;

    public static bool TryUpdate(
        scoped in KlvSet original,
        scoped ReadOnlySpan<byte> changes,
        scoped ReadOnlySpan<int> removed,
        Span<byte> destination,
        out int written,
        out KlvError error
    )
    {
        // Merging into scratch lets the destination be the original's own buffer, and leaves it alone on failure.
        byte[] scratch = ArrayPool<byte>.Shared.Rent(original.Bytes.Length + changes.Length + MostGrowth);
        error = default;
        var writer = new KlvWriter(scratch, KlvError.SinkInto(ref error), original.Form) { SkipsRules = true };
        Merge(original, new KlvSet(original.Descriptor, changes, 0, original.Context), removed, ref writer);
        bool isWritten = writer.Finish(out written) && AddsNoError(original, scratch.AsSpan(0, written), out error);
        if (isWritten && !scratch.AsSpan(0, written).TryCopyTo(destination))
        {
            isWritten = KlvError.Fail(out error, original.Descriptor, new BufferTooSmall(destination.Length, Needed: written));
        }

        written = isWritten ? written : 0;
        ArrayPool<byte>.Shared.Return(scratch);
        return isWritten;
    }

    private static void Merge(scoped KlvSet original, scoped KlvSet changes, scoped ReadOnlySpan<int> removed, ref KlvWriter writer)
    {
        KlvSetDescriptor set = original.Descriptor;
        bool isPacket = !original.Packet.IsEmpty;
        if (isPacket)
        {
            var key = new KlvKey(original.Packet);
            writer.BeginPacket(set, set.IsFormerKey(key) ? null : key);
        }

        writer.BeginSet(set, version: null);
        Span<bool> isReplaced = stackalloc bool[set.Slots.Length];
        isReplaced.Clear();
        if (set.FirstItem is { } first && original.GetItem(first).State == KlvState.Absent)
        {
            isReplaced[first.Slot] = TryCopy(changes, first, ref writer);
        }

        KlvItems items = original.GetEnumerator();
        while (items.MoveNext())
        {
            if (items.Current.Descriptor is not { } item)
            {
                writer.WriteEncoded(items.Current.Encoded);
                continue;
            }

            // The changes to an item all take the place of its first occurrence, and a packet's checksum is made anew.
            if (isReplaced[item.Slot] || (isPacket && item.IsChecksum))
            {
                continue;
            }

            isReplaced[item.Slot] = TryCopy(changes, set.Slots[item.Slot], ref writer);
            if (!isReplaced[item.Slot] && !removed.Contains(item.Id))
            {
                writer.WriteEncoded(items.Current.Encoded);
            }
        }

        if (!items.Unread.IsEmpty)
        {
            writer.Refuse(set, "ends in bytes that cannot be read, which writing it again would lose");
        }

        foreach (KlvItem added in changes)
        {
            if (added.Descriptor is null || !isReplaced[added.Descriptor.Slot])
            {
                writer.WriteEncoded(added.Encoded);
            }
        }

        if (isPacket)
        {
            writer.EndPacket(set);
        }
        else
        {
            writer.EndValue();
        }
    }

    private static bool TryCopy(scoped KlvSet changes, KlvItemDescriptor item, ref KlvWriter writer)
    {
        bool found = false;
        foreach (KlvItem occurrence in changes.Items(item, version: 0))
        {
            writer.WriteEncoded(occurrence.Encoded);
            found = true;
        }

        return found;
    }

    /// <summary>The faults that a packet came with do not stop it from being changed; new ones do.</summary>
    public static bool AddsNoError(
        scoped in KlvSet original,
        scoped ReadOnlySpan<byte> bytes,
        out KlvError error,
        List<int>? changedSlots = null
    )
    {
        error = default;
        int valueStart = original.Packet.IsEmpty ? 0 : PacketHeader.Of(bytes).Size;
        KlvFinding[] after = Errors(new KlvSet(original.Descriptor, bytes, valueStart, original.Context), changedSlots, out int afterCount);
        int beforeCount = 0;
        KlvFinding[] before = afterCount == 0 ? [] : Errors(original, changedSlots, out beforeCount);

        // Both lists are in wire order, so each search goes on from the last match.
        for (int i = 0, next = 0; i < afterCount && error.Rule is null; i++)
        {
            int tried = 0;
            while (tried < beforeCount && !Covers(before[(next + tried) % beforeCount], after[i]))
            {
                tried++;
            }

            next += tried;
            error = tried == beforeCount ? new KlvError(after[i]) : default;
        }

        ArrayPool<KlvFinding>.Shared.Return(before);
        ArrayPool<KlvFinding>.Shared.Return(after);
        return error.Rule is null;
    }

    /// <summary>Whether a finding of the changed set is one that the original had, though its details may have moved.</summary>
    private static bool Covers(in KlvFinding old, in KlvFinding found)
    {
        if (old.Rule != found.Rule || old.Subject != found.Subject)
        {
            return false;
        }

        if (old.Fault.Is(out MissingItem oldMissing) && found.Fault.Is(out MissingItem missing))
        {
            return missing.IsWithin(oldMissing);
        }

        if (old.Fault.Is(out WrongCharacter oldCharacter) && found.Fault.Is(out WrongCharacter character))
        {
            return character.Text == oldCharacter.Text && character.Character == oldCharacter.Character;
        }

        if (old.Fault.Is(out NotInVersion oldVersion) && found.Fault.Is(out NotInVersion version))
        {
            return version.Version == oldVersion.Version;
        }

        if (old.Fault.Is(out WrongWidth oldWidth) && found.Fault.Is(out WrongWidth width))
        {
            return width.Size == oldWidth.Size;
        }

        // A checksum that was wrong stays wrong, with other values.
        return found.Rule == KlvRules.NotAllowed || found.Rule == KlvRules.WrongChecksum || old.Fault.Equals(found.Fault);
    }

    /// <summary>Gives a set's errors at the start of a rented array.</summary>
    private static KlvFinding[] Errors(scoped in KlvSet set, List<int>? changedSlots, out int count)
    {
        const int UsualCount = 16;
        count = UsualCount;
        while (true)
        {
            KlvFinding[] errors = ArrayPool<KlvFinding>.Shared.Rent(count);
            var sink = new FindingSink(errors, errorsOnly: true) { IsForWriting = true, ChangedSlots = changedSlots };
            SetValidator.Validate(set, ref sink);
            count = sink.Count;
            if (count <= errors.Length)
            {
                return errors;
            }

            ArrayPool<KlvFinding>.Shared.Return(errors);
        }
    }
}
