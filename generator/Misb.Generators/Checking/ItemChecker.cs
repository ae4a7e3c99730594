namespace Misb.Generators.Checking;

/// <summary>Checks those keys of an item or field that do not depend on the other items.</summary>
internal sealed class ItemChecker(Document document, Library library)
{
    private static readonly (string, KlvScope)[] PartialScopes =
    [
        ("true", KlvScope.Anywhere),
        ("standalone", KlvScope.Standalone),
        ("nested", KlvScope.Nested),
    ];

    private readonly EncodingChecker _encodings = new(document, library);

    public ItemModel? Check(Fields fields)
    {
        string? name = fields.Needed("name")?.Name();
        EncodingModel? encoding = _encodings.Check(fields);
        if (name is null || encoding is null)
        {
            return null;
        }

        var item = new ItemModel(name, encoding)
        {
            Doc = fields["doc"]?.Text(),
            Unit = fields["unit"]?.Text(),
            Clause = RuleChecker.ClauseOf(fields, document),
            Strict = fields["strict"]?.Flag() ?? false,
            Options = [.. ReadOptions(fields["options"])],
        };
        item = CountChecker.WithList(item, fields);
        return encoding switch
        {
            { Type: KlvType.Nested } => WithPartial(item, fields),
            { IsInteger: true } => WithNames(item, fields),
            { IsNumber: true } or { Type: KlvType.Time } => WithEarlier(item, fields),
            _ => item,
        };
    }

    /// <summary>Names and values in turn, as <see cref="KlvItemAttribute.Options"/> holds them.</summary>
    private static IEnumerable<string> ReadOptions(Value? options)
    {
        foreach ((Value name, Value value) in options?.Entries("a mapping of options") ?? [])
        {
            yield return name.Text() ?? "";
            yield return value.Text() ?? "";
        }
    }

    private static ItemModel WithPartial(ItemModel item, Fields fields) => item with { Partial = fields["partial"]?.Choice(PartialScopes) };

    private ItemModel WithNames(ItemModel item, Fields fields)
    {
        int width = item.Encoding.ValueBits;
        if (fields["enum"] is { } values)
        {
            return item with { Enum = EnumChecker.Resolve(values, width, library, item.Encoding.IsSigned) };
        }

        return !item.Encoding.IsSigned && fields["bits"] is { } bits
            ? item with
            {
                Bits = BitsChecker.Resolve(bits, width, library),
            }
            : item;
    }

    private ItemModel WithEarlier(ItemModel item, Fields fields)
    {
        Fields? before = fields["before"]?.Fields("an earlier encoding", Keys.Before);
        bool? isLittleEndian = item.Encoding.Type == KlvType.Imap ? null : EncodingChecker.ReadByteOrder(fields);
        if (before?.Needed("version")?.Version() is not { } version || _encodings.Check(before, isLittleEndian) is not { } earlier)
        {
            return item;
        }

        // Where values lie back to back, another length would move all that follow.
        bool mustKeepLength = document.Kind == Kinds.Pack || item.List == KlvListKind.Packed;
        bool givesSameKind = item.Encoding.IsNumber ? earlier.IsNumber : earlier.Type == KlvType.Time;
        if (!givesSameKind || (mustKeepLength && earlier.Length != item.Encoding.Length))
        {
            string length = mustKeepLength ? ", at the same length" : "";
            before["type"]!.Expected($"a type that gives the same kind of value as the item's own{length}");
        }

        before.RefuseUnused("this type");
        return item with { EarlierBefore = version, Earlier = earlier };
    }
}
