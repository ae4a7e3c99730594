namespace Misb.Generators.Checking;

/// <summary>Checks the keys that say how a value lies on the wire.</summary>
internal sealed class EncodingChecker(Document document, Library library)
{
    private static readonly Dictionary<string, EncodingModel> Types = new(StringComparer.OrdinalIgnoreCase)
    {
        ["u8"] = Fixed(KlvType.UnsignedInteger, 1),
        ["u16"] = Fixed(KlvType.UnsignedInteger, 2),
        ["u24"] = Fixed(KlvType.UnsignedInteger, 3),
        ["u32"] = Fixed(KlvType.UnsignedInteger, 4),
        ["u64"] = Fixed(KlvType.UnsignedInteger, 8),
        ["i8"] = Fixed(KlvType.SignedInteger, 1),
        ["i16"] = Fixed(KlvType.SignedInteger, 2),
        ["i24"] = Fixed(KlvType.SignedInteger, 3),
        ["i32"] = Fixed(KlvType.SignedInteger, 4),
        ["i64"] = Fixed(KlvType.SignedInteger, 8),
        ["uint"] = new(KlvType.UnsignedInteger, 0, 1, 8),
        ["int"] = new(KlvType.SignedInteger, 0, 1, 8),
        ["oid"] = new(KlvType.Oid, 0, 1, 10),
        ["ber"] = new(KlvType.Ber, 0, 1, 9),
        ["f32"] = Fixed(KlvType.Ieee, 4),
        ["f64"] = Fixed(KlvType.Ieee, 8),
        ["float"] = new(KlvType.Ieee, 0, 2, 8),
        ["imapb"] = new(KlvType.Imap, 0, 1, 8),
        ["timestamp"] = new(KlvType.Time, 0, 1, 8),
        ["utf8"] = new(KlvType.Utf8),
        ["ascii"] = new(KlvType.Ascii),
        ["utf16"] = new(KlvType.Utf16),
        ["bytes"] = new(KlvType.Bytes),
        ["uuid"] = Fixed(KlvType.Uuid, 16),
        ["ul"] = Fixed(KlvType.Key, 16),
        ["bitset"] = new(KlvType.BitSet),
    };

    public static EncodingModel Fixed(KlvType type, int length) => new(type, length, length, length);

    public EncodingModel? Check(Fields fields)
    {
        if (fields.Has("codec") && !fields.Has("type"))
        {
            return CheckCodec(fields["codec"]!);
        }

        if (fields.Needed("type") is not { } type || type.Text() is not { } name)
        {
            return null;
        }

        // A set may be called Float or Bytes; built-in types are lower case.
        if (!Types.TryGetValue(name, out EncodingModel? encoding) || (Value.IsName(name) && library.Has(document, name)))
        {
            return library.Resolve(document, type, name, "type", ["set", "pack"], [.. Types.Keys]) is { } nested
                ? new EncodingModel(KlvType.Nested) { Target = nested.Name }
                : null;
        }

        return encoding.IsText || encoding.Type == KlvType.Bytes
                ? encoding with
                {
                    Length = fields["length"]?.Integer(1, (1 << 24) - 1) ?? 0,
                }
            : encoding.Type is KlvType.Uuid or KlvType.Key or KlvType.BitSet ? encoding
            : WithMap(WithWidths(encoding, fields), fields);
    }

    private static EncodingModel WithWidths(EncodingModel encoding, Fields fields)
    {
        if (encoding.Type is KlvType.Oid or KlvType.Ber)
        {
            return encoding with { MaxLength = fields["max-length"]?.Integer(1, encoding.MaxLength) ?? encoding.MaxLength };
        }

        if (encoding.Length > 0)
        {
            return encoding;
        }

        int? Width(Value? value) => encoding.Type == KlvType.Ieee ? value?.Choice(("2", 2), ("4", 4), ("8", 8)) : value?.Integer(1, 8);
        int? length = Width(encoding.Type == KlvType.Imap ? fields.Needed("length") : fields["length"]);
        int? min = Width(fields["min-length"]);
        int? max = Width(fields["max-length"]);
        length ??= encoding.Type == KlvType.Time && min is null ? 8 : null;

        // IMAPB and IEEE values say their own precision, so any width reads unless the definition says otherwise.
        int? implied = encoding.Type is KlvType.Imap or KlvType.Ieee ? null : length;
        encoding = encoding with
        {
            Length = length ?? 0,
            MinLength = min ?? implied ?? encoding.MinLength,
            MaxLength = max ?? implied ?? encoding.MaxLength,
        };
        if (
            encoding.MinLength > (length ?? encoding.MaxLength)
            || length > encoding.MaxLength
            || (encoding is { Type: KlvType.Ieee, Length: 0 } && max < 8)
        )
        {
            (fields["max-length"] ?? fields["min-length"])!.Report(
                DefinitionDiagnostics.InvalidValue,
                "Expected min-length, length and max-length in rising order, and a length where the widest cannot be written"
            );
        }

        return encoding;
    }

    private static EncodingModel WithMap(EncodingModel encoding, Fields fields)
    {
        bool isImap = encoding.Type == KlvType.Imap;
        bool isSigned = encoding.Type == KlvType.SignedInteger;
        if (
            !(isImap || isSigned || encoding.Type == KlvType.UnsignedInteger)
            || (isImap ? fields.Needed("map") : fields["map"]) is not { } map
        )
        {
            return encoding;
        }

        (double min, double max) = map.Range(mayBeOnePoint: false) ?? (-1, 1);
        if (!isImap && (encoding.Length is 0 or > 4 || encoding.MinLength != encoding.MaxLength))
        {
            map.Report(
                DefinitionDiagnostics.DoesNotApply,
                "A linear map needs a fixed width of at most 4 bytes; expected a type such as u16 or i32, or imapb"
            );
        }
        else if (isSigned && min != -max)
        {
            map.Report(
                DefinitionDiagnostics.InvalidValue,
                "A signed type maps onto a range around zero; expected [-max, max], or an unsigned type"
            );
        }

        IEnumerable<KlvSpecial?> specials =
            isImap
                ? (fields["special"]?.List() ?? []).Select(special =>
                    special.Choice(("out-of-range", KlvSpecial.OutOfRange), ("invalid", KlvSpecial.Invalid))
                )
            : isSigned
                ?
                [
                    fields["special"]
                        ?.Choice(
                            ("out-of-range", KlvSpecial.OutOfRange),
                            ("off-earth", KlvSpecial.OffEarth),
                            ("reserved", KlvSpecial.Reserved),
                            ("error", KlvSpecial.Error)
                        ),
                ]
            : [];
        return encoding with { Map = [min, max], Specials = [.. specials.OfType<KlvSpecial>()] };
    }

    private EncodingModel? CheckCodec(Value codec)
    {
        if (codec.Text() is not { } name)
        {
            return null;
        }

        // The codec of an imported definition was found when its assembly was built.
        if (name.LastIndexOf('.') is int dot and > 0 && (document.IsImported || library.Codecs.Contains(name)))
        {
            return new EncodingModel(KlvType.Codec) { Target = new TypeName(name.Substring(0, dot), name.Substring(dot + 1)) };
        }

        codec.Report(
            DefinitionDiagnostics.UnknownName,
            $"Unknown codec {Document.Show(codec.Node)}; expected a name with its namespace, and public types of that name ending in Codec (a KlvCodec), Decoder and Encoder (an IKlvValueEncoder struct)"
        );
        return null;
    }
}
