namespace Misb.Generators.Model;

/// <summary>An item of a set or a field of a pack. <see cref="KlvItemAttribute"/> documents the properties.</summary>
internal sealed record ItemModel(string Name, EncodingModel Encoding)
{
    public int Tag { get; init; } = -1;

    public EquatableArray<string> Keys { get; init; }

    public string? Doc { get; init; }

    public string? Unit { get; init; }

    public string? Clause { get; init; }

    public KlvRole Role { get; init; }

    public string? Supersedes { get; init; }

    public EquatableArray<string> MinimumOf { get; init; }

    public KlvPlacement Placement { get; init; }

    public KlvChecksumKind Checksum { get; init; }

    public KlvListKind List { get; init; }

    public bool Repeats { get; init; }

    public bool Optional { get; init; }

    public bool Strict { get; init; }

    public EquatableArray<KlvScope> Partial { get; init; }

    public EquatableArray<string> Options { get; init; }

    public int EarlierBefore { get; init; }

    public EncodingModel? Earlier { get; init; }

    public EquatableArray<RuleModel> Rules { get; init; }

    public EnumModel? Enum { get; init; }

    public BitsModel? Bits { get; init; }

    public bool IsMany => Repeats || List != KlvListKind.None;

    public KlvItemAttribute ToAttribute() => ToAttribute(Encoding, Earlier is null ? null : ToAttribute(Earlier, earlier: null));

    private KlvItemAttribute ToAttribute(EncodingModel encoding, KlvItemAttribute? earlier) =>
        new(Name, encoding.Type)
        {
            Tag = Tag,
            Keys = [.. Keys],
            Doc = Doc,
            Unit = Unit,
            Clause = Clause,
            Role = Role,
            Supersedes = Supersedes,
            MinimumOf = [.. MinimumOf],
            Length = encoding.Length,
            MinLength = encoding.MinLength,
            MaxLength = encoding.MaxLength,
            Map = [.. encoding.Map],
            Specials = [.. encoding.Specials],
            Placement = Placement,
            Checksum = Checksum,
            List = List,
            Repeats = Repeats,
            Optional = Optional,
            Strict = Strict,
            Partial = [.. Partial],
            Options = [.. Options],
            EarlierBefore = earlier is null ? 0 : EarlierBefore,
            Earlier = earlier,
            Rules = [.. Rules.Select(rule => rule.ToAttribute())],
            Enum = Enum?.ToDescriptor(),
            Bits =
            [
                .. Bits?.Fields.Select(field => new KlvBitFieldDescriptor(field.Name, field.Shift, field.Width, field.Enum?.ToDescriptor()))
                    ?? [],
            ],
        };
}

/// <summary>How a value lies on the wire.</summary>
internal sealed record EncodingModel(KlvType Type, int Length = 0, int MinLength = 0, int MaxLength = 0)
{
    public EquatableArray<double> Map { get; init; }

    public EquatableArray<KlvSpecial> Specials { get; init; }

    /// <summary>The nested set or pack, or the codec.</summary>
    public TypeName? Target { get; init; }

    public bool IsNumber => Map.Count > 0 || Type == KlvType.Ieee;

    public bool IsInteger => Map.Count == 0 && Type is KlvType.UnsignedInteger or KlvType.SignedInteger or KlvType.Oid or KlvType.Ber;

    public bool IsText => Type is KlvType.Utf8 or KlvType.Ascii or KlvType.Utf16;

    /// <summary>Whether its size is known without a length before it.</summary>
    public bool IsDelimited => Length > 0 || Type is KlvType.Oid or KlvType.Ber;

    /// <summary>The bits of the largest whole number that it writes.</summary>
    public int ValueBits =>
        Math.Min(
            64,
            Type switch
            {
                KlvType.Oid => 7 * MaxLength,
                KlvType.Ber => Math.Min(63, Math.Max(7, 8 * (MaxLength - 1))),
                _ => 8 * (Length > 0 ? Length : MaxLength),
            }
        );
}
