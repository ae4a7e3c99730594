using System.Text.Unicode;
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

        KlvSetDescriptor descriptor = set.Descriptor;
        int version = set.Version;
        Span<long> facts = stackalloc long[descriptor.FactItems.Length];
        for (int i = 0; i < facts.Length; i++)
        {
            facts[i] = set.Find(descriptor.FactItems[i], version).Fact;
        }

        var context = new RuleContext(version, set.Context.Depth, facts);
        Span<ulong> present = stackalloc ulong[(descriptor.Slots.Length + 63) / 64];
        present.Clear();
        bool isFirst = true;
        KlvItems items = set.Items(only: null, version);
        while (items.MoveNext())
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
            if (sink.WantsValueOf(known))
            {
                CheckValue(item, context, ref sink);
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

    private static void CheckPacket(scoped in KlvSet set, ref FindingSink sink)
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

    private static void CheckValue(scoped in KlvItem value, scoped RuleContext context, ref FindingSink sink)
    {
        KlvItemDescriptor item = value.Descriptor!;
        if (item.IsPadded && !value.IsList && !value.Bytes.IsEmpty && value.Bytes.Length != item.Declared.Length)
        {
            sink.Report(item, new WrongWidth(value.Bytes.Length));
        }

        if (value.Bytes.IsEmpty)
        {
            if (!value.Context.IsElement)
            {
                PresenceRules.CheckZeroLength(item, context, ref sink);
                PresenceRules.CheckCounter(item, count: 0, context, ref sink);
            }
        }
        else if (value.IsList)
        {
            CheckList(value, context, ref sink);
        }
        else if (item.IsInteger || item.IsNumber)
        {
            CheckNumber(value, context, ref sink);
        }
        else if (item.IsText)
        {
            CheckText(item, value.AsText(), context, ref sink);
        }
        else if (item.Type == KlvType.Nested)
        {
            if (value.FailsChecksum(out KlvError error))
            {
                sink.Report(error.Finding);
            }
            else if (value.State == KlvState.Malformed)
            {
                sink.Report(item, new NestedTooDeeply(KlvLimits.MaxDepth));
            }

            int outerHolder = sink.Holder;
            sink.Holder = HolderOf(item);
            Validate(value.AsSet(), ref sink);
            sink.Holder = outerHolder;
        }
        else if (item.Type == KlvType.Codec && (item.Codec!.CheckBytes(value) ?? item.Codec.CheckRules(value)) is { } fault)
        {
            sink.ReportInvalid(item, fault);
        }
        else if (item.Type is KlvType.Uuid or KlvType.Key && value.State == KlvState.Malformed)
        {
            sink.Report(item, new WrongWidth(value.Bytes.Length));
        }
        else
        {
            TextRules.CheckBytes(item, value.Bytes.Length, context, ref sink);
        }
    }

    /// <summary>Where a set lies in one of its own kind, its name does not tell which is meant, so findings name the item too.</summary>
    private static int HolderOf(KlvItemDescriptor item) =>
        item.Tag is { } tag && item.Nested!.FindItem(tag) is { } same && same.Name == item.Name && same.Nested == item.Nested
            ? same.Slot + 1
            : KlvFinding.NoHolder;

    private static void CheckList(scoped in KlvItem list, scoped RuleContext context, ref FindingSink sink)
    {
        KlvItems elements = list.AsList();
        if (!list.Descriptor!.Repeats)
        {
            PresenceRules.CheckCount(list.Descriptor, elements.Count, context, ref sink);
        }

        while (elements.MoveNext())
        {
            sink.Offset = elements.Current.Offset;
            if (elements.IsPadded)
            {
                sink.Report(list.Descriptor, new PaddedLength());
            }

            CheckValue(elements.Current, context, ref sink);
        }

        CheckUnread(elements, list.Descriptor, ref sink);
    }

    private static void CheckNumber(scoped in KlvItem value, scoped RuleContext context, ref FindingSink sink)
    {
        KlvItemDescriptor item = value.Descriptor!;
        if (value.Context.IsUniversal && item.Enum is { HasText: true })
        {
            if (value.AsBits() is { } spelled)
            {
                NumberRules.CheckInteger(item, spelled, context, ref sink);
                return;
            }

            using var chars = new KlvText.Chars(new KlvText(value.Bytes, isUtf16Item: false), stackalloc char[64]);
            sink.Report(item, new UndefinedSpelling(Excerpt.Of(chars.Span)));
            return;
        }

        ulong code = 0;
        double number = 0;
        bool isRead = item.IsInteger
            ? ValueReader.TryReadCode(item, value.Bytes, out code)
            : ValueReader.TryReadNumber(item, value.Bytes, out number);
        if (!ValueReader.HasLegalWidth(item, value.Bytes.Length))
        {
            sink.Report(item, new WrongWidth(value.Bytes.Length, IsStillRead: isRead));
        }
        else if (!isRead)
        {
            sink.ReportInvalid(item, "is not one BER number");
        }
        else
        {
            NumberRules.CheckWidth(item, value.Bytes.Length, context, ref sink);
        }

        if (isRead && item.IsInteger)
        {
            NumberRules.CheckInteger(item, code, context, ref sink);
        }
        else if (isRead && double.IsFinite(number))
        {
            NumberRules.CheckNumber(item, number, context, ref sink);
        }
        else if (isRead && KlvSpecialValue.KindOf(number) == KlvSpecial.Reserved)
        {
            sink.ReportInvalid(item, "holds a reserved code, which is not a number", severity: KlvSeverity.Warning);
        }
    }

    private static void CheckText(KlvItemDescriptor item, scoped KlvText text, scoped RuleContext context, ref FindingSink sink)
    {
        if (text.IsNarrowed)
        {
            sink.Report(item, new WrongTextEncoding(EncodingFlaw.Narrowed));
        }
        else if (text.IsSwapped)
        {
            sink.Report(item, new WrongTextEncoding(EncodingFlaw.Swapped));
        }
        else if (item.Type == KlvType.Utf8 && !Utf8.IsValid(text.Bytes))
        {
            sink.Report(item, new WrongTextEncoding(EncodingFlaw.InvalidUtf8));
        }
        else if (text.IsPadded && item.Declared.Length == 0 && item.CounterRule is not { Kind: KlvRuleKind.Length })
        {
            sink.Report(item, new WrongTextEncoding(EncodingFlaw.Padded));
        }

        using var chars = new KlvText.Chars(text, stackalloc char[128]);
        _ = TextRules.Measure(item, chars.Span, ref sink);
        TextRules.CheckText(item, chars.Span, text.Bytes.Length, context, ref sink);
    }

    private static void CheckUnread(scoped in KlvItems items, object subject, ref FindingSink sink)
    {
        if (!items.Unread.IsEmpty)
        {
            sink.Offset = items.UnreadOffset;
            sink.Report(subject, new BrokenFraming(items.Unread.Length));
        }
    }
}
