using Misb.Generators.Parsing;

namespace Misb.Generators.Checking;

/// <summary>Checks the keys that say how a value lies on the wire.</summary>
internal sealed class EncodingChecker(Document document, Library library)
{
    private const int MaxTextLength = (1 << 24) - 1;
    private const int MaxNumberLength = 8;
    private const int MaxLinearMapLength = 4;

    private static readonly Dictionary<string, EncodingModel> Types = new(StringComparer.OrdinalIgnoreCase)
    {
        ["u8"] = EncodingModel.Fixed(KlvType.UnsignedInteger, 1),
        ["u16"] = EncodingModel.Fixed(KlvType.UnsignedInteger, 2),
        ["u24"] = EncodingModel.Fixed(KlvType.UnsignedInteger, 3),
        ["u32"] = EncodingModel.Fixed(KlvType.UnsignedInteger, 4),
        ["u64"] = EncodingModel.Fixed(KlvType.UnsignedInteger, 8),
        ["i8"] = EncodingModel.Fixed(KlvType.SignedInteger, 1),
        ["i16"] = EncodingModel.Fixed(KlvType.SignedInteger, 2),
        ["i24"] = EncodingModel.Fixed(KlvType.SignedInteger, 3),
        ["i32"] = EncodingModel.Fixed(KlvType.SignedInteger, 4),
        ["i64"] = EncodingModel.Fixed(KlvType.SignedInteger, 8),
        ["uint"] = new(KlvType.UnsignedInteger, MinLength: 1, MaxLength: 8),
        ["int"] = new(KlvType.SignedInteger, MinLength: 1, MaxLength: 8),
        ["oid"] = new(KlvType.Oid, MinLength: 1, MaxLength: 10),
        ["ber"] = new(KlvType.Ber, MinLength: 1, MaxLength: 9),
        ["f32"] = EncodingModel.Fixed(KlvType.Ieee, 4),
        ["f64"] = EncodingModel.Fixed(KlvType.Ieee, 8),
        ["float"] = new(KlvType.Ieee, MinLength: 2, MaxLength: 8),
        ["imapb"] = new(KlvType.Imap, MinLength: 1, MaxLength: 8),
        ["timestamp"] = new(KlvType.Time, MinLength: 1, MaxLength: 8),
        ["utf8"] = new(KlvType.Utf8),
        ["ascii"] = new(KlvType.Ascii),
        ["utf16"] = new(KlvType.Utf16),
        ["bytes"] = new(KlvType.Bytes),
        ["uuid"] = EncodingModel.Fixed(KlvType.Uuid, 16),
        ["ul"] = EncodingModel.Fixed(KlvType.Key, 16),
        ["bitset"] = new(KlvType.BitSet),
    };

    private static readonly (string, KlvSpecial)[] ImapSpecials =
    [
        ("out-of-range", KlvSpecial.OutOfRange),
        ("invalid", KlvSpecial.Invalid),
    ];

    private static readonly (string, KlvSpecial)[] LowestCodeMeanings =
    [
        ("out-of-range", KlvSpecial.OutOfRange),
        ("off-earth", KlvSpecial.OffEarth),
        ("reserved", KlvSpecial.Reserved),
        ("error", KlvSpecial.Error),
    ];

    /// <summary>Stands in for a map that has a mistake, so that the item's other keys are still checked.</summary>
    private static readonly Interval StandInMap = new(-1, 1);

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
        if (!Types.TryGetValue(name, out EncodingModel? encoding) || (Names.IsName(name) && library.HasSetOrPack(document, name)))
        {
            Declaration? nested = library.Resolve(type, name, "type", [Kinds.Set, Kinds.Pack], builtIn: [.. Types.Keys]);
            return nested is null ? null : new EncodingModel(KlvType.Nested) { Target = nested.Name };
        }

        return encoding.Type switch
        {
            KlvType.Utf8 or KlvType.Ascii or KlvType.Utf16 or KlvType.Bytes => WithExactLength(encoding, fields),
            KlvType.Oid or KlvType.Ber => WithMaxLength(encoding, fields),
            KlvType.Ieee or KlvType.Time => WithWidths(encoding, fields),
            KlvType.UnsignedInteger or KlvType.SignedInteger => WithLinearMap(WithWidths(encoding, fields), fields),
            KlvType.Imap => WithImapRange(WithWidths(encoding, fields), fields),
            _ => encoding,
        };
    }

    private static EncodingModel WithExactLength(EncodingModel encoding, Fields fields) =>
        encoding with
        {
            Length = fields["length"]?.Integer(1, MaxTextLength) ?? 0,
        };

    private static EncodingModel WithMaxLength(EncodingModel encoding, Fields fields) =>
        encoding with
        {
            MaxLength = fields["max-length"]?.Integer(1, encoding.MaxLength) ?? encoding.MaxLength,
        };

    private static EncodingModel WithWidths(EncodingModel encoding, Fields fields)
    {
        // A type such as u16 has its width in its name.
        if (encoding.Length > 0)
        {
            return encoding;
        }

        KlvType type = encoding.Type;
        int? length = ReadWidth(type == KlvType.Imap ? fields.Needed("length") : fields["length"], type);
        int? min = ReadWidth(fields["min-length"], type);
        int? max = ReadWidth(fields["max-length"], type);
        if (type == KlvType.Time && min is null)
        {
            length ??= MaxNumberLength;
        }

        // IMAPB and IEEE values say their own precision, so any width reads unless the definition says otherwise.
        int? onlyWidth = type is KlvType.Imap or KlvType.Ieee ? null : length;
        int fewest = min ?? onlyWidth ?? encoding.MinLength;
        int most = max ?? onlyWidth ?? encoding.MaxLength;
        bool isOutOfOrder = fewest > (length ?? most) || length > most;
        bool mayBeWrittenTooWide = type == KlvType.Ieee && length is null && most < sizeof(double);
        if (isOutOfOrder || mayBeWrittenTooWide)
        {
            Value bound = fields["max-length"] ?? fields["min-length"]!;
            bound.Report(
                MistakeKind.InvalidValue,
                "Expected min-length, length and max-length in rising order, and a length where the widest cannot be written"
            );
        }

        return new EncodingModel(type, length ?? 0, fewest, most);
    }

    private static int? ReadWidth(Value? width, KlvType type) =>
        type == KlvType.Ieee ? width?.Choice(("2", 2), ("4", 4), ("8", 8)) : width?.Integer(1, MaxNumberLength);

    private static EncodingModel WithImapRange(EncodingModel encoding, Fields fields)
    {
        if (fields.Needed("map") is not { } map)
        {
            return encoding;
        }

        Interval range = map.Interval(mayBeOnePoint: false) ?? StandInMap;
        List<Value> specials = fields["special"]?.List() ?? [];
        return encoding with { Map = range, Specials = [.. specials.Select(special => special.Choice(ImapSpecials)).OfType<KlvSpecial>()] };
    }

    private static EncodingModel WithLinearMap(EncodingModel encoding, Fields fields)
    {
        if (fields["map"] is not { } map)
        {
            return encoding;
        }

        Interval range = map.Interval(mayBeOnePoint: false) ?? StandInMap;
        if (encoding.Length is 0 or > MaxLinearMapLength || encoding.MinLength != encoding.MaxLength)
        {
            map.Report(
                MistakeKind.DoesNotApply,
                $"A linear map needs a fixed width of at most {MaxLinearMapLength} bytes; expected a type such as u16 or i32, or imapb"
            );
        }
        else if (encoding.IsSigned && range.Min != -range.Max)
        {
            map.Report(MistakeKind.InvalidValue, "A signed type maps onto a range around zero; expected [-max, max], or an unsigned type");
        }

        KlvSpecial? lowestCode = encoding.IsSigned ? fields["special"]?.Choice(LowestCodeMeanings) : null;
        return encoding with { Map = range, Specials = lowestCode is { } special ? [special] : [] };
    }

    private EncodingModel? CheckCodec(Value codec)
    {
        if (codec.Text() is not { } name)
        {
            return null;
        }

        // The codec of an imported definition was found when its assembly was built.
        if (TypeName.Split(name) is { } target && (document.IsImported || library.IsCodec(name)))
        {
            return new EncodingModel(KlvType.Codec) { Target = target };
        }

        codec.Report(
            MistakeKind.UnknownName,
            $"Unknown codec {Document.Show(name)}; expected a name with its namespace, and public types of that name "
                + "ending in Codec (a KlvCodec), Decoder and Encoder (an IKlvValueEncoder struct)"
        );
        return null;
    }
}
