using Misb.Klv.CompilerServices;
using Misb.Klv.Faults;

namespace Misb.Klv;

/// <summary>Reports everything that is wrong with decoded bytes: the faults of the wire, and the definition's rules.</summary>
internal static class SetValidator
{
    public static void Validate(scoped in KlvSet set, ref FindingSink sink)
    {
        if (!set.HasValue)
        {
            return;
        }

        if (!set.Packet.IsEmpty)
        {
            CheckPacket(set, ref sink);
        }

        RuleContext context = SetFacts.Read(set, stackalloc long[set.Descriptor.FactItems.Length]);
        CheckItems(set, context, valueFindings: default, ref sink);
    }

    /// <summary>Checks all but what <see cref="CheckPacket"/> does. Outside <see cref="ValueValidator"/>, it looks at no value.</summary>
    /// <param name="set">A set that has a value.</param>
    /// <param name="context">From <see cref="SetFacts.Read"/>.</param>
    /// <param name="valueFindings">Unless empty, takes for each known item, by position, which findings are about its value.</param>
    /// <param name="sink">Takes the findings.</param>
    public static void CheckItems(scoped in KlvSet set, scoped RuleContext context, scoped Span<Range> valueFindings, ref FindingSink sink)
    {
        KlvSetDescriptor descriptor = set.Descriptor;
        int version = context.Version;
        Span<ulong> present = stackalloc ulong[(descriptor.Slots.Length + 63) / 64];
        present.Clear();
        bool isFirst = true;
        KlvItems items = set.Items(only: null, version);
        for (int position = 0; items.MoveNext(); position++)
        {
            KlvItem item = items.Current;
            sink.Offset = item.Offset;
            if (items.IsPadded)
            {
                sink.Report((object?)item.Descriptor ?? descriptor, new PaddedLength());
            }

            if (item.Descriptor is not { } known)
            {
                ReportUnknown(descriptor, item, ref sink);
                isFirst = false;
                continue;
            }

            bool isRepeat = PresenceRules.Has(present, known.Slot);
            CheckPlace(set, item, isFirst, isLast: items.Unread.IsEmpty, isRepeat, context, ref sink);

            // An id has no tag, so the item behind it still counts as the first.
            isFirst &= known.Declared.Placement == KlvPlacement.Id;
            present[known.Slot / 64] |= 1UL << known.Slot;
            int countBefore = sink.Count;
            if (sink.WantsValueOf(known) && !known.IsFaultlessAt(item.Bytes.Length))
            {
                ValueValidator.Check(item, context, ref sink);
            }

            if (!valueFindings.IsEmpty)
            {
                valueFindings[position] = countBefore..sink.Count;
            }
        }

        // The fields from there on are unread, which is not to say that they are missing.
        if (items.OvercountedField is { } overcounted)
        {
            ulong count = set.Find(overcounted.Counter!, version).AsBits().GetValueOrDefault();
            sink.Offset = items.UnreadOffset;
            sink.Report(overcounted, new CountPastEnd(count, items.Unread.Length));
            return;
        }

        CheckUnread(items, descriptor, ref sink);
        sink.Offset = set.Context.Origin;
        if (items.HasFormerLengths)
        {
            sink.ReportInvalid(descriptor, "has BER lengths, although its key names lengths of a fixed size", KlvSeverity.Warning);
        }

        if (!set.Context.IsPartial)
        {
            PresenceRules.CheckMissing(descriptor, present, sink.IsForWriting ? Demand.Writing : Demand.Reading, context, ref sink);
        }
    }

    /// <summary>Checks the key, the length and the checksums.</summary>
    public static void CheckPacket(scoped in KlvSet set, ref FindingSink sink)
    {
        sink.Offset = 0;
        if (set.Descriptor.IsFormerKey(new KlvKey(set.Packet)))
        {
            sink.Report(set.Descriptor, new FormerKey(SentKey.Of(set.Packet)));
        }

        var header = PacketHeader.Of(set.Packet);
        if (header.PacketSize > set.Packet.Length)
        {
            sink.Report(set.Descriptor, new PacketCutShort(set.Packet.Length, header.PacketSize));
            return;
        }

        if (header.IsPadded)
        {
            sink.Report(set.Descriptor, new PaddedLength());
        }

        if (!PacketReader.SkipsChecksum(set, KlvDecodeOptions.None) && !PacketReader.VerifyChecksum(set, out KlvError error))
        {
            sink.Offset = (int)error.Finding.Offset;
            sink.Report(error.Finding);
        }
    }

    public static void CheckUnread(scoped in KlvItems items, object subject, ref FindingSink sink)
    {
        if (!items.Unread.IsEmpty)
        {
            sink.Offset = items.UnreadOffset;
            sink.Report(subject, new BrokenFraming(items.Unread.Length));
        }
    }

    private static void ReportUnknown(KlvSetDescriptor set, scoped in KlvItem item, ref FindingSink sink)
    {
        if (item.Context.IsUniversal)
        {
            Span<byte> key = stackalloc byte[KlvKey.Size];
            item.Key!.Value.CopyTo(key);
            sink.Report(set, new UnknownUniversalItem(SentKey.Of(key)));
        }
        else
        {
            sink.Report(set, new UnknownItem(item.Tag.GetValueOrDefault()));
        }
    }

    private static void CheckPlace(
        scoped in KlvSet set,
        scoped in KlvItem value,
        bool isFirst,
        bool isLast,
        bool isRepeat,
        scoped RuleContext context,
        ref FindingSink sink
    )
    {
        KlvItemDescriptor item = value.Descriptor!;
        if (isRepeat)
        {
            if (!item.Repeats)
            {
                sink.Report(item, new RepeatedItem());
            }

            return;
        }

        if (item.Declared.Placement == KlvPlacement.First && !isFirst)
        {
            sink.Report(item, new MisplacedItem(Misplacement.NotFirst));
        }
        else if (item.IsChecksum && context.Depth > 0)
        {
            sink.Report(item, new MisplacedItem(Misplacement.Nested), severity: KlvSeverity.Warning);
        }
        else if (item.IsChecksum && !isLast)
        {
            sink.Report(item, new MisplacedItem(Misplacement.NotLast));
        }

        // An item of zero length says nothing, so it says nothing that its version or its neighbours forbid.
        if (!value.Bytes.IsEmpty)
        {
            PresenceRules.CheckAllowed(item, context, ref sink);
        }

        if (item.Repeats && item.RuleOf(KlvRuleKind.Count) is not null)
        {
            PresenceRules.CheckCount(item, set.Items(set.Descriptor.Slots[item.Slot], context.Version).Count, context, ref sink);
        }
    }
}
