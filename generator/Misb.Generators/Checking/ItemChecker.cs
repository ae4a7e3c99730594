namespace Misb.Generators.Checking;

/// <summary>Checks one item or field, apart from its rules.</summary>
internal sealed class ItemChecker(Document document, Library library)
{
    private readonly EncodingChecker _encodings = new(document, library);

    public ItemModel? Check(Fields fields)
    {
        string? name = fields.Needed("name")?.Name();
        if (_encodings.Check(fields) is not { } encoding || name is null)
        {
            return null;
        }

        var item = new ItemModel(name, encoding)
        {
            Doc = fields["doc"]?.Text(),
            Unit = fields["unit"]?.Text(),
            Clause = RuleChecker.ClauseOf(fields, document),
            List = fields["list"]?.Choice(("prefixed", KlvListKind.Prefixed), ("packed", KlvListKind.Packed)) ?? KlvListKind.None,
            Strict = fields["strict"]?.Flag() ?? false,
            Options =
            [
                .. (fields["options"]?.Entries("a mapping of options") ?? []).SelectMany(option =>
                    new[] { option.Key.Text() ?? "", option.Value.Text() ?? "" }
                ),
            ],
        };
        if (item.List == KlvListKind.Packed && !encoding.IsDelimited)
        {
            fields["list"]!.Report(
                DefinitionDiagnostics.DoesNotApply,
                "The elements of a packed list must tell their own size; expected a fixed length, oid or ber, or 'list: prefixed'"
            );
        }

        if (
            encoding.Type == KlvType.Nested
            && fields["partial"]?.Choice(("true", KlvScope.Anywhere), ("standalone", KlvScope.Standalone), ("nested", KlvScope.Nested))
                is { } scope
        )
        {
            item = item with { Partial = [scope] };
        }

        return encoding.IsInteger && encoding.Type != KlvType.SignedInteger && (fields.Has("enum") || fields.Has("bits"))
                ? WithNames(item, fields)
            : encoding.IsNumber || encoding.Type == KlvType.Time ? WithEarlier(item, fields)
            : item;
    }

    private ItemModel WithNames(ItemModel item, Fields fields)
    {
        int width = item.Encoding.ValueBits;
        if (fields["enum"] is { } values)
        {
            return item with { Enum = EnumChecker.ResolveEnum(document, values, width, library) };
        }

        Value reference = fields["bits"]!;
        BitsModel? bits =
            reference.Text() is { } name && library.Resolve(document, reference, name, "bit fields", ["bits"]) is { } found
                ? library.ModelOf<BitsModel>(found)
                : null;
        if (bits?.Fields.FirstOrDefault(field => field.Shift + field.Width > width) is { } wide)
        {
            reference.Report(
                DefinitionDiagnostics.ValueTooWide,
                $"{bits.Name.Name}.{wide.Name} does not fit in {width} bits; expected lower bits, or a wider type"
            );
        }

        return item with
        {
            Bits = bits,
        };
    }

    private ItemModel WithEarlier(ItemModel item, Fields fields)
    {
        if (
            fields["before"]?.Fields("an earlier encoding", Keys.Before) is not { } before
            || before.Needed("version")?.Version() is not { } version
            || _encodings.Check(before) is not { } earlier
        )
        {
            return item;
        }

        bool isPositional = document.Kind == "pack" || item.List == KlvListKind.Packed;
        if (
            earlier.IsNumber != item.Encoding.IsNumber
            || (!earlier.IsNumber && earlier.Type != KlvType.Time)
            || (isPositional && earlier.Length != item.Encoding.Length)
        )
        {
            before["type"]!.Expected<string>(
                $"a type that gives the same kind of value as the item's own{(isPositional ? ", at the same length" : "")}"
            );
        }

        before.RefuseUnused("this type");
        return item with { EarlierBefore = version, Earlier = earlier };
    }
}
