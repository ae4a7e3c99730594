namespace Misb.Generators.Model;

/// <summary>A set or pack. <see cref="KlvSetAttribute"/> documents the properties.</summary>
internal sealed record SetModel(TypeName Name, bool IsPack)
{
    /// <summary>Whether the types that its document gives are internal. A descriptor does not need to know.</summary>
    public bool IsInternal { get; init; }

    public string? Doc { get; init; }

    public string? Standard { get; init; }

    public EquatableArray<string> Extends { get; init; }

    public string? LocalKey { get; init; }

    public string? UniversalKey { get; init; }

    public EquatableArray<string> FormerKeys { get; init; }

    public bool MayBeLoose { get; init; }

    public int TagSize { get; init; }

    public int LengthSize { get; init; }

    public KlvChecksumKind HeaderChecksum { get; init; }

    public KlvChecksumKind TrailingChecksum { get; init; }

    public bool ChecksumsAreLittleEndian { get; init; }

    public bool ChecksumOmitsKey { get; init; }

    public bool ChecksumOmitsLength { get; init; }

    public string? VersionItem { get; init; }

    public int AbsentVersion { get; init; } = int.MaxValue;

    public bool ReportsOnChange { get; init; }

    public EquatableArray<int> IdentifiedBy { get; init; }

    public EquatableArray<RuleModel> Rules { get; init; }

    public EquatableArray<ItemModel> Items { get; init; }

    public bool HasUniversalForm => UniversalKey is not null || MayBeLoose;

    /// <summary>Whether it can stand in a stream, under a key or as loose elements.</summary>
    public bool CanStandAlone => LocalKey is not null || HasUniversalForm;

    public bool HasLocalForm => !HasUniversalForm || Items.Any(item => item.HasTag);

    /// <summary>The largest tag that fits the set's form of tags.</summary>
    public int LargestTag =>
        TagSize switch
        {
            1 => byte.MaxValue,
            2 => ushort.MaxValue,
            _ => int.MaxValue,
        };

    /// <summary>The descriptor as the compiled code will build it, but without nested sets and codecs.</summary>
    public KlvSetDescriptor ToDescriptor() => new(ToAttribute(), [.. Items.Select(item => item.ToAttribute())]);

    public KlvSetAttribute ToAttribute() =>
        new(Name.Full)
        {
            IsPack = IsPack,
            Doc = Doc,
            Standard = Standard,
            Extends = [.. Extends],
            LocalKey = LocalKey,
            UniversalKey = UniversalKey,
            FormerKeys = [.. FormerKeys],
            MayBeLoose = MayBeLoose,
            TagSize = TagSize,
            LengthSize = LengthSize,
            HeaderChecksum = HeaderChecksum,
            TrailingChecksum = TrailingChecksum,
            ChecksumsAreLittleEndian = ChecksumsAreLittleEndian,
            ChecksumOmitsKey = ChecksumOmitsKey,
            ChecksumOmitsLength = ChecksumOmitsLength,
            VersionItem = VersionItem,
            AbsentVersion = AbsentVersion,
            ReportsOnChange = ReportsOnChange,
            IdentifiedBy = [.. IdentifiedBy],
            Rules = [.. Rules.Select(rule => rule.ToAttribute())],
        };
}
