using Misb.Generators.Parsing;

namespace Misb.Generators.Checking;

/// <summary>Checks the keys that say how a value lies on the wire.</summary>
internal sealed class EncodingChecker(Document document, Library library)
{
    /// <summary>The most bytes, or elements, that a definition can give one value.</summary>
    public const int MaxLength = (1 << 24) - 1;

    private const int MaxNumberLength = 8;
    private const int LastAscii = 0x7F;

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
        ["bool"] = EncodingModel.Fixed(KlvType.Boolean, 1),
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

    private readonly bool _isLittleEndian = ReadByteOrder(document.Fields) ?? false;

    /// <summary>Whether a document or an item says <c>little</c>; null when it does not say.</summary>
    public static bool? ReadByteOrder(Fields? fields) => fields?["byte-order"]?.Choice(("big", false), ("little", true));

    /// <param name="fields">The keys of an item, or of its earlier encoding.</param>
    /// <param name="isLittleEndian">The byte order where they give none, if it is not the document's.</param>
    public EncodingModel? Check(Fields fields, bool? isLittleEndian = null)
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
            return CheckNested(fields, type, name);
        }

        encoding = encoding.Type switch
        {
            KlvType.Utf8 or KlvType.Ascii or KlvType.Utf16 or KlvType.Bytes => WithPad(WithExactLength(encoding, fields), fields),
            KlvType.Boolean => EncodingModel.Fixed(KlvType.Boolean, ReadWidth(fields["length"], KlvType.Boolean) ?? 1),
            KlvType.Oid or KlvType.Ber => WithMaxLength(encoding, fields),
            KlvType.Ieee or KlvType.Time => WithWidths(encoding, fields),
            KlvType.UnsignedInteger or KlvType.SignedInteger => MapChecker.WithLinearMap(WithWidths(encoding, fields), fields),
            KlvType.Imap => MapChecker.WithImapRange(WithWidths(encoding, fields), fields),
            _ => encoding,
        };
        return WithByteOrder(encoding, fields, isLittleEndian ?? _isLittleEndian);
    }

    /// <summary>Whether a type such as u16 has its width in its name.</summary>
    public static bool HasWidthInName(string type) =>
        Types.TryGetValue(type, out EncodingModel? encoding) && encoding is { Length: > 0, IsBoolean: false };

    private static EncodingModel WithExactLength(EncodingModel encoding, Fields fields) =>
        encoding with
        {
            Length = CountChecker.NamesCounter(fields, "length") ? 0 : fields["length"]?.Integer(1, MaxLength) ?? 0,
        };

    private static EncodingModel WithPad(EncodingModel encoding, Fields fields)
    {
        if (fields["pad"] is not { } pad)
        {
            return encoding;
        }

        Value? length = fields.Needed("length");
        if (encoding.Type == KlvType.Utf16 && encoding.Length % sizeof(char) != 0)
        {
            length!.Expected("an even number of bytes for UTF-16");
        }

        // FF is what erased flash memory holds. Any other byte past ASCII could be the end of a character.
        ulong? filler = Value.ParseWhole(pad.Raw);
        bool isUsable =
            filler <= (ulong)(encoding.IsText ? LastAscii : byte.MaxValue) || (filler == byte.MaxValue && encoding.Type != KlvType.Utf16);
        if (!isUsable)
        {
            pad.Expected("the number of a byte that no text ends with, such as 0x00, or 0x20 for a space");
        }

        return encoding with
        {
            Pad = isUsable ? (int)filler!.Value : 0,
            MinLength = encoding.Length,
            MaxLength = encoding.Length,
        };
    }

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

    /// <summary>A document's order holds for numbers and UTF-16. A UUID is mostly sent as 16 bytes, so only its item turns it.</summary>
    private static EncodingModel WithByteOrder(EncodingModel encoding, Fields fields, bool isLittleByDefault)
    {
        if (encoding.HasByteOrder || encoding.Type == KlvType.Uuid)
        {
            return encoding with { IsLittleEndian = ReadByteOrder(fields) ?? (isLittleByDefault && encoding.HasByteOrder) };
        }

        // One byte is the same in either order.
        _ = encoding.MaxLength == 1 ? ReadByteOrder(fields) : null;
        return encoding;
    }

    private EncodingModel? CheckNested(Fields fields, Value type, string name)
    {
        if (!library.HasSetOrPack(document, name) && TypeAdvice.For(name, document, library) is { } advice)
        {
            type.Unknown("type", name, candidates: [], advice);
            return null;
        }

        Declaration? nested = library.Resolve(type, name, "type", [Kinds.Set, Kinds.Pack], builtIn: [.. Types.Keys]);
        return nested is null ? null : NestedPacks.EncodingOf(nested, fields, library);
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
