using System.Runtime.CompilerServices;
using System.Text.Unicode;
using Misb.Klv.CompilerServices;
using Misb.Klv.Faults;

namespace Misb.Klv;

/// <summary>Reports what is wrong with the value of one known item.</summary>
/// <remarks>That depends on its bytes and its context alone, unless it has a codec, which may look back on the items before it.</remarks>
internal static class ValueValidator
{
    public static void Check(scoped in KlvItem value, scoped RuleContext context, ref FindingSink sink)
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
            SetValidator.Validate(value.AsSet(), ref sink);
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

    /// <summary>Whether an item is a number in which, at any legal width, <see cref="Check"/> finds nothing.</summary>
    public static bool AcceptsEveryCode(KlvItemDescriptor item)
    {
        bool isFixedInteger = item.Type is KlvType.UnsignedInteger or KlvType.SignedInteger or KlvType.Time;
        if (!isFixedInteger || item.IsList || item.IsPadded || item.ValueRules.Length > 0)
        {
            return false;
        }

        return item.IsMapped
            ? !item.Linear.ReservesLowestCode || item.Declared.Specials is [not KlvSpecial.Reserved]
            : item is { Enum: null, GappedFields: [], UndefinedBits: 0 };
    }

    /// <summary>Recognises a mapped number that has no rules and is not special, in which <see cref="Check"/> finds nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsOrdinaryNumber(KlvItemDescriptor item, ReadOnlySpan<byte> value) =>
        item.IsPlainMapped(value.Length)
        && item is { ValueRules: [], IsPadded: false }
        && !ValueReader.IsReserved(item, ValueReader.ReadPlainCode(item, value));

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

            Check(elements.Current, context, ref sink);
        }

        SetValidator.CheckUnread(elements, list.Descriptor, ref sink);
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
}
