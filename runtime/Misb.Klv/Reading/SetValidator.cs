using System.Text.Unicode;
using Misb.Klv.CompilerServices;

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
                sink.Report(KlvRules.PaddedLength, (object?)item.Descriptor ?? descriptor);
            }

            if (item.Descriptor is not { } known)
            {
                (long first, long second) = set.Context.IsUniversal ? PacketReader.Halves(item.Encoded) : (item.Tag.GetValueOrDefault(), 0);
                sink.Report(
                    KlvRules.UnknownItem,
                    descriptor,
                    actual: first,
                    expected: second,
                    note: set.Context.IsUniversal ? "key" : null
                );
                isFirst = false;
                continue;
            }

            CheckPlace(
                set,
                item,
                isFirst,
                isLast: items.Unread.IsEmpty,
                isRepeat: PresenceRules.Has(present, known.Slot),
                context,
                ref sink
            );
            isFirst &= known.Declared.Placement == KlvPlacement.Id;
            present[known.Slot / 64] |= 1UL << known.Slot;
            CheckValue(item, context, ref sink);
        }

        CheckUnread(items, descriptor, ref sink);
        sink.Offset = set.Context.Origin;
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
            (long first, long second) = PacketReader.Halves(set.Packet);
            sink.Report(KlvRules.FormerKey, set.Descriptor, actual: first, expected: second);
        }

        long claimed = PacketReader.ClaimedSize(set.Packet);
        if (claimed > set.Packet.Length)
        {
            sink.Report(KlvRules.PacketCutShort, set.Descriptor, actual: set.Packet.Length, expected: claimed);
            return;
        }

        if (set.ValueStart - KlvKey.Size != Ber.GetLengthSize(set.Value.Length))
        {
            sink.Report(KlvRules.PaddedLength, set.Descriptor);
        }

        if (!PacketReader.SkipsChecksum(set, KlvDecodeOptions.None) && !PacketReader.VerifyChecksum(set, out KlvError error))
        {
            sink.Offset = (int)error.Finding.Offset;
            sink.Report(error.Finding);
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
                sink.Report(KlvRules.RepeatedItem, item);
            }

            return;
        }

        if (item.Declared.Placement == KlvPlacement.First && !isFirst)
        {
            sink.Report(KlvRules.MisplacedItem, item, note: "must be the first item");
        }
        else if (item.IsChecksum && context.Depth > 0)
        {
            sink.Report(KlvRules.MisplacedItem, item, note: "does not belong in a nested set", severity: KlvSeverity.Warning);
        }
        else if (item.IsChecksum && !isLast)
        {
            sink.Report(KlvRules.MisplacedItem, item, note: "must be the last item; what follows it is not verified");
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
        if (value.Bytes.IsEmpty)
        {
            if (!value.Context.IsElement)
            {
                PresenceRules.CheckZeroLength(item, context, ref sink);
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
            if (value.State == KlvState.Malformed)
            {
                sink.Report(KlvRules.NestedTooDeeply, item, expected: KlvLimits.MaxDepth);
            }

            Validate(value.AsSet(), ref sink);
        }
        else if (item.Type == KlvType.Codec && (item.Codec!.CheckBytes(value) ?? item.Codec.CheckRules(value)) is { } fault)
        {
            sink.Report(KlvRules.InvalidValue, item, note: fault);
        }
        else if (item.Type is KlvType.Uuid or KlvType.Key && value.State == KlvState.Malformed)
        {
            sink.Report(KlvRules.WrongWidth, item, actual: value.Bytes.Length);
        }
        else
        {
            TextRules.CheckBytes(item, value.Bytes.Length, context, ref sink);
        }
    }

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
                sink.Report(KlvRules.PaddedLength, list.Descriptor);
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
            sink.Report(KlvRules.UndefinedValue, item, note: "text", text: chars.Span);
            return;
        }

        ulong code = 0;
        double number = 0;
        bool isRead = item.IsInteger
            ? ValueReader.TryReadCode(item, value.Bytes, out code)
            : ValueReader.TryReadNumber(item, value.Bytes, out number);
        if (!ValueReader.HasLegalWidth(item, value.Bytes.Length))
        {
            sink.Report(
                KlvRules.WrongWidth,
                item,
                actual: value.Bytes.Length,
                note: isRead ? "; it is read without its leading zeros" : null
            );
        }
        else if (!isRead)
        {
            sink.Report(KlvRules.InvalidValue, item, note: "is not one BER number");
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
            sink.Report(KlvRules.InvalidValue, item, note: "holds a reserved code, which is not a number", severity: KlvSeverity.Warning);
        }
    }

    private static void CheckText(KlvItemDescriptor item, scoped KlvText text, scoped RuleContext context, ref FindingSink sink)
    {
        string? fault =
            text.IsNarrowed ? "is in single bytes, but must be UTF-16"
            : item.Type == KlvType.Utf8 && !Utf8.IsValid(text.Bytes) ? "is not valid UTF-8"
            : text.IsPadded && item.Declared.Length == 0 ? "is padded with NULs"
            : null;
        if (fault is not null)
        {
            sink.Report(KlvRules.WrongTextEncoding, item, note: fault);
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
            sink.Report(KlvRules.BrokenFraming, subject, actual: items.Unread.Length);
        }
    }
}
